package app

import (
	"fmt"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// FindEvent finds the event that a user names, or else suggests some.
func FindEvent(p *model.Problem, id string) (int, error) {
	ids := make([]string, len(p.Events))
	for e := range ids {
		ids[e] = p.Events[e].ID
	}
	if e, known := schema.FindID(id, ids); known {
		return e, nil
	}
	var near []int
	for e, event := range p.Events {
		if strings.Contains(strings.ToLower(event.ID), strings.ToLower(id)) || strings.EqualFold(event.Name, id) {
			near = append(near, e)
		}
	}
	if len(near) > 0 {
		return 0, fmt.Errorf("there is no event %q; choose one such as %s", id, lists.Few(eventIDs(p, near)))
	}
	if meant := lists.Nearest(id, ids); meant != "" {
		return 0, fmt.Errorf("there is no event %q; did you mean %q?", id, meant)
	}
	return 0, fmt.Errorf("there is no event %q; give an id from the timetable", id)
}

func eventIDs(p *model.Problem, events []int) []string {
	ids := []string{}
	for _, e := range events {
		ids = append(ids, p.Events[e].ID)
	}
	return ids
}

// FindActor finds the actor that a user names.
func FindActor(p *model.Problem, id string) (actor int, known bool) {
	ids := make([]string, p.Actors.Len())
	for a := range ids {
		ids[a] = p.Actors.Actor(a).ID
	}
	return schema.FindID(id, ids)
}
