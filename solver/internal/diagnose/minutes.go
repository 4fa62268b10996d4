package diagnose

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver/internal/patterned"
	"github.com/orar-solver/orar/solver/internal/words"
)

// minutesDiagnosis examines a problem in minutes.
type minutesDiagnosis struct {
	*patterned.Spec
	// taughtIn has, for each week, the days that are no holiday.
	taughtIn []uint64
	findings []Finding
}

// RunInMinutes is [Run] for the second state. It finds courses with too few seats, events with no option, pairs of
// events with no times that go together, and actors or rooms with more to do in a week than they have time for.
func RunInMinutes(spec *patterned.Spec) []Finding {
	d := &minutesDiagnosis{Spec: spec, taughtIn: make([]uint64, spec.Problem.Term()), findings: Oversubscribed(spec.Problem)}
	p := spec.Problem
	for day, weeks := range p.Calendar.TaughtWeeks() {
		for week := range d.taughtIn {
			d.taughtIn[week] |= weeks >> week & 1 << day
		}
	}
	for _, e := range spec.Stranded {
		d.stranded(int(e))
	}
	for _, pair := range spec.Incompatible() {
		events := []int{int(pair[0]), int(pair[1])}
		d.report(model.Clash, events, true, "no times that are open to %s go together", words.Events(p, events))
	}
	for actor := range p.Actors.Len() {
		if p.Actors.Atomic(actor) {
			d.overloaded(model.Clash, p.Actors.Actor(actor).ID, p.EventsOf(actor))
		}
	}
	bound := make([][]int, len(p.Resources))
	for _, e := range spec.Active {
		if r := spec.Events[e].OnlyRoom(); r != patterned.None {
			bound[r] = append(bound[r], int(e))
		}
	}
	for r, events := range bound {
		d.overloaded(model.Capacity, p.Resources[r].ID, events)
	}
	return d.findings
}

// Oversubscribed finds the courses that more students ask for than their sections can take.
func Oversubscribed(p *model.Problem) (findings []Finding) {
	demand := make([]int, len(p.Courses))
	for _, student := range p.Students {
		for _, course := range student.Courses {
			demand[course]++
		}
	}
	for c, course := range p.Courses {
		seats := 0
		var events []int
		for _, configuration := range course.Configurations {
			least := model.MaxStudents
			for _, part := range configuration.Parts {
				least = min(least, seatsIn(p, part))
				for _, section := range part.Sections {
					events = append(events, section.Event)
				}
			}
			seats += least
		}
		if demand[c] > seats {
			findings = append(findings, Finding{Kind: model.Enrolment, Source: course.Source, Events: distinct(events),
				Message: fmt.Sprintf("course %s is asked for by %s, but its sections take only %d", course.ID, model.Count(demand[c], "student"), seats)})
		}
	}
	return findings
}

// seatsIn is the most students that the sections of a part can take, given the limits of their parents.
func seatsIn(p *model.Problem, part model.Part) (seats int) {
	byParent := map[int]int{}
	for _, section := range part.Sections {
		path, _ := p.SectionOf(section.Event)
		byParent[path.Parent] += path.Limit
	}
	for parent, limit := range byParent {
		if parent != model.None {
			path, _ := p.SectionOf(parent)
			limit = min(limit, path.Limit)
		}
		seats += limit
	}
	return seats
}

// report adds a finding that rests on the hard rules that narrow the options of some events and, if it is about their
// being together, on those between them.
func (d *minutesDiagnosis) report(kind model.Kind, events []int, together bool, format string, args ...any) {
	const most = 20
	if len(d.findings) >= most {
		return
	}
	p := d.Problem
	f := Finding{Kind: kind, Source: p.Events[events[0]].Source, Events: distinct(events), Message: fmt.Sprintf(format, args...)}
	if slices.ContainsFunc(events, d.losesTimeToClosures) {
		closures := Closures(d.Spec, events)
		f.Message += "; " + closures.Message
		if kind == model.Closed {
			f.Source = closures.Source
		}
	}
	for i := range p.Rules {
		rule := &p.Rules[i]
		covered := slices.DeleteFunc(slices.Clone(events), func(e int) bool { return !rule.Hard() || !slices.Contains(rule.Events, e) })
		family := rule.Kind.Declaration().Family
		between := together && len(covered) > 1 && (family == model.RelationFamily || rule.Kind == model.Span && rule.Per == model.PerTerm)
		if between || family == model.EventFamily && slices.ContainsFunc(covered, func(e int) bool { return d.narrows(i, e) }) {
			f.Rules = append(f.Rules, i)
		}
		if between {
			f.Kind, f.Source = rule.Kind, rule.Source
		}
	}
	d.findings = append(d.findings, f)
}

// narrows reports whether rule i, which is about single events, may take an option from event e that no closure takes.
func (d *minutesDiagnosis) narrows(i, e int) bool {
	p := d.Problem
	resource, onUse := p.FindResource(p.Rules[i].Resource)
	bound := func(x patterned.Equipment) bool {
		return !onUse || slices.ContainsFunc(x.Resources, func(r int) bool { return slices.Contains(p.Specifics(resource), r) })
	}
	return p.Rules[i].Kind == model.Res || slices.ContainsFunc(patterned.Candidates(p, e), func(o model.TimeOption) bool {
		return p.Outside(i, e, p.PlaceAt(e, o.Time)) > 0 &&
			slices.ContainsFunc(d.Events[e].Equipment, func(x patterned.Equipment) bool { return bound(x) && !d.closed(x, o.Time) })
	})
}

func (d *minutesDiagnosis) stranded(e int) {
	p := d.Problem
	kind, why := model.Fit, "every time that it may have is ruled out"
	switch {
	case e < len(d.From) && d.From[e].Pinned:
		why = "it is pinned to " + p.Calendar.TimeLabel(p.TimeOf(e, d.From[e])) + " with resources that, or at a time that, it may not have"
	case len(d.Events[e].Equipment) == 0 && d.Sampled: // not all were tried
		return
	case len(d.Events[e].Equipment) == 0:
		kind, why = model.Res, fmt.Sprintf("no resource is both suitable and large enough for its size of %d", p.Size(e))
	case !slices.ContainsFunc(patterned.Candidates(p, e), func(o model.TimeOption) bool { return !d.shutOut(e, o.Time) }):
		kind, why = model.Closed, "it keeps its resources for all of its meetings, and at no time are they open for all"
	}
	d.report(kind, []int{e}, false, "%s cannot be placed: %s", p.EventLabel(e), why)
}

// overloaded compares the minutes that some events need in one week, where no two can run at once, with all the minutes
// at which any of them can be held.
func (d *minutesDiagnosis) overloaded(kind model.Kind, who string, events []int) {
	events = slices.DeleteFunc(slices.Clone(events), func(e int) bool { return len(d.Events[e].Options()) == 0 })
	if len(events) < 3 { // pairs have a check of their own
		return
	}
	needs := make([]int, d.Problem.Term())
	var times []model.Time
	for _, e := range events {
		for week, taught := range d.taughtIn {
			least := 1 << 30
			for _, t := range d.Events[e].Options() {
				least = min(least, t.Length*bits.OnesCount64(t.Days&taught)*int(t.Weeks>>week&1))
			}
			needs[week] += least
		}
		times = append(times, d.Events[e].Options()...)
	}
	slices.SortFunc(times, func(a, b model.Time) int { return a.Start - b.Start })
	open := 0
	for day := range d.Problem.Calendar.Days {
		end := 0
		for _, t := range times {
			if t.Days>>day&1 == 1 && t.End() > end {
				open, end = open+t.End()-max(end, t.Start), t.End()
			}
		}
	}
	if most := slices.Max(needs); most > open {
		d.report(kind, events, false, "%s is needed for %s in a week by %s, whose times cover only %d",
			who, model.Count(most, "minute"), words.Events(d.Problem, events), open)
	}
}
