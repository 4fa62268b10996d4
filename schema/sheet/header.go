package sheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/orar-solver/orar/model"
)

// headerDepth is how many filled rows may stand above the header.
const headerDepth = 30

// heading describes a column that can be read.
type heading struct {
	Name string
	// Aliases are other headers for it. Case, spaces, punctuation and a plural s never matter.
	Aliases  []string
	Required bool
}

// key is what is left of a header or a sheet's name once its spelling is set aside.
func key(header string) string {
	letters := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, strings.ReplaceAll(header, "(s)", ""))
	return strings.TrimSuffix(letters, "s")
}

// named reports whether the table has this name, whatever its case, spaces, punctuation and plural s.
func (t *Table) named(name string) bool { return key(t.Name) == key(name) }

// header is the row that names a table's columns.
type header struct {
	table    *Table
	row      int            // position in table.rows
	position map[string]int // by Column.Name
	unknown  []cell
	repeated []cell
}

// findHeader picks, among the first rows, the one that names the most columns.
func (t *Table) findHeader(columns []heading) *header {
	names := map[string]string{}
	for _, c := range columns {
		for _, alias := range append([]string{c.Name}, c.Aliases...) {
			names[key(alias)] = c.Name
		}
	}
	best := &header{table: t}
	for i, r := range t.rows[:min(len(t.rows), headerDepth)] {
		h := &header{table: t, row: i, position: map[string]int{}}
		for column, text := range r.shown {
			c := cell{Text: text, table: t, row: r.number, column: column, header: text}
			name, known := names[key(text)]
			switch _, seen := h.position[name]; {
			case text == "":
			case !known:
				h.unknown = append(h.unknown, c)
			case seen:
				h.repeated = append(h.repeated, c)
			default:
				h.position[name] = column
			}
		}
		if len(h.position) > len(best.position) {
			best = h
		}
	}
	return best
}

func (h *header) has(column string) bool {
	_, found := h.position[column]
	return found
}

// has reports whether the table has every required one of these columns, and at least one.
func (t *Table) has(columns ...heading) bool {
	h := t.findHeader(columns)
	return len(h.position) > 0 && !slices.ContainsFunc(columns, func(c heading) bool { return c.Required && !h.has(c.Name) })
}

// records returns the rows under the header, which may follow a title. Other columns are passed over, and so are
// rows with nothing in these columns and repeats of the header. The error is a [model.Errors].
func (t *Table) records(columns ...heading) ([]record, error) {
	h := t.findHeader(columns)
	var faults model.Errors
	for _, c := range columns {
		if c.Required && !h.has(c.Name) {
			at := cell{table: t, row: 1, column: absent}
			if len(t.rows) > 0 {
				at.row = t.rows[h.row].number
			}
			faults = append(faults, at.Errorf("there is no column %q; put that name in the header row", c.Name))
		}
	}
	for _, cell := range h.repeated {
		faults = append(faults, cell.Errorf("an earlier column means the same; rename or remove one of the two"))
	}
	if len(faults) > 0 || len(h.position) == 0 {
		return nil, faults.Err()
	}
	var records []record
	for i := h.row + 1; i < len(t.rows); i++ {
		r, filled := record{h, &t.rows[i]}, false
		if slices.Equal(t.rows[i].shown, t.rows[h.row].shown) {
			continue
		}
		for _, c := range columns {
			cell := r.cell(c.Name)
			filled = filled || cell.Text != ""
			if slices.Contains(formulaErrors, cell.Text) {
				faults = append(faults, cell.Errorf("its formula failed with %s; mend the formula", cell.Text))
			}
		}
		if filled {
			records = append(records, r)
		}
	}
	return records, faults.Err()
}

var formulaErrors = []string{"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}

// record is one row under the header.
type record struct {
	header *header
	row    *row
}

// Source is the file and the row, counted as a spreadsheet does.
func (r record) Source() model.Source {
	return model.Source{File: r.header.table.File, Line: r.row.number}
}

// cell returns the cell in the column with this name. It is empty if the table has no such column.
func (r record) cell(column string) cell {
	c := cell{table: r.header.table, row: r.row.number, column: absent, header: column}
	if i, found := r.header.position[column]; found {
		c.column = i
		if i < len(r.row.shown) {
			c.Text = r.row.shown[i]
		}
		if i < len(r.row.stored) {
			c.stored = r.row.stored[i]
		}
	}
	return c
}
