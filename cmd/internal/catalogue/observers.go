package catalogue

import (
	"context"
	"fmt"
	"io"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
)

// Observers starts the observers that the settings name. If the problem is nil, each starts with the search's first
// event instead, and hears no more than progress.
func (c *Catalogue) Observers(ctx context.Context, p *model.Problem, seed int64) (observers []plugins.Observer, err error) {
	for _, name := range c.settings.Observers {
		plugin, err := c.Find(plugins.KindObserver, name)
		if err != nil {
			return nil, err
		} else if plugin == nil {
			continue
		}
		o := &observer{plugin: plugin, setup: plugins.Setup{Context: ctx, Seed: seed, Parameters: plugin.Parameters}}
		if err := o.start(p); err != nil {
			return nil, err
		}
		observers = append(observers, o)
		c.mu.Lock()
		c.observers = append(c.observers, o)
		c.mu.Unlock()
	}
	return observers, nil
}

// observer is an observer plug-in that may not have started yet.
type observer struct {
	plugin   *plugins.Plugin
	setup    plugins.Setup
	instance plugins.Observer
}

func (o *observer) start(p *model.Problem) error {
	if p == nil || o.instance != nil {
		return nil
	}
	o.setup.Problem = p
	instance, err := o.plugin.Observer(o.setup)
	if err != nil {
		return fmt.Errorf("the observer %s: %w", o.plugin.Name, err)
	}
	o.instance = instance
	return nil
}

func (o *observer) Level() plugins.Level {
	if o.instance == nil {
		return plugins.LevelProgress
	}
	return o.instance.Level()
}

func (o *observer) Observe(event plugins.Event) error {
	if err := o.start(event.Problem); err != nil || o.instance == nil || event.Kind.Level() > o.Level() {
		return err
	}
	return o.instance.Observe(event)
}

func (o *observer) close() error {
	if closer, ok := o.instance.(io.Closer); ok {
		if err := closer.Close(); err != nil {
			return fmt.Errorf("the observer %s: %w", o.plugin.Name, err)
		}
	}
	return nil
}
