package tiny

import (
	"strconv"
	"strings"

	"github.com/orar-solver/orar/model"
)

// Between them, these tests read every fact, alone and in pairs, and lists both whole and by name.
var (
	testsOfOne = []string{
		`day != 1 || end <= 10`, `start in [8, 10] || length > 1`, `weekday == FIRST || period % 2 == 0`,
		`week != "odd" || day == 2`, `"R1" not in resources || start >= 9`, `"screen" in features || size < 10`,
		`site != "North"`, `len(resources) < 2 && (id != "E1" || day == 1)`, `len(actors) + len(tags) < 2 || period in 2..3`,
	}
	testsOfPairs = []string{
		`first.day != last.day`, `first.day < last.day || first.end <= last.start`, `first.period != last.period + 1`,
		`first.week == last.week || first.day == last.day`, `first.resources == last.resources`,
		`first.site == last.site || first.day != last.day || first.end != last.start`,
		`none(first.actors, # in last.actors) || abs(first.start - last.start) != 1`,
		`"R2" not in last.resources || first.size < last.size || first.day == 1`, `first.id < last.id || first.day >= last.day`,
	}
)

func (m *maker) condition(r *model.Rule) {
	r.Expression, r.First, r.Last = testsOfOne[m.IntN(len(testsOfOne))], nil, nil
	first := m.d.Calendar.Days[0]
	if m.d.Calendar.Dated() {
		first.Name = first.Date.Weekday().String()
	}
	r.Expression = strings.Replace(r.Expression, "FIRST", strconv.Quote(first.Name), 1)
	if len(r.Events) > 0 && m.oneIn(2) {
		r.First, r.Last = m.some(r.Events, 1, 4), m.some(r.Events, 1, 4) // which may overlap
		r.Expression = testsOfPairs[m.IntN(len(testsOfPairs))]
	}
}
