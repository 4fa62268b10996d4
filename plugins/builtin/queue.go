package builtin

import (
	"math"
	"math/rand/v2"

	"github.com/orar-solver/orar/plugins"
)

// key ranks an event: the lowest goes first, and later numbers break ties.
type key [3]float64

// queue is a variable strategy that chooses the open event with the lowest key. It keeps a tournament over the
// events, so that a choice costs time for what has changed rather than for every event.
type queue struct {
	keyOf  func(e int, state *plugins.EventState) key
	keys   []key
	random *rand.Rand
	// lots break the last ties, and are drawn again at each restart.
	lots     []uint64
	restarts int
	// winners is a binary tree whose root is at 1 and whose leaves, the events, are its second half.
	winners []int
}

func newQueue(setup plugins.Setup, keyOf func(int, *plugins.EventState) key) *queue {
	n := len(setup.Problem.Events)
	return &queue{
		keyOf: keyOf, keys: make([]key, n), random: setup.Rand(), lots: make([]uint64, n), restarts: -1,
		winners: make([]int, 2*n),
	}
}

func (q *queue) ChooseEvent(view *plugins.View) (int, error) {
	if n := len(q.keys); q.restarts != view.Restarts {
		q.restarts = view.Restarts
		for e := range n {
			q.keys[e], q.lots[e], q.winners[n+e] = q.key(view, e), q.random.Uint64(), e
		}
		for i := n - 1; i > 0; i-- {
			q.play(i)
		}
	}
	for _, e := range view.Changed {
		q.update(view, e)
	}
	return q.winners[1], nil
}

func (q *queue) key(view *plugins.View, e int) key {
	if !view.Events[e].Open {
		return key{math.Inf(1)}
	}
	return q.keyOf(e, &view.Events[e])
}

func (q *queue) update(view *plugins.View, e int) {
	now := q.key(view, e)
	if now == q.keys[e] {
		return
	}
	q.keys[e] = now
	for i := (len(q.keys) + e) / 2; i > 0; i /= 2 {
		was := q.winners[i]
		q.play(i)
		if q.winners[i] == was && was != e {
			return
		}
	}
}

func (q *queue) play(i int) {
	a, b := q.winners[2*i], q.winners[2*i+1]
	if q.before(b, a) {
		a = b
	}
	q.winners[i] = a
}

func (q *queue) before(a, b int) bool {
	for i, mine := range q.keys[a] {
		if theirs := q.keys[b][i]; mine != theirs {
			return mine < theirs
		}
	}
	return q.lots[a] < q.lots[b]
}
