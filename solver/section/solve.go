package section

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/observe"
)

// Options steer a search. The zero value runs the method "auto" on all cores until the context ends or the result
// is proved optimal.
type Options struct {
	// Method is "auto", for which empty also stands, or "incremental".
	Method string
	// Time limits the search; 0 means no limit.
	Time time.Duration
	// Steps limits each worker to about so many moves and nodes; 0 means no limit. Unlike Time, it repeats exactly:
	// the same Seed, Workers and Steps give the same result, within one release.
	Steps int64
	Seed  int64
	// Workers is how many searches run side by side; 0 means one for each core.
	Workers int
	// Observers hear the solver's events. Their cost is the number of unsatisfied students, and their timetables
	// have one event for each section.
	Observers []plugins.Observer
}

var methods = map[string]func(*worker) error{"auto": anneal, "incremental": incremental}

// Solve gives every section a period, and as many students as it can all of their courses. When the context ends it
// returns the best so far, which always keeps every limit.
//
// The error is a [*ShortageError] if there are too few rooms or teachers for the sections, and a model.Errors if the
// problem is malformed. If an observer fails, the search stops and its best comes back beside the error.
func Solve(ctx context.Context, p *Problem, o Options) (*Result, error) {
	began := time.Now()
	o.Method, o.Workers = cmp.Or(o.Method, "auto"), cmp.Or(o.Workers, runtime.GOMAXPROCS(0))
	method, known := methods[o.Method]
	if !known {
		return nil, fmt.Errorf("there is no sectioning method %q; use auto or incremental", o.Method)
	}
	if o.Time < 0 || o.Steps < 0 || o.Workers < 0 {
		return nil, errors.New("time, steps and workers cannot be negative; give 0 for the default")
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	s := compile(p)
	if s.halved {
		if o.Method != "auto" {
			return nil, fmt.Errorf("the method %s has no half-year courses; use the method auto", o.Method)
		}
		var err error
		s.start, err = s.dealHalves()
		if err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if o.Time > 0 {
		ctx, cancel = context.WithDeadline(ctx, began.Add(o.Time))
		defer cancel()
	}
	r := &race{school: s, ctx: ctx, began: began, reported: began, steps: o.Steps, leader: len(p.Students) + 1}
	if len(o.Observers) > 0 {
		sections, _, err := p.Model(&Result{Sections: r.emptySections()})
		if err != nil {
			return nil, err
		}
		r.hub = observe.Open(sections, o.Observers, cancel)
	}
	r.emit(plugins.LevelSolutions, plugins.Event{Kind: plugins.Started})
	best, err := r.run(o, method)
	if err != nil {
		return nil, errors.Join(err, r.close())
	}
	g := finish(r.school, best)
	result := g.result()
	result.Method, result.Seed, result.Elapsed = o.Method, o.Seed, time.Since(began)
	result.Nodes, result.Fails, result.Moves = r.totals()
	r.lead(0, len(p.Students)-result.Satisfied, g.period)
	status := "feasible"
	if result.Optimal {
		status = "optimal"
	}
	r.emit(plugins.LevelSolutions, plugins.Event{Kind: plugins.Finished, Status: status})
	return result, r.close()
}

// emptySections lists the sections without students, all in the first period.
func (s *school) emptySections() []Section {
	sections := make([]Section, len(s.course))
	for x, c := range s.course {
		sections[x] = Section{Course: c, Number: x - s.first[c] + 1}
	}
	return sections
}
