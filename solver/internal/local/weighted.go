package local

// Repair and Oscillate let the timetable break hard rules, and weigh each fault by how long it has lasted. A move passes
// the Metropolis test on the change in weighted faults plus the change in cost, times a cost weight.

const (
	// baseWeight is what a unit of a fault weighs before it has been raised. Each round raises it by faultRaise.
	baseWeight = 10
	faultRaise = 2
	// An episode is so many rounds. After each, the weights are eased and the settings drawn again.
	episode = 300
	// resourceChance is both of aim's chances here: a fault is seldom mended by asking for a certain resource.
	resourceChance = 5
	// movesPerFault is what each fault adds to the length of a round.
	movesPerFault = 30
	// movedShare is what moving an event from its anchor weighs, as a share of baseWeight.
	movedShare = 0.6
	// shallowDepth is how far a chain that is not deep may push, at most.
	shallowDepth = 2
)

// episodeSettings are drawn for each episode. No one setting suits every problem, least of all for its last fault.
type episodeSettings struct {
	// focus, deep and mend are chances in a hundred: that a move starts from a fault, that its chain may grow long,
	// and that its start is chosen to mend the fault.
	focus, deep, mend int
	// open is as in reach, and round the fewest moves between two raises of the weights.
	open, round int
	temperature float64
}

// The ranges that the settings are drawn from. Open and round are doubled up to so many times.
const (
	leastFocus, mostFocus                               = 50, 95
	leastDeep, mostDeep                                 = 10, 64
	leastMend, mostMend                                 = 20, 74
	leastOpen, leastRound, doublings                    = 2, 100, 2
	leastTemperature, temperatureStep, temperatureSteps = 1.5, 0.4, 4
)

// between returns a number from least to most.
func (r *random) between(least, most int) int { return least + r.below(most-least+1) }

func (s *Search) drawSettings() episodeSettings {
	return episodeSettings{
		focus: s.between(leastFocus, mostFocus), deep: s.between(leastDeep, mostDeep), mend: s.between(leastMend, mostMend),
		open: leastOpen << s.between(0, doublings), round: leastRound << s.between(0, doublings),
		temperature: leastTemperature + temperatureStep*float64(s.between(0, temperatureSteps)),
	}
}

// roundLength grows with the faults, so that each is tried about as often before its weight rises.
func (s *Search) roundLength(h *episodeSettings) int { return h.round + movesPerFault*s.Faults() }

// Repair moves events until no hard rule is broken, which it reports, or until the worker must stop or has made so
// many moves. It offers the worker each timetable with fewer faults, but not the feasible one.
func (s *Search) Repair(moves int64) bool {
	s.SetWeights(baseWeight)
	// A moved event weighs less than a fault, and less still as the fault's weight rises.
	var costWeight float64
	if s.spec.Keep > 0 {
		costWeight = movedShare * baseWeight / float64(s.spec.Keep)
	}
	began, fewest := s.worker.Moves, s.Hard+1
	attempt, untangler := newAttempt(s, 1), s.newUntangler()
	var h episodeSettings
	for round := 0; s.Hard > 0; round++ {
		if attempt.stalled(s) && s.MayRestart {
			s.rebuild(nil)
			attempt = newAttempt(s, attempt.number+1)
			if !s.worker.Running() {
				return false
			}
		}
		if untangler.watch(s, fewest) {
			attempt = newAttempt(s, attempt.number)
		}
		if s.Interlude != nil && s.Interlude() {
			return false
		}
		if round%episode == 0 {
			s.EaseWeights(baseWeight)
			s.kick()
			h = s.drawSettings()
		}
		for i := range s.roundLength(&h) {
			if s.Hard == 0 {
				return true
			} else if s.Hard < fewest {
				fewest = s.Hard
				s.worker.Offer(s.State)
			}
			if s.interrupted() || i%movesPerPoll == 0 && (!s.worker.Running() || !s.CanMove() || s.worker.Moves-began >= moves) {
				return false
			}
			events, constraint := s.movable, noConstraint
			if s.chance(h.focus) {
				events, constraint = s.Culprits(s.below(s.Faults()), s.culprits)
			}
			s.tryWeighted(events, constraint, &h, costWeight)
		}
		s.RaiseWeights(faultRaise)
	}
	return true
}

// kick scatters the events of a constraint that weight alone does not mend, since no one move from here does. Its
// weight then has it rebuilt before anything else.
func (s *Search) kick() {
	const stuckWeight = episode * faultRaise
	const mostScattered = 12
	if s.Faults() == 0 {
		return
	}
	events, constraint := s.Culprits(s.below(s.Faults()), s.culprits)
	if constraint < 0 || s.Weight(constraint) < stuckWeight {
		return
	}
	for range 1 + s.below(min(len(events), mostScattered)) {
		if !s.aim(pick(&s.random, events), resourceChance, resourceChance) {
			continue
		}
		if s.shift(false) {
			s.Settle()
			s.Commit()
		} else {
			s.Rollback()
		}
	}
}

// Oscillate lowers the cost of a feasible timetable by strategic oscillation, over a share of the worker's budget, and
// offers each better one. It suits problems so tight that few moves keep the hard rules: it weighs the cost more and more
// until a hard rule is broken, and then less until that is repaired. It may end on a timetable that is not feasible.
func (s *Search) Oscillate(share float64) {
	// These are what a typical change of cost weighs, to compare with baseWeight.
	const first, least, most = 10, 3, 200
	// That weight is multiplied by one of these after each round, as the round did or did not reach feasibility.
	const tighten, relax = 1.01, 0.998
	// These are the chances, in a hundred, that a move starts from a fault and, failing that, from a soft violation.
	const faultChance, softChance = 60, 80
	const softWeightLimit = 2 * baseWeight // a wish may be beyond reach, so its weight must stop rising
	unit, used := s.scale().median, s.worker.Stage(share)
	s.SetWeights(baseWeight)
	s.recorded = s.Cost
	defer s.record(true)
	costWeight := float64(first)
	var h episodeSettings
	for round := 0; ; round++ {
		if round%episode == 0 {
			s.EaseWeights(baseWeight)
			h = s.drawSettings()
		}
		feasible := s.Hard == 0
		for i := range s.roundLength(&h) {
			if s.interrupted() || i%movesPerPoll == 0 && (!s.worker.Running() || used() >= 1) {
				return
			}
			events, constraint := s.movable, noConstraint
			if s.Hard > 0 && s.chance(faultChance) {
				events, constraint = s.Culprits(s.below(s.Faults()), s.culprits)
			} else if s.SoftViolations() > 0 && s.chance(softChance) {
				events, constraint = s.SoftViolation(s.below(s.SoftViolations()))
			}
			s.tryWeighted(events, constraint, &h, costWeight/unit)
			s.record(false)
			feasible = feasible || s.Hard == 0
		}
		s.RaiseWeights(faultRaise)
		if feasible {
			costWeight = min(most, costWeight*tighten)
			s.RaiseSoftWeights(1, softWeightLimit)
		} else {
			costWeight = max(least, costWeight*relax)
		}
	}
}

const noConstraint int32 = -1

// tryWeighted tries a move of one of some events, which are those of a broken constraint if one is given.
func (s *Search) tryWeighted(events []int32, constraint int32, h *episodeSettings, costWeight float64) {
	s.worker.Moves++
	aimed := constraint >= 0 && s.chance(h.mend) && s.aimToMend(events, constraint)
	if !aimed && !s.aim(pick(&s.random, events), resourceChance, resourceChance) {
		return
	}
	r := reach{depth: s.between(0, shallowDepth), size: longestChain, open: h.open}
	if s.chance(h.deep) {
		r.depth = longestChain
	}
	if !s.grow(r) {
		return
	}
	if cost := s.Cost; s.shift(false) {
		s.Settle()
		if float64(s.WeightedDelta)+costWeight*float64(s.Cost-cost) <= h.temperature*s.tolerance() {
			s.Commit()
			return
		}
	}
	s.Rollback()
}
