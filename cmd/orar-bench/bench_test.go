package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/orar-solver/orar/cmd/internal/chart"
)

func TestEveryThirdFileIsHeldOutWhateverIsChosen(t *testing.T) {
	dir := t.TempDir()
	for _, name := range []string{"f.ctt", "e.ctt", "d.ctt", "c.ctt", "b.ctt", "a.ctt", "a.sol"} {
		if err := os.WriteFile(filepath.Join(dir, name), nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for want, c := range map[string]corpus{
		"a.ctt,b.ctt,c.ctt *,d.ctt,e.ctt,f.ctt *": {dir: dir},
		"a.ctt,b.ctt,d.ctt,e.ctt":                 {dir: dir, third: "tuning"},
		"c.ctt *,f.ctt *":                         {dir: dir, third: "held-out"},
		"c.ctt *,d.ctt":                           {dir: dir, filter: regexp.MustCompile("^[cd]")},
	} {
		instances, err := c.list(regexp.MustCompile(`\.ctt$`))
		labels, _ := measureAll(instances, 2, func(in instance) (string, error) { return in.label(), nil })
		if got := strings.Join(labels, ","); err != nil || got != want {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestFETFigures(t *testing.T) {
	var out strings.Builder
	r := &fetRace{bench: &bench{out: &out}, first: true, soft: true, firstLimit: 10 * time.Second, seeds: 3}
	r.figures([]fetResult{
		{loaded: true, judged: 2, checked: 2, solved: true, seconds: 0.5, peer: peerRun{Solved: true, Seconds: 20},
			compared: true, conflicts: 1, peerConflicts: 7, bound: 0.5},
		{loaded: true, judged: 1, checked: 1, faulted: 1, solved: true, seconds: 12, peer: peerRun{Solved: true, Seconds: 48},
			compared: true, conflicts: 4, peerConflicts: 3},
		{loaded: true, judged: 1, refused: 1, peer: peerRun{Solved: true, Seconds: 2}},
		{loaded: true, solved: true, seconds: 0.001, slowest: 0.25, peer: peerRun{Solved: true, Seconds: 0.9}},
		{refuted: true, peer: peerRun{Seconds: 60}},
	})
	for _, want := range []string{
		"loaded: 4", "accepts: 3 of 4", "broken: 2 of 3", "by Orar: 1, of which FET solves 0", "10 s: Orar 2, FET 2",
		"on the 3 files", "not): 4.00", "Orar 5.00, FET 10.00, ratio 0.50; proved lower bound 0.50", "no higher: 1 of 2",
		"3 seeds, on the 1 files that FET solves in under a second: 0.25 s",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("%q is not in\n%s", want, &out)
		}
	}
}

func TestHardOnlyZeroesSoftWeights(t *testing.T) {
	weights := func(list ...string) string {
		return "<Weight_Percentage>" + strings.Join(list, "</Weight_Percentage><Weight_Percentage>") + "</Weight_Percentage>"
	}
	if got, want := string(hardOnly([]byte(weights("100", "99.9", "100.0", "0")))), weights("100", "0", "100.0", "0"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestHistoryKeepsOnlyFeasibleTimetables(t *testing.T) {
	clock := 0.0
	h, err := follow(strings.NewReader(`{"kind":"solution","hard":2,"cost":1}
{"kind":"solution","hard":0,"cost":9}
{"kind":"solution","hard":0,"cost":5}
{"kind":"finished"}`), func() float64 { clock++; return clock })
	if err != nil || !slices.Equal(h.costs, []sample{{1, 9}, {2, 5}}) || h.finished != 3 {
		t.Fatalf("got %+v, %v", h, err)
	}
	if cost, known := h.costAt(1.5); cost != 9 || !known {
		t.Errorf("the cost after 1.5 s is %d, %v; want 9", cost, known)
	}
}

func TestBaselinesAreReadByHeading(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "baseline.tsv"), []byte("# a b\ninstance\tbest\tpeer\none\t5\t-\ntwo\t7\t9\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	b, err := readBaselines(dir)
	one, two := instance{name: "one.ctt"}, instance{name: "two.xml"}
	if got := []int{b.of(one, "best"), b.of(one, "peer"), b.of(two, "peer")}; err != nil || !slices.Equal(got, []int{5, 0, 9}) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestPlotsLeaveOutWhatWasNotReached(t *testing.T) {
	solved := solvedSeries("", []float64{3, 12, 1}, 10).Lines[0]
	if want := []chart.Point{{X: 1, Y: 1}, {X: 3, Y: 2}, {X: 10, Y: 2}}; !slices.Equal(solved, want) {
		t.Errorf("the files solved are %v, want %v", solved, want)
	}
	r := &itcRace{bench: &bench{method: "a,b"}, limits: []time.Duration{time.Second, time.Minute}}
	costs, err := r.sweep(func() (float64, error) {
		return sumOfCosts([]itcResult{{feasible: true, cost: 2}, {feasible: r.limit == time.Minute, cost: 3}}), nil
	})
	if err != nil || len(costs) != 2 || costs[1].Name != "Orar, b" || !slices.Equal(costs[1].Lines[0], []chart.Point{{X: 60, Y: 5}}) {
		t.Errorf("the costs are %v, %v", costs, err)
	}
}
