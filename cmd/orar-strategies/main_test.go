package main

import (
	"fmt"
	"os"
	"reflect"
	"testing"

	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/plugins"
	"github.com/orar-solver/orar/plugins/builtin"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

// TestMain lets the test binary be this program.
func TestMain(m *testing.M) {
	if os.Getenv("ORAR_PLUGIN") != "" {
		main()
	}
	m.Run()
}

// served starts the program, and returns its plug-ins by name.
func served(t testing.TB) func(name string) *plugins.Plugin {
	t.Helper()
	program, err := plugins.Open(os.Args[0], plugins.OpenOptions{})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { program.Close() })
	byName := map[string]*plugins.Plugin{}
	for _, p := range program.Plugins {
		byName[p.Name] = p
	}
	return func(name string) *plugins.Plugin { return byName[name] }
}

func faculty(t testing.TB) *model.Problem {
	t.Helper()
	p, err := schema.Load(examples.Faculty(), schema.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func solve(t testing.TB, p *model.Problem, o solver.Options) *solver.Result {
	t.Helper()
	r, err := solver.Solve(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func using(p *plugins.Plugin) (s plugins.Strategies) {
	switch {
	case p.Variable != nil:
		s.Variable = p
	case p.Value != nil:
		s.Value = p
	case p.Neighbourhood != nil:
		s.Neighbourhood = p
	default:
		s.Backjump = p
	}
	return s
}

func sameSearch(t *testing.T, title string, p *model.Problem, o solver.Options, near, far plugins.Strategies) *solver.Result {
	t.Helper()
	o.Strategies = near
	want := solve(t, p, o)
	o.Strategies = far
	if got := solve(t, p, o); got.Nodes != want.Nodes || got.Fails != want.Fails || !reflect.DeepEqual(got.Timetable, want.Timetable) {
		t.Errorf("%s: %d nodes and %d fails to cost %d in process, but %d and %d to %d outside",
			title, want.Nodes, want.Fails, want.Score.Cost, got.Nodes, got.Fails, got.Score.Cost)
	}
	return want
}

func TestEachStrategySearchesAlikeInProcessAndOutside(t *testing.T) {
	find, p := served(t), faculty(t)
	searches := map[string]bool{}
	for _, stock := range builtin.All() {
		o := solver.Options{Method: "backtrack", Workers: 1, Seed: 3, Steps: 1200}
		o.First = stock.Neighbourhood == nil // that kind is first asked once there is a timetable
		r := sameSearch(t, stock.Name, p, o, using(stock), using(find(stock.Name)))
		searches[fmt.Sprint(r.Nodes, r.Timetable)] = true
	}
	if len(searches) < 12 {
		t.Errorf("the strategies made only %d different searches", len(searches))
	}
}

func all(find func(string) *plugins.Plugin) plugins.Strategies {
	return plugins.Strategies{Variable: find("dom-wdeg"), Value: find("cheapest"), Backjump: find("chronological"), Neighbourhood: find("days")}
}

func defaults(find func(string) *plugins.Plugin) plugins.Strategies {
	stock := builtin.Defaults()
	return plugins.Strategies{
		Variable: find(stock.Variable.Name), Value: find(stock.Value.Name), Backjump: find(stock.Backjump.Name), Neighbourhood: find(stock.Neighbourhood.Name),
	}
}

// inBatches has a variable strategy rank the events once for many nodes.
func inBatches(find func(string) *plugins.Plugin) plugins.Strategies {
	s, ranking := defaults(find), *find("dom-wdeg")
	ranking.Parameters = map[string]any{"batch": 200}
	s.Variable = &ranking
	return s
}

func TestPlansSearchAlikeInProcessAndOutside(t *testing.T) {
	find, o := served(t), solver.Options{Method: "backtrack", Workers: 1, Seed: 1, Steps: 1500}
	free := sameSearch(t, "defaults", faculty(t), o, defaults(builtin.Find), defaults(find))
	ranked := sameSearch(t, "batches", faculty(t), o, inBatches(builtin.Find), inBatches(find))
	if free.Fails == 0 || ranked.Fails == 0 || reflect.DeepEqual(free.Timetable, ranked.Timetable) {
		t.Errorf("%d and %d dead ends, or one timetable from both: this shows too little", free.Fails, ranked.Fails)
	}
}

func TestAllOutsideUnderAutoWithTwoWorkers(t *testing.T) {
	o := solver.Options{Workers: 2, Seed: 1, Steps: 700}
	if r := sameSearch(t, "faculty", faculty(t), o, all(builtin.Find), all(served(t))); !r.Score.Feasible() {
		t.Errorf("the first dive ended %s", r.Status)
	}
}

// BenchmarkNodes measures 100,000 nodes of backtracking on the demo faculty, with all four strategies in process and
// outside: the defaults, which plan; a ranking in batches; and strategies that are asked at each node.
func BenchmarkNodes(b *testing.B) {
	p, outside := faculty(b), served(b)
	for name, choose := range map[string]func(func(string) *plugins.Plugin) plugins.Strategies{"defaults": defaults, "batches": inBatches, "each-node": all} {
		for place, find := range map[string]func(string) *plugins.Plugin{"in-process": builtin.Find, "external": outside} {
			b.Run(name+"/"+place, func(b *testing.B) {
				var nodes int64
				for b.Loop() {
					nodes += solve(b, p, solver.Options{Method: "backtrack", Workers: 1, Seed: 1, Steps: 100_000, Strategies: choose(find)}).Nodes
				}
				b.ReportMetric(float64(nodes)/b.Elapsed().Seconds(), "nodes/s")
			})
		}
	}
}

type listener struct{}

func (listener) Level() plugins.Level        { return plugins.LevelProgress }
func (listener) Observe(plugins.Event) error { return nil }

// BenchmarkObserver runs the same search with and without a progress-level observer over gRPC, in turns so that a
// drift in the machine's speed hits both, and reports how much longer the observed one takes at its quickest.
func BenchmarkObserver(b *testing.B) {
	p := faculty(b)
	program, err := plugins.Loopback(&plugins.Plugin{
		Name: "listener", Observer: func(plugins.Setup) (plugins.Observer, error) { return listener{}, nil },
	})
	if err != nil {
		b.Fatal(err)
	}
	defer program.Close()
	observer, err := program.Plugins[0].Observer(plugins.Setup{Context: b.Context(), Problem: p})
	if err != nil {
		b.Fatal(err)
	}
	for method, steps := range map[string]int64{"backtrack": 20_000, "auto": 500_000} {
		b.Run(method, func(b *testing.B) {
			var quickest [2]float64
			for b.Loop() {
				for i, observers := range [][]plugins.Observer{nil, {observer}} {
					r := solve(b, p, solver.Options{Method: method, Workers: 1, Seed: 1, Steps: steps, Observers: observers})
					if seconds := r.Elapsed.Seconds(); quickest[i] == 0 || seconds < quickest[i] {
						quickest[i] = seconds
					}
				}
			}
			b.ReportMetric(100*(quickest[1]/quickest[0]-1), "%slower")
		})
	}
}
