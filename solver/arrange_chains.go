package solver

import (
	"context"
	"slices"
	"sync"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/eject"
)

// The changes by hand that move other events too: by ejection chains and, where those fail, by local search.

// Way is one way to put an event where others are in its way.
type Way struct {
	// Timetable has the event there, and the others out of its way.
	Timetable model.Timetable
	// Moved are the other events that change their time or resources.
	Moved []int
	// Change is how much the timetable's cost would rise; it may be negative.
	Change int
}

// ArrangeOptions steer [MakeRoom] and [Mend]. The zero value is ready.
type ArrangeOptions struct {
	// Keep is the price of each event moved, to be weighed against the timetable's cost. With 0, the fewest moves win.
	Keep int
}

// chainEffort bounds one search for ejection chains, and repairSteps the local search for when it finds none.
// Each is some tenths of a second.
const chainEffort, repairSteps = 750_000, 250_000

// MakeRoom returns a few of the cheapest ways to put event e of timetable t at a time, and with at.Resources unless
// those are nil, by moving other events. None unplaces an event, moves a pinned one or breaks a hard rule further.
//
// The best comes first. The search is bounded, and also ends with the context, so it may miss a way that moves many events.
func MakeRoom(ctx context.Context, p *model.Problem, t model.Timetable, e int, at model.Placement, o ArrangeOptions) ([]Way, error) {
	const offered = 4
	t, err := editable(p, t, e)
	if err != nil {
		return nil, err
	}
	at.Placed = true
	at, err = normalised(p, t, e, at)
	if err != nil {
		return nil, err
	}
	if p.InMinutes() {
		at, err = equipped(p, t, e, at)
		if err != nil {
			return nil, err
		}
		return waysInMinutes(ctx, p, t, e, at, o.Keep, offered)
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
	for _, chain := range varied(eject.New(loaded(p, t), t, o.Keep).Place(ctx, e, at, chainEffort), offered) {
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
	way := Way{Timetable: r.Timetable, Moved: movedBut(t, r.Timetable, e), Change: r.Score.Cost - cost}
	way.Timetable[e].Pinned = at.Pinned
	if len(way.Moved) > eject.Longest {
		return nil, nil
	}
	return []Way{way}, nil
}

// movedBut lists the events other than e that differ between two timetables.
func movedBut(from, to model.Timetable, e int) (events []int) {
	for other := range from {
		if other != e && !from[other].Same(to[other]) {
			events = append(events, other)
		}
	}
	return events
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
// the context ends, stays as it was. An event that only needs other resources keeps its time if some are free then, and
// a pinned one is given those that it lacks.
func Mend(ctx context.Context, p *model.Problem, t model.Timetable, place []int, o ArrangeOptions) (model.Timetable, error) {
	t, err := editable(p, t, place...)
	if err != nil {
		return nil, err
	}
	was := faultsOf(p, t)
	if len(was.amounts) == 0 && !slices.ContainsFunc(place, func(e int) bool { return !t[e].Placed }) {
		return t, nil
	}
	next, err := mended(ctx, p, t, place, o.Keep)
	if err != nil {
		return nil, err
	}
	if len(was.worsened(p.Score(next), next)) > 0 {
		return t, nil
	}
	return next, nil
}

func mended(ctx context.Context, p *model.Problem, t model.Timetable, place []int, keep int) (model.Timetable, error) {
	if p.InMinutes() {
		return rearranged(ctx, p, reequipped(ctx, p, t), place, keep, 0)
	}
	s := loaded(p, t)
	place = slices.Clone(place)
	for e, at := range t {
		if at.Placed && !at.Pinned && !s.Spots[e].Placed() { // it has outgrown its day, or changed its weeks
			place = append(place, e)
		}
	}
	return moved(t, eject.New(s, t, keep).Mend(ctx, place, chainEffort)), nil
}

func moved(t model.Timetable, moves []eject.Move) model.Timetable {
	t = t.Clone()
	for _, move := range moves {
		t[move.Event] = move.To
	}
	return t
}
