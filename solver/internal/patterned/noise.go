package patterned

import (
	"math"
	"math/rand/v2"
)

// noise deals random numbers from shuffled tables, since a choice needs one for each time and a logarithm is slow.
type noise struct {
	random *rand.Rand
	// gumbels and exponentials are evenly spaced quantiles of the standard distributions.
	gumbels, exponentials *[noiseSize]float32
	next                  uint32
}

const noiseSize = 1 << 12

func newNoise(random *rand.Rand) noise {
	n := noise{random: random, gumbels: new([noiseSize]float32), exponentials: new([noiseSize]float32)}
	for i, k := range random.Perm(noiseSize) {
		exponential := -math.Log((float64(k) + 0.5) / noiseSize)
		n.exponentials[i], n.gumbels[i] = float32(exponential), float32(-math.Log(exponential))
	}
	return n
}

// cut goes on from a random place in the tables.
func (n *noise) cut() { n.next = n.random.Uint32() }

func (n *noise) gumbel() float32 {
	n.next++
	return n.gumbels[n.next%noiseSize]
}

func (n *noise) exponential() float32 {
	n.next++
	return n.exponentials[n.next%noiseSize]
}
