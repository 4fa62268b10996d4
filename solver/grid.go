package solver

import (
	"github.com/orar-solver/orar/solver/internal/encode"
	"github.com/orar-solver/orar/solver/internal/formula"
	"github.com/orar-solver/orar/solver/internal/local"
	"github.com/orar-solver/orar/solver/internal/run"
	"github.com/orar-solver/orar/solver/internal/state"
)

// gridEngine searches the first state, for a problem in periods.
type gridEngine struct{ *job }

func (j gridEngine) size() run.Size { return run.SizeOf(j.spec) }

func (j gridEngine) workerBytes() int64 {
	const bytesPerSlot, states = 20, 2 // one for all the rules, and one for the hard ones or for backtracking
	return states * bytesPerSlot * int64(len(j.spec.Timelines)) * int64(j.spec.Layers*j.spec.Days*j.spec.Periods)
}

func (j gridEngine) timetable(*run.Worker) formula.Timetable { return encode.New(j.spec) }

func (j gridEngine) search(w *run.Worker) error { return methods[j.Method].search(j.job, w) }

func (j gridEngine) refill(r *Result) {
	const most = 1000 // the time is up already, so this must be quick
	if r.Score.Unplaced > most {
		return
	}
	s := state.New(j.spec)
	s.Load(r.Timetable)
	local.Fill(s)
	fuller := s.Timetable()
	j.restorePins(fuller)
	if score := consistentPart(j.problem, fuller, j.problem.Score(fuller)); score.Unplaced < r.Score.Unplaced {
		r.Timetable, r.Score = fuller, score
	}
}
