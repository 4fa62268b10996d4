package compile

// mostRivalRows bounds the table of rivals, which grows with the square of the events, to 2 MB.
const mostRivalRows = 4096

// rivals gives each event the set of those that it may not overlap, if the problem is small enough. One pass over that
// set replaces a look at each of the event's lines, of which a popular course has hundreds.
func (c *compiler) rivals() {
	if len(c.Events) > mostRivalRows {
		return
	}
	c.Rivals = make([]Bitset, len(c.Events))
	for e := range c.Rivals {
		c.Rivals[e] = bitsetOf(len(c.Events), nil)
	}
	members := bitsetOf(len(c.Events), nil)
	for _, line := range c.Lines[len(c.Resources):] {
		if line.Capacity != 1 {
			continue
		}
		clear(members)
		for _, e := range line.Events {
			members[e/64] |= 1 << (e % 64)
		}
		for _, e := range line.Events {
			for i, word := range members {
				c.Rivals[e][i] |= word
			}
		}
	}
}
