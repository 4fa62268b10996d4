package sheet

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// record is one row under a header.
type record struct {
	header *header
	row    *row
}

// Source is the file and the row, counted as a spreadsheet does.
func (r record) Source() model.Source {
	return model.Source{File: r.header.table.File, Line: r.row.number}
}

// whole stands for the row, in a remark.
func (r record) whole() cell { return cell{table: r.header.table, row: r.row.number, column: absent} }

// cells returns the filled cells in the columns with this name.
func (r record) cells(column string) []cell {
	var cells []cell
	for _, i := range r.header.position[column] {
		r.header.read[column] = true
		if text := r.row.text(i); text != "" {
			cells = append(cells, cell{
				Text: text, stored: at(r.row.stored, i), fraction: slices.Contains(r.row.fractions, i),
				table: r.header.table, row: r.row.number, column: i, header: column,
			})
		}
	}
	return cells
}

// cell returns the first filled cell in the columns with this name, or else an empty one.
func (r record) cell(column string) cell {
	if cells := r.cells(column); len(cells) > 0 {
		return cells[0]
	}
	c := r.whole()
	c.header = column
	if r.header.has(column) {
		c.column = r.header.position[column][0]
	}
	return c
}

// hasAny reports whether one of these columns is filled.
func (r record) hasAny(columns ...string) bool {
	return slices.ContainsFunc(columns, func(column string) bool { return len(r.cells(column)) > 0 })
}

// holdsOnly reports whether the row's other known columns are empty.
func (r record) holdsOnly(columns ...string) bool {
	for name, places := range r.header.position {
		if !slices.Contains(columns, name) && slices.ContainsFunc(places, func(i int) bool { return r.row.text(i) != "" }) {
			return false
		}
	}
	return true
}

// flag is what to add to the command to give the column with this name another meaning.
func (r record) flag(column, meaning string) string {
	return r.header.flag(r.cell(column).column, meaning)
}
