package term

import (
	"cmp"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
)

// size is how many seats a meeting needs.
func size(m *model.Meeting) int {
	if m.Event != model.None {
		return m.Problem.Size(m.Event)
	}
	var actors []int
	for _, id := range m.Actors {
		a, _ := m.Problem.Actors.Find(id)
		actors = append(actors, a)
	}
	return m.Problem.Actors.Attendance(actors...)
}

func seats(r *model.Resource, m *model.Meeting) bool { return r.Seats == 0 || size(m) <= r.Seats }

// isRoom tells a room from equipment and from a name for several.
func isRoom(r *model.Resource) bool { return len(r.Members) == 0 && (r.Capacity == 1 || r.Seats > 0) }

// standIn is a resource that could take the place of another in a meeting.
type standIn struct {
	*model.Resource
	// usual says that the event could have been timetabled with it.
	usual bool
}

// standIns lists what could take the place of one of a meeting's resources, free or not. That is whatever its event
// may be given in that place and, for a room, any other with the same features, if it seats the meeting. Usual ones
// come first, then those on the same site, then the smallest.
func standIns(m *model.Meeting, id string) []standIn {
	p := m.Problem
	r, _ := p.FindResource(id)
	old := &p.Resources[r]
	var usual []int
	if m.Event != model.None {
		for _, unit := range p.Units(m.Event) {
			if slices.Contains(unit.Choices, r) {
				usual = append(usual, allowed(p, unit)...)
			}
		}
	}
	var found []standIn
	for other := range p.Resources {
		s := standIn{&p.Resources[other], slices.Contains(usual, other)}
		alike := isRoom(old) && isRoom(s.Resource) && (old.Seats > 0) == (s.Seats > 0) &&
			!slices.ContainsFunc(old.Features, func(f string) bool { return !slices.Contains(s.Features, f) })
		// A bundle would bring parts to choose as well.
		if (s.usual || alike) && other != r && len(s.Parts) == 0 && seats(s.Resource, m) {
			found = append(found, s)
		}
	}
	slices.SortStableFunc(found, func(a, b standIn) int {
		return cmp.Or(trueFirst(a.usual, b.usual), trueFirst(a.Site == old.Site, b.Site == old.Site), a.Seats-b.Seats)
	})
	return found
}

// allowed returns the choices of a unit that its hard res rules leave.
func allowed(p *model.Problem, unit model.Unit) []int {
	choices := slices.Clone(unit.Choices)
	for _, i := range unit.Rules {
		if rule := &p.Rules[i]; rule.Hard() {
			wanted := p.Candidates(rule.Need)
			choices = slices.DeleteFunc(choices, func(r int) bool { return !slices.Contains(wanted, r) })
		}
	}
	return choices
}

func trueFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return -1
	}
	return 1
}

// equipper finds resources for new forms of one meeting.
type equipper struct {
	pl  *Planner
	was *model.Meeting
	// options has, for each of the meeting's resources, that resource and then its stand-ins.
	options [][]standIn
}

func (pl *Planner) equipper(m *model.Meeting) *equipper {
	q := &equipper{pl: pl, was: m}
	for _, id := range m.Resources {
		r, _ := m.Problem.FindResource(id)
		q.options = append(q.options, append([]standIn{{&m.Problem.Resources[r], true}}, standIns(m, id)...))
	}
	return q
}

// equip gives m, from its resource k on, the first options that are free and keep the hard rules. Those before k are
// settled. It reports whether there are any.
func (q *equipper) equip(m *model.Meeting, k int) bool {
	tries := mostTries
	var from func(k int) bool
	from = func(k int) bool {
		if k == len(q.options) {
			tries--
			return q.pl.broken(m, q.was) == nil
		}
		for _, option := range q.options[k] {
			m.Resources = append(m.Resources[:k:k], option.ID)
			if q.pl.free(m, demand{resources: m.Resources[k:]}) && from(k+1) {
				return true
			}
			if tries <= 0 {
				break
			}
		}
		tries--
		return false
	}
	return from(k)
}

// mostTries bounds the search for one set of resources, which grows as a power of their number.
const mostTries = 200

// FreeRooms lists the rooms with at least some seats that are free, open and not barred by a hard rule from one time
// to another on a date, the smallest first. A room that gives no seats may be of any size, and comes last.
func (pl *Planner) FreeRooms(date time.Time, start, end, least int) []*model.Resource {
	p := pl.InForce(date).Problem
	var found []*model.Resource
	for r := range p.Resources {
		room := &p.Resources[r]
		m := &model.Meeting{Problem: p, Event: model.None, Date: date, Start: start, End: end}
		bare := *m
		m.Resources = []string{room.ID}
		if isRoom(room) && (room.Seats == 0 || room.Seats >= least) && pl.free(m, demand{resources: m.Resources}) && pl.broken(m, &bare) == nil {
			found = append(found, room)
		}
	}
	slices.SortStableFunc(found, func(a, b *model.Resource) int { return cmp.Or(trueFirst(a.Seats > 0, b.Seats > 0), a.Seats-b.Seats) })
	return found
}
