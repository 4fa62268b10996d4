package fet

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// This file has the constraints that become rules about the tags of events.

// label returns a tag that exactly these events have, given in rising order. An event's tags include its subject, and
// two of FET's names may have one id, so the name itself may not do. The events then get a new one.
func (r *reader) label(name string, events []int) string {
	for n := 1; ; n++ {
		tag := idFor(name)
		if n > 1 {
			tag = fmt.Sprintf("%s (%d)", tag, n)
		}
		having := r.where(r.everything, func(e int) bool { return slices.Contains(r.Events[e].Tags, tag) })
		if len(having) > 0 && !slices.Equal(having, events) {
			continue
		}
		for _, e := range events[len(having):] {
			r.Events[e].Tags = append(r.Events[e].Tags, tag)
		}
		return tag
	}
}

// labels returns the events' tags for those of some activity tags, by name, that any of the timeline's activities has.
func (t *timeline) labels(names []string) (labels []string) {
	for _, name := range names {
		tag, known := t.tags.index[name]
		if !known || !t.afford(t.el, 0) || len(t.tagged(t.events, tag)) == 0 {
			continue
		}
		if t.labelOf[tag] == "" {
			t.labelOf[tag] = t.label(name, t.tagged(t.everything, tag))
		}
		labels = append(labels, t.labelOf[tag])
	}
	return slices.Compact(slices.Sorted(slices.Values(labels)))
}

// tagNames returns the names of the activity tags that pass a test.
func (r *reader) tagNames(keep func(tag int) bool) []string {
	r.work += len(r.tags.index)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(r.tags.index)), func(name string) bool { return !keep(r.tags.index[name]) })
}

func (t *timeline) variety(names []string, rule model.Rule) {
	rule.Kind, rule.Of = model.Variety, t.labels(names)
	if len(rule.Of) > *rule.Max {
		t.bound(rule)
	}
}

func maxTags(per model.Per) func(t *timeline) {
	return func(t *timeline) {
		tags := t.findAll(t.tags, t.el, "Activity_Tag")
		t.variety(t.tagNames(func(tag int) bool { return slices.Contains(tags, tag) }), model.Rule{Per: per, Max: t.limit("Maximum_Allowed_Activity_Tags")})
	}
}

// twoOfThreeTags is what FET had before the tags could be chosen.
func twoOfThreeTags(t *timeline) { t.variety(strings.Fields("N1 N2 N3"), model.Rule{Max: new(2)}) }

func tagChanges(per model.Per, field string) func(t *timeline) {
	return func(t *timeline) {
		rule := model.Rule{Kind: model.TagChanges, Per: per, Max: t.limit(field), Of: t.labels(t.tagNames(func(int) bool { return true }))}
		if len(rule.Of) > 1 {
			t.bound(rule)
		}
	}
}

// eitherEdge makes each activity the first or the last of the day for each of its subgroups, or of its teachers.
func eitherEdge(pick selector, whose func(*activity) []int) translation {
	return func(c *constraint) {
		events, _ := pick(c)
		var owners []int
		for _, e := range events {
			owners = append(owners, whose(&c.activities[e])...)
		}
		if len(owners) == 0 || c.weight == 0 {
			return
		}
		tags := []string{c.label("edge of day "+c.Events[events[0]].ID, events)}
		for _, owner := range c.disjoint(text.Distinct(owners)) {
			if c.afford(c.el, 0) {
				c.add(model.Rule{Kind: model.Edge, Actor: c.Actors.Actor(owner).ID, Events: c.attendedBy(owner), Of: tags})
			}
		}
	}
}

// disjoint returns some actors or, if two of them share an atomic actor, whom a rule for each would charge twice, all
// their atomic actors.
func (r *reader) disjoint(owners []int) []int {
	atoms, total := r.Actors.Atoms(owners...), 0
	for _, owner := range owners {
		total += len(r.Actors.Atoms(owner))
	}
	r.work += total
	if total > len(atoms) {
		return atoms
	}
	return owners
}
