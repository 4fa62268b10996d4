package schema

import (
	"cmp"
	"fmt"
	"iter"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
	"github.com/orar-solver/orar/schema/internal/xmldoc"
)

// draft is a descriptor on its way to a file.
type draft struct {
	path  string
	scope scope
	rules []narrowed
}

// narrowed is a rule with the attributes that pick its events out of its descriptor's.
type narrowed struct {
	model.Rule
	selection
}

// selection is the attributes that narrow a scope; its zero value leaves the scope whole.
type selection struct{ events, tag, with string }

func (s selection) set(el *xmldoc.Element, listAttr string) *xmldoc.Element {
	return el.Set(listAttr, s.events).Set("tags", s.tag).Set("with", s.with)
}

// descriptors writes the rules, each into the file of its actor or resource.
func (w *writer) descriptors() map[string][]byte {
	rules := w.writable()
	drafts := w.deal(rules, false)
	if !w.keepsUnits(drafts) {
		drafts = w.deal(rules, true)
	}
	files := map[string][]byte{}
	for _, d := range drafts {
		files[d.path] = w.descriptor(d).Document()
	}
	return files
}

// writable restates the rules that a descriptor cannot hold as they are, and drops those that can never be broken.
func (w *writer) writable() []model.Rule {
	var rules []model.Rule
	for _, rule := range w.p.Rules {
		rule.Of = slices.DeleteFunc(slices.Clone(rule.Of), func(tag string) bool {
			_, used := w.tags.Exact(tag)
			return !used
		})
		switch {
		case len(rule.Of) == 0 && takes(rule.Kind, "of"):
			continue
		case len(rule.Times) > 0 && rule.Kind.Timeline() && !takes(rule.Kind, "day"):
			w.faults.Addf(rule.Source, "%s cannot be limited to days and hours in a descriptor; remove its times", rule.Kind)
		case len(rule.Times) > 0:
		case rule.Kind == model.Include: // at no time
			rule.Kind, rule.Actor = model.Exclude, ""
			for day := range w.calendar.Days {
				rule.Times = append(rule.Times, model.Window{Day: day, To: len(w.calendar.Periods)})
			}
		case rule.Kind.Declaration().AboutTimes:
			continue
		}
		if actor, ok := w.p.Actors.Find(rule.Actor); ok {
			attended := scope{}.of(w.p.EventsOf(actor))
			others := rule
			others.Actor, others.Events = "", slices.DeleteFunc(slices.Clone(rule.Events), attended.covers)
			own := scope{}.of(rule.Events).keep(attended.sorted).listed
			switch {
			case len(others.Events) == 0:
			case rule.Kind.Timeline():
				rule.Events = own
			case rule.Kind == model.Exclude: // its own part must stay with the actor, as time off
				rule.Events, rules = own, append(rules, others)
			default:
				rule.Actor = ""
			}
		}
		rules = append(rules, rule)
	}
	return slices.DeleteFunc(rules, func(rule model.Rule) bool { return len(rule.Events) == 0 })
}

// deal sorts the rules into descriptors, in the order in which they will be loaded, and brings those on the same events
// together. With resInOrder, the res rules all go into the general descriptor and are not rearranged.
func (w *writer) deal(rules []model.Rule, resInOrder bool) []*draft {
	all := make([]int, len(w.p.Events))
	for e := range all {
		all[e] = e
	}
	var drafts []*draft
	var names text.FileNames
	byOwner := map[[2]string]*draft{}
	for _, rule := range rules {
		if resInOrder && rule.Kind == model.Res {
			rule.Actor = ""
		}
		d := byOwner[[2]string{rule.Actor, rule.Resource}]
		if d == nil {
			d = &draft{scope: scope{actor: rule.Actor, resource: rule.Resource, listed: all, sorted: all}}
			if actor, ok := w.p.Actors.Find(rule.Actor); ok {
				d.scope = d.scope.of(w.p.EventsOf(actor))
			}
			name := names.For(cmp.Or(strings.TrimSpace(rule.Actor+" "+rule.Resource), "general"))
			d.path = path.Join(prefsFolder, w.folder(&rule), name+".xml")
			byOwner[[2]string{rule.Actor, rule.Resource}], drafts = d, append(drafts, d)
		}
		d.rules = append(d.rules, narrowed{rule, w.selectEvents(&rule, d.scope)})
	}
	for _, d := range drafts {
		first := map[selection]int{{}: -1}
		for i, rule := range d.rules {
			if _, seen := first[rule.selection]; !seen {
				first[rule.selection] = i
			}
		}
		rank := func(rule narrowed) int {
			if resInOrder && rule.Kind == model.Res {
				return len(d.rules)
			}
			return first[rule.selection]
		}
		slices.SortStableFunc(d.rules, func(a, b narrowed) int { return rank(a) - rank(b) })
	}
	slices.SortFunc(drafts, func(a, b *draft) int { return slices.Compare(strings.Split(a.path, "/"), strings.Split(b.path, "/")) })
	return drafts
}

func (w *writer) folder(rule *model.Rule) string {
	if rule.Resource != "" {
		return "resources"
	}
	for i, ok := w.p.Actors.Find(rule.Actor); ok; i, ok = w.p.Actors.Find(w.p.Actors.Actor(i).Parent) {
		if kind := w.p.Actors.Actor(i).Kind; kind != "" {
			return string(kind) + "s"
		}
	}
	return ""
}

// keepsUnits reports whether the res rules, in the order of the drafts, narrow the same needs as in the problem. Their
// order counts, because each adds a need that a later one may narrow.
func (w *writer) keepsUnits(drafts []*draft) bool {
	var rules []model.Rule
	for _, d := range drafts {
		for _, rule := range d.rules {
			if rule.Kind == model.Res {
				rules = append(rules, rule.Rule)
			}
		}
	}
	dealt, err := w.p.WithRules(rules)
	if err != nil {
		return false
	}
	for e := range w.p.Events {
		if !slices.EqualFunc(w.p.Units(e), dealt.Units(e), func(a, b model.Unit) bool {
			return slices.Equal(a.Choices, b.Choices) && a.Optional == b.Optional && reflect.DeepEqual(a.OverflowPenalty, b.OverflowPenalty) &&
				slices.Equal(wishes(w.p, a), wishes(dealt, b))
		}) {
			return false
		}
	}
	return true
}

// wishes describes the res rules on a unit, whatever their order.
func wishes(p *model.Problem, unit model.Unit) []string {
	var list []string
	for _, i := range unit.Rules {
		list = append(list, fmt.Sprint(p.Rules[i].Penalty, p.Rules[i].Need.Resources, p.Rules[i].Need.Features))
	}
	slices.Sort(list)
	return list
}

// selectEvents finds the shortest way to say which events of a scope a rule covers.
func (w *writer) selectEvents(rule *model.Rule, s scope) selection {
	paired := len(rule.First)+len(rule.Last) > 0
	if paired && rule.Kind != model.Order && takes(rule.Kind, "first") {
		return selection{} // first and last say it all
	}
	events := rule.Events
	if !slices.IsSorted(events) {
		if rule.InOrder() {
			return selection{events: strings.Join(w.eventNames(events), ",")}
		}
		events = slices.Sorted(slices.Values(events))
	}
	// A relation is about the events it was written for, so it names them even if they are all that there are for now.
	if len(events) == len(s.sorted) && (rule.Kind.Declaration().Family != model.RelationFamily || len(events) > fewEvents) {
		return selection{}
	}
	names := w.eventNames(events)
	if len(names) > fewNames {
		if tag := w.tagOf(events, s.sorted); tag != "" {
			return selection{tag: tag}
		}
		for _, actor := range w.p.Events[events[0]].Actors {
			shared, with := slices.Collect(common(s.sorted, w.p.EventsOf(actor))), w.p.Actors.Actor(actor).ID
			if slices.Equal(shared, events) {
				return selection{with: with}
			}
			if tag := w.tagOf(events, shared); tag != "" {
				return selection{tag: tag, with: with}
			}
		}
	}
	return selection{events: strings.Join(names, ",")}
}

// Lists this short read better than a tag, or than saying nothing.
const (
	fewNames  = 2
	fewEvents = 12
)

// tagOf returns a tag that picks exactly these events, given in rising order, out of some others, or "".
func (w *writer) tagOf(events, among []int) string {
	for _, tag := range w.p.Events[events[0]].Tags {
		if i, _ := w.tags.Exact(tag); yieldsOnly(common(among, w.tags.events[i]), events) {
			return tag
		}
	}
	return ""
}

// common yields the events that are in both of two rising lists, in time that grows with the shorter.
func common(a, b []int) iter.Seq[int] {
	if len(b) < len(a) {
		a, b = b, a
	}
	return func(yield func(int) bool) {
		for _, e := range a {
			if _, found := slices.BinarySearch(b, e); found && !yield(e) {
				return
			}
		}
	}
}

// yieldsOnly stops at the first difference, since a tag may be on most events of a problem, and is tried for most rules.
func yieldsOnly(found iter.Seq[int], events []int) bool {
	for e := range found {
		if len(events) == 0 || e != events[0] {
			return false
		}
		events = events[1:]
	}
	return len(events) == 0
}

// eventNames lists events in their order, with a family's name for all of its members.
func (w *writer) eventNames(events []int) []string {
	var names []string
	for len(events) > 0 {
		first := events[0]
		name, n := w.p.Events[first].Family, 0
		for n < min(w.families[first], len(events)) && events[n] == first+n {
			n++
		}
		if n == 0 || n < w.families[first] {
			name, n = w.p.Events[first].ID, 1
		}
		names, events = append(names, name), events[n:]
	}
	return names
}

func (w *writer) descriptor(d *draft) *xmldoc.Element {
	root := xmldoc.New("prefs").Set("actor", d.scope.actor).Set("resource", d.scope.resource)
	for rules := d.rules; len(rules) > 0; {
		shared, n := rules[0].selection, 1
		for n < len(rules) && rules[n].selection == shared {
			n++
		}
		parent := root
		included := map[int]bool{} // by penalty
		for i, rule := range rules[:n] {
			// Sibling includes would be read as alternatives, so a second one starts an <event> of its own.
			if i == 0 && shared != (selection{}) && (n > 1 || rule.Kind == model.Include) || rule.Kind == model.Include && included[rule.Penalty] {
				parent = shared.set(root.Add("event"), "id")
				clear(included)
			}
			included[rule.Penalty] = included[rule.Penalty] || rule.Kind == model.Include
			if parent != root {
				rule.selection = selection{}
			}
			w.writeRule(parent, rule, d.scope)
		}
		rules = rules[n:]
	}
	return root
}
