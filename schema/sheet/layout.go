package sheet

import (
	"fmt"
	"slices"

	"github.com/orar-solver/orar/schema/internal/text"
)

// layout is one of the tables that an import reads.
type layout struct {
	names   []string
	columns []heading
}

func column(name string, aliases ...string) heading { return heading{Name: name, Aliases: aliases} }

func required(name string, aliases ...string) heading { return heading{name, aliases, true} }

var (
	eventsLayout = &layout{[]string{"events", "activities", "teaching load"}, []heading{
		required("course", "subject", "module", "course name"),
		column("id", "event id"),
		column("kind", "type", "activity"),
		column("teachers", "lecturer", "instructor", "staff", "tutor", "professor"),
		column("groups", "student group", "class", "classes", "cohort"),
		column("length", "duration", "periods", "length (periods)"),
		column("times a week", "times per week", "times/week", "per week", "times", "count", "meetings"),
		column("frequency"),
		column("weeks"),
		column("room", "room or room kind", "location"),
		column("room kind", "room type", "features"),
		column("enrolment", "enrollment", "enrolled", "students", "size"),
		column("largest group", "largest group size", "group size", "max group size", "maximum group size", "max group", "max size"),
		column("after lecture", "after"),
	}}
	roomsLayout = &layout{[]string{"rooms", "resources"}, []heading{
		required("room", "id", "resource"),
		column("name"),
		column("seats", "capacity", "size"),
		column("kind", "type", "room kind", "room type", "features"),
		column("site", "building", "campus"),
	}}
	groupsLayout = &layout{[]string{"groups"}, []heading{
		required("group", "id", "class"),
		column("name"),
		column("size", "students"),
		column("part of", "parent"),
		column("members"),
	}}
	teachersLayout = &layout{[]string{"teachers", "staff"}, []heading{
		required("teacher", "id", "lecturer"),
		column("name"),
		column("seniority"),
	}}
	availabilityLayout = &layout{[]string{"availability", "unavailability", "unavailable"}, []heading{
		column("who", "actor", "name"),
		column("teacher", "lecturer"),
		column("group"),
		column("room", "resource"),
		column("day"),
		column("from", "start"),
		column("to", "end", "until"),
		column("hours", "time", "periods"),
		column("available", "availability", "status"),
		column("penalty"),
	}}
	termLayout = &layout{[]string{"term", "calendar"}, []heading{
		column("name", "term"),
		column("start", "start date"),
		column("weeks"),
		column("time zone"),
		column("days"),
		column("from"),
		column("to"),
		column("minutes", "unit", "period length"),
		column("periods"),
	}}
	holidaysLayout = &layout{[]string{"holidays"}, []heading{
		required("from", "date", "start"),
		column("to", "end", "until"),
		column("name", "holiday"),
	}}
	layouts = []*layout{eventsLayout, groupsLayout, roomsLayout, teachersLayout, holidaysLayout, termLayout, availabilityLayout}
)

// layoutOf tells what a table holds by its name or else by its header; it returns nil if neither says.
func layoutOf(t *Table) *layout {
	var best *layout
	most := 0
	for _, l := range layouts {
		if slices.ContainsFunc(l.names, t.named) {
			return l
		}
		// A column that is there by chance, in a sheet of notes, must not make it a table.
		h := t.findHeader(l.columns)
		if known := len(h.position); known > most && (known > 1 && known > len(h.unknown) || l == eventsLayout && h.has("course")) {
			best, most = l, known
		}
	}
	return best
}

// sort files the rows of each table under its layout.
func (b *builder) sort(tables []*Table) {
	for _, t := range tables {
		b.notes = append(b.notes, t.notes...)
		l := layoutOf(t)
		if l == nil && t.inWorkbook {
			b.notef("%s: sheet %q was left out: neither its name nor its header says what it holds", t.File, t.Name)
			continue
		} else if l == nil {
			l = eventsLayout
		}
		records, err := t.records(l.columns...)
		b.addFaults(err)
		b.records[l] = append(b.records[l], records...)
		b.checkHeader(t.findHeader(l.columns), l)
	}
}

// checkHeader refuses a header that looks like a slip for a missing column, and notes the other unknown ones.
func (b *builder) checkHeader(h *header, l *layout) {
	var missing []string
	for _, c := range l.columns {
		if !h.has(c.Name) && len(c.Name) > len("notes") {
			missing = append(missing, c.Name)
		}
	}
	for _, cell := range h.unknown {
		if near := text.Nearest(cell.Text, missing); near != "" {
			b.failf(cell, "there is no such column; did you mean %q? If not, rename it", near)
		} else if !slices.Contains([]string{"note", "comment", "remark"}, key(cell.Text)) {
			b.notef("%v", cell.Errorf("there is no such column, so it was left out"))
		}
	}
}

func (b *builder) notef(format string, args ...any) {
	b.notes = append(b.notes, fmt.Sprintf(format, args...))
}

func (b *builder) failf(c cell, format string, args ...any) {
	b.faults = append(b.faults, c.Errorf(format, args...))
}
