package ical

import (
	"math/bits"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

const clockLayout = "20060102T150405"

// term maps a calendar onto dates, all of them at midnight UTC.
type term struct {
	calendar    *model.Calendar
	zone        *time.Location // nil for times on whatever clock the reader has
	days        []time.Time    // by day: its date in week 1
	first, last time.Time
}

func newTerm(c *model.Calendar) (*term, error) {
	t := &term{calendar: c}
	var faults model.Errors
	if !c.Timed() {
		faults.Addf(c.Source, "calendar files need clock times, but the periods have only names; give each period a from and a to")
	}
	if c.Timezone != "" {
		var err error
		if t.zone, err = time.LoadLocation(c.Timezone); err != nil || t.zone == time.Local {
			faults.Addf(c.Source, "there is no time zone %q; use a name such as Europe/Bucharest", c.Timezone)
		}
	}
	switch {
	case c.Dated():
		for _, day := range c.Days {
			t.days = append(t.days, day.Date)
		}
		t.first, t.last = slices.MinFunc(t.days, time.Time.Compare), slices.MaxFunc(t.days, time.Time.Compare)
	case c.Start.IsZero() || c.Weeks == 0:
		faults.Addf(c.Source, `calendar files need the term's dates; give the workspace's calendar a start and weeks, `+
			`as in start="2027-02-15" weeks="14" timezone="Europe/Bucharest"`)
	case len(c.Days) > 7:
		faults.Addf(c.Source, "a week of %d days cannot be put on dates; use at most 7, with fortnightly events for a two-week cycle", len(c.Days))
	default:
		t.days, t.first, t.last = firstWeek(c), c.Start, c.Start.AddDate(0, 0, 7*(c.Weeks+1))
	}
	return t, faults.Err()
}

// firstWeek dates the days of the week that holds the start, or of the next if the start is after all of them. Days
// whose names are not those of weekdays follow one another from the start.
func firstWeek(c *model.Calendar) []time.Time {
	offsets := make([]int, len(c.Days)) // from the start
	for day := range offsets {
		offsets[day] = day
	}
	if named := weekdays(c.Days); named != nil {
		for day := range offsets {
			offsets[day] = (named[day]-named[0]+7)%7 - (int(c.Start.Weekday())-named[0]+7)%7
		}
	}
	start := c.Start
	if slices.Max(offsets) < 0 {
		start = start.AddDate(0, 0, 7)
	}
	var dates []time.Time
	for _, offset := range offsets {
		dates = append(dates, start.AddDate(0, 0, offset))
	}
	return dates
}

// weekdayNames has a line for each language, from Sunday.
var weekdayNames = []string{
	"sunday monday tuesday wednesday thursday friday saturday",
	"duminică luni marți miercuri joi vineri sâmbătă",
	"duminica luni marti miercuri joi vineri sambata",
	"duminică luni marţi miercuri joi vineri sîmbătă",
	"dimanche lundi mardi mercredi jeudi vendredi samedi",
	"sonntag montag dienstag mittwoch donnerstag freitag samstag",
	"domingo lunes martes miércoles jueves viernes sábado",
	"domenica lunedì martedì mercoledì giovedì venerdì sabato",
	"domingo segunda-feira terça-feira quarta-feira quinta-feira sexta-feira sábado",
	"zondag maandag dinsdag woensdag donderdag vrijdag zaterdag",
	"niedziela poniedziałek wtorek środa czwartek piątek sobota",
	"воскресенье понедельник вторник среда четверг пятница суббота",
	"الأحد الاثنين الثلاثاء الأربعاء الخميس الجمعة السبت",
}

// weekdays returns each day's time.Weekday if all are named, or shortened, in one language; otherwise nil.
func weekdays(days []model.Day) []int {
	for _, language := range weekdayNames {
		names := strings.Fields(language)
		var found []int
		for _, day := range days {
			prefix := strings.TrimSuffix(text.Key(day.Name), ".")
			i := slices.IndexFunc(names, func(name string) bool { return len(prefix) > 1 && strings.HasPrefix(name, prefix) })
			if i >= 0 && !slices.Contains(found, i) {
				found = append(found, i)
			}
		}
		if len(found) == len(days) {
			return found
		}
	}
	return nil
}

// series is count dates, interval weeks apart, less those skipped. Its first and last dates are never skipped.
type series struct {
	first           time.Time
	interval, count int
	skipped         []time.Time
}

// meetings dates a placement that is held in the weeks of a [model.Problem.HeldIn] mask.
func (t *term) meetings(at model.Placement, held uint64) series {
	if t.calendar.Dated() {
		return series{first: t.days[at.Day], count: 1}
	}
	date := func(week int) time.Time { return t.days[at.Day].AddDate(0, 0, 7*week) }
	for week := range bits.Len64(held) {
		day := date(week)
		holiday := slices.ContainsFunc(t.calendar.Holidays, func(h model.Holiday) bool { return !day.Before(h.From) && !day.After(h.To) })
		if holiday || day.Before(t.first) {
			held &^= 1 << week
		}
	}
	s := series{first: date(bits.TrailingZeros64(held)), interval: 2}
	if at.Week == model.AllWeeks {
		s.interval = 1
	}
	for week := bits.TrailingZeros64(held); week < bits.Len64(held); week += s.interval {
		if s.count++; held>>week&1 == 0 {
			s.skipped = append(s.skipped, date(week))
		}
	}
	return s
}

// clock writes what follows a property's name for a time of day on a date.
func (t *term) clock(date time.Time, minutes int) string {
	value := ":" + date.Add(time.Duration(minutes)*time.Minute).Format(clockLayout)
	if t.zone == nil {
		return value
	}
	return ";TZID=" + t.zone.String() + value
}
