package model

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/expr-lang/expr/vm"
)

// The limits on conditions. A step is about one node of an expression run once.
const (
	maxConditionCells = 10_000_000  // in one rule's table, and its pairs of events
	maxConditionSteps = 500_000_000 // for all the tables of a problem
	placementSteps    = 250         // to find the facts of one placement
)

var errTableTooLarge = fmt.Errorf("tells too many placements apart to be worked out in advance (the limits are %d cases "+
	"for a rule and %d steps for all); cover fewer events, or choose them by descriptor and tags instead of "+
	"reading actors or ids in the test", maxConditionCells, maxConditionSteps)

// tabulator makes the tables of one problem.
type tabulator struct {
	*Problem
	// cells and paid are by the name of a condition.
	cells map[string][]bool
	paid  map[string]bool
	steps float64
}

// spend reports whether so many more steps are within the limit, and counts them if so.
func (t *tabulator) spend(steps float64) bool {
	if t.steps+steps > maxConditionSteps {
		return false
	}
	t.steps += steps
	return true
}

// axis is the rows or the columns of a table: the different things that an expression can see of some events.
type axis struct {
	reading
	views   []facts
	example []string // an event and time for each view
	byText  map[string]int32
	indexes map[string]*ConditionIndex
	longest int // list
}

func (t *tabulator) tabulate(rule *Rule, x *expression) (*condition, error) {
	sides := [2][]int{rule.Events, nil}
	if x.paired {
		sides = [2][]int{rule.First, rule.Last}
	}
	if pairs := len(rule.First) * len(rule.Last); pairs > maxConditionCells {
		return nil, fmt.Errorf("is over %d pairs of events, and the limit is %d; cover fewer events", pairs, maxConditionCells)
	}
	table := &ConditionTable{first: map[int]*ConditionIndex{}, last: map[int]*ConditionIndex{}}
	name := sha256.New()
	fmt.Fprintf(name, "%q", rule.Expression)
	var axes [2]axis
	for side, indexes := range [2]map[int]*ConditionIndex{table.first, table.last} {
		axes[side] = axis{reading: x.reads[side], byText: map[string]int32{}, indexes: map[string]*ConditionIndex{}}
		for _, e := range sides[side] {
			indexes[e] = t.index(&axes[side], e)
			if indexes[e] == nil {
				return nil, errTableTooLarge
			}
		}
		fmt.Fprintf(name, "%#v", axes[side].views)
	}
	if !x.paired {
		axes[1].views = []facts{{}}
	}
	table.columns = len(axes[1].views)
	c := &condition{expression: x, table: table, name: string(name.Sum(nil))}
	cells, longest := len(axes[0].views)*table.columns, max(axes[0].longest, axes[1].longest)
	steps := float64(cells) * float64(x.size) * float64(1+longest/16)
	if x.loops {
		steps *= float64(max(longest, x.size/4))
	}
	if cells > maxConditionCells || !t.paid[c.name] && !t.spend(steps) {
		return nil, errTableTooLarge
	}
	if t.cells[c.name] == nil {
		broken, err := fill(x, &axes[0], &axes[1])
		if err != nil {
			return nil, err
		}
		t.cells[c.name] = broken
	}
	table.broken, t.paid[c.name] = t.cells[c.name], true
	return c, nil
}

func fill(x *expression, rows, columns *axis) ([]bool, error) {
	broken := make([]bool, 0, len(rows.views)*len(columns.views))
	var machine vm.VM
	for row := range rows.views {
		for column := range columns.views {
			holds, err := x.holds(&machine, &rows.views[row], &columns.views[column])
			if err != nil {
				where := rows.example[row]
				if x.paired {
					where += " and " + columns.example[column]
				}
				return nil, fmt.Errorf("fails for %s: %s; guard that part with && or ||", where, brief(err))
			}
			broken = append(broken, !holds)
		}
	}
	return broken, nil
}

// index returns the index of event e, and adds what can be seen of it to the axis. It returns nil past the limits.
func (t *tabulator) index(a *axis, e int) *ConditionIndex {
	event, weeks := t.eventFacts(e), []Week{AllWeeks}
	if a.has("week") {
		weeks = t.WeekChoices(e)
	}
	var choices [][]int
	for u := 0; a.resources() && u < len(t.units[e]); u++ {
		choices = append(choices, t.possible(e, u))
	}
	looks := fmt.Sprintf("%#v %v %v %v", a.keep(event), event.Length, weeks, choices)
	if known := a.indexes[looks]; known != nil {
		return known
	}
	index, size := &ConditionIndex{weeks: weeks}, 1
	step := func(read bool, values int) (step, steps int) {
		if !read {
			return 0, 1
		}
		step, size = size, min(size*values, maxConditionSteps)
		return step, values
	}
	wheels := make([][]int, len(choices))
	for u := range choices {
		var offsets []int32
		wheels[u], offsets = t.wheel(a, choices[u], size)
		index.units = append(index.units, offsets)
		step(true, len(wheels[u]))
	}
	equipments, days, periods := size, 0, 0
	index.period, periods = step(a.has("period", "start", "end"), len(t.Calendar.Periods))
	index.day, days = step(a.has("day", "weekday"), len(t.Calendar.Days))
	index.week, _ = step(a.has("week"), int(slices.Max(weeks))+1)
	if !t.spend(float64(size) * float64(placementSteps+len(choices)+len(event.Actors))) {
		return nil
	}
	index.lines, a.indexes[looks] = slices.Repeat([]int32{None}, size), index
	given := make([]int, len(wheels))
	for equipment := range equipments {
		for u, rest := 0, equipment; u < len(wheels); u, rest = u+1, rest/len(wheels[u]) {
			given[u] = wheels[u][rest%len(wheels[u])]
		}
		event.setResources(t.Resources, given)
		for _, week := range weeks {
			for day := range days {
				for period := range min(periods, len(t.Calendar.Periods)-event.Length+1) {
					event.setTime(&t.Calendar, day, period, week)
					index.lines[equipment+day*index.day+period*index.period+int(week)*index.week] = a.line(event, &t.Calendar, day)
				}
			}
		}
	}
	return index
}

// line returns the row or column for what can be seen of a placed event.
func (a *axis) line(event facts, c *Calendar, day int) int32 {
	view := a.keep(event)
	for _, list := range []*[]string{&view.Tags, &view.Actors, &view.Resources, &view.Features} {
		a.longest = max(a.longest, len(*list))
		if len(*list) == 0 {
			*list = nil
		}
	}
	text := fmt.Sprintf("%#v", view)
	if _, known := a.byText[text]; !known {
		a.byText[text], a.views = int32(len(a.views)), append(a.views, view)
		a.example = append(a.example, fmt.Sprintf("%s (%s)", event.ID, c.Label(day, event.Period-1)))
	}
	return a.byText[text]
}

// possible lists what unit u of event e may have, None included, whatever its other units have.
func (p *Problem) possible(e, u int) []int {
	unit := &p.units[e][u]
	if unit.Bundle == None && !unit.Optional && len(unit.Choices) > 0 {
		return unit.Choices
	}
	all := append([]int{None}, unit.Choices...)
	if unit.Bundle != None {
		for _, bundle := range p.units[e][unit.Bundle].Choices {
			if parts := p.Resources[bundle].Parts; unit.Part < len(parts) {
				all = append(all, p.union(parts[unit.Part])...)
			}
		}
	}
	return sortedSet(all)
}

// wheel returns one of each kind among the choices of a unit that the expression can tell apart, and the offset in
// an index of every choice.
func (t *tabulator) wheel(a *axis, choices []int, step int) (kinds []int, offsets []int32) {
	offsets = make([]int32, len(t.Resources)+1)
	places := map[string]int{}
	for _, r := range choices {
		var f facts
		f.setResources(t.Resources, []int{r})
		f = a.keep(f)
		text := fmt.Sprintf("%q %q %q", f.Resources, f.Features, f.Site)
		if _, known := places[text]; !known {
			places[text], kinds = len(kinds), append(kinds, r)
		}
		offsets[r+1] = int32(places[text] * step)
	}
	return kinds, offsets
}
