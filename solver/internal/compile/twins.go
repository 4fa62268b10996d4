package compile

// Two events are twins if they can be swapped without changing anything. Each step of compiling notes, as a feature,
// whatever it has found that could tell an event from another.

// feature says what the numbers of a note stand for, since those of two kinds may well be the same.
type feature byte

const (
	byIdentity feature = iota // the event is like no other
	byWeeks
	byFrequency
	byUse
	byDemand
	byPrices
	byTimeline
	byConstraint
	bySize
	byTags
)

func (c *compiler) distinguish(e int, kind feature, numbers ...int) {
	c.features[e] = append(c.features[e], byte(kind)).with(numbers...)
}

// twins gives each event the first that has the same features, length and domain.
func (c *compiler) twins() {
	first := map[string]int32{}
	for e := range c.Events {
		event := &c.Events[e]
		name := string(key{}.with(event.Length).withMasks(event.Open)) + string(c.features[e])
		if _, known := first[name]; !known {
			first[name] = int32(e)
		}
		event.Twin = first[name]
	}
}
