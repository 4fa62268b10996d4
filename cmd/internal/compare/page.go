package compare

import (
	"bytes"
	_ "embed" // for the page
	"fmt"
	"html/template"
	"math"
	"strings"
)

//go:embed page.html
var pageSource string

var page = template.Must(template.New("page").Parse(pageSource))

// The size of the chart's plot, which page.html leaves margins around.
const plotWidth, plotHeight = 880, 380

// colours are Okabe and Ito's, which stay distinct to the colour-blind. Further entries are dashed.
var (
	colours = []string{"#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8a8a8a"}
	dashes  = []string{"none", "7 4", "2 3"}
)

type series struct {
	Row          []string
	Colour, Dash string
	Paths        []string // one for each feasible run
}

type tick struct {
	At    float64
	Label string
}

// scale maps seconds and costs onto the plot. Costs fall steeply at first, so their axis is logarithmic.
type scale struct{ seconds, low, high float64 }

func (s scale) x(seconds float64) float64 { return math.Round(10*plotWidth*seconds/s.seconds) / 10 }

func (s scale) y(cost float64) float64 {
	return math.Round(10*plotHeight*(math.Log1p(s.high)-math.Log1p(cost))/(math.Log1p(s.high)-math.Log1p(s.low))) / 10
}

func scaleOf(entries []Entry) (s scale, plotted bool) {
	s = scale{seconds: 0.001, low: math.Inf(1)}
	for _, entry := range entries {
		for _, run := range entry.Runs {
			s.seconds = max(s.seconds, run.Seconds)
			for _, point := range run.Progress {
				s.low, s.high, plotted = min(s.low, float64(point.Cost)), max(s.high, float64(point.Cost)), true
			}
		}
	}
	s.low, s.high = math.Floor(0.95*s.low), math.Ceil(1.05*s.high)+1
	return s, plotted
}

// roundUp returns the least of 1, 2 and 5 times a power of ten that is at least x.
func roundUp(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, digit := range []float64{1, 2, 5} {
		if digit*power >= x {
			return digit * power
		}
	}
	return 10 * power
}

func (s scale) ticks() (times, costs []tick) {
	for i, step := 0.0, roundUp(s.seconds/10); i*step <= s.seconds; i++ {
		times = append(times, tick{s.x(i * step), fmt.Sprintf("%.6g", i*step)})
	}
	// Each cost is a round number at least a tenth of the axis above the last.
	ratio := math.Pow((s.high+1)/(s.low+1), 0.1)
	for least := s.low; ; {
		step := max(1, roundUp((least+1)*(ratio-1)/2))
		cost := math.Ceil(least/step) * step
		if cost > s.high {
			return times, costs
		}
		costs, least = append(costs, tick{s.y(cost), fmt.Sprintf("%.0f", cost)}), (cost+1)*ratio-1
	}
}

// path draws a run's best cost as steps.
func (s scale) path(run Run) string {
	var d strings.Builder
	fmt.Fprintf(&d, "M%g %g", s.x(run.Progress[0].Seconds), s.y(float64(run.Progress[0].Cost)))
	for _, point := range run.Progress[1:] {
		fmt.Fprintf(&d, "H%gV%g", s.x(point.Seconds), s.y(float64(point.Cost)))
	}
	fmt.Fprintf(&d, "H%g", s.x(run.Seconds))
	return d.String()
}

// HTML returns a page that needs no other file, with the table and a chart of cost over time. Terms says what each
// run was given.
func HTML(title, terms string, entries []Entry) ([]byte, error) {
	s, plotted := scaleOf(entries)
	var all []series
	for i, entry := range entries {
		line := series{Row: entry.row(), Colour: colours[i%len(colours)], Dash: dashes[i/len(colours)%len(dashes)]}
		for _, run := range entry.Runs {
			if len(run.Progress) > 0 {
				line.Paths = append(line.Paths, s.path(run))
			}
		}
		all = append(all, line)
	}
	data := map[string]any{"Title": title, "Terms": terms, "Headings": headings, "Series": all, "Width": plotWidth, "Height": plotHeight}
	if plotted {
		data["Times"], data["Costs"] = s.ticks()
	}
	var out bytes.Buffer
	err := page.Execute(&out, data)
	return out.Bytes(), err
}
