package chart

import (
	"encoding/xml"
	"strings"
	"testing"
)

func TestTicksAreRoundAndInsideThePlot(t *testing.T) {
	for want, c := range map[string]struct {
		axis   Axis
		values []float64
	}{
		"0 0.1 0.2 0.3 0.4 0.5 0.6 0.7":         {Axis{}, []float64{0.2, 0.7}},
		"0 1 2 3":                               {Axis{Whole: true}, []float64{2}},
		"0 1":                                   {Axis{Log: true, Whole: true}, []float64{0}},
		"0.01 0.04 0.1 0.4 1 4 10":              {Axis{Log: true}, []float64{0.01, 10}},
		"300 500 800 1500 2500 4000 6000 10000": {Axis{Log: true, Whole: true}, []float64{300, 10000}},
	} {
		var labels []string
		for _, tick := range c.axis.over(c.values, 0, 100).ticks() {
			labels = append(labels, tick.Label)
			if !(tick.At >= 0 && tick.At <= 100) {
				t.Errorf("%+v: the tick %s is at %g", c, tick.Label, tick.At)
			}
		}
		if got := strings.Join(labels, " "); got != want {
			t.Errorf("%+v: got %s, want %s", c, got, want)
		}
	}
}

func TestSeriesAreDrawnAndTheirNamesStayText(t *testing.T) {
	const name = `<b> & "c"`
	line := [][]Point{{{0, 50}, {25, 0}}}
	whole := Axis{Whole: true}
	picture, err := Chart{Title: name, X: whole, Y: whole, Legend: true, Series: []Series{
		{Name: name, Lines: line, Steps: true}, {Name: "marked", Lines: line, Marks: true},
	}}.SVG()
	var read struct {
		Series []struct {
			Legend string `xml:"text"`
			Paths  []struct {
				D string `xml:"d,attr"`
			} `xml:"path"`
			Marks []struct{} `xml:"circle"`
		} `xml:"g"`
	}
	if err != nil || xml.Unmarshal(picture, &read) != nil || len(read.Series) != 2 {
		t.Fatalf("%v\n%s", err, picture)
	}
	steps, marked := read.Series[0], read.Series[1]
	if steps.Legend != name || steps.Paths[0].D != "M0 7.5H846.2V380" || marked.Paths[0].D != "M0 7.5L846.2 380" || len(marked.Marks) != 2 {
		t.Errorf("got %+v", read)
	}
	if picture, err := (Chart{Series: []Series{{Name: name}}}).SVG(); picture != nil || err != nil {
		t.Errorf("without points, got %s, %v", picture, err)
	}
}
