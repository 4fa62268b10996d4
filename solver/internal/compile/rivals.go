package compile

// mostRivalRows bounds the table of rivals, which grows with the square of the events, to 2 MB.
const mostRivalRows = 4096

// rivals gives each event the set of those that it may not overlap, if the problem is small enough. One pass over that
// set replaces a look at each of the event's timelines, of which a popular course has hundreds.
func (c *compiler) rivals() {
	if len(c.Events) > mostRivalRows {
		return
	}
	c.Rivals = make([]Bitset, len(c.Events))
	for e := range c.Rivals {
		c.Rivals[e] = bitsetOf(len(c.Events), nil)
	}
	members := bitsetOf(len(c.Events), nil)
	for _, timeline := range c.Timelines[len(c.Resources):] {
		if timeline.Capacity != 1 {
			continue
		}
		clear(members)
		for _, e := range timeline.Events {
			members[e/64] |= 1 << (e % 64)
		}
		for _, e := range timeline.Events {
			for i, word := range members {
				c.Rivals[e][i] |= word
			}
		}
	}
}
