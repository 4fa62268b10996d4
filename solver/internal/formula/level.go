package formula

import (
	"fmt"
	"slices"
)

// Level is how much is inferred. Each level includes those before it.
type Level int

// The levels.
const (
	// Forward removes the starts that the placed events rule out.
	Forward Level = iota
	// Arc also removes a start that would leave another open event none.
	Arc
	// Counting also compares the periods that events need with those that they can reach.
	Counting
)

// ParseLevel returns the level of a name. The empty name stands for the default.
func ParseLevel(name string) (Level, error) {
	if name == "" {
		return Counting, nil
	}
	if level := slices.Index([]string{"forward", "arc", "counting"}, name); level >= 0 {
		return Level(level), nil
	}
	return 0, fmt.Errorf("there is no propagation level %q; use forward, arc or counting", name)
}
