package solver

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver/internal/formula"
)

// Options steer a search. The zero value runs the method "auto" on all cores until the context ends or the
// timetable is proved optimal.
type Options struct {
	// Method is one of [Methods]; empty means "auto".
	Method string
	// Time limits the search; 0 means no limit.
	Time time.Duration
	// Steps limits each worker to so many moves and nodes; 0 means no limit. Unlike Time, it repeats exactly: the
	// same Seed, Workers and Steps give the same result, within one release.
	Steps int64
	Seed  int64
	// Workers is how many searches run side by side; 0 means one for each core, or fewer for a problem so large
	// that they would take more than 4 GiB, or than GOMEMLIMIT if that is set.
	Workers int
	// First stops at the first feasible timetable.
	First bool

	// From is a timetable to start from. Its pinned events stay where they are.
	From model.Timetable
	// Resection keeps every event where From has it, and every student in the sections that they still ask for, and only
	// meets the other requests. It has no effect unless From places every event and keeps the hard rules. It goes without
	// saying if From has a student in a course that they have dropped, or meets some requests but not all that it could.
	Resection bool
	// Keep is the price of each event that is moved from its place in From, and of each request that is met by other
	// sections. It steers the search, and is not part
	// of the result's cost.
	Keep int
	// Only limits the search to the events with one of these tags and those placed in From.
	Only []string

	// Strategies steer backtracking, under the methods "backtrack" and "auto".
	Strategies plugins.Strategies
	// Propagation is how much is inferred after each assignment: "forward", "arc" or "counting". Empty means the
	// method's default.
	Propagation string
	// Parameters tune the methods that have any, by name. docs/methods.md lists them.
	Parameters map[string]float64

	// Observers hear the solver's events. A slow one never holds up the search.
	Observers []plugins.Observer
}

const maxWorkers = 1024

func (o *Options) check(p *model.Problem) error {
	m, known := methods[o.Method]
	switch {
	case !known:
		return fmt.Errorf("there is no method %q; use one of %s", o.Method, strings.Join(Methods(), ", "))
	case p.InMinutes() && o.Method != "auto" && o.Method != "backtrack":
		return fmt.Errorf("the method %s works on a grid of periods, but this problem has patterns, courses or times in minutes; "+
			"use auto or backtrack", o.Method)
	case o.Time < 0 || o.Steps < 0 || o.Workers < 0 || o.Workers > maxWorkers:
		return fmt.Errorf("time and steps cannot be negative, and workers must be from 1 to %d", maxWorkers)
	case o.Keep < 0 || o.Keep > model.MaxNumber:
		return fmt.Errorf("the price of a move must be from 0 to %d", model.MaxNumber)
	}
	if _, err := formula.ParseLevel(o.Propagation); err != nil {
		return err
	}
	if err := checkTimetable(p, o.From); err != nil {
		return err
	}
	for _, tag := range o.Only {
		if !slices.ContainsFunc(p.Events, func(e model.Event) bool { return e.HasTag(tag) }) {
			return fmt.Errorf("no event has the tag %q, so there is nothing to place first", tag)
		}
	}
	return m.check(o)
}

// checkTimetable refuses one that is not for this problem; nil will do.
func checkTimetable(p *model.Problem, t model.Timetable) error {
	if t != nil && len(t) != len(p.Events) {
		return fmt.Errorf("the timetable has %d events and the problem %d; carry it over with Problem.Adopt", len(t), len(p.Events))
	}
	for e, at := range t {
		if err := checkPlacement(p, e, at); err != nil {
			return err
		}
	}
	return nil
}

func checkPlacement(p *model.Problem, e int, at model.Placement) error {
	if slices.ContainsFunc(at.Students, func(s int) bool { return s < 0 || s >= len(p.Students) }) {
		return fmt.Errorf("%s cannot be given a student who does not exist", p.Events[e].ID)
	}
	if at.Placed && (at.Day < 0 || at.Day >= len(p.Calendar.Days) || at.Period < 0 || at.Period >= len(p.Calendar.Periods) ||
		bits.Len64(at.Time.Days) > len(p.Calendar.Days) || at.Week < model.AllWeeks || at.Week > model.EvenWeeks ||
		slices.ContainsFunc(at.Resources, func(r int) bool { return r < model.None || r >= len(p.Resources) })) {
		return fmt.Errorf("%s cannot be given a time, week or resource that does not exist", p.Events[e].ID)
	}
	return nil
}

// includes reports whether a search with these options is to place event e: whether Only, if given, lets it in.
func (o *Options) includes(p *model.Problem, e int) bool {
	return len(o.Only) == 0 || e < len(o.From) && o.From[e].Placed || slices.ContainsFunc(o.Only, p.Events[e].HasTag)
}

func (o *Options) skipped(p *model.Problem) (events []int) {
	for e := range p.Events {
		if !o.includes(p, e) {
			events = append(events, e)
		}
	}
	return events
}
