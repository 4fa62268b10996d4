// Package plugins is what the author of a search strategy or an observer imports.
package plugins

// Strategies are the three choices that backtracking leaves open. The zero value stands for the stock defaults.
type Strategies struct{}
