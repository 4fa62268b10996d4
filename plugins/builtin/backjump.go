package builtin

import "github.com/orar-solver/orar/plugins"

type jump func(*plugins.View, plugins.Failure) int

func (j jump) Backjump(view *plugins.View, failure plugins.Failure) (int, error) {
	return j(view, failure), nil
}

func chronological(setup plugins.Setup) (plugins.BackjumpStrategy, error) {
	return jump(func(view *plugins.View, _ plugins.Failure) int { return len(view.Path) - 1 }), noParameters(setup)
}

func conflictDirected(setup plugins.Setup) (plugins.BackjumpStrategy, error) {
	return safeJump{}, noParameters(setup)
}

type safeJump struct{ asTheSearch }

func (safeJump) Backjump(_ *plugins.View, failure plugins.Failure) (int, error) {
	return failure.Safe, nil
}
