package report

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
)

// style is the look of a box. The tints follow tinted.
type style int

const (
	plain style = iota
	heading
	closed
	caption
	tinted
)

// opensPart is added to a style for a line above it, where a part of the day begins.
const opensPart = tinted + colours

var tints = [colours]string{"E0ECFA", "E0F7EA", "FBEEDD", "F0E3FA", "FBE3E6", "DFF6F7", "FAF6D9", "E6E6FB", "EAF7DF", "FAE3F4"}

// headerRow is the row, from 0, that follows a sheet's title.
const headerRow = 1

// box is text in a cell, or in a range of merged cells if rows or columns is above 1.
type box struct {
	row, column, rows, columns int
	text                       string
	style                      style
}

// worksheet is a sheet to be written. It prints one page wide.
type worksheet struct {
	name, title string
	widths      []float64 // in characters
	boxes       []box
	rows        int
	onePage     bool
	// links are the sheets that the rows under the header lead to.
	links []string
}

func newTableSheet(name, title string, widths []float64, headings ...string) *worksheet {
	s := &worksheet{name: name, title: title, widths: widths, rows: headerRow}
	s.addRow(heading, headings...)
	return s
}

func (s *worksheet) put(b box) {
	b.rows, b.columns = max(1, b.rows), max(1, b.columns)
	s.boxes, s.rows = append(s.boxes, b), max(s.rows, b.row+b.rows)
}

func (s *worksheet) addRow(look style, texts ...string) {
	row := s.rows
	for column, text := range texts {
		s.put(box{row: row, column: column, text: text, style: look})
	}
}

// heights makes each row tall enough for its text, which spreadsheet programs do not do for merged cells.
func (s *worksheet) heights() []float64 {
	const lineHeight, padding, lowest, tallest = 13.5, 5, 20, 409 // points
	heights := slices.Repeat([]float64{lowest}, s.rows)
	for _, b := range s.boxes {
		width, scale := 0.0, 1.0
		for _, w := range s.widths[b.column : b.column+b.columns] {
			width += w
		}
		if b.style == caption {
			scale = 1.6
		}
		needed := wrappedLines(b.text, (width-1)/scale)*lineHeight*scale + padding
		for row := b.row; row < b.row+b.rows; row++ {
			heights[row] = min(tallest, max(heights[row], math.Ceil(needed/float64(b.rows))))
		}
	}
	return heights
}

// wrappedLines estimates, on the high side, how many lines text takes in a column of this width.
func wrappedLines(text string, width float64) float64 {
	lines := 0.0
	for line := range strings.Lines(text) {
		lines++
		used := 0.0
		for word := range strings.FieldsSeq(line) {
			size := 0.0
			for _, r := range word {
				switch {
				case r >= '\u2e80': // Chinese, Japanese and Korean
					size += 2
				case unicode.IsUpper(r) || r == 'm' || r == 'w':
					size += 1.4
				default:
					size++
				}
			}
			if used > 0 && used+size > width {
				lines, used = lines+1, 0
			}
			lines += math.Floor(size / width)
			used += math.Mod(size, width) + 0.6
		}
	}
	return lines
}

type workbook struct {
	sheets []*worksheet
	taken  map[string]bool // sheet names in lower case
}

func newWorkbook() *workbook {
	return &workbook{taken: map[string]bool{"": true, "history": true}} // Excel keeps History for itself
}

// add appends a sheet, and changes its name into one that is free and that Excel allows.
func (w *workbook) add(s *worksheet) {
	const longest = 31 // UTF-16 units
	var allowed []rune
	units := 0
	for _, r := range s.name {
		if r == '\'' {
			r = '’'
		} else if strings.ContainsRune(`[]:*?/\`, r) || !unicode.IsGraphic(r) {
			r = '_'
		}
		units += 1 + min(1, int(r>>16))
		if units <= longest {
			allowed = append(allowed, r)
		}
	}
	s.name = strings.TrimSpace(string(allowed))
	stem := []rune(s.name)
	if units > longest-8 {
		stem = stem[:max(0, len(stem)-8)]
	}
	for n := 2; w.taken[strings.ToLower(s.name)]; n++ {
		s.name = fmt.Sprintf("%s (%d)", string(stem), n)
	}
	w.taken[strings.ToLower(s.name)] = true
	w.sheets = append(w.sheets, s)
}

func (w *workbook) bytes() ([]byte, error) {
	file := excelize.NewFile()
	defer file.Close()
	styles, err := addStyles(file)
	err = errors.Join(err, file.SetSheetName(file.GetSheetName(0), w.sheets[0].name))
	if err != nil {
		return nil, err
	}
	for _, s := range w.sheets {
		if err := s.write(file, styles); err != nil {
			return nil, fmt.Errorf("sheet %q: %w", s.name, err)
		}
	}
	out, err := file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

// addStyles returns the file's id for each style.
func addStyles(file *excelize.File) ([]int, error) {
	var ids []int
	for id := range 2 * opensPart {
		look := id % opensPart
		s := &excelize.Style{
			Font:      &excelize.Font{Family: "Arial", Size: 10, Bold: look == heading || look == caption},
			Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"},
			NumFmt:    49, // text, so that a name stays one when its cell is edited
		}
		fill := map[style]string{heading: "DCE3EE", closed: "E6E6E6"}[look]
		if look >= tinted {
			fill = tints[look-tinted]
		}
		if fill != "" {
			s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}}
		}
		if look == caption {
			s.Font.Size = 14
		} else {
			for _, side := range []string{"left", "right", "top", "bottom"} {
				border := excelize.Border{Type: side, Color: "B8C0CC", Style: 1}
				if side == "top" && id >= opensPart {
					border.Color, border.Style = "1F3F6E", 2
				}
				s.Border = append(s.Border, border)
			}
		}
		added, err := file.NewStyle(s)
		if err != nil {
			return nil, err
		}
		ids = append(ids, added)
	}
	return ids, nil
}

func cellName(row, column int) string {
	name, _ := excelize.CoordinatesToCellName(column+1, row+1) // the stream refuses the empty name of a cell out of range
	return name
}

// setUp makes the sheet, with its page layout and links.
func (s *worksheet) setUp(file *excelize.File) error {
	const a4 = 9
	_, err := file.NewSheet(s.name)
	pagesTall, margin := 1, 0.4
	if !s.onePage {
		pagesTall = 0
		err = errors.Join(err, file.SetDefinedName(&excelize.DefinedName{
			Name: "_xlnm.Print_Titles", Scope: s.name, RefersTo: fmt.Sprintf("'%s'!$%[2]d:$%[2]d", s.name, headerRow+1),
		}))
	}
	for i, target := range s.links[:min(len(s.links), excelize.TotalSheetHyperlinks)] {
		err = errors.Join(err, file.SetCellHyperLink(s.name, cellName(headerRow+1+i, 0), "'"+target+"'!A1", "Location"))
	}
	return errors.Join(err,
		file.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		file.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{Left: &margin, Right: &margin, Top: &margin, Bottom: &margin}),
		file.SetPageLayout(s.name, &excelize.PageLayoutOptions{
			Size: new(a4), Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: &pagesTall,
		}))
}

// write streams the sheet: excelize's other calls each search all sheets, of which there may be thousands.
func (s *worksheet) write(file *excelize.File, styles []int) error {
	if err := s.setUp(file); err != nil {
		return err
	}
	stream, err := file.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: headerRow + 1, TopLeftCell: cellName(headerRow+1, 0), ActivePane: "bottomLeft"})
	for column, width := range s.widths {
		err = errors.Join(err, stream.SetColWidth(column+1, column+1, width))
	}
	s.put(box{columns: len(s.widths), text: s.title, style: caption})
	cells := make([][]any, s.rows)
	for row := range cells {
		cells[row] = slices.Repeat([]any{excelize.Cell{StyleID: styles[plain]}}, len(s.widths))
	}
	for _, b := range s.boxes {
		for _, row := range cells[b.row : b.row+b.rows] {
			for column := range b.columns {
				row[b.column+column] = excelize.Cell{StyleID: styles[b.style]}
			}
		}
		if b.text != "" {
			cells[b.row][b.column] = excelize.Cell{StyleID: styles[b.style], Value: b.text}
		}
		if b.rows*b.columns > 1 {
			err = errors.Join(err, stream.MergeCell(cellName(b.row, b.column), cellName(b.row+b.rows-1, b.column+b.columns-1)))
		}
	}
	for row, height := range s.heights() {
		err = errors.Join(err, stream.SetRow(cellName(row, 0), cells[row], excelize.RowOpts{Height: height}))
	}
	return errors.Join(err, stream.Flush())
}
