package compile

import (
	"encoding/binary"

	"github.com/orar-solver/orar/model"
)

// New compiles a problem.
func New(p *model.Problem, o Options) *Spec {
	c := &compiler{
		Spec: &Spec{
			Problem: p, Days: len(p.Calendar.Days), Periods: len(p.Calendar.Periods), Breaks: p.TimeOff(model.None),
			Keep: o.Keep, Events: make([]Event, len(p.Events)), Resources: make([]Resource, len(p.Resources)),
		},
		options:  o,
		features: make([]key, len(p.Events)),
	}
	for day := range c.Days {
		c.DayNumbers = append(c.DayNumbers, p.Calendar.DayNumber(day))
	}
	for i := range p.Rules {
		if p.Rules[i].Hard() || !o.HardOnly {
			c.rules = append(c.rules, i)
		}
	}
	c.parts()
	c.layers()
	c.resources()
	c.demands()
	c.domains()
	c.timelines()
	c.rivals()
	c.relations()
	c.groups()
	c.meetings()
	c.finish()
	c.twins()
	return c.Spec
}

type compiler struct {
	*Spec
	options Options
	rules   []int // the positions of the rules to compile
	// features gathers what tells each event from the others: see twins.go.
	features []key
	// indexes numbers the ways that events look to conditions.
	indexes map[*model.ConditionIndex]int
	// bindings are the different sets of days on which a rule with weeks binds an event.
	bindings [][]bool
}

// key builds a map key out of numbers.
type key []byte

func (k key) with(numbers ...int) key {
	k = binary.AppendVarint(k, int64(len(numbers)))
	for _, n := range numbers {
		k = binary.AppendVarint(k, int64(n))
	}
	return k
}

func (k key) withMasks(masks []uint64) key {
	for _, mask := range masks {
		k = binary.AppendUvarint(k, mask)
	}
	return k
}

// pinned returns the placement of event e if it must stay there.
func (c *compiler) pinned(e int) (model.Placement, bool) {
	if c.options.From == nil {
		return model.Placement{}, false
	}
	at := c.options.From[e]
	return at, at.Placed && at.Pinned
}

func (c *compiler) skipped(e int) bool { return c.options.Skip != nil && c.options.Skip[e] }

// finish lists each event's starts, and anchors it.
func (c *compiler) finish() {
	starts := map[string][]Start{}
	for e := range c.Events {
		event := &c.Events[e]
		open := string(key{}.withMasks(event.Open))
		if _, known := starts[open]; !known {
			for day := range c.Days {
				for period := range c.Periods {
					if event.Allows(day, period) {
						starts[open] = append(starts[open], At(day, period))
					}
				}
			}
		}
		event.Starts = starts[open]
		switch {
		case c.skipped(e):
			c.distinguish(e, byIdentity, e)
		case len(event.Starts) == 0:
			c.Stranded = append(c.Stranded, int32(e))
		default:
			c.Active = append(c.Active, int32(e))
		}
		if c.Keep > 0 && c.options.From != nil && c.options.From[e].Placed {
			at := c.options.From[e]
			event.Anchor = &Anchor{At(at.Day, at.Period), at.Week, Narrow(at.Resources)}
			c.distinguish(e, byIdentity, e)
		}
	}
}
