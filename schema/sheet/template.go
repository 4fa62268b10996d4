package sheet

import (
	"bytes"
	"embed"
	"encoding/csv"
	"errors"
	"regexp"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

//go:embed template
var templateFiles embed.FS

var templateSheets = []string{"Events", "Teachers", "Groups", "Rooms", "Availability", "Term", "Holidays", "Make-up days"}

// Template returns an XLSX workbook with a small faculty filled in, ready for [Import]. Its term is the next to start.
func Template() ([]byte, error) { return templateOn(time.Now()) }

func templateOn(today time.Time) ([]byte, error) {
	book := excelize.NewFile()
	defer book.Close()
	err := book.SetSheetName(book.GetSheetName(0), templateSheets[0])
	for _, name := range templateSheets {
		err = errors.Join(err, addTemplateSheet(book, name, today))
	}
	var out bytes.Buffer
	err = errors.Join(err, book.Write(&out))
	return out.Bytes(), err
}

// templateStart is the Monday on which the term starts in the template's files.
var templateStart = time.Date(2027, time.February, 15, 0, 0, 0, 0, time.UTC)

// nextTerm returns the season and the first day of the next term: the third Monday of February or of September.
func nextTerm(today time.Time) (season string, start time.Time) {
	for year := today.Year(); ; year++ {
		for i, month := range []time.Month{time.February, time.September} {
			start := time.Date(year, month, 15, 0, 0, 0, 0, time.UTC)
			start = start.AddDate(0, 0, int(time.Monday-start.Weekday()+7)%7)
			if start.After(today) {
				return []string{"Spring", "Autumn"}[i], start
			}
		}
	}
}

var isoDate = regexp.MustCompile(`\d{4}-\d\d-\d\d`)

// redated moves one of the template's files to the next term.
func redated(file string, today time.Time) string {
	season, start := nextTerm(today)
	return isoDate.ReplaceAllStringFunc(strings.ReplaceAll(file, "Spring", season), func(written string) string {
		date, _ := time.Parse(time.DateOnly, written)
		return start.Add(date.Sub(templateStart)).Format(time.DateOnly)
	})
}

func addTemplateSheet(book *excelize.File, name string, today time.Time) error {
	const asText = 49 // the format in which 1-7 does not become a date
	data, err := templateFiles.ReadFile("template/" + name + ".csv")
	rows, csvErr := csv.NewReader(strings.NewReader(redated(string(data), today))).ReadAll()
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
