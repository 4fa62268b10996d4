package cooling

import (
	"math"
	"slices"
	"testing"
)

func TestSchedules(t *testing.T) {
	s := Schedule{Hot: 16, Cold: 1}
	got := []float64{s.Geometric(0), s.Geometric(0.5), s.Geometric(1), s.Eased(0, 0.5, 2), s.Eased(0.5, 1, 2), s.Linear(0.5)}
	got = slices.AppendSeq(got, s.Steps(0.25))
	want := []float64{16, 4, 1, 4, 2, 8.5, 16, 4}
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}
