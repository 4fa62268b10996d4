package patterned

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/orar-solver/orar/model"
)

// Equipment is one way to give an event all of its resources.
type Equipment struct {
	// Resources has one, or None, for each unit.
	Resources []int
	Cost      int32
	// place is where the event then is: see Spec.travel.
	place int32
	// sole is the only resource, if there is just one and it has one unit; otherwise None.
	sole int32
}

// mostEquipment is how many combinations of several resources are listed for one event. Beyond it they are sampled.
const mostEquipment = 2000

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
			times, event.TimeCosts = append(times, option.Time), append(event.TimeCosts, narrow(cost))
		}
	}
	event.timeList = d.lists.intern(times)
	for _, time := range times[len(event.rows):] {
		meeting := p.WeeklyMeetings(e, p.PlaceAt(e, time))[0]
		event.rows = append(event.rows, (1<<meeting.Periods-1)<<meeting.Period)
	}
}

// narrow keeps a cost within 32 bits. It is never raised, so bounds still hold.
func narrow(cost int) int32 { return int32(min(cost, math.MaxInt32)) }

// listEquipment lists the ways to equip event e that break no hard rule.
func (d *domains) listEquipment(e int) {
	p, from := d.Problem, d.from(e)
	if from.Placed && from.Pinned {
		d.Events[e].Equipment = d.price(e, [][]int{from.Resources})
		return
	}
	key := appendKey(nil, p.Size(e))
	for _, unit := range p.Units(e) {
		overflow := None
		if unit.OverflowPenalty != nil {
			overflow = *unit.OverflowPenalty
		}
		key = appendKey(key, len(unit.Choices), len(unit.Rules), overflow, boolean(unit.Optional), unit.Split)
		key = appendKey(appendKey(key, unit.Choices...), unit.Rules...)
	}
	for _, price := range p.Events[e].Prices {
		key = appendKey(key, price.Resource, price.Penalty)
	}
	if listed, known := d.equipment[string(key)]; known {
		d.Events[e].Equipment = listed
		return
	}
	given, all := combine(p, e)
	if all {
		d.Events[e].Equipment = d.price(e, given)
		d.equipment[string(key)] = d.Events[e].Equipment
		return
	}
	d.Partial = true
	d.Events[e].Equipment = d.price(e, sample(p, e, from))
}

func boolean(b bool) int {
	if b {
		return 1
	}
	return 0
}

// choices lists what unit u of event e may be given after the earlier units, None included.
func choices(p *model.Problem, e, u int, given []int) []int {
	listed := p.Choices(e, u, given)
	if len(listed) == 0 || p.Units(e)[u].Optional {
		return append(slices.Clip(listed), None)
	}
	return listed
}

// combine lists every way to fill the units of event e, unless there are too many.
func combine(p *model.Problem, e int) (list [][]int, all bool) {
	units := p.Units(e)
	given := make([]int, len(units))
	budget := max(mostEquipment, len(p.Resources)+1) * (len(units) + 1)
	all = true
	var fill func(u int)
	fill = func(u int) {
		budget--
		if u == len(units) {
			list, budget = append(list, slices.Clone(given)), budget-len(units)
			return
		}
		for _, r := range choices(p, e, u, given) {
			given[u] = r
			if overdrawn(p, given[:u+1]) {
				continue
			}
			if budget < 0 {
				all = false
				return
			}
			fill(u + 1)
		}
	}
	fill(0)
	return list, all
}

// overdrawn reports whether the last of some resources is asked for more often than it has units.
func overdrawn(p *model.Problem, given []int) bool {
	r := given[len(given)-1]
	return r != None && unitsOf(given, r) > p.Resources[r].Capacity
}

func unitsOf(given []int, r int) (units int) {
	for _, other := range given {
		units += boolean(other == r)
	}
	return units
}

// sample draws ways to fill the units of event e, and adds the one that it has.
func sample(p *model.Problem, e int, from model.Placement) (list [][]int) {
	random := rand.New(rand.NewPCG(uint64(e), 0))
	units := len(p.Units(e))
	if from.Placed {
		list = append(list, from.Resources)
	}
	for range max(8, mostEquipment/units) {
		given := make([]int, units)
		for u := range given {
			listed := choices(p, e, u, given)
			for first, k := random.IntN(len(listed)), 0; k < len(listed); k++ {
				given[u] = listed[(first+k)%len(listed)]
				if !overdrawn(p, given[:u+1]) && p.ScoreResources(e, given[:u+1]).Hard <= units-u-1 {
					break
				}
			}
		}
		list = append(list, given)
	}
	return list
}

// price keeps the ways to equip event e that are allowed, cheapest first.
func (d *domains) price(e int, list [][]int) (equipment []Equipment) {
	p := d.Problem
	for _, given := range list {
		score := p.ScoreResources(e, given)
		for u := range given {
			score.Hard += boolean(overdrawn(p, given[:u+1]))
		}
		if score.Hard > 0 {
			continue
		}
		x := Equipment{Resources: slices.Clip(given), Cost: narrow(score.Cost), place: int32(p.RoomOf(given) + 1), sole: None}
		if len(given) == 1 && given[0] != None && p.Resources[given[0]].Capacity == 1 {
			x.sole = int32(given[0])
		}
		equipment = append(equipment, x)
	}
	slices.SortStableFunc(equipment, func(a, b Equipment) int { return cmp.Compare(a.Cost, b.Cost) })
	return equipment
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
			*cell = narrow(int(*cell) + amount*p.Rules[i].Penalty)
		}
	}
}
