package web

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net/http"
	"reflect"
	"strings"
	"testing"

	"github.com/orar-solver/orar/cmd/internal/apicheck"
)

var (
	requestOf = map[string]any{
		"PUT /api/wishes": draftRequest{}, "POST /api/wishes/check": draftRequest{}, "POST /api/start": Choice{},
		"POST /api/move": editRequest{}, "POST /api/revoke": revokeRequest{},
	}
	answerOf = map[string]any{
		"GET /api/timetable": timetableView{}, "GET /api/wishes": wishesView{}, "POST /api/wishes/check": draftView{},
		"GET /api/state": stateView{}, "GET /api/problem": problemView{}, "GET /api/settings": settingsView{},
		"GET /api/slots": slotsView{}, "POST /api/move": outcome{}, "POST /api/explain": explanationView{},
		"GET /api/source": sourceView{}, "GET /api/people": peopleView{},
	}
)

func TestTheRoutesAreAsPromised(t *testing.T) {
	s := start(t, configFor(school(t)))
	found := apicheck.Fields("refusal", refusal{})
	for format := range downloads {
		found = append(found, "GET /download/"+format)
	}
	for _, route := range s.table() {
		for _, role := range route.roles {
			found = append(found, fmt.Sprintf("%s is open to %s", route.pattern, role))
		}
		if request := requestOf[route.pattern]; request != nil {
			found = append(found, apicheck.Fields(route.pattern+" takes", request)...)
		}
		if answer := answerOf[route.pattern]; answer != nil {
			found = append(found, apicheck.Fields(route.pattern+" gives", answer)...)
			s.wantAnswerLike(route, answer)
		}
	}
	apicheck.Compare(t, "testdata/promised.txt", found)
}

// wantAnswerLike checks that a route's answer really is of the type that answerOf gives for it.
func (s *site) wantAnswerLike(route route, answer any) {
	method, path, _ := strings.Cut(route.pattern, " ")
	token, body := s.timetabler(), any(nil)
	if strings.HasPrefix(path, "/api/wishes") {
		token = s.teacher("A")
	} else if path == "/api/move" {
		body = moveTo("Lecture", 0, 0, false)
	}
	status, sent := s.send(token, method, path+"?event=Lecture&file=problem.xml", asJSON(body))
	value := reflect.New(reflect.TypeOf(answer)).Interface()
	err := json.Unmarshal(sent, value)
	if again, _ := json.Marshal(value); status != http.StatusOK || err != nil || !bytes.Equal(again, bytes.TrimSpace(sent)) {
		s.Errorf("%s: status %d, and the answer is no %T: %s", route.pattern, status, answer, sent)
	}
}
