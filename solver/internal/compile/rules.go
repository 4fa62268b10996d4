package compile

import "github.com/orar-solver/orar/model"

// form says how the rules of one kind are compiled. It has inDomains, or one of relate, measure, measureOf and set.
type form struct {
	// inDomains says that the rule is folded into its events' starts and demands. It makes no constraint, but for
	// what relate may add.
	inDomains bool

	// relate adds the relations and sets of rule i, of the relation family. It is not called for a rule with fewer than
	// two events, unless alone is set.
	relate func(c *compiler, i int, rule *model.Rule)
	alone  bool

	// measure makes a timeline rule a [Limit]. Its bounds are the rule's, unless bounds is given.
	measure *Measure
	// measureOf takes its place where the measure depends on the rule, or on the parts of the day.
	measureOf func(rule *model.Rule, parts []uint64) *Measure
	// once takes its place in a rule that counts each miss once.
	once   *Measure
	bounds func(rule *model.Rule, counted []uint64) Bounds
	// set makes a timeline rule a [Set] on each timeline. If it has prepare, that finishes the set, or reports false
	// where none is needed.
	set     *SetKind
	prepare func(c *compiler, d *draft, rule *model.Rule, set *Set) bool
	// noCells says that the set does not read its timeline's cells, so none are kept for its sake. Those of a resource
	// are, since they show the searches that it is not like the others.
	noCells bool
	// timeOff says that the set needs its actor's time off beside the periods that count.
	timeOff bool

	// needsDays says that the rule keeps its events Min days apart, and at most Daily of them on a day.
	needsDays bool
	// needsResources reports whether an event could break a rule by going without an optional resource. Nil stands for never.
	needsResources func(p *model.Problem, rule *model.Rule) bool
}

func (f *form) isLimit() bool { return f.measure != nil || f.measureOf != nil }

var forms = map[model.Kind]*form{}

// register is called by each rule's file as the program starts.
func register(kind model.Kind, f form) { forms[kind] = &f }

func formOf(kind model.Kind) *form {
	if forms[kind] == nil {
		panic("compile: no file registers the rule " + kind)
	}
	return forms[kind]
}

// NeedsDays reports whether rules of a kind need so many days for their events, by their Min and Daily.
func NeedsDays(kind model.Kind) bool { return forms[kind] != nil && forms[kind].needsDays }

// CountsIdle reports whether rules of a kind count idle periods, so that an actor's time off can make them easier to keep.
func CountsIdle(kind model.Kind) bool {
	f := formOf(kind)
	return f.timeOff || f.measuresIdle()
}

func (f *form) measuresIdle() bool { return f.measure != nil && f.measure.Idle }
