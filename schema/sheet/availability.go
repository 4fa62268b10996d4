package sheet

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/when"
)

// avoidPenalty is the cost of an event at a time to avoid, unless the row gives its own.
const avoidPenalty = 10

// availability returns an exclude for each row that says no, and one include for all of someone's rows that say yes.
func (b *builder) availability(p *model.Problem) []model.Rule {
	type owner struct {
		actor, resource string
		penalty         int
	}
	var rules []model.Rule
	includes := map[owner]int{} // positions in rules
	if b.broken[termLayout] {
		return nil
	}
	grid := when.New(&b.Calendar)
	for _, r := range b.records[availabilityLayout] {
		parts := b.inWeeks(r, grid)
		for _, rule := range b.owners(r, p) {
			for _, part := range parts {
				rule.Kind, rule.Penalty, rule.Times, rule.Weeks, rule.Source = part.Kind, part.Penalty, slices.Clone(part.Times), part.Weeks, r.Source()
				who := owner{rule.Actor, rule.Resource, rule.Penalty}
				if i, found := includes[who]; found && rule.Kind == model.Include {
					rules[i].Times = append(rules[i].Times, rule.Times...)
					continue
				}
				if rule.Kind == model.Include {
					includes[who] = len(rules)
				}
				rules = append(rules, rule)
			}
		}
	}
	return rules
}

// inWeeks returns what a row says, without its owners: one rule, or several where it gives dates.
func (b *builder) inWeeks(r record, grid *when.Grid) []when.DatedRule {
	rule, dates := model.Rule{Weeks: b.weeks(r.cell("weeks"))}, b.dateList(r)
	rule.Kind, rule.Penalty = b.verdict(r)
	rule.Times = b.times(r, grid, when.Reach(rule.Kind == model.Include))
	switch {
	case rule.Kind == model.Include && (dates != "" || rule.Weeks != nil):
		b.failf(r.whole(), "a yes for some weeks or dates does not say what holds in the others; list the times that are not free instead")
	case dates == "":
		return []when.DatedRule{{Rule: rule}}
	case rule.Weeks != nil:
		b.failf(r.cell("date"), "the row also has weeks; keep one of the two")
	default:
		rules, err := grid.OnDates(rule, dates)
		if err != nil {
			b.failf(r.cell("date"), "%v", err)
		} else if len(rules) == 0 {
			b.skipRow(r.cell("date"), "nothing is taught on %s at these times", dates)
		}
		return rules
	}
	return nil
}

// dateList returns a row's dates as a descriptor writes them.
func (b *builder) dateList(r record) string {
	first, last := r.cell("date"), r.cell("last date")
	switch {
	case strings.Count(first.Text, "-") > 2 && last.Text == "": // a list or a range, year first
		return b.ranges(first)
	case first.Text == "" && last.Text != "":
		b.failf(first, "it is empty, but the row has a last date; give the first too")
	}
	from, to := b.date(first), b.date(last)
	if from.IsZero() {
		return ""
	}
	return from.Format(time.DateOnly) + " to " + cmp.Or(to, from).Format(time.DateOnly)
}

func (b *builder) verdict(r record) (kind model.Kind, penalty int) {
	c, penalty := r.cell("available"), b.whole(r.cell("penalty"), 1, model.MaxNumber)
	name := key(c.table.Name)
	barring := strings.Contains(name, "unavailab") && !strings.Contains(strings.ReplaceAll(name, "unavailab", ""), "availab")
	inverted := c.Text == "" && r.header.has("unavailable")
	if inverted {
		c = r.cell("unavailable")
	}
	yes, known := answer(c)
	// A tick or a yes only agrees with the header, and one such as Status does not say with what.
	headed := c.column != absent && key(r.header.titles[c.column]) != "statu"
	switch {
	case slices.Contains([]string{"avoid", "prefernot", "rathernot"}, key(c.Text)):
		return model.Exclude, cmp.Or(penalty, avoidPenalty)
	case freeWords.has(c.Text):
		return model.Include, penalty
	case takenWords.has(c.Text), barring && c.Text == "", yes && inverted, barring && isTick(c) && !headed:
	case known && inverted:
		b.failf(c, "%q bars nothing; remove the row, or allow only these times with yes in a column Available", c.Text)
	case !known, yes && barring && !headed, isTick(c) && (barring || !headed):
		b.failf(c, "%q does not say whether these times are free or taken; write available, unavailable or avoid", c.Text)
	case yes:
		return model.Include, penalty
	}
	return model.Exclude, penalty
}

func (b *builder) times(r record, grid *when.Grid, reach when.Reach) []model.Window {
	days, err := grid.Days(b.ranges(r.cell("day")))
	if err != nil {
		b.failf(r.cell("day"), "%v", err)
	}
	c, periods := r.cell("hours"), b.Calendar.Periods
	list := b.timesOfDay(c)
	if from, to := r.cell("from"), r.cell("to"); from.Text+to.Text != "" {
		if list != "" {
			b.failf(c, "the row also has a from or a to; keep one way of giving the times")
		}
		start := b.clock(from, periods[0].From)
		if afternoon := start + 12*60; start < periods[0].From && afternoon < periods[len(periods)-1].To {
			b.noteAt(from, "%q is before the day starts; if it is in the afternoon, write %s", from.Text, model.Clock(afternoon))
		}
		c, list = from, model.Clock(start)+"-"+model.Clock(b.clock(to, minutesInDay))
	}
	hours, err := grid.Hours(list, reach)
	if err != nil {
		b.failf(c, "%v", err)
	}
	return when.Windows(days, hours)
}

// owners returns a rule for each teacher, group or room that a row is about, with only its scope filled in.
func (b *builder) owners(r record, p *model.Problem) []model.Rule {
	var rules []model.Rule
	everything := func() []int {
		events := make([]int, len(p.Events))
		for e := range events {
			events[e] = e
		}
		return events
	}
	named := false
	for _, column := range []string{"who", "teacher", "group", "room"} {
		c := r.cell(column)
		list := b.actorIDs.list(c)
		if _, isRoom := b.roomIDs.find(c.Text); isRoom {
			list = []string{c.Text}
		}
		for _, name := range list {
			named = true
			actor, isActor := b.actorIDs.find(name)
			room, isRoom := b.roomIDs.find(name)
			switch {
			case isActor && isRoom && column == "who":
				b.failf(c, "%q is both a room and a %s; put it in a column named for the one that is meant", name, cmp.Or(b.actors[actor].Kind, actors.Group))
			case isActor && column != "room":
				rules = append(rules, model.Rule{Actor: b.actorID(actor), Events: p.EventsOf(actor)})
			case isRoom:
				rules = append(rules, model.Rule{Resource: b.Resources[room].ID, Events: everything()})
			case key(name) == "everyone":
				rules = append(rules, model.Rule{Events: everything()})
			case len(b.broken) == 0:
				known := &names{ids: slices.Concat(b.actorIDs.ids, b.roomIDs.ids)}
				b.failf(c, "there is no teacher, group or room %q; %s", name, b.hint(name, known, "teachers, groups or rooms"))
			}
		}
	}
	if !named {
		b.failf(r.cell("who"), "it is empty; name a teacher, a group or a room, or write everyone")
	}
	return rules
}
