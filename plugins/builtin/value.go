package builtin

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

type shuffled struct{ *rand.Rand }

func random(setup plugins.Setup) (plugins.ValueStrategy, error) {
	return shuffled{setup.Rand()}, noParameters(setup)
}

func (s shuffled) OrderValues(_ *plugins.View, _ int, values []plugins.Value) ([]plugins.Value, error) {
	s.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
	return values, nil
}

// saved is phase saving: after a jump or a restart, what had nothing to do with the dead end is placed as it was.
func saved(setup plugins.Setup) (plugins.ValueStrategy, error) {
	return savedFirst{}, noParameters(setup)
}

type savedFirst struct{ asTheSearch }

func (savedFirst) OrderValues(_ *plugins.View, _ int, values []plugins.Value) ([]plugins.Value, error) {
	slices.SortStableFunc(values, func(a, b plugins.Value) int {
		switch {
		case a.Saved == b.Saved:
			return a.Cost - b.Cost
		case a.Saved:
			return -1
		}
		return 1
	})
	return values, nil
}

// packer orders values by cost and by how much they fragment the days of the event's actors.
type packer struct {
	problem   *model.Problem
	random    *rand.Rand
	costFirst bool
	busy      []uint64 // by day, for one actor
	scored    []scored
}

type scored struct {
	plugins.Value
	fragments int
	lot       uint32
}

func compact(setup plugins.Setup) (plugins.ValueStrategy, error) {
	return newPacker(setup, false), noParameters(setup)
}

func cheapest(setup plugins.Setup) (plugins.ValueStrategy, error) {
	return newPacker(setup, true), noParameters(setup)
}

func newPacker(setup plugins.Setup, costFirst bool) *packer {
	p := setup.Problem
	return &packer{problem: p, random: setup.Rand(), costFirst: costFirst, busy: make([]uint64, len(p.Calendar.Days))}
}

func (k *packer) OrderValues(view *plugins.View, event int, values []plugins.Value) ([]plugins.Value, error) {
	const sample = 16 // a lecture may have thousands of atomic actors, and most are alike
	k.scored = k.scored[:0]
	for _, value := range values {
		k.scored = append(k.scored, scored{Value: value, lot: k.random.Uint32()})
	}
	atoms := k.problem.Actors.Atoms(k.problem.Events[event].Actors...)
	for i := 0; i < len(atoms); i += 1 + len(atoms)/sample {
		k.score(view, event, atoms[i])
	}
	slices.SortFunc(k.scored, func(a, b scored) int {
		switch {
		case a.Cost != b.Cost && (k.costFirst || a.fragments == b.fragments):
			return a.Cost - b.Cost
		case a.fragments != b.fragments:
			return a.fragments - b.fragments
		case a.Period != b.Period:
			return a.Period - b.Period
		}
		return cmp.Compare(a.lot, b.lot)
	})
	for i := range values {
		values[i] = k.scored[i].Value
	}
	return values, nil
}

// score adds what each value does to one atomic actor's week: 2 for each idle period, and 1 for a new day.
func (k *packer) score(view *plugins.View, event, atom int) {
	shape := func(e int) uint64 { return 1<<k.problem.Events[e].Length - 1 }
	clear(k.busy)
	for _, e := range k.problem.EventsOf(atom) {
		if at := &view.Events[e].Placement; at.Placed {
			k.busy[at.Day] |= shape(e) << at.Period
		}
	}
	for i := range k.scored {
		if s := &k.scored[i]; k.busy[s.Day] == 0 {
			s.fragments++
		} else {
			s.fragments += 2 * (idle(k.busy[s.Day]|shape(event)<<s.Period) - idle(k.busy[s.Day]))
		}
	}
}

func idle(busy uint64) int {
	return bits.Len64(busy) - bits.TrailingZeros64(busy) - bits.OnesCount64(busy)
}
