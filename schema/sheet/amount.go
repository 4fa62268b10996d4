package sheet

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/schema/internal/when"
)

// mostMeetings bounds the meetings of one row in a week.
const mostMeetings = 100

// amountColumns are those that can say how often a row meets.
var amountColumns = []string{"times a week", "periods a week", "hours a week"}

// meetingLengths returns the length of each of a row's meetings in a week, where 0 stands for one period. It is empty
// if the row asks for none.
func (b *builder) meetingLengths(r record) []int {
	times, split := r.cell("times a week"), b.split(r)
	count := b.whole(times, 0, mostMeetings)
	amount, total := b.weeklyPeriods(r)
	if isZero(times) || isZero(amount) {
		return nil
	}
	if total+count == 0 && amount.Text == "" && len(split) == 1 && (r.header.has("hours a week") || r.header.has("periods a week")) {
		b.noteAt(r.whole(), "it gives no weekly amount, so it meets once a week; if it is not taught, write 0")
	}
	length := cmp.Or(split...)
	switch {
	case len(split) > 1:
	case total == 0:
		split = slices.Repeat([]int{length}, max(1, count))
	case count == 0 && length == 0 && r.fromFET():
		split = []int{total}
	case count == 0:
		split = slices.Repeat([]int{length}, total/max(1, length))
		if rest := total % max(1, length); rest > 0 {
			split = append(split, rest)
		}
	case length == 0 && count > 1 && r.header.meanings[amount.column].trust == guessed:
		b.failf(amount, "this could be for each meeting or for the whole week; give %s or %s", r.flag(amount.header, "length"), r.flag(amount.header, amount.header))
		return []int{0}
	case length == 0 && count <= total:
		split = nil
		for i := range count {
			split = append(split, (total+count-1-i)/count)
		}
	default:
		split = slices.Repeat([]int{length}, count)
	}
	sum := 0
	for _, length := range split {
		sum += max(1, length)
	}
	if count > 0 && count != len(split) {
		b.failf(times, "%q does not agree with the %d lengths in this row; mend one, or give %s", times.Text, len(split), r.flag(times.header, ignore))
	} else if total > 0 && total != sum {
		b.failf(amount, "%q does not agree with the row's meetings, which take %d periods; mend one, or give %s", amount.Text, sum, r.flag(amount.header, ignore))
	}
	return split
}

func isZero(c cell) bool {
	value, isNumber := c.number()
	return isNumber && value == 0
}

// weeklyPeriods returns the cell that gives a row's periods a week, and their number, which is 0 if there is none.
func (b *builder) weeklyPeriods(r record) (cell, int) {
	if c := b.summed(r.cell("periods a week")); c.Text != "" {
		if hours := r.cell("hours a week"); hours.Text != "" {
			b.noteAt(hours, "the row has its periods a week, so this was left out")
		}
		return c, b.whole(c, 0, mostMeetings)
	}
	c := b.summed(r.cell("hours a week"))
	if c.Text == "" || isZero(c) {
		return c, 0
	}
	hours, isNumber := c.number()
	periods := hours
	if minutes, isClock := when.Clock(c.Text); isClock && strings.ContainsAny(c.Text, ":hH") {
		hours, periods, isNumber = float64(minutes)/60, float64(minutes)/60, true
	}
	if !b.hourIsPeriod() {
		periods = hours * 60 / float64(b.periodMinutes())
	}
	switch {
	case !isNumber || !c.numeric() && thousands.MatchString(c.Text):
		b.failf(c, "%q is not a number of hours; write one, or give %s", c.Text, r.flag(c.header, ignore))
	case periods < 1 || periods > mostMeetings || math.Abs(periods-math.Round(periods)) > 1e-6:
		b.failf(c, "%s hours are not 1 to %d whole periods of %d minutes; mend them, or give %s if they count periods",
			c.Text, mostMeetings, b.periodMinutes(), r.flag(c.header, "periods a week"))
	default:
		return c, int(math.Round(periods))
	}
	return c, 0
}

var plainSum = regexp.MustCompile(`^\d\d?( *\+ *\d\d?)+$`)

// summed adds up a weekly amount such as 2+1. Its parts may be kinds of lesson, so they are not taken for lengths.
func (b *builder) summed(c cell) cell {
	if !plainSum.MatchString(c.Text) {
		return c
	}
	sum := 0
	for part := range strings.SplitSeq(c.Text, "+") {
		n, _ := strconv.Atoi(strings.TrimSpace(part))
		sum += n
	}
	b.noteAt(c, "%q is read as %d in a week; for meetings of those lengths, write it in a column Length", c.Text, sum)
	c.Text, c.stored = strconv.Itoa(sum), ""
	return c
}

// periodMinutes is the length of the first period, or an hour if the periods have no times.
func (b *builder) periodMinutes() int {
	return cmp.Or(b.Calendar.Periods[0].To-b.Calendar.Periods[0].From, 60)
}

// hourIsPeriod reports whether a period is what a school calls an hour.
func (b *builder) hourIsPeriod() bool { return 40 <= b.periodMinutes() && b.periodMinutes() <= 60 }

// explainHours says how a column of hours is read, where a period is not an hour, and refuses a whole term's hours.
func (b *builder) explainHours(h *header) {
	const leastInTerm = 10 // hours, below which a course is likelier counted by the week
	for _, i := range h.position["hours a week"] {
		values := h.values(i)
		weekly := slices.ContainsFunc(values, func(value string) bool {
			hours, _ := cell{Text: value}.number()
			return hours < leastInTerm
		})
		if !weekly && len(values) > 1 && h.meanings[i].trust == guessed {
			b.failf(h.title(i), "these look like the hours of a whole term; write the hours a week, or give %s if they are", h.flag(i, "hours a week"))
		} else if minutes := b.periodMinutes(); minutes != 60 && b.hourIsPeriod() {
			b.noteAt(h.title(i), "each hour is taken as one period of %d minutes", minutes)
		} else if minutes != 60 {
			b.noteAt(h.title(i), "read as hours by the clock, in periods of %d minutes; if it counts periods, give %s", minutes, h.flag(i, "periods a week"))
		}
	}
}

// split reads the length of a row's meetings: one for all of them, or one for each as in 2+1.
func (b *builder) split(r record) []int {
	c, minutes := r.cell("length"), r.cell("minutes")
	if minutes.Text != "" {
		if c.Text == "" {
			return []int{b.periodsIn(minutes, b.whole(minutes, 1, minutesInDay))}
		}
		b.noteAt(minutes, "the row has its length, so this was left out")
	}
	if parts := strings.Split(c.Text, "+"); len(parts) > 1 && !decimal.MatchString(c.Text) && len(parts) <= mostMeetings && !slices.Contains(parts, "") {
		var lengths []int
		for _, part := range parts {
			c.Text, c.stored = strings.TrimSpace(part), ""
			lengths = append(lengths, b.length(c))
		}
		return lengths
	}
	return []int{b.length(c)}
}

// length reads a number of periods or, where all periods are equally long, a time such as 1:30.
func (b *builder) length(c cell) int {
	if !strings.ContainsAny(c.Text, ":h") {
		return b.whole(c, 1, len(b.Calendar.Periods))
	}
	return b.periodsIn(c, b.clock(c, b.Calendar.Unit))
}

func (b *builder) periodsIn(c cell, minutes int) int {
	unit := b.Calendar.Unit
	if unit == 0 || minutes == 0 || minutes%unit != 0 {
		b.failf(c, "%q is not a whole number of periods; write how many periods it takes", c.Text)
		return 1
	}
	return minutes / unit
}
