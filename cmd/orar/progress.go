package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/mattn/go-isatty"

	"github.com/orar-solver/orar/plugins"
)

// progress is the observer that shows how a search is going: one line that rewrites itself on a terminal, and a plain
// line now and then elsewhere.
type progress struct {
	w    io.Writer
	live bool
	// shown is when the last line was written, in seconds of the search, and width is how long the live one is.
	shown             float64
	width             int
	feasible          bool
	hard, cost, bound int
	phase             string
}

// The seconds between two lines.
const (
	liveInterval  = 0.1
	plainInterval = 5
)

func newProgress(w io.Writer) *progress {
	f, ok := w.(*os.File)
	return &progress{w: w, live: ok && isatty.IsTerminal(f.Fd()) && os.Getenv("TERM") != "dumb"}
}

func (p *progress) Level() plugins.Level { return plugins.LevelProgress }

// Observe never fails: a closed terminal is no reason to give up a search.
func (p *progress) Observe(event plugins.Event) error {
	first := false
	p.bound = max(p.bound, event.Bound)
	switch event.Kind {
	case plugins.Started:
		*p = progress{w: p.w, live: p.live, hard: event.Hard}
	case plugins.Phase:
		p.phase = event.Phase
	case plugins.Solution:
		first, p.feasible, p.cost = !p.feasible, true, event.Cost
	case plugins.Progress:
		p.hard = event.Hard
	case plugins.Finished:
		if p.width > 0 {
			fmt.Fprintf(p.w, "\r%s\r", strings.Repeat(" ", p.width))
		}
		return nil
	}
	since := event.Seconds - p.shown
	switch {
	case p.live && (first || since >= liveInterval):
		line := p.line(event.Seconds)
		p.width = max(p.width, len(line))
		fmt.Fprintf(p.w, "\r%-*s", p.width, line) // padding needs no escape codes, which some consoles lack
	case first || since >= plainInterval:
		fmt.Fprintln(p.w, p.line(event.Seconds))
	default:
		return nil
	}
	p.shown = event.Seconds
	return nil
}

func (p *progress) line(seconds float64) string {
	text := fmt.Sprintf("%7.2fs  no timetable yet, %d to mend", seconds, p.hard)
	if p.feasible {
		text = fmt.Sprintf("%7.2fs  feasible, cost %d", seconds, p.cost)
	}
	if p.feasible && p.bound > 0 {
		text += fmt.Sprintf(", bound %d", p.bound)
	}
	if p.phase != "" {
		text += " (" + p.phase + ")"
	}
	return text
}
