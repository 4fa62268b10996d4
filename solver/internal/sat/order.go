package sat

// order is a binary heap of variables by activity. It holds every unassigned one, and perhaps others.
type order struct {
	activity  []float64
	heap      []int32
	position  []int32 // by variable, or -1
	increment float64
}

const (
	activityDecay = 0.95
	// mostActivity is where activities are scaled down, far from overflow.
	mostActivity = 1e100
)

func (o *order) reset() {
	o.activity, o.heap, o.position, o.increment = o.activity[:0], o.heap[:0], o.position[:0], 1
}

func (o *order) add() {
	v := int32(len(o.activity))
	o.activity, o.position, o.heap = append(o.activity, 0), append(o.position, int32(len(o.heap))), append(o.heap, v)
}

func (o *order) insert(v int32) {
	if o.position[v] < 0 {
		o.heap = append(o.heap, v)
		o.up(v, int32(len(o.heap)-1))
	}
}

func (o *order) raise(v int32, by float64) {
	o.activity[v] += by
	if at := o.position[v]; at >= 0 {
		o.up(v, at)
	}
}

// decay makes later conflicts count for more than those so far.
func (o *order) decay() {
	o.increment /= activityDecay
	if o.increment > mostActivity {
		for v := range o.activity {
			o.activity[v] /= mostActivity
		}
		o.increment /= mostActivity
	}
}

func (o *order) up(v, at int32) {
	for at > 0 {
		parent := o.heap[(at-1)/2]
		if o.activity[parent] >= o.activity[v] {
			break
		}
		o.heap[at], o.position[parent] = parent, at
		at = (at - 1) / 2
	}
	o.heap[at], o.position[v] = v, at
}

func (o *order) pop() {
	last := int32(len(o.heap) - 1)
	o.position[o.heap[0]] = -1
	v := o.heap[last]
	o.heap = o.heap[:last]
	if last == 0 {
		return
	}
	at := int32(0)
	for child := int32(1); child < last; child = 2*at + 1 {
		if child+1 < last && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.heap[at], o.position[o.heap[child]] = o.heap[child], at
		at = child
	}
	o.heap[at], o.position[v] = v, at
}

// MostActive returns the unassigned variable with the highest activity, as its preferred literal, or None.
func (s *Solver) MostActive() Lit {
	if len(s.trail) == len(s.vars) {
		return None
	}
	const popWork = 4
	for s.values[2*s.order.heap[0]] != 0 {
		s.order.pop()
		s.Work += popWork
	}
	l := Lit(2 * s.order.heap[0])
	if s.Preferred(l) {
		return l
	}
	return l.Not()
}
