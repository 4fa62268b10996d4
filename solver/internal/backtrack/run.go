package backtrack

// turnWork is the work of one turn when jobs alternate: about a tenth of a second.
const turnWork = 10_000_000

// Never is the budget of a job that goes on until the worker must stop.
func Never() bool { return false }

func either(a, b func() bool) func() bool { return func() bool { return a() || b() } }

// Run is the method "backtrack": it searches until it has a proof or the worker's budget is spent.
func (s *Search) Run() {
	for s.Running() && !s.refuted {
		used := s.worker.Stage(1)
		s.Search(func() bool { return used() >= 1 && s.worker.Endless() }, func() float64 { return 1 - used() })
		s.worker.Lengthen()
	}
	if s.refuted {
		s.salvage()
		s.worker.Prove()
	}
}

// Search goes on from the worker's best timetable, with whichever jobs are called for, until it has a proof or the
// budget is spent. Heat, unless it is nil, says from 1 down to 0 how ready it should be to accept a worse timetable.
func (s *Search) Search(until func() bool, heat func() float64) {
	s.heat = heat
	s.Resume()
	s.First(until)
	for s.worker.Feasible() && s.Running() && !until() {
		share, small := boundShare, s.Size() <= exactToBound && s.boundWork < turnWork
		if !s.Gaining() {
			share = stalledShare
		}
		if s.CanProve() && (small || float64(s.boundWork) < share*float64(s.Work())) {
			s.Tighten(either(until, s.For(turnWork)))
		} else {
			s.Improve(either(until, s.For(turnWork)))
		}
	}
}

// The bound's share of the work while it is rising, and when it is not.
const boundShare, stalledShare = 0.4, 0.1

// First looks for a first timetable until it has one or a refutation, or the budget is spent. The search of the
// whole, which can prove, takes turns with neighbourhoods of a partial timetable, which keep what they gain.
func (s *Search) First(until func() bool) {
	open := func() bool { return !s.worker.Feasible() && !s.refuted && s.Running() && !until() }
	for open() {
		s.Count(until)
		if s.Size() <= exactToBound || s.near().timetable.Score().Unplaced > fewUnplaced || s.completedWork > 0 {
			s.Satisfy(either(until, s.For(3*turnWork+divesWork*s.Size())))
		}
		if began := s.Work(); open() {
			s.Improve(either(until, s.For(turnWork)))
			s.completedWork += s.Work() - began
			s.rephase()
		}
	}
}

const (
	// With up to fewUnplaced events left to place, neighbourhoods get the first turn.
	fewUnplaced = 5
	// divesWork is enough work, for each unit of a formula's size, to write it and dive through it a few times.
	divesWork = 5
)
