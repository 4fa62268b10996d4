package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/when"
)

// Starts are a class and a break apart, rounded up to the half-hour: 60 minutes for a class of 50, and 90 for one of 75.
const changeover, startGrid = 10, 30

var (
	alternatives = regexp.MustCompile(`(?i)\s+or\s+|[;|\n]`)
	// patternForm is days, if any, and then minutes or a range of times.
	patternForm = regexp.MustCompile(`(?i)^(?:1\s*[x×]|(\D*?))\s*(?:(\d{1,3})\s*(?:min\w*\.?|')?|(\d[\d:.hapm ]*-[\d:.hapm ]+))$`)
	dayLetter   = regexp.MustCompile(`th|tu|sa|su|[mtwrfsu]`)
	letterDays  = map[string]time.Weekday{
		"m": time.Monday, "t": time.Tuesday, "tu": time.Tuesday, "w": time.Wednesday, "r": time.Thursday, "th": time.Thursday,
		"f": time.Friday, "s": time.Saturday, "sa": time.Saturday, "u": time.Sunday, "su": time.Sunday,
	}
)

// readPattern gives a row the times of its meeting pattern. Rows with the same pattern share it, unless their starts are fixed.
func (b *builder) readPattern(a *activity) {
	c, start := a.cell("pattern"), a.cell("start")
	for _, column := range append([]string{"length", "minutes", "day", "end"}, amountColumns...) {
		if other := a.cell(column); other.Text != "" {
			b.noteAt(other, "the row's pattern says when it meets, so this was left out")
		}
	}
	if b.broken[termLayout] {
		return
	}
	if !b.Calendar.Timed() || len(b.Calendar.Days) > model.MaxPatternDays {
		b.failf(c, "a pattern needs a week whose periods have clock times; give the term its from and to")
		return
	}
	var starts []int
	for _, item := range text.List(b.timesOfDay(start)) {
		minute, isTime := when.Clock(item)
		if !isTime {
			b.failf(start, "%q is not a time of day; write it as in 09:30", item)
			return
		}
		starts = append(starts, minute)
	}
	id := asID(c.Text)
	i, known := b.patterns.find(id)
	if known && starts == nil {
		a.event.Pattern = b.Patterns[i].ID
		return
	}
	var options []model.TimeOption
	for _, form := range alternatives.Split(strings.ReplaceAll(c.Text, "–", "-"), mostMeetings) {
		more := b.patternTimes(c, strings.TrimSpace(form), starts)
		if more == nil {
			return
		}
		options = append(options, more...)
	}
	if starts != nil {
		a.event.Times = options
		return
	}
	b.patterns.add(id)
	a.event.Pattern, b.Patterns = id, append(b.Patterns, model.Pattern{ID: id, Times: options, Source: a.Source()})
}

// patternTimes lists the times of one form, such as "MWF 50", "110" or "TTh 9:30-10:45". It returns nil after a fault.
func (b *builder) patternTimes(c cell, form string, starts []int) (options []model.TimeOption) {
	opens, closes := b.Calendar.Periods[0].From, b.Calendar.Periods[len(b.Calendar.Periods)-1].To
	var length int
	match := patternForm.FindStringSubmatch(form)
	if match != nil {
		length, _ = strconv.Atoi(match[2])
		if from, to, isRange := when.ClockRange(match[3]); isRange {
			if starts != nil && !slices.Equal(starts, []int{from}) {
				b.failf(c, "%q has its own start, and the row gives another; keep one of the two", form)
				return nil
			}
			starts, length = []int{from}, to-from
		}
	}
	const shortest = 15 // a smaller number is likelier an hour
	if length < shortest {
		b.failf(c, `%q is not a meeting pattern; write days and minutes, as in "MWF 50", "TTh 75 or MW 75", "TTh 9:30-10:45", or "110" for any one day`, form)
		return nil
	}
	choices := b.patternDays(c, strings.TrimSpace(match[1]))
	if starts == nil {
		for start := opens; start == opens || start+length <= closes; start += (length + changeover + startGrid - 1) / startGrid * startGrid {
			starts = append(starts, start)
		}
	}
	if slices.Min(starts) < opens || slices.Max(starts)+length > closes {
		b.failf(c, "%q would meet outside the day, which is from %s to %s; move it, or lengthen the term's day", form, model.Clock(opens), model.Clock(closes))
		return nil
	}
	for _, days := range choices {
		for _, start := range starts {
			options = append(options, model.TimeOption{Time: model.Time{Days: days, Start: start, Length: length}})
		}
	}
	return options
}

// patternDays reads days by their letters or their names, as one set. No days at all are a choice of any one.
func (b *builder) patternDays(c cell, written string) (choices []uint64) {
	if written == "" {
		for day := range b.Calendar.Days {
			choices = append(choices, 1<<day)
		}
		return choices
	}
	lower := bare(written)
	letters := dayLetter.FindAllString(lower, -1)
	weekdays, named := b.Calendar.Weekdays()
	var days []int
	if named && lower != "" && strings.Join(letters, "") == lower && !strings.Contains(written, "-") && (len(lower) < 3 || !when.IsWeekday(lower)) {
		for _, letter := range letters {
			days = append(days, slices.Index(weekdays, letterDays[letter]))
		}
	} else {
		days, _ = when.New(&b.Calendar).Days(strings.NewReplacer("/", ",", " ", ",", "+", ",").Replace(written))
	}
	if len(days) == 0 || slices.Contains(days, -1) || len(slices.Compact(slices.Sorted(slices.Values(days)))) < len(days) {
		b.failf(c, "%q is not some of the term's days; write their names, or the letters M, T, W, Th (or R), F, Sa and Su", written)
		return nil
	}
	var all uint64
	for _, day := range days {
		all |= 1 << day
	}
	return []uint64{all}
}
