package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// reader turns tables into records, and accounts for every table, row and column: each is read, or is named in a note
// or a fault. It sees which columns its caller looks at, so a column that is known but never used is named too.
type reader struct {
	ledger
	layouts      []*layout
	vocabularies map[*layout]map[string]meaning
	// tables and columns are the mapping, by label.
	tables, columns map[string]string

	all     []*Table
	headers []*header
	records map[*layout][]record
	// broken has the kinds of table of which one could not be read. What refers to those is not checked.
	broken map[*layout]bool
}

func newReader(tables []*Table, layouts []*layout, m Mapping) *reader {
	r := &reader{
		layouts: layouts, vocabularies: map[*layout]map[string]meaning{}, tables: byLabel(m.Tables), columns: byLabel(m.Columns),
		records: map[*layout][]record{}, broken: map[*layout]bool{},
	}
	for _, l := range layouts {
		r.vocabularies[l] = l.vocabulary()
	}
	for _, t := range tables {
		r.all = append(append(r.all, t), t.hidden...)
	}
	return r
}

// said returns the layout that the mapping gives a table, or else the one whose name it has.
func (r *reader) said(t *Table) *layout {
	name := cmp.Or(r.tables[label(t.Name)], t.Name)
	if i := slices.IndexFunc(r.layouts, func(l *layout) bool { return newWordSet(l.names).has(name) }); i >= 0 {
		return r.layouts[i]
	}
	return nil
}

func (r *reader) ignored(t *Table) bool { return key(r.tables[label(t.Name)]) == ignore }

// likeliest tells what a table holds by its name or else by its header; it returns nil if neither says.
func (r *reader) likeliest(t *Table) *layout {
	best, most := r.said(t), 0
	if best != nil {
		return best
	}
	for _, l := range r.layouts {
		h := r.findHeader(t, l)
		known, hinted := len(h.position), newWordSet(l.names+","+l.hints).within(t.Name)
		score := 2 * known
		if hinted && known > 0 {
			score += 3
		}
		if !h.complete() {
			score -= 3
		}
		// A column that is there by chance, in a sheet of notes, must not make it a table.
		plausible := known > 1 && known > len(h.unknown()) || h.complete() && (hinted || l == r.layouts[0])
		if plausible && score > most {
			best, most = l, score
		}
	}
	return best
}

func tableFlag(t *Table, meaning string) string { return `--table "` + t.Name + "=" + meaning + `"` }

// skipTable leaves out a table, and says why.
func (r *reader) skipTable(t *Table, why string, args ...any) {
	r.leftOut = append(r.leftOut, t.String())
	r.notef("%s was left out: %s", t, fmt.Sprintf(why, args...))
}

// readable returns the tables that have rows to read, and accounts for the others.
func (r *reader) readable() []*Table {
	var tables []*Table
	for _, t := range r.all {
		l := r.said(t)
		superseded := slices.ContainsFunc(r.all, func(other *Table) bool { return other.unread == "" && r.said(other) == l })
		switch {
		case r.ignored(t):
			r.leftOut = append(r.leftOut, t.String())
		case t.width > maxColumns || t.width*len(t.rows) > 10*maxCells:
			r.failIn(model.Source{File: t.File}, "%q has %d rows of up to %d columns; remove what lies beside the table", t.Name, len(t.rows), t.width)
		case t.unread == "":
			tables = append(tables, t)
		case l != nil && !t.inWorkbook && !superseded:
			r.failIn(model.Source{File: t.File}, "this seems to hold the %s, but %s, or give %s", l.name(), t.unread, tableFlag(t, ignore))
			r.broken[l] = true
		default:
			r.skipTable(t, "%s", t.unread)
		}
	}
	return tables
}

// read files the rows of a table under a layout.
func (r *reader) read(t *Table, l *layout) {
	for _, note := range t.notes {
		r.notef("%s", note)
	}
	h := r.firstHeader(r.findHeader(t, l))
	above := t.rows[:h.row]
	h = cmp.Or(r.withSecondRow(h), h)
	for _, row := range above {
		if !slices.ContainsFunc(row.shown, func(title string) bool { return title != "" && slices.Contains(h.titles, title) }) || filled(row.shown) == 1 {
			r.skipRow(record{h, &row}.whole(), "%q stands above the header", row.start())
		}
	}
	for i := h.row + 1; i < len(t.rows); i++ {
		switch next := r.otherHeader(h, i); {
		case next == nil:
			h.records = append(h.records, record{h, &t.rows[i]})
		case !slices.Equal(next.meanings, h.meanings):
			r.accept(h)
			h = next
		}
	}
	r.accept(h)
}

// firstHeader returns the header of a table's first block of rows, which need not be its fullest.
func (r *reader) firstHeader(fullest *header) *header {
	for i := range fullest.row {
		// Where the next row goes on naming the columns, this is only the top of a tall header.
		if h := r.otherHeader(fullest, i); h != nil && i+1 < fullest.row && h.shared(h.table.rows[i+1].shown) == 0 {
			r.noteAt(record{h, &h.table.rows[i]}.whole(), "the rows under this header were read too, though row %d has a fuller one; "+
				"if they only explain the columns, delete them", h.table.rows[fullest.row].number)
			return h
		}
	}
	return fullest
}

// otherHeader returns the header that a row repeats or starts, or nil for an ordinary row.
func (r *reader) otherHeader(h *header, i int) *header {
	titles, known, strange, inPlace := h.table.rows[i].shown, 0, 0, 0
	if slices.Equal(titles, h.table.rows[h.row].shown) {
		return h
	}
	for column, title := range titles {
		if title != "" && title == at(h.titles, column) {
			inPlace++
		}
		switch {
		case title == "":
		case r.vocabularies[h.layout][key(title)].name != "":
			known++
		case !slices.Contains(h.titles, title):
			strange++
		}
	}
	// An ordinary row may hold a header's word or two, such as Course for its kind.
	if known < 2 || strange > 0 && h.shared(titles) < 2 || strange >= known && inPlace < 2 {
		return nil
	}
	if next := r.newHeader(h.table, h.layout, i, titles); len(next.position) > 1 && next.complete() {
		return next
	}
	return nil
}

// shared counts the header's titles among some cells.
func (h *header) shared(cells []string) int {
	return len(slices.DeleteFunc(distinct(cells), func(text string) bool { return !slices.Contains(h.titles, text) }))
}

// accept checks a header and the rows under it, and files those that hold something.
func (r *reader) accept(h *header) {
	r.headers = append(r.headers, h)
	if !r.checkHeader(h) {
		r.broken[h.layout] = true
		return
	}
	if len(h.records) == 0 {
		r.notef("%s has no rows under its header", h.table)
	}
	r.checkUnknown(h)
	for _, row := range h.records {
		switch {
		case !r.checkCells(row):
			r.broken[h.layout] = true
		case bare(strings.Join(row.row.shown, "")) == "":
			r.skipRow(row.whole(), "%q has no letter or digit", row.row.start())
		case !row.holdsOnly():
			r.records[h.layout] = append(r.records[h.layout], row)
		default:
			r.skipRow(row.whole(), "%q has nothing in the columns that are read", row.row.start())
		}
	}
}

func (r *reader) checkHeader(h *header) bool {
	missing := h.missing()
	if len(h.position) == 0 && len(missing) == 0 {
		missing = h.layout.columns[:1]
	}
	for _, c := range missing {
		way := "put that name in the header row"
		if unknown := h.unknown(); len(unknown) > 0 {
			way += ", or say which column it is, as in " + h.flag(unknown[0], c.name)
		}
		if len(r.all) > 1 {
			way += "; if the table holds no " + h.layout.name() + ", say what it holds, as in " + tableFlag(h.table, ignore)
		}
		r.failf(h.title(absent), "there is no column %q; %s", c.name, way)
	}
	for _, i := range h.repeated {
		r.failf(h.title(i), "an earlier column means the same; give %s, or another meaning, for one of the two", h.flag(i, ignore))
	}
	for i, m := range h.meanings {
		if m.trust == guessed {
			r.noteAt(h.title(i), "read as %q; if that is wrong, give %s", m.name, h.flag(i, "MEANING"))
		}
	}
	return len(missing)+len(h.repeated) == 0
}

func (h *header) describe(column int) string {
	return strings.TrimSuffix(fmt.Sprintf("%s, column %s (%s)", h.table, letter(column), asID(h.titles[column])), " ()")
}

var formulaErrors = []string{"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}

// checkCells reports whether the row's known cells hold values, and notes a row that looks meant to be left out.
func (r *reader) checkCells(row record) bool {
	sound := true
	for i, m := range row.header.meanings {
		c := row.whole()
		c.column, c.header = i, m.name
		switch text := row.row.text(i); {
		case m.name == "" || m.name == ignore:
		case slices.Contains(formulaErrors, text):
			sound = false
			r.failf(c, "its formula failed with %s; mend the formula", text)
		case slices.Contains(row.row.uncalculated, i):
			sound = false
			r.failf(c, "its formula has no stored value; open the workbook in a spreadsheet program and save it")
		case slices.Contains(row.row.struck, i):
			r.noteAt(row.whole(), "it has text that is struck through, but was read; delete what no longer holds")
		}
	}
	if row.row.hidden {
		r.noteAt(row.whole(), "it is hidden, but was read; delete it if it no longer holds")
	}
	return sound
}

func distinct(list []string) []string {
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(slices.Clone(list), func(item string) bool {
		again := seen[item]
		seen[item] = true
		return again
	})
}

// close names the columns that nobody looked at, and returns the account of the tables.
func (r *reader) close() *Receipt {
	const samples = 3
	receipt := &Receipt{}
	for _, l := range r.layouts {
		receipt.Meanings = append(receipt.Meanings, TableMeaning{l.name(), l.columnNames()})
	}
	for _, t := range r.all {
		before := len(receipt.Tables)
		for _, h := range r.headers {
			if h.table != t {
				continue
			}
			table := TableReceipt{File: t.File, Name: t.Name, Meaning: h.layout.name(), Rows: len(h.records)}
			for i, m := range h.meanings {
				values := h.values(i)
				if len(values) > 0 && m.name != "" && m.name != ignore && !h.read[m.name] && !r.failed() {
					r.noteAt(h.title(i), "nothing here needs it, so it was left out")
					r.leftOut = append(r.leftOut, h.describe(i))
				}
				values = distinct(values)
				if len(values) > 0 || h.titles[i] != "" {
					table.Columns = append(table.Columns, ColumnReceipt{letter(i), h.titles[i], m.name, values[:min(len(values), samples)]})
				}
			}
			receipt.Tables = append(receipt.Tables, table)
		}
		if len(receipt.Tables) == before {
			receipt.Tables = append(receipt.Tables, TableReceipt{File: t.File, Name: t.Name})
		}
		if rows := r.rowsLeftOut[t]; len(rows) > 0 {
			r.leftOut = append(r.leftOut, t.String()+", "+rowList(rows))
		}
	}
	receipt.LeftOut = r.leftOut
	return receipt
}
