package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/model"
)

// mostAlike is how many different remarks of one kind are listed for one column.
const mostAlike = 8

// remarks gathers faults or notes. One cause gives one line, however many rows it is in.
type remarks struct {
	list   []*remark
	byText map[remarkKey]*remark
	byKind map[remarkKey][]*remark
}

type remark struct {
	model.Error
	// again has the later rows of which the same is true, and alike those that were not worth lines of their own.
	again, alike []int
}

type remarkKey struct {
	table  *Table
	column int
	text   string
}

func (r *remarks) add(e model.Error) { r.list = append(r.list, &remark{Error: e}) }

func (r *remarks) addAt(c cell, format string, args ...any) {
	if r.byText == nil {
		r.byText, r.byKind = map[remarkKey]*remark{}, map[remarkKey][]*remark{}
	}
	same, kind := remarkKey{c.table, c.column, fmt.Sprintf(format, args...)}, remarkKey{c.table, c.column, format}
	switch first, listed := r.byText[same], r.byKind[kind]; {
	case first != nil && first.Source.Line == c.row:
	case first != nil:
		first.again = append(first.again, c.row)
	case len(listed) == mostAlike:
		listed[mostAlike-1].alike = append(listed[mostAlike-1].alike, c.row)
	default:
		r.add(c.Errorf("%s", same.text))
		r.byText[same] = r.list[len(r.list)-1]
		r.byKind[kind] = append(listed, r.byText[same])
	}
}

func (r *remarks) errors() model.Errors {
	var all model.Errors
	for _, item := range r.list {
		e := item.Error
		if len(item.again) > 0 {
			e.Message += " (also in " + rowList(item.again) + ")"
		}
		if len(item.alike) > 0 {
			e.Message += " (and the like in " + rowList(item.alike) + ")"
		}
		all = append(all, e)
	}
	return all
}

// rowList names the first few rows and counts the rest.
func rowList(rows []int) string {
	const most = 5
	rows = slices.Compact(slices.Sorted(slices.Values(rows)))
	var numbers []string
	for _, row := range rows[:min(len(rows), most)] {
		numbers = append(numbers, strconv.Itoa(row))
	}
	switch {
	case len(rows) == 1:
		return "row " + numbers[0]
	case len(rows) > most:
		return fmt.Sprintf("rows %s and %d more", strings.Join(numbers, ", "), len(rows)-most)
	}
	return "rows " + strings.Join(numbers, ", ")
}

// ledger is the account of one reading: its faults, its notes and what it left out.
type ledger struct {
	faults, notes remarks
	leftOut       []string
	rowsLeftOut   map[*Table][]int
	// comparisons counts the work that has gone into hints.
	comparisons int
}

func (l *ledger) failed() bool { return len(l.faults.list) > 0 }

func (l *ledger) failf(c cell, format string, args ...any) { l.faults.addAt(c, format, args...) }

func (l *ledger) failIn(source model.Source, format string, args ...any) {
	l.faults.add(model.Error{Source: source, Message: fmt.Sprintf(format, args...)})
}

func (l *ledger) addFaults(err error) {
	faults, _ := errors.AsType[model.Errors](err)
	for _, fault := range faults {
		l.faults.add(fault)
	}
}

// err returns the faults, file by file, as a [model.Errors].
func (l *ledger) err() error {
	faults := l.faults.errors()
	slices.SortStableFunc(faults, func(x, y model.Error) int { return cmp.Compare(x.Source.File, y.Source.File) })
	return slices.Compact(faults).Err()
}

func (l *ledger) noteAt(c cell, format string, args ...any) { l.notes.addAt(c, format, args...) }

func (l *ledger) notef(format string, args ...any) {
	l.notes.add(model.Error{Message: fmt.Sprintf(format, args...)})
}

func (l *ledger) noteLines() []string {
	var lines []string
	for _, note := range l.notes.errors() {
		if note.Source.File == "" {
			lines = append(lines, note.Message)
		} else {
			lines = append(lines, note.Error())
		}
	}
	return lines
}

// skipRow leaves out the row of a cell, and says why.
func (l *ledger) skipRow(c cell, why string, args ...any) {
	if l.rowsLeftOut == nil {
		l.rowsLeftOut = map[*Table][]int{}
	}
	l.rowsLeftOut[c.table] = append(l.rowsLeftOut[c.table], c.row)
	l.noteAt(c, why+", so it was left out", args...)
}
