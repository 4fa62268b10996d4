package sheet

import (
	"math"
	"net/mail"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/when"
)

const minutesInDay = 24 * 60

// clock reads a time of day as minutes. Spreadsheets keep a time as a fraction of a day.
func (b *builder) clock(c cell, otherwise int) int {
	if c.Text == "" {
		return otherwise
	}
	value, isNumber := c.number()
	minutes, isClock := when.Clock(c.Text)
	switch {
	case isNumber && 0 < value && value < 1:
		return int(math.Round(value * minutesInDay))
	case isNumber && value == 1 && strings.Contains(c.Text, ":"):
		return minutesInDay
	case isNumber && 0 <= value && value <= 24 && value == math.Trunc(value):
		return int(value) * 60
	case isClock:
		return minutes
	case isNumber && value < 24:
		b.failf(c, "%q could be hours and minutes, or a decimal number of hours; write it with a colon, as in 8:30", c.Text)
	default:
		b.failf(c, "%q is not a time; write it as in 8:30", c.Text)
	}
	return otherwise
}

var yearLast = regexp.MustCompile(`^(\d\d?)([./-]) ?(\d\d?)[./-] ?(\d{4})$`)

// date reads a date; it is zero for an empty or a bad cell.
func (b *builder) date(c cell) time.Time {
	const earliest, latest = 30_000, 80_000 // days after 1900: 1982 and 2119
	if c.Text == "" {
		return time.Time{}
	}
	if serial, ok := c.number(); ok && earliest < serial && serial < latest {
		date, _ := excelize.ExcelDateToTime(math.Floor(serial), c.table.date1904)
		return date
	}
	written := strings.TrimSuffix(strings.TrimSuffix(c.Text, " 00:00:00"), "T00:00:00")
	if match := yearLast.FindStringSubmatch(written); match != nil {
		day, _ := strconv.Atoi(match[1])
		month, _ := strconv.Atoi(match[3])
		if match[2] != "." && day != month && day <= 12 && month <= 12 {
			b.failf(c, "%q could have the day or the month first; write year-month-day, as in 2027-02-15", c.Text)
			return time.Time{}
		}
		if month > 12 {
			day, month = month, day
		}
		written = match[4] + "-" + strconv.Itoa(month) + "-" + strconv.Itoa(day)
	}
	for _, layout := range []string{"2 January 2006", "2 Jan 2006", "2-Jan-2006", "January 2, 2006", "Jan 2, 2006",
		"2-Jan-06", "2 Jan 06", "Monday, January 2, 2006", "Monday, 2 January 2006"} {
		if date, err := time.Parse(layout, written); err == nil {
			return date
		}
	}
	date, err := when.Date(written)
	if err != nil {
		b.failf(c, "%q is not a date; write year-month-day, as in 2027-02-15", c.Text)
	}
	return date
}

// ranges returns the text of a cell that may hold a range such as 1-7, which spreadsheets like to turn into a date.
func (b *builder) ranges(c cell) string {
	value, isNumber := c.number()
	switch {
	case isNumber && c.numeric() && value > model.MaxDays:
		b.failf(c, "the spreadsheet has turned this into the date %s; format the column as text and type it again", c.Text)
		return ""
	case isNumber && value == math.Trunc(value):
		return strconv.Itoa(int(value))
	}
	return strings.NewReplacer(";", ",", "\n", ",").Replace(c.Text)
}

// answer reads yes or no; known is false for any other text.
func answer(c cell) (yes, known bool) {
	if value, isNumber := c.number(); isNumber {
		return value == 1, value == 0 || value == 1
	}
	yes = yesWords.has(c.Text) || isTick(c)
	return yes, yes || noWords.has(c.Text) || c.Text == "-"
}

func isTick(c cell) bool { return slices.Contains([]string{"x", "X", "✓", "✔"}, c.Text) }

// isTotal reports whether a cell is the label of a sum, such as "Total:" or "Total hours".
func isTotal(name string) bool {
	words := wordsOf(name)
	return totalWords.has(name) || len(words) == 2 && totalWords.has(words[0])
}

// asID makes an id of a name: one line without commas.
func asID(name string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(name, ",", " ")), " ")
}

// timesOfDay returns the text of a cell that lists times or periods.
func (b *builder) timesOfDay(c cell) string {
	if value, isNumber := c.number(); isNumber && 0 < value && value < 1 {
		return model.Clock(b.clock(c, 0))
	}
	return b.ranges(c)
}

func (b *builder) email(c cell) string {
	if c.Text == "" {
		return ""
	}
	address, err := mail.ParseAddress(strings.TrimPrefix(c.Text, "mailto:"))
	if err != nil {
		b.noteAt(c, "%q is not one e-mail address, so it was left out", c.Text)
		return ""
	}
	return address.Address
}
