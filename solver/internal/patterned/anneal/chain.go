package anneal

import "github.com/orar-solver/orar/solver/internal/patterned"

const (
	// wide is noise beyond any cost: a choice under it is an even draw among the places within the terms.
	wide = 1e9
	// The first step of a chain may lift firstLifts events, a later one laterLifts, and all together shortChain. Each
	// tie of an event adds one to these, up to longestChain: a cluster of tied events moves as a whole or not at all.
	firstLifts, laterLifts, shortChain, longestChain = 4, 2, 8, 64
	// roomShare of the chains start with a change of resources alone.
	roomShare = 0.15
	// tiedShare of the chains from an event with ties do not mind how many must come along.
	tiedShare = 0.5
	// heavyShare of the chains treat as hard each conflict that costs more than about heavyTemperatures times the
	// temperature. They then exchange classes between times, as Kempe chains do.
	heavyShare, heavyTemperatures = 0.5, 2
	// owedShare is how much of its old cost a lifted event is expected to have again.
	owedShare = 0.7
	// followNoise is the part of the temperature at which displaced events choose.
	followNoise = 0.5
)

// lifted is an event of a chain, with what it cost where it was.
type lifted struct {
	event int32
	cost  int
}

// eject tries one ejection chain. An event takes another place; those in its way are lifted, and each takes its best
// place in turn, which may lift more. As in the Lin-Kernighan heuristic, every step must keep the cost below the
// threshold of acceptance, which is drawn first. Events tied by a rule are in each other's way, so they move together.
func (s *Search) eject(temperature float64) {
	random := s.w.Rand
	first := s.movable[random.IntN(len(s.movable))]
	event, threshold := &s.Events[first], s.Cost+int(temperature*random.ExpFloat64())
	terms := patterned.Terms{
		Heavy: patterned.Unbounded, TimeNoise: wide, RoomNoise: wide, Rate: wide, Avoid: s.At(first), MostWeight: firstLifts,
	}
	terms.KeepTime = event.Times() == 1 || len(event.Equipment) > 1 && random.Float64() < roomShare
	terms.AvoidTime = !terms.KeepTime
	if event.Ties() > 0 && random.Float64() < tiedShare {
		terms.Rate /= float64(1 + 2*event.Ties())
	}
	if random.Float64() < heavyShare {
		terms.Heavy = 1 + int(temperature*heavyTemperatures*random.ExpFloat64())
	}
	s.chain = s.chain[:0]
	s.lift(first)
	if s.follow(&terms, threshold, temperature) && s.Cost <= threshold && s.Hard == 0 {
		s.Commit()
	} else {
		s.Rollback()
	}
	for _, link := range s.chain {
		s.Weights[link.event] = 1
	}
}

func (s *Search) lift(e int32) {
	before := s.Cost
	s.Lift(e)
	s.Weights[e] = 0 // it moves only once
	s.chain = append(s.chain, lifted{e, before - s.Cost})
}

// follow places the events of the chain, and reports whether it came to an end.
func (s *Search) follow(terms *patterned.Terms, threshold int, temperature float64) bool {
	longest := shortChain
	for next := 0; next < len(s.chain); next++ {
		e, owed := s.chain[next].event, 0
		for _, waiting := range s.chain[next+1:] {
			owed += waiting.cost
		}
		ties := s.Events[e].Ties()
		longest = min(longest+ties, longestChain)
		terms.MostWeight = min(terms.MostWeight+ties, longest-len(s.chain))
		terms.MostCost = threshold - s.Cost - int(owedShare*float64(owed))
		s.w.Moves++
		choice, found := s.Choose(e, terms)
		switch {
		case !found:
			return false
		case choice.Weight == 0:
			s.PutChoice(e, choice)
		case !s.makeWay(e, choice.Place, longest-len(s.chain), s.lift):
			return false
		case terms.Heavy < patterned.Unbounded:
			for rival := s.Rival(e, terms.Heavy); rival != patterned.None && len(s.chain) < longest; rival = s.Rival(e, terms.Heavy) {
				s.lift(rival)
			}
		}
		*terms = patterned.Terms{
			Heavy: terms.Heavy, TimeNoise: followNoise * temperature, RoomNoise: followNoise * temperature, Rate: wide,
			Avoid: patterned.Nowhere, MostWeight: laterLifts,
		}
	}
	return true
}
