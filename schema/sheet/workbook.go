package sheet

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/xuri/excelize/v2"
)

func readWorkbook(file string, data []byte) (tables []*Table, err error) {
	defer func() {
		// excelize trusts the indexes inside a workbook, so a damaged one can make it panic.
		if fault := recover(); fault != nil {
			err = fmt.Errorf("%v", fault)
		}
		if err != nil {
			tables, err = nil, fileError(file, "the workbook cannot be read (%v); save it again as .xlsx", err)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		return nil, err
	}
	defer book.Close()
	if book.SheetCount == 0 {
		return nil, errors.New("it has no sheets")
	}
	props, err := book.GetWorkbookProps()
	if err != nil {
		return nil, err
	}
	room := maxCells
	for _, name := range book.GetSheetList() {
		if visible, _ := book.GetSheetVisible(name); !visible {
			continue
		}
		shown, err := readCells(book, name, false, &room)
		if err != nil {
			return nil, err
		} else if len(shown) == 0 {
			continue
		}
		stored, err := readCells(book, name, true, &room)
		if err != nil {
			return nil, err
		}
		merged, err := book.GetMergeCells(name, true)
		if err != nil {
			return nil, err
		}
		fillMerged(shown, merged)
		fillMerged(stored, merged)
		t := &Table{File: file, Name: name, inWorkbook: true, date1904: props.Date1904 != nil && *props.Date1904}
		for i := range min(len(shown), len(stored)) {
			t.add(row{number: i + 1, shown: shown[i], stored: stored[i]})
		}
		tables = append(tables, t)
	}
	return tables, nil
}

// readCells returns a sheet's rows and takes their cells off room, the number that may still be read.
func readCells(book *excelize.File, name string, raw bool, room *int) ([][]string, error) {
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
		if *room -= len(cells); *room < 0 || len(all) == maxRows {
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
