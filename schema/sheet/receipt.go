package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// Receipt is what an import made of its input, for a person to hold against the sheets.
type Receipt struct {
	// Tables are all that were given. Meanings are what a [Mapping] can say of them, besides "ignore".
	Tables   []TableReceipt `json:"tables,omitempty"`
	Meanings []TableMeaning `json:"meanings,omitempty"`

	// Events, Teachers, Groups and Rooms count what the problem has. Only atomic actors count.
	Events   int `json:"events"`
	Teachers int `json:"teachers"`
	Groups   int `json:"groups"`
	Rooms    int `json:"rooms"`
	// Periods is the length of all events together. One that meets in some weeks only counts in full.
	Periods int `json:"periods"`

	// BusiestTeachers and BusiestGroups are the few with the most periods, the busiest first.
	BusiestTeachers []Workload `json:"busiest_teachers,omitempty"`
	BusiestGroups   []Workload `json:"busiest_groups,omitempty"`
	// NoTeacher and NoGroup name the rows without one, as in "load.csv:7 (Reading)".
	NoTeacher []string `json:"no_teacher,omitempty"`
	NoGroup   []string `json:"no_group,omitempty"`
	// LeftOut names the tables, columns and rows that were not used.
	LeftOut []string `json:"left_out,omitempty"`
}

// TableReceipt says how one table was read.
type TableReceipt struct {
	// File and Name are those of the [Table].
	File string `json:"file"`
	Name string `json:"name"`
	// Meaning is such as "events". It is empty for a table that was left out.
	Meaning string `json:"meaning"`
	// Rows counts those under the header, and Columns are in the order of the sheet.
	Rows    int             `json:"rows"`
	Columns []ColumnReceipt `json:"columns,omitempty"`
}

// ColumnReceipt says how one column was read.
type ColumnReceipt struct {
	// Letter is the column's place, such as "E", and Header its title.
	Letter string `json:"letter"`
	Header string `json:"header"`
	// Meaning is such as "teachers", or "ignore" if the user said so. It is empty for an unknown column.
	Meaning string `json:"meaning"`
	// Samples are its first few different values.
	Samples []string `json:"samples,omitempty"`
}

// TableMeaning is the Name of a kind of table, with the meanings that its Columns can have.
type TableMeaning struct {
	Name    string   `json:"name"`
	Columns []string `json:"columns"`
}

// Workload is the Periods a week of the teacher or group with a Name.
type Workload struct {
	Name    string `json:"name"`
	Periods int    `json:"periods"`
}

// ReceiptOf returns the figures of a problem that was imported from another format.
func ReceiptOf(p *model.Problem) *Receipt {
	r := &Receipt{}
	r.count(p)
	return r
}

func (r *Receipt) count(p *model.Problem) {
	r.Events, r.Rooms = len(p.Events), len(p.Resources)
	kinds := make([]actors.Kind, p.Actors.Len())
	loads := map[actors.Kind][]Workload{}
	for i := range kinds {
		a := p.Actors.Actor(i)
		kinds[i] = kindOf(p.Actors, a)
		if !slices.Equal(p.Actors.Atoms(i), []int{i}) {
			continue
		}
		load := Workload{Name: cmp.Or(a.Name, a.ID)}
		for _, e := range p.EventsOf(i) {
			load.Periods += p.WeeklyPeriods(e)
		}
		loads[kinds[i]] = append(loads[kinds[i]], load)
	}
	r.Teachers, r.BusiestTeachers = len(loads[actors.Teacher]), busiest(loads[actors.Teacher])
	r.Groups, r.BusiestGroups = len(loads[actors.Group]), busiest(loads[actors.Group])
	for e, event := range p.Events {
		r.Periods += p.WeeklyPeriods(e)
		place := fmt.Sprintf("%s:%d (%s)", event.Source.File, event.Source.Line, asID(cmp.Or(event.Name, event.ID)))
		if !slices.ContainsFunc(event.Actors, func(a int) bool { return kinds[a] == actors.Teacher }) {
			r.NoTeacher = append(r.NoTeacher, place)
		}
		if _, isSection := p.SectionOf(e); !isSection && !slices.ContainsFunc(event.Actors, func(a int) bool { return kinds[a] == actors.Group }) {
			r.NoGroup = append(r.NoGroup, place)
		}
	}
	r.NoTeacher, r.NoGroup = distinct(r.NoTeacher), distinct(r.NoGroup)
}

// mostListed is how many of the busiest a receipt has, and how many rows it prints.
const mostListed = 5

func busiest(loads []Workload) []Workload {
	loads = slices.DeleteFunc(loads, func(l Workload) bool { return l.Periods == 0 })
	slices.SortStableFunc(loads, func(a, b Workload) int { return b.Periods - a.Periods })
	return loads[:min(len(loads), mostListed)]
}

// String lays the receipt out for a terminal.
func (r *Receipt) String() string {
	var out strings.Builder
	line := func(title string, items ...string) {
		for _, item := range items {
			if item != "" {
				fmt.Fprintf(&out, "%-18s%s\n", title, item)
				title = ""
			}
		}
	}
	var read []string
	for _, t := range r.Tables {
		if t.Meaning != "" {
			read = append(read, t.describe())
		}
	}
	line("Read", read...)
	line("Events", fmt.Sprintf("%d, of %s a week", r.Events, model.Count(r.Periods, "period")))
	line("With", model.Count(r.Teachers, "teacher")+", "+model.Count(r.Groups, "group")+", "+model.Count(r.Rooms, "room"))
	line("Busiest teachers", listLoads(r.BusiestTeachers))
	line("Busiest groups", listLoads(r.BusiestGroups))
	line("No teacher", listRows(r.NoTeacher))
	line("No group", listRows(r.NoGroup))
	line("Left out", distinct(r.LeftOut)...)
	return out.String()
}

// describe names a table, with the meaning of each column whose header does not say it.
func (t TableReceipt) describe() string {
	s := t.File
	if t.Name != stem(t.File) {
		s += fmt.Sprintf(", sheet %q", t.Name)
	}
	s += ": " + t.Meaning + ", " + model.Count(t.Rows, "row")
	for _, c := range t.Columns {
		if c.Meaning != "" && c.Meaning != ignore && key(c.Header) != key(c.Meaning) {
			s += fmt.Sprintf(", %s as %s", cmp.Or(asID(c.Header), "column "+c.Letter), c.Meaning)
		}
	}
	return s
}

func listLoads(loads []Workload) string {
	var items []string
	for _, l := range loads {
		items = append(items, fmt.Sprintf("%s (%d)", asID(l.Name), l.Periods))
	}
	return strings.Join(items, ", ")
}

func listRows(rows []string) string {
	if len(rows) > mostListed {
		return fmt.Sprintf("%s and %d more", strings.Join(rows[:mostListed], ", "), len(rows)-mostListed)
	}
	return strings.Join(rows, ", ")
}
