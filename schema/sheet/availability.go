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
	c := r.cell("available")
	penalty = r.cell("penalty").Int(1, model.MaxNumber, &b.faults)
	yes, known := answer(c)
	switch {
	case yes:
		return model.Include, penalty
	case slices.Contains([]string{"avoid", "prefernot", "rathernot"}, key(c.Text)):
		return model.Exclude, cmp.Or(penalty, avoidPenalty)
	case !known && (c.Text != "" || !strings.HasPrefix(key(c.table.Name), "unavailab")):
		b.failf(c, "%q does not say whether these times are free or taken; write yes, no or avoid", c.Text)
	}
	return model.Exclude, penalty
}

func (b *builder) times(r record, grid *when.Grid, reach when.Reach) []model.Window {
	days, err := grid.Days(b.ranges(r.cell("day")))
	if err != nil {
		b.failf(r.cell("day"), "%v", err)
	}
	c, periods := r.cell("hours"), b.Calendar.Periods
	list := b.ranges(c)
	if value, isNumber := c.number(); isNumber && value < 1 {
		list = model.Clock(b.clock(c, 0))
	}
	if from, to := r.cell("from"), r.cell("to"); from.Text+to.Text != "" {
		if list != "" {
			b.failf(c, "the row also has a from or a to; keep one way of giving the times")
		}
		c, list = from, model.Clock(b.clock(from, periods[0].From))+"-"+model.Clock(b.clock(to, minutesInDay))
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
			default:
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
