package wishes

import (
	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Check loads a descriptor and makes sure that it binds nobody but the actor. It judges the loaded rules, so that no way
// of spelling them gets past it. The error is a [model.Errors].
func (s Sheet) Check(data []byte) ([]model.Rule, error) {
	d, err := schema.ReadDescriptor(s.Problem, s.File, data)
	if err != nil {
		return nil, err
	}
	var faults model.Errors
	if d.Actor != s.id() || d.Resource != "" {
		faults.Addf(model.Source{File: s.File, Line: rootLine(data)}, "this page holds only the wishes of %s; open the file with %s",
			s.id(), s.rootTag())
		return nil, faults
	}
	faults = d.Notes // its author is here to mend them
	tree, own := s.Problem.Actors, s.Problem.EventsOf(s.Actor)
	for _, rule := range d.Rules {
		actor, named := tree.Find(rule.Actor)
		if !named || !within(tree.Atoms(actor), tree.Atoms(s.Actor)) || rule.Resource != "" ||
			!within(rule.Events, own) || !within(rule.First, own) || !within(rule.Last, own) {
			faults.Addf(rule.Source, "this rule reaches beyond the events of %s; take it out, or ask the timetabler to add it", s.id())
		}
	}
	return d.Rules, faults.Err()
}

// rootLine is the line of a file's outer element, or 0 if it cannot be found.
func rootLine(data []byte) int {
	file, err := splice.Decode(data)
	if err != nil {
		return 0
	}
	document, _ := splice.Parse(file.Plain())
	return document.RootLine()
}
