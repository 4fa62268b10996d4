package local

import (
	"math"
	"math/bits"
)

// random is the wyrand generator. A move draws several numbers, and math/rand's calls are not inlined.
type random uint64

func (r *random) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below returns a number from 0 to n-1.
func (r *random) below(n int) int { return int(r.next() >> 32 * uint64(n) >> 32) }

// chance is true so many times in a hundred.
func (r *random) chance(percent int) bool { return r.below(100) < percent }

func pick[T any](r *random, from []T) T { return from[r.below(len(from))] }

// exponential holds evenly spaced draws from the exponential distribution, to spare each move a logarithm.
var exponential = func() (table [4096]float32) {
	for i := range table {
		table[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(table))))
	}
	return table
}()

// tolerance draws how much worse a move may be and still pass the Metropolis test at temperature 1.
func (r *random) tolerance() float64 {
	if i := r.below(len(exponential)); i > 0 {
		return float64(exponential[i])
	}
	return math.Log(float64(len(exponential))) + r.tolerance() // the tail has the same shape
}

// between returns a number from least to most.
func (r *random) between(least, most int) int { return least + r.below(most-least+1) }

// doubled doubles n, up to a maximum, for as long as a chance holds.
func (r *random) doubled(n, most, percent int) int {
	for n < most && r.chance(percent) {
		n *= 2
	}
	return n
}
