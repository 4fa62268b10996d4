// Command orar-strategies serves every stock strategy as an external plug-in. Each searches exactly as it does inside
// Orar, which makes this program a check on the protocol and a measure of what it costs.
package main

import (
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
)

func main() { plugins.Serve(builtin.All()...) }
