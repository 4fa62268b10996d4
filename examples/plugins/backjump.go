package main

import "github.com/orar-solver/orar/plugins"

var impatientPlugin = &plugins.Plugin{
	Name: "impatient", Description: "to the latest event to blame, but at every 50th dead end to the earliest",
	Backjump: func(plugins.Setup) (plugins.BackjumpStrategy, error) { return &impatient{}, nil },
}

// impatient may jump past the safe point. That throws work away, but can get a search out of a rut.
type impatient struct{ failures int }

func (s *impatient) Backjump(view *plugins.View, failure plugins.Failure) (int, error) {
	s.failures++
	if s.failures%50 == 0 {
		for position, e := range view.Path {
			if e == failure.Conflict[0] {
				return position, nil
			}
		}
	}
	return failure.Safe, nil
}
