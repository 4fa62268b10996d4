package report

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"strings"

	"github.com/orar-solver/orar/model"
)

// Formats are the formats of an export. [Export] writes all but ics, which needs the workspace's changes too.
var Formats = []string{"html", "ics", "csv", "xlsx"}

// Export returns the files of one format by slash path.
func Export(format string, p *model.Problem, t model.Timetable) (map[string][]byte, error) {
	if err := fits(p, t); err != nil {
		return nil, err
	}
	switch format {
	case "html":
		data, err := HTML(p, t, Info{})
		return map[string][]byte{"index.html": data}, err
	case "csv":
		v := newView(p, t)
		files := v.studentFiles()
		files["timetable.csv"] = csvOf(v.list())
		return files, nil
	case "xlsx":
		return newView(p, t).workbooks()
	}
	return nil, fmt.Errorf("there is no format %q; use one of %s", format, strings.Join(Formats, ", "))
}

// list has a header and then a row for each event.
func (v *view) list() [][]string {
	rows := [][]string{{"id", "name", "day", "start", "end", "weeks", "teachers", "groups", "resources"}}
	for _, e := range v.entries {
		rows = append(rows, []string{e.id, e.name, e.day, e.from, e.to, v.weeksCell(&e), e.teachers, e.groups, e.rooms})
	}
	return rows
}

func (v *view) weeksCell(e *entry) string {
	if e.Placed && e.weeks == "" && !v.p.Calendar.Dated() {
		return "all"
	}
	return e.weeks
}

// CSV lists the events in order of time.
func CSV(p *model.Problem, t model.Timetable) ([]byte, error) {
	if err := fits(p, t); err != nil {
		return nil, err
	}
	return csvOf(newView(p, t).list()), nil
}

func csvOf(rows [][]string) []byte {
	for _, row := range rows {
		for i := range row {
			row[i] = CSVText(row[i])
		}
	}
	out := bytes.NewBufferString("\ufeff") // without this mark Excel reads a local code page
	_ = csv.NewWriter(out).WriteAll(rows)  // a buffer takes all
	return out.Bytes()
}

// CSVText puts an apostrophe before text that a spreadsheet would run as a formula.
func CSVText(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " \t\r\n"), "=+-@") == 0 {
		return "'" + text
	}
	return text
}
