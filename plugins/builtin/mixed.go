package builtin

import (
	"math"

	"github.com/orar-solver/orar/plugins"
)

// mixture is adaptive large neighbourhood search, after Ropke and Pisinger. Each shape gets a share of the work that
// follows its recent gains for its work, and a size of its own.
type mixture struct {
	*selection
	arms []arm
	last *arm
	// typical is a moving average of the logarithm of a round's work.
	typical float64
}

type arm struct {
	grow shape
	// scale multiplies the size that the search suggests.
	scale float64
	// gains and work fade as rounds pass. Spent is its work in all, each round's divided by its share at the time.
	gains, work, spent float64
}

const (
	// memory is how much of an arm's record outlasts one of its rounds.
	memory = 0.995
	// leastShare is of the best arm's share, so that no shape is given up for good.
	leastShare            = 0.15
	typicalRounds         = 20
	scaleStep             = 1.02
	leastScale, mostScale = 0.5, 2
)

func mixed(setup plugins.Setup) (plugins.NeighbourhoodStrategy, error) {
	m := &mixture{selection: newSelection(setup)}
	for _, grow := range []shape{related, onDays, inPeriods, inResources} {
		m.arms = append(m.arms, arm{grow: grow, scale: 1, gains: 1, work: 1})
	}
	return m, noParameters(setup)
}

func (m *mixture) ChooseEvents(view *plugins.View, round plugins.Round) ([]int, error) {
	if m.last != nil {
		m.credit(m.last, round)
	}
	m.last = &m.arms[0]
	for i := range m.arms {
		if m.arms[i].spent < m.last.spent {
			m.last = &m.arms[i]
		}
	}
	return m.choose(view, round.Focus, max(2, int(m.last.scale*float64(round.Size))), m.last.grow), nil
}

func (m *mixture) credit(a *arm, round plugins.Round) {
	a.gains, a.work = memory*a.gains, memory*a.work+float64(round.Work)
	if round.Gain > 0 {
		a.gains++
	}
	best := 0.0
	for _, other := range m.arms {
		best = max(best, other.gains/other.work)
	}
	a.spent += float64(1+round.Work) / max(leastShare, a.gains/a.work/best)
	// Scales move towards where each shape's rounds take the same work.
	m.typical += (math.Log(float64(1+round.Work)) - m.typical) / typicalRounds
	if round.Finished && math.Log(float64(1+round.Work)) < m.typical {
		a.scale = min(mostScale, a.scale*scaleStep)
	} else {
		a.scale = max(leastScale, a.scale/scaleStep)
	}
}
