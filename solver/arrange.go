package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/eject"
)

// The functions here change a timetable by hand. Each returns a new timetable, and lets stand what the old one broke: a
// wish that came after the timetable is no reason to refuse a move, or to touch an event, that has nothing to do with it.

// Move returns timetable t with event e at a time, with the best resources there if at.Resources is nil. Events that
// have its actors or its resources then are unplaced. If one of them is pinned, or another hard rule would be broken
// further than it is, the error is a [*RefusalError].
func Move(p *model.Problem, t model.Timetable, e int, at model.Placement) (model.Timetable, error) {
	next, err := editable(p, t, e)
	if err != nil {
		return nil, err
	}
	was := faultsOf(p, next)
	at.Placed = true
	next[e], err = equipped(p, next, e, at)
	if err != nil {
		return nil, err
	}
	for {
		hard := was.worsened(p.Score(next), next)
		if len(hard) == 0 {
			return next, nil
		}
		if !makeWay(next, e, hard) {
			return nil, &RefusalError{Event: p.Events[e].ID, Violations: hard, label: p.EventLabel(e)}
		}
	}
}

// makeWay unplaces an event other than e from each clash over an actor or a resource, and reports whether it could any.
func makeWay(t model.Timetable, e int, hard []model.Violation) (could bool) {
	for _, v := range hard {
		movable := slices.IndexFunc(v.Events, func(other int) bool { return other != e && !t[other].Pinned })
		if (v.Kind == model.Clash || v.Kind == model.Capacity) && movable >= 0 &&
			!slices.ContainsFunc(v.Events, func(other int) bool { return !t[other].Placed }) {
			t[v.Events[movable]].Unplace()
			could = true
		}
	}
	return could
}

// Swap returns timetable t with events e and other at each other's times, each with the best resources there. Two that
// are back to back change their order. Nothing else moves: if a hard rule would be broken further than it is, the error
// is a [*RefusalError].
func Swap(p *model.Problem, t model.Timetable, e, other int) (model.Timetable, error) {
	next, err := editable(p, t, e, other)
	if err != nil {
		return nil, err
	}
	if e == other || !next[e].Placed || !next[other].Placed {
		return nil, errors.New("only two events that are both placed can be swapped")
	}
	was := faultsOf(p, next)
	pair := [2]int{e, other}
	if next[other].Period < next[e].Period {
		pair = [2]int{other, e}
	}
	first, second := next[pair[0]], next[pair[1]]
	to := [2]model.Placement{second, first}
	if !p.Patterned(e) && !p.Patterned(other) && first.Day == second.Day && first.Period+p.Events[pair[0]].Length == second.Period {
		to[0].Period = first.Period + p.Events[pair[1]].Length
	}
	next[pair[1]].Placed = false
	for i, event := range pair {
		at := model.Placement{Placed: true, Day: to[i].Day, Period: to[i].Period, Pinned: t[event].Pinned}
		if slices.Contains(p.WeekChoices(event), to[i].Week) {
			at.Week = to[i].Week
		}
		if p.Patterned(event) {
			at.Time = likeTime(p, event, to[i].Time)
		}
		next[event], err = equipped(p, next, event, at)
		if err != nil {
			return nil, err
		}
	}
	if hard := was.worsened(p.Score(next), next); len(hard) > 0 {
		return nil, &RefusalError{Event: p.Events[e].ID, Violations: hard, label: p.EventLabel(e)}
	}
	return next, nil
}

// likeTime returns an option of event e with the days and start of a time, in its weeks if there is one; or else that time.
func likeTime(p *model.Problem, e int, time model.Time) model.Time {
	like := time
	for _, o := range slices.Backward(p.Options(e)) {
		if o.Days == time.Days && o.Start == time.Start {
			like = o.Time
			if o.Weeks == time.Weeks {
				break
			}
		}
	}
	return like
}

// Way is one way to put an event where others are in its way.
type Way struct {
	Timetable model.Timetable
	// Moved are the other events that change their time or resources.
	Moved []int
	// Change is how much the timetable's cost would rise; it may be negative.
	Change int
}

// chainEffort bounds one search for ejection chains, and repairSteps the local search for when it finds none.
// Each is some tenths of a second.
const chainEffort, repairSteps = 750_000, 250_000

// MakeRoom returns a few of the cheapest ways to put event e of timetable t at a time, and with at.Resources unless
// those are nil, by moving other events. None unplaces an event, moves a pinned one or breaks a hard rule further.
//
// The best comes first: that with the lowest cost when each move is priced at keep or, if keep is 0, the fewest moves.
// The search is bounded, and also ends with the context, so it may miss a way that moves many events.
func MakeRoom(ctx context.Context, p *model.Problem, t model.Timetable, e int, at model.Placement, keep int) ([]Way, error) {
	const offered = 4
	t, err := editable(p, t, e)
	if err != nil {
		return nil, err
	}
	at.Placed = true
	at, err = inItsWeeks(p, t, e, at)
	if err != nil {
		return nil, err
	}
	if p.InMinutes() {
		at, err = equipped(p, t, e, at)
		if err != nil {
			return nil, err
		}
		return waysInMinutes(ctx, p, t, e, at, keep, offered), nil
	}
	was := faultsOf(p, t)
	// Local search runs beside the search for chains, so that under a deadline both have all of the time.
	var repaired []Way
	var repairing sync.WaitGroup
	repairCtx, cancel := context.WithCancel(ctx)
	defer repairing.Wait()
	defer cancel()
	if len(was.amounts) == 0 {
		repairing.Go(func() { repaired, err = repairedRound(repairCtx, p, t, e, at, was.cost) })
	}
	var ways []Way
	for _, chain := range varied(eject.New(loaded(p, t), t, keep).Place(ctx, e, at, chainEffort), offered) {
		way := Way{Timetable: moved(t, chain.Moves)}
		way.Timetable[e].Pinned = at.Pinned
		for _, move := range chain.Moves[1:] {
			way.Moved = append(way.Moved, move.Event)
		}
		if score := p.Score(way.Timetable); len(was.worsened(score, way.Timetable)) == 0 {
			way.Change = score.Cost - was.cost
			ways = append(ways, way)
		}
	}
	if len(ways) > 0 {
		return ways, nil
	}
	repairing.Wait()
	return repaired, err
}

// repairedRound leaves it to local search to make room for event e in a timetable that keeps every hard rule. That
// moves more events than the shortest chain would, but reaches further than the search for chains.
func repairedRound(ctx context.Context, p *model.Problem, t model.Timetable, e int, at model.Placement, cost int) ([]Way, error) {
	from := t.Clone()
	var err error
	from[e], err = equipped(p, t, e, at)
	if err != nil || slices.ContainsFunc(from, func(at model.Placement) bool { return !at.Placed }) {
		return nil, err
	}
	from[e].Pinned = true
	r, err := Solve(ctx, p, Options{From: from, Keep: model.MaxNumber, Steps: repairSteps, Workers: 1})
	if err != nil || !r.Score.Feasible() {
		return nil, err
	}
	way := Way{Timetable: r.Timetable, Change: r.Score.Cost - cost}
	way.Timetable[e].Pinned = at.Pinned
	for other := range t {
		if other != e && !t[other].Same(r.Timetable[other]) {
			way.Moved = append(way.Moved, other)
		}
	}
	if len(way.Moved) > eject.Longest {
		return nil, nil
	}
	return []Way{way}, nil
}

// varied picks at most n of some chains that are in order of merit. It passes over one that moves all that a better one
// does, and more, for no saving, and it keeps the last place for the one that costs least.
func varied(chains []eject.Chain, n int) (picked []eject.Chain) {
	for _, chain := range chains {
		needless := slices.ContainsFunc(picked, func(better eject.Chain) bool {
			return better.Cost <= chain.Cost && len(better.Moves) < len(chain.Moves) && !slices.ContainsFunc(better.Moves, func(a eject.Move) bool {
				return !slices.ContainsFunc(chain.Moves, func(b eject.Move) bool { return a.Event == b.Event })
			})
		})
		switch {
		case needless:
		case len(picked) < n:
			picked = append(picked, chain)
		case !slices.ContainsFunc(picked, func(better eject.Chain) bool { return better.Cost <= chain.Cost }):
			picked[n-1] = chain
		}
	}
	return picked
}

// Mend returns timetable t with few events moved, so that it keeps the hard rules that it broke, and with the given
// events placed. It unplaces no event and moves no pinned one: what it cannot mend by moving a few events, or before
// the context ends, stays as it was. Keep is as for [MakeRoom].
func Mend(ctx context.Context, p *model.Problem, t model.Timetable, place []int, keep int) (model.Timetable, error) {
	t, err := editable(p, t, place...)
	if err != nil {
		return nil, err
	}
	was := faultsOf(p, t)
	if len(was.amounts) == 0 && !slices.ContainsFunc(place, func(e int) bool { return !t[e].Placed }) {
		return t, nil
	}
	next := mended(ctx, p, t, place, keep)
	if len(was.worsened(p.Score(next), next)) > 0 {
		return t, nil
	}
	return next, nil
}

func mended(ctx context.Context, p *model.Problem, t model.Timetable, place []int, keep int) model.Timetable {
	if p.InMinutes() {
		return rearranged(ctx, p, t, place, keep, 0)
	}
	s := loaded(p, t)
	place = slices.Clone(place)
	for e, at := range t {
		if at.Placed && !at.Pinned && !s.Spots[e].Placed() { // it has outgrown its day, or changed its weeks
			place = append(place, e)
		}
	}
	return moved(t, eject.New(s, t, keep).Mend(ctx, place, chainEffort))
}

func moved(t model.Timetable, moves []eject.Move) model.Timetable {
	t = t.Clone()
	for _, move := range moves {
		t[move.Event] = move.To
	}
	return t
}

// editable checks a timetable and some events, and returns a copy in which each event has a resource for each unit.
func editable(p *model.Problem, t model.Timetable, events ...int) (model.Timetable, error) {
	for _, e := range events {
		if e < 0 || e >= len(p.Events) {
			return nil, fmt.Errorf("there is no event number %d", e)
		}
	}
	if err := checkTimetable(p, t); err != nil {
		return nil, err
	}
	complete := p.Adopt(p, t)
	for e, at := range t {
		if at.Placed && len(at.Resources) == len(p.Units(e)) { // Adopt would take away a resource that does not suit
			complete[e].Resources = slices.Clone(at.Resources)
		}
	}
	return complete, nil
}

// inItsWeeks checks a placement that a person asks for, fills in its week or time and its students, and puts any resources in order.
func inItsWeeks(p *model.Problem, t model.Timetable, e int, at model.Placement) (model.Placement, error) {
	if err := checkPlacement(p, e, at); err != nil {
		return at, err
	}
	if weeks := p.WeekChoices(e); at.Week == model.AllWeeks && !slices.Contains(weeks, at.Week) {
		at.Week = weeks[max(0, slices.Index(weeks, t[e].Week))]
	}
	if p.Patterned(e) {
		laid := p.PlaceAt(e, p.TimeOf(e, at))
		at.Time, at.Day, at.Period, at.Week = laid.Time, laid.Day, laid.Period, laid.Week
	}
	at.Students = t[e].Students
	if at.Resources != nil {
		at.Resources = p.Arrange(e, at.Resources)
	}
	return at, nil
}

// equipped is inItsWeeks, and also chooses the resources if none are given.
func equipped(p *model.Problem, t model.Timetable, e int, at model.Placement) (model.Placement, error) {
	at, err := inItsWeeks(p, t, e, at)
	if err != nil || at.Resources != nil || len(p.Units(e)) == 0 {
		return at, err
	}
	if p.InMinutes() {
		at.Resources = newMinutesFitting(p, t, e).try(at).Placement.Resources
	} else if slices.Contains(p.WeekChoices(e), at.Week) {
		at.Resources = newFitting(p, t, e).try(at).Placement.Resources
	}
	at.Resources = p.Arrange(e, at.Resources)
	return at, nil
}

// faults is what a timetable broke before a change.
type faults struct {
	timetable model.Timetable
	cost      int
	amounts   map[fault]int
}

// fault tells hard violations apart. A rule on several events is one fault, whichever of them are to blame.
type fault struct {
	kind          model.Kind
	rule          int
	actor, events string
}

func faultOf(v model.Violation) fault {
	f := fault{kind: v.Kind, rule: v.Rule, actor: v.Actor}
	if v.Rule == model.None || onOneStart(v) {
		f.events = fmt.Sprint(v.Events)
	}
	return f
}

func onOneStart(v model.Violation) bool {
	return v.Kind == model.Include || v.Kind == model.Exclude || v.Kind == model.Fit
}

func faultsOf(p *model.Problem, t model.Timetable) faults {
	score := p.Score(t)
	f := faults{t.Clone(), score.Cost, map[fault]int{}}
	for _, v := range score.Violations {
		if v.Hard {
			f.amounts[faultOf(v)] += v.Amount
		}
	}
	return f
}

// worsened returns the hard violations of timetable t, which has this score, that are new or have grown. To go from one
// forbidden time to another is new.
func (f faults) worsened(score model.Score, t model.Timetable) (hard []model.Violation) {
	now := map[fault]int{}
	for _, v := range score.Violations {
		if v.Hard {
			now[faultOf(v)] += v.Amount
		}
	}
	retimed := func(e int) bool {
		return t[e].Day != f.timetable[e].Day || t[e].Period != f.timetable[e].Period || t[e].Time != f.timetable[e].Time
	}
	for _, v := range score.Violations {
		if v.Hard && (now[faultOf(v)] > f.amounts[faultOf(v)] || onOneStart(v) && slices.ContainsFunc(v.Events, retimed)) {
			hard = append(hard, v)
		}
	}
	return hard
}
