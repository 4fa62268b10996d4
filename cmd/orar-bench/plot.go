package main

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/chart"
)

var secondsAxis = chart.Axis{Label: "Seconds for each file (logarithmic)", Log: true}

func (b *bench) addPlotFlag(flags *flag.FlagSet) {
	flags.StringVar(&b.plot, "plot", "", "draw the results against time in this SVG `file`")
}

// draw writes the chart, if one was asked for, without the series that have nothing to show.
func (b *bench) draw(c chart.Chart) error {
	if b.plot == "" {
		return nil
	}
	c.Series, c.Legend = slices.DeleteFunc(c.Series, func(s chart.Series) bool { return len(s.Lines[0]) == 0 }), true
	svg, err := c.SVG()
	if err != nil {
		return err
	}
	if svg == nil {
		return errors.New("there is no result to plot")
	}
	return atomicfile.Write(b.plot, svg)
}

// costSeries marks the costs that are known, which are those above 0.
func costSeries(name string, points ...chart.Point) chart.Series {
	points = slices.DeleteFunc(points, func(p chart.Point) bool { return p.Y <= 0 })
	return chart.Series{Name: name, Lines: [][]chart.Point{points}, Marks: true}
}

func peerMark(name string, limit time.Duration, cost float64) chart.Series {
	return costSeries(name, chart.Point{X: limit.Seconds(), Y: cost})
}

// level is a line across Orar's time limits.
func (r *itcRace) level(name string, cost float64) chart.Series {
	series := costSeries(name, chart.Point{X: slices.Min(r.limits).Seconds(), Y: cost}, chart.Point{X: slices.Max(r.limits).Seconds(), Y: cost})
	series.Marks = false
	return series
}

func costChart(cost string, orar []chart.Series, others ...chart.Series) chart.Chart {
	return chart.Chart{Title: cost + ", against time", X: secondsAxis, Y: chart.Axis{Label: cost, Log: true}, Series: append(orar, others...)}
}

// sweep runs the benchmark for each method and each time limit. A search plans for its limit, so each point is a run of
// its own rather than a moment in the longest.
func (r *itcRace) sweep(run func() (cost float64, err error)) ([]chart.Series, error) {
	var all []chart.Series
	for _, r.method = range strings.Split(r.method, ",") {
		var points []chart.Point
		for _, r.limit = range r.limits {
			cost, err := run()
			if err != nil {
				return nil, err
			}
			points = append(points, chart.Point{X: r.limit.Seconds(), Y: cost})
		}
		all = append(all, costSeries("Orar, "+r.method, points...))
	}
	return all, nil
}

// solvedChart shows how many files each program has solved by each time.
func (r *fetRace) solvedChart(results []fetResult) chart.Chart {
	var orar, peer []float64
	for _, x := range results {
		if x.solved {
			orar = append(orar, x.seconds)
		}
		if x.peer.Solved {
			peer = append(peer, x.peer.Seconds)
		}
	}
	solved, limit := fmt.Sprintf("Files solved, of %d", len(results)), r.firstLimit.Seconds()
	return chart.Chart{
		Title: solved + ", against time", X: secondsAxis, Y: chart.Axis{Label: solved, Whole: true},
		Series: []chart.Series{solvedSeries("Orar", orar, limit), solvedSeries("FET", peer, limit)},
	}
}

func solvedSeries(name string, seconds []float64, limit float64) chart.Series {
	var line []chart.Point
	for i, s := range slices.Sorted(slices.Values(seconds)) {
		if s <= limit {
			line = append(line, chart.Point{X: s, Y: float64(i + 1)})
		}
	}
	if len(line) > 0 {
		line = append(line, chart.Point{X: limit, Y: float64(len(line))})
	}
	return chart.Series{Name: name, Lines: [][]chart.Point{line}, Steps: true}
}
