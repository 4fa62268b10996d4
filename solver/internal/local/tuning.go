package local

// P holds the settings of the search.
var P = struct {
	Round, Raise, Ease, Focus, Depth, Size, RRoom, RWish int
	Temp                                                 float64
	Kempe, KDepth, KSize, Room, Wish, Fellow             int
	Cold, Hot                                            float64
}{
	Round: 2000, Raise: 2, Ease: 100, Focus: 70, Depth: 12, Size: 30, RRoom: 5, RWish: 5, Temp: 1,
	Kempe: 20, KDepth: 8, KSize: 12, Room: 15, Wish: 40, Fellow: 50, Cold: 0.13, Hot: 0.5,
}
