package builtin

import (
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// shape adds events to a selection that holds the round's focus.
type shape func(*selection)

// selection is a neighbourhood in the making.
type selection struct {
	problem *model.Problem
	random  *rand.Rand
	// atoms is by actor, and filled as it is needed. Family is by event.
	atoms  [][]int
	family [][]int

	view   *plugins.View
	size   int
	events []int
	has    []bool
}

func newSelection(setup plugins.Setup) *selection {
	p := setup.Problem
	s := &selection{
		problem: p, random: setup.Rand(), atoms: make([][]int, p.Actors.Len()), family: make([][]int, len(p.Events)), has: make([]bool, len(p.Events)),
	}
	families := map[string][]int{}
	for e := range p.Events {
		if name := p.Events[e].Family; name != "" {
			families[name] = append(families[name], e)
		}
	}
	for e := range p.Events {
		s.family[e] = families[p.Events[e].Family]
	}
	return s
}

func (s *selection) choose(view *plugins.View, focus []int, size int, grow shape) []int {
	for _, e := range s.events {
		s.has[e] = false
	}
	s.view, s.size, s.events = view, size, s.events[:0]
	s.addSome(focus, func(int) bool { return true })
	grow(s)
	return s.events
}

func (s *selection) full() bool { return len(s.events) >= s.size }

func (s *selection) add(e int) {
	if !s.has[e] {
		s.has[e], s.events = true, append(s.events, e)
	}
}

// addSome adds the wanted ones of some events, from a random one on, until the selection is full.
func (s *selection) addSome(events []int, wanted func(e int) bool) {
	first := s.random.IntN(max(1, len(events)))
	for i := 0; i < len(events) && !s.full(); i++ {
		if e := events[(first+i)%len(events)]; wanted(e) {
			s.add(e)
		}
	}
}

// member draws one of the selection, and more often one of its first.
func (s *selection) member() int {
	return s.events[s.random.IntN(1+s.random.IntN(len(s.events)))]
}

func (s *selection) at(e int) *model.Placement { return &s.view.Events[e].Placement }
func (s *selection) placed(e int) bool         { return s.at(e).Placed }

// branchOut goes from member to member, and adds the wanted events of one of each one's actors.
func (s *selection) branchOut(wanted func(e int) bool) {
	for tries := 2 * s.size; tries > 0 && !s.full(); tries-- {
		if atom := s.atomOf(s.member()); atom != model.None {
			s.addSome(s.problem.EventsOf(atom), wanted)
		}
	}
}

// atomOf draws an atomic actor of an event, or None. It draws the actor first, so that a teacher comes up as often as
// a year of many subgroups.
func (s *selection) atomOf(e int) int {
	actors := s.problem.Events[e].Actors
	if len(actors) == 0 {
		return model.None
	}
	actor := actors[s.random.IntN(len(actors))]
	if s.atoms[actor] == nil {
		s.atoms[actor] = s.problem.Actors.Atoms(actor)
	}
	return s.atoms[actor][s.random.IntN(len(s.atoms[actor]))]
}

// fill adds wanted events from anywhere.
func (s *selection) fill(wanted func(e int) bool) { s.addSome(s.view.Path, wanted) }

func related(s *selection) {
	s.branchOut(s.placed)
	s.fill(s.placed)
}

func onDays(s *selection) {
	days := len(s.problem.Calendar.Days)
	open := []int{s.random.IntN(days), s.random.IntN(days)}
	if at := s.at(s.member()); at.Placed {
		open = append(open[:1+s.random.IntN(2)], at.Day)
	}
	wanted := func(e int) bool { return s.placed(e) && slices.Contains(open, s.at(e).Day) }
	s.branchOut(wanted)
	s.fill(wanted)
}

// inPeriods takes a few short stretches of the week: one that a member is in, and for some of its actors one in which
// they are free. In a packed school, that is where events can trade places.
func inPeriods(s *selection) {
	calendar := &s.problem.Calendar
	open := make([]uint64, len(calendar.Days))
	e := s.events[0]
	stretch := uint64(1)<<min(max(2, s.problem.Events[e].Length+1), 63) - 1
	add := func(day, period int) { open[day] |= stretch << max(0, period-s.random.IntN(2)) }
	if at := s.at(e); at.Placed {
		add(at.Day, at.Period)
	}
	for range 2 + s.random.IntN(3) {
		add(s.freeTime(s.atomOf(e)))
	}
	wanted := func(e int) bool { return s.placed(e) && open[s.at(e).Day]>>s.at(e).Period&1 == 1 }
	s.branchOut(wanted)
	s.fill(wanted)
}

// freeTime draws a day and a period, and if it can soon find one, one in which an atomic actor, or None, has no event.
func (s *selection) freeTime(atom int) (day, period int) {
	const draws = 40
	calendar, off := &s.problem.Calendar, s.problem.TimeOff(atom)
	busy := func(e int) bool {
		at := s.at(e)
		return at.Placed && at.Day == day && at.Period <= period && period < at.Period+s.problem.Events[e].Length
	}
	for range draws {
		day, period = s.random.IntN(len(calendar.Days)), s.random.IntN(len(calendar.Periods))
		if off[day]>>period&1 == 0 && (atom == model.None || !slices.ContainsFunc(s.problem.EventsOf(atom), busy)) {
			break
		}
	}
	return day, period
}

func inResources(s *selection) {
	for tries := s.size; tries > 0 && !s.full(); tries-- {
		e := s.member()
		s.addSome(s.family[e], s.placed)
		if r := s.resourceFor(e); r != model.None {
			s.fill(func(e int) bool { return slices.Contains(s.at(e).Resources, r) })
		}
	}
	related(s)
}

// resourceFor draws a resource that an event has or, as often, one that it could have and that is close in seats.
func (s *selection) resourceFor(e int) int {
	const draws = 4
	units := s.problem.Units(e)
	if len(units) == 0 {
		return model.None
	}
	u := s.random.IntN(len(units))
	choices, best := units[u].Choices, model.None
	if s.placed(e) && s.random.IntN(2) == 0 || len(choices) == 0 {
		if s.placed(e) {
			best = s.at(e).Resources[u]
		}
		return best
	}
	// Too small a room is worse than any that is too large.
	misfit := func(r int) uint { return uint(s.problem.Resources[r].Seats - s.problem.Size(e)) }
	for range draws {
		if r := choices[s.random.IntN(len(choices))]; best == model.None || misfit(r) < misfit(best) {
			best = r
		}
	}
	return best
}

func scattered(s *selection) {
	for tries := 2 * s.size; tries > 0 && !s.full() && len(s.view.Path) > 0; tries-- {
		s.add(s.view.Path[s.random.IntN(len(s.view.Path))])
	}
}

// single is the strategy of one shape.
type single struct {
	*selection
	grow shape
}

func only(grow shape) func(plugins.Setup) (plugins.NeighbourhoodStrategy, error) {
	return func(setup plugins.Setup) (plugins.NeighbourhoodStrategy, error) {
		return single{newSelection(setup), grow}, noParameters(setup)
	}
}

func (s single) ChooseEvents(view *plugins.View, round plugins.Round) ([]int, error) {
	return s.choose(view, round.Focus, round.Size, s.grow), nil
}
