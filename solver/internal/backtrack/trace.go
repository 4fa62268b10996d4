package backtrack

import "github.com/orar-solver/orar/plugins"

// trace tells the observers who want to know about the event at a position of the path.
func (t *tree) trace(kind plugins.EventKind, position, from int, blamed []int) {
	if !t.search.tracing {
		return
	}
	p, placed := t.search.problem, &t.path[position]
	at, _ := t.assignment(t.option(placed.Owner))
	fixed := t.fixed()
	node := &plugins.Node{
		Event: p.Events[placed.event].ID, Depth: fixed + position,
		Day: p.Calendar.Days[at.Day].Name, Start: p.Calendar.PeriodLabel(at.Period), Week: at.Week.String(),
	}
	if kind == plugins.Backjumped {
		node.From = fixed + from
	}
	for _, r := range at.Resources {
		if r != none {
			node.Resources = append(node.Resources, p.Resources[r].ID)
		}
	}
	for _, position := range blamed {
		node.Conflict = append(node.Conflict, p.Events[t.path[position].event].ID)
	}
	t.search.worker.Emit(plugins.LevelTrace, plugins.Event{Kind: kind, Node: node})
}

// fixed is the number of events that are placed outside the scope.
func (t *tree) fixed() int {
	return len(t.timetable.Events()) - t.timetable.Score().Unplaced - len(t.equipped)
}
