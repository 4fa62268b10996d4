package local

// Repair moves events until no hard rule is broken, which it reports, or until the worker must stop or has made so
// many moves. It offers the worker each timetable with fewer faults, but not the feasible one.
func (s *Search) Repair(moves int64) bool {
	s.resetWeights()
	// A moved event weighs less than a fault, and less still as the fault's weight rises.
	var costWeight float64
	if s.spec.Keep > 0 {
		costWeight = movedShare * baseWeight / float64(s.spec.Keep)
	}
	began, fewest := s.worker.Moves, s.Hard+1
	attempt, recolourer := newAttempt(s, 1), s.newRecolourer()
	var settings episodeSettings
	for round := 0; s.Hard > 0; round++ {
		if attempt.stalled(s) && s.MayRestart {
			s.rebuild(nil)
			attempt = newAttempt(s, attempt.number+1)
			if !s.worker.Running() {
				return false
			}
		}
		if recolourer.watch(s, fewest) {
			attempt = newAttempt(s, attempt.number)
		}
		if s.Interlude != nil && !recolourer.promising() && s.Interlude(fewest) {
			return false
		}
		if round%episode == 0 {
			s.kick()
			settings = s.drawSettings()
		}
		for i := range s.roundLength(&settings) {
			if s.Hard == 0 {
				return true
			} else if s.Hard < fewest {
				fewest = s.Hard
				s.worker.Offer(s.State)
			}
			if s.interrupted() || i%movesPerPoll == 0 && (!s.worker.Running() || !s.CanMove() || s.worker.Moves-began >= moves) {
				return false
			}
			f := focusOn(s.movable, noConstraint)
			if s.chance(settings.focus) {
				f = s.focusOnFault()
			}
			s.tryLoose(&f, settings.temperature, costWeight)
		}
		s.reweigh()
	}
	return true
}

// kick scatters the events of a constraint that weight alone does not mend, since no one move from here does. Its
// weight then has it rebuilt before anything else.
func (s *Search) kick() {
	const stuckWeight = episode * faultRaise / 3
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
