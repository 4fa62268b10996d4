package patterned

import (
	"math"
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
)

// domains works out the options of the events.
type domains struct {
	*Spec
	lists *timeLists
	// equipment is shared by events whose needs are alike.
	equipment map[string][]Equipment
	// onTimes lists the include and exclude rules of each event, and onUse those of each resource.
	onTimes, onUse [][]int
	// covered has the sorted events of each rule in onUse.
	covered map[int][]int
}

func (s *Spec) compileDomains() {
	p := s.Problem
	d := domains{
		Spec: s, lists: newTimeLists(s), equipment: map[string][]Equipment{}, covered: map[int][]int{},
		onTimes: make([][]int, len(p.Events)), onUse: make([][]int, len(p.Resources)),
	}
	d.indexRules()
	for e := range p.Events {
		s.Events[e].Home = Nowhere
		if s.Skip == nil || !s.Skip[e] {
			d.listTimes(e)
			d.listEquipment(e)
		}
	}
	d.lists.tabulate()
	for e := range int32(len(p.Events)) {
		if s.Events[e].timeList == nil {
			continue
		}
		if !d.pairUp(int(e)) {
			s.Stranded, s.Events[e] = append(s.Stranded, e), Event{Home: Nowhere, Equipment: s.Events[e].Equipment}
			continue
		}
		s.Active = append(s.Active, e)
		s.Events[e].Home = s.Find(e, s.from(int(e)))
	}
}

// from is the placement of event e in the timetable to start from.
func (s *Spec) from(e int) model.Placement {
	if e < len(s.From) {
		return s.From[e]
	}
	return model.Placement{}
}

func (d *domains) indexRules() {
	p := d.Problem
	for i := range p.Rules {
		rule := &p.Rules[i]
		if rule.Kind != model.Include && rule.Kind != model.Exclude {
			continue
		}
		if resource, named := p.FindResource(rule.Resource); named {
			d.covered[i] = slices.Sorted(slices.Values(rule.Events))
			for _, r := range p.Specifics(resource) {
				d.onUse[r] = append(d.onUse[r], i)
			}
			continue
		}
		for _, e := range rule.Events {
			d.onTimes[e] = append(d.onTimes[e], i)
		}
	}
}

// Candidates returns the times that event e could be given if there were no rules and no breaks: its options, or else
// every start on the grid.
func Candidates(p *model.Problem, e int) []model.TimeOption {
	if p.Patterned(e) {
		return p.TimeOptions(e)
	}
	var options []model.TimeOption
	for _, week := range p.WeekChoices(e) {
		for day := range p.Calendar.Days {
			for period := range len(p.Calendar.Periods) - p.Events[e].Length + 1 {
				options = append(options, model.TimeOption{Time: p.TimeOf(e, model.Placement{Day: day, Period: period, Week: week})})
			}
		}
	}
	return options
}

// listTimes keeps the times of event e that no break, holiday, hard rule or pin forbids.
func (d *domains) listTimes(e int) {
	p, event, from := d.Problem, &d.Events[e], d.from(e)
	var times []model.Time
	for _, option := range Candidates(p, e) {
		allowed := (!from.Placed || !from.Pinned) || option.Time == p.TimeOf(e, from)
		if len(p.Calendar.Parts) > 0 && !p.Patterned(e) {
			allowed = allowed && p.Calendar.InOnePart(p.PlaceAt(e, option.Time).Period, p.Events[e].Length)
		}
		for _, w := range p.Calendar.Breaks {
			allowed = allowed && option.Apart(p.Calendar.TimeOf(w), 0)
		}
		meets := false
		for day, weeks := range d.taughtOn {
			meets = meets || option.Days>>day&1 == 1 && option.Weeks&weeks != 0
		}
		cost := option.Penalty
		for _, i := range d.onTimes[e] {
			amount := p.Outside(i, e, p.PlaceAt(e, option.Time))
			allowed = allowed && (amount == 0 || !p.Rules[i].Hard())
			cost += amount * p.Rules[i].Penalty
		}
		if allowed && meets {
			times, event.TimeCosts = append(times, option.Time), append(event.TimeCosts, clamp(cost))
		}
	}
	event.timeList = d.lists.intern(times)
	for _, time := range times[len(event.rows):] {
		meeting := p.WeeklyMeetings(e, p.PlaceAt(e, time))[0]
		event.rows = append(event.rows, (1<<meeting.Periods-1)<<meeting.Period)
	}
}

// clamp keeps a cost within 32 bits. It is never raised, so bounds still hold.
func clamp(cost int) int32 { return int32(min(cost, math.MaxInt32)) }

func boolean(b bool) int {
	if b {
		return 1
	}
	return 0
}

// pairUp works out at which times each equipment of event e is closed or costs more. It reports whether any option
// is left.
func (d *domains) pairUp(e int) (left bool) {
	event := &d.Events[e]
	words := len(event.words)
	shut := make([]uint64, len(event.Equipment)*words)
	var rules []int
	for k, x := range event.Equipment {
		mine := shut[k*words:][:words]
		rules = rules[:0]
		for _, r := range x.Resources {
			if r == None {
				continue
			}
			for w, closed := range d.closed(event.timeList, r) {
				mine[w] |= closed
			}
			rules = append(rules, d.onUse[r]...)
		}
		slices.Sort(rules)
		for _, i := range slices.Compact(rules) {
			if _, covers := slices.BinarySearch(d.covered[i], e); covers {
				d.applyUse(e, k, i, mine)
			}
		}
		for w := range mine {
			left = left || mine[w] != event.words[w].all
		}
	}
	if slices.ContainsFunc(shut, func(word uint64) bool { return word != 0 }) {
		event.shut = shut
	}
	return left
}

// closed returns the times of a list at which resource r is closed.
func (d *domains) closed(list *timeList, r int) []uint64 {
	if len(d.Problem.Resources[r].Closed) == 0 {
		return nil
	}
	if list.closed[r] == nil {
		words := make([]uint64, len(list.words))
		for t, time := range list.times {
			words[t>>6] |= uint64(boolean(d.ClosedAt(r, time))) << (t & 63)
		}
		list.closed[r] = words
	}
	return list.closed[r]
}

// ClosedAt reports whether resource r is closed during a meeting of a time that is on no holiday.
func (s *Spec) ClosedAt(r int, time model.Time) bool {
	for days := time.Days; days != 0; days &= days - 1 {
		meeting := time
		meeting.Days, meeting.Weeks = days&-days, time.Weeks&s.taughtOn[bits.TrailingZeros64(days)]
		if s.Problem.Resources[r].ClosedAt(meeting) {
			return true
		}
	}
	return false
}

// applyUse applies rule i, on the use of a resource, to equipment k of event e.
func (d *domains) applyUse(e, k, i int, shut []uint64) {
	p, event := d.Problem, &d.Events[e]
	key := 2*i + boolean(p.Patterned(e))
	if event.outside[key] == nil {
		for _, time := range event.times {
			event.outside[key] = append(event.outside[key], p.Outside(i, e, p.PlaceAt(e, time)))
		}
	}
	for t, amount := range event.outside[key] {
		switch {
		case amount == 0:
		case p.Rules[i].Hard():
			shut[t>>6] |= 1 << (t & 63)
		default:
			if event.extra == nil {
				event.extra = make([]int32, len(event.times)*len(event.Equipment))
			}
			cell := &event.extra[t*len(event.Equipment)+k]
			*cell = clamp(int(*cell) + amount*p.Rules[i].Penalty)
		}
	}
}
