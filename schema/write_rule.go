package schema

import (
	"cmp"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// writeRule adds a rule to its parent: as one element or, for an include or exclude, one for each pattern of hours.
func (w *writer) writeRule(parent *xmldoc.Element, rule narrowed, s scope) {
	if rule.Kind == model.Shifts {
		el := rule.set(parent.Add(string(rule.Kind)), "events")
		w.writeFields(el, &rule.Rule, s)
		w.writeShifts(el, rule.Times)
		return
	}
	var spans []span
	if rule.Kind == model.Include {
		spans = w.spans(rule.Times)
	} else if takes(rule.Kind, "day") {
		spans = w.spans(w.merged(rule.Times))
	}
	add := func(times span) *xmldoc.Element {
		el := rule.set(parent.Add(string(rule.Kind)), "events")
		times.set(el)
		w.writeFields(el, &rule.Rule, s)
		return el
	}
	if rule.Kind == model.Include || rule.Kind == model.Exclude || len(spans) == 1 {
		for _, times := range spans {
			add(times)
		}
		return
	}
	el := add(span{})
	for _, times := range spans {
		times.set(el.Add("at"))
	}
}

// writeShifts gives each shift an element, whether or not it has a number.
func (w *writer) writeShifts(parent *xmldoc.Element, times []model.Window) {
	for k, first := range times {
		same := func(other model.Window) bool { return first.Shift != 0 && other.Shift == first.Shift }
		if slices.ContainsFunc(times[:k], same) {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(times[k+1:]), func(other model.Window) bool { return !same(other) })
		el, spans := parent.Add("shift"), w.spans(w.merged(append(others, first)))
		if len(spans) == 1 {
			spans[0].set(el)
			continue
		}
		for _, span := range spans {
			span.set(el.Add("at"))
		}
	}
}

// writeFields leaves out the fields that mean nothing to the rule's kind.
func (w *writer) writeFields(el *xmldoc.Element, rule *model.Rule, s scope) {
	switch {
	case takes(rule.Kind, "quantity"):
		w.writeNeed(el, rule.Need)
	case takes(rule.Kind, "id"):
		el.SetList("id", resourceIDs(w.p, rule.Need.Resources))
	}
	switch {
	case rule.Kind == model.Order:
		w.writePairs(el, rule, s.of(rule.Events))
	case takes(rule.Kind, "first"):
		w.writePairs(el, rule, s)
	}
	el.SetList("weeks", weekRanges(slices.Compact(slices.Sorted(slices.Values(rule.Weeks)))))
	declared := rule.Kind.Declaration()
	given := func(name string) bool { return name != "" && isSet(declared.Attribute(name), rule) }
	// A rule that would be bare gets the first attribute that it requires, although that is 0.
	bare := len(declared.Requires) > 0 && !slices.ContainsFunc(declared.Requires, given)
	for _, attr := range declared.Attributes {
		if given(attr.Name) && !given(attr.Excludes) || bare && attr.Name == declared.Requires[0] {
			el.Set(attr.Name, w.fieldText(&attr, rule))
		}
	}
}

// isSet reports whether an attribute has a field, and that is not zero.
func isSet(attr *model.Attribute, rule *model.Rule) bool {
	field := attr.Field(rule)
	return field != nil && !reflect.ValueOf(field).Elem().IsZero()
}

func (w *writer) fieldText(attr *model.Attribute, rule *model.Rule) string {
	var n *int
	switch field := attr.Field(rule).(type) {
	case *bool:
		return strconv.FormatBool(*field)
	case *string:
		return *field
	case *[]string:
		return strings.Join(*field, ",")
	case *int:
		n = field
	case **int:
		n = *field
	}
	scale, clocked := scaleOf(rule.Kind, &w.calendar)
	switch {
	case n == nil || !clocked || attr.Type != model.HoursValue:
		return optionalText(n)
	case attr.Name == "max":
		return scale.hours(*n, up)
	}
	return scale.hours(*n, down)
}

func (w *writer) writePairs(el *xmldoc.Element, rule *model.Rule, s scope) {
	side := func(attr string, events []int) {
		events = slices.Compact(slices.Sorted(slices.Values(events)))
		names, tag := w.eventNames(events), ""
		if len(names) > fewNames {
			tag = w.tagOf(events, s.sorted)
		}
		if tag != "" {
			el.Set(attr+"-tags", tag)
		} else {
			el.SetList(attr, names)
		}
	}
	side("first", rule.First)
	side("last", rule.Last)
}

// span is the same hours on some days.
type span struct{ day, hour string }

func (s span) set(el *xmldoc.Element) { el.Set("day", s.day).Set("hour", s.hour) }

// merged joins windows into as few as cover the same periods, and has a period by itself written as just its start.
func (w *writer) merged(windows []model.Window) []model.Window {
	windows = windowsOf(w.calendar.Masks(windows))
	for i, window := range windows {
		windows[i].Start = window.To == window.From+1 && len(w.calendar.Periods) > 1
	}
	return windows
}

// spans groups the days that have the same windows.
func (w *writer) spans(windows []model.Window) []span {
	byDay := make([][]model.Window, len(w.calendar.Days))
	for _, window := range windows {
		byDay[window.Day] = append(byDay[window.Day], window)
	}
	var spans []span
	days := map[string][]int{}
	for day, hours := range byDay {
		if len(hours) == 0 {
			continue
		}
		slices.SortStableFunc(hours, func(a, b model.Window) int { return cmp.Or(a.From-b.From, a.To-b.To) })
		hour := w.grid.FormatHours(text.Distinct(hours))
		days[hour] = append(days[hour], day)
		if len(days[hour]) == 1 {
			spans = append(spans, span{hour: hour})
		}
	}
	for i := range spans {
		spans[i].day = w.grid.FormatDays(days[spans[i].hour])
	}
	return spans
}
