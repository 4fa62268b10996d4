package itc2019

import (
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/model"
)

// distribution is how one type becomes a rule: the rule without its numbers, and where each parameter goes.
type distribution struct {
	rule       model.Rule
	parameters []func(*model.Rule, int)
}

func minutes(r *model.Rule, slots int) { r.Minutes = slotMinutes * slots }
func pause(r *model.Rule, slots int)   { r.PauseMinutes = slotMinutes * slots }
func most(r *model.Rule, n int)        { r.Max = &n }

func as(rule model.Rule, parameters ...func(*model.Rule, int)) distribution {
	return distribution{rule, parameters}
}

var distributions = map[string]distribution{
	"SameStart":      as(model.Rule{Kind: model.Together, By: model.ByHour}),
	"SameTime":       as(model.Rule{Kind: model.Together, By: model.ByTime}),
	"SameDays":       as(model.Rule{Kind: model.Together, By: model.ByDay}),
	"SameWeeks":      as(model.Rule{Kind: model.Together, By: model.ByWeek}),
	"SameRoom":       as(model.Rule{Kind: model.Together, By: model.ByRoom}),
	"Overlap":        as(model.Rule{Kind: model.Together, By: model.ByOverlap}),
	"DifferentTime":  as(model.Rule{Kind: model.Apart, By: model.ByTime}),
	"DifferentDays":  as(model.Rule{Kind: model.Apart, By: model.ByDay}),
	"DifferentWeeks": as(model.Rule{Kind: model.Apart, By: model.ByWeek}),
	"DifferentRoom":  as(model.Rule{Kind: model.Apart, By: model.ByRoom}),
	"NotOverlap":     as(model.Rule{Kind: model.Apart}),
	"SameAttendees":  as(model.Rule{Kind: model.Apart, Travel: true}),
	"MinGap":         as(model.Rule{Kind: model.Apart}, minutes),
	"Precedence":     as(model.Rule{Kind: model.Order}),
	"WorkDay":        as(model.Rule{Kind: model.Span, Per: model.PerTerm}, minutes),
	"MaxDays":        as(model.Rule{Kind: model.Days, Per: model.PerTerm}, most),
	"MaxDayLoad":     as(model.Rule{Kind: model.Hours, Per: model.PerTerm}, minutes),
	"MaxBreaks":      as(model.Rule{Kind: model.Splits, Per: model.PerTerm}, most, pause),
	"MaxBlock":       as(model.Rule{Kind: model.Run, Per: model.PerTerm}, minutes, pause),
}

func (r *reader) readDistributions(list *element) {
	for e := range list.children("distribution") {
		rule := ruleOf(e)
		hard := e.flag("required", false)
		if d := rule.Kind.Declaration(); d != nil && d.Attribute("rate") != nil && !hard { // the mean is rounded before it is weighted
			rule.Rate = e.amount("penalty")
			rule.Penalty = min(1, rule.Rate) * r.weights.distribution
		} else {
			rule.Penalty = penalty(e, r.weights.distribution)
		}
		for child := range e.children("class") {
			if class, known := refer(child, r.classes); known {
				rule.Events = append(rule.Events, class)
			}
		}
		if sorted := slices.Sorted(slices.Values(rule.Events)); len(slices.Compact(sorted)) < len(rule.Events) {
			e.failf("the distribution lists a class twice; remove one")
		}
		if hard {
			rule.Penalty = 0
		}
		if hard || rule.Penalty > 0 {
			r.Rules = append(r.Rules, rule)
			continue
		}
		if r.free == 0 {
			r.firstFree = e.source
		}
		r.free++
	}
}

// ruleOf reads the type of a distribution, such as "MaxBlock(36,2)".
func ruleOf(e *element) model.Rule {
	written := e.required("type")
	name, list, hasList := strings.Cut(written, "(")
	d, known := distributions[name]
	var values []string
	if list, closed := strings.CutSuffix(list, ")"); hasList && closed {
		values = strings.Split(list, ",")
	}
	rule := d.rule
	rule.Source = e.source
	switch {
	case written == "":
	case !known:
		e.failf("there is no distribution %q; use one of the competition's 19 types", name)
	case len(values) != len(d.parameters) || hasList && values == nil:
		e.failf("%s takes %s; check %q", name, model.Count(len(d.parameters), "number"), written)
	default:
		for i, set := range d.parameters {
			n, err := strconv.Atoi(strings.TrimSpace(values[i]))
			if err != nil || n < 0 || n > model.MaxNumber/slotMinutes {
				e.failf("the numbers of %s must be whole, from 0 to %d; check %q", name, model.MaxNumber/slotMinutes, written)
			}
			set(&rule, n)
		}
	}
	return rule
}
