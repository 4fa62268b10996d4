package chart

import (
	"math"
	"slices"
	"strconv"
)

// Axis is linear from 0 unless it is logarithmic.
type Axis struct {
	Label string
	// Log needs values above 0, unless they are whole.
	Log bool
	// Whole values get no ticks between them.
	Whole bool
}

// scale maps the values from low to high onto the picture's coordinates from start to end.
type scale struct {
	Axis
	low, high, start, end float64
}

// over returns a scale that holds the values, and is never empty.
func (a Axis) over(values []float64, start, end float64) scale {
	s := scale{a, 0, max(1.02*slices.Max(values), 0.001), start, end}
	if a.Log {
		s.low = 0.97 * slices.Min(values)
	}
	if a.Whole {
		s.low, s.high = math.Floor(s.low), math.Ceil(s.high)
	}
	return s
}

// shift is added before taking logarithms, so that a whole value may be 0.
func (s scale) shift() float64 {
	if s.Whole {
		return 1
	}
	return 0
}

func (s scale) place(value float64) float64 {
	share := value / s.high
	if s.Log {
		share = math.Log((value+s.shift())/(s.low+s.shift())) / s.logSpan()
	}
	return math.Round(10*(s.start+share*(s.end-s.start))) / 10
}

func (s scale) logSpan() float64 { return math.Log((s.high + s.shift()) / (s.low + s.shift())) }

type tick struct {
	At    float64
	Label string
}

// ticks are round numbers, each at least a tenth of the axis above the last.
func (s scale) ticks() (ticks []tick) {
	growth := math.Expm1(s.logSpan() / 10)
	for least := s.low; ; {
		step := roundUp(s.high / 10)
		if s.Log {
			step = roundUp((least + s.shift()) * growth / 2)
		}
		if s.Whole {
			step = max(step, 1)
		}
		value := math.Ceil(least/step) * step
		if value > s.high {
			return ticks
		}
		// Single precision drops what the multiplication adds to a decimal fraction.
		ticks = append(ticks, tick{s.place(value), strconv.FormatFloat(value, 'f', -1, 32)})
		least = value + step/2
		if s.Log {
			least = value + (value+s.shift())*growth
		}
	}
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
