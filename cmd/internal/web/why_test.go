package web

import (
	"encoding/json"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/solver"
)

var _ = expect(map[string]contract{
	"POST /api/wishes/why": {callers: forTeacher, takes: whyRequest{Wish: 1}, gives: whyView{}, before: func(s *site) { s.solve() }},
})

// rivals has Ana and Bogdan both wish for the first of two hours with one group. Bogdan's wish weighs more.
func rivals(t *testing.T) (s *site, wish whyRequest) {
	dir := t.TempDir()
	put(t, dir, "problem.xml", `<problem><calendar days="Mon" from="8:00" to="10:00" unit="60"/>
		<actors><actor id="Ana"/><actor id="Bogdan"/><actor id="G"/></actors>
		<events><event id="algebra" actors="Ana,G"/><event id="botany" actors="Bogdan,G"/></events></problem>`)
	put(t, dir, "prefs/Ana.xml", `<prefs actor="Ana"><exclude hour="9-10" penalty="2"/></prefs>`)
	put(t, dir, "prefs/Bogdan.xml", `<prefs actor="Bogdan"><exclude hour="9-10" penalty="7"/></prefs>`)
	config := configFor(dir)
	config.Prepare = func(Choice) (solver.Options, func() error, error) { // on to the optimum
		return solver.Options{Workers: 1}, func() error { return nil }, nil
	}
	s = start(t, config)
	s.solve()
	unmet := get[timetableView](s, s.teacher("Ana"), "/api/timetable").Violations
	if len(unmet) != 1 || unmet[0].Wish == nil {
		t.Fatalf("Ana's unmet wishes are %+v", unmet)
	}
	return s, whyRequest{*unmet[0].Wish}
}

func TestATeacherIsToldWhyButNotWho(t *testing.T) {
	s, wish := rivals(t)
	raw := ask[json.RawMessage](s, http.StatusOK, s.teacher("Ana"), "POST", "/api/wishes/why", wish)
	const want = `{"answer":"possible","conflict":{"own":[],"wishes":1,"rules":0,"pins":0},"events":["algebra"],` +
		`"losses":{"own":[],"wishes":1,"rules":0,"pins":0},"worse":true}`
	if strings.TrimSpace(string(raw)) != want {
		t.Errorf("got %s", raw)
	}
	for _, other := range []int{wish.Wish, 1 - wish.Wish, -1, 99} {
		ask[refusal](s, http.StatusNotFound, s.teacher("Bogdan"), "POST", "/api/wishes/why", whyRequest{other})
	}
}

func TestQuestionsAreRationedAndAnswersKept(t *testing.T) {
	s, wish := rivals(t)
	asks := func(status int) { ask[json.RawMessage](s, status, s.teacher("Ana"), "POST", "/api/wishes/why", wish) }
	c := &s.showing.questions
	if _, _, err := c.admit(nil, question{asker: "Ana"}); err != nil {
		t.Fatal(err)
	}
	asks(http.StatusTooManyRequests) // one is open already
	c.charge("Ana", 0)
	asks(http.StatusOK)
	c.charge("Ana", time.Minute)
	asks(http.StatusOK) // it is known, so it takes no work
	if _, _, err := c.admit(nil, question{asker: "Bogdan"}); err != nil {
		t.Errorf("Ana's debt holds up Bogdan: %v", err)
	}
	asks(http.StatusTooManyRequests) // Bogdan's question was about another timetable, so the answer is gone
}
