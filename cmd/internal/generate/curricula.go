package generate

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/orar-solver/orar/schema/ctt"
)

// CurriculaSize describes a university whose students are known only by the sets of courses that they may combine.
type CurriculaSize struct{ Lectures, Rooms, Curricula int }

const (
	curriculaDays    = 5
	curriculaPeriods = 6
	curriculaSlots   = curriculaDays * curriculaPeriods
	// programmeSize is how many neighbouring courses a curriculum mostly draws on.
	programmeSize = 40
)

type course struct {
	teacher, students int
	// slots has a bit for each planted lecture.
	slots    uint32
	lectures int
}

// Curricula makes a problem with the rules and costs of the curriculum-based track of ITC-2007. Its curricula overlap
// heavily, as at a large university where each combination of major and options is one.
func Curricula(size CurriculaSize, seed int64) (*Planted, error) {
	if err := errors.Join(inRange("rooms", size.Rooms, 1, 1000), inRange("curricula", size.Curricula, 1, 20_000),
		inRange("lectures", size.Lectures, 1, min(10_000, max(1, size.Rooms)*curriculaSlots))); err != nil {
		return nil, err
	}
	random := newRand(seed)
	courses, solution := plantCourses(random, size)
	var closed bytes.Buffer
	constraints := 0
	for c, course := range courses {
		share := pick(random, []float64{0, 0.2, 0.4, 0.7})
		for slot := range curriculaSlots {
			if course.slots>>slot&1 == 0 && random.Float64() < share {
				fmt.Fprintf(&closed, "c%04d %d %d\n", c, slot/curriculaPeriods, slot%curriculaPeriods)
				constraints++
			}
		}
	}

	var text bytes.Buffer
	fmt.Fprintf(&text, "Name: Generated-%d\nCourses: %d\nRooms: %d\nDays: %d\nPeriods_per_day: %d\nCurricula: %d\nConstraints: %d\n",
		seed, len(courses), size.Rooms, curriculaDays, curriculaPeriods, size.Curricula, constraints)
	text.WriteString("\nCOURSES:\n")
	for c, course := range courses {
		fmt.Fprintf(&text, "c%04d t%04d %d %d %d\n", c, course.teacher, course.lectures, course.lectures, course.students)
	}
	text.WriteString("\nROOMS:\n")
	for r := range size.Rooms {
		fmt.Fprintf(&text, "r%03d %d\n", r, 20+500/(1+r/2))
	}
	text.WriteString("\nCURRICULA:\n")
	for q := range size.Curricula {
		members := drawCurriculum(random, courses)
		fmt.Fprintf(&text, "q%04d %d", q, len(members))
		for _, c := range members {
			fmt.Fprintf(&text, " c%04d", c)
		}
		text.WriteByte('\n')
	}
	fmt.Fprintf(&text, "\nUNAVAILABILITY_CONSTRAINTS:\n%s\nEND.\n", closed.Bytes())

	// The reader is the one place that knows the competition's rules.
	const name = "curricula.ctt"
	p, err := ctt.Read(name, text.Bytes())
	if err != nil {
		return nil, err
	}
	t, err := ctt.ReadTimetable(p, "planted.sol", solution)
	return &Planted{Problem: p, Timetable: t, Files: map[string][]byte{name: text.Bytes()}}, err
}

// plantCourses deals the lectures over the week, room after room, and returns their courses and the text of a .sol file.
func plantCourses(random *rand.Rand, size CurriculaSize) ([]course, []byte) {
	var lengths []int
	for left := size.Lectures; left > 0; left -= lengths[len(lengths)-1] {
		lengths = append(lengths, min(left, pick(random, []int{1, 1, 1, 1, 1, 1, 1, 2, 2})))
	}
	courses, teaching := make([]course, len(lengths)), make([]uint32, len(lengths)/2+1)
	var solution bytes.Buffer
	dealt := 0
	for n, c := range random.Perm(len(courses)) {
		// A few courses are huge and most are small.
		one := course{lectures: lengths[n], students: 10 + int(400/(1+30*random.Float64()))}
		for range one.lectures {
			slot := dealt * (curriculaPeriods + 1) % curriculaSlots // a day and a period on, which visits every slot
			fmt.Fprintf(&solution, "c%04d r%03d %d %d\n", c, dealt/curriculaSlots, slot/curriculaPeriods, slot%curriculaPeriods)
			one.slots |= 1 << slot
			dealt++
		}
		one.teacher = random.IntN(len(teaching))
		if teaching[one.teacher]&one.slots != 0 {
			one.teacher, teaching = len(teaching), append(teaching, 0)
		}
		teaching[one.teacher] |= one.slots
		courses[c] = one
	}
	return courses, solution.Bytes()
}

// drawCurriculum picks courses that do not clash in the planted timetable: most from a major, the rest from one of a
// few minors, and in both the first courses more often than the last.
func drawCurriculum(random *rand.Rand, courses []course) []int {
	programmes := (len(courses) + programmeSize - 1) / programmeSize
	major := random.IntN(programmes)
	minor := (major + pick(random, []int{1, 2, 5})) % programmes
	var members []int
	var taken uint32
	for range 6 + random.IntN(9) {
		programme := pick(random, []int{major, major, major, minor})
		x := random.Float64()
		c := (programme*programmeSize + int(x*x*programmeSize)) % len(courses)
		if courses[c].slots&taken == 0 {
			members, taken = append(members, c), taken|courses[c].slots
		}
	}
	return members
}
