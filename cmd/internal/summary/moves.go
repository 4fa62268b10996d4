package summary

import (
	"maps"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// Move is an event that is no longer where an earlier timetable had it.
type Move struct {
	Event  string   `json:"event"`
	Actors []string `json:"actors"`
	From   *Place   `json:"from"`
	// To is nil if the event is now unplaced.
	To *Place `json:"to"`
}

// Place is a placement in the words of timetable.xml.
type Place struct {
	Day       string   `json:"day"`
	Start     string   `json:"start"`
	Week      string   `json:"week"`
	Resources []string `json:"resources"`
}

// ActorMoves names the moved events of one actor.
type ActorMoves struct {
	Actor  string   `json:"actor"`
	Events []string `json:"events"`
}

// Moves lists the events that were placed in one timetable and have another time, week or resource in the next.
func Moves(p *model.Problem, from, to model.Timetable) []Move {
	moves := []Move{}
	for e, was := range from {
		if !was.Placed || was.Same(to[e]) {
			continue
		}
		move := Move{Event: p.Events[e].ID, Actors: []string{}, From: place(p, was), To: place(p, to[e])}
		for _, a := range p.Events[e].Actors {
			move.Actors = append(move.Actors, p.Actors.Actor(a).ID)
		}
		moves = append(moves, move)
	}
	return moves
}

// SetMoves records what moved, by event and by actor.
func (s *Summary) SetMoves(moves []Move) {
	events := map[string][]string{}
	for _, move := range moves {
		for _, actor := range move.Actors {
			events[actor] = append(events[actor], move.Event)
		}
		if len(move.Actors) == 0 {
			events[""] = append(events[""], move.Event)
		}
	}
	s.Moved, s.MovedByActor = moves, []ActorMoves{}
	for _, actor := range slices.Sorted(maps.Keys(events)) {
		s.MovedByActor = append(s.MovedByActor, ActorMoves{actor, events[actor]})
	}
}

func place(p *model.Problem, at model.Placement) *Place {
	if !at.Placed {
		return nil
	}
	resources := []string{}
	for _, r := range at.Used() {
		resources = append(resources, p.Resources[r].ID)
	}
	return &Place{p.Calendar.Days[at.Day].Name, p.Calendar.PeriodLabel(at.Period), at.Week.String(), resources}
}

func (at *Place) String() string {
	if at == nil {
		return "unplaced"
	}
	text := at.Day + " " + at.Start
	if at.Week != model.AllWeeks.String() {
		text += ", " + at.Week + " weeks"
	}
	if len(at.Resources) > 0 {
		text += " (" + strings.Join(at.Resources, ", ") + ")"
	}
	return text
}
