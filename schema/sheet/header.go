package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/schema/internal/text"
)

// headerDepth is how many filled rows may stand above the header.
const headerDepth = 30

// layout is a kind of table.
type layout struct {
	// A table with one of the names is of this kind. One of the hints in its name only makes that likelier.
	names, hints string
	columns      []heading
	// doubt says why leaving out an unknown column could make the timetable wrong, and what it may mean. It may be nil.
	doubt func(h *header, column int, values []string) (why, meaning string)
	// adjust settles the headers whose meaning depends on the others. It may be nil.
	adjust func(h *header)
}

func (l *layout) name() string { return text.List(l.names)[0] }

func (l *layout) column(name string) heading {
	if i := slices.IndexFunc(l.columns, func(c heading) bool { return key(c.name) == key(name) }); i >= 0 {
		return l.columns[i]
	}
	return heading{}
}

func (l *layout) columnNames() []string {
	var names []string
	for _, c := range l.columns {
		names = append(names, c.name)
	}
	return names
}

// heading describes a column that can be read. Its other headers are lists with commas, in falling order of trust:
// where a table has two, the less trusted is left out. A guess is also noted.
type heading struct {
	name                      string
	aliases, foreign, guesses string
	required                  bool
	// many allows several such columns, as in Teacher 1 and Teacher 2.
	many bool
	// standIn is the column that serves for this one where it is missing.
	standIn string
}

// trust is how sure the meaning of a header is.
type trust int

const (
	guessed trust = iota + 1
	translated
	spelled
	mapped
)

// meaning is a column's name, "ignore" or empty.
type meaning struct {
	name  string
	trust trust
}

// vocabulary returns the meaning of each header, by its key.
func (l *layout) vocabulary() map[string]meaning {
	words := map[string]meaning{}
	for _, c := range l.columns {
		for trust, list := range map[trust]string{spelled: c.name + "," + c.aliases, translated: c.foreign, guessed: c.guesses} {
			for _, word := range text.List(list) {
				if trust > words[key(word)].trust {
					words[key(word)] = meaning{c.name, trust}
				}
			}
		}
	}
	return words
}

// header is the row that names a table's columns, with the rows under it.
type header struct {
	table    *Table
	layout   *layout
	row      int // position in table.rows
	titles   []string
	meanings []meaning        // of each title
	position map[string][]int // by the column's name
	repeated []int
	records  []record
	// read has the columns that somebody has looked at.
	read map[string]bool
}

// newHeader takes a row for the header.
func (r *reader) newHeader(t *Table, l *layout, row int, titles []string) *header {
	h := &header{table: t, layout: l, row: row, titles: titles, position: map[string][]int{}, read: map[string]bool{}}
	surest := map[string]trust{}
	for i, title := range titles {
		m := r.meaningOf(h, i, title)
		h.meanings, surest[m.name] = append(h.meanings, m), max(surest[m.name], m.trust)
	}
	for i, m := range h.meanings {
		if m.name == "" || m.name == ignore {
			continue
		}
		earlier := h.position[m.name]
		switch many := l.column(m.name).many; {
		case many && (surest[m.name] == mapped || isNumbered(titles[i])):
		case m.trust < surest[m.name]:
			h.meanings[i] = meaning{}
			continue
		case len(earlier) > 0 && (!many || key(titles[i]) != key(titles[earlier[0]]) && !isNumbered(titles[earlier[0]])):
			h.repeated = append(h.repeated, i)
			continue
		}
		h.position[m.name] = append(earlier, i)
	}
	if l.adjust != nil {
		l.adjust(h)
	}
	for _, c := range l.columns {
		if !h.has(c.name) && h.has(c.standIn) {
			h.position[c.name] = h.position[c.standIn]
			h.meanings[h.position[c.name][0]].name = c.name
			delete(h.position, c.standIn)
		}
	}
	return h
}

// numbering matches what sets a further column of a list apart from the first.
var numbering = regexp.MustCompile(`(?i)^(co-|second |third |2nd |3rd |1st |first |other )|[ #_.(]*\d\d?\)?$`)

func isNumbered(title string) bool { return numbering.MatchString(title) }

func (r *reader) meaningOf(h *header, column int, title string) meaning {
	if len(r.columns) > 0 {
		for _, name := range h.labels(column) {
			switch said := r.columns[name]; {
			case key(said) == ignore:
				return meaning{ignore, mapped}
			case said != "" && h.layout.column(said).name != "":
				return meaning{h.layout.column(said).name, mapped}
			}
		}
	}
	words := r.vocabularies[h.layout]
	m, known := words[key(title)]
	if !known && isNumbered(title) {
		if first := words[key(numbering.ReplaceAllString(title, ""))]; h.layout.column(first.name).many {
			return first
		}
	}
	if !known && numberOf.MatchString(title) {
		if counted := words[key(numberOf.ReplaceAllString(title, ""))]; slices.Contains(amountColumns, counted.name) {
			return counted
		}
	}
	return m
}

// numberOf matches "number of" before the name of an amount. The words are model-translated.
var numberOf = regexp.MustCompile(`(?i)^(n[or]?|n\.?[°º]|nb|number|nombre|anzahl|n[uú]mero|num[aă]r(ul)?|aantal|liczba|počet|antal)[. ]+(of |de |di |d['’])?`)

// labels are the names by which a mapping may know a column, the most particular first.
func (h *header) labels(column int) []string {
	place, title := "column "+letter(column), h.titles[column]
	if title == "" {
		title = place
	}
	return []string{label(h.table.Name + ":" + place), label(h.table.Name + ":" + title), label(place), label(title)}
}

// flag is what to add to the command to give a column a meaning.
func (h *header) flag(column int, meaning string) string {
	name := asID(h.titles[column])
	if name == "" || slices.Index(h.titles, h.titles[column]) < column {
		name = h.table.Name + ":column " + letter(column)
	}
	return `--column "` + name + "=" + meaning + `"`
}

// findHeader picks, among the first rows, the one that names the most columns or, if none does, the first of the widest.
func (r *reader) findHeader(t *Table, l *layout) *header {
	best, most := r.newHeader(t, l, 0, nil), 0
	for i, row := range t.rows[:min(len(t.rows), headerDepth)] {
		h := r.newHeader(t, l, i, row.shown)
		known := len(h.position)
		if !h.complete() {
			known-- // in some language, one ordinary value may be a header
		}
		if known > most || most == 0 && filled(h.titles) > filled(best.titles) {
			best, most = h, max(0, known)
		}
	}
	return best
}

func filled(cells []string) int {
	n := 0
	for _, text := range cells {
		if text != "" {
			n++
		}
	}
	return n
}

// withSecondRow returns the header joined with the row under it, if that only goes on naming the columns; else nil.
func (r *reader) withSecondRow(h *header) *header {
	if h.row+1 >= len(h.table.rows) {
		return nil
	}
	second := h.table.rows[h.row+1]
	titles := make([]string, max(len(h.titles), len(second.shown)))
	anchored, over := false, ""
	for i := range titles {
		top, under := at(h.titles, i), second.text(i)
		spans := top == "" || at(h.titles, i+1) == "" && second.text(i+1) != ""
		over = cmp.Or(top, over)
		switch known := i < len(h.meanings) && h.meanings[i].name != ""; {
		case under == "" || under == top:
			titles[i], anchored = top, anchored || known
		case decimal.MatchString(under) || known && !spans:
			return nil
		case r.vocabularies[h.layout][key(over+under)].name == "" && r.vocabularies[h.layout][key(under)].name != "":
			titles[i] = under
		default:
			titles[i] = strings.TrimSpace(over + " " + under)
		}
	}
	joined := r.newHeader(h.table, h.layout, h.row+1, titles)
	if !anchored || len(joined.missing()) > len(h.missing()) {
		return nil
	}
	return joined
}

func at(cells []string, i int) string {
	if 0 <= i && i < len(cells) {
		return cells[i]
	}
	return ""
}

func (h *header) has(column string) bool { return len(h.position[column]) > 0 }

// missing returns the required columns that the header lacks.
func (h *header) missing() []heading {
	return slices.DeleteFunc(slices.Clone(h.layout.columns), func(c heading) bool { return !c.required || h.has(c.name) })
}

func (h *header) complete() bool { return len(h.missing()) == 0 }

// unknown returns the places of the titles that mean nothing.
func (h *header) unknown() []int {
	var places []int
	for i, title := range h.titles {
		if title != "" && h.meanings[i].name == "" && !remarkHeaders.has(title) {
			places = append(places, i)
		}
	}
	return places
}

// title returns the header's cell in a column.
func (h *header) title(column int) cell {
	c := cell{Text: at(h.titles, column), table: h.table, row: 1, column: column}
	c.header = asID(c.Text)
	if h.row < len(h.table.rows) {
		c.row = h.table.rows[h.row].number
	}
	return c
}

// values returns the filled cells of a column.
func (h *header) values(column int) []string {
	var values []string
	for _, r := range h.records {
		if text := r.row.text(column); text != "" {
			values = append(values, text)
		}
	}
	return values
}
