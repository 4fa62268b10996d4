package main

import (
	"fmt"
	"io"
	"os"

	"github.com/orar-solver/orar/plugins"
)

var tallyPlugin = &plugins.Plugin{
	Name: "tally", Description: "says at the end which event failed most often",
	Observer: func(plugins.Setup) (plugins.Observer, error) {
		return &tally{out: os.Stdout, fails: map[string]int{}}, nil
	},
}

type tally struct {
	out   io.Writer
	fails map[string]int
	worst string
}

func (*tally) Level() plugins.Level { return plugins.LevelTrace }

func (t *tally) Observe(event plugins.Event) (err error) {
	switch event.Kind {
	case plugins.Failed:
		t.fails[event.Node.Event]++
		if t.fails[event.Node.Event] > t.fails[t.worst] {
			t.worst = event.Node.Event
		}
	case plugins.Finished:
		_, err = fmt.Fprintf(t.out, "failed most: %q, %d times (%d events missed)\n", t.worst, t.fails[t.worst], event.Dropped)
	}
	return err
}
