package local

import "github.com/orar-solver/orar/solver/internal/state"

// Repair and Oscillate let the timetable break hard rules, and weigh each fault by how long it has lasted. A move passes
// the Metropolis test on the change in weighted faults plus the change in cost, times a cost weight.

const (
	// baseWeight is what a unit of a fault weighs before it has been raised. Each round raises it by faultRaise.
	baseWeight = 10
	faultRaise = 4
	// The weights are eased after so many raises: often while there are many faults, which would otherwise drive each
	// other about, and seldom for the last few, which need a long memory.
	raisesPerEasing = 2000
	// An episode is so many rounds. After each, the settings are drawn again.
	episode = 300
	// movesPerFault is what each fault adds to the length of a round, so that each is tried about as often before its
	// weight rises.
	movesPerFault = 6
	// movedShare is what moving an event from its anchor weighs, as a share of baseWeight.
	movedShare = 0.6
)

// episodeSettings are drawn for each episode. No one setting suits every problem, least of all for its last fault.
type episodeSettings struct {
	// focus is the chance, in a hundred, that a move starts from a fault, and round the fewest moves between two raises
	// of the weights.
	focus, round int
	temperature  float64
}

func (s *Search) drawSettings() episodeSettings {
	const leastFocus, mostFocus, leastRound, doublings = 80, 98, 25, 2
	const leastTemperature, temperatureStep, temperatureSteps = 1.0, 0.4, 4
	return episodeSettings{
		focus: s.between(leastFocus, mostFocus), round: leastRound << s.between(0, doublings),
		temperature: leastTemperature + temperatureStep*float64(s.between(0, temperatureSteps)),
	}
}

func (s *Search) roundLength(settings *episodeSettings) int {
	return settings.round + movesPerFault*s.Faults()
}

// resetWeights readies the search for loose moves.
func (s *Search) resetWeights() {
	if s.screen == nil {
		s.screen, s.scoringEffort = state.NewScreen(s.State), scoringEfforts(s.spec)
		s.WeighHoles()
	}
	s.SetWeights(baseWeight)
	s.raises = 0
}

// reweigh ends a round.
func (s *Search) reweigh() {
	s.RaiseWeights(faultRaise)
	s.raises += 1 + s.Faults()
	if s.raises >= raisesPerEasing {
		s.EaseWeights(baseWeight)
		s.raises = 0
	}
}
