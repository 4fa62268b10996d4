package solver

import (
	"github.com/orar-solver/orar/solver/internal/backtrack"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/state"
)

const (
	// warmHeat is where annealing starts when it is to improve a given timetable rather than forget it.
	warmHeat = 0.35
	// These are shares of the budget that is left: for the trial of each local search, for a long annealing, and the
	// most for the bound, by a worker that is alone and by the second of several.
	trialShare, annealShare          = 0.03, 0.88
	loneBoundShare, secondBoundShare = 0.2, 0.6
	// clearLead is the lead in the trial at which oscillation displaces the long annealing, which gains more from time.
	clearLead = 0.15
	// Below leastMobility too few moves keep the hard rules for annealing to get anywhere. Oscillation then goes first
	// without a trial, which would be too short for it, for packedShare of the budget.
	leastMobility, packedShare = 0.11, 0.2
	// turns is into how many the end of the budget is cut.
	turns = 12
)

// improve lowers the cost of the worker's best timetable for the rest of the budget. Without a budget it does so
// again and again, each time for twice as long.
func (a *portfolio) improve() {
	search := local.New(a.worker, a.state)
	if !search.CanMove() {
		if a.backtracking.Running() {
			a.worker.Phase("backtrack")
			a.backtracking.Search(backtrack.Never, nil)
		}
		return
	}
	heat := 1.0
	if a.From != nil || a.named {
		heat = warmHeat
	}
	var lead float64
	for round := 0; a.backtracking.Running(); round++ {
		if round == 0 || a.worker.Endless() {
			lead = a.trial(search, heat)
			if timed := a.tighten(); !timed && lead < clearLead {
				a.anneal(search, annealShare, heat)
			}
		}
		a.takeTurns(search, lead)
		a.worker.Lengthen()
	}
}

// trial returns by what share strategic oscillation beats annealing, each in a short trial from the same start.
// Annealing is best where many moves keep the hard rules, and oscillation where few do.
func (a *portfolio) trial(search *local.Search, heat float64) (lead float64) {
	best := a.worker.Best()
	search.Restore(best)
	if search.Mobility() < leastMobility {
		a.oscillate(search, packedShare)
		return 1
	}
	var start state.Snapshot
	search.Save(&start)
	a.oscillate(search, trialShare)
	oscillated := best.Cost
	if !a.backtracking.Running() {
		return 0
	}
	search.Restore(&start)
	a.worker.Phase("anneal")
	return 1 - float64(oscillated)/float64(max(1, search.Anneal(trialShare, heat)))
}

func (a *portfolio) oscillate(search *local.Search, share float64) {
	a.worker.Phase("oscillate")
	search.Oscillate(share)
}

func (a *portfolio) anneal(search *local.Search, share, heat float64) {
	if a.backtracking.Running() {
		best := a.worker.Best()
		search.Restore(best)
		a.worker.Phase("anneal")
		search.Anneal(share, heat)
	}
}

// tighten raises the bound, and reports whether that has given times which meet it, so that only the resources are left
// to improve. Of several workers the second does this, since the bound is the same for all. One that is alone stops
// early when the bound does.
func (a *portfolio) tighten() (timed bool) {
	if !a.backtracking.Running() || a.worker.Index != min(1, a.worker.Workers()-1) || !a.backtracking.CanProve() {
		return false
	}
	a.worker.Phase("bound")
	a.backtracking.Resume()
	if a.worker.Index > 0 {
		return a.backtracking.Tighten(a.share(secondBoundShare))
	}
	trial, spent := a.share(loneBoundShare/5), a.share(loneBoundShare)
	return a.backtracking.Tighten(func() bool { return spent() || trial() && !a.backtracking.Gaining() })
}

// contender is a way to improve the best timetable, with how much it has lately gained in a turn.
type contender struct {
	run func(share float64)
	// allowance is added to the gain, so that it decides where nothing gains.
	gain, allowance float64
	// waited counts the turns since its last.
	waited int
}

// takeTurns spends the rest of the budget on short turns from the best timetable. Each way gets one, and after that
// the turn goes to the one that has lately gained most, with a growing allowance for those that have had to wait.
func (a *portfolio) takeTurns(search *local.Search, lead float64) {
	const untried, memory, allowance, favour = 1e18, 0.3, 0.25, 12
	contenders := []*contender{
		{gain: untried, allowance: allowance, run: func(share float64) {
			a.worker.Phase("backtrack")
			a.backtracking.Search(a.share(share), nil)
		}},
		{gain: untried, allowance: allowance, run: func(share float64) { a.anneal(search, share, warmHeat) }},
	}
	oscillation, turns := &contender{gain: untried, allowance: allowance, run: func(share float64) { a.oscillate(search, share) }}, turns
	if lead >= clearLead { // it gains seldom but much, so the others only get short turns now and then
		oscillation.allowance, turns = favour*allowance, 3*turns
	}
	if lead > 0 {
		contenders = append(contenders, oscillation)
	}
	for turn := 0; turn < turns && a.backtracking.Running(); turn++ {
		worth := func(c *contender) float64 { return (c.gain + c.allowance) * float64(1+c.waited) }
		next := contenders[0]
		for _, c := range contenders {
			if worth(c) > worth(next) {
				next = c
			}
		}
		for _, c := range contenders {
			c.waited++
		}
		before := a.worker.Cost()
		next.run(1 / float64(turns-turn))
		after := a.worker.Cost()
		if next.gain == untried {
			next.gain = 0
		}
		next.gain, next.waited = memory*next.gain+(1-memory)*float64(before-after), 0
	}
}
