package sheet

import "github.com/orar-solver/orar/schema/internal/text"

// Names are the ids that one table defines and others refer to. The zero value is empty and ready.
type Names struct{ index text.Index }

// Add gives a name the next position unless it has one, and reports whether it is new.
func (n *Names) Add(name string) bool {
	_, known := n.index.Exact(name)
	return !known && n.index.Add(name)
}

// Find returns the position of exactly this name or else of the only one that differs from it in case alone.
func (n *Names) Find(name string) (int, bool) { return n.index.Find(name) }

// Hint says how to mend a name that was not found, such as by offering the nearest.
func (n *Names) Hint(name string) string { return n.index.Hint(name) }
