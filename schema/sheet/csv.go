package sheet

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"

	"github.com/orar-solver/orar/schema/internal/text"
)

func (t *Table) readCSV(data []byte, encoding string) error {
	content, err := t.decode(data, encoding)
	if err != nil {
		return err
	}
	comma, number := separator(content), 0
	if line, rest, _ := strings.Cut(content, "\n"); len(line) == len("sep=;") && strings.EqualFold(line[:4], "sep=") {
		content, comma, number = rest, rune(line[4]), 1
	}
	if strings.Count(content, string(comma)) > maxCells || strings.Count(content, "\n") > maxRows {
		return text.Fault(t.File, 0, "the file has more than %d rows or %d cells; split it", maxRows, maxCells)
	}
	reader, lastLine := newCSVReader(content, comma), 0
	for {
		from := reader.InputOffset()
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return text.Fault(t.File, number+1, "%v; save the file again as CSV", err)
		}
		// Rows are counted as a spreadsheet shows them: an empty line is one, a line break inside a cell is not.
		line, _ := reader.FieldPos(0)
		number += line - lastLine
		lastLine = line
		for _, cell := range cells {
			lastLine += strings.Count(cell, "\n")
		}
		if lastLine > line && strings.Count(content[from:reader.InputOffset()], `"`)%2 == 1 {
			return text.Fault(t.File, number, "a quotation mark is never closed; close or remove it")
		}
		t.add(row{number: number, shown: cells})
	}
}

func newCSVReader(content string, comma rune) *csv.Reader {
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = comma, -1, true, comma != '\t'
	return reader
}

// separator picks the character that cuts the most of the first rows into the same number of cells. On a tie the
// comma loses, because it also stands inside lists and numbers.
func separator(content string) rune {
	best, most := ',', 0
	for _, comma := range "\t;,|" {
		reader, rowsOfWidth := newCSVReader(content[:min(len(content), 1<<16)], comma), map[int]int{}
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
