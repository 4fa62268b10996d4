package when

import (
	"fmt"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// Days reads a list of days and ranges of days, and returns them in rising order. An empty list means every day.
func (g *Grid) Days(list string) ([]int, error) {
	items := text.List(list)
	listed := make([]bool, len(g.dayNames))
	for _, item := range items {
		days, err := g.dayItem(item)
		if err != nil {
			return nil, err
		}
		for _, day := range days {
			listed[day] = true
		}
	}
	return g.daysWhere(func(day int) bool { return listed[day] || len(items) == 0 }), nil
}

// Day reads exactly one day.
func (g *Grid) Day(s string) (int, error) {
	days, err := g.dayItem(text.Item(s))
	if err != nil {
		return 0, err
	}
	if len(days) > 1 {
		return 0, fmt.Errorf("%q is more than one day; name a single day", s)
	}
	return days[0], nil
}

func (g *Grid) daysWhere(keep func(day int) bool) []int {
	var days []int
	for day := range g.dayNames {
		if keep(day) {
			days = append(days, day)
		}
	}
	return days
}

// dayItem reads one item of a list; unless it fails, it returns at least one day.
func (g *Grid) dayItem(item string) ([]int, error) {
	fits := g.fitting(item)
	if len(fits) == 1 {
		return fits, nil
	}
	if days := g.onWeekdays(item, item); len(days) > 0 {
		return days, nil
	}
	for a, b := range Ends(item) {
		if from, to := g.fitting(a), g.fitting(b); len(from) == 1 && len(to) == 1 {
			if from[0] > to[0] {
				return nil, fmt.Errorf("the days %q run backwards; put the earlier day first", item)
			}
			return g.daysWhere(func(day int) bool { return from[0] <= day && day <= to[0] }), nil
		}
		if days := append(g.between(a, b), g.onWeekdays(a, b)...); len(days) > 0 {
			return days, nil
		}
	}
	_, notDate := Date(item)
	switch {
	case len(fits) > 1:
		return nil, fmt.Errorf("the day %q could be %s or %s; write more of its name", item, g.dayNames[fits[0]], g.dayNames[fits[1]])
	case notDate == nil && !g.calendar.Dated():
		return nil, fmt.Errorf("%q is a date, but this calendar is a week that repeats; name a day of the week, "+
			"add a holiday to the calendar or, in an include or exclude, write it under dates", item)
	case strings.Trim(item, "0123456789") == "":
		return nil, fmt.Errorf("there is no day %s; count from 1 (%s) to %d", item, g.dayNames[0], len(g.dayNames))
	case notDate == nil:
		return nil, fmt.Errorf("%s is not in the calendar; %s", item, text.Hint("", g.dayNames))
	}
	return nil, fmt.Errorf("there is no day %q; %s", item, text.Hint(item, g.dayNames))
}

// fitting returns the days that a name, number, date or prefix could stand for, by the first of those that fits any.
func (g *Grid) fitting(s string) []int {
	if day, ok := g.days.Find(s); ok {
		return []int{day}
	}
	if day, ok := position(s, len(g.dayNames)); ok {
		return []int{day}
	}
	prefix := strings.TrimSuffix(text.Key(s), ".")
	if strings.Trim(prefix, "0123456789-/") == "" {
		return g.between(s, s)
	}
	if days := g.daysWhere(func(day int) bool { return strings.HasPrefix(text.Key(g.dayNames[day]), prefix) }); len(days) > 0 {
		return days
	}
	// "Monday" or "Montag" for a calendar that says "Mon".
	named, ok := anyWeekday(s)
	if !ok {
		return nil
	}
	return g.daysWhere(func(day int) bool {
		known, isWeekday := anyWeekday(g.dayNames[day])
		return isWeekday && known == named
	})
}

// between returns the days of a dated calendar from one date to another.
func (g *Grid) between(a, b string) []int {
	from, errFrom := Date(a)
	to, errTo := Date(b)
	return g.daysWhere(func(day int) bool {
		date := g.calendar.Days[day].Date
		return errFrom == nil && errTo == nil && !date.Before(from) && !date.After(to)
	})
}

// onWeekdays returns the days of a dated calendar that fall from one day of the week to another.
func (g *Grid) onWeekdays(a, b string) []int {
	from, fromOK := weekday(a)
	to, toOK := weekday(b)
	return g.daysWhere(func(day int) bool {
		on := (int(g.calendar.Days[day].Date.Weekday()) + 6) % 7
		return g.calendar.Dated() && fromOK && toOK && from <= on && on <= to
	})
}

var week = []time.Weekday{time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday, time.Saturday, time.Sunday}

// weekday reads two or more letters of an English day's name; Monday is 0.
func weekday(s string) (int, bool) {
	prefix := strings.TrimSuffix(text.Key(s), ".")
	i := slices.IndexFunc(week, func(day time.Weekday) bool { return strings.HasPrefix(strings.ToLower(day.String()), prefix) })
	return i, i >= 0 && len(prefix) >= 2
}

// weekdaysNamed reads the names of days of the week, which are all in one of the languages that the model knows.
func weekdaysNamed(names ...string) ([]time.Weekday, bool) {
	var c model.Calendar
	for _, name := range names {
		if utf8.RuneCountInString(name) < 2 {
			return nil, false
		}
		c.Days = append(c.Days, model.Day{Name: name})
	}
	return c.Weekdays()
}

// anyWeekday is [weekday] in any language. Two letters can stand for different days in those, so it needs three.
func anyWeekday(s string) (int, bool) {
	if day, english := weekday(s); english || utf8.RuneCountInString(s) < 3 {
		return day, english
	}
	days, named := weekdaysNamed(s)
	return slices.Index(week, days[0]), named
}

// IsWeekday reports whether s is the name of a day of the week, in full or shortened.
func IsWeekday(s string) bool {
	_, named := weekdaysNamed(s)
	return named
}

// DayNames reads the list that names a calendar's days. A range such as "Mon-Fri" or "Sun-Thu" stands for its days, and
// so do "Weekdays" and days with slashes or spaces between them.
func DayNames(list string) []string {
	var names []string
	items := text.List(list)
	for _, item := range items {
		parts := strings.FieldsFunc(item, func(r rune) bool { return strings.ContainsRune("/; ", r) })
		if days := dayRange(item); days != nil {
			names = append(names, days...)
		} else if _, named := weekdaysNamed(parts...); named && len(items) == 1 && len(parts) > 1 {
			names = parts
		} else {
			names = append(names, item)
		}
	}
	return names
}

func dayRange(item string) []string {
	if text.Key(item) == "weekdays" {
		item = "Mon-Fri"
	}
	for a, b := range Ends(item) {
		if ends, named := weekdaysNamed(a, b); named {
			var names []string
			for i := range (ends[1]-ends[0]+7)%7 + 1 {
				names = append(names, ((ends[0] + i) % 7).String())
			}
			return names
		}
	}
	return nil
}

// FormatDays writes days, given in rising order, as a short list; it is empty for every day.
func (g *Grid) FormatDays(days []int) string {
	if len(days) == len(g.dayNames) {
		return ""
	}
	var items []string
	for len(days) > 0 {
		n := 1
		for n < len(days) && days[n] == days[0]+n {
			n++
		}
		item := joinEnds(g.dayNames[days[0]], g.dayNames[days[n-1]])
		if read, _ := g.dayItem(item); n < 3 || !slices.Equal(read, days[:n]) {
			item, n = g.dayNames[days[0]], 1
		}
		items, days = append(items, item), days[n:]
	}
	return strings.Join(items, ",")
}

// joinEnds writes a range, with a word in place of the dash where the ends have dashes of their own.
func joinEnds(a, b string) string {
	if separator.MatchString(a + b) {
		return a + " to " + b
	}
	return a + "-" + b
}
