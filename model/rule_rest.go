package model

import "slices"

// Rest is a timeline rule that asks for Min free periods between one day's last event and the next day's first. With
// Circular, the first day follows the last.
const Rest Kind = "rest"

var restRule = Declaration{
	Kind: Rest, Family: TimelineFamily, ForResource: true,
	Label:   "Rest overnight",
	Help:    "Leaves enough time between one day's last lesson and the next day's first.",
	Example: `<rest min="14"/>`,
	Attributes: []Attribute{
		minimum("periods", "Hours of rest, the night included. If periods have no fixed length, it counts free periods.").inHours(),
		flag("circular", "Also leaves a rest between the week's last day and its first.", func(r *Rule) *bool { return &r.Circular }),
	},
	Requires: []string{"min"},
	sentence: func(p *Problem, i int) string {
		return boundsOf(&p.Rules[i], "free period") + " between one day and the next"
	},
	judge: (*week).rest,
}

func (w *week) rest() {
	for day := range w.days {
		next := (day + 1) % len(w.days)
		if next == 0 && !w.rule.Circular || next > 0 && w.Calendar.DayNumber(next) > w.Calendar.DayNumber(day)+1 {
			continue
		}
		if today, tomorrow := w.busy(day), w.busy(next); len(today) > 0 && len(tomorrow) > 0 {
			free := len(w.Calendar.Periods) - 1 - today[len(today)-1] + tomorrow[0]
			w.note(w.rule.Min-free, slices.Concat(w.days[day], w.days[next]), "%s too little rest after %s",
				Count(w.rule.Min-free, "period"), w.Calendar.Days[day].Name)
		}
	}
}
