package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/orar-solver/orar/cmd/internal/generate"
	"github.com/orar-solver/orar/cmd/internal/summary"
	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

// plants are conflicts for the demo faculty. Each has three descriptors of one rule, and needs all three.
var plants = []struct {
	name        string
	descriptors [3]string
}{
	{"closed-week", [3]string{
		`<prefs actor="Brandvold"><exclude day="Mon,Tue" events="CS102"/></prefs>`,
		`<prefs actor="CS1-A"><exclude day="Wed"/></prefs>`,
		`<prefs><event id="CS102"><include day="Mon-Wed"/></event></prefs>`}},
	{"cycle", [3]string{
		`<prefs><order events="CS101,CS202"/></prefs>`,
		`<prefs><order events="CS202,DS102"/></prefs>`,
		`<prefs><order events="DS102,CS101"/></prefs>`}},
	{"order", [3]string{
		`<prefs actor="Okonjo"><event id="CS103"><include day="Thu"/></event></prefs>`,
		`<prefs actor="Seo"><event id="CS302"><include day="Tue"/></event></prefs>`,
		`<prefs><order events="CS103,CS302"/></prefs>`}},
	{"one-day", [3]string{
		`<prefs actor="Haddad"><days max="1"/></prefs>`,
		`<prefs actor="CS2"><event id="CS202"><include day="Mon"/></event></prefs>`,
		`<prefs actor="DS2"><event id="DS204"><include day="Wed,Thu"/></event></prefs>`}},
	{"overload", [3]string{
		`<prefs actor="Castellan"><exclude day="Mon,Tue"/></prefs>`,
		`<prefs><exclude with="Castellan" day="Thu"/></prefs>`,
		`<prefs actor="Castellan"><hours max="4"/></prefs>`}},
	{"one-hall", [3]string{
		`<prefs><event id="CS102,CS202"><res id="Aula"/></event></prefs>`,
		`<prefs actor="Brandvold"><event id="CS102"><include day="Tue" hour="10"/></event></prefs>`,
		`<prefs actor="Haddad"><event id="CS202"><include day="Tue" hour="10"/></event></prefs>`}},
	{"closed-hall", [3]string{
		`<prefs resource="H3"><exclude day="Mon,Tue"/></prefs>`,
		`<prefs actor="Marchetti"><event id="DS102"><res id="H3"/></event></prefs>`,
		`<prefs actor="DS1"><event id="DS102"><exclude day="Wed-Fri"/></event></prefs>`}},
	{"linked-spread", [3]string{
		`<prefs><linked events="CS101,CS102"/></prefs>`,
		`<prefs><together by="day" events="CS102,DS102"/></prefs>`,
		`<prefs><spread min="1" events="DS102,CS101"/></prefs>`}},
	{"span", [3]string{
		`<prefs><event id="CS103"><include day="Mon" hour="8"/></event></prefs>`,
		`<prefs><event id="DS105"><include day="Mon" hour="16"/></event></prefs>`,
		`<prefs actor="Okonjo"><span max="6"/></prefs>`}},
	{"crowded-day", [3]string{
		`<prefs><together by="day" events="CS101,CS102,CS103"/></prefs>`,
		`<prefs><together by="day" events="CS103,CS105"/></prefs>`,
		`<prefs actor="CS1"><event tags="lecture"><hours max="6"/></event></prefs>`}},
}

func demoFaculty(t testing.TB) *model.Problem {
	p, err := schema.Load(examples.Faculty(), schema.LoadOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// withDescriptors adds descriptors to a problem, and returns the positions of their rules.
func withDescriptors(t testing.TB, p *model.Problem, descriptors ...string) (_ *model.Problem, added []int) {
	rules := slices.Clone(p.Rules)
	for k, text := range descriptors {
		d, err := schema.ReadDescriptor(p, fmt.Sprintf("prefs/added%d.xml", k+1), []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		added, rules = append(added, len(rules)), append(rules, d.Rules...)
	}
	p, err := p.WithRules(rules)
	if err != nil {
		t.Fatal(err)
	}
	return p, added
}

func explainPlant(t testing.TB, p *model.Problem, planted []int) {
	x, err := solver.Explain(t.Context(), p, solver.ExplainOptions{Seed: 1, Steps: 2_000_000})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(x.Conflict, planted) || !x.Minimal {
		t.Errorf("got %s, minimal %v: rules %v, want %v", x.Status, x.Minimal, x.Conflict, planted)
	}
}

func TestPlantedConflictsAreFound(t *testing.T) {
	faculty := demoFaculty(t)
	for _, plant := range plants {
		t.Run(plant.name, func(t *testing.T) {
			p, planted := withDescriptors(t, faculty, plant.descriptors[:]...)
			explainPlant(t, p, planted)
		})
	}
}

func BenchmarkExplainPlanted(b *testing.B) {
	faculty := demoFaculty(b)
	for _, plant := range plants {
		b.Run(plant.name, func(b *testing.B) {
			p, planted := withDescriptors(b, faculty, plant.descriptors[:]...)
			for b.Loop() {
				explainPlant(b, p, planted)
			}
		})
	}
}

func solved(t testing.TB, p *model.Problem, o solver.Options) *solver.Result {
	r, err := solver.Solve(t.Context(), p, o)
	if err != nil || !r.Score.Feasible() {
		t.Fatalf("got no timetable (%v)", err)
	}
	return r
}

// lostDays runs twenty trials in which a teacher loses a day on which they teach. It returns the median of the events
// moved for each that had to move, and the longest time taken.
func lostDays(t testing.TB, o solver.Options) (median float64, slowest time.Duration) {
	faculty := demoFaculty(t)
	o.Keep, o.From = 20, solved(t, faculty, solver.Options{Steps: 300_000, Workers: 1, Seed: 1}).Timetable
	teachers, _ := faculty.Actors.Find("teachers")
	var ratios []float64
	for random := rand.New(rand.NewPCG(1, 1)); len(ratios) < 20; {
		teacher := faculty.Actors.Atoms(teachers)[random.IntN(len(faculty.Actors.Atoms(teachers)))]
		events := faculty.EventsOf(teacher)
		day := o.From[events[random.IntN(len(events))]].Day
		p, _ := withDescriptors(t, faculty, fmt.Sprintf(`<prefs actor="%s"><exclude day="%d"/></prefs>`, faculty.Actors.Actor(teacher).ID, day+1))
		if len(solver.Diagnose(p)) > 0 { // a day that the teacher cannot do without
			continue
		}
		o.Seed++
		r := solved(t, p, o)
		forced := len(slices.DeleteFunc(slices.Clone(events), func(e int) bool { return o.From[e].Day != day }))
		ratios = append(ratios, float64(len(summary.Moves(p, o.From, r.Timetable)))/float64(forced))
		slowest = max(slowest, r.Elapsed)
	}
	slices.Sort(ratios)
	t.Logf("moved for each that had to: %.1f", ratios)
	return (ratios[9] + ratios[10]) / 2, slowest
}

func TestALostDayMovesLittle(t *testing.T) {
	if median, _ := lostDays(t, solver.Options{Steps: 20_000, Workers: 1}); median > 2 {
		t.Errorf("at the median, %.1f events moved for each that had to", median)
	}
}

func BenchmarkLostDay(b *testing.B) {
	for name, o := range map[string]solver.Options{"first": {First: true}, "one-second": {Time: time.Second}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				median, slowest := lostDays(b, o)
				b.ReportMetric(median, "moved/forced")
				b.ReportMetric(slowest.Seconds(), "slowest-s")
			}
		})
	}
}

func generatedFaculty(b *testing.B, events int) *model.Problem {
	planted, err := generate.Faculty(events, 1)
	if err != nil {
		b.Fatal(err)
	}
	return planted.Problem
}

func BenchmarkDiagnose20000(b *testing.B) {
	for p := generatedFaculty(b, 20_000); b.Loop(); {
		if found := solver.Diagnose(p); len(found) > 0 {
			b.Fatal(found[0].Message)
		}
	}
}

func BenchmarkSlots2000(b *testing.B) {
	p := generatedFaculty(b, 2_000)
	t := solved(b, p, solver.Options{First: true}).Timetable
	for e := 0; b.Loop(); e = (e + 97) % len(t) {
		if _, err := solver.Slots(p, t, e); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkPause2000(b *testing.B) {
	s, err := solver.NewSession(generatedFaculty(b, 2_000), solver.Options{})
	if err != nil {
		b.Fatal(err)
	}
	var slowest time.Duration
	for round := 0; b.Loop(); round++ {
		if err := s.Resume(); err != nil {
			b.Fatal(err)
		}
		time.Sleep(time.Duration(round%10) * 20 * time.Millisecond) // so that pauses fall in every phase
		began := time.Now()
		s.Pause()
		slowest = max(slowest, time.Since(began))
	}
	b.ReportMetric(slowest.Seconds()*1000, "slowest-pause-ms")
	if _, err := s.Stop(); err != nil {
		b.Fatal(err)
	}
}
