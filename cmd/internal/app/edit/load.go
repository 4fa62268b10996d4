package edit

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/model"
)

// Load sets the periods that a teacher or group has in its fullest week against those in which it can have any.
type Load struct {
	Busy int `json:"busy"`
	Free int `json:"free"`
	// Of names the part whose figures these are, for a set: the one with least to spare.
	Of string `json:"of,omitempty"`
}

// freeTime is what the hard rules that cover all of an atomic actor's events leave to it.
type freeTime struct {
	open                []uint64
	days, daily, weekly int
}

// loadsOf returns the load of each actor, by id.
func loadsOf(p *model.Problem) map[string]*Load {
	free := freeTimes(p)
	atoms := make([]Load, p.Actors.Len())
	for a := range atoms {
		if p.Actors.Atomic(a) {
			atoms[a] = Load{Busy: fullestWeek(p, a), Free: free[a].periods(), Of: p.Actors.Actor(a).ID}
		}
	}
	loads := map[string]*Load{}
	for a := range atoms {
		tightest := atoms[slices.MinFunc(p.Actors.Atoms(a), func(x, y int) int {
			return atoms[x].Free - atoms[x].Busy - (atoms[y].Free - atoms[y].Busy)
		})]
		if p.Actors.Atomic(a) {
			tightest.Of = ""
		}
		loads[p.Actors.Actor(a).ID] = &tightest
	}
	return loads
}

// fullestWeek counts half of the periods for which the search may choose between odd and even weeks.
func fullestWeek(p *model.Problem, atom int) int {
	halves := make([]int, p.Term())
	for _, e := range p.EventsOf(atom) {
		choices, periods := p.WeekChoices(e), p.WeeklyPeriods(e)
		for _, choice := range choices {
			for held := p.HeldIn(e, choice); held != 0; held &= held - 1 {
				halves[bits.TrailingZeros64(held)] += periods * 2 / len(choices)
			}
		}
	}
	return (slices.Max(halves) + 1) / 2
}

func freeTimes(p *model.Problem) []freeTime {
	c := &p.Calendar
	all := len(c.Days) * len(c.Periods)
	free := make([]freeTime, p.Actors.Len())
	for a := range free {
		free[a] = freeTime{open: make([]uint64, len(c.Days)), days: all, daily: all, weekly: all}
		for day, off := range p.TimeOff(a) {
			free[a].open[day] = (1<<len(c.Periods) - 1) &^ off
		}
	}
	for i := range p.Rules {
		rule := &p.Rules[i]
		limits := (rule.Kind == model.Days || rule.Kind == model.Hours) && len(rule.Times) == 0 && rule.Allow == 0 && !rule.InParts()
		// An include that names starts leaves open the periods after them, too.
		confines := rule.Kind == model.Include && !slices.ContainsFunc(rule.Times, func(w model.Window) bool { return w.Start })
		if !rule.Hard() || rule.Actor == "" || rule.Resource != "" || len(rule.Weeks) > 0 || !limits && !confines {
			continue
		}
		for _, line := range p.Timelines(i) {
			switch f := &free[line.Atom]; {
			case len(line.Events) < len(p.EventsOf(line.Atom)):
			case confines:
				for day, mask := range c.Masks(rule.Times) {
					f.open[day] &= mask
				}
			case rule.Kind == model.Days:
				f.days = min(f.days, rule.Limit())
			case rule.Per == model.PerWeek:
				f.weekly = min(f.weekly, rule.Limit())
			default:
				f.daily = min(f.daily, rule.Limit())
			}
		}
	}
	return free
}

// periods is the most that fit: those of the best days.
func (f freeTime) periods() int {
	counts := make([]int, len(f.open))
	for day, mask := range f.open {
		counts[day] = min(bits.OnesCount64(mask), f.daily)
	}
	slices.Sort(counts)
	sum := 0
	for _, n := range counts[max(0, len(counts)-f.days):] {
		sum += n
	}
	return min(sum, f.weekly)
}
