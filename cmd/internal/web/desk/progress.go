package desk

import (
	"fmt"
	"sync"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

const (
	mostPoints = 400
	mostLines  = 50
)

// Point is the best timetable at one moment of a search.
type Point struct {
	Seconds float64 `json:"seconds"`
	Hard    int     `json:"hard"`
	Cost    int     `json:"cost"`
}

// Line is one solver event, in words.
type Line struct {
	Seconds float64 `json:"seconds"`
	Text    string  `json:"text"`

	kind plugins.EventKind
}

// Progress is the story of the search since it was started.
type Progress struct {
	// Seconds counts only the time spent searching.
	Seconds float64 `json:"seconds"`
	Chart   []Point `json:"chart"`
	Log     []Line  `json:"log"`
	// Bound is a cost that no timetable can go below, as far as a search has proved of the problem as it is now.
	Bound int `json:"bound"`
}

// recorder is the observer that keeps the progress. A session is a series of searches, each with its own clock; the
// recorder lays them end to end.
type recorder struct {
	mu       sync.Mutex
	progress Progress
	before   float64        // the seconds of earlier searches
	problem  *model.Problem // of the latest search
	began    time.Time      // of the running search; zero if there is none
}

func (*recorder) Level() plugins.Level { return plugins.LevelProgress }

func (r *recorder) Observe(event plugins.Event) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	p := &r.progress
	p.Seconds = max(p.Seconds, r.before+event.Seconds)
	if event.Problem != nil && event.Problem != r.problem {
		r.problem, p.Bound = event.Problem, 0
	}
	p.Bound = max(p.Bound, event.Bound)
	switch event.Kind {
	case plugins.Started:
		r.began = time.Now()
		r.note(event.Kind, "Searching with "+event.Phase)
	case plugins.Phase:
		if event.Worker == 0 {
			r.note(event.Kind, "Stage: "+event.Phase)
		}
	case plugins.Bound:
		if event.Bound > 0 {
			r.note(event.Kind, fmt.Sprintf("No timetable costs less than %d", event.Bound))
		}
	case plugins.Solution:
		r.note(event.Kind, fmt.Sprintf("Found a timetable that costs %d", event.Cost))
		r.plot(event)
	case plugins.Progress:
		r.plot(event)
	case plugins.Finished:
		r.note(event.Kind, "Ended: "+event.Status)
		r.plot(event)
		r.before, r.began = p.Seconds, time.Time{}
	}
	return nil
}

// note lets a line replace one of its own kind from the same second, as improvements can come by the thousand.
func (r *recorder) note(kind plugins.EventKind, text string) {
	p := &r.progress
	if last := len(p.Log) - 1; last >= 0 && p.Log[last].kind == kind && int(p.Log[last].Seconds) == int(p.Seconds) {
		p.Log = p.Log[:last]
	}
	p.Log = append(p.Log, Line{p.Seconds, text, kind})
	p.Log = p.Log[max(0, len(p.Log)-mostLines):]
}

// plot adds a point. A full chart drops every other one, and so keeps its shape in bounded memory.
func (r *recorder) plot(event plugins.Event) {
	p := &r.progress
	if n := len(p.Chart); n > 0 && p.Chart[n-1].Hard == event.Hard && p.Chart[n-1].Cost == event.Cost {
		return
	}
	if len(p.Chart) == mostPoints {
		for i := range mostPoints / 2 {
			p.Chart[i] = p.Chart[2*i]
		}
		p.Chart = p.Chart[:mostPoints/2]
	}
	p.Chart = append(p.Chart, Point{p.Seconds, event.Hard, event.Cost})
}

func (r *recorder) read(current *model.Problem) Progress {
	r.mu.Lock()
	defer r.mu.Unlock()
	p := Progress{r.progress.Seconds, append([]Point{}, r.progress.Chart...), append([]Line{}, r.progress.Log...), 0} // never null in JSON
	if current == r.problem {
		p.Bound = r.progress.Bound
	}
	if !r.began.IsZero() {
		p.Seconds = max(p.Seconds, r.before+time.Since(r.began).Seconds())
	}
	return p
}
