package main

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/solver"
	"github.com/orar-solver/orar/solver/plugintest"
)

func TestEachFindsTheOptimum(t *testing.T) {
	for _, plugin := range []*plugins.Plugin{largestFirstPlugin, morningsPlugin, impatientPlugin, sameHourPlugin, tallyPlugin} {
		if result := plugintest.Run(t, plugintest.Problem(), plugin); !result.Score.Feasible() || result.Score.Cost != 2 {
			t.Errorf("%s: %s at cost %d", plugin.Name, result.Status, result.Score.Cost)
		}
	}
}

func TestMorningsTakesItsParameter(t *testing.T) {
	seminarsFirst := *morningsPlugin
	seminarsFirst.Parameters = map[string]any{"morningTag": "seminar"}
	const lecture = 1
	early := plugintest.Run(t, plugintest.Problem(), morningsPlugin).Timetable[lecture]
	late := plugintest.Run(t, plugintest.Problem(), &seminarsFirst).Timetable[lecture]
	if early.Period >= late.Period {
		t.Errorf("the lecture is in period %d, and with seminars in the morning in %d", early.Period, late.Period)
	}
}

func TestTallyNamesTheWorst(t *testing.T) {
	var out strings.Builder
	observer := &tally{out: &out, fails: map[string]int{}}
	for _, id := range []string{"A", "B", "B"} {
		_ = observer.Observe(plugins.Event{Kind: plugins.Failed, Node: &plugins.Node{Event: id}})
	}
	_ = observer.Observe(plugins.Event{Kind: plugins.Finished})
	if !strings.Contains(out.String(), `"B", 2 times`) {
		t.Error(out.String())
	}
}

func TestPythonStrategy(t *testing.T) {
	if exec.Command("/usr/bin/python3", "-c", "import grpc, google.protobuf").Run() != nil {
		t.Skip("needs /usr/bin/python3 with python3-grpcio and python3-protobuf")
	}
	t.Setenv("PYTHONDONTWRITEBYTECODE", "1")
	program, err := plugins.Open("python/late.py", plugins.OpenOptions{})
	if err != nil {
		t.Fatal(err)
	}
	defer program.Close()
	p := plugintest.Problem()
	result, err := solver.Solve(t.Context(), p, solver.Options{
		Method: "backtrack", Workers: 2, First: true, Strategies: plugins.Strategies{Value: program.Plugins[0]},
	})
	if err != nil || !result.Score.Feasible() {
		t.Fatalf("%+v, %v", result, err)
	}
	for e, at := range result.Timetable {
		if at.Period+p.Events[e].Length == len(p.Calendar.Periods) {
			return
		}
	}
	t.Errorf("nothing is late in %v", result.Timetable)
}
