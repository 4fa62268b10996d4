package sheet

import (
	"cmp"
	"errors"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/when"
)

// term reads the problem's name and calendar. What is not given is Monday to Friday, hourly from 8 to 20, undated.
func (b *builder) term() (name string, c model.Calendar) {
	rows := b.records[termLayout]
	r, before := record{header: &header{table: &Table{}}, row: &row{}}, len(b.faults.list)
	if len(rows) > 0 {
		r = rows[0]
	}
	if len(rows) > 1 {
		b.failf(rows[1].cell("name"), "this is a second term; keep one row")
	}
	c.Source = r.Source()
	for _, day := range when.DayNames(cmp.Or(b.ranges(r.cell("days")), "Monday-Friday")) {
		c.Days = append(c.Days, model.Day{Name: day})
	}
	if len(c.Days) == 0 || len(c.Days) == 1 && strings.ContainsAny(c.Days[0].Name, " -–/0123456789") {
		b.failf(r.cell("days"), "%q is not a list of days; name each day, with commas between them", r.cell("days").Text)
		c.Days = []model.Day{{Name: "Monday"}} // so that the other tables can still be checked
	}
	var err error
	c.Cycle, err = when.Weekdays(b.ranges(r.cell("cycle")))
	if err != nil {
		b.failf(r.cell("cycle"), "%v", err)
	}
	b.periods(r, &c)
	c.Start, c.Weeks = b.date(r.cell("start")), b.whole(r.cell("weeks"), 1, model.MaxWeeks)
	c.Timezone, err = when.ZoneName(r.cell("time zone").Text)
	if err != nil {
		b.failf(r.cell("time zone"), "%v", err)
	}
	if last := b.date(r.cell("last day")); !last.IsZero() && !when.EndTerm(&c, last) {
		b.failf(r.cell("last day"), "%q is not in the term's last week; give the start, and either the weeks or the last day", r.cell("last day").Text)
	}
	if !c.Start.IsZero() && !r.hasAny("weeks", "last day") {
		b.noteAt(r.cell("start"), "the term has no end, so meetings get no dates; give its weeks or its last day")
	}
	if len(b.faults.list) > before {
		b.broken[termLayout] = true
	}
	return r.cell("name").Text, c
}

func (b *builder) periods(r record, c *model.Calendar) {
	var err error
	c.Periods, err = when.Periods(b.ranges(r.cell("periods")))
	if err != nil {
		b.failf(r.cell("periods"), "%v", err)
	}
	if len(c.Periods) > 0 {
		return
	}
	from, to := b.clock(r.cell("from"), 8*60), b.clock(r.cell("to"), 20*60)
	c.Unit = cmp.Or(b.whole(r.cell("minutes"), 1, minutesInDay), 60)
	if count := (to - from) / c.Unit; count < 1 || count > model.MaxPeriods || (to-from)%c.Unit != 0 {
		b.failf(r.cell("to"), "%s to %s is not 1 to %d whole periods of %d minutes; change from, to or minutes",
			model.Clock(from), model.Clock(to), model.MaxPeriods, c.Unit)
		from, to, c.Unit = 0, minutesInDay, 30 // so that the other tables can still be checked
	}
	for ; from < to; from += c.Unit {
		c.Periods = append(c.Periods, model.Period{From: from, To: from + c.Unit})
	}
}

func (b *builder) holidays() []model.Holiday {
	var holidays []model.Holiday
	for _, r := range b.records[holidaysLayout] {
		from := b.date(r.cell("from"))
		to := cmp.Or(b.date(r.cell("to")), from)
		if r.cell("from").Text == "" || !from.IsZero() && to.Before(from) {
			b.failf(r.cell("from"), "the holiday has no first day, or ends before it; give its first and last day")
		}
		c := r.cell("numbered")
		numbered, known := answer(c)
		if c.Text != "" && !known {
			b.failf(c, "%q does not say whether these weeks are counted; write yes or no", c.Text)
		}
		r.cell("name") // only for people
		holidays = append(holidays, model.Holiday{From: from, To: to, Unnumbered: known && !numbered})
	}
	return holidays
}

// makeUps reads the dates that follow another day's timetable, once the calendar has its days.
func (b *builder) makeUps(c *model.Calendar) []model.MakeUp {
	var all []model.MakeUp
	for _, r := range b.records[makeUpsLayout] {
		day, err := when.New(c).Day(b.ranges(r.cell("day")))
		if r.cell("date").Text == "" || r.cell("day").Text == "" {
			b.failf(r.whole(), "give both the date and the day whose timetable it follows")
		} else if err != nil && !b.broken[termLayout] {
			b.failf(r.cell("day"), "%v", err)
		}
		all = append(all, model.MakeUp{Date: b.date(r.cell("date")), Day: day, Week: b.whole(r.cell("week"), 1, model.MaxWeeks)})
	}
	return all
}

// atMakeUps moves the model's objections to make-up days, which it reports by date at the calendar, to their rows.
func (b *builder) atMakeUps(err error) error {
	faults, _ := errors.AsType[model.Errors](err)
	if len(faults) == 0 {
		return err
	}
	rows := map[string]model.Source{}
	for _, r := range b.records[makeUpsLayout] {
		rows[b.date(r.cell("date")).Format(time.DateOnly)] = r.Source()
	}
	for i, fault := range faults {
		if row, found := rows[isoDate.FindString(fault.Message)]; found && strings.Contains(fault.Message, "make-up day") {
			faults[i].Source = row
		}
	}
	return faults
}

// noteIdleHolidays names the holidays that change nothing, as last year's would.
func (b *builder) noteIdleHolidays(c *model.Calendar) {
	for _, r := range b.records[holidaysLayout] {
		from := b.date(r.cell("from"))
		switch to := cmp.Or(b.date(r.cell("to")), from); {
		case !c.OnDates():
			b.noteAt(r.whole(), "the term has no dates, so this has no effect; give the term its start and weeks")
		case when.OutsideTerm(c, model.Holiday{From: from, To: to}):
			b.noteAt(r.whole(), "it lies outside the term, so it has no effect; check its year")
		}
	}
}
