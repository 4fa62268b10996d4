package plugins

import (
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/model"
)

// stuck answers nothing until its context ends.
type stuck Setup

func (s stuck) ChooseEvent(*View) (int, error) {
	<-s.Context.Done()
	return 0, s.Context.Err()
}

func TestAProgramThatDoesNotAnswerIsGivenUp(t *testing.T) {
	program, err := Loopback(&Plugin{Name: "stuck", Variable: func(s Setup) (VariableStrategy, error) { return stuck(s), nil }})
	if err != nil {
		t.Fatal(err)
	}
	defer program.Close()
	p, _ := model.New(model.Definition{Calendar: model.Calendar{Days: make([]model.Day, 1), Periods: make([]model.Period, 1)}})
	strategy, err := program.Plugins[0].Variable(Setup{Problem: p})
	if err != nil {
		t.Fatal(err)
	}
	program.timeout = time.Millisecond // only now, so that a slow start cannot trip it
	for range 2 {
		if _, err := strategy.ChooseEvent(&View{}); err == nil || !strings.Contains(err.Error(), "did not answer within") {
			t.Errorf("got %v", err)
		}
	}
}
