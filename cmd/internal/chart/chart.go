// Package chart draws line charts as SVG, for `orar compare` and the benchmarks. A chart needs no script, style sheet
// or font file, so it can stand in a page or be a file of its own. axis.go has the scales and their ticks.
package chart

import (
	"bytes"
	_ "embed" // for the template
	"fmt"
	"html/template"
	"strings"
)

// Chart is some series on one pair of axes.
type Chart struct {
	// Title is read out in place of the picture.
	Title  string
	X, Y   Axis
	Series []Series
	// Legend names the series above the plot.
	Legend bool
}

// Series is lines that share a name and a style.
type Series struct {
	Name  string
	Lines [][]Point
	// Steps holds each value until the next point. Marks shows the points, which a line of one point needs.
	Steps, Marks bool
}

// Point is in the units of the axes.
type Point struct{ X, Y float64 }

// Style is how a series is stroked.
type Style struct{ Colour, Dash string }

// colours are Okabe and Ito's, which stay distinct to the colour-blind.
var (
	colours = []string{"#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8a8a8a"}
	dashes  = []string{"none", "7 4", "2 3"}
)

// StyleOf returns the style of the series at an index. Once the colours run out, the lines are dashed.
func StyleOf(index int) Style {
	return Style{colours[index%len(colours)], dashes[index/len(colours)%len(dashes)]}
}

//go:embed chart.svg
var source string

var svg = template.Must(template.New("chart").Parse(source))

// The size of the plot, which chart.svg leaves margins around.
const width, height = 880, 380

// drawn is a series in the units of the picture.
type drawn struct {
	Style
	Name     string
	Paths    []string
	Marks    []Point
	LegendAt int
}

// SVG returns the picture, or nothing if there is no point to draw.
func (c Chart) SVG() ([]byte, error) {
	var xs, ys []float64
	for _, series := range c.Series {
		for _, line := range series.Lines {
			for _, p := range line {
				xs, ys = append(xs, p.X), append(ys, p.Y)
			}
		}
	}
	if len(xs) == 0 {
		return nil, nil
	}
	x, y := c.X.over(xs, 0, width), c.Y.over(ys, height, 0)
	all := make([]drawn, len(c.Series))
	for i, series := range c.Series {
		all[i] = series.draw(x, y)
		all[i].Style, all[i].LegendAt = StyleOf(i), i*width/len(all)
	}
	var out bytes.Buffer
	err := svg.Execute(&out, map[string]any{"Chart": c, "Series": all, "X": x.ticks(), "Y": y.ticks(), "Width": width, "Height": height})
	return out.Bytes(), err
}

func (s Series) draw(x, y scale) drawn {
	d := drawn{Name: s.Name}
	for _, line := range s.Lines {
		var path strings.Builder
		for i, p := range line {
			at, format := Point{x.place(p.X), y.place(p.Y)}, "L%g %g"
			if i == 0 {
				format = "M%g %g"
			} else if s.Steps {
				format = "H%gV%g"
			}
			fmt.Fprintf(&path, format, at.X, at.Y)
			if s.Marks {
				d.Marks = append(d.Marks, at)
			}
		}
		d.Paths = append(d.Paths, path.String())
	}
	return d
}
