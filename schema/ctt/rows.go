package ctt

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// row is one line that is not blank. A word that is wrong is noted in faults.
type row struct {
	words  []string
	source model.Source
	faults *model.Errors
}

func rowsOf(name string, data []byte, faults *model.Errors) ([]row, error) {
	data, err := text.Decode(name, data, "")
	if err != nil {
		return nil, err
	}
	if bytes.Count(data, []byte("\n")) > maxRows {
		return nil, text.Fault(name, 0, "the file has more than %d lines; check that it is the right file", maxRows)
	}
	var rows []row
	line := 0
	for s := range strings.Lines(string(data)) {
		line++
		if words := strings.Fields(s); len(words) > 0 {
			rows = append(rows, row{words, model.Source{File: name, Line: line}, faults})
		}
	}
	return rows, nil
}

func (r row) failf(format string, args ...any) { r.faults.Addf(r.source, format, args...) }

func (r row) holds(n int, what string) bool {
	if len(r.words) != n {
		r.failf("the line has %d values; write %s, with spaces between them", len(r.words), what)
	}
	return len(r.words) == n
}

// number returns word i as a number within bounds, or 0.
func (r row) number(i int, what string, least, most int) int {
	n, err := strconv.Atoi(r.words[i])
	if err != nil || n < least || n > most {
		r.failf("%s is %q; write a whole number from %d to %d", what, r.words[i], least, most)
		return 0
	}
	return n
}

func (r row) id(i int) string {
	if strings.Contains(r.words[i], ",") {
		r.failf("the name %q has a comma; take it out", r.words[i])
	}
	return r.words[i]
}

// declares adds the first word to an index, unless it is there already.
func (r row) declares(index *text.Index, noun string) bool {
	if _, seen := index.Exact(r.words[0]); seen {
		r.failf("the %s %q is listed twice; give each its own name", noun, r.words[0])
		return false
	}
	return index.Add(r.id(0))
}

func (r row) find(i int, index *text.Index, noun string) (int, bool) {
	found, ok := index.Find(r.words[i])
	if !ok {
		r.failf("there is no %s %q; %s", noun, r.words[i], index.Hint(r.words[i]))
	}
	return found, ok
}

var (
	headerNames  = []string{"Name", "Courses", "Rooms", "Days", "Periods_per_day", "Curricula", "Constraints"}
	sectionNames = []string{"COURSES", "ROOMS", "CURRICULA", "UNAVAILABILITY_CONSTRAINTS"}
)

// file is a .ctt file cut into the lines of its header and its sections.
type file struct {
	first    row
	header   map[string]row
	sections map[string][]row
}

func split(name string, data []byte, faults *model.Errors) (*file, error) {
	rows, err := rowsOf(name, data, faults)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 || !strings.Contains(rows[0].words[0], ":") {
		return nil, text.Fault(name, 1, `this is not an ITC-2007 problem; such a file starts with "Name:"`)
	}
	f := &file{first: rows[0], header: map[string]row{}, sections: map[string][]row{}}
	section := ""
	for i, row := range rows {
		key, labelled := strings.CutSuffix(row.words[0], ":")
		_, repeated := f.header[key]
		switch {
		case len(row.words) == 1 && key == "END.":
			if i+1 < len(rows) {
				rows[i+1].failf("there is more after END.; remove it, or move END. to the last line")
			}
			return f, nil
		case labelled && len(row.words) == 1 && key != "Name":
			section = key
			if !slices.Contains(sectionNames, key) {
				row.failf("there is no section %q; %s", key, text.Hint(key, sectionNames))
			}
		case section != "":
			f.sections[section] = append(f.sections[section], row)
		case !labelled || !slices.Contains(headerNames, key):
			row.failf("the header has no line %q; %s", key, text.Hint(key, headerNames))
		case repeated:
			row.failf("%s is given twice; keep one", key)
		default:
			f.header[key] = row
		}
	}
	return f, nil
}

func (f *file) name() string {
	if row, ok := f.header["Name"]; ok {
		return strings.Join(row.words[1:], " ")
	}
	return ""
}

// number returns a number of the header, or 0.
func (f *file) number(key string, least, most int) int {
	row, ok := f.header[key]
	if !ok {
		f.first.failf("the header lacks %s; add a line such as \"%s: 5\"", key, key)
	}
	if !ok || !row.holds(2, key+": and a number") {
		return 0
	}
	return row.number(1, key, least, most)
}

// section returns the rows of a section, and checks their number against the header to catch a file cut short.
func (f *file) section(name, key string) []row {
	before := len(*f.first.faults)
	rows := f.sections[name]
	if n := f.number(key, 0, maxRows); n != len(rows) && len(*f.first.faults) == before {
		f.header[key].failf("the header promises %d lines under %s, but there are %d; correct the number, or restore the lines",
			n, name, len(rows))
	}
	return rows
}
