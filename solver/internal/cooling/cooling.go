// Package cooling has the temperature schedules of the annealers.
package cooling

import (
	"iter"
	"math"
)

// Schedule is a fall in temperature from Hot to Cold. Its methods take the progress of the search, from 0 to 1.
type Schedule struct{ Hot, Cold float64 }

// Geometric cools by the same ratio in equal times.
func (s Schedule) Geometric(progress float64) float64 { return s.Eased(progress, 1, 1) }

// Eased cools as Geometric does, but starts only so far up the range as heat, from 0 to 1, says. With slowing above 1,
// it spends more of its time at the cold end.
func (s Schedule) Eased(progress, heat, slowing float64) float64 {
	return s.Cold * math.Pow(s.Hot/s.Cold, heat*math.Pow(1-progress, slowing))
}

// Linear cools by the same amount in equal times.
func (s Schedule) Linear(progress float64) float64 { return s.Hot - (s.Hot-s.Cold)*progress }

// Steps is for a search with no set length. It yields the temperatures above Cold, each a ratio of the one before.
func (s Schedule) Steps(ratio float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		for temperature := s.Hot; temperature > s.Cold && yield(temperature); {
			temperature *= ratio
		}
	}
}
