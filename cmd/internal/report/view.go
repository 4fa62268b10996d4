package report

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"math/bits"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// colours is how many tints tell courses apart.
const colours = 10

// view is a timetable in words.
type view struct {
	p     *model.Problem
	roles []role
	// entries are in order of time, and those not placed come last.
	entries []entry
	rank    []int // by event: its position in entries
}

// entry is one event as people read it.
type entry struct {
	model.Placement
	// title is the name with the kind of event, where a tag gives one.
	id, name, title string
	// days are those on which it meets, start is the minute at which it does, and end the period after its last.
	days       []int
	start, end int
	colour     int
	// day, from and to are empty if the event is not placed, and weeks if it is held in all.
	day, from, to, weeks    string
	teachers, groups, rooms string
}

func (e *entry) time() string {
	if e.to == e.from {
		return e.from
	}
	return e.from + "–" + e.to
}

func newView(p *model.Problem, t model.Timetable) *view {
	v := &view{p: p, roles: actorRoles(p), entries: make([]entry, len(t)), rank: make([]int, len(t))}
	order := make([]int, len(t))
	for e := range order {
		order[e] = e
	}
	start := func(e int) int {
		if !t[e].Placed {
			return model.MaxDays * model.MaxPeriods
		}
		return t[e].Day*model.MaxPeriods + t[e].Period
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(start(a)-start(b), t[a].Time.Start-t[b].Time.Start, int(t[a].Week-t[b].Week), a-b)
	})
	starts, ends := periodLabels(&p.Calendar)
	for i, e := range order {
		event, at := &p.Events[e], t[e]
		en := entry{Placement: at, id: event.ID, name: cmp.Or(event.Name, event.Family, event.ID)}
		en.title = withKind(en.name, event.Tags)
		en.teachers, en.groups, en.colour = v.names(event.Actors, teacher), v.names(event.Actors, group), colourOf(event, en.name)
		if path, isSection := p.SectionOf(e); isSection {
			en.colour = path.Course % colours
		}
		if at.Placed {
			meetings := p.WeeklyMeetings(e, at)
			for _, m := range meetings {
				en.days, en.day = append(en.days, m.Day), joined(", ", en.day, p.Calendar.Days[m.Day].Name)
			}
			m := meetings[0]
			en.Period, en.start, en.end = m.Period, m.Start, m.Period+m.Periods
			en.from, en.to = starts[en.Period], ends[en.end-1]
			if p.Patterned(e) {
				en.from, en.to = model.Clock(m.Start), model.Clock(m.End)
			}
			en.weeks, en.rooms = weeksLabel(p, e, at.Week, m.Weeks), resourceNames(p, at.Resources)
		}
		v.entries[i], v.rank[e] = en, i
	}
	return v
}

func (v *view) title() string { return cmp.Or(v.p.Name, "Timetable") }

// periodLabels says how the start and the end of each period are written.
func periodLabels(c *model.Calendar) (starts, ends []string) {
	for i, period := range c.Periods {
		starts, ends = append(starts, c.PeriodLabel(i)), append(ends, period.Name)
		if c.Timed() {
			ends[i] = model.Clock(period.To)
		}
	}
	return starts, ends
}

// periodHeading labels a row of a grid, with the period's own name where that says more than its time.
func periodHeading(c *model.Calendar, i int) string {
	period := c.Periods[i]
	if !c.Timed() {
		return period.Name
	}
	times := model.Clock(period.From) + "–" + model.Clock(period.To)
	if period.Name == "" || strings.Contains(period.Name, strings.TrimPrefix(model.Clock(period.From), "0")) {
		return times
	}
	return period.Name + "\n" + times
}

// dayHeading labels a column of a grid.
func dayHeading(day model.Day) string {
	if day.Date.IsZero() {
		return day.Name
	}
	return day.Date.Format("Mon 2 Jan 2006")
}

func (v *view) names(actors []int, r role) string {
	var names []string
	for _, a := range actors {
		if v.roles[a] == r {
			actor := v.p.Actors.Actor(a)
			names = append(names, cmp.Or(actor.Name, actor.ID))
		}
	}
	return strings.Join(names, ", ")
}

func resourceNames(p *model.Problem, resources []int) string {
	var names []string
	for i, r := range resources {
		if r != model.None && !slices.Contains(resources[:i], r) {
			names = append(names, cmp.Or(p.Resources[r].Name, p.Resources[r].ID))
		}
	}
	return strings.Join(names, ", ")
}

var kindTags = []string{"lecture", "seminar", "tutorial", "lab", "laboratory", "practical", "workshop"}

// withKind tells a course's lecture from its seminar, which often have the same name.
func withKind(name string, tags []string) string {
	for _, tag := range tags {
		if slices.Contains(kindTags, tag) && !strings.Contains(strings.ToLower(name), tag) {
			return name + " (" + tag + ")"
		}
	}
	return name
}

// colourOf gives a course's events one tint. The course is by custom the first of several tags.
func colourOf(event *model.Event, title string) int {
	if len(event.Tags) > 1 {
		title = event.Tags[0]
	}
	hash := fnv.New32a()
	hash.Write([]byte(title))
	return int(hash.Sum32() % colours)
}

// weeksLabel says when an event is held, as in "odd weeks" or "weeks 1–7, 9"; it is empty for every week.
func weeksLabel(p *model.Problem, e int, week model.Week, held uint64) string {
	label, step := "weeks", 1
	if week != model.AllWeeks {
		label, step = week.String()+" weeks", 2
	}
	if event := &p.Events[e]; len(event.Weeks) == 0 && event.Repetitions == 0 && held == p.HeldIn(e, week) {
		return strings.TrimPrefix(label, "weeks")
	}
	if bits.OnesCount64(held) == 1 {
		return fmt.Sprintf("week %d", bits.Len64(held))
	}
	var runs []string
	for held != 0 {
		first := bits.TrailingZeros64(held)
		last := first
		for held>>(last+step)&1 == 1 {
			last += step
		}
		held &^= 1<<(last+1) - 1
		if last == first {
			runs = append(runs, fmt.Sprint(first+1))
		} else {
			runs = append(runs, fmt.Sprintf("%d–%d", first+1, last+1))
		}
	}
	return label + " " + strings.Join(runs, ", ")
}

// pages cuts the days into the ranges, from and up to, that are shown side by side: a week at a time.
func pages(c *model.Calendar) [][2]int {
	count := (len(c.Days) + 6) / 7
	width := (len(c.Days) + count - 1) / count
	pageOf := func(day int) int {
		if c.Dated() {
			sinceMonday := int(c.Days[0].Date.Weekday()+6) % 7
			return (c.DayNumber(day) + sinceMonday) / 7
		}
		return day / width
	}
	var ranges [][2]int
	for day := range c.Days {
		if day == 0 || count > 1 && pageOf(day) != pageOf(day-1) {
			ranges = append(ranges, [2]int{day, day})
		}
		ranges[len(ranges)-1][1]++
	}
	return ranges
}
