package schema

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// writeRule adds a rule to its parent: as one element or, for an include or exclude, one for each pattern of hours.
func (w *writer) writeRule(parent *xmldoc.Element, rule narrowed, s scope) {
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
		return el.SetInt("penalty", rule.Penalty, 0)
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

// writeFields leaves out the fields that mean nothing to the rule's kind.
func (w *writer) writeFields(el *xmldoc.Element, rule *model.Rule, s scope) {
	set := func(attr, value string, given bool) {
		if given && takes(rule.Kind, attr) {
			el.Set(attr, value)
		}
	}
	switch rule.Kind {
	case model.Res:
		w.writeNeed(el, rule.Need)
	case model.SameResource:
		el.SetList("id", resourceIDs(w.p, rule.Need.Resources))
	case model.Order:
		w.writePairs(el, rule, s.of(rule.Events))
	case model.Apart, model.Condition:
		w.writePairs(el, rule, s)
	}
	least, most := strconv.Itoa(rule.Min), optionalText(rule.Max)
	if scale, clocked := scaleOf(rule.Kind, &w.calendar); clocked {
		if least = scale.hours(rule.Min, down); rule.Max != nil {
			most = scale.hours(*rule.Max, up)
		}
	}
	bare := len(ruleNeeds[rule.Kind]) > 0 && rule.Daily == 0 && rule.Max == nil
	set("min", least, rule.Min > 0 || bare || rule.Kind == model.Rest || rule.Kind == model.Block)
	set("max", most, rule.Kind != model.SameResource || !rule.Adjacent)
	set("daily", strconv.Itoa(rule.Daily), rule.Daily > 0)
	set("pause", strconv.Itoa(rule.Pause), rule.Pause > 0)
	set("per", string(rule.Per), true)
	set("by", string(rule.By), true)
	set("ordered", "true", rule.Ordered)
	set("skip-breaks", "true", rule.SkipBreaks)
	set("circular", "true", rule.Circular)
	set("adjacent", "true", rule.Adjacent)
	set("test", rule.Expression, true)
	if rule.Kind.Timeline() {
		el.SetInt("allow", rule.Allow, 0)
	}
}

func (w *writer) writePairs(el *xmldoc.Element, rule *model.Rule, s scope) {
	side := func(attr string, events []int) {
		events = slices.Compact(slices.Sorted(slices.Values(events)))
		if names := w.eventNames(events); len(names) > fewNames && w.tagOf(events, s) != "" {
			el.Set(attr+"-tags", w.tagOf(events, s))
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
		hour := w.grid.FormatHours(distinct(hours))
		if days[hour] = append(days[hour], day); len(days[hour]) == 1 {
			spans = append(spans, span{hour: hour})
		}
	}
	for i := range spans {
		spans[i].day = w.grid.FormatDays(days[spans[i].hour])
	}
	return spans
}
