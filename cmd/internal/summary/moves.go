package summary

import (
	"maps"
	"slices"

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
		move := Move{Event: p.Events[e].ID, Actors: []string{}, From: PlaceOf(p, was), To: PlaceOf(p, to[e])}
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
