// Package wishes is a descriptor as a teacher sees it.
//
// A [Sheet] is one actor's descriptor. form.go reads the rules that a form can show and writes a changed [Form] back
// with the fewest edits; week.go does so for the painted week, and dates.go for particular dates. What the form does
// not show is never touched. scope.go keeps an actor's rules to that actor, and room.go warns when they leave too
// little room.
package wishes

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Form is the part of a descriptor that can be edited without XML.
type Form struct {
	// Week has a level for each day and period.
	Week  [][]Level `json:"week"`
	Rules []Rule    `json:"rules"`
	Away  []Away    `json:"away"`
}

// Rule is a days, hours, linked or order rule.
type Rule struct {
	// Key counts from 1 among the rules that the form shows; it is 0 for a new one.
	Key  int        `json:"key"`
	Kind model.Kind `json:"kind"`
	// Min and Max are kept as written, since hours may be fractions.
	Min     string   `json:"min"`
	Max     string   `json:"max"`
	Events  []string `json:"events"`
	Penalty int      `json:"penalty"`
}

// shownAttributes lists, for each element that the form shows, the attributes that it may have to be shown.
var shownAttributes = map[model.Kind][]string{
	model.Exclude: {"day", "hour", "penalty"},
	model.Days:    {"min", "max", "penalty"},
	model.Hours:   {"min", "max", "penalty"},
	model.Linked:  {"events", "penalty"},
	model.Order:   {"events", "penalty"},
}

// ErrMisfit says that a form was not made from the text that it is applied to.
var ErrMisfit = errors.New("the form does not fit the descriptor or the calendar; reload the page")

// Sheet says whose descriptor is edited, and where it is kept.
type Sheet struct {
	Problem *model.Problem
	Actor   int
	File    string
}

func (s Sheet) id() string { return s.Problem.Actors.Actor(s.Actor).ID }

func (s Sheet) rootTag() string {
	return splice.Tag("prefs", `"`, splice.Attr{Name: "actor", Value: s.id()}) + ">"
}

// Blank is a descriptor without wishes.
func (s Sheet) Blank() []byte { return []byte(s.rootTag() + "\n</prefs>\n") }

// parts are the elements that the form shows.
type parts struct {
	*splice.Document
	excludes []exclusion
	rules    []*splice.Element
	away     []*splice.Element
	// home is where new rules go: beside the last one shown.
	home *splice.Element
}

func (s Sheet) parse(text string) (*parts, error) {
	document, err := splice.Parse(text)
	if err != nil {
		return nil, err
	}
	p := &parts{Document: document, home: document.Root}
	var excludes []*splice.Element
	var visit func(parent *splice.Element)
	visit = func(parent *splice.Element) {
		for _, e := range parent.Children {
			kind := model.Kind(e.Name)
			attributes, known := shownAttributes[kind]
			_, dated := awayOf(0, e)
			switch {
			case dated:
				p.away = append(p.away, e)
			case e.Name == "event" && e.HasOnly() && parent == document.Root: // it covers all events, as the root does
				visit(e)
			case !known || !e.HasOnly(attributes...) || len(e.Children) > 0 || relates(kind) && e.Get("events") == "":
			case kind != model.Exclude && ruleOf(0, e).empty(): // as a row of the form it would be dropped
			case e.Get("penalty") != "" && ruleOf(0, e).Penalty == 0: // a rule that is switched off must not turn hard
			case kind == model.Exclude:
				excludes, p.home = append(excludes, e), parent
			default:
				p.rules, p.home = append(p.rules, e), parent
			}
		}
	}
	visit(document.Root)
	p.excludes, err = s.readExcludes(excludes)
	return p, err
}

func relates(kind model.Kind) bool { return kind == model.Linked || kind == model.Order }

// Read returns the form for a valid descriptor, and the rules that the form does not show.
func (s Sheet) Read(file *splice.File) (*Form, []model.Rule, error) {
	p, err := s.parse(file.Text)
	if err != nil {
		return nil, nil, err
	}
	form := &Form{Week: weekOf(&s.Problem.Calendar, p.excludes), Rules: []Rule{}, Away: []Away{}}
	for i, e := range p.rules {
		form.Rules = append(form.Rules, ruleOf(i+1, e))
		p.Remove(e)
	}
	for i, e := range p.away {
		away, _ := awayOf(i+1, e)
		form.Away = append(form.Away, away)
		p.Remove(e)
	}
	for _, x := range p.excludes {
		p.Remove(x.element)
	}
	rest, err := file.Encode(p.String())
	if err != nil {
		return nil, nil, err
	}
	hidden, err := schema.ReadDescriptor(s.Problem, s.File, rest)
	return form, hidden.Rules, err
}

func ruleOf(key int, e *splice.Element) Rule {
	rule := Rule{Key: key, Kind: model.Kind(e.Name), Min: e.Get("min"), Max: e.Get("max"), Events: []string{}}
	rule.Penalty, _ = strconv.Atoi(strings.TrimSpace(e.Get("penalty")))
	for id := range strings.SplitSeq(e.Get("events"), ",") {
		id = strings.TrimSpace(id)
		if id != "" {
			rule.Events = append(rule.Events, id)
		}
	}
	return rule
}

func (r Rule) attributes() []splice.Attr {
	return []splice.Attr{
		{Name: "events", Value: strings.Join(r.Events, ", ")}, {Name: "min", Value: r.Min}, {Name: "max", Value: r.Max},
		penaltyAttr(r.Penalty),
	}
}

func penaltyAttr(penalty int) splice.Attr {
	if penalty == 0 {
		return splice.Attr{Name: "penalty"}
	}
	return splice.Attr{Name: "penalty", Value: strconv.Itoa(penalty)}
}

// empty reports a row that asks for nothing, as when it has just been added.
func (r Rule) empty() bool { return r.Min == "" && r.Max == "" && len(r.Events) == 0 }

// Apply returns a valid descriptor changed so that it reads as the form. The result is not checked.
func (s Sheet) Apply(file *splice.File, form *Form) ([]byte, error) {
	p, err := s.parse(file.Text)
	if err != nil {
		return nil, err
	}
	if err := p.paint(&s.Problem.Calendar, form.Week); err != nil {
		return nil, err
	}
	if err := p.applyAway(form.Away); err != nil {
		return nil, err
	}
	kept := make([]bool, len(p.rules))
	for _, rule := range form.Rules {
		_, known := shownAttributes[rule.Kind]
		switch {
		case !known || rule.Kind == model.Exclude || rule.Key < 0 || rule.Key > len(p.rules):
			return nil, ErrMisfit
		case rule.empty():
		case rule.Key == 0:
			p.Append(p.home, string(rule.Kind), rule.attributes()...)
		case kept[rule.Key-1] || p.rules[rule.Key-1].Name != string(rule.Kind):
			return nil, ErrMisfit
		default:
			kept[rule.Key-1] = true
			e := p.rules[rule.Key-1]
			was := ruleOf(rule.Key, e).attributes()
			for _, attr := range rule.attributes() {
				if !slices.Contains(was, attr) {
					p.Set(e, attr.Name, attr.Value)
				}
			}
		}
	}
	for i, e := range p.rules {
		if !kept[i] {
			p.Remove(e)
		}
	}
	return file.Encode(p.String())
}
