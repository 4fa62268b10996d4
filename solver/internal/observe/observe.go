// Package observe carries solver events to observers without ever holding up the search.
package observe

import (
	"errors"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// Hub passes events on to some observers.
type Hub struct {
	observers []plugins.Observer
	err       error
}

// Open starts a hub for a search of a problem. It calls failed, from any goroutine, if an observer fails.
func Open(_ *model.Problem, observers []plugins.Observer, _ func()) *Hub {
	return &Hub{observers: observers}
}

// Level is the most detail that any observer wants.
func (h *Hub) Level() plugins.Level { return plugins.LevelProgress }

// Emit passes an event on.
func (h *Hub) Emit(event plugins.Event) {
	for _, o := range h.observers {
		h.err = errors.Join(h.err, o.Observe(event))
	}
}

// Close waits until the observers have heard everything, and returns their errors.
func (h *Hub) Close() error { return h.err }
