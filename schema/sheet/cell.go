package sheet

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/orar-solver/orar/model"
)

// absent is the column of a cell that the table does not have.
const absent = -1

// cell is a value with its place.
type cell struct {
	// Text is what the cell shows, without stray spaces, in Unicode normal form C.
	Text string

	stored      string
	fraction    bool // a workbook holds a number here that is not whole
	table       *Table
	row, column int
	header      string
}

// Errorf describes a fault in the cell, naming its file, row, sheet and column.
func (c cell) Errorf(format string, args ...any) model.Error {
	var place []string
	if c.table.inWorkbook {
		place = append(place, fmt.Sprintf("sheet %q", c.table.Name))
	}
	place = append(place, fmt.Sprintf("row %d", c.row))
	if c.column != absent {
		place = append(place, strings.TrimSuffix(fmt.Sprintf("column %s (%s)", letter(c.column), c.header), " ()"))
	} else if c.header != "" {
		place = append(place, fmt.Sprintf("column %q", c.header))
	}
	return model.Error{
		Source:  c.source(),
		Message: strings.Join(place, ", ") + ": " + fmt.Sprintf(format, args...),
	}
}

func (c cell) source() model.Source { return model.Source{File: c.table.File, Line: c.row} }

// letter names a column as a spreadsheet does.
func letter(column int) string {
	name, _ := excelize.ColumnNumberToName(column + 1)
	return cmp.Or(name, strconv.Itoa(column+1))
}

// whole reads a whole number from low to high, however it is written: 2, 2.0 or 2,0. An empty or a bad cell gives 0.
func (l *ledger) whole(c cell, low, high int) int {
	if c.Text == "" {
		return 0
	}
	value, ok := c.number()
	switch {
	case !c.numeric() && thousands.MatchString(c.Text):
		l.failf(c, "%q has either decimals or thousands; write the number with digits alone", c.Text)
	case !ok || math.Abs(value-math.Round(value)) > 1e-9 || value < float64(low) || value > float64(high):
		l.failf(c, "%q is not a whole number from %d to %d; write one", c.Text, low, high)
	default:
		return int(math.Round(value))
	}
	return 0
}

var (
	thousands = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	decimal   = regexp.MustCompile(`^[-+]?(\d+|\d{1,3}( \d{3})+)?([.,]\d+)?([eE][-+]?\d+)?$`)
)

// numeric reports whether a workbook holds a number here and shows it in some format.
func (c cell) numeric() bool {
	return c.stored != "" && c.stored != c.Text && decimal.MatchString(c.stored)
}

func (c cell) number() (float64, bool) {
	text := norm.NFKC.String(strings.TrimPrefix(c.Text, "'"))
	if c.numeric() {
		text = c.stored
	}
	if !decimal.MatchString(text) {
		return 0, false
	}
	value, err := strconv.ParseFloat(strings.NewReplacer(",", ".", " ", "").Replace(text), 64)
	return value, err == nil
}

// tidy removes what a person cannot see in a cell: spaces at the ends of its lines, doubled and non-breaking spaces,
// and control and format characters.
func tidy(text string) string {
	plain := !strings.ContainsFunc(text, func(r rune) bool { return r <= ' ' || r > '~' })
	if !plain {
		text = strings.Map(func(r rune) rune {
			// Persian and Indic scripts need the joiners to be shown rightly.
			invisible := unicode.Is(unicode.Cf, r) && r != '\u200c' && r != '\u200d'
			if invisible || r == '\ufffe' || r == '\uffff' || unicode.IsControl(r) && !unicode.IsSpace(r) {
				return -1
			}
			return r
		}, text)
		var lines []string
		for line := range strings.Lines(text) {
			if words := strings.Fields(line); len(words) > 0 {
				lines = append(lines, strings.Join(words, " "))
			}
		}
		text = norm.NFC.String(strings.Join(lines, "\n"))
	}
	// Excel users write ="007" to keep a value from being read as a number.
	inner := ""
	if len(text) > 3 && strings.HasPrefix(text, `="`) && strings.IndexByte(text[2:], '"') == len(text)-3 {
		inner = text[2 : len(text)-1]
	}
	return cmp.Or(inner, text)
}
