package local

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

func (c *colouring) recount() (overlaps int) {
	for e, rivals := range c.rivals {
		for _, other := range rivals {
			if a, b := int(c.slots[e]), int(c.slots[other]); int(other) < e {
				overlaps += max(0, min(a+c.lengths[e], b+c.lengths[other])-max(a, b))
			}
		}
	}
	return overlaps
}

func TestAColouringKeepsItsCountAndItsEventsInTheirDomains(t *testing.T) {
	seen := 0
	withSearches(t, 300, func(seed int, s *Search) {
		colouring := s.newColouring()
		for range 20 {
			for i := range colouring.vertices {
				colouring.draw(&colouring.vertices[i], 3, &s.random)
			}
			seen += colouring.overlaps
			if colouring.overlaps != colouring.recount() {
				t.Fatalf("seed %d: %d overlaps are counted as %d", seed, colouring.recount(), colouring.overlaps)
			}
		}
		for e, slot := range colouring.slots {
			if !s.spec.Events[e].Allows(int(slot)/s.spec.Periods, int(slot)%s.spec.Periods) {
				t.Errorf("seed %d: event %d may not start in slot %d", seed, e, slot)
			}
		}
	})
	if seen == 0 {
		t.Error("no events ever overlapped")
	}
}

// plantedColouring has events that fit into some periods, and many pairs that may not overlap.
func plantedColouring(t *testing.T, events, periods, pairs int) *model.Problem {
	t.Helper()
	d := model.Definition{Calendar: model.Calendar{Days: []model.Day{{Name: "Mon"}}, Periods: make([]model.Period, periods)}}
	for e := range events {
		d.Events = append(d.Events, model.Event{ID: fmt.Sprint(e)})
	}
	var students []actors.Actor
	for random := rand.New(rand.NewPCG(1, 1)); len(students) < pairs; {
		if a, b := random.IntN(events), random.IntN(events); a%periods != b%periods {
			d.Events[a].Actors, d.Events[b].Actors = append(d.Events[a].Actors, len(students)), append(d.Events[b].Actors, len(students))
			students = append(students, actors.Actor{ID: fmt.Sprint(len(students))})
		}
	}
	var err error
	d.Actors, err = actors.New(students)
	if err != nil {
		t.Fatal(err)
	}
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestRecolouringFindsAPlantedColouring(t *testing.T) {
	spec := compile.New(plantedColouring(t, 200, 10, 8000), compile.Options{})
	_, err := run.Run(context.Background(), run.Config{Spec: spec, Workers: 1, Began: time.Now(), Steps: 1 << 40}, func(w *run.Worker) error {
		s := New(w, state.New(spec))
		s.Construct(nil)
		if s.Clashes < 50 {
			t.Errorf("the problem is too easy: %d clashes at first", s.Clashes)
		}
		s.recolour(2000)
		if s.Hard != 0 || s.Placed != 200 {
			t.Errorf("got %+v", s.Totals)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
