package plugins

import "github.com/orar-solver/orar/model"

// EventKind says what happened in a search.
type EventKind string

// The kinds of solver event.
const (
	Started    EventKind = "started"
	Phase      EventKind = "phase"
	Assigned   EventKind = "assigned"
	Failed     EventKind = "failed"
	Backjumped EventKind = "backjumped"
	Solution   EventKind = "solution"
	Bound      EventKind = "bound"
	Progress   EventKind = "progress"
	Finished   EventKind = "finished"
)

// Level is how much an observer wants to hear. Each level includes those before it.
type Level int

// The levels of detail.
const (
	// LevelSolutions is started, solution and finished.
	LevelSolutions Level = iota
	// LevelProgress adds phase, bound and progress.
	LevelProgress
	// LevelTrace adds assigned, failed and backjumped: one or more for every node of a backtracking search.
	LevelTrace
)

// Event is something that happened in a search.
type Event struct {
	Kind    EventKind `json:"kind"`
	Seconds float64   `json:"seconds"`
	Worker  int       `json:"worker"`
	// Phase names the stage of the method, such as "backtrack", "repair" or "anneal".
	Phase string `json:"phase,omitempty"`
	// Status is the result's status, in a finished event.
	Status string `json:"status,omitempty"`
	// Hard and Cost are those of the best timetable so far. Hard counts what is still broken or unplaced.
	Hard int `json:"hard"`
	Cost int `json:"cost"`
	// Bound is a cost that no timetable can go below.
	Bound int   `json:"bound"`
	Nodes int64 `json:"nodes"`
	Fails int64 `json:"fails"`
	Moves int64 `json:"moves"`
	// Timetable is the new best, in a solution event. It must not be changed.
	Timetable model.Timetable `json:"-"`
}

// Observer hears the events of a search, one at a time and in order.
type Observer interface {
	Level() Level
	Observe(Event) error
}
