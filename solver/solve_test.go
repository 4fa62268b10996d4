package solver

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/compile"
)

// nameless has two events, one with a tag, in a calendar whose days and periods have no names.
func nameless(t *testing.T) *model.Problem {
	t.Helper()
	p, err := model.New(model.Definition{
		Calendar: model.Calendar{Days: make([]model.Day, 3), Periods: make([]model.Period, 3)},
		Events:   []model.Event{{ID: "A", Tags: []string{"lecture"}}, {ID: "B"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAPinHoldsInACalendarWithoutNames(t *testing.T) {
	pin := model.Placement{Placed: true, Day: 1, Period: 1, Pinned: true}
	r, err := Solve(t.Context(), nameless(t), Options{From: model.Timetable{pin, {}}, Steps: 100})
	if err != nil || !r.Timetable[0].Same(pin) {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTheResultNamesTheSkippedEvents(t *testing.T) {
	r, err := Solve(t.Context(), nameless(t), Options{Only: []string{"lecture"}, Steps: 100})
	if err != nil || len(r.Skipped) != 1 || r.Skipped[0] != 1 || !r.Timetable[0].Placed {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestWrongOptionsAreRefusedBeforeTheSearch(t *testing.T) {
	for want, o := range map[string]Options{
		"does not exist":       {From: model.Timetable{{Placed: true, Week: 7}, {}}},
		"no propagation level": {Method: "rna", Propagation: "psychic", Steps: 100},
	} {
		if r, err := Solve(t.Context(), nameless(t), o); r != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %+v and %v, want %q", r, err, want)
		}
	}
}

type panicky struct{}

func (panicky) Level() plugins.Level        { return plugins.LevelSolutions }
func (panicky) Observe(plugins.Event) error { panic("as ordered") }

func TestAnObserverThatPanicsIsAnError(t *testing.T) {
	r, err := Solve(t.Context(), nameless(t), Options{Observers: []plugins.Observer{panicky{}}, Steps: 100})
	if r == nil || err == nil || !strings.Contains(err.Error(), "as ordered") {
		t.Errorf("got %+v, %v", r, err)
	}
}

func TestTheDefaultWorkersFitInMemory(t *testing.T) {
	for lines, want := range map[int]int{0: 16, 1_000: 16, 100_000: 4, 1_000_000: 1} {
		spec := &compile.Spec{Timelines: make([]compile.Timeline, lines), Layers: 2, Days: 5, Periods: 25}
		if got := workersFor(gridEngine{&job{spec: spec}}.workerBytes(), 16, defaultMemory); got != want {
			t.Errorf("%d lines get %d workers, want %d", lines, got, want)
		}
	}
}
