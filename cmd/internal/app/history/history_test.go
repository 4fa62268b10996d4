package history

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/orar-solver/orar/model"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func contents(h History) (all []string) {
	for _, v := range must(h.List()) {
		all = append(all, string(must(os.ReadFile(h.Path(v)))))
	}
	return all
}

func TestAWriterKeepsHowEachRunBeganAndEnded(t *testing.T) {
	w := Writer{History: Of(t.TempDir())}
	var file []byte
	write := func(cause string, texts ...string) {
		for _, text := range texts {
			must(w.Replacing(file, []byte(text), cause))
			file = []byte(text)
		}
	}
	write(BySearch, "s1", "s2", "s3")
	write(ByHand, "h1", "h2", "h3")
	w.since = w.since.Add(-handInterval)
	write(ByHand, "h4", "h5")
	file = []byte("edited elsewhere")
	write(ByHand, "h6")
	write(BySearch, "s4", "s5")
	w.EndRun()
	write(BySearch, "s6", "s6")
	write("restoring", "r1", "r2")
	if got, want := contents(w.History), []string{"s3", "h3", "edited elsewhere", "h6", "s5", "s6", "r1"}; !slices.Equal(got, want) {
		t.Errorf("kept %q, want %q", got, want)
	}
	if versions := must(w.List()); versions[0].ByHand || !versions[3].ByHand {
		t.Errorf("only what was last changed by hand is marked so: %+v", versions)
	}
}

func TestAFloodPushesOutNeitherNamedNorPinnedVersions(t *testing.T) {
	h := Of(t.TempDir())
	must(h.keep([]byte("first of the day"), Version{}))
	must(h.keep([]byte("plain"), Version{}))
	must(h.keep([]byte(`pinned="true"`), Version{}))
	must(h.Save([]byte("named"), "Plan A"))
	for i := range keptLatest + 2 {
		must(h.keep(fmt.Append(nil, i), Version{}))
	}
	got := contents(h)
	if !slices.Equal(got[:3], []string{"first of the day", `pinned="true"`, "named"}) || len(got) > keptLatest+4 {
		t.Errorf("kept %q", got)
	}
}

func TestPruningIsBounded(t *testing.T) {
	var versions []Version
	for i := range 2000 {
		versions = append(versions, Version{Number: i + 1, Time: time.Unix(int64(i)*3600, 0), ByHand: i%50 == 0})
		spare := expendable(versions)
		versions = slices.DeleteFunc(versions, func(v Version) bool { return slices.Contains(spare, v) })
	}
	if n := len(versions); n > keptLatest+keptByHand+keptDays || n < keptLatest+keptDays {
		t.Errorf("%d versions stay", n)
	}
}

func TestProgramsThatKeepAtOnceLoseNothing(t *testing.T) {
	dir := t.TempDir()
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() { must(Of(dir).keep(fmt.Append(nil, i), Version{})) })
	}
	group.Wait()
	if got := slices.Sorted(slices.Values(contents(Of(dir)))); strings.Join(got, "") != "01234567" {
		t.Errorf("kept %q", got)
	}
}

// frozen returns a workspace of one event, in which some text has been replaced, and its timetable.
func frozen(dir, old, replacement string) (*Frozen, model.Timetable) {
	const problem = `<problem><calendar days="Mon,Tue" from="08:00" to="11:00" start="2027-03-01" weeks="6"/>
<actors><actor id="Ada"/><actor id="Bo"/></actors><events><event id="art" actors="Ada"/></events></problem>`
	must(0, os.WriteFile(filepath.Join(dir, "problem.xml"), []byte(strings.Replace(problem, old, replacement, 1)), 0o600))
	return must(Freeze(dir)), model.Timetable{{Placed: true}}
}

func TestALaterPublicationHoldsFromItsDateOn(t *testing.T) {
	dir := t.TempDir()
	f, timetable := frozen(dir, "", "")
	for _, step := range [][2]string{
		{"", "1 from 01-01;"},
		{"2027-03-22", "1 from 01-01;2 from 03-22;"},
		{"2027-03-29", "1 from 01-01;2 from 03-22;3 from 03-29;"},
		{"2027-03-22", "1 from 01-01;4 from 03-22;"},
		{"", "5 from 01-01;"},
	} {
		must(f.Publish(timetable, step[0]))
		got := ""
		for _, e := range must(InForce(dir)) {
			got += fmt.Sprintf("%d from %s;", e.Number, e.From.Format("01-02"))
		}
		if got != step[1] {
			t.Errorf("after publishing from %q: %s, want %s", step[0], got, step[1])
		}
	}
}

func TestAnEventThatStaysPutCanStillChange(t *testing.T) {
	first, timetable := frozen(t.TempDir(), "", "")
	for _, c := range [][3]string{
		{`actors="Ada"`, `actors="Bo"`, "for 2 actors\n  Ada\n    art: Mon 08:00; other people"},
		{`id="art"`, `id="art" length="2"`, "other hours"},
		{`id="art"`, `id="art" weeks="1-3"`, "other weeks"},
		{"2027-03-01", "2027-03-08", "affects everybody\n0 events"},
		{`weeks="6"`, `weeks="9"`, "affects everybody\n0 events"},
		{` start="2027-03-01" weeks="6"`, "", "affects everybody\n0 events"},
		{`id="Bo"`, `id="Cy"`, "0 events changed"},
	} {
		second, _ := frozen(t.TempDir(), c[0], c[1])
		var text strings.Builder
		Compare(first.Problem, timetable, second.Problem, timetable).WriteText(&text)
		if !strings.Contains(text.String(), c[2]) {
			t.Errorf("with %s: got %q, want %q", c[1], text.String(), c[2])
		}
	}
}
