package patterned

import (
	"math"
	"math/bits"
)

// Terms say which place [State.Choose] looks for. It minimises the cost, plus Rate times the weights of the events that
// would have to be lifted, plus noise.
type Terms struct {
	// MostCost and MostWeight bound the cost and the sum of the weights.
	MostCost, MostWeight int
	Rate                 float64
	// Heavy is the cost from which a conflict with an event that has a weight counts as having to lift it.
	Heavy int
	// TimeNoise makes the choice of a time a draw from the Boltzmann distribution at that temperature. RoomNoise is the
	// mean of what is added to each equipment.
	TimeNoise, RoomNoise float64
	// Avoid is a place not to choose. With AvoidTime, neither is any other at its time.
	Avoid     Place
	AvoidTime bool
	// KeepTime allows only the time of Avoid.
	KeepTime bool
	// HardOnly pays no heed to the costs of conflicts.
	HardOnly bool
}

// Unbounded is a bound, or a value of Terms.Heavy, that no cost or weight reaches.
const Unbounded = math.MaxInt / 4

// never is the weight of what may not be lifted.
const never = 1 << 40

// Displacement is what one unit of weight counts for where the cost is only to break ties.
const Displacement = 1e7

// LeastDisplacing returns the terms for the place whose blockers have the lowest weight, and then the lowest cost.
func LeastDisplacing() Terms {
	return Terms{MostCost: Unbounded, MostWeight: never - 1, Rate: Displacement, Heavy: Unbounded, Avoid: Nowhere}
}

// Choice is a place with its cost and its weight. The cost is exact if the weight is 0.
type Choice struct {
	Place
	Cost, Weight int
}

// survey is what one pass over the neighbours of an event has found out about each of its times.
type survey struct {
	costs, weights []int
	// nearby are the neighbours that, at some times, are a matter of the rooms. atTime are those of one time.
	nearby, atTime []neighbour
	candidates     []candidate
}

// neighbour is an event that some times would leave too little time to reach from some rooms.
type neighbour struct {
	times        uint64
	word, other  int32
	cost, weight int
}

type candidate struct {
	time  int32
	score float64
}

func (s *State) initSurvey() {
	most := 0
	for _, e := range s.Active {
		most = max(most, s.Events[e].Times())
	}
	s.costs, s.weights, s.candidates = make([]int, most), make([]int, most), make([]candidate, 0, most)
}

// Choose returns the best place for lifted event e under some terms, while all the others stay.
func (s *State) Choose(e int32, terms *Terms) (best Choice, found bool) {
	event := &s.Events[e]
	s.cut()
	s.candidates, s.nearby = s.candidates[:0], s.nearby[:0]
	for w := range event.words {
		s.surveyWord(e, int32(w), terms)
	}
	lowest, cheapest := math.Inf(1), float64(event.Equipment[0].Cost)
	for candidates := s.candidates; len(candidates) > 0; {
		next := 0
		for i := range candidates {
			if candidates[i].score < candidates[next].score {
				next = i
			}
		}
		c, last := candidates[next], len(candidates)-1
		if c.score+cheapest >= lowest {
			break
		}
		candidates[next], candidates = candidates[last], candidates[:last]
		if choice, score := s.equip(e, c, terms, lowest); score < lowest {
			best, lowest, found = choice, score, true
		}
	}
	return best, found
}

// weigh says what a conflict with another event counts as. A penalty of 0 makes it hard.
func (s *State) weigh(other int32, penalty int, terms *Terms) (cost, weight int) {
	weight = int(s.Weights[other])
	switch {
	case penalty == 0 && weight == 0:
		return 0, never
	case penalty == 0 || penalty >= terms.Heavy && weight > 0:
		return 0, weight
	}
	return penalty, 0
}

// surveyWord prices 64 times of event e as far as rooms do not matter, and lists those within the terms as candidates.
func (s *State) surveyWord(e, w int32, terms *Terms) {
	event := &s.Events[e]
	word, first := &event.words[w], int(w)*64
	n := bits.Len64(word.all)
	costs, weights, spans := s.costs[first:first+n], s.weights[first:first+n], event.spans[first:first+n]
	for t, cost := range event.TimeCosts[first : first+n] {
		costs[t], weights[t] = int(cost), 0
	}
	open := word.all
	if avoided := uint64(boolean(terms.Avoid.Time>>6 == w)) << (terms.Avoid.Time & 63); terms.AvoidTime {
		open &^= avoided
	} else if terms.KeepTime {
		open &= avoided
	}
	for i := range event.hardLinks {
		l := &event.hardLinks[i]
		there := &s.spots[l.other].span
		if times := open & word.sharingDate(there) & word.within(there, max(l.gap, s.mostTravel)); times != 0 {
			open &^= s.surveyLink(word, w, times, l, 0, terms)
		}
	}
	for i := range event.timeTies {
		t := &event.timeTies[i]
		there := &s.spots[t.other].span
		if there.days == 0 {
			continue
		}
		cost, weight := s.weigh(t.other, int(t.penalty), terms)
		for times := open; times != 0; times &= times - 1 {
			if k := bits.TrailingZeros64(times); !t.holds(&spans[k], there) {
				costs[k], weights[k] = costs[k]+cost, weights[k]+weight
				open &^= uint64(boolean(weights[k] > terms.MostWeight)) << k
			}
		}
	}
	if open != 0 && !terms.HardOnly {
		s.surveyWishes(e, w, open, terms)
	}
	for ; open != 0; open &= open - 1 {
		if k := bits.TrailingZeros64(open); costs[k] <= terms.MostCost && weights[k] <= terms.MostWeight {
			score := float64(costs[k]) + terms.Rate*float64(weights[k]) - terms.TimeNoise*float64(s.gumbel())
			s.candidates = append(s.candidates, candidate{int32(first + k), score})
		}
	}
}

// surveyWishes adds the soft links and the students of event e to the survey of its open times.
func (s *State) surveyWishes(e, w int32, open uint64, terms *Terms) {
	event := &s.Events[e]
	word := &event.words[w]
	for i := range event.softLinks {
		l := &event.softLinks[i]
		if times := open & word.sharingDate(&s.spots[l.other].span); times != 0 {
			s.surveyLink(word, w, times, l, int(l.penalty), terms)
		}
	}
	penalty, costs := s.Problem.ConflictPenalty, s.costs[int(w)*64:]
	for _, share := range s.shares[e] {
		there := &s.spots[share.other].span
		times := open & word.sharingDate(there) & word.within(there, s.mostTravel)
		if times == 0 {
			continue
		}
		cost := int(share.students) * penalty
		if cost >= terms.Heavy || s.mostTravel > 0 && times&^word.within(there, 0) != 0 {
			s.surveyLink(word, w, times, &link{other: share.other, travel: true}, cost, terms)
			continue
		}
		for ; times != 0; times &= times - 1 {
			costs[bits.TrailingZeros64(times)] += cost
		}
	}
}

// surveyLink counts a link for some times that share a date with its other event. It returns those that it puts out
// of the question.
func (s *State) surveyLink(word *timeWord, w int32, times uint64, l *link, penalty int, terms *Terms) (closed uint64) {
	there := &s.spots[l.other]
	broken := times & word.within(&there.span, l.gap)
	cost, weight := s.weigh(l.other, penalty, terms)
	if l.travel && there.place != 0 {
		if near := times &^ broken & word.within(&there.span, s.reach[there.place]); near != 0 {
			s.nearby = append(s.nearby, neighbour{near, w, l.other, cost, weight})
		}
	}
	if weight > terms.MostWeight && penalty == 0 {
		return broken
	}
	costs, weights := s.costs[int(w)*64:], s.weights[int(w)*64:]
	for ; broken != 0; broken &= broken - 1 {
		k := bits.TrailingZeros64(broken)
		costs[k], weights[k] = costs[k]+cost, weights[k]+weight
	}
	return 0
}

// equip returns the best place of event e at a candidate's time and its score, if that is below the lowest so far.
func (s *State) equip(e int32, c candidate, terms *Terms, lowest float64) (best Choice, score float64) {
	event := &s.Events[e]
	when := &event.spans[c.time]
	timeCost, timeWeight := s.costs[c.time], s.weights[c.time]
	noise := c.score - float64(timeCost) - terms.Rate*float64(timeWeight)
	s.atTime = s.atTime[:0]
	for i := range s.nearby {
		if near := &s.nearby[i]; near.word == c.time>>6 && near.times>>(c.time&63)&1 == 1 {
			s.atTime = append(s.atTime, *near)
		}
	}
	unjudged := len(event.timeGroups) > 0 // they are slow, so they wait until there is a room
	for k := range event.Equipment {
		x, at := &event.Equipment[k], Place{c.time, int32(k)}
		cost, weight := timeCost+int(x.Cost), timeWeight
		floor := noise + float64(cost) + terms.Rate*float64(weight)
		if floor >= lowest || cost > terms.MostCost {
			break
		}
		roomNoise := terms.RoomNoise * float64(s.exponential())
		if floor+roomNoise >= lowest || at == terms.Avoid || !event.Allows(at) {
			continue
		}
		weight += s.holderWeight(e, x, when, terms.MostWeight-weight)
		if weight > terms.MostWeight {
			continue
		}
		roomCost, roomWeight := s.inRoom(e, at, terms)
		cost, weight = cost+roomCost, weight+roomWeight
		if cost > terms.MostCost || weight > terms.MostWeight || noise+roomNoise+float64(cost)+terms.Rate*float64(weight) >= lowest {
			continue
		}
		if unjudged {
			groupCost, groupWeight := s.inGroups(e, at, event.timeGroups, terms)
			timeCost, timeWeight, unjudged = timeCost+groupCost, timeWeight+groupWeight, false
			cost, weight = cost+groupCost, weight+groupWeight
		}
		if timeWeight > terms.MostWeight {
			break
		}
		groupCost, groupWeight := s.inGroups(e, at, event.roomGroups, terms)
		cost, weight = cost+groupCost, weight+groupWeight
		if total := noise + roomNoise + float64(cost) + terms.Rate*float64(weight); cost <= terms.MostCost && weight <= terms.MostWeight && total < lowest {
			best, lowest = Choice{at, cost, weight}, total
		}
	}
	return best, lowest
}

// holderWeight is the weight of the events that have an equipment at a time. It stops above a limit.
func (s *State) holderWeight(e int32, x *Equipment, when *span, limit int) (weight int) {
	weightOf := func(holder int32) int {
		if s.Weights[holder] == 0 {
			return never
		}
		return int(s.Weights[holder])
	}
	if x.sole == None {
		if holder := s.inTheWay(e, x, when); holder != None {
			return weightOf(holder)
		}
		return 0
	}
	for _, holder := range s.holders[x.sole] {
		if there := &s.spots[holder].span; there.overlaps(when) && s.held(there, when) {
			weight += weightOf(holder)
			if weight > limit {
				break
			}
		}
	}
	return weight
}

// inRoom is what the equipment of a place adds, beyond its own cost and its holders.
func (s *State) inRoom(e int32, at Place, terms *Terms) (cost, weight int) {
	event := &s.Events[e]
	x := &event.Equipment[at.Equipment]
	if event.extra != nil || s.Keep > 0 {
		cost = s.OwnCost(e, at) - int(event.TimeCosts[at.Time]) - int(x.Cost)
	}
	for i := range s.atTime {
		near := &s.atTime[i]
		if there := &s.spots[near.other]; s.cannotReach(x.place, there.place, there.distance(&event.spans[at.Time])) {
			cost, weight = cost+near.cost, weight+near.weight
		}
	}
	for i := range event.roomTies {
		if t := &event.roomTies[i]; s.brokenOnRooms(t, x.place) {
			tieCost, tieWeight := s.weigh(t.other, int(t.penalty), terms)
			cost, weight = cost+tieCost, weight+tieWeight
		}
	}
	return cost, weight
}

// inGroups is what some groups of lifted event e add at a place.
func (s *State) inGroups(e int32, at Place, groups []int32, terms *Terms) (cost, weight int) {
	for _, g := range groups {
		rule := s.groups[g].rule
		if terms.HardOnly && !rule.Hard() {
			continue
		}
		rise := int(s.rise(g, e, at))
		switch {
		case !rule.Hard():
			cost += rise * rule.Penalty
		case rise <= 0:
		case terms.MostWeight == 0:
			return 0, never
		default:
			culprit := s.culprit(g, e, s.Events[e].spans[at.Time].days)
			if culprit == e {
				return 0, never
			}
			weight += int(s.Weights[culprit])
		}
	}
	return cost, weight
}
