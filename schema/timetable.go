package schema

import (
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// ReadTimetable reads a timetable.xml for problem p. An event that it leaves out is not placed; an event, time or
// resource that p does not have is an error. Broken rules are not: [model.Problem.Score] finds those. The error is
// a [model.Errors].
func ReadTimetable(p *model.Problem, name string, data []byte) (model.Timetable, error) {
	read, err := readTimetable(p, name, data, false)
	return read.Timetable, err
}

// ReadEarlierTimetable reads a timetable.xml that was made before the problem changed. It drops the events, times and
// resources that no longer exist, and returns a note, with file and line, on each.
func ReadEarlierTimetable(p *model.Problem, name string, data []byte) (t model.Timetable, notes []string, err error) {
	earlier, err := ReadEarlier(p, name, data)
	return earlier.Timetable, earlier.Notes, err
}

// Earlier is what a problem has left of a timetable that was made before it changed.
type Earlier struct {
	Timetable model.Timetable
	// Notes say, with file and line, what was dropped.
	Notes []string
	// StudentsLeft says that some of its students no longer exist, which the timetable itself cannot show.
	StudentsLeft bool
}

// ReadEarlier is [ReadEarlierTimetable] for a caller that re-sections when students have left.
func ReadEarlier(p *model.Problem, name string, data []byte) (Earlier, error) {
	return readTimetable(p, name, data, true)
}

type timetableReader struct {
	p          *model.Problem
	grid       *when.Grid
	events     eventSets
	resources  text.Index
	studentIDs text.Index
	listed     text.Index // the events that the file names, and their successors
	// departed are the unknown students that have been reported.
	departed map[string]bool
	earlier  bool
	notes    []string
}

func readTimetable(p *model.Problem, name string, data []byte, earlier bool) (Earlier, error) {
	var faults model.Errors
	root, ok := open(name, data, timetableShape, &faults)
	if !ok {
		return Earlier{}, faults
	}
	r := timetableReader{p: p, grid: when.New(&p.Calendar), events: indexEvents(p), earlier: earlier, departed: map[string]bool{}}
	for _, student := range p.Students {
		r.studentIDs.Add(student.ID)
	}
	for _, resource := range p.Resources {
		r.resources.Add(resource.ID)
	}
	t := make(model.Timetable, len(p.Events))
	lines := make([]int, len(p.Events))
	elements := root.find("event")
	for _, el := range elements {
		r.listed.Add(el.text("id"))
	}
	for _, el := range elements {
		switch e, known := r.event(el); {
		case !known:
		case lines[e] > 0:
			el.failf("event %q is already on line %d; keep one of the two", p.Events[e].ID, lines[e])
		default:
			t[e], lines[e] = r.placement(el, e), el.LineNumber
			t[e].Students = r.students(el)
		}
	}
	if len(faults) > 0 {
		return Earlier{}, report(faults)
	}
	return Earlier{t, r.notes, len(r.departed) > 0}, nil
}

// gone reports something that the problem does not have: as a note in an earlier timetable, or else as the fault.
func (r *timetableReader) gone(el element, fault error, note string, args ...any) {
	if r.earlier {
		r.notes = append(r.notes, el.source().String()+": "+fmt.Sprintf(note, args...))
	} else {
		el.check(fault)
	}
}

func (r *timetableReader) event(el element) (int, bool) {
	id := el.required("id")
	if e, found := r.successor(id); found {
		r.gone(el, nil, "%q is now %q, which takes its place", id, r.p.Events[e].ID)
		r.listed.Add(r.p.Events[e].ID)
		return e, true
	}
	i, known := r.events.Find(id)
	switch {
	case id == "":
	case !known:
		r.gone(el, fmt.Errorf("there is no event %q; %s", id, r.events.Hint(id)), "event %q no longer exists and is left out", id)
	case len(r.events.events[i]) > 1:
		r.gone(el, fmt.Errorf("%q stands for several events; place each by its own id, such as %q", id, memberID(id, 0)),
			"%q now stands for several events and is left out", id)
	default:
		return r.events.events[i][0], true
	}
	return 0, false
}

// successor finds the first meeting of an earlier timetable's event that has gained or lost its count: "Art" has become
// "Art.1", or the other way round.
func (r *timetableReader) successor(id string) (int, bool) {
	if _, exists := r.p.FindEvent(id); exists || !r.earlier || id == "" {
		return 0, false
	}
	now, counted := strings.CutSuffix(id, memberID("", 0))
	if _, single := r.p.FindEvent(now); !counted || !single {
		now = memberID(id, 0)
	}
	e, found := r.p.FindEvent(now)
	_, listed := r.listed.Find(now)
	return e, found && !listed
}

func (r *timetableReader) placement(el element, e int) model.Placement {
	id := r.p.Events[e].ID
	at := model.Placement{Placed: true, Pinned: el.flag("pinned")}
	if el.text("day") == "" {
		if at.Pinned {
			el.failf("event %q is pinned but has no day; give it a day and a start, or remove pinned", id)
		}
		return model.Placement{}
	}
	if r.p.Patterned(e) {
		return r.patterned(el, e)
	}
	if el.has("minutes") || el.has("weeks") {
		r.gone(el, fmt.Errorf("event %q has no pattern, so it takes no minutes or weeks here; remove them", id),
			"%q no longer has a pattern, and is not placed", id)
		return model.Placement{}
	}
	var dayErr, startErr error
	at.Day, dayErr = r.grid.Day(el.text("day"))
	if start := el.required("start"); start != "" {
		at.Period, startErr = r.grid.Period(start)
	}
	at.Week, at.Resources = r.week(el, e), r.given(el, e)
	for _, err := range []error{dayErr, startErr} {
		if err != nil && (at.Placed || !r.earlier) {
			r.gone(el, err, "%s %s no longer exists, so %q is not placed", el.text("day"), el.text("start"), id)
			at = model.Placement{}
		}
	}
	return at
}

func (r *timetableReader) week(el element, e int) model.Week {
	week, choices := enum(el, "week", model.AllWeeks, model.OddWeeks, model.EvenWeeks), r.p.WeekChoices(e)
	switch {
	case !el.has("week") && len(choices) > 1:
		r.gone(el, fmt.Errorf(`event %q is fortnightly; add week="odd" or week="even"`, r.p.Events[e].ID),
			"%q is fortnightly and is put in %s weeks", r.p.Events[e].ID, choices[0])
	case !el.has("week"):
	case r.earlier && !slices.Contains(choices, week):
		r.gone(el, nil, "%q can no longer be in %s weeks and is put in %s weeks", r.p.Events[e].ID, week, choices[0])
	default:
		return week
	}
	return choices[0]
}

// given returns the resources of event e in the order of its units.
func (r *timetableReader) given(el element, e int) []int {
	var listed []int
	for _, id := range text.List(el.text("resources")) {
		if resource, known := r.resources.Find(id); known {
			listed = append(listed, resource)
		} else {
			r.gone(el, fmt.Errorf("there is no resource %q; %s", id, r.resources.Hint(id)),
				"resource %q no longer exists and is taken from %q", id, r.p.Events[e].ID)
		}
	}
	given := r.p.Arrange(e, listed)
	if units := len(r.p.Units(e)); r.earlier {
		for _, spare := range given[units:] {
			r.gone(el, nil, "%q no longer asks for %q, which is taken from it", r.p.Events[e].ID, r.p.Resources[spare].ID)
		}
		return given[:units]
	}
	return given
}

// MarshalTimetable writes a timetable for problem p as timetable.xml, one line for each event.
func MarshalTimetable(p *model.Problem, t model.Timetable) []byte {
	root := xmldoc.New("timetable").Set("version", version)
	for e, at := range t {
		el := root.Add("event").Set("id", p.Events[e].ID)
		if at.Placed {
			used := slices.DeleteFunc(slices.Clone(at.Resources), func(r int) bool { return r == model.None })
			if p.Patterned(e) {
				writeTime(el, p, e, at)
			} else {
				el.Set("day", p.Calendar.Days[at.Day].Name).Set("start", p.Calendar.PeriodLabel(at.Period)).Set("week", at.Week.String())
			}
			el.SetList("resources", resourceIDs(p, used)).SetBool("pinned", at.Pinned)
		}
		el.SetList("students", studentIDs(p, at.Students))
	}
	return root.Document()
}

func resourceIDs(p *model.Problem, resources []int) []string {
	ids := make([]string, len(resources))
	for i, r := range resources {
		ids[i] = p.Resources[r].ID
	}
	return ids
}
