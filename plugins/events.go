package plugins

import "github.com/orar-solver/orar/model"

// EventKind says what happened in a search.
type EventKind string

// The kinds of solver event. A later release may add others, which an observer should pass over.
const (
	Started    EventKind = "started"    // the first event, with the problem
	Phase      EventKind = "phase"      // a worker has begun another stage
	Assigned   EventKind = "assigned"   // backtracking has placed an event
	Failed     EventKind = "failed"     // a value has led to a dead end
	Backjumped EventKind = "backjumped" // backtracking has gone back
	Solution   EventKind = "solution"   // there is a better feasible timetable
	Bound      EventKind = "bound"      // the lower bound has risen
	Progress   EventKind = "progress"   // the counters, a few times a second
	Finished   EventKind = "finished"   // the last event, with the result
)

// Level is how much an observer wants to hear. Each level includes those before it.
type Level int

// The levels of detail. Their numbers are part of the protocol.
const (
	// LevelSolutions is started, solution and finished.
	LevelSolutions Level = 0
	// LevelProgress adds phase, bound and progress.
	LevelProgress Level = 1
	// LevelTrace adds assigned, failed and backjumped: one or more for every node of a backtracking search.
	LevelTrace Level = 2
)

// Level is the least detail at which an observer hears events of this kind.
func (k EventKind) Level() Level {
	switch k {
	case Assigned, Failed, Backjumped:
		return LevelTrace
	case Phase, Bound, Progress:
		return LevelProgress
	}
	return LevelSolutions
}

// Event is something that happened in a search.
type Event struct {
	Kind EventKind `json:"kind"`
	// Seconds is the time since the search began.
	Seconds float64 `json:"seconds"`
	// Worker counts from 0.
	Worker int `json:"worker"`
	// Phase names the stage of the method, such as "backtrack", "repair" or "anneal". The names are for people, and
	// may change with the methods.
	Phase string `json:"phase,omitempty"`
	// Status is the result's status, in a finished event.
	Status string `json:"status,omitempty"`
	// Hard and Cost are those of the best timetable so far. Hard counts what is still broken or unplaced.
	Hard int `json:"hard"`
	Cost int `json:"cost"`
	// Bound is a cost that no timetable can go below.
	Bound int `json:"bound"`
	// Nodes, Fails and Moves are summed over the workers.
	Nodes int64 `json:"nodes"`
	Fails int64 `json:"fails"`
	Moves int64 `json:"moves"`
	// Node is set in an assigned, failed or backjumped event.
	Node *Node `json:"node,omitempty"`
	// Dropped counts the events that this observer has missed so far by being slower than the search.
	Dropped int64 `json:"dropped,omitempty"`
	// Problem is the one being solved, in a started event.
	Problem *model.Problem `json:"-"`
	// Timetable is the new best in a solution event, and the result in a finished one. It must not be changed.
	Timetable model.Timetable `json:"-"`
}

// Node is a step of backtracking. Events and resources are given by their ids. It must not be changed.
type Node struct {
	// Event is the one that was assigned, whose value failed, or that the search has gone back to.
	Event string `json:"event"`
	// Depth is its position in the path.
	Depth int `json:"depth"`
	// Day, Start, Week and Resources are its value, written as in a timetable file.
	Day       string   `json:"day"`
	Start     string   `json:"start"`
	Week      string   `json:"week"`
	Resources []string `json:"resources,omitempty"`
	// Conflict lists the placed events that are to blame, in a failed or backjumped event.
	Conflict []string `json:"conflict,omitempty"`
	// From is the depth of the dead end, in a backjumped event.
	From int `json:"from,omitempty"`
}

// Observer hears the events of a search, one at a time and in order, on a goroutine of its own. If it is slower than
// the search it misses some, but never a started, solution or finished event. An error ends the search.
type Observer interface {
	// Level is asked before a search begins.
	Level() Level
	// Observe is given each event up to that level.
	Observe(Event) error
}
