package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/xuri/excelize/v2"

	"github.com/orar-solver/orar/schema/internal/text"
)

func readWorkbook(file string, data []byte) (tables []*Table, err error) {
	defer func() {
		// excelize trusts the indexes inside a workbook, so a damaged one can make it panic.
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
		if err != nil {
			tables, err = nil, text.Fault(file, 0, "the workbook cannot be read (%v); save it again as .xlsx", err)
		}
	}()
	book, titles, err := openWorkbook(data)
	if err != nil {
		return nil, err
	}
	defer book.Close()
	props, err := book.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	var hidden []*Table
	budget := maxCells
	for i, sheet := range book.WorkBook.Sheets.Sheet {
		t := &Table{File: file, Name: titles[i], inWorkbook: true, date1904: props.Date1904 != nil && *props.Date1904}
		if sheet.State != "" && sheet.State != "visible" {
			t.unread, hidden = "it is hidden; unhide it to have it read", append(hidden, t)
			continue
		}
		if err := t.readSheet(book, sheet.Name, sheet.ID, &budget); err != nil {
			return nil, err
		}
		if len(t.rows) > 0 {
			tables = append(tables, t)
		}
	}
	if len(tables) == 0 {
		return hidden, nil
	}
	tables[0].hidden = hidden
	return tables, nil
}

// openWorkbook returns a workbook with the names of its sheets. excelize cannot read a sheet whose name Excel would
// refuse, as other programs write them, so a workbook with one is opened with its sheets numbered instead.
func openWorkbook(data []byte) (*excelize.File, []string, error) {
	limits := excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped}
	book, err := excelize.OpenReader(bytes.NewReader(data), limits)
	if err != nil {
		return nil, nil, err
	}
	titles, refused := book.GetSheetList(), false
	for _, title := range titles {
		_, err := book.GetSheetIndex(title)
		refused = refused || err != nil
	}
	if book.SheetCount > 0 && !refused {
		return book, titles, nil
	}
	defer book.Close()
	if book.SheetCount == 0 {
		return nil, nil, errors.New("it has no sheets")
	}
	for i := range titles {
		book.WorkBook.Sheets.Sheet[i].Name = strconv.Itoa(i)
	}
	saved, err := book.WriteToBuffer()
	if err != nil {
		return nil, nil, err
	}
	renamed, err := excelize.OpenReader(saved, limits)
	return renamed, titles, err
}

func (t *Table) readSheet(book *excelize.File, name, relationship string, budget *int) error {
	shown, err := readCells(book, name, false, budget)
	if err != nil || len(shown) == 0 {
		return err
	}
	stored, err := readCells(book, name, true, budget)
	if err != nil {
		return err
	}
	marked, err := readMarks(book, relationship)
	if err != nil {
		return err
	}
	merged, err := book.GetMergeCells(name, true)
	if err != nil {
		return err
	}
	fillMerged(shown, merged)
	fillMerged(stored, merged)
	for i := range min(len(shown), len(stored)) {
		t.add(row{number: i + 1, shown: shown[i], stored: stored[i], marks: marked[i+1]})
	}
	return nil
}

// readCells returns a sheet's rows and takes their cells off budget, the number that may still be read.
func readCells(book *excelize.File, name string, raw bool, budget *int) ([][]string, error) {
	rows, err := book.Rows(name)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var all [][]string
	for rows.Next() {
		cells, err := rows.Columns(excelize.Options{RawCellValue: raw})
		if err != nil {
			return nil, err
		}
		*budget -= len(cells)
		if *budget < 0 || len(all) == maxRows {
			return nil, fmt.Errorf("it has more than %d rows or %d cells", maxRows, maxCells/2)
		}
		all = append(all, cells)
	}
	return all, rows.Error()
}

// fillMerged gives each row of a merged range the range's value, in its first column.
func fillMerged(rows [][]string, merged []excelize.MergeCell) {
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		if top < 1 || top > len(rows) || column > len(rows[top-1]) {
			continue
		}
		for i := top; i < min(bottom, len(rows)); i++ {
			if len(rows[i]) == 0 {
				continue // a row that holds nothing else only makes the one above taller
			}
			rows[i] = append(rows[i], make([]string, max(0, column-len(rows[i])))...)
			rows[i][column-1] = rows[top-1][column-1]
		}
	}
}
