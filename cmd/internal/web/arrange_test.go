package web

import (
	"net/http"
	"reflect"
	"slices"
	"testing"
)

var _ = expect(map[string]contract{
	"POST /api/swap":      {callers: forTimetabler, takes: swapRequest{}},
	"POST /api/ways":      {callers: forTimetabler, takes: moveTo("Lecture", 0, 0, false), gives: waysView{}},
	"POST /api/ways/take": {callers: forTimetabler, takes: takeRequest{}},
	"GET /api/rooms": {
		callers: forTimetabler, gives: roomsView{}, query: "event=Lecture",
		before: func(s *site) { s.order("move", moveTo("Lecture", 0, 0, false)) },
	},
})

// arranged is a school with a few events placed by hand.
func arranged(t *testing.T) *site {
	dir := school(t)
	put(t, dir, "out/timetable.xml", `<timetable version="1">
		<event id="Lecture" day="Monday" start="08:00" resources="R1"/>
		<event id="Lab.1" day="Tuesday" start="08:00" resources="R1"/>
		<event id="Logic.1" day="Tuesday" start="08:00" resources="R2"/>
		<event id="Lab.2" day="Thursday" start="10:00" resources="R1"/>
	</timetable>`)
	return start(t, configFor(dir))
}

func TestASwapMovesTwoEventsOrNone(t *testing.T) {
	s := arranged(t)
	before := s.placed().Placements
	s.order("swap", swapRequest{Event: "Lab.2", With: "Lecture", Pinned: true})
	if now := s.placed().Placements; len(s.movedSince(before)) != 2 || now["Lecture"].Day != 3 || now["Lab.2"].Day != 0 || !now["Lab.2"].Pinned || now["Lecture"].Pinned {
		t.Errorf("the swap gave %+v", now)
	}
	before = s.placed().Placements
	for with, status := range map[string]int{"Lab.2": http.StatusConflict, "Lecture": http.StatusConflict, "Lab.3": http.StatusConflict, "None": http.StatusNotFound} {
		ask[refusal](s, status, s.timetabler(), "POST", "/api/swap", swapRequest{Event: "Lab.1", With: with})
	}
	if !reflect.DeepEqual(s.placed().Placements, before) {
		t.Error("a refused swap changed the timetable")
	}
}

func TestAWayIsTakenAsOfferedOrNotAtAll(t *testing.T) {
	s := arranged(t)
	before := s.placed().Placements
	ways := ask[waysView](s, http.StatusOK, s.timetabler(), "POST", "/api/ways", moveTo("Lecture", 1, 0, false)).Ways
	if len(ways) < 3 || len(ways[0].Moves) != 3 || ways[len(ways)-1].Moves[1].To != nil {
		t.Fatalf("want ways that move two others, and last one that takes them out: %+v", ways)
	}
	cost := s.now().Cost
	s.order("ways/take", takeRequest{ways[0].ID})
	now := s.placed().Placements
	for _, move := range ways[0].Moves {
		if !reflect.DeepEqual(now[move.Event], *move.To) {
			t.Errorf("%s is at %+v, not %+v", move.Event, now[move.Event], move.To)
		}
	}
	if len(s.movedSince(before)) != 3 || s.now().Cost != cost+ways[0].Change {
		t.Errorf("the way did not do as it said: %+v", s.now())
	}
	for _, id := range []int64{ways[1].ID, 0} {
		ask[refusal](s, http.StatusConflict, s.timetabler(), "POST", "/api/ways/take", takeRequest{id})
	}
}

func TestARoomIsChosen(t *testing.T) {
	s := arranged(t)
	rooms := get[roomsView](s, s.timetabler(), "/api/rooms?event=Lab.1").Needs[0]
	if len(rooms) != 2 || !rooms[0].Current || rooms[1].Resource != "R2" || rooms[1].Blocker != "resource" || rooms[1].Closed {
		t.Fatalf("the rooms are %+v", rooms)
	}
	request := moveTo("Lab.1", 1, 0, false)
	request.Resources = rooms[1].Resources
	way := ask[waysView](s, http.StatusOK, s.timetabler(), "POST", "/api/ways", request).Ways[0]
	if other := way.Moves[1]; len(way.Moves) != 2 || other.Event != "Logic.1" || !slices.Equal(way.Moves[0].To.Resources, []string{"R2"}) {
		t.Errorf("the way to the other room is %+v", way)
	}
	request = moveTo("Lab.2", 3, 2, false)
	request.Resources = []string{"R2"}
	if s.order("move", request); !slices.Equal(s.placed().Placements["Lab.2"].Resources, []string{"R2"}) {
		t.Error("the event kept its room")
	}
	request.Event = "Lecture" // R2 is too small
	ask[refusal](s, http.StatusConflict, s.timetabler(), "POST", "/api/move", request)
	request.Resources = []string{"R9"}
	ask[refusal](s, http.StatusNotFound, s.timetabler(), "POST", "/api/move", request)
}
