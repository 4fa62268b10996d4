package compare

import (
	"bytes"
	_ "embed" // for the page
	"html/template"

	"github.com/orar-solver/orar/cmd/internal/chart"
)

//go:embed page.html
var pageSource string

var page = template.Must(template.New("page").Parse(pageSource))

// series has a line for each feasible run: its best cost, until the run ended.
func (e *Entry) series() chart.Series {
	series := chart.Series{Name: e.Name, Steps: true}
	for _, run := range e.Runs {
		var line []chart.Point
		for _, point := range run.Progress {
			line = append(line, chart.Point{X: point.Seconds, Y: float64(point.Cost)})
		}
		if len(line) > 0 {
			series.Lines = append(series.Lines, append(line, chart.Point{X: run.Seconds, Y: line[len(line)-1].Y}))
		}
	}
	return series
}

// HTML returns a page that needs no other file, with the table and a chart of cost over time. Terms says what each
// run was given.
func HTML(title, terms string, entries []Entry) ([]byte, error) {
	type row struct {
		chart.Style
		Cells []string
	}
	var rows []row
	costs := chart.Chart{
		Title: "The best cost of each run over time", X: chart.Axis{Label: "Seconds"},
		Y: chart.Axis{Label: "Best cost (logarithmic)", Log: true, Whole: true}, // costs fall steeply at first
	}
	for i, entry := range entries {
		rows, costs.Series = append(rows, row{chart.StyleOf(i), entry.row()}), append(costs.Series, entry.series())
	}
	svg, err := costs.SVG()
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, map[string]any{"Title": title, "Terms": terms, "Headings": headings, "Rows": rows, "Chart": template.HTML(svg)})
	return out.Bytes(), err
}
