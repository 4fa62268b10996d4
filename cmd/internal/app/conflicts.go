package app

import (
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

// diagnose returns what rules out every timetable and can be seen without a search.
func diagnose(in *Input) (conflict []summary.Conflict) {
	for _, f := range solver.Diagnose(in.Problem) {
		entry := findingEntry(f)
		entry.Rules = ruleEntries(in.Problem, f.Rules)
		conflict = append(conflict, entry)
	}
	return conflict
}

func findingEntry(f solver.Finding) summary.Conflict {
	return summary.Conflict{Rule: string(f.Kind), Source: f.Source.String(), Message: f.Message}
}

func ruleEntries(p *model.Problem, rules []int) []summary.Conflict {
	entries := []summary.Conflict{}
	for _, i := range rules {
		entries = append(entries, summary.Conflict{Rule: string(p.Rules[i].Kind), Source: p.Rules[i].Source.String(), Message: p.Describe(i)})
	}
	return entries
}

func (from Earlier) pinEntries(p *model.Problem, events []int) (entries []summary.Conflict) {
	for _, e := range events {
		entries = append(entries, summary.Conflict{
			Rule: "pin", Source: from.Path, Message: p.EventLabel(e) + ": pinned to " + summary.PlaceOf(p, from.Timetable[e]).String(),
		})
	}
	return entries
}

// conflictEntries lists the rules and pins of a conflict or, where it has none, what clashes without them.
func conflictEntries(p *model.Problem, x *solver.Explanation, from Earlier) []summary.Conflict {
	entries := append(ruleEntries(p, x.Conflict), from.pinEntries(p, x.ConflictPins)...)
	if len(entries) == 0 && len(x.Findings) > 0 {
		entries = append(entries, findingEntry(x.Findings[0]))
	}
	return entries
}
