package sheet

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/orar-solver/orar/model"
)

func (t *Table) readCSV(data []byte, encoding string) error {
	text, err := t.decode(data, encoding)
	if err != nil {
		return err
	}
	comma, number := separator(text), 0
	if line, rest, _ := strings.Cut(text, "\n"); len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=") {
		text, comma, number = rest, rune(line[4]), 1
	}
	fault := func(line int, format string, args ...any) error {
		return model.Errors{{Source: model.Source{File: t.File, Line: line}, Message: fmt.Sprintf(format, args...)}}
	}
	if strings.Count(text, string(comma)) > maxCells || strings.Count(text, "\n") > maxRows {
		return fault(0, "the file has more than %d rows or %d cells; split it", maxRows, maxCells)
	}
	reader, lastLine := newCSVReader(text, comma), 0
	for {
		from := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fault(number+1, "%v; save the file again as CSV", err)
		}
		// Rows are counted as a spreadsheet shows them: an empty line is one, a line break inside a cell is not.
		line, _ := reader.FieldPos(0)
		number += line - lastLine
		lastLine = line
		for _, cell := range cells {
			lastLine += strings.Count(cell, "\n")
		}
		if lastLine > line && strings.Count(text[from:reader.InputOffset()], `"`)%2 == 1 {
			return fault(number, "a quotation mark is never closed; close or remove it")
		}
		t.add(row{number: number, shown: cells})
	}
}

func newCSVReader(text string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = comma, -1, true, comma != '\t'
	return reader
}

// separator picks the character that cuts the most of the first rows into the same number of cells. On a tie the
// comma loses, because it also stands inside lists and numbers.
func separator(text string) rune {
	best, most := ',', 0
	for _, comma := range "\t;,|" {
		reader, rowsOfWidth := newCSVReader(text[:min(len(text), 1<<16)], comma), map[int]int{}
		for range 2 * headerDepth {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			rowsOfWidth[len(cells)]++
			if len(cells) > 1 && rowsOfWidth[len(cells)] > most {
				best, most = comma, rowsOfWidth[len(cells)]
			}
		}
	}
	return best
}
