package compile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// electives is a school of 300 pupils who each take one of four courses in each of six blocks.
func electives(t *testing.T, seed uint64) *model.Problem {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	d := model.Definition{Calendar: model.Calendar{Days: []model.Day{{Name: "Mon"}}, Periods: make([]model.Period, 12)}}
	for e := range 6 * 4 * 2 { // two lessons of each course
		d.Events = append(d.Events, model.Event{ID: fmt.Sprint(e)})
	}
	var pupils []actors.Actor
	for pupil := range 300 {
		pupils = append(pupils, actors.Actor{ID: fmt.Sprint(pupil)})
		for block := range 6 {
			course := block*4 + min(random.IntN(40)/13, 3) // the last is rare, so that some pairs never meet
			d.Events[2*course].Actors = append(d.Events[2*course].Actors, pupil)
			d.Events[2*course+1].Actors = d.Events[2*course].Actors
		}
	}
	var err error
	d.Actors, err = actors.New(pupils)
	if err != nil {
		t.Fatal(err)
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestFewerLinesForbidExactlyTheSameOverlaps(t *testing.T) {
	share := func(a, b []int32) bool {
		return slices.ContainsFunc(a, func(x int32) bool { return slices.Contains(b, x) })
	}
	for seed := range uint64(10) {
		p := electives(t, seed)
		spec := New(p, Options{})
		if len(spec.Timelines) > 100 {
			t.Errorf("seed %d: %d timelines", seed, len(spec.Timelines))
		}
		for a := range p.Events {
			for b := range a {
				want := share(Narrow(p.Events[a].Actors), Narrow(p.Events[b].Actors))
				if got := share(spec.Events[a].Timelines, spec.Events[b].Timelines); got != want {
					t.Fatalf("seed %d: events %d and %d share a timeline: %v, a pupil: %v", seed, a, b, got, want)
				}
			}
		}
	}
}
