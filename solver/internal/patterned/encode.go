package patterned

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/sat"
)

// use is a literal that puts an event at a time, or at a time with an equipment.
type use struct {
	lit sat.Lit
	*span
}

// variable is what the formula has for an open event.
type variable struct {
	times []use
	// rooms has a literal for each place where it may be, if it has ties on rooms.
	rooms []sat.Choice
}

// Encode is part of [formula.Timetable]. What placed events forbid or charge is worked into the options. Between open
// events, times, ties on rooms and the use of resources become clauses. Travel and groups are left to
// [Encoder.Violations].
func (x *Encoder) Encode(f *formula.Formula) {
	clear(x.variables)
	clear(x.uses)
	clear(x.constraints)
	x.floors = append(x.floors[:0], x.amounts...)
	// The bound of the whole problem must hold however the students are sectioned.
	x.withStudents = !f.HardOnly && (f.Before != nil || len(x.Flexible) == 0)
	if !f.HardOnly {
		f.Objective.Bound = x.Cost
	}
	f.Incomplete = x.travel != nil || slices.ContainsFunc(x.groups, func(g group) bool { return g.rule.Hard() })
	for i := 0; i < len(f.Events) && !f.Full(); i++ {
		x.encodeEvent(f, i)
	}
	for i := 0; i < len(f.Events) && !f.Full(); i++ {
		x.encodePairs(f, f.Events[i])
	}
	for r := 0; r < len(x.holders) && !f.Full(); r++ {
		x.encodeResource(f, r)
	}
}

// offer is the places of one option that the placed events leave free, with their costs.
type offer struct {
	places []Place
	costs  []int
}

// offers lists the options of the i-th event of a scope. An event with several units has one for each equipment.
func (x *Encoder) offers(f *formula.Formula, i int) (offers []offer) {
	e := f.Events[i]
	event := &x.Events[e]
	for t := range int32(event.Times()) {
		first := len(offers)
		for k := range int32(len(event.Equipment)) {
			at := Place{t, k}
			if !event.Allows(at) || f.Timed && x.placeOf(e, f.Before[i]).Time != t || x.pairBlocker(e, at) != None {
				continue
			}
			if len(offers) == first || event.compound() {
				offers = append(offers, offer{})
			}
			last := &offers[len(offers)-1]
			last.places, last.costs = append(last.places, at), append(last.costs, x.costAt(f, e, at))
		}
		f.Work += int64(len(event.Equipment) * (10 + (len(event.hardLinks)+len(x.shares[e]))/4))
	}
	return offers
}

func (x *Encoder) costAt(f *formula.Formula, e int32, at Place) int {
	if f.HardOnly {
		return 0
	}
	x.locate(e, at)
	defer x.locate(e, Nowhere)
	return x.CostOf(e)
}

func (x *Encoder) encodeEvent(f *formula.Formula, i int) {
	e, offers := f.Events[i], x.offers(f, i)
	event := &x.Events[e]
	options := make([]formula.Option, len(offers))
	for o, offer := range offers {
		at := x.assignment(e, offer.places[0])
		options[o] = formula.Option{Start: at.Start, Key: at.Key, Price: slices.Min(offer.costs)}
	}
	f.AddVariable([]int32{e}, options)
	v := &variable{}
	x.variables[e] = v
	var timePrices, roomPrices []sat.Priced
	for o, offer := range offers {
		option, when := &options[o], &event.spans[offer.places[0].Time]
		v.times, timePrices = append(v.times, use{option.Lit, when}), append(timePrices, sat.Priced{Lit: option.Lit, Price: option.Price})
		for c, lit := range x.encodeEquipment(f, e, option, offer) {
			equipment := &event.Equipment[offer.places[c].Equipment]
			for _, r := range equipment.Resources {
				if r != None {
					x.uses[r] = append(x.uses[r], use{lit, when})
				}
			}
			if extra := offer.costs[c] - option.Price; extra > 0 {
				roomPrices = append(roomPrices, sat.Priced{Lit: lit, Price: extra})
			}
			if len(event.roomTies) > 0 {
				f.AddClause(lit.Not(), v.room(f, equipment.place))
			}
		}
	}
	if !f.HardOnly {
		f.Objective.PriceOneOf(timePrices)
		f.Objective.PriceOneOf(roomPrices)
	}
}

// encodeEquipment gives an option its units, and returns a literal for each place of its offer.
func (x *Encoder) encodeEquipment(f *formula.Formula, e int32, option *formula.Option, o offer) []sat.Lit {
	event := &x.Events[e]
	lits := slices.Repeat([]sat.Lit{option.Lit}, len(o.places))
	for u := range event.Equipment[0].Resources {
		choices := make([]sat.Choice, len(o.places))
		for c, at := range o.places {
			choices[c].Value = int32(event.Equipment[at.Equipment].Resources[u])
		}
		f.AddUnit(option, choices)
		for c := range choices {
			lits[c] = choices[c].Lit
		}
	}
	return lits
}

func (v *variable) room(f *formula.Formula, place int32) sat.Lit {
	if sat.LitOf(v.rooms, place) == sat.False {
		v.rooms = append(v.rooms, sat.Choice{Lit: f.NewLit(), Value: place})
	}
	return sat.LitOf(v.rooms, place)
}

// encodePairs writes the rules between event e and the open events after it.
func (x *Encoder) encodePairs(f *formula.Formula, e int32) {
	event := &x.Events[e]
	for _, l := range x.linksOf(e, f.HardOnly) {
		x.forbid(f, e, l.other, l.penalty, func(a, b *span) bool { return a.nearer(b, l.gap) && x.held(a, b) })
	}
	for _, t := range event.timeTies {
		x.forbid(f, e, t.other, t.penalty, func(a, b *span) bool { return !t.holds(a, b) })
	}
	for _, t := range event.roomTies {
		if !x.wanted(f, e, t.other, t.penalty) {
			continue
		}
		excuse := excuseFor(f, t.penalty)
		for _, mine := range x.variables[e].rooms {
			for _, theirs := range x.variables[t.other].rooms {
				if !t.holdsIn(mine.Value, theirs.Value) {
					f.AddClause(mine.Lit.Not(), theirs.Lit.Not(), excuse())
				}
			}
		}
	}
}

// linksOf returns the links of event e, with its shares as soft ones if the formula prices those.
func (x *Encoder) linksOf(e int32, hardOnly bool) []link {
	event := &x.Events[e]
	if hardOnly {
		return event.hardLinks
	}
	links := slices.Concat(event.hardLinks, event.softLinks)
	for i := 0; x.withStudents && i < len(x.shares[e]); i++ {
		share := x.shares[e][i]
		links = append(links, link{other: share.other, penalty: clamp(int(share.students) * x.Problem.ConflictPenalty), travel: true})
	}
	return links
}

// wanted reports whether a rule from event e to another is for the formula, and is to be written from this side.
func (x *Encoder) wanted(f *formula.Formula, e, other, penalty int32) bool {
	return other > e && x.variables[other] != nil && (penalty == 0 || !f.HardOnly)
}

// excuseFor returns the literal that lets a rule be broken at its price, which is made when first asked for.
func excuseFor(f *formula.Formula, penalty int32) func() sat.Lit {
	excuse := sat.False
	return func() sat.Lit {
		if excuse == sat.False && penalty > 0 {
			excuse = f.NewLit()
			f.Objective.Price(excuse, int(penalty))
		}
		return excuse
	}
}

// forbid rules out, or prices, the times of two events for which a test is broken.
func (x *Encoder) forbid(f *formula.Formula, e, other, penalty int32, broken func(a, b *span) bool) {
	if !x.wanted(f, e, other, penalty) {
		return
	}
	excuse := excuseFor(f, penalty)
	for _, mine := range x.variables[e].times {
		for _, theirs := range x.variables[other].times {
			if broken(mine.span, theirs.span) {
				f.AddClause(mine.lit.Not(), theirs.lit.Not(), excuse())
			}
		}
	}
	f.Work += int64(len(x.variables[e].times) * len(x.variables[other].times) / 4)
}

// encodeResource bounds the use of resource r at each moment at which a meeting may start.
func (x *Encoder) encodeResource(f *formula.Formula, r int) {
	uses, capacity := x.uses[r], x.Problem.Resources[r].Capacity
	if len(uses) == 0 {
		return
	}
	for i := 0; capacity > 1 && i < len(x.holders[r]); i++ { // with one unit, they have ruled out their times already
		uses = append(uses, use{sat.True, &x.spots[x.holders[r][i]].span})
	}
	for day := range x.Problem.Calendar.Days {
		today := slices.DeleteFunc(slices.Clone(uses), func(u use) bool { return u.days>>day&1 == 0 })
		slices.SortStableFunc(today, func(a, b use) int { return int(a.start - b.start) })
		var running []use
		for i, u := range today {
			running = append(running, u)
			if i+1 < len(today) && today[i+1].start == u.start {
				continue
			}
			running = slices.DeleteFunc(running, func(other use) bool { return other.end <= u.start })
			// Until one of them ends, the next moment has these and more.
			if i+1 == len(today) || slices.ContainsFunc(running, func(other use) bool { return other.end <= today[i+1].start }) {
				boundEachWeek(f, running, x.taughtOn[day], capacity)
			}
		}
	}
}

// boundEachWeek allows so many of some uses in each week that is taught. Weeks with the same uses are written once.
func boundEachWeek(f *formula.Formula, uses []use, taught uint64, most int) {
	var weeks uint64
	for _, u := range uses {
		weeks |= u.weeks & taught
	}
	for weeks != 0 {
		week, alike := bits.TrailingZeros64(weeks), weeks
		var lits []sat.Lit
		for _, u := range uses {
			if u.weeks>>week&1 == 1 {
				lits, alike = append(lits, u.lit), alike&u.weeks
			} else {
				alike &^= u.weeks
			}
		}
		if len(lits) > most {
			f.AddAtMost(lits, most)
		}
		weeks &^= alike
	}
}
