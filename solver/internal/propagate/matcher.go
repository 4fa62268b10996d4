package propagate

import (
	"math/bits"
	"slices"
)

// matcher is a bipartite matching of items to slots, by shortest augmenting paths. A slot is one bit of a word, and
// may hold several items.
type matcher struct {
	items          []item
	words, periods int
	reaches        []uint64 // by item and word
	free, visited  []uint64
	slots          []slot
	// queue has the items that the last search came to. If it failed, they need more slots than they can reach.
	queue  []int
	search uint64
	single bool // every slot holds one
}

type item struct {
	event  int32
	yields int // the slot that it would give up
	seen   uint64
}

type slot struct {
	left    int
	holders []int
	from    int // the item that would take it
}

// reset empties the matching. Unless single, the slots have no room until they are supplied.
func (m *matcher) reset(words, periods int, single bool) {
	m.words, m.periods, m.single = words, periods, single
	m.reaches, m.free, m.visited = zeroed(m.reaches, len(m.items)*words), zeroed(m.free, words), zeroed(m.visited, words)
	for len(m.slots) < words*periods {
		m.slots = append(m.slots, slot{})
	}
	if single {
		for word := range m.free {
			m.free[word] = span(0, periods-1)
		}
		return
	}
	for i := range m.slots[:words*periods] {
		m.slots[i].left, m.slots[i].holders = 0, m.slots[i].holders[:0]
	}
}

func zeroed(words []uint64, n int) []uint64 {
	words = slices.Grow(words[:0], n)[:n]
	clear(words)
	return words
}

func (m *matcher) reach(i int) []uint64 { return m.reaches[i*m.words:][:m.words] }

// supply changes the room in some slots of a word.
func (m *matcher) supply(word int, periods uint64, change int) {
	for ; periods != 0; periods &= periods - 1 {
		s := &m.slots[word*m.periods+bits.TrailingZeros64(periods)]
		s.left += change
		if s.left > 0 {
			m.free[word] |= periods & -periods
		} else {
			m.free[word] &^= periods & -periods
		}
	}
}

// spare is the room that is left in the slots that some item can reach.
func (m *matcher) spare() (room int) {
	for word, free := range m.free {
		var reached uint64
		for i := range m.items {
			reached |= m.reach(i)[word]
		}
		for free &= reached; free != 0; free &= free - 1 {
			room += m.slots[word*m.periods+bits.TrailingZeros64(free)].left
		}
	}
	return room
}

// augment gives an item one slot more, moving others as it must, and reports whether it could.
func (m *matcher) augment(root int) bool {
	m.search++
	m.items[root].seen, m.queue = m.search, append(m.queue[:0], root)
	for next := 0; next < len(m.queue); next++ {
		i := m.queue[next]
		for word, reach := range m.reach(i) {
			if free := reach & m.free[word]; free != 0 {
				m.shift(root, i, word, free&-free)
				return true
			}
		}
		if next == 0 {
			clear(m.visited)
		}
		for word, reach := range m.reach(i) {
			for fresh := reach &^ m.visited[word]; fresh != 0; fresh &= fresh - 1 {
				at := word*m.periods + bits.TrailingZeros64(fresh)
				m.slots[at].from = i
				for _, holder := range m.slots[at].holders {
					if it := &m.items[holder]; it.seen != m.search {
						it.seen, it.yields, m.queue = m.search, at, append(m.queue, holder)
					}
				}
			}
			m.visited[word] |= reach
		}
	}
	return false
}

// shift gives item i a free slot, and hands each slot on the way back to the root to the item before.
func (m *matcher) shift(root, i, word int, bit uint64) {
	s := &m.slots[word*m.periods+bits.TrailingZeros64(bit)]
	if m.single {
		s.left, s.holders = 1, s.holders[:0]
	}
	s.holders = append(s.holders, i)
	m.supply(word, bit, -1)
	for i != root {
		s = &m.slots[m.items[i].yields]
		s.holders[slices.Index(s.holders, i)], i = s.from, s.from
	}
}
