package model

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"
	"github.com/expr-lang/expr/vm"
)

const maxExpressionBytes = 2_000

// functions are those of expr-lang that an expression may call. None makes a list or a text longer.
var functions = []string{"abs", "all", "any", "ceil", "count", "floor", "int", "len", "lower", "max", "min", "none", "one"}

// expression is the test of a condition.
type expression struct {
	program *vm.Program
	paired  bool
	// reads is for the event, or for the first and the last of a pair.
	reads [2]reading
	// size is the number of nodes and of the members of ranges.
	size  int
	loops bool
}

// reading has the facts that an expression reads. For a list that it only asks whether some names are in, it has
// those names; for any other fact, nil.
type reading map[string][]string

func (r reading) has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { _, read := r[name]; return read })
}

func (r reading) resources() bool { return r.has("resources", "features", "site") }

// keep returns the facts without what the expression cannot see.
func (r reading) keep(f facts) facts {
	list := func(name string, all []string) []string {
		if asked := r[name]; asked != nil {
			return slices.DeleteFunc(slices.Clone(all), func(item string) bool { return !slices.Contains(asked, item) })
		}
		return ifRead(r, name, all)
	}
	return facts{
		ID: ifRead(r, "id", f.ID), Length: ifRead(r, "length", f.Length), Size: ifRead(r, "size", f.Size),
		Tags: list("tags", f.Tags), Actors: list("actors", f.Actors),
		Day: ifRead(r, "day", f.Day), Weekday: ifRead(r, "weekday", f.Weekday), Period: ifRead(r, "period", f.Period),
		Start: ifRead(r, "start", f.Start), End: ifRead(r, "end", f.End), Week: ifRead(r, "week", f.Week),
		Resources: list("resources", f.Resources), Features: list("features", f.Features), Site: ifRead(r, "site", f.Site),
	}
}

func ifRead[T any](r reading, name string, value T) (kept T) {
	if r.has(name) {
		return value
	}
	return kept
}

// vocabulary has the texts that each fact can be or hold, so that a misspelt one is an error and not just false.
type vocabulary map[string]map[string]bool

func (p *Problem) vocabulary() vocabulary {
	v := vocabulary{}
	add := func(fact string, words ...string) {
		if v[fact] == nil {
			v[fact] = map[string]bool{}
		}
		for _, word := range words {
			v[fact][word] = true
		}
	}
	add("week", AllWeeks.String(), OddWeeks.String(), EvenWeeks.String())
	add("site", "")
	for day := range p.Calendar.Days {
		add("weekday", p.Calendar.weekday(day))
	}
	for _, r := range p.Resources {
		if len(r.Members) == 0 {
			add("resources", r.ID)
			add("features", r.Features...)
			add("site", r.Site)
		}
	}
	for e := range p.Events {
		f := p.eventFacts(e)
		add("id", f.ID)
		add("tags", f.Tags...)
		add("actors", f.Actors...)
	}
	return v
}

// parseExpression checks and compiles a test. Its error completes the sentence "the test ...".
func parseExpression(text string, paired bool, words vocabulary) (*expression, error) {
	if len(text) > maxExpressionBytes {
		return nil, fmt.Errorf("is %d bytes long, and the limit is %d; split it into several rules", len(text), maxExpressionBytes)
	}
	tree, err := parser.Parse(text)
	if err != nil {
		return nil, fmt.Errorf(`cannot be read: %s; write an expression such as day != 5 || end <= 14`, brief(err))
	}
	x := &expression{paired: paired, reads: [2]reading{{}, {}}}
	c := &checker{expression: x, uses: map[ast.Node]*factUse{}}
	speller := siteSpeller{words["site"]}
	ast.Walk(&tree.Node, speller)
	ast.Walk(&tree.Node, c)
	c.noteReads(words)
	if c.err != nil {
		return nil, c.err
	}
	var env any = &facts{}
	if paired {
		env = &pairFacts{}
	}
	options := append([]expr.Option{expr.Env(env), expr.AsBool(), expr.Patch(speller)}, exactArithmetic...)
	x.program, err = expr.Compile(text, options...)
	if err != nil {
		return nil, fmt.Errorf("is not a question that is true or false: %s; compare numbers with numbers and names with names", brief(err))
	}
	return x, nil
}

// brief leaves out the excerpt that expr-lang puts under an error.
func brief(err error) string {
	if located, ok := errors.AsType[*file.Error](err); ok {
		return fmt.Sprintf("%s at character %d", located.Message, located.From+1)
	}
	return err.Error()
}

func (x *expression) holds(machine *vm.VM, first, last *facts) (bool, error) {
	var env any = first
	if x.paired {
		env = &pairFacts{first, last}
	}
	result, err := machine.Run(x.program, env)
	holds, isBool := result.(bool)
	if err == nil && !isBool {
		err = errors.New("the answer is neither true nor false")
	}
	return holds, err
}

// factUse is one place where an expression names a fact.
type factUse struct {
	side int
	name string
	// words are the texts that it is compared with, and asked says that it is a list that is only searched for them.
	words []string
	asked bool
}

// checker walks an expression from the leaves up. It refuses whatever could take unbounded time or space, and notes
// what is read.
type checker struct {
	*expression
	uses  map[ast.Node]*factUse
	order []*factUse
	err   error
}

func (c *checker) failf(format string, args ...any) {
	if c.err == nil {
		c.err = fmt.Errorf(format, args...)
	}
}

func (c *checker) Visit(node *ast.Node) {
	c.size++
	switch n := (*node).(type) {
	case *ast.IntegerNode, *ast.FloatNode, *ast.BoolNode, *ast.StringNode, *ast.UnaryNode, *ast.ConditionalNode,
		*ast.ArrayNode, *ast.PointerNode:
	case *ast.IdentifierNode:
		c.uses[n] = &factUse{side: None, name: n.Value}
		c.order = append(c.order, c.uses[n])
	case *ast.MemberNode:
		name, named := n.Property.(*ast.StringNode)
		if use := c.uses[n.Node]; named && use != nil && use.side == None && slices.Contains(sideNames, use.name) {
			use.side, use.name, c.uses[n] = slices.Index(sideNames, use.name), name.Value, use
		}
	case *ast.BinaryNode:
		c.binary(n)
	case *ast.PredicateNode:
		c.loops = true
		if ast.Find(n.Node, func(inner ast.Node) bool { _, loop := inner.(*ast.PredicateNode); return loop }) != nil {
			c.failf("has a loop inside a loop; use `in` for the inner one")
		}
	case *ast.BuiltinNode:
		if !slices.Contains(functions, n.Name) {
			c.failf("calls %s; the functions are %s", n.Name, strings.Join(functions, ", "))
		}
	case *ast.CallNode:
		c.failf("calls %s; the functions are %s", n.Callee, strings.Join(functions, ", "))
	default:
		c.failf("has `%s`, which a condition cannot use; keep to comparisons, arithmetic, lists and logic", n)
	}
}

var sideNames = []string{"first", "last"}

func (c *checker) binary(n *ast.BinaryNode) {
	switch n.Operator {
	case "..":
		from, fromKnown := n.Left.(*ast.IntegerNode)
		to, toKnown := n.Right.(*ast.IntegerNode)
		if !fromKnown || !toKnown || to.Value > MaxDays {
			c.failf("has the range %s; give both ends as whole numbers from 0 to %d, or use < and >", n, MaxDays)
			return
		}
		c.size += max(0, to.Value-from.Value)
	case "matches":
		c.failf("uses matches; use contains, startsWith or endsWith, or give the events a tag")
	case "==", "!=", "in":
		if use := c.uses[n.Left]; use != nil {
			use.words = texts(n.Right)
		}
		if use := c.uses[n.Right]; use != nil {
			_, literal := n.Left.(*ast.StringNode)
			use.words, use.asked = texts(n.Left), literal && n.Operator == "in"
		}
	}
}

// texts returns the text that a node is, or those that it lists.
func texts(node ast.Node) (found []string) {
	switch n := node.(type) {
	case *ast.StringNode:
		return []string{n.Value}
	case *ast.ArrayNode:
		for _, item := range n.Nodes {
			found = append(found, texts(item)...)
		}
	}
	return found
}

func (c *checker) noteReads(words vocabulary) {
	for _, use := range c.order {
		switch {
		case !c.paired && use.side != None:
			c.failf("reads %s.%s, but the rule has no pairs; give it first and last, or write just %[2]s", sideNames[use.side], use.name)
		case !slices.Contains(factNames, use.name):
			c.failf("has the unknown name %s; put a text in quotes, or use one of %s", use.name, strings.Join(factNames, ", "))
		case c.paired && use.side == None:
			c.failf("is about pairs, so %s is unclear; write first.%[1]s or last.%[1]s", use.name)
		case use.name == "day" && len(use.words) > 0:
			c.failf("compares day, which is a number, with %q; use weekday for names", use.words[0])
		}
		for _, word := range use.words {
			if known := words[use.name]; !known[word] {
				c.failf("looks for %q in %s, where it never is; use one of: %s", word, use.name,
					listed(slices.Sorted(maps.Keys(known)), func(s string) string { return fmt.Sprintf("%q", s) }))
			}
		}
		r := c.reads[max(0, use.side)]
		if use.asked && (r[use.name] != nil || !r.has(use.name)) {
			r[use.name] = append(r[use.name], use.words...)
		} else {
			r[use.name] = nil
		}
	}
}
