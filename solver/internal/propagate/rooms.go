package propagate

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/orar-solver/orar/solver/internal/compile"
	"github.com/orar-solver/orar/solver/internal/formula"
)

// rooms is what the engine has worked out about the resources, and who uses them.
type rooms struct {
	// users lists, for each resource, the placed event that has each unit of it.
	users [][]int32
	// orders has the choices of each unit in the order to try them; it is nil for a part of a bundle.
	orders [][]int32
	// class is the same for resources that no rule tells apart.
	class   []int
	pools   []*pool
	poolsOf [][]*pool // by event
	demands []demand
	wanted  [][]int32 // by resource: the demands that it can meet
}

// pool is a set of resources out of which some units must have one.
type pool struct {
	resources []int32
	events    []int32 // once for each such unit
	// within lists the pools that are subsets of this one, itself included, and units counts their units.
	within []*pool
	units  int
	seen   uint64
	rest   int // how many chances to count it to let pass
}

// demand is the events that need a pool for the same length in the same layers, so that they lose the same starts.
type demand struct {
	pool    *pool
	length  int
	layers  []int32
	bits    uint64 // the layers again
	members []member
	support int // the resource that was free last time
}

type member struct {
	event int32
	week  int
}

func (g *Engine) indexRooms() {
	spec := g.spec
	g.users, g.wanted = make([][]int32, len(spec.Resources)), make([][]int32, len(spec.Resources))
	g.orders, g.poolsOf = make([][]int32, spec.Demands), make([][]*pool, len(spec.Events))
	// Alike units share their tables, so the address of one names them all.
	type table struct {
		order []int32
		pool  *pool
	}
	tables := map[*int]*table{}
	var units []*compile.Demand
	for _, e := range spec.Active {
		for u := range spec.Events[e].Demands {
			if unit := &spec.Events[e].Demands[u]; unit.Prices != nil && tables[&unit.Prices[0]] == nil {
				tables[&unit.Prices[0]], units = &table{}, append(units, unit)
			}
		}
	}
	g.classify(units)
	pools := map[string]*pool{}
	for _, unit := range units {
		t := tables[&unit.Prices[0]]
		t.order = g.order(unit)
		if slices.Contains(unit.Choices, compile.None) {
			continue
		}
		name := fmt.Sprint(unit.Choices)
		if pools[name] == nil {
			pools[name] = &pool{resources: unit.Choices}
			g.pools = append(g.pools, pools[name])
		}
		t.pool = pools[name]
	}
	demands := map[demandKey]int32{}
	for _, e := range spec.Active {
		for u, unit := range spec.Events[e].Demands {
			if unit.Prices != nil {
				t := tables[&unit.Prices[0]]
				g.orders[spec.Events[e].FirstDemand+u] = t.order
				if t.pool != nil {
					g.enlist(e, t.pool, demands)
				}
			}
		}
	}
	g.nestPools()
}

type demandKey struct {
	pool   *pool
	length int
	layers uint64
}

func (g *Engine) enlist(e int32, p *pool, known map[demandKey]int32) {
	p.events = append(p.events, e)
	if slices.Contains(g.poolsOf[e], p) {
		return
	}
	g.poolsOf[e] = append(g.poolsOf[e], p)
	event := &g.spec.Events[e]
	for w, week := range event.Weeks {
		key := demandKey{p, event.Length, g.vars[e].layers[w]}
		id, found := known[key]
		if !found {
			id = int32(len(g.demands))
			known[key] = id
			g.demands = append(g.demands, demand{pool: p, length: key.length, layers: event.Layers[week], bits: key.layers})
			for _, r := range p.resources {
				g.wanted[r] = append(g.wanted[r], id)
			}
		}
		g.demands[id].members = append(g.demands[id].members, member{e, w})
	}
}

func (g *Engine) nestPools() {
	const most = 300 // comparing every two of more pools would delay the start
	inside := make([]bool, len(g.spec.Resources))
	for i, p := range g.pools {
		candidates := g.pools
		if len(g.pools) > most || g.level < formula.Counting {
			candidates = g.pools[i : i+1]
		}
		for _, r := range p.resources {
			inside[r] = true
		}
		for _, q := range candidates {
			if len(q.resources) <= len(p.resources) && !slices.ContainsFunc(q.resources, func(r int32) bool { return !inside[r] }) {
				p.within, p.units = append(p.within, q), p.units+len(q.events)
			}
		}
		clear(inside)
	}
}

// order puts a unit's choices cheapest first, and then those that the fewest events could use.
func (g *Engine) order(unit *compile.Demand) []int32 {
	rank := func(r int32) (takers, class int) {
		if r == compile.None {
			return 0, 0
		}
		return len(g.spec.Timelines[r].Events), g.class[r]
	}
	return slices.SortedFunc(slices.Values(unit.Choices), func(a, b int32) int {
		takersA, classA := rank(a)
		takersB, classB := rank(b)
		return cmp.Or(unit.Prices[a+1]-unit.Prices[b+1], takersA-takersB, classA-classB, int(a-b))
	})
}

// touching returns the starts from which an event of some length would touch one of the periods.
func touching(periods uint64, length int) uint64 {
	for range length - 1 {
		periods |= periods >> 1
	}
	return periods
}

// covered returns the periods that an event of some length can reach from the starts.
func covered(starts uint64, length int) uint64 {
	for range length - 1 {
		starts |= starts << 1
	}
	return starts
}

// useRooms removes the starts at which event e has taken the last free resource of a pool.
func (g *Engine) useRooms(e int32, layers uint64) bool {
	start := g.State.Spots[e].Start
	day, periods := start.Day(), g.spec.Events[e].Shape<<start.Period()
	for _, r := range g.State.Resources(e) {
		if r == compile.None {
			continue
		}
		for _, id := range g.wanted[r] {
			d := &g.demands[id]
			if d.bits&layers == 0 {
				continue
			}
			lost := g.unserved(d, day, touching(periods&g.State.Full(r, d.layers, day), d.length))
			if lost == 0 {
				continue
			}
			g.work += int64(len(d.members)) / 8
			for _, m := range d.members {
				if g.Open(m.event) && !g.remove(m.event, m.week, day, lost) {
					return false
				}
			}
		}
	}
	return true
}

// unserved returns those of some starts at which a demand has no free resource.
func (g *Engine) unserved(d *demand, day int, starts uint64) uint64 {
	tried := 0
	for ; tried < len(d.pool.resources); tried++ {
		r := d.pool.resources[d.support]
		taken := g.State.Full(r, d.layers, day)
		if closed := g.spec.Resources[r].Closed; closed != nil {
			taken |= closed[day]
		}
		starts &= touching(taken, d.length)
		if starts == 0 {
			break
		}
		d.support = (d.support + 1) % len(d.pool.resources)
	}
	g.work += 1 + int64(tried)/4
	return starts
}
