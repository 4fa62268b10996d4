package term

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
)

// Remedy is a change that gets a meeting out of the way of an absence or a closure, and makes no fault of its own.
type Remedy struct {
	// Kind is "cover", "room" or "make-up".
	Kind   string
	Change model.Change
	// What says in a few words what would be done, and Why what speaks for or against it.
	What, Why string
}

// Hit lists the meetings that an absence or a closure leaves without someone or something.
func (pl *Planner) Hit(away *model.Change) []model.Meeting {
	return slices.DeleteFunc(pl.Meetings(model.MeetingFilter{Since: away.Date, Until: away.To, Actor: away.Actor}), func(m model.Meeting) bool {
		return keptAway(away, pl.InForce(m.Date).Problem, &m, pl.demandOf(&m, nil)) == ""
	})
}

// Remedies proposes covers, other rooms and make-up times for a meeting that one of the schedule's absences or
// closures hits, the best of each kind first. It gives the most asked for of each kind, and then one make-up on any
// date; 0 asks for all. No make-up is before today, unless the whole term is.
func (pl *Planner) Remedies(away *model.Change, m *model.Meeting, today time.Time, most int) []Remedy {
	enough := func(found []Remedy) bool { return most > 0 && len(found) >= most }
	var found []Remedy
	if away.Kind == model.ChangeAbsence {
		found = pl.covers(m, away.Actor, enough)
	} else {
		found = pl.rooms(m, away, enough)
	}
	return append(found, pl.makeUps(m, today, most > 0, enough)...)
}

// colleague is someone who is free to cover.
type colleague struct {
	id, name        string
	teaches, onSite bool
	covered         int
}

// covers ranks colleagues: those who teach the course, then those on site that day, then those who have covered least.
func (pl *Planner) covers(m *model.Meeting, absent string, enough func([]Remedy) bool) []Remedy {
	p := m.Problem
	a, known := p.Actors.Find(absent)
	if !known || !pl.teaches(p, absent) || !p.Actors.Atomic(a) && !slices.Contains(m.Actors, absent) {
		return nil
	}
	covered := map[string]int{}
	for _, c := range pl.Changes() {
		covered[c.By]++
	}
	course := teachersOfCourse(m)
	attending, d := atomsOf(p, m.Actors...), pl.diary(m.Date)
	var free []colleague
	for atom := range p.Actors.Len() {
		actor := p.Actors.Actor(atom)
		if !p.Actors.Atomic(atom) || !pl.teaches(p, actor.ID) || slices.Contains(attending, atom) {
			continue
		}
		if there := atomsOf(d.p, actor.ID); len(there) == 1 && pl.free(m, demand{atoms: there}) {
			onSite := slices.ContainsFunc(d.byAtom[there[0]], func(other *model.Meeting) bool { return siteOf(other) == siteOf(m) })
			free = append(free, colleague{actor.ID, cmp.Or(actor.Name, actor.ID), course[atom], onSite, covered[actor.ID]})
		}
	}
	slices.SortStableFunc(free, func(a, b colleague) int {
		return cmp.Or(trueFirst(a.teaches, b.teaches), trueFirst(a.onSite, b.onSite), a.covered-b.covered)
	})
	var found []Remedy
	for _, c := range free {
		with := variant(m)
		with.Actors = append(slices.Clip(m.Actors), c.id)
		if pl.broken(with, m) != nil {
			continue
		}
		change := model.Change{Kind: model.ChangeCover, Event: m.ID, Date: m.Original().Date, Actor: absent, By: c.id}
		if found = append(found, Remedy{"cover", change, c.name, c.why()}); enough(found) {
			break
		}
	}
	return found
}

func (c colleague) why() string {
	var reasons []string
	if c.teaches {
		reasons = append(reasons, "teaches this course")
	}
	if c.onSite {
		reasons = append(reasons, "on site that day")
	}
	if c.covered == 0 {
		return strings.Join(append(reasons, "no cover yet"), ", ")
	}
	return strings.Join(append(reasons, model.Count(c.covered, "cover")+" so far"), ", ")
}

// teachersOfCourse returns the atomic actors who attend an event with the meeting's name or, where both have several
// tags, its first tag, which by custom is the course.
func teachersOfCourse(m *model.Meeting) map[int]bool {
	p, found := m.Problem, map[int]bool{}
	var tags []string
	if m.Event != model.None {
		tags = p.Events[m.Event].Tags
	}
	for i := range p.Events {
		e := &p.Events[i]
		if cmp.Or(e.Name, e.Family, e.ID) == m.Name || len(tags) > 1 && len(e.Tags) > 1 && tags[0] == e.Tags[0] {
			for _, atom := range p.Actors.Atoms(e.Actors...) {
				found[atom] = true
			}
		}
	}
	return found
}

// rooms proposes each stand-in for the first resource that is closed, with the best for any others.
func (pl *Planner) rooms(m *model.Meeting, closure *model.Change, enough func([]Remedy) bool) []Remedy {
	closed := func(id string) bool { return keptAway(closure, m.Problem, m, demand{resources: []string{id}}) != "" }
	m = variant(m)
	m.Resources = slices.Clone(m.Resources)
	slices.SortStableFunc(m.Resources, func(a, b string) int { return trueFirst(closed(a), closed(b)) })
	q := pl.equipper(m)
	var found []Remedy
	for _, option := range q.options[0][1:] {
		moved := variant(m)
		moved.Resources = []string{option.ID}
		if !pl.free(moved, demand{resources: moved.Resources}) || !q.equip(moved, 1) {
			continue
		}
		var reasons []string
		if option.Seats > 0 {
			reasons = append(reasons, fmt.Sprintf("seats %d for %d", option.Seats, size(m)))
		}
		if !option.usual {
			reasons = append(reasons, "not one of its usual rooms")
		}
		if broken := pl.brokenRelation(moved, m); broken != "" {
			reasons = append(reasons, broken)
		}
		if found = append(found, Remedy{"room", moveTo(moved, m), resourceNames(moved), strings.Join(reasons, ", ")}); enough(found) {
			break
		}
	}
	return found
}

// makeUps goes through the teaching days from the meeting's on, and then back from it. On each it tries the starts
// nearest to the meeting's own first, and puts last those that break a relation.
func (pl *Planner) makeUps(m *model.Meeting, today time.Time, oneADay bool, enough func([]Remedy) bool) []Remedy {
	at, _ := pl.dayAt(m.Date)
	earlier := slices.Clone(pl.days[:at])
	slices.Reverse(earlier)
	q := pl.equipper(m)
	var found []Remedy
	for _, day := range slices.Concat(pl.days[at:], earlier) {
		if day.Date.Before(today) && !pl.days[len(pl.days)-1].Date.Before(today) {
			continue
		}
		for remedy := range q.makeUpsOn(day) {
			found = append(found, remedy)
			if enough(found) {
				return found
			}
			if oneADay {
				break
			}
		}
	}
	return found
}

// makeUpsOn yields the make-ups on one day.
func (q *equipper) makeUpsOn(day model.TeachingDay) iter.Seq[Remedy] {
	return func(yield func(Remedy) bool) {
		pl, m := q.pl, q.was
		p := pl.InForce(day.Date).Problem
		need := demand{atoms: atomsOf(p, m.Actors...)}
		var breaking []Remedy
		for _, start := range startsFor(m, &p.Calendar, day.Day) {
			moved := variant(m)
			moved.Date, moved.Start, moved.End = day.Date, start, m.Original().EndIfAt(start)
			moved.Resources = nil // a time that breaks a rule by itself is not worth trying each room for
			if moved.Date.Equal(m.Date) && start == m.Start || !pl.free(moved, need) || pl.broken(moved, m) != nil || !q.equip(moved, 0) {
				continue
			}
			remedy := Remedy{"make-up", moveTo(moved, m), moved.Date.Format(shortDate) + " " + span(moved), resourceNames(moved)}
			if !slices.Equal(moved.Resources, m.Resources) {
				remedy.Why += " in place of " + resourceNames(m)
			}
			if broken := pl.brokenRelation(moved, m); broken != "" {
				remedy.Why = strings.TrimPrefix(remedy.Why+", "+broken, ", ")
				breaking = append(breaking, remedy)
			} else if !yield(remedy) {
				return
			}
		}
		slices.Values(breaking)(yield)
	}
}

// startsFor lists the starts of periods from which a meeting lies inside one part of a day and touches no break.
func startsFor(m *model.Meeting, c *model.Calendar, day int) []int {
	breaks := c.Masks(c.Breaks)[day]
	var starts []int
	for _, period := range c.Periods {
		moved := model.Meeting{Start: period.From, End: m.Original().EndIfAt(period.From)}
		if first, n := periodsOf(c, &moved); moved.End <= c.Periods[len(c.Periods)-1].To && breaks>>first&(1<<n-1) == 0 &&
			c.InOnePart(first, n) {
			starts = append(starts, period.From)
		}
	}
	distance := func(start int) int { return max(start-m.Start, m.Start-start) }
	slices.SortStableFunc(starts, func(a, b int) int { return distance(a) - distance(b) })
	return starts
}

// moveTo is the move that gives a meeting a new form, whether it takes the place of an earlier move or is merged
// with it.
func moveTo(m, was *model.Meeting) model.Change {
	c := model.Change{Kind: model.ChangeMove, Event: m.ID, Date: m.Original().Date, To: m.Date, Start: new(m.Start), Resources: m.Resources}
	planned := m.Original()
	if m.Date.Equal(was.Date) && m.Start == was.Start && m.Date.Equal(planned.Date) && m.Start == planned.Start {
		c.To, c.Start = time.Time{}, nil
	}
	if slices.Equal(m.Resources, was.Resources) && slices.Equal(m.Resources, planned.Resources) {
		c.Resources = nil
	}
	return c
}
