package model

import (
	"fmt"
	"strings"
	"testing"
)

// Package schema tries each limit through a file.
func TestAProblemBuiltInCodeHasTheLimitsOfAFile(t *testing.T) {
	d := Definition{Calendar: Calendar{Days: make([]Day, 1), Periods: make([]Period, 1)}, Resources: []Resource{{ID: "R"}}}
	var all []int
	for e := range 5000 {
		d.Events, all = append(d.Events, Event{ID: fmt.Sprint(e)}), append(all, e)
	}
	p, err := New(d)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := p.WithRules([]Rule{{Kind: Spread, Events: all, Min: 1}}); err == nil || !strings.Contains(err.Error(), "pairs") {
		t.Errorf("a rule on every pair: got %v", err)
	}
	for e := range d.Events {
		d.Events[e].Needs = []Need{{Quantity: MaxQuantity}}
	}
	if _, err := New(d); err == nil || !strings.Contains(err.Error(), "units") {
		t.Errorf("5 million units: got %v", err)
	}
}
