package solver

import (
	"cmp"

	"github.com/orar-solver/orar/solver/internal/coastool"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/relocate"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/schaerf"
)

// The parameters of the published methods, with their papers' values where those give any. docs/methods.md says what
// each means.
var (
	trials = count("trials", 0, 0)
	weight = count("weight", 0, 0)

	climbPatience = count("patience", 20, 0)
	lookahead     = parameter{name: "lookahead", standard: 1, high: 1, fraction: true}
	cooling       = parameter{name: "cooling", standard: 0.99, low: 0.01, high: 0.999999, fraction: true}
	repeats       = count("repeats", 1000, 1)

	rnaMax       = count("rna-max", 100_000, 0)
	tabuMax      = count("tabu-max", 1000, 1)
	cycles       = count("cycles", 4, 1)
	tenureMin    = count("tenure-min", 20, 0)
	tenureMax    = count("tenure-max", 35, 0)
	tenureShort  = count("tenure-short", 1, 0)
	double       = feature("double")
	adaptive     = feature("adaptive")
	aspiration   = feature("aspiration")
	lowInfluence = feature("low-influence")
)

// maxDoublings bounds what grows from trial to trial.
const maxDoublings = 20

// repeat runs a method that comes to an end by itself, each time from nothing, until the trials or the budget are
// used up. A trial is told its number and the price of a fault.
func (j *job) repeat(w *run.Worker, trial func(m *relocate.Mover, number int, weight float64)) error {
	price := cmp.Or(j.number(weight), relocate.Weight(j.spec))
	for number := 0; number == 0 || number != j.whole(trials) && w.Running(); number++ {
		m := relocate.New(w, j.spec)
		w.Moves++ // so that a budget of steps ends trials that have nothing to do
		trial(m, number, price)
		if len(m.Movable()) == 0 {
			break
		}
		// Many wishes together can outweigh a fault, and would do so in every trial.
		if !w.Feasible() && !j.on(weight) && number < maxDoublings {
			price *= 2
		}
	}
	return nil
}

func (j *job) rflgMCHC(w *run.Worker) error {
	level, err := formula.ParseLevel(cmp.Or(j.Propagation, "arc"))
	if err != nil {
		return err
	}
	return j.repeat(w, func(m *relocate.Mover, _ int, _ float64) {
		coastool.Lookahead(m, j.From, level, j.number(lookahead))
		coastool.Climb(m, j.whole(climbPatience))
	})
}

func (j *job) greedyMCHC(w *run.Worker) error {
	return j.repeat(w, func(m *relocate.Mover, _ int, _ float64) {
		coastool.Greedy(m, j.From)
		coastool.Climb(m, j.whole(climbPatience))
	})
}

func (j *job) greedySA(w *run.Worker) error {
	return j.repeat(w, func(m *relocate.Mover, number int, weight float64) {
		coastool.Greedy(m, j.From)
		coastool.Anneal(m, weight, coastool.Schedule{Cooling: j.number(cooling), Repeats: int64(j.whole(repeats)) << min(number, maxDoublings)})
	})
}

func (j *job) steepest(w *run.Worker) error {
	return j.repeat(w, func(m *relocate.Mover, _ int, weight float64) { schaerf.Start(m, j.From, weight).Steepest() })
}

func (j *job) rna(w *run.Worker) error {
	return j.repeat(w, func(m *relocate.Mover, _ int, weight float64) {
		schaerf.Start(m, j.From, weight).NonAscent(j.whole(rnaMax), j.on(double))
	})
}

func (j *job) tabu(w *run.Worker) error {
	config := schaerf.Config{
		Cycles: j.whole(cycles), NonAscentPatience: j.whole(rnaMax), TabuPatience: j.whole(tabuMax),
		MinTenure: j.whole(tenureMin), MaxTenure: j.whole(tenureMax), ShortTenure: j.whole(tenureShort),
		Double: j.on(double), Adaptive: j.on(adaptive), Aspiration: j.on(aspiration), LowInfluence: j.on(lowInfluence),
	}
	return j.repeat(w, func(m *relocate.Mover, _ int, weight float64) { schaerf.Start(m, j.From, weight).Tabu(config) })
}
