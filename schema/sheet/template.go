package sheet

import (
	"bytes"
	"embed"
	"encoding/csv"
	"errors"

	"github.com/xuri/excelize/v2"
)

//go:embed template
var templateFiles embed.FS

var templateSheets = []string{"Events", "Teachers", "Groups", "Rooms", "Availability", "Term", "Holidays", "Make-up days"}

// Template returns an XLSX workbook with a small faculty filled in, ready for [Import].
func Template() ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	err := book.SetSheetName(book.GetSheetName(0), templateSheets[0])
	for _, name := range templateSheets {
		err = errors.Join(err, addTemplateSheet(book, name))
	}
	var out bytes.Buffer
	err = errors.Join(err, book.Write(&out))
	return out.Bytes(), err
}

func addTemplateSheet(book *excelize.File, name string) error {
	const asText = 49 // the format in which 1-7 does not become a date
	data, err := templateFiles.ReadFile("template/" + name + ".csv")
	rows, csvErr := csv.NewReader(bytes.NewReader(data)).ReadAll()
	_, sheetErr := book.NewSheet(name)
	body, bodyErr := book.NewStyle(&excelize.Style{NumFmt: asText})
	heading, headingErr := book.NewStyle(&excelize.Style{
		Font: &excelize.Font{Bold: true}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DCE3EE"}},
	})
	err = errors.Join(err, csvErr, sheetErr, bodyErr, headingErr)
	if err != nil {
		return err
	}
	for column := range rows[0] {
		letter, _ := excelize.ColumnNumberToName(column + 1)
		width := 0
		err = errors.Join(err, book.SetColStyle(name, letter, body))
		for i, row := range rows {
			cell, _ := excelize.JoinCellName(letter, i+1)
			err = errors.Join(err, book.SetCellStr(name, cell, row[column]))
			width = max(width, len(row[column]))
		}
		err = errors.Join(err, book.SetColWidth(name, letter, letter, float64(width+4)), book.SetCellStyle(name, letter+"1", letter+"1", heading))
	}
	return errors.Join(err, book.SetPanes(name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}
