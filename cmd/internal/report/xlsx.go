package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// gridsPerWorkbook bounds a workbook, since the time to write and to open one grows with the square of its sheets.
const gridsPerWorkbook = 1000

// XLSX writes a workbook: its contents, the all-teachers overview, the list of events, and a sheet for each grid. If
// there are too many grids for one, it is the first of those that [Export] writes, and its contents say so.
func XLSX(p *model.Problem, t model.Timetable) ([]byte, error) {
	if err := fits(p, t); err != nil {
		return nil, err
	}
	v := newView(p, t)
	return v.workbook(v.grids(), 0).bytes()
}

// workbooks returns timetable.xlsx and, where it cannot hold every grid, timetable-2.xlsx and so on.
func (v *view) workbooks() (map[string][]byte, error) {
	files, grids := map[string][]byte{}, v.grids()
	for part := 0; part == 0 || part*gridsPerWorkbook < len(grids); part++ {
		data, err := v.workbook(grids, part).bytes()
		if err != nil {
			return nil, err
		}
		files[workbookName(part)] = data
	}
	return files, nil
}

func workbookName(part int) string {
	if part == 0 {
		return "timetable.xlsx"
	}
	return fmt.Sprintf("timetable-%d.xlsx", part+1)
}

func (v *view) workbook(grids []grid, part int) *workbook {
	book, days := newWorkbook(), pages(&v.p.Calendar)
	contents := newTableSheet("Contents", v.title(), []float64{40, 70}, "Sheet", "Timetable")
	book.add(contents)
	add := func(s *worksheet) {
		book.add(s)
		contents.links = append(contents.links, s.name)
		contents.addRow(plain, s.name, s.title)
	}
	if part == 0 {
		for _, page := range days {
			add(v.overviewSheet(grids, page))
		}
		add(v.eventsSheet())
		if len(v.p.Students) > 0 {
			add(v.classListsSheet())
			add(v.studentsSheet())
		}
	}
	end := min(len(grids), (part+1)*gridsPerWorkbook)
	for _, g := range grids[part*gridsPerWorkbook : end] {
		used := slices.DeleteFunc(slices.Clone(days), func(page [2]int) bool {
			return !slices.ContainsFunc(v.byDay(g, page), func(day []*entry) bool { return len(day) > 0 })
		})
		if len(used) == 0 {
			used = days[:1]
		}
		for _, page := range used {
			add(v.gridSheet(g, page))
		}
	}
	if end < len(grids) {
		contents.addRow(heading, counted(len(grids)-end, "more grid"), "Continued in "+workbookName(part+1)+", which orar export writes")
	}
	return book
}

func (v *view) eventsSheet() *worksheet {
	rows := v.list()
	s := newTableSheet("Events", "All events", []float64{24, 32, 13, 9, 9, 16, 26, 22, 20}, rows[0]...)
	for _, row := range rows[1:] {
		s.addRow(plain, row...)
	}
	return s
}

// byDay returns a grid's events on each day of a page, in order of start.
func (v *view) byDay(g grid, page [2]int) [][]*entry {
	days := make([][]*entry, page[1]-page[0])
	for _, i := range g.entries {
		for _, day := range v.entries[i].days {
			if page[0] <= day && day < page[1] {
				days[day-page[0]] = append(days[day-page[0]], &v.entries[i])
			}
		}
	}
	for _, day := range days {
		slices.SortStableFunc(day, func(a, b *entry) int { return cmp.Or(a.Period-b.Period, a.start-b.start) })
	}
	return days
}

// details is what a grid says about an event besides its title, without the name of the grid's owner.
func (e *entry) details(owner string) string {
	return joined(" · ", unless(owner, e.teachers), unless(owner, e.groups), unless(owner, e.rooms), e.weeks)
}

// overviewSheet has a column for each day, and for each teacher as many rows as their fullest day has events.
func (v *view) overviewSheet(grids []grid, page [2]int) *worksheet {
	headings, widths := []string{"Teacher"}, []float64{24}
	for _, day := range v.p.Calendar.Days[page[0]:page[1]] {
		headings, widths = append(headings, dayHeading(day)), append(widths, 34)
	}
	s := newTableSheet("All teachers", "All teachers", widths, headings...)
	for _, g := range grids {
		if g.role != teacher {
			continue
		}
		days, top := v.byDay(g, page), s.rows
		height := max(1, len(slices.MaxFunc(days, func(a, b []*entry) int { return len(a) - len(b) })))
		s.put(box{row: top, rows: height, text: g.name, style: heading})
		for column, day := range days {
			for i, e := range day {
				text := joined("\n", e.time()+" "+e.title, e.details(g.name))
				b := box{row: top + i, column: column + 1, text: text, style: tinted + style(e.colour)}
				if i > 0 && v.p.Calendar.PartAt(e.Period) != v.p.Calendar.PartAt(day[i-1].Period) {
					b.style += opensPart
				}
				s.put(b)
			}
		}
	}
	return s
}

// gridSheet has a row for each period, and for each day as many columns as it has events side by side.
func (v *view) gridSheet(g grid, page [2]int) *worksheet {
	c := &v.p.Calendar
	s := &worksheet{name: g.name, title: joined(" · ", g.role.title()+" "+g.name, g.detail), widths: []float64{14}, onePage: true}
	if strings.HasPrefix(strings.ToLower(g.name), g.role.String()) {
		s.title = joined(" · ", g.name, g.detail)
	}
	s.put(box{row: headerRow, style: heading})
	for period := range c.Periods {
		s.put(box{row: headerRow + 1 + period, text: periodHeading(c, period), style: heading})
	}
	breaks := c.Masks(c.Breaks)
	for i, day := range v.byDay(g, page) {
		left, lanes, tiles := len(s.widths), 1, tileDay(day)
		for _, t := range tiles {
			lanes = max(lanes, t.lanes)
			if t.listed {
				lanes = max(lanes, mostLanes*t.lanes)
			}
		}
		s.widths = append(s.widths, slices.Repeat([]float64{max(20, 27/float64(lanes))}, lanes)...)
		s.put(box{row: headerRow, column: left, columns: lanes, text: dayHeading(c.Days[page[0]+i]), style: heading})
		var busy uint64
		for _, t := range tiles {
			from, to := t.lane*lanes/t.lanes, (t.lane+1)*lanes/t.lanes
			b := box{row: headerRow + 1 + t.start, rows: t.end - t.start, column: left + from, columns: to - from}
			for _, e := range t.entries {
				if t.listed {
					b.text = joined("\n", b.text, "• "+joined(" · ", e.time(), e.title, e.details(g.name)))
				} else {
					b.text, b.style = joined("\n", e.title, e.details(g.name)), tinted+style(e.colour)
					if e.Time.Days != 0 { // its rows give its minutes only roughly
						b.text = e.time() + "\n" + b.text
					}
				}
			}
			s.put(b)
			busy |= (1<<(t.end-t.start) - 1) << t.start
		}
		for period := range c.Periods {
			free := box{row: headerRow + 1 + period, column: left, columns: lanes}
			if breaks[page[0]+i]>>period&1 == 1 {
				free.style = closed
			}
			if busy>>period&1 == 0 {
				s.put(free)
			}
		}
	}
	for i, b := range s.boxes {
		if period := b.row - headerRow - 1; period > 0 && c.PartAt(period) != c.PartAt(period-1) {
			s.boxes[i].style += opensPart
		}
	}
	var unplaced []string
	for _, i := range g.entries {
		if !v.entries[i].Placed {
			unplaced = append(unplaced, v.entries[i].title)
		}
	}
	if len(unplaced) > 0 {
		s.put(box{row: s.rows, columns: len(s.widths), text: "Not placed: " + strings.Join(unplaced, ", ")})
	}
	return s
}
