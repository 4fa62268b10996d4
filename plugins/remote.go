package plugins

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync/atomic"
	"time"
	"unicode"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins/internal/child"
	"github.com/orar-solver/orar/plugins/internal/wire"
)

// lastWait is how long an answer is still waited for once the search is over.
const lastWait = 2 * time.Second

// proxy returns the plug-in that stands for one of the program's.
func (p *Program) proxy(w *wire.Plugin) *Plugin {
	oneLine := strings.Join(strings.FieldsFunc(w.Description, func(r rune) bool { return !unicode.IsGraphic(r) }), " ")
	plugin := &Plugin{Name: w.Name, Description: oneLine}
	if slices.Contains(w.Kinds, string(KindVariable)) {
		plugin.Variable = func(s Setup) (VariableStrategy, error) { return p.dialStrategy(w.Name, KindVariable, s) }
	}
	if slices.Contains(w.Kinds, string(KindValue)) {
		plugin.Value = func(s Setup) (ValueStrategy, error) { return p.dialStrategy(w.Name, KindValue, s) }
	}
	if slices.Contains(w.Kinds, string(KindBackjump)) {
		plugin.Backjump = func(s Setup) (BackjumpStrategy, error) { return p.dialStrategy(w.Name, KindBackjump, s) }
	}
	if slices.Contains(w.Kinds, string(KindNeighbourhood)) {
		plugin.Neighbourhood = func(s Setup) (NeighbourhoodStrategy, error) { return p.dial(w.Name, KindNeighbourhood, s) }
	}
	if slices.Contains(w.Kinds, string(KindObserver)) {
		plugin.Observer = func(s Setup) (Observer, error) {
			s.Context = nil // an observer has more to hear after the search is over
			r, err := p.dial(w.Name, KindObserver, s)
			return &remoteObserver{remote: r, name: w.Name, setup: s}, err
		}
	}
	return plugin
}

// remote is an instance of a plug-in in another program, at the far end of one stream.
type remote struct {
	program *Program
	stream  wire.Plugins_RunClient
	sender  sender
	level   Level
	plans   bool
	// watch gives up on the program. It runs only while an answer is awaited.
	watch *child.Watchdog
	// waiting numbers the question that awaits its answer, or is 0.
	waiting atomic.Int64
	asked   int64
	release func()
	broken  bool
}

func (p *Program) encode(problem *model.Problem) (w *wire.Problem, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.problem != problem {
		w, err = encodeProblem(problem)
		if err != nil {
			return nil, err
		}
		p.problem, p.encoded = problem, w
	}
	return p.encoded, nil
}

func (p *Program) dial(name string, kind Kind, s Setup) (*remote, error) {
	problem, err := p.encode(s.Problem)
	if err != nil {
		return nil, err
	}
	parameters := []byte("{}")
	if s.Parameters != nil {
		parameters, err = json.Marshal(s.Parameters)
		if err != nil {
			return nil, fmt.Errorf("its parameters are wrong: %w", err)
		}
	}
	r := &remote{program: p, watch: child.NewWatchdog(p.timeout, func() { p.froze(p.timeout.String()) })}
	ctx, cancel := context.WithCancel(p.alive)
	r.release = cancel
	if s.Context != nil {
		stop := context.AfterFunc(s.Context, r.hurry)
		r.release = func() { stop(); cancel() }
	}
	r.stream, err = p.client.Run(ctx)
	if err != nil {
		return nil, r.failed(p.explain(err))
	}
	answer, err := r.ask(&wire.Question{Ask: &wire.Question_Setup{Setup: &wire.Setup{
		Name: name, Kind: string(kind), Problem: problem, Seed: s.Seed, Worker: int32(s.Worker), Parameters: string(parameters),
	}}})
	if err != nil {
		return nil, err
	}
	r.level = Level(answer.GetReady().GetLevel())
	if answer.GetReady() == nil || r.level < LevelSolutions || r.level > LevelTrace {
		return nil, r.nonsense(answer)
	}
	r.plans = answer.GetReady().Plans
	return r, nil
}

// hurry cuts short the wait for an answer that is due when the search ends.
func (r *remote) hurry() {
	if due := r.waiting.Load(); due != 0 {
		child.NewWatchdog(lastWait, func() {
			if r.waiting.Load() == due {
				r.program.froze(lastWait.String() + " of the end of the search")
			}
		})
	}
}

// await runs an exchange with the program under the time limits.
func (r *remote) await(exchange func() error) error {
	r.asked++
	r.waiting.Store(r.asked)
	r.watch.Reset(r.program.timeout)
	err := exchange()
	r.watch.Stop()
	r.waiting.Store(0)
	if err != nil {
		return r.failed(r.program.explain(err))
	}
	return nil
}

func (r *remote) ask(q *wire.Question) (answer *wire.Answer, err error) {
	err = r.await(func() error {
		if err := r.stream.Send(q); err != nil && !errors.Is(err, io.EOF) { // then Recv has the reason
			return err
		}
		answer, err = r.stream.Recv()
		return err
	})
	return answer, err
}

func (r *remote) failed(err error) error {
	r.broken = true
	r.watch.Stop()
	r.release()
	return err
}

func (r *remote) nonsense(answer *wire.Answer) error {
	return r.failed(r.program.errorf("gave an answer that does not fit the question: {%.80s}", answer.String()))
}

// explain turns the error of a call into what became of the program.
func (p *Program) explain(err error) error {
	if p.alive.Err() != nil {
		return context.Cause(p.alive)
	}
	s := status.Convert(err)
	switch {
	case errors.Is(err, io.EOF):
		return p.errorf("ended the conversation without an answer")
	case s.Code() == codes.Unimplemented:
		return p.errorf("is not a plug-in for Orar: %s", s.Message())
	case s.Code() != codes.Aborted && p.process != nil:
		if ending := p.process.Ending(exitWait); ending != "" {
			p.fail(p.errorf("crashed (%s)", ending))
			return context.Cause(p.alive)
		}
	}
	return p.errorf("failed: %s", s.Message())
}

// Close ends the instance, and returns the error of its own Close.
func (r *remote) Close() error {
	if r.broken || r.program.alive.Err() != nil { // whoever met that error has reported it
		return r.failed(nil)
	}
	return r.failed(r.await(func() error {
		err := r.stream.CloseSend()
		if err == nil {
			_, err = r.stream.Recv()
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		return err
	}))
}

func (r *remote) ChooseEvent(view *View) (int, error) {
	answer, err := r.ask(&wire.Question{Changes: r.sender.encode(view), Ask: &wire.Question_ChooseEvent{ChooseEvent: &wire.ChooseEvent{}}})
	if err != nil {
		return 0, err
	}
	if reply, ok := answer.Reply.(*wire.Answer_Event); ok {
		return int(reply.Event), nil
	}
	return 0, r.nonsense(answer)
}

func (r *remote) OrderValues(view *View, event int, values []Value) ([]Value, error) {
	w, space := &wire.OrderValues{Event: int32(event), Values: make([]*wire.Value, len(values))}, make([]wire.Value, len(values))
	for i, v := range values {
		w.Values[i] = &space[i]
		space[i].Day, space[i].Period, space[i].Week, space[i].Cost = int32(v.Day), int32(v.Period), wire.Week(v.Week), int64(v.Cost)
		space[i].Saved = v.Saved
	}
	answer, err := r.ask(&wire.Question{Changes: r.sender.encode(view), Ask: &wire.Question_OrderValues{OrderValues: w}})
	if err != nil {
		return nil, err
	}
	order := answer.GetOrder()
	if order == nil || slices.ContainsFunc(order.Positions, func(i int32) bool { return i < 0 || int(i) >= len(values) }) {
		return nil, r.nonsense(answer)
	}
	ordered := make([]Value, len(order.Positions))
	for i, position := range order.Positions {
		ordered[i] = values[position]
	}
	return ordered, nil
}

func (r *remote) Backjump(view *View, f Failure) (int, error) {
	w := &wire.Backjump{Event: int32(f.Event), Conflict: convert[int32](f.Conflict), Safe: int32(f.Safe)}
	answer, err := r.ask(&wire.Question{Changes: r.sender.encode(view), Ask: &wire.Question_Backjump{Backjump: w}})
	if err != nil {
		return 0, err
	}
	if reply, ok := answer.Reply.(*wire.Answer_Position); ok {
		return int(reply.Position), nil
	}
	return 0, r.nonsense(answer)
}

func (r *remote) ChooseEvents(view *View, round Round) ([]int, error) {
	w := &wire.ChooseEvents{
		Size: int32(round.Size), Focus: convert[int32](round.Focus), Gain: int64(round.Gain), Finished: round.Finished, Work: round.Work,
	}
	answer, err := r.ask(&wire.Question{Changes: r.sender.encode(view), Ask: &wire.Question_ChooseEvents{ChooseEvents: w}})
	if err != nil {
		return nil, err
	}
	if answer.GetEvents() == nil {
		return nil, r.nonsense(answer)
	}
	return convert[int](answer.GetEvents().Events), nil
}

// remotePlanner is a remote strategy that has said that it plans.
type remotePlanner struct{ *remote }

func (r remotePlanner) Plan(view *View) (Plan, error) {
	answer, err := r.ask(&wire.Question{Changes: r.sender.encode(view), Ask: &wire.Question_Plan{Plan: &wire.AskPlan{}}})
	if err != nil {
		return Plan{}, err
	}
	plan, ok := decodePlan(answer.GetPlan())
	if !ok {
		return Plan{}, r.nonsense(answer)
	}
	return plan, nil
}

// remoteStrategy can answer the questions of any strategy that may plan.
type remoteStrategy interface {
	VariableStrategy
	ValueStrategy
	BackjumpStrategy
}

// dialStrategy returns an instance that is a [Planner] only if the one at the far end is.
func (p *Program) dialStrategy(name string, kind Kind, s Setup) (remoteStrategy, error) {
	r, err := p.dial(name, kind, s)
	if err == nil && r.plans {
		return remotePlanner{r}, nil
	}
	return r, err
}

// remoteObserver may outlast a search. It starts a new instance when the next is of another problem.
type remoteObserver struct {
	*remote
	name  string
	setup Setup
}

func (o *remoteObserver) Level() Level { return o.level }

func (o *remoteObserver) Observe(event Event) error {
	if err := o.observe(event); err != nil {
		return fmt.Errorf("the observer %s: %w", o.name, err)
	}
	return nil
}

func (o *remoteObserver) observe(event Event) error {
	if event.Problem != nil && event.Problem != o.setup.Problem {
		o.setup.Problem = event.Problem
		if err := o.Close(); err != nil {
			return err
		}
		next, err := o.program.dial(o.name, KindObserver, o.setup)
		if err != nil {
			return err
		}
		o.remote = next
	}
	answer, err := o.ask(&wire.Question{Ask: &wire.Question_Observe{Observe: encodeEvent(event)}})
	if err == nil && answer.GetHeard() == nil {
		return o.nonsense(answer)
	}
	return err
}
