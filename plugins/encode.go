package plugins

import (
	"encoding/json"
	"math/bits"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins/internal/wire"
)

func convert[To, From int | int32](list []From) []To {
	var converted []To
	for _, n := range list {
		converted = append(converted, To(n))
	}
	return converted
}

// definition is a [model.Definition] that JSON can hold.
type definition struct {
	model.Definition
	Actors []actors.Actor
}

func encodeProblem(p *model.Problem) (*wire.Problem, error) {
	w, d := &wire.Problem{Name: p.Name}, definition{Definition: p.Definition}
	for _, day := range p.Calendar.Days {
		w.Days = append(w.Days, day.Name)
	}
	for i, period := range p.Calendar.Periods {
		w.Periods = append(w.Periods, &wire.Period{Label: p.Calendar.PeriodLabel(i), Start: int32(period.From), End: int32(period.To)})
	}
	for i := range p.Actors.Len() {
		d.Actors = append(d.Actors, p.Actors.Actor(i))
		w.Actors = append(w.Actors, &wire.Actor{Id: d.Actors[i].ID, Atoms: convert[int32](p.Actors.Atoms(i))})
	}
	for _, r := range p.Resources {
		w.Resources = append(w.Resources, &wire.Resource{
			Id: r.ID, Capacity: int64(r.Capacity), Seats: int64(r.Seats), Site: r.Site, Features: r.Features,
		})
	}
	for i, e := range p.Events {
		w.Events = append(w.Events, &wire.Event{
			Id: e.ID, Name: e.Name, Actors: convert[int32](e.Actors), Length: int32(e.Length), Size: int64(p.Size(i)), Tags: e.Tags,
		})
	}
	var err error
	w.Definition, err = json.Marshal(d)
	return w, err
}

func decodeProblem(data []byte) (*model.Problem, error) {
	var d definition
	err := json.Unmarshal(data, &d)
	if err == nil {
		d.Definition.Actors, err = actors.New(d.Actors)
	}
	if err != nil {
		return nil, err
	}
	return model.New(d.Definition)
}

func encodePlacement(e int, at model.Placement) *wire.Placement {
	return &wire.Placement{
		Event: int32(e), Day: int32(at.Day), Period: int32(at.Period), Week: wire.Week(at.Week),
		Resources: convert[int32](at.Resources), Pinned: at.Pinned,
	}
}

func decodePlacement(w *wire.Placement) model.Placement {
	return model.Placement{
		Placed: true, Day: int(w.Day), Period: int(w.Period), Week: model.Week(w.Week),
		Resources: convert[int](w.Resources), Pinned: w.Pinned,
	}
}

// sender writes what a mirror needs to catch up with a view.
type sender struct {
	path    []int // as the mirror has it
	changes wire.Changes
}

// encode returns a message that is good until the next call.
func (s *sender) encode(view *View) *wire.Changes {
	c := &s.changes
	c.Events, c.Open, c.Failures, c.Weeks = c.Events[:0], c.Open[:0], c.Failures[:0], c.Weeks[:0]
	c.Domains, c.Placements, c.Activities = c.Domains[:0], c.Placements[:0], c.Activities[:0]
	for _, e := range view.Changed {
		state, weeks := &view.Events[e], uint32(0)
		for week, days := range state.Domain {
			if len(days) > 0 {
				weeks, c.Domains = weeks|1<<week, append(c.Domains, days...)
			}
		}
		c.Events, c.Open = append(c.Events, int32(e)), append(c.Open, state.Open)
		c.Failures, c.Weeks = append(c.Failures, int64(state.Failures)), append(c.Weeks, weeks)
		c.Activities = append(c.Activities, state.Activity)
		if state.Placement.Placed {
			c.Placements = append(c.Placements, encodePlacement(e, state.Placement))
		}
	}
	kept := 0
	for kept < min(len(s.path), len(view.Path)) && s.path[kept] == view.Path[kept] {
		kept++
	}
	s.path = append(s.path[:kept], view.Path[kept:]...)
	c.PathKept, c.PathAdded = int32(kept), convert[int32](view.Path[kept:])
	c.Cost, c.Restarts = int64(view.Cost), int32(view.Restarts)
	return c
}

// apply brings a mirror up to date.
func (v *View) apply(c *wire.Changes, days int) {
	v.Changed = v.Changed[:0]
	domains := c.Domains
	for i, e := range c.Events {
		state := &v.Events[e]
		v.Changed = append(v.Changed, int(e))
		state.Open, state.Failures, state.Size, state.Placement = c.Open[i], int(c.Failures[i]), 0, model.Placement{}
		if i < len(c.Activities) { // the first release sends none
			state.Activity = c.Activities[i]
		}
		for week := range state.Domain {
			if c.Weeks[i]>>week&1 == 0 {
				state.Domain[week] = nil
				continue
			}
			state.Domain[week], domains = append(state.Domain[week][:0], domains[:days]...), domains[days:]
			for _, mask := range state.Domain[week] {
				state.Size += bits.OnesCount64(mask)
			}
		}
	}
	for _, at := range c.Placements {
		v.Events[at.Event].Placement = decodePlacement(at)
	}
	v.Path = append(v.Path[:c.PathKept], convert[int](c.PathAdded)...)
	v.Cost, v.Restarts = int(c.Cost), int(c.Restarts)
}

func encodePlan(plan Plan) *wire.Plan {
	w := &wire.Plan{Nodes: int64(plan.Nodes)}
	for _, step := range plan.Steps {
		encoded := &wire.Step{Event: clamp(step.Event)}
		for _, t := range step.Starts {
			encoded.Days, encoded.Periods = append(encoded.Days, clamp(t.Day)), append(encoded.Periods, clamp(t.Period))
			encoded.Weeks = append(encoded.Weeks, wire.Week(t.Week))
		}
		w.Steps = append(w.Steps, encoded)
	}
	return w
}

// decodePlan reports false for a message that is no plan.
func decodePlan(w *wire.Plan) (Plan, bool) {
	plan := Plan{Nodes: int(w.GetNodes())}
	for _, encoded := range w.GetSteps() {
		if len(encoded.Periods) != len(encoded.Days) || len(encoded.Weeks) != len(encoded.Days) {
			return Plan{}, false
		}
		step := Step{Event: int(encoded.Event)}
		for i, day := range encoded.Days {
			step.Starts = append(step.Starts, Start{int(day), int(encoded.Periods[i]), model.Week(encoded.Weeks[i])})
		}
		plan.Steps = append(plan.Steps, step)
	}
	return plan, w != nil
}

func encodeEvent(e Event) *wire.SolverEvent {
	w := &wire.SolverEvent{
		Kind: string(e.Kind), Seconds: e.Seconds, Worker: int32(e.Worker), Phase: e.Phase, Status: e.Status,
		Hard: int64(e.Hard), Cost: int64(e.Cost), Bound: int64(e.Bound), Nodes: e.Nodes, Fails: e.Fails, Moves: e.Moves,
		Dropped: e.Dropped,
	}
	if n := e.Node; n != nil {
		w.Node = &wire.Node{
			Event: n.Event, Depth: int32(n.Depth), Day: n.Day, Start: n.Start, Week: n.Week, Resources: n.Resources,
			Conflict: n.Conflict, FromDepth: int32(n.From),
		}
	}
	if e.Timetable != nil {
		w.Timetable = &wire.Timetable{}
	}
	for event, at := range e.Timetable {
		if at.Placed {
			w.Timetable.Placements = append(w.Timetable.Placements, encodePlacement(event, at))
		}
	}
	return w
}

func decodeEvent(w *wire.SolverEvent, p *model.Problem) Event {
	e := Event{
		Kind: EventKind(w.Kind), Seconds: w.Seconds, Worker: int(w.Worker), Phase: w.Phase, Status: w.Status,
		Hard: int(w.Hard), Cost: int(w.Cost), Bound: int(w.Bound), Nodes: w.Nodes, Fails: w.Fails, Moves: w.Moves,
		Dropped: w.Dropped,
	}
	if e.Kind == Started {
		e.Problem = p
	}
	if n := w.Node; n != nil {
		e.Node = &Node{
			Event: n.Event, Depth: int(n.Depth), Day: n.Day, Start: n.Start, Week: n.Week, Resources: n.Resources,
			Conflict: n.Conflict, From: int(n.FromDepth),
		}
	}
	if w.Timetable != nil {
		e.Timetable = make(model.Timetable, len(p.Events))
		for _, at := range w.Timetable.Placements {
			e.Timetable[at.Event] = decodePlacement(at)
		}
	}
	return e
}
