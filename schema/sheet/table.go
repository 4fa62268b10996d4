package sheet

import (
	"bytes"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/orar-solver/orar/schema/internal/text"
)

// The largest input that [ReadTables] accepts. Each limit is far above real use.
const (
	maxBytes    = 64 << 20
	maxUnzipped = 256 << 20
	maxRows     = 1 << 20
	maxCells    = 10_000_000
	maxColumns  = 16_384
)

// Table is a CSV file or one sheet of a workbook, ready for [Import] or [ReadRequests].
type Table struct {
	// File is the name under which the file was read.
	File string
	// Name is the sheet's name or, for a CSV file, the file's name without folder and extension.
	Name string

	// notes tell the user what was guessed while reading, such as the code page.
	notes      []string
	inWorkbook bool
	date1904   bool  // the workbook counts its dates from 1904
	rows       []row // none is empty
	width      int   // up to the last column with a value
	// unread says why the table has no rows, and how to have it read.
	unread string
	// hidden has, in a workbook's first table, its hidden sheets.
	hidden []*Table
}

// UnreadTable stands for a file that lies among the tables but is of a kind that is not read, so that it is accounted for.
func UnreadTable(file string) *Table {
	return &Table{File: file, Name: stem(file), unread: "only .xlsx, .csv and .tsv files are read from a folder; save it as one of those"}
}

// String names the file and, in a workbook, the sheet.
func (t *Table) String() string {
	if t.inWorkbook {
		return fmt.Sprintf("%s, sheet %q", t.File, t.Name)
	}
	return t.File
}

// stem is a file's name without folder and extension.
func stem(file string) string {
	base := path.Base(strings.ReplaceAll(file, `\`, "/"))
	return strings.TrimSuffix(base, path.Ext(base))
}

type row struct {
	number int
	shown  []string
	stored []string // in a workbook, the values behind the number formats
	marks
}

func (r *row) text(column int) string { return at(r.shown, column) }

// start is the beginning of the row's text, to know it by.
func (r *row) start() string {
	const most = 40
	letters := []rune(strings.Join(distinct(r.shown), " "))
	if len(letters) > most {
		return string(letters[:most]) + "…"
	}
	return string(letters)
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
		return nil, text.Fault(file, 0, "the file is larger than %d MiB; split it", maxBytes>>20)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return nil, text.Fault(file, 0, "this is an old .xls workbook, or one with a password; save it as .xlsx without a password")
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(file, data)
	}
	t := &Table{File: file, Name: stem(file)}
	if err := t.readCSV(data, o.Encoding); err != nil {
		return nil, err
	}
	return []*Table{t}, nil
}

// add keeps a row unless it is empty.
func (t *Table) add(r row) {
	for i, text := range r.shown {
		r.shown[i] = tidy(text)
	}
	for len(r.shown) > 0 && r.shown[len(r.shown)-1] == "" {
		r.shown = r.shown[:len(r.shown)-1]
	}
	t.width = max(t.width, len(r.shown))
	r.struck = slices.DeleteFunc(r.struck, func(column int) bool { return r.text(column) == "" })
	if filled(r.shown)+len(r.uncalculated) > 0 {
		t.rows = append(t.rows, r)
	}
}
