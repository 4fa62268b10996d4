package model

import (
	"cmp"
	"slices"
)

// RoomChanges is a timeline rule that measures how often an event is in another room than the one before it that day;
// with Pause, only where fewer periods than that lie in between. Its room is as [Problem.RoomOf] says. Events without
// one, or that touch none of Times if there are any, are passed over. Max is 0 by default.
const RoomChanges Kind = "room-changes"

var roomChangesRule = Declaration{
	Kind: RoomChanges, readsResources: true,
	Label:      "Changes of room",
	Help:       "Limits how often the room changes from one lesson to the next.",
	Example:    `<room-changes max="2" penalty="3"/>`,
	Attributes: []Attribute{dayAttribute, hourAttribute, maxChanges, pauseAttribute, perDayOrWeek, byPartAttribute},
}.bounding("room change", (*week).roomChanges)

// roomChanges takes a day's events by their starts and, where they start together, by their rooms. So taken, no
// event that is added can lower the count, even if it overlaps others.
func (w *week) roomChanges(day int, busy []int) (changes int) {
	type stay struct{ from, to, room int }
	var stays []stay
	for _, e := range w.days[day] {
		here := stay{w.t[e].Period, w.end(e), w.RoomOf(w.t[e].Resources)}
		if here.room != None && w.runsIn(e, busy) {
			stays = append(stays, here)
		}
	}
	slices.SortFunc(stays, func(a, b stay) int { return cmp.Or(a.from-b.from, a.room-b.room) })
	free := 0 // the period from which all the earlier events are over
	for k, here := range stays {
		if k > 0 && here.room != stays[k-1].room && (w.rule.Pause == 0 || here.from-free < w.rule.Pause) {
			changes++
		}
		free = max(free, here.to)
	}
	return changes
}
