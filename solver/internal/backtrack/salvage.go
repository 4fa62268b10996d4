package backtrack

import (
	"cmp"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/propagate"
	"github.com/orar-solver/orar/solver/internal/run"
)

// Salvage offers the worker a large consistent part of an impossible problem, whose proof may have placed nothing.
// It places the events greedily, the most restricted first, and leaves out those that no longer fit.
func Salvage(w *run.Worker, spec *compile.Spec) {
	g := propagate.New(spec, propagate.Forward)
	g.Stop = func() bool { return w.Context().Err() != nil }
	settle := func(ok bool) {
		for !ok {
			ok = g.SetAside(g.Culprit())
		}
	}
	settle(g.Propagate())
	for _, e := range slices.SortedStableFunc(slices.Values(spec.Active), func(a, b int32) int { return cmp.Compare(g.Size(a), g.Size(b)) }) {
		if !g.Open(e) || g.Stopped() {
			continue
		}
		for v := range g.Values(e) {
			if resources, _, ok := g.Try(e, v); ok && g.Place(e, v, resources) {
				settle(g.Propagate())
				break
			}
		}
	}
	w.Offer(g.State)
}
