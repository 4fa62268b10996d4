package report

import (
	"bytes"
	"cmp"
	_ "embed" // for the style sheet and the script
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"slices"
	"strconv"

	"github.com/orar-solver/orar/model"
)

var (
	//go:embed site.css
	siteCSS string
	//go:embed site.js
	siteJS string
)

// Info is what the page says about a timetable besides its events.
type Info struct {
	// Status is the solver's verdict, such as "optimal", or empty.
	Status string
	// Score saves recounting the timetable; it may be nil.
	Score *model.Score
}

// HTML writes a timetable as one web page that needs no other file.
func HTML(p *model.Problem, t model.Timetable, info Info) ([]byte, error) {
	if err := fits(p, t); err != nil {
		return nil, err
	}
	if info.Score == nil {
		info.Score = new(p.Score(t))
	}
	s := &site{view: newView(p, t), Info: info}
	s.Grow(1<<16 + 256*len(t))
	s.printf(`<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="Orar">
<link rel="icon" href="data:,">
<title>%s</title>
`, s.title())
	s.WriteString("<style>\n" + siteCSS + "</style>\n</head>\n<body>\n")
	s.header()
	s.directory()
	s.WriteString(`<main>
<noscript><p class="notice">The week grids need JavaScript. Every event is listed below.</p></noscript>
<div id="grids"></div>
`)
	s.unplaced()
	s.wishes()
	s.events()
	s.classes()
	s.WriteString("</main>\n")
	if err := errors.Join(s.calendar(), s.students(t)); err != nil {
		return nil, err
	}
	s.WriteString("<script type=\"module\">\n" + siteJS + "</script>\n</body>\n</html>\n")
	return s.Bytes(), nil
}

func fits(p *model.Problem, t model.Timetable) error {
	if len(t) != len(p.Events) {
		return fmt.Errorf("the timetable has %d events, but the problem has %d", len(t), len(p.Events))
	}
	return nil
}

// site builds the page. html/template would take longer than solving a faculty does.
type site struct {
	bytes.Buffer
	*view
	Info
}

// printf escapes every string among its arguments.
func (s *site) printf(format string, args ...any) {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = html.EscapeString(text)
		}
	}
	fmt.Fprintf(s, format, args...)
}

// cells ends a table row with these texts.
func (s *site) cells(texts ...string) {
	for _, text := range texts {
		s.WriteString("<td>")
		s.WriteString(html.EscapeString(text))
	}
	s.WriteString("</tr>\n")
}

func (s *site) openTable(id, title, remark string, headings ...string) {
	s.printf(`<section class="list" id="%s"><h2>%s</h2><p>%s</p><table><thead><tr>`, id, title, remark)
	for _, heading := range headings {
		s.printf("<th>%s</th>", heading)
	}
	s.WriteString("</tr></thead><tbody>\n")
}

func (s *site) closeTable() { s.WriteString("</tbody></table></section>\n") }

// term says when the timetable holds.
func (v *view) term() string {
	const layout = "2 January 2006"
	c := &v.p.Calendar
	switch {
	case c.Dated():
		return c.Days[0].Date.Format(layout) + " to " + c.Days[len(c.Days)-1].Date.Format(layout)
	case c.Start.IsZero():
		return counted(c.Weeks, "week")
	}
	return joined(" ", counted(c.Weeks, "week"), "from", c.Start.Format(layout))
}

func (s *site) header() {
	s.printf("<header><div><h1>%s</h1><p>%s</p></div>\n<nav aria-label=\"Views\">", s.title(),
		joined(" · ", s.term(), counted(len(s.entries), "event"), counted(len(s.p.Students), "student")))
	s.WriteString(`<a href="#all">Timetables</a><a href="#overview">All teachers</a><a href="#events">All events</a>`)
	if len(s.p.Students) > 0 {
		s.WriteString(`<a href="#classes">Class lists</a>`)
	}
	violations := 0
	for _, v := range s.Score.Violations {
		violations += max(1, v.Summed)
	}
	if s.Score.Hard > 0 {
		s.printf(`<a href="#wishes" class="alert">Broken rules and unmet wishes <b>%d</b></a>`, violations)
	} else {
		s.printf(`<a href="#wishes">Unmet wishes <b>%d</b></a>`, violations)
	}
	if s.Score.Unplaced > 0 {
		s.printf(`<a href="#unplaced" class="alert">Not placed <b>%d</b></a>`, s.Score.Unplaced)
	}
	if len(s.Score.Unmet) > 0 {
		s.printf(`<a href="#unmet" class="alert">Requests not met <b>%d</b></a>`, len(s.Score.Unmet))
	}
	s.WriteString("<button id=\"print\" type=\"button\">Print</button></nav></header>\n")
}

// directory lists the grids. Each link carries the rows of the events table that its grid holds.
func (s *site) directory() {
	hint := "Teacher, group, room or course"
	if len(s.p.Students) > 0 {
		hint = "Student, teacher, room or course"
	}
	s.printf(`<aside><input id="search" type="search" dir="auto" placeholder="%s" aria-label="Search">
<nav id="directory" aria-label="Timetables">
`, hint)
	grids := s.grids()
	for i, g := range grids {
		if i == 0 || grids[i-1].role != g.role {
			s.printf("<section data-role=\"%s\"><h2>%s</h2>\n", g.role.String(), g.role.heading())
		}
		s.printf(`<a data-id="%s" data-detail="%s" data-rows="`, g.id, g.detail)
		for _, row := range g.entries {
			s.Write(append(strconv.AppendInt(s.AvailableBuffer(), int64(row), 10), ' '))
		}
		s.printf("\">%s</a>\n", g.name)
		if i == len(grids)-1 || grids[i+1].role != g.role {
			s.WriteString("</section>\n")
		}
	}
	s.WriteString("</nav></aside>\n")
}

func (s *site) unplaced() {
	if s.Score.Unplaced == 0 {
		return
	}
	s.openTable("unplaced", "Not placed", "These events have no time yet, so they are in no grid.", "Event", "Id", "Teachers", "Groups", "Source")
	for e, i := range s.rank {
		if en := &s.entries[i]; !en.Placed {
			s.WriteString("<tr>")
			s.cells(en.title, en.id, en.teachers, en.groups, s.p.Events[e].Source.String())
		}
	}
	s.closeTable()
}

func (s *site) wishes() {
	remark := fmt.Sprintf("Total cost: %d.", s.Score.Cost)
	switch {
	case s.Score.Hard > 0:
		remark = "This timetable breaks hard rules. " + remark
	case len(s.Score.Violations) == 0:
		remark = "Every wish is met."
	case s.Status == "optimal":
		remark += " No timetable costs less."
	}
	s.openTable("wishes", "Unmet wishes", remark, "Cost", "Whose", "Wish", "What happens", "Source")
	violations := slices.Clone(s.Score.Violations)
	slices.SortStableFunc(violations, func(a, b model.Violation) int {
		if a.Hard != b.Hard {
			return a.Cost - b.Cost // a hard one has none
		}
		return b.Cost - a.Cost
	})
	described := map[int]string{model.None: ""}
	for _, v := range violations {
		if _, done := described[v.Rule]; !done {
			described[v.Rule] = s.p.Describe(v.Rule)
		}
		cost, whose := strconv.Itoa(v.Cost), v.Actor
		if a, found := s.p.Actors.Find(v.Actor); found {
			whose = cmp.Or(s.p.Actors.Actor(a).Name, whose)
		}
		if v.Hard {
			cost = "hard"
			s.WriteString(`<tr class="alert">`)
		} else {
			s.WriteString("<tr>")
		}
		s.cells(cost, whose, cmp.Or(described[v.Rule], string(v.Kind)), v.Message, v.Source.String())
	}
	s.closeTable()
}

// events writes the table that site.js reads the events from, so the two must agree on its columns.
func (s *site) events() {
	s.openTable("events", "All events", "", "Day", "Time", "Weeks", "Event", "Teachers", "Groups", "Rooms", "Id")
	for i := range s.entries {
		en := &s.entries[i]
		if en.Placed {
			fmt.Fprintf(s, `<tr data-at="%d %d %d %d`, en.days[0], en.Period, en.end, en.colour)
			for _, day := range en.days[1:] {
				fmt.Fprint(s, " ", day)
			}
			s.WriteString(`">`)
		} else {
			s.WriteString(`<tr class="alert">`)
		}
		s.cells(cmp.Or(en.day, "not placed"), en.time(), en.weeks, en.title, en.teachers, en.groups, en.rooms, en.id)
	}
	s.closeTable()
}

// calendar writes what site.js knows as Calendar.
func (s *site) calendar() error {
	c := &s.p.Calendar
	var days, periods []string
	var breaks [][3]int
	for _, day := range c.Days {
		days = append(days, dayHeading(day))
	}
	for i := range c.Periods {
		periods = append(periods, periodHeading(c, i))
	}
	for _, w := range c.Breaks {
		breaks = append(breaks, [3]int{w.Day, w.From, w.To})
	}
	parts := map[int]string{}
	for _, part := range c.Parts {
		parts[part.From] = part.ID
	}
	// json.Marshal escapes angle brackets, so no name can close the script element.
	data, err := json.Marshal(map[string]any{
		"days": days, "periods": periods, "breaks": breaks, "parts": parts, "pages": pages(c),
		"caption": joined(" · ", s.p.Name, s.term()),
	})
	fmt.Fprintf(s, "<script id=\"calendar\" type=\"application/json\">%s</script>\n", data)
	return err
}

// Stylesheet returns the styles of [HTML], for other pages that should look the same.
func Stylesheet() string { return siteCSS }
