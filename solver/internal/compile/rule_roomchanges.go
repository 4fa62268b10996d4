package compile

import (
	"slices"

	"github.com/orar-solver/orar/model"
)

// Where an event goes without an optional room, a later resource of its own may count instead: hence needsResources.
func init() {
	register(model.RoomChanges, form{set: RoomChanges, noCells: true, needsResources: anyRule})
}

// RoomChanges counts a timeline's changes of room.
var RoomChanges = &SetKind{
	ResourceTraits: ResourceTraits{ReadsResources: true}, Monotone: true, WholeTimeline: true,
	Amount: func(v *View, set *Set) int32 { return v.worstLayer(set, (*View).roomChanges) },
}

// A stay is an event's start, room and length in one number, which sorts in that order.
const stayStart, stayRoom = 32, 8

func (v *View) roomChanges(set *Set, layer int32) (amount int32) {
	last, free := Nowhere, Nowhere // the latest start and end so far
	var lastRoom, today int32
	for _, stay := range v.stays(set, layer) {
		start, room := Start(stay>>stayStart), int32(stay)>>stayRoom
		newPart := len(set.Pieces) > 1 && !v.Spec.samePart(start, last)
		if start.Day() != last.Day() || newPart && set.PerPart {
			today = 0
		} else if !newPart && room != lastRoom && (set.Pause == 0 || int(start-free) < set.Pause) {
			today++
			amount += oneIf(today > set.Max)
		}
		last, lastRoom, free = start, room, max(free, start+Start(uint8(stay)))
	}
	return amount
}

// stays lists, in order, those events of a set that are held in a layer, have a room and touch a period that counts.
func (v *View) stays(set *Set, layer int32) []int64 {
	v.keys = v.keys[:0]
	for _, e := range set.Events {
		at, event := v.Spots[e], &v.Spec.Events[e]
		if !at.Placed() || set.Counted[at.Start.Day()]>>at.Start.Period()&event.Shape == 0 || !slices.Contains(event.Layers[at.Week], layer) {
			continue
		}
		if room := v.room(e); room != None {
			v.keys = append(v.keys, int64(at.Start)<<stayStart|int64(room)<<stayRoom|int64(event.Length))
		}
	}
	slices.Sort(v.keys)
	return v.keys
}

// room is [model.Problem.RoomOf] for the resources of event e.
func (v *View) room(e int32) int32 {
	first := int32(None)
	for _, r := range v.Resources(e) {
		if r == None {
			continue
		}
		if resource := &v.Spec.Problem.Resources[r]; resource.Seats > 0 || resource.Site != "" {
			return r
		}
		if first == None {
			first = r
		}
	}
	return first
}
