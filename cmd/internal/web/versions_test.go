package web

import (
	"net/http"
	"reflect"
	"slices"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
)

var _ = expect(map[string]contract{
	"GET /api/versions":          {callers: forTimetabler, gives: app.VersionList{}},
	"POST /api/versions/name":    {callers: forTimetabler, takes: namingRequest{Name: "First"}, gives: history.Version{}},
	"POST /api/versions/restore": {callers: forTimetabler, takes: versionRequest{Version: "draft"}, gives: restoredView{}},
	"GET /api/versions/compare":  {callers: forTimetabler, gives: comparisonView{}, query: "before=draft&after=draft"},
})

func TestANamedVersionIsComparedAndRestoredAfterARestart(t *testing.T) {
	s := arranged(t)
	named := s.placed().Placements
	s.order("versions/name", namingRequest{Name: "For the dean"})
	for _, name := range []string{"", "draft", "7"} {
		ask[refusal](s, http.StatusBadRequest, s.timetabler(), "POST", "/api/versions/name", namingRequest{Name: name})
	}
	s.order("move", moveTo("Logic.1", 4, 0, false))
	s.stop()

	s = start(t, s.config)
	moved := s.placed().Placements
	c := get[comparisonView](s, s.timetabler(), "/api/versions/compare?before=For+the+dean&after=draft")
	whom := mapped(c.Affected, func(a history.Affected) string { return a.Actor })
	if len(c.Changes) != 1 || !slices.Equal(whom, []string{"B", "G2"}) || !reflect.DeepEqual(c.Before.Placements, named) || !reflect.DeepEqual(c.After.Placements, moved) {
		t.Errorf("the comparison is %+v", c)
	}
	for _, missing := range []string{"published", "../timetable.xml", "99"} {
		ask[refusal](s, http.StatusNotFound, s.timetabler(), "POST", "/api/versions/restore", versionRequest{Version: missing})
	}
	if s.order("versions/restore", versionRequest{Version: "For the dean"}); !reflect.DeepEqual(s.placed().Placements, named) {
		t.Error("the version was not restored")
	}
	kept := get[app.VersionList](s, s.timetabler(), "/api/versions").Versions
	if last := kept[len(kept)-1]; last.ReplacedBy != "restoring For the dean" {
		t.Errorf("the draft before the restoring was not kept: %+v", kept)
	}
}
