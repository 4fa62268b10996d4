package local

// P holds the settings of the search.
var P = struct {
	Dbg, SRoom, Q, Patience, Fixed, Focus, Deep, Mend, Open, Round, PerFault int
	Kempe, KSize, Room, Wish, Fellow, Mode                       int
	Temp, Swing, Cold, Hot, Curve                                float64
}{
	SRoom: 15, Patience: 1500, Focus: 80, Deep: 35, Mend: 50, Open: 4, Round: 100, PerFault: 30, Temp: 1.5, Swing: 0.4,
	Kempe: 20, KSize: 12, Room: 15, Wish: 40, Fellow: 50, Cold: 0.13, Hot: 0.8, Curve: 1.6,
}
