package solver

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// search is one call of Solve on behalf of a session. It is also the observer through which the session follows it.
type search struct {
	session *Session
	problem *model.Problem
	// start is the score to beat.
	start model.Score
	// mending says that it only follows up an edit.
	mending bool
	cancel  context.CancelFunc
	// ended is closed once the session has the result, and returned once the observers have heard it too.
	ended, returned chan struct{}
	end             sync.Once
	// These are under the session's lock. A search that is cut off no longer changes the timetable. What it finds
	// after that is late, and is taken up only if no edit has made it stale.
	cutOff, stale bool
	late          *Result
}

// windDown is how long a command waits for a cancelled search to hand over its best. A search that is still
// compiling or auditing a very large problem takes longer, and is left to end unheard.
const windDown = 60 * time.Millisecond

// interrupt cuts off the latest search. The caller holds the command lock only.
func (s *Session) interrupt() {
	s.mu.Lock()
	latest := s.latest
	over := latest == nil || latest.cutOff
	s.mu.Unlock()
	if over {
		return
	}
	latest.cancel()
	select {
	case <-latest.ended:
	case <-time.After(windDown):
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	latest.cutOff = true
}

func (s *Session) takeLate() {
	if r := s.latest; r != nil && r.late != nil && !r.stale {
		s.record(r.late)
		r.late = nil
	}
}

func (s *Session) launch(mending bool) {
	ctx, cancel := context.WithCancel(context.Background())
	before := s.latest
	r := &search{
		session: s, problem: s.problem, start: s.result.Score, mending: mending, cancel: cancel,
		ended: make(chan struct{}), returned: make(chan struct{}),
	}
	o := s.options
	o.From, o.Seed, o.Observers = nil, o.Seed+s.searches, append([]plugins.Observer{r}, o.Observers...)
	if slices.ContainsFunc(s.from, func(at model.Placement) bool { return at.Placed }) {
		o.From = s.from.Clone()
	}
	s.latest, s.err = r, nil
	s.searches++
	s.enter(Running)
	go func() {
		defer close(r.returned)
		defer cancel()
		if before != nil {
			<-before.returned // strategies and observers serve one search at a time
		}
		var result *Result
		var err error
		if mending {
			o, err = o.mended(ctx, r.problem)
		}
		if err == nil && ctx.Err() == nil {
			result, err = Solve(ctx, r.problem, o)
		}
		r.finish(result, err, ctx.Err() != nil)
	}()
}

// mended returns the options for a search that follows up an edit. It starts from the mended timetable and, unless the
// caller has priced moves, ends at the first that is feasible, which is usually that one.
func (o Options) mended(ctx context.Context, p *model.Problem) (_ Options, err error) {
	if o.From == nil {
		return o, nil // there is nothing to disturb
	}
	ctx, cancel := withLimit(ctx, o.Time)
	defer cancel()
	var open []int
	for e, at := range o.From {
		if !at.Placed && o.includes(p, e) {
			open = append(open, e)
		}
	}
	o.From, err = Mend(ctx, p, o.From, open, ArrangeOptions{Keep: o.Keep})
	if o.Keep == 0 {
		o.Method, o.Parameters, o.First, o.Keep = "auto", nil, true, model.MaxNumber
	}
	return o, err
}

// record takes over a timetable that a search has found.
func (s *Session) record(found *Result) {
	s.result.Status, s.result.Timetable, s.result.Score, s.result.Bound = found.Status, found.Timetable, found.Score, found.Bound
	for e, at := range found.Timetable {
		if at.Placed {
			s.from[e] = at
		}
		s.from[e].Students = at.Students
	}
	s.enter(s.state)
}

// Level implements [plugins.Observer].
func (r *search) Level() plugins.Level { return plugins.LevelSolutions }

// Observe implements [plugins.Observer].
func (r *search) Observe(event plugins.Event) error {
	if event.Kind == plugins.Finished {
		defer r.end.Do(func() { close(r.ended) })
	}
	if event.Timetable == nil {
		return nil
	}
	found := &Result{Status: Status(event.Status), Timetable: event.Timetable.Clone(), Score: r.problem.Score(event.Timetable)}
	found.Status, found.Bound = cmp.Or(found.Status, statusOf(found.Score)), event.Bound
	s := r.session
	s.mu.Lock()
	defer s.mu.Unlock()
	if found.Score.Feasible() && s.result.FirstFeasible == 0 {
		s.result.FirstFeasible = s.result.Elapsed + max(1, time.Duration(event.Seconds*float64(time.Second)))
	}
	switch worse := cmp.Or(found.Score.Unplaced-r.start.Unplaced, len(found.Score.Unmet)-len(r.start.Unmet), found.Score.Cost-r.start.Cost) > 0; {
	case found.Score.Hard > 0:
	case worse && !r.cutOff && found.Status == Infeasible:
		s.result.Status = Infeasible
	case worse: // a method that starts afresh has not yet caught up
	case r.cutOff:
		r.late = found
	default:
		s.record(found)
	}
	return nil
}

// finish closes the accounts of a search. One that was interrupted leaves the state to the command that did so.
func (r *search) finish(result *Result, err error, interrupted bool) {
	defer r.end.Do(func() { close(r.ended) })
	s := r.session
	s.mu.Lock()
	defer s.mu.Unlock()
	if result != nil {
		sum := &s.result
		sum.Elapsed, sum.Nodes = sum.Elapsed+result.Elapsed, sum.Nodes+result.Nodes
		sum.Fails, sum.Moves = sum.Fails+result.Fails, sum.Moves+result.Moves
	}
	if s.latest != r {
		return
	}
	s.err = err
	if !interrupted && !r.cutOff {
		s.enter(Idle)
	}
}

// statusOf is what a score alone says of a timetable.
func statusOf(score model.Score) Status {
	switch {
	case !score.Feasible():
		return Incomplete
	case score.Cost == 0:
		return Optimal
	}
	return Feasible
}
