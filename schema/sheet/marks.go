package sheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"

	"github.com/xuri/excelize/v2"
)

// marks are what a workbook says of a row besides its values. The lists hold columns.
type marks struct {
	hidden bool
	// uncalculated cells have a formula without a stored value, and fractions have a number that is not whole.
	uncalculated, fractions, struck []int
}

// readMarks returns a sheet's marks by row number. It reads the sheet's XML itself, since excelize does not tell a
// formula that gave an empty text from one that was never calculated.
func readMarks(book *excelize.File, relationship string) (map[int]marks, error) {
	all, struck := map[int]marks{}, map[int]bool{}
	decoder := xml.NewDecoder(bytes.NewReader(sheetPart(book, relationship)))
	for number := 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		start, _ := token.(xml.StartElement)
		if start.Name.Local != "row" {
			continue
		}
		var row struct {
			Number int  `xml:"r,attr"`
			Hidden bool `xml:"hidden,attr"`
			Cells  []struct {
				Place   string  `xml:"r,attr"`
				Style   int     `xml:"s,attr"`
				Type    string  `xml:"t,attr"`
				Formula *string `xml:"f"`
				Value   *string `xml:"v"`
			} `xml:"c"`
		}
		if err := decoder.DecodeElement(&row, &start); err != nil {
			return nil, err
		}
		number = max(number+1, row.Number)
		m, column := marks{hidden: row.Hidden}, 0
		for _, c := range row.Cells {
			placed, _, _ := excelize.CellNameToCoordinates(c.Place)
			column = max(column+1, placed)
			if _, known := struck[c.Style]; !known {
				style, err := book.GetStyle(c.Style)
				struck[c.Style] = err == nil && style.Font != nil && style.Font.Strike
			}
			if struck[c.Style] {
				m.struck = append(m.struck, column-1)
			}
			if c.Formula != nil && (c.Value == nil || *c.Value == "" && c.Type != "str") {
				m.uncalculated = append(m.uncalculated, column-1)
			}
			if (c.Type == "" || c.Type == "n") && c.Value != nil && strings.Contains(*c.Value, ".") {
				m.fractions = append(m.fractions, column-1)
			}
		}
		all[number] = m
	}
}

// sheetPart returns the XML of the sheet that the workbook knows by this relationship.
func sheetPart(book *excelize.File, relationship string) []byte {
	part := func(name string) []byte {
		stored, _ := book.Pkg.Load(name)
		data, _ := stored.([]byte)
		return data
	}
	var list struct {
		Relationships []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if xml.Unmarshal(part("xl/_rels/workbook.xml.rels"), &list) != nil {
		return nil
	}
	for _, r := range list.Relationships {
		if r.ID == relationship {
			return part(path.Join("xl", strings.TrimPrefix(r.Target, "/xl/")))
		}
	}
	return nil
}
