package sheet

import (
	"cmp"
	"slices"
	"strings"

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
		kind, penalty := b.verdict(r)
		times := b.times(r, grid, when.Reach(kind == model.Include))
		for _, rule := range b.owners(r, p) {
			rule.Kind, rule.Penalty, rule.Times, rule.Source = kind, penalty, slices.Clone(times), r.Source()
			if who := (owner{rule.Actor, rule.Resource, penalty}); kind == model.Include {
				if i, found := includes[who]; found {
					rules[i].Times = append(rules[i].Times, times...)
					continue
				}
				includes[who] = len(rules)
			}
			rules = append(rules, rule)
		}
	}
	return rules
}

func (b *builder) verdict(r record) (kind model.Kind, penalty int) {
	c, penalty := r.cell("available"), b.whole(r.cell("penalty"), 1, model.MaxNumber)
	barring := strings.HasPrefix(key(c.table.Name), "unavailab")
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
