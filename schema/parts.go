package schema

import (
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// readParts reads the parts of the day. The grid does not know them yet.
func readParts(calendar element, c *model.Calendar, grid *when.Grid) (parts []model.DayPart) {
	ids := text.NewIndex()
	for _, el := range calendar.find("part") {
		id := el.required("id")
		hours, err := grid.Hours(el.value("hour"), when.Inside)
		el.check(err)
		if id == "" || err != nil {
			continue
		}
		switch joined := windowsOf(c.Masks(hours)); {
		case !namesPart(grid, id) || !ids.Add(text.Key(id)):
			el.failf("the part %q has a comma, could be read as hours, or has the id of another; give it a word of its own, such as morning", id)
		case len(joined) > 1:
			el.failf("the hours of the part %q have a hole in them; give one range, and make the hole a <break>", id)
		case len(parts) > 0 && joined[0].From < parts[len(parts)-1].To:
			el.failf("the part %q starts before the one above ends; list the parts in the order of the day", id)
		default:
			parts = append(parts, model.DayPart{
				ID: id, From: joined[0].From, To: joined[0].To,
				DayNames: text.List(el.text("day-names")), PeriodNames: text.List(el.text("period-names")),
			})
		}
	}
	return parts
}

// namesPart reports whether an id, in a list of hours, can mean nothing but a part.
func namesPart(withoutParts *when.Grid, id string) bool {
	_, err := withoutParts.Hours(id, when.Touching)
	return err != nil && text.Item(id) == id
}

// partNotes point at names that no longer fit the calendar.
func partNotes(c *model.Calendar, notes *model.Errors) {
	for _, p := range c.Parts {
		if len(p.DayNames)+len(p.PeriodNames) > 0 && (len(p.DayNames) != len(c.Days) || len(p.PeriodNames) != p.To-p.From) {
			notes.Addf(c.Source, "the part %q does not have one of day-names for each day and one of period-names for each of its periods, "+
				"so FET's timetables get the calendar's own names", p.ID)
		}
	}
}

func (w *writer) writeParts(calendar *xmldoc.Element) {
	plain := w.calendar
	plain.Parts = nil
	grid := when.New(&plain)
	items := func(names []string) (list []string) {
		for _, name := range names {
			list = append(list, text.Item(name))
		}
		return list
	}
	for _, p := range w.calendar.Parts {
		if !namesPart(grid, p.ID) {
			w.faults.Addf(plain.Source, "the part %q has a comma, or could be read as hours; rename it", p.ID)
		}
		calendar.Add("part").Set("id", p.ID).Set("hour", grid.FormatHours([]model.Window{{From: p.From, To: p.To}})).
			SetList("day-names", items(p.DayNames)).SetList("period-names", items(p.PeriodNames))
	}
}
