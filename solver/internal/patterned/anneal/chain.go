package anneal

import "github.com/orar-solver/orar/solver/internal/patterned"

// lifted is an event of a chain, with what it cost where it was.
type lifted struct {
	event  int32
	burden int
}

// wide is noise beyond any cost: a choice under it is an even draw among the places within the terms.
const wide = 1e9

// eject tries one ejection chain. An event takes another place; those in its way are lifted, and each takes its best
// place in turn, which may lift more. As in the Lin-Kernighan heuristic, every step must keep the cost below the
// threshold of acceptance, which is drawn first. Events tied by a rule are in each other's way, so they move together.
func (s *Search) eject(temperature float64) {
	random := s.w.Rand
	first := s.movable[random.IntN(len(s.movable))]
	threshold := s.Cost + int(temperature*random.ExpFloat64())
	terms := patterned.Terms{
		Heavy: patterned.Unbounded, TimeNoise: wide, RoomNoise: wide, Rate: wide * tune.rate,
		Avoid: s.At(first), MostPrice: int(tune.first),
	}
	event := &s.Events[first]
	terms.KeepTime = event.Times() == 1 || len(event.Equipment) > 1 && random.Float64() < tune.room
	terms.AvoidTime = !terms.KeepTime
	if random.Float64() < tune.heavyp {
		terms.Heavy = 1 + int(temperature*tune.heavy*random.ExpFloat64())
	}
	s.chain = s.chain[:0]
	s.lift(first)
	if s.follow(&terms, threshold, temperature) && s.Cost <= threshold && s.Hard == 0 {
		s.Commit()
		stat.acc[min(len(s.chain), 15)]++
	} else {
		s.Rollback()
		stat.rej[min(len(s.chain), 15)]++
	}
	for _, link := range s.chain {
		s.Prices[link.event] = 1
	}
}

func (s *Search) lift(e int32) {
	before := s.Cost
	s.Lift(e)
	s.Prices[e] = 0 // it moves only once
	s.chain = append(s.chain, lifted{e, before - s.Cost})
}

// follow places the events of the chain, and reports whether it came to an end.
func (s *Search) follow(terms *patterned.Terms, threshold int, temperature float64) bool {
	longest := int(tune.long)
	for next := 0; next < len(s.chain); next++ {
		e, owed := s.chain[next].event, 0
		for _, waiting := range s.chain[next+1:] {
			owed += waiting.burden
		}
		terms.MostCost = threshold - s.Cost - int(tune.owed*float64(owed))
		terms.MostPrice = min(terms.MostPrice, longest-len(s.chain))
		s.w.Moves++
		choice, found := s.Choose(e, terms)
		if !found {
			return false
		}
		if choice.Price == 0 {
			s.Put(e, choice.Place)
		} else if !s.makeWay(e, choice.Place, longest-len(s.chain), s.lift) {
			return false
		}
		for choice.Price > 0 && terms.Heavy < patterned.Unbounded && len(s.chain) < longest {
			rival := s.Rival(e, terms.Heavy)
			if rival == patterned.None {
				break
			}
			s.lift(rival)
		}
		*terms = patterned.Terms{
			Heavy: terms.Heavy, TimeNoise: temperature * tune.noise, RoomNoise: temperature * tune.noise, Rate: wide,
			Avoid: patterned.Nowhere, MostPrice: int(tune.later),
		}
	}
	return true
}
