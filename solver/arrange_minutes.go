package solver

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/patterned/anneal"
	"github.com/orar-solver/orar/solver/internal/run"
)

// A problem in minutes has no search for chains, so a short local search makes the changes by hand that move others.

// rearranged returns timetable t, of a problem in minutes, with some more events placed and others moved until the hard
// rules hold, as far as a short search finds. An event for which it finds no place stays as it was, and so do students.
func rearranged(ctx context.Context, p *model.Problem, t model.Timetable, place []int, keep int, seed int64) (model.Timetable, error) {
	const steps, fewestMoves = 30_000, model.MaxNumber
	o := patterned.Options{From: t, Keep: cmp.Or(keep, fewestMoves), Skip: make([]bool, len(t))}
	for e, at := range t {
		o.Skip[e] = !at.Placed && !slices.Contains(place, e)
	}
	spec := patterned.New(p, o)
	config := run.Config{Size: spec.Size(), Workers: 1, Seed: seed, Began: time.Now(), Steps: steps}
	outcome, err := run.Run(ctx, config, func(w *run.Worker) error {
		anneal.New(w, spec).Construct(anneal.Endless)
		return nil
	})
	next := t.Clone()
	for e, at := range outcome.Timetable {
		if at.Placed && !at.Same(t[e]) {
			at.Students = t[e].Students
			next[e] = at
		}
	}
	return next, err
}

// reequipped returns timetable t, of a problem in minutes, in which the events whose resources are at fault have others,
// if some are free at their times. A pinned event gets only those that it lacks.
func reequipped(ctx context.Context, p *model.Problem, t model.Timetable) model.Timetable {
	t = t.Clone()
	contested := make([]bool, len(t))
	for _, v := range p.Score(t).Violations {
		if v.Hard && (v.Kind == model.Capacity || v.Rule != model.None && p.Rules[v.Rule].Resource != "") {
			for _, e := range v.Events {
				contested[e] = !t[e].Pinned
			}
		}
	}
	for e, at := range t {
		if !at.Placed || ctx.Err() != nil || !contested[e] && p.ScoreResources(e, at.Resources).Hard == 0 {
			continue
		}
		f := newMinutesFitting(p, t, e)
		if len(f.judge(at).Blocks) == 0 { // the other event has given way
			continue
		}
		next := f.try(at).Placement
		for u, unit := range p.Units(e) {
			if at.Pinned && (at.Resources[u] != model.None || unit.Optional) {
				next.Resources[u] = at.Resources[u]
			}
		}
		if len(f.judge(next).Blocks) == 0 {
			t[e] = next
		}
	}
	return t
}

// waysInMinutes is [MakeRoom] for a problem in minutes. Each way comes from a search with another seed.
func waysInMinutes(ctx context.Context, p *model.Problem, t model.Timetable, e int, at model.Placement, keep, most int) (ways []Way, _ error) {
	was, from := faultsOf(p, t), t.Clone()
	from[e] = at
	from[e].Pinned = true
	for seed := range int64(most) {
		next, err := rearranged(ctx, p, from, nil, keep, seed)
		if err != nil {
			return nil, err
		}
		next[e].Pinned = at.Pinned
		way := Way{Timetable: next, Moved: movedBut(t, next, e)}
		known := slices.ContainsFunc(ways, func(w Way) bool { return slices.EqualFunc(w.Timetable, way.Timetable, model.Placement.Same) })
		if score := p.Score(way.Timetable); !known && len(was.worsened(score, way.Timetable)) == 0 {
			way.Change = score.Cost - was.cost
			ways = append(ways, way)
		}
	}
	price := cmp.Or(keep, model.MaxNumber)
	slices.SortStableFunc(ways, func(a, b Way) int { return a.Change - b.Change + price*(len(a.Moved)-len(b.Moved)) })
	return ways, nil
}
