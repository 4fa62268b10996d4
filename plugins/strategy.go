package plugins

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math/rand/v2"

	"github.com/orar-solver/orar/model"
)

// VariableStrategy says which event backtracking places next.
type VariableStrategy interface {
	// ChooseEvent returns an open event. There is at least one.
	ChooseEvent(view *View) (int, error)
}

// ValueStrategy says in which order an event tries its starts.
type ValueStrategy interface {
	// OrderValues returns the values in the order to try them. It is given at least one, by week and then by time,
	// and may sort them in place. It may leave some out, but the search then claims no proof.
	OrderValues(view *View, event int, values []Value) ([]Value, error)
}

// BackjumpStrategy says how far the search goes back when an event has no value left.
type BackjumpStrategy interface {
	// Backjump returns a position in view.Path. The event there takes its next value, and all later ones are
	// unplaced. A position below failure.Safe may skip timetables, so the search then claims no proof.
	Backjump(view *View, failure Failure) (int, error)
}

// Value is a start that an event could take now.
type Value struct {
	Start
	// Cost is what the timetable's cost would rise by, with the resources that the solver would try first.
	Cost int
}

// Failure is a dead end: an event has tried all its values.
type Failure struct {
	Event int
	// Conflict lists the placed events that are to blame, in the order of the path. It is never empty.
	Conflict []int
	// Safe is the position in the path of the last of them.
	Safe int
}

// Plugin is a named strategy or observer. It sets one or more of its four functions, each of which makes an instance.
// Each worker of a search gets instances of its own, so they need no locks. An instance that is an [io.Closer] is
// closed after its last call.
type Plugin struct {
	// Name is up to 64 letters, digits, hyphens and underscores.
	Name string
	// Description is one line for `orar strategies`.
	Description string

	Variable func(Setup) (VariableStrategy, error)
	Value    func(Setup) (ValueStrategy, error)
	Backjump func(Setup) (BackjumpStrategy, error)
	Observer func(Setup) (Observer, error)

	// Parameters are passed on in each [Setup]. The program that runs the search sets them, from the user's settings.
	Parameters map[string]any
}

// Kind is one of the four things that a plug-in can be.
type Kind string

// The kinds of plug-in.
const (
	KindVariable Kind = "variable"
	KindValue    Kind = "value"
	KindBackjump Kind = "backjump"
	KindObserver Kind = "observer"
)

// Kinds lists what the plug-in can be used as.
func (p *Plugin) Kinds() []Kind {
	var kinds []Kind
	for i, has := range []bool{p.Variable != nil, p.Value != nil, p.Backjump != nil, p.Observer != nil} {
		if has {
			kinds = append(kinds, []Kind{KindVariable, KindValue, KindBackjump, KindObserver}[i])
		}
	}
	return kinds
}

// Strategies are the three choices that backtracking leaves open. One that is nil is taken from another of the three
// that is of that kind too, and otherwise is the stock default.
type Strategies struct {
	Variable, Value, Backjump *Plugin
}

// Setup is what an instance of a plug-in starts with.
type Setup struct {
	// Context ends when the instance is no longer needed, at the latest.
	Context context.Context
	Problem *model.Problem
	// Seed follows from the run's seed, and differs from one instance to the next.
	Seed   int64
	Worker int
	// Parameters are the user's settings for this plug-in, with the letter case of their keys kept. Read them with
	// [Setup.Decode], which gives the same types in process and out of it.
	Parameters map[string]any
}

// Rand returns a new generator that starts from the seed.
func (s Setup) Rand() *rand.Rand { return rand.New(rand.NewPCG(uint64(s.Seed), 0)) }

// Decode copies the parameters into the fields of a struct, as encoding/json would. A parameter without a field is
// an error, and a field without a parameter keeps its value.
func (s Setup) Decode(into any) error {
	data, err := json.Marshal(s.Parameters)
	if err == nil {
		decoder := json.NewDecoder(bytes.NewReader(data))
		decoder.DisallowUnknownFields()
		err = decoder.Decode(into)
	}
	if err != nil {
		return fmt.Errorf("its parameters are wrong: %w", err)
	}
	return nil
}
