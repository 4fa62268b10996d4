package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// checkUnknown refuses the unknown columns that seem to matter, and notes the others.
func (r *reader) checkUnknown(h *header) {
	width := len(h.titles)
	for _, row := range h.records {
		width = max(width, len(row.row.shown))
	}
	headed := len(h.titles)
	h.titles = append(slices.Clone(h.titles), make([]string, width-headed)...)
	for i := range width {
		if i >= headed {
			h.meanings = append(h.meanings, r.meaningOf(h, i, ""))
		}
		values := h.values(i)
		if name := h.meanings[i].name; name != "" && name != ignore || len(values) == 0 {
			continue
		}
		r.leftOut = append(r.leftOut, h.describe(i))
		if h.meanings[i].name == ignore || remarkHeaders.has(h.titles[i]) {
			continue
		}
		first := h.records[slices.IndexFunc(h.records, func(row record) bool { return row.row.text(i) != "" })].whole()
		first.column = i
		switch why, likely := r.doubt(h, i, values); {
		case i >= headed && !h.table.inWorkbook:
			r.failf(first, "%q lies beyond the last column; put quotation marks around a cell that holds the separator, or give %s", values[0], h.flag(i, ignore))
			r.broken[h.layout] = true
		case why != "" && likely != "":
			r.failf(h.title(i), "%s; did you mean %q? Give %s, or else %s", why, likely, h.flag(i, likely), h.flag(i, ignore))
		case why != "":
			r.failf(h.title(i), "%s, or give %s", why, h.flag(i, ignore))
		case h.titles[i] == "":
			r.noteAt(first, "%q has no header, so its column was left out; to read it, give %s", values[0], h.flag(i, "MEANING"))
		default:
			r.noteAt(h.title(i), "there is no such column, so it was left out; to read it, give %s", h.flag(i, "MEANING"))
		}
	}
}

// doubt says why an unknown column should not be left out unasked, and what it may mean.
func (r *reader) doubt(h *header, column int, values []string) (why, likely string) {
	title := h.titles[column]
	if harmlessHeaders.within(title) {
		return "", ""
	}
	for _, c := range h.layout.columns {
		if !h.has(c.name) && len(c.name) > len("notes") && text.Nearest(title, []string{c.name}) != "" {
			return "there is no such column", c.name
		}
	}
	for _, c := range h.layout.columns {
		switch {
		case !c.many:
		case !h.has(c.name) && slices.ContainsFunc(wordsOf(title), func(word string) bool { return r.vocabularies[h.layout][key(word)].name == c.name }) &&
			!slices.ContainsFunc(values, decimal.MatchString):
			return "there is no such column", c.name
		case h.has(c.name) && h.echoes(column, h.position[c.name][0]):
			return fmt.Sprintf("it holds the same names as the column %q", c.name), c.name
		}
	}
	if h.layout.doubt == nil {
		return "", ""
	}
	return h.layout.doubt(h, column, values)
}

// echoes reports whether most cells of a column hold a name that another column has in other rows.
func (h *header) echoes(column, other int) bool {
	known, balance := map[string]bool{}, 0
	for _, name := range h.values(other) {
		known[name] = true
	}
	for _, r := range h.records {
		if name := r.row.text(column); known[name] && name != r.row.text(other) && !decimal.MatchString(name) {
			balance++
		} else if name != "" {
			balance--
		}
	}
	return balance > 0
}

// doubtAmongEvents suspects a column of holding a weekly amount or the groups, or of saying when in the year rows meet.
func doubtAmongEvents(h *header, column int, values []string) (why, meaning string) {
	const mostInWeek = 40
	title := h.titles[column]
	counts, inHours := areCounts(title, values, mostInWeek), hourHeaders.within(title)
	switch {
	case termHeaders.within(title) && !inHours:
		if len(distinct(values)) > 1 {
			return "the rows are for different terms, but would all meet in the same weeks; keep one term's rows, or add a column Weeks", ""
		}
	case dateHeaders.has(title):
		return "the rows would meet every week, whatever their dates; say when in the columns Weeks and Day", ""
	case (yearHeaders.has(title) || classHeaders.has(title)) && !h.has("groups") && !calendarYear.MatchString(values[0]):
		return "it seems to name classes, and there is no column of groups", "groups"
	case yearHeaders.has(title) && h.has("groups") && h.varies(column, h.position["groups"][0]):
		return "groups of different years have the same name, and would be one; put the year in each group's name", ""
	case !h.has("frequency") && slices.ContainsFunc(values, parityWords.has):
		return "it seems to tell odd weeks from even ones, but the rows would meet in both", "frequency"
	case counts && !slices.ContainsFunc(amountColumns, h.has):
		return "it holds small numbers, and no other column says how often the events meet", "periods a week"
	case counts && inHours && !totalWords.within(title) && !termHeaders.within(title):
		return "it seems to hold more hours to teach; give those rows of their own, with their kind", ""
	}
	return "", ""
}

var calendarYear = regexp.MustCompile(`^20\d\d\b`)

// varies reports whether a column has different values in two rows that have the same in another.
func (h *header) varies(column, other int) bool {
	first := map[string]string{}
	return slices.ContainsFunc(h.records, func(r record) bool {
		value, name := r.row.text(column), r.row.text(other)
		first[name] = cmp.Or(first[name], value)
		return name != "" && value != "" && first[name] != value
	})
}

// doubtAsNumbers suspects a column of numbers of being this one, if that is missing.
func doubtAsNumbers(name string) func(*header, int, []string) (string, string) {
	return func(h *header, column int, values []string) (why, meaning string) {
		if !h.has(name) && areCounts(h.titles[column], values, 2000) {
			return "it holds numbers, and there is no column " + strconv.Quote(name), name
		}
		return "", ""
	}
}

// areCounts reports whether half of the values or more are numbers up to a limit, other than the numbers of the rows.
// The rest may be subtotals, remarks or slips, which must not hide what the column holds.
func areCounts(title string, values []string, most float64) bool {
	counts, numbers, serial := 0, 0, true
	for _, value := range values {
		n, isNumber := cell{Text: value}.number()
		if isNumber {
			numbers++
			serial = serial && n == float64(numbers)
		}
		if isNumber && 0 <= n && n <= most || amountLike.MatchString(value) {
			counts++
		}
	}
	serial = serial && counts <= numbers && (numbers > 2 || slices.Contains([]string{"", "no", "nr", "number"}, key(title)))
	return 2*counts >= len(values) && !serial && !labelHeaders.within(title) && !yearHeaders.within(title)
}

// amountLike matches amounts that are not plain numbers, as 2+1, 2h and 2 Std.
var amountLike = regexp.MustCompile(`^\d\d?(( ?\+ ?\d\d?)+| ?(h|hrs?|hours?|[Ss]td|or[ae]|horas?)\.?)$`)

var timeLike = regexp.MustCompile(`^\d\d?:\d\d|^\d{1,4}[-./]\d\d?[-./]\d{1,4}$|^\d\d? ?[-–] ?\d\d?$`)

// doubtAsTimes suspects a column of saying when something holds.
func doubtAsTimes(h *header, column int, values []string) (why, meaning string) {
	title := h.titles[column]
	inTime := func(value string) bool { return timeLike.MatchString(value) || when.IsWeekday(value) }
	narrows := h.layout.name() == "availability" && (termHeaders.within(title) || dateHeaders.within(title) || areCounts(title, values, 60) ||
		newWordSet("frequency, week").within(title))
	if narrows || when.IsWeekday(title) || !slices.ContainsFunc(values, func(value string) bool { return !inTime(value) }) {
		return "it seems to say when something holds, in a way that cannot be read; say it in the columns of the availability or the term", ""
	}
	return "", ""
}
