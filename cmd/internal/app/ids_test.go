package app

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

func TestAMistypedEventGetsASuggestion(t *testing.T) {
	p := &model.Problem{Definition: model.Definition{Events: []model.Event{{ID: "Botany"}, {ID: "Ecology"}}}}
	for typed, want := range map[string]string{"ecolgy": `did you mean "Ecology"?`, "Latin": "give an id"} {
		if _, err := FindEvent(p, typed); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", typed, err, want)
		}
	}
}

func TestANameInPlaceOfAnIDIsAnsweredWithTheID(t *testing.T) {
	names := map[string]string{"berg": "Anna Berg", "js1": "Jo Smith", "js2": "Jo Smith"}
	for typed, want := range map[string]string{"anna berg": "id: berg", "Jo Smith": "id: js1, js2", "burg": `mean "berg"?`, "Lin": "such as berg"} {
		if _, err := spelling("actor", typed, names); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", typed, err, want)
		}
	}
}
