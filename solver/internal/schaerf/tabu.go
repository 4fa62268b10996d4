package schaerf

import (
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/relocate"
	"github.com/orar-solver/orar/solver/internal/state"
)

// Config is the terms of a tabu search. The paper's names are on the right.
type Config struct {
	// Cycles without a gain end the search; so many moves without one end a phase.
	Cycles, NonAscentPatience, TabuPatience int // Cycles, RNAmax, TSmax
	// A move stays tabu for a random number of moves; each of its two periods by itself, for ShortTenure.
	MinTenure, MaxTenure, ShortTenure int // Imin, Imax, Ist
	// Each of these switches on a feature.
	Double, Adaptive, Aspiration, LowInfluence bool
}

// Tabu alternates non-ascent with tabu search, each from the best timetable of the other.
func (s *Search) Tabu(c Config) {
	for idle := 0; idle < c.Cycles && len(s.movable) > 0 && s.Running(); idle++ {
		shaken := s.NonAscent(c.NonAscentPatience, c.Double)
		if searched := s.tabuPhase(c); shaken || searched {
			idle = -1
		}
	}
}

func (s *Search) tabuPhase(c Config) (improved bool) {
	s.Worker.Phase("tabu")
	var best state.Snapshot
	s.Save(&best)
	lowest, list, factors := s.cost(), tabuList{short: c.ShortTenure}, newRelaxation()
	relaxed := func() float64 { return s.weight*factors.weigh(s.Totals) + float64(s.Cost) }
	for idle := 0; idle < c.TabuPatience && s.Running(); idle++ {
		before := relaxed()
		leg, found := s.best(relaxed, func(back relocate.Leg, cost float64) bool {
			return (!list.forbids(s.swapOf(s.Plan[0], back)) || c.Aspiration && s.cost() < lowest) &&
				(cost < before || !c.LowInfluence || !s.lowInfluence(back.Start))
		})
		if !found { // as in the paper, a random move stands in
			leg = s.RandomValue(relocate.Pick(s.Mover, s.movable))
		}
		if back := s.reverse(leg); s.makeAtomic(leg) {
			s.Keep()
			list.add(s.swapOf(leg, back), c.MinTenure+s.Worker.Rand.IntN(c.MaxTenure-c.MinTenure+1))
		}
		if s.cost() < lowest {
			s.Save(&best)
			lowest, idle, improved = s.cost(), -1, true
		}
		if c.Adaptive {
			factors.observe(s.Totals, s.Worker.Rand)
		}
	}
	s.Restore(&best)
	return improved
}

// swap names an atomic move, and so its reverse: two periods of a row, or two resources at one time.
type swap struct {
	row       int32 // a timeline, an event without one (negative), or a start
	resources bool
	low, high int32
}

func (s *Search) swapOf(leg, back relocate.Leg) swap {
	if leg.Demand != compile.None {
		return swap{int32(leg.Start), true, min(leg.Resource, back.Resource), max(leg.Resource, back.Resource)}
	}
	row := s.rows[leg.Event]
	if row == compile.None {
		row = ^leg.Event
	}
	a, b := int32(leg.Start)*3+int32(leg.Week), int32(back.Start)*3+int32(back.Week)
	return swap{row, false, min(a, b), max(a, b)}
}

// tabuList holds the latest moves, each for its own number of moves.
type tabuList struct {
	entries []tabuEntry
	// short is how many of the latest entries forbid either of their ends.
	short, now int
}

type tabuEntry struct {
	swap
	added, until int
}

func (l *tabuList) add(move swap, tenure int) {
	l.now++
	l.entries = append(l.entries, tabuEntry{move, l.now, l.now + tenure})
	l.entries = slices.DeleteFunc(l.entries, func(entry tabuEntry) bool { return entry.until <= l.now })
}

func (l *tabuList) forbids(move swap) bool {
	for _, entry := range l.entries {
		if entry.row != move.row || entry.resources != move.resources {
			continue
		}
		touches := entry.low == move.low || entry.low == move.high || entry.high == move.low || entry.high == move.high
		if entry.swap == move || touches && l.now-entry.added < l.short {
			return true
		}
	}
	return false
}

// relaxation scales the price of each source of infeasibility: clashes, and the other hard rules. The paper's third,
// unavailability, never arises, since no event leaves its domain.
type relaxation struct {
	factors    [2]float64
	seen       int
	infeasible [2]int // of those seen
}

// The paper's constants. The ceilings differ so that the sources cannot settle side by side.
const (
	relaxEvery = 10
	minFactor  = 0.01
	// A factor changes by a ratio drawn from leastGamma to leastGamma+gammaRange.
	leastGamma, gammaRange = 1.8, 0.4
)

var maxFactors = [2]float64{1, 10}

func newRelaxation() relaxation { return relaxation{factors: [2]float64{1, 1}} }

func sources(t state.Totals) [2]int { return [2]int{t.Clashes, t.Hard - t.Clashes} }

func (r *relaxation) weigh(t state.Totals) float64 {
	amounts := sources(t)
	return r.factors[0]*float64(amounts[0]) + r.factors[1]*float64(amounts[1])
}

// observe notes a timetable visited. After every ten, it about halves the factor of a source that was in none of
// them, and doubles that of one that was in all.
func (r *relaxation) observe(t state.Totals, random *rand.Rand) {
	for i, amount := range sources(t) {
		r.infeasible[i] += min(amount, 1)
	}
	r.seen++
	if r.seen < relaxEvery {
		return
	}
	for i, count := range r.infeasible {
		switch gamma := leastGamma + gammaRange*random.Float64(); count {
		case 0:
			r.factors[i] = max(r.factors[i]/gamma, minFactor)
		case relaxEvery:
			r.factors[i] = min(r.factors[i]*gamma, maxFactors[i])
		}
	}
	r.seen, r.infeasible = 0, [2]int{}
}
