package edit

import (
	"cmp"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/app/grid"
	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// RulesTable is the table that a [Request] names to change rules. The cells of a rule are those of its [Form], and for
// a new one also kind, and actor or resource. Each of those two is a list: every item gets the rule in its own file.
const RulesTable = "rules"

// Form is how one kind of rule is entered.
type Form struct {
	Kind  string `json:"kind"`
	Label string `json:"label"`
	Help  string `json:"help"`
	// Family is a [model.RuleFamily].
	Family   string   `json:"family"`
	ForRooms bool     `json:"for_rooms"`
	Columns  []Column `json:"columns"`
}

// Rule is one rule of a descriptor.
type Rule struct {
	Row
	// Sentence says what it asks for. It is empty for a rule that is off, or is one of several alternatives.
	Sentence string `json:"sentence"`
	File     string `json:"file"`
	Line     int    `json:"line"`
}

// labels are shorter than an attribute's help. One that is not here goes by its name.
var labels = map[string]string{
	"min": "At least", "max": "At most", "per": "Counted per", "allow": "Forgiven each week", "penalty": "Price",
	"events": "Only these courses", "tags": "Only with these labels", "with": "Only lessons with", "id": "Rooms",
	"first-tags": "First, by label", "last-tags": "Last, by label", "daily": "At most on one day", "by": "The same",
	"test": "Condition", "pause": "Time to travel", "ordered": "In the order listed", "scale": "Weighed by",
	"minutes": "Time between", "every": "Count as one day", "within": "On at most", "whole": "Only whole days", "of": "Labels", "early": "Before the first lesson", "people": "Count people",
}

// units are the page's words for those of the files.
var units = map[string]string{"events": "lessons", "resources": "rooms"}

// Forms makes a form of each rule's declaration.
func Forms() []Form {
	var forms []Form
	for _, k := range model.Kinds() {
		forms = append(forms, formOf(k.Declaration()))
	}
	return forms
}

func formOf(rule *model.Declaration) Form {
	form := Form{Kind: string(rule.Kind), Label: rule.Label, Help: rule.Help, Family: string(rule.Family), ForRooms: rule.ForResource}
	for _, a := range rule.Attributes {
		c := Column{Name: a.Name, Help: a.Help, Type: Text, Default: a.Default}
		c.Label = cmp.Or(labels[a.Name], strings.ToUpper(a.Name[:1])+strings.ReplaceAll(a.Name[1:], "-", " "))
		c.Minor = slices.Contains([]string{"allow", "tags", "with", "first-tags", "last-tags", "scale", "per-head", "quantity", "overflow-penalty"}, a.Name) ||
			a.Name == "events" && rule.Family != model.RelationFamily || a.Name == "per" && rule.Kind == model.Exclude
		if a.Name == "events" && rule.Family == model.RelationFamily {
			c.Label, c.Help = "Courses", "Left empty, it is all the lessons of those that the rule is for."
		}
		if rule.Family == model.TimelineFamily && (a.Unit == "minutes" || a.Name == "rate") { // of use only per term
			c.Label, c.Minor = cmp.Or(map[string]string{"minutes": "At most", "pause": "Pauses to ignore"}[a.Name], c.Label), true
		}
		if a.Name == "by" && rule.Kind == model.Apart {
			c.Label = "Never the same"
		}
		if a.Name == "by" && rule.Family == model.TimelineFamily {
			c.Label = "Measured by"
		}
		c.Minor = c.Minor || slices.Contains([]string{"every", "within", "whole", "or-none"}, a.Name) || slices.Equal(a.Choices, []string{string(model.ByPart)})
		if a.Unit != "" {
			c.Label += " (" + cmp.Or(units[a.Unit], a.Unit) + ")"
		}
		switch a.Type {
		case model.DaysValue:
			if rule.Attribute("hour") != nil {
				c = Column{Name: "times", Label: "Times", Type: Times, Minor: !rule.AboutTimes}
			}
			if c.Minor {
				c.Label, c.Help = "Count only these times", "With none marked, all count."
			}
		case model.TimesValue:
			if rule.Kind == model.Include {
				c = Column{Name: "starts", Label: "A lesson must", Type: Choice, Options: []Option{
					{"", "lie wholly in the marked periods"}, {"true", "start in a marked period"},
				}}
			} else if a.Name == "hour" {
				continue
			}
		case model.NumberValue:
			c.Type = Number
		case model.HoursValue:
			c.Type = Decimal
		case model.FlagValue:
			c.Type = Flag
		case model.ChoiceValue:
			c.Type, c.Options = Choice, []Option{{"", cmp.Or(a.Default, "—")}}
			for _, choice := range a.Choices {
				c.Options = append(c.Options, Option{choice, choice})
				if choice == a.Default {
					c.Options[len(c.Options)-1].Label = ""
				}
			}
		case model.EventsValue:
			c.Type, c.Of = List, courses
		case model.ActorsValue:
			c.Type, c.Of = List, people
		case model.ResourcesValue:
			c.Type, c.Of = List, rooms
		case model.TagsValue, model.FeaturesValue:
			c.Type, c.Of = List, string(a.Type)
		case model.WeeksValue, model.DatesValue:
			c.Minor = true
		case model.ExpressionValue:
		}
		form.Columns = append(form.Columns, c)
	}
	return form
}

// written is a rule's element.
type written struct {
	*file
	e *splice.Element
}

func (w written) key() string {
	key := w.name + "#" + digest(w.e)
	if w.e.Parent != w.Root {
		key += splice.Tag("", `"`, w.e.Parent.Attrs...)
	}
	return key
}

// rulesIn lists the rules of a descriptor, or none if it cannot be read: that is a fault of the workspace already.
func rulesIn(f *file) []written {
	var found []written
	if f == nil || f.data == nil || f.parse() != nil {
		return nil
	}
	for e := range f.Root.All() {
		if slices.Contains(model.Kinds(), model.Kind(e.Name)) {
			found = append(found, written{f, e})
		}
	}
	return found
}

// Rules lists the rules of all descriptors.
func Rules(w Workspace) ([]Rule, error) {
	d, err := newDraft(w)
	if err != nil {
		return nil, err
	}
	loaded := map[model.Source][]int{}
	for i, rule := range w.Problem.Rules {
		loaded[rule.Source] = append(loaded[rule.Source], i)
	}
	rules := []Rule{}
	for _, f := range d.prefs() {
		for _, r := range rulesIn(f) {
			rule := Rule{Row: Row{Key: r.key(), Cells: d.ruleCells(r)}, File: f.name, Line: r.e.Line}
			if found := loaded[model.Source{File: f.name, Line: r.e.Line}]; len(found) == 1 && string(w.Problem.Rules[found[0]].Kind) == r.e.Name {
				rule.Sentence = w.Problem.Describe(found[0])
			}
			rules = append(rules, rule)
		}
	}
	return rules, nil
}

func (d *draft) ruleCells(r written) Cells {
	cells := Cells{"kind": r.e.Name}
	add := func(name, value string) {
		value = strings.TrimSpace(value)
		if value != "" {
			cells[name] = value
		}
	}
	add("actor", d.declaredNames(r.Root, "actor"))
	add("resource", d.declaredNames(r.Root, "resource"))
	if group := r.e.Parent; group != r.Root {
		add("within", strings.Join(lists.Split(join([]string{d.declaredNames(group, "id"), d.declaredNames(group, "tags"), d.declaredNames(group, "with")})), ", "))
	}
	rule := model.Kind(r.e.Name).Declaration()
	for _, a := range r.e.Attrs {
		if a.Name != "day" && a.Name != "hour" && rule.Attribute(a.Name) != nil {
			add(a.Name, d.declaredNames(r.e, a.Name))
		}
	}
	spans := r.e.Children
	if len(spans) == 0 && (rule.AboutTimes || r.e.Get("day")+r.e.Get("hour") != "") {
		spans = []*splice.Element{r.e}
	}
	var windows []model.Window
	for _, span := range spans {
		windows = append(windows, d.times.Windows(rule.Kind == model.Include, span.Get("day"), span.Get("hour"))...)
	}
	if len(spans) > 0 {
		cells["times"] = drawTimes(d.times.Calendar, windows)
	}
	if rule.Kind == model.Include && !slices.ContainsFunc(windows, func(w model.Window) bool { return !w.Start }) {
		cells["starts"] = "true"
	}
	return cells
}

// declaredNames returns an attribute of a descriptor with each name in it as problem.xml spells it, since the loader
// forgives a slip of case.
func (d *draft) declaredNames(e *splice.Element, attribute string) string {
	k, refers := references["prefs "+e.Name+" "+attribute]
	if !refers {
		return e.Get(attribute)
	}
	names := lists.Split(e.Get(attribute))
	for i, name := range names {
		if d.before[k][name] {
			continue
		}
		ids := slices.Collect(maps.Keys(d.before[k]))
		if at, found := schema.FindID(name, ids); found {
			names[i] = ids[at]
		}
	}
	return join(names)
}

// applyRules makes a request's changes to rules, and returns a name for them.
func (d *draft) applyRules(r Request) (label string, err error) {
	for _, put := range r.Put {
		if put.Key == "" {
			label, err = "adding a rule", d.addRule(put.Cells)
		} else if rule, found := d.findRule(put.Key); found {
			label, err = "changing a rule", d.setRule(rule, put.Cells)
		} else {
			err = errRuleChanged
		}
		if err != nil {
			return "", err
		}
	}
	for _, key := range r.Delete {
		rule, found := d.findRule(key)
		if !found {
			return "", errRuleChanged
		}
		rule.Remove(rule.e)
		label = "deleting " + model.Count(len(r.Delete), "rule")
	}
	return label, nil
}

var errRuleChanged = conflictf("Someone else has changed or deleted this rule meanwhile. Close this form and look again.")

func (d *draft) findRule(key string) (written, bool) {
	for name, f := range d.descriptors {
		if !strings.HasPrefix(key, name+"#") {
			continue
		}
		for _, rule := range rulesIn(f) {
			if rule.key() == key {
				return rule, true
			}
		}
	}
	return written{}, false
}

func (d *draft) addRule(given Cells) error {
	k, cells := model.Kind(given["kind"]), Cells{}
	if !slices.Contains(model.Kinds(), k) {
		return refusef("There is no rule %q.", k)
	}
	var owners []splice.Attr
	for name, value := range given {
		of, owns := map[string]string{"actor": people, "resource": rooms}[name]
		if owns {
			ids, err := d.resolve(of, value)
			if err != nil {
				return err
			}
			for _, id := range ids {
				owners = append(owners, attr(name, id))
			}
		} else if name != "kind" {
			cells[name] = value
		}
	}
	if len(owners) == 0 {
		owners = []splice.Attr{{}}
	}
	if k.Declaration().AboutTimes && cells["times"] == "" {
		return errNoTimes
	}
	for _, owner := range owners {
		f, err := d.descriptorOf(owner)
		if err == nil {
			err = d.setRule(written{f, f.Append(f.Root, string(k))}, cells)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var errNoTimes = refusef("Mark the times that the rule is about.")

// ownFolder holds the rules that the timetabler sets, apart from the wishes that people send.
const ownFolder = "timetabler"

// descriptorOf returns the timetabler's descriptor for an actor, for a resource or, given no attribute, for nobody.
func (d *draft) descriptorOf(owner splice.Attr) (*file, error) {
	var listed schema.Files
	prefs := "prefs"
	for _, f := range d.prefs() {
		var inside string
		prefs, inside, _ = strings.Cut(f.name, "/") // it may be spelt with capitals
		name, own := strings.CutPrefix(inside, ownFolder+"/")
		if !own {
			continue
		}
		listed.Descriptors = append(listed.Descriptors, "prefs/"+name)
		if f.parse() == nil && f.Root.Get(owner.Name) == owner.Value && f.Root.Get("actor")+f.Root.Get("resource") == owner.Value {
			return f, nil
		}
	}
	f := &file{name: path.Join(prefs, ownFolder, path.Base(listed.AddDescriptor(cmp.Or(owner.Value, "general"))))}
	f.data = []byte(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + splice.Tag("prefs", `"`, owner) + "/>\n")
	d.descriptors[f.name] = f
	return f, f.parse()
}

func (d *draft) setRule(r written, given Cells) error {
	rule := model.Kind(r.e.Name).Declaration()
	columns := formOf(rule).Columns
	cells, err := cleanCells(d, columns, given)
	if err != nil {
		return err
	}
	now, retimed := d.ruleCells(r), false
	for _, c := range columns {
		switch value, found := cells[c.Name]; {
		case !found:
		case c.Type == Times || c.Name == "starts":
			now[c.Name], retimed = value, true
		default:
			r.Set(r.e, c.Name, value)
		}
	}
	if !retimed {
		return nil
	}
	masks, err := readTimes(d.times.Calendar, now["times"])
	blocks := grid.Blocks(masks)
	if err != nil || len(blocks) == 0 && rule.AboutTimes {
		return cmp.Or(err, errNoTimes)
	}
	if slices.ContainsFunc(r.e.Children, func(child *splice.Element) bool { return child.Name == "shift" }) {
		return refusef("This rule joins its times into shifts, which the grid cannot show. Change them in %s.", r.name)
	}
	for _, at := range r.e.Children {
		r.Remove(at)
	}
	if len(blocks) != 1 {
		r.Set(r.e, "day", "")
		r.Set(r.e, "hour", "")
	}
	for _, block := range blocks {
		span := r.e
		if len(blocks) > 1 {
			span = r.Append(r.e, "at")
		}
		day, hour := block.Spell(d.times.Calendar)
		if rule.Kind == model.Include {
			_, hour.Value = schema.FormatTimes(d.times.Calendar, block.Days, block.Windows(now["starts"] != ""))
		}
		r.Set(span, day.Name, day.Value)
		r.Set(span, hour.Name, hour.Value)
	}
	return nil
}
