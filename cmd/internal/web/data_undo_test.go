package web

import (
	"net/http"
	"reflect"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app/edit"
)

// following returns a school with rooms to spare whose search has ended, and its timetable.
func following(t *testing.T) (*site, map[string]placementView) {
	dir := school(t)
	put(t, dir, "problem.xml", `<problem><calendar days="Mon-Fri" from="8:00" to="14:00"/>
		<actors><actor id="A" kind="teacher"/></actors>
		<resources><resource id="R1"/><resource id="R2"/><resource id="R3"/></resources>
		<events><event id="Lab" actors="A" count="3"><res/></event></events></problem>`)
	s := start(t, configFor(dir))
	return s, s.finish()
}

// deleteLabsRoom deletes the room that the first lab is in, and returns the timetable as that is mended.
func (s *site) deleteLabsRoom() map[string]placementView {
	const event = "Lab.1"
	s.Helper()
	s.editData(edit.Request{Table: "rooms", Delete: s.placed().Placements[event].Resources, Agreed: true})
	if now := s.now(); now.Hard > 0 || now.Unplaced > 0 {
		s.Fatalf("the deletion was not mended: %+v", now)
	}
	return s.placed().Placements
}

func (s *site) wantPlaced(when string, want map[string]placementView) {
	s.Helper()
	if got := s.placed().Placements; !reflect.DeepEqual(got, want) {
		s.Errorf("%s, the timetable is %+v, want %+v", when, got, want)
	}
}

func TestUndoingAnEditTakesBackItsMending(t *testing.T) {
	s, first := following(t)
	second := s.deleteLabsRoom()
	s.deleteLabsRoom()
	s.undoData()
	s.wantPlaced("after one undo", second)
	s.undoData()
	s.wantPlaced("after two", first)
	if now := s.now(); now.Undo != "the search" {
		t.Errorf("the timetable's Undo would take back %q", now.Undo)
	}
	redo := get[dataView](s, s.timetabler(), "/api/data").Redo.ID
	ask[editOutcome](s, http.StatusOK, s.timetabler(), "POST", "/api/data/undo", undoRequest{redo, true})
	s.wantPlaced("after a redo", second)
}

func TestUndoingAnEditThatLeftTheDraftAloneTakesBackItsMending(t *testing.T) {
	s, first := following(t)
	s.editData(setCell("courses", "Lab", "length", "6"))
	if reflect.DeepEqual(s.placed().Placements, first) {
		t.Fatal("lessons of a whole day moved nothing")
	}
	s.undoData()
	s.wantPlaced("after the undo", first)
}

func TestBothUndosGiveBackADeletedRoom(t *testing.T) {
	s, first := following(t)
	s.deleteLabsRoom()
	s.order("undo", nil)
	s.undoData()
	s.wantPlaced("after the timetable's Undo and then the edit's", first)

	s.deleteLabsRoom()
	s.order("pin", editRequest{Event: "Lab.2"})
	pinned := s.placed().Placements
	s.undoData()
	s.wantPlaced("after a change by hand and the edit's Undo", pinned)
	s.order("undo", nil)
	s.order("undo", nil)
	s.wantPlaced("after the timetable's Undo too", first)
}
