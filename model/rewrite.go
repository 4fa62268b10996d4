package model

import (
	"math"
	"reflect"
	"slices"

	"github.com/expr-lang/expr"
	"github.com/expr-lang/expr/ast"
)

// exactArithmetic has an expression round away the error of each floating-point operation. Hours are sixtieths, which
// floats cannot hold, so 16:20 less 15:50 would come to a little under 0.5.
var exactArithmetic = []expr.Option{
	expr.Function("snap", func(args ...any) (any, error) {
		if x, isFloat := args[0].(float64); isFloat {
			return snap(x), nil
		}
		return args[0], nil
	}, new(func(float64) float64), new(func(any) any)),
	expr.Patch(snapper{}),
}

// snap returns the float nearest to the fraction that x stands for, if x is all but a whole number of parts. Equal
// fractions then compare equal, however they were reached.
func snap(x float64) float64 {
	const parts, tolerance = 60 * 60 * 100, 1e-4 // of an hour, and of a part
	if whole := math.Round(x * parts); math.Abs(x*parts-whole) < tolerance {
		return whole / parts
	}
	return x
}

type snapper struct{}

func (snapper) Visit(node *ast.Node) {
	n, binary := (*node).(*ast.BinaryNode)
	if !binary || !slices.Contains([]string{"+", "-", "*", "/", "**", "^"}, n.Operator) {
		return
	}
	if kind := n.Type().Kind(); kind == reflect.Float64 || kind == reflect.Interface {
		ast.Patch(node, &ast.CallNode{Callee: &ast.IdentifierNode{Value: "snap"}, Arguments: []ast.Node{n}})
	}
}

// siteSpeller respells the texts that an expression compares with a site as the problem spells that site.
type siteSpeller struct{ sites map[string]bool }

func (s siteSpeller) Visit(node *ast.Node) {
	n, binary := (*node).(*ast.BinaryNode)
	if !binary || !slices.Contains([]string{"==", "!=", "in"}, n.Operator) {
		return
	}
	if namesSite(n.Left) {
		s.respell(n.Right)
	} else if namesSite(n.Right) {
		s.respell(n.Left)
	}
}

func namesSite(node ast.Node) bool {
	switch n := node.(type) {
	case *ast.IdentifierNode:
		return n.Value == "site"
	case *ast.MemberNode:
		return slices.Equal(texts(n.Property), []string{"site"})
	}
	return false
}

func (s siteSpeller) respell(node ast.Node) {
	switch n := node.(type) {
	case *ast.StringNode:
		for site := range s.sites {
			if foldCase(site) == foldCase(n.Value) {
				n.Value = site
			}
		}
	case *ast.ArrayNode:
		for _, item := range n.Nodes {
			s.respell(item)
		}
	}
}
