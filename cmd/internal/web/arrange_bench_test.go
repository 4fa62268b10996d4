package web

import (
	"math/rand/v2"
	"net/http"
	"net/url"
	"testing"
	"time"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/generate"
	"github.com/orar-solver/orar/schema"
)

// BenchmarkArrange times what the board asks for, in a university and in a school where every slot is taken.
func BenchmarkArrange(b *testing.B) {
	for name, plant := range map[string]func() (*generate.Planted, error){
		"faculty": func() (*generate.Planted, error) { return generate.Faculty(2000, 1) },
		"school": func() (*generate.Planted, error) {
			return generate.School(generate.SchoolSize{Classes: 60, Teachers: 100, Days: 5, Periods: 7}, 1)
		},
	} {
		b.Run(name, func(b *testing.B) {
			planted, err := plant()
			if err != nil {
				b.Fatal(err)
			}
			s := startPlanted(b, planted)
			b.Logf("%d events", len(planted.Timetable))
			b.Run("edit", func(b *testing.B) { benchmarkEdit(b, s, planted) })
			b.Run("ways", func(b *testing.B) { benchmarkWays(b, s, planted) })
		})
	}
}

func startPlanted(b *testing.B, planted *generate.Planted) *site {
	files, err := schema.MarshalWorkspace(planted.Problem)
	if err != nil {
		b.Fatal(err)
	}
	files["out/timetable.xml"] = schema.MarshalTimetable(planted.Problem, planted.Timetable)
	dir := b.TempDir()
	if err := atomicfile.WriteAll(dir, files); err != nil {
		b.Fatal(err)
	}
	return start(b, configFor(dir))
}

// benchmarkEdit moves an event onto its own place, pinning it or not, and fetches what the page then does.
func benchmarkEdit(b *testing.B, s *site, planted *generate.Planted) {
	for at, pinned := planted.Timetable[0], true; b.Loop(); pinned = !pinned {
		s.order("move", moveTo(planted.Problem.Events[0].ID, at.Day, at.Period, pinned))
		for _, path := range []string{"/api/state", "/api/timetable", "/api/moved"} {
			s.send(s.timetabler(), "GET", path, nil)
		}
	}
}

// benchmarkWays asks to make room in random blocked slots, and reports how often a way is found and the longest wait.
func benchmarkWays(b *testing.B, s *site, planted *generate.Planted) {
	random := rand.New(rand.NewPCG(1, 1))
	var longest time.Duration
	found := 0
	for b.Loop() {
		b.StopTimer()
		var event string
		var slot slotView
		for slot.Blocker == "" || slot.Closed {
			event = planted.Problem.Events[random.IntN(len(planted.Timetable))].ID
			slots := get[slotsView](s, s.timetabler(), "/api/slots?event="+url.QueryEscape(event)).Slots
			slot = slots[random.IntN(len(slots))]
		}
		b.StartTimer()
		began := time.Now()
		ways := ask[waysView](s, http.StatusOK, s.timetabler(), "POST", "/api/ways", moveTo(event, slot.Day, slot.Period, false)).Ways
		longest = max(longest, time.Since(began))
		if len(ways) > 0 && ways[0].Moves[len(ways[0].Moves)-1].To != nil {
			found++
		}
	}
	b.ReportMetric(float64(longest.Milliseconds()), "longest-ms")
	b.ReportMetric(float64(found)/float64(b.N), "found/op")
}
