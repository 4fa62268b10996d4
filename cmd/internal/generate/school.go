package generate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
)

// SchoolSize describes a school whose classes stay together all week.
type SchoolSize struct {
	Classes, Teachers int
	// Periods are those of one day.
	Days, Periods int

	// shortBy is how many periods the last day lacks.
	shortBy int
	// doubles is how many lessons of the school last two periods.
	doubles int
	// oncePerDay forbids two lessons of a subject on one day.
	oncePerDay bool
	// partWeek leaves the classes some late periods free; otherwise they are taught in every one.
	partWeek bool
}

// SchoolPresets have the sizes of the schools in two papers, whose data is not public: the one that Yoshikawa and
// others solved with COASTOOL, and one in Schaerf's "Local Search Techniques for Large
// High-School Timetabling Problems".
var SchoolPresets = map[string]SchoolSize{
	// 30 classes in 34 periods are 1,020 periods of teaching, which 214 doubles make into 806 lessons.
	"yoshikawa": {Classes: 30, Teachers: 60, Days: 6, Periods: 6, shortBy: 2, doubles: 214, oncePerDay: true},
	"schaerf":   {Classes: 38, Teachers: 61, Days: 6, Periods: 6, partWeek: true},
}

// Schaerf's weights.
const (
	holePenalty        = 1
	splitPenalty       = 6
	underUsePenalty    = 4
	overUsePenalty     = 3
	clusterPenalty     = 6
	undesiredPenalty   = 3
	classWorkPenalty   = 10
	commutationPenalty = 5
)

var schoolSubjects = []struct {
	name    string
	lessons int
}{
	{"Mathematics", 5}, {"Literature", 4}, {"English", 4}, {"History", 3}, {"Physics", 3}, {"Biology", 3},
	{"Latin", 3}, {"Chemistry", 3}, {"Geography", 2}, {"Art", 2}, {"Sport", 2}, {"Music", 2},
}

// School makes a school in which no class has an idle period, under the kinds of rule in Schaerf's paper.
func School(size SchoolSize, seed int64) (*Planted, error) {
	if err := errors.Join(inRange("classes", size.Classes, 1, 500), inRange("days", size.Days, 2, 7),
		inRange("periods", size.Periods, 2, 14), inRange("teachers", size.Teachers, size.Classes, 2000)); err != nil {
		return nil, err
	}
	calendar := hourly(size.Days, size.Periods)
	if size.shortBy > 0 {
		calendar.Breaks = []model.Window{{Day: size.Days - 1, From: size.Periods - size.shortBy, To: size.Periods}}
	}
	name := fmt.Sprintf("Generated school, %d classes, seed %d", size.Classes, seed)
	random := newRand(seed)
	return retry(func() *builder {
		s := &school{builder: newBuilder(random, name, calendar), size: size}
		s.hire()
		for class := range size.Classes {
			if !s.addClass(class) {
				return nil
			}
		}
		s.pairLessons()
		return s.builder
	})
}

type school struct {
	*builder
	size     SchoolSize
	teachers []schoolTeacher
	// lessons are the events of each class.
	lessons [][]int
}

type schoolTeacher struct{ actor, subject, load int }

// cell is the place of one lesson in a class's week.
type cell struct {
	model.Placement
	length int
}

func (s *school) hire() {
	days, periods := s.size.Days, s.size.Periods
	daysOff := 3*s.size.Teachers*(days-1) >= 4*s.size.Classes*days // only if a third more than needed remain
	for n := range s.size.Teachers {
		teacher := s.addTeacher(fmt.Sprintf("T%02d", n+1), teachersID)
		s.teachers = append(s.teachers, schoolTeacher{actor: teacher, subject: n % len(schoolSubjects)})
		if daysOff {
			s.away(teacher, (n+n/len(schoolSubjects))%days)
		}
		// Whoever asks for fewer periods is heard more clearly on each.
		requests := 1 + s.IntN(min(3, days))
		undesired := model.Rule{
			Kind: model.Exclude, Actor: s.actors[teacher].ID, Per: model.PerPeriod,
			Penalty: undesiredPenalty * s.actors[teacher].Seniority / requests,
		}
		for _, day := range s.Perm(days)[:requests] {
			period := pick(s.Rand, []int{0, periods - 2})
			undesired.Times = append(undesired.Times, model.Window{Day: day, From: period, To: period + 1})
		}
		s.addRule(undesired)
	}
	s.addRule(model.Rule{Kind: model.Gaps, Actor: teachersID, Penalty: holePenalty})
	s.addRule(model.Rule{Kind: model.Hours, Actor: teachersID, Min: 2, Penalty: underUsePenalty})
	s.addRule(model.Rule{Kind: model.Hours, Actor: teachersID, Max: new(max(2, periods-1)), Penalty: overUsePenalty})
	s.addRule(model.Rule{Kind: model.Travel, Actor: teachersID, Pause: 1, Penalty: commutationPenalty})
}

// addClass fills a class's week, course by course. It reports whether teachers were free for all of it.
func (s *school) addClass(n int) bool {
	const grades = 5
	id := fmt.Sprintf("%d-%02d", n%grades+1, n/grades+1)
	class := s.addActor(actors.Actor{ID: id, Name: "Class " + id, Parent: studentsID})
	site := "Main"
	if n%grades == 0 {
		site = "Annex"
	}
	room := s.addResource(model.Resource{ID: "Room " + id, Site: site})
	cells := s.cutWeek(s.dayLengths(n, id), (s.size.doubles+n)/s.size.Classes)
	s.lessons = append(s.lessons, nil)

	studied := make([]int, len(schoolSubjects)) // courses in each subject
	for len(cells) > 0 {
		// A new subject comes first, then the teacher with the least to do.
		s.Shuffle(len(s.teachers), func(i, j int) { s.teachers[i], s.teachers[j] = s.teachers[j], s.teachers[i] })
		slices.SortStableFunc(s.teachers, func(a, b schoolTeacher) int {
			return cmp.Or(studied[a.subject]-studied[b.subject], a.load-b.load)
		})
		at := slices.IndexFunc(s.teachers, func(t schoolTeacher) bool {
			return slices.ContainsFunc(cells, func(c cell) bool { return s.free(false, []int{t.actor}, c.Placement, c.length) })
		})
		if at < 0 {
			return false
		}
		teacher := &s.teachers[at]
		studied[teacher.subject]++
		cells = s.addCourse(class, room, teacher, studied[teacher.subject], cells)
	}
	return true
}

// dayLengths says how many periods a class has on each day, and writes the rules that keep it so.
func (s *school) dayLengths(n int, id string) []int {
	days, periods := s.size.Days, s.size.Periods
	lengths := slices.Repeat([]int{periods}, days)
	lengths[days-1] -= s.size.shortBy
	if !s.size.partWeek {
		return lengths
	}
	// As in Schaerf's school, three classes have 32 lessons and the others 27 to 29.
	least, lessons := periods-2, 27+s.IntN(3)
	if n < 3 {
		least, lessons = periods-1, 32
	} else {
		s.addRule(model.Rule{Kind: model.Exclude, Actor: id, Times: s.daily(least+1, periods)})
	}
	s.addRule(model.Rule{Kind: model.Busy, Actor: id, Times: s.daily(0, least)})
	for i, day := range s.Perm(days) {
		lengths[day] = least
		if i < lessons-least*days {
			lengths[day]++
		}
	}
	return lengths
}

// cutWeek cuts days of the given lengths into cells, so many of them double, in random order.
func (s *school) cutWeek(lengths []int, doubles int) []cell {
	var pairs, cells []cell
	for day, length := range lengths {
		for period := 0; period < length; period += 2 {
			pairs = append(pairs, cell{model.Placement{Placed: true, Day: day, Period: period}, min(2, length-period)})
		}
	}
	for _, i := range s.Perm(len(pairs)) {
		c := pairs[i]
		if c.length == 2 && doubles > 0 {
			doubles--
		} else if c.length == 2 {
			c.length = 1
			cells = append(cells, c)
			c.Period++
		}
		cells = append(cells, c)
	}
	s.Shuffle(len(cells), func(i, j int) { cells[i], cells[j] = cells[j], cells[i] })
	return cells
}

// addCourse gives a teacher some of a class's cells, and returns the rest. Number counts the courses in the subject.
func (s *school) addCourse(class, room int, teacher *schoolTeacher, number int, cells []cell) (rest []cell) {
	subject := schoolSubjects[teacher.subject]
	name := subject.name
	if number > 1 {
		name += fmt.Sprint(" ", number)
	}
	people, perDay := []int{teacher.actor, class}, make([]int, s.size.Days)
	var course []int
	taught := 0
	for _, c := range cells {
		if taught >= subject.lessons || s.size.oncePerDay && perDay[c.Day] > 0 || !s.free(false, people, c.Placement, c.length) {
			rest = append(rest, c)
			continue
		}
		c.Resources = []int{room}
		course = append(course, s.put(model.Event{
			ID:   fmt.Sprintf("%s %s/%d", s.actors[class].ID, name, len(course)+1),
			Name: name, Actors: people, Length: c.length, Tags: []string{strings.ToLower(subject.name)}, Needs: needs(room),
		}, people, c.Placement))
		perDay[c.Day]++
		taught += c.length
	}
	teacher.load += taught
	s.lessons[len(s.lessons)-1] = append(s.lessons[len(s.lessons)-1], course...)

	owner := s.actors[teacher.actor].ID
	switch {
	case len(course) < 2:
	case s.size.oncePerDay:
		s.addRule(model.Rule{Kind: model.Spread, Actor: owner, Events: course, Daily: 1})
	case len(course) < 4:
		s.addRule(model.Rule{Kind: model.Spread, Actor: owner, Events: course, Daily: 1, Penalty: clusterPenalty})
	default:
		s.addRule(model.Rule{Kind: model.Spread, Actor: owner, Events: course, Daily: 2, Penalty: clusterPenalty})
		s.addRule(model.Rule{Kind: model.Splits, Actor: owner, Events: course, Penalty: splitPenalty})
		s.addRule(model.Rule{Kind: model.Block, Actor: owner, Events: course, Min: 2, Penalty: classWorkPenalty})
	}
	return rest
}

// pairLessons makes each pair of classes hold one lesson at the same time, as when they mix for a subject.
func (s *school) pairLessons() {
	for n := 1; n < len(s.lessons); n += 2 {
		a := pick(s.Rand, s.lessons[n-1])
		for _, b := range s.lessons[n] {
			if s.planted[a].Day == s.planted[b].Day && s.planted[a].Period == s.planted[b].Period {
				s.addRule(model.Rule{Kind: model.Together, Events: []int{a, b}})
			}
		}
	}
}
