package sheet

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/orar-solver/orar/model"
)

// The largest input that [ReadTables] accepts. Each limit is far above real use.
const (
	maxBytes    = 64 << 20
	maxUnzipped = 256 << 20
	maxRows     = 1 << 20
	maxCells    = 10_000_000
)

// headerDepth is how many filled rows may stand above the header.
const headerDepth = 30

// Table is a CSV file or one sheet of a workbook.
type Table struct {
	// File is the name under which the file was read.
	File string
	// Name is the sheet's name or, for a CSV file, the file's name without folder and extension.
	Name string
	// Notes tell the user what was guessed while reading, such as the code page. Show them.
	Notes []string

	inWorkbook bool
	date1904   bool  // the workbook counts its dates from 1904
	rows       []row // none is empty
}

type row struct {
	number int
	shown  []string
	stored []string // in a workbook, the values behind the number formats
}

// ReadOptions say more about how to read a file. The zero value is ready.
type ReadOptions struct {
	// Encoding, such as "windows-1250", applies to a CSV file that is not Unicode. If it is empty, the code page is
	// guessed, and the guess is among the notes of [Import] or [ReadRequests].
	Encoding string
}

// ReadTables reads the visible sheets of an XLSX workbook, or the one table of a CSV file, whichever data holds. The
// error is a [model.Errors].
func ReadTables(file string, data []byte, o ReadOptions) ([]*Table, error) {
	switch {
	case len(data) > maxBytes:
		return nil, fileError(file, "the file is larger than %d MiB; split it", maxBytes>>20)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, fileError(file, "this is an old .xls workbook, or one with a password; save it as .xlsx without a password")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(file, data)
	}
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	t := &Table{File: file, Name: strings.TrimSuffix(base, path.Ext(base))}
	if err := t.readCSV(data, o.Encoding); err != nil {
		return nil, err
	}
	return []*Table{t}, nil
}

func fileError(file, format string, args ...any) error {
	return model.Errors{{Source: model.Source{File: file}, Message: fmt.Sprintf(format, args...)}}
}

// add keeps a row unless it is empty.
func (t *Table) add(r row) {
	for i, text := range r.shown {
		r.shown[i] = tidy(text)
	}
	if slices.ContainsFunc(r.shown, func(text string) bool { return text != "" }) {
		t.rows = append(t.rows, r)
	}
}

// Column describes a column that the caller can read.
type Column struct {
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

// Named reports whether the table has this name, whatever its case, spaces, punctuation and plural s.
func (t *Table) Named(name string) bool { return key(t.Name) == key(name) }

// header is the row that names a table's columns.
type header struct {
	table    *Table
	row      int            // position in table.rows
	position map[string]int // by Column.Name
	unknown  []Cell
	repeated []Cell
}

// findHeader picks, among the first rows, the one that names the most columns.
func (t *Table) findHeader(columns []Column) *header {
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
			cell := Cell{Text: text, table: t, row: r.number, column: column, header: text}
			name, known := names[key(text)]
			switch _, seen := h.position[name]; {
			case text == "":
			case !known:
				h.unknown = append(h.unknown, cell)
			case seen:
				h.repeated = append(h.repeated, cell)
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

// Has reports whether the table has every required one of these columns, and at least one.
func (t *Table) Has(columns ...Column) bool {
	h := t.findHeader(columns)
	return len(h.position) > 0 && !slices.ContainsFunc(columns, func(c Column) bool { return c.Required && !h.has(c.Name) })
}

// Records returns the rows under the header, which may follow a title. Other columns are passed over, and so are
// rows with nothing in these columns and repeats of the header. The error is a [model.Errors].
func (t *Table) Records(columns ...Column) ([]Record, error) {
	h := t.findHeader(columns)
	var faults model.Errors
	for _, c := range columns {
		if c.Required && !h.has(c.Name) {
			at := Cell{table: t, row: 1, column: absent}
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
	var records []Record
	for i := h.row + 1; i < len(t.rows); i++ {
		record, filled := Record{h, &t.rows[i]}, false
		if slices.Equal(t.rows[i].shown, t.rows[h.row].shown) {
			continue
		}
		for _, c := range columns {
			cell := record.Cell(c.Name)
			filled = filled || cell.Text != ""
			if slices.Contains(formulaErrors, cell.Text) {
				faults = append(faults, cell.Errorf("its formula failed with %s; mend the formula", cell.Text))
			}
		}
		if filled {
			records = append(records, record)
		}
	}
	return records, faults.Err()
}

var formulaErrors = []string{"#REF!", "#N/A", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}

// Record is one row under the header.
type Record struct {
	header *header
	row    *row
}

// Source is the file and the row, counted as a spreadsheet does.
func (r Record) Source() model.Source {
	return model.Source{File: r.header.table.File, Line: r.row.number}
}

// Cell returns the cell in the column with this [Column.Name]. It is empty if the table has no such column.
func (r Record) Cell(column string) Cell {
	cell := Cell{table: r.header.table, row: r.row.number, column: absent, header: column}
	if i, found := r.header.position[column]; found {
		cell.column = i
		if i < len(r.row.shown) {
			cell.Text = r.row.shown[i]
		}
		if i < len(r.row.stored) {
			cell.stored = r.row.stored[i]
		}
	}
	return cell
}
