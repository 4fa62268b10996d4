package compile

import (
	"runtime"
	"strconv"
	"testing"

	"github.com/orar-solver/orar/model"
)

func TestMemoryDoesNotGrowWithEventsTimesRooms(t *testing.T) {
	const events, rooms = 3000, 2000
	d := model.Definition{Calendar: model.Calendar{Days: make([]model.Day, 1), Periods: make([]model.Period, 2)}}
	for r := range rooms {
		d.Resources = append(d.Resources, model.Resource{ID: strconv.Itoa(r), Seats: 10 + r%5})
	}
	for e := range events {
		d.Events = append(d.Events, model.Event{ID: strconv.Itoa(e), Size: new(10 + e%5), Needs: []model.Need{{}}})
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	p, err := model.New(d)
	if err != nil {
		t.Fatal(err)
	}
	spec := New(p, Options{})
	runtime.ReadMemStats(&after)
	if used := after.TotalAlloc - before.TotalAlloc; used > 2*events*rooms {
		t.Errorf("building and compiling took %d bytes", used)
	}
	if smallest, largest := len(spec.Timelines[0].Events), len(spec.Timelines[4].Events); smallest != events/5 || largest != events {
		t.Errorf("the smallest room may have %d events and the largest %d", smallest, largest)
	}
}
