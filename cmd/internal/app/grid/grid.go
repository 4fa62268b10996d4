// Package grid turns the day and hour attributes of a file into cells of the week's grid, and back. A grid is a mask of
// periods for each day, as from [model.Calendar.Masks].
package grid

import (
	"math/bits"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Block is what one day and one hour attribute can say: the same periods on each of some days.
type Block struct {
	Days    []int
	Periods uint64
}

// Blocks cuts a grid into blocks.
func Blocks(masks []uint64) []Block {
	var blocks []Block
	for day, mask := range masks {
		if i := slices.IndexFunc(blocks, func(b Block) bool { return b.Periods == mask }); i >= 0 {
			blocks[i].Days = append(blocks[i].Days, day)
		} else if mask != 0 {
			blocks = append(blocks, Block{[]int{day}, mask})
		}
	}
	return blocks
}

// Windows returns a block's periods as ranges, or else each as a start.
func (b Block) Windows(starts bool) (hours []model.Window) {
	for rest := b.Periods; rest != 0; {
		from := bits.TrailingZeros64(rest)
		to := from + 1
		if !starts {
			to = from + bits.TrailingZeros64(^(rest >> from))
		}
		hours = append(hours, model.Window{From: from, To: to, Start: starts})
		rest = rest >> to << to
	}
	return hours
}

// Spell writes a block for an element other than an include, to which a start is not the same as a range of one period.
// An attribute that would list everything is empty.
func (b Block) Spell(calendar *model.Calendar) (day, hour splice.Attr) {
	hours := b.Windows(false)
	for i, w := range hours {
		hours[i].Start = !calendar.Timed() && w.To == w.From+1
	}
	day.Name, hour.Name = "day", "hour"
	day.Value, hour.Value = schema.FormatTimes(calendar, b.Days, hours)
	return day, hour
}

// Reader reads days and hours in any of their spellings, by asking the descriptors' own reader.
type Reader struct {
	*model.Calendar
	problem *model.Problem
	known   map[string][]model.Window
}

// NewReader takes the calendar of a problem that has loaded.
func NewReader(c *model.Calendar) (*Reader, error) {
	p, err := model.New(model.Definition{Calendar: *c, Events: []model.Event{{ID: "any"}}})
	return &Reader{c, p, map[string][]model.Window{}}, err
}

// Windows returns the times of an element, or nil if they are not in the calendar. Only an include tells a start from a
// range, and leaves out a period that a range ends in.
func (r *Reader) Windows(include bool, day, hour string) []model.Window {
	kind := model.Exclude
	if include {
		kind = model.Include
	}
	text := "<prefs>" + splice.Tag(string(kind), `"`, splice.Attr{Name: "day", Value: day}, splice.Attr{Name: "hour", Value: hour}) + "/></prefs>"
	windows, seen := r.known[text]
	if !seen {
		if d, _ := schema.ReadDescriptor(r.problem, "", []byte(text)); len(d.Rules) > 0 {
			windows = d.Rules[0].Times
		}
		r.known[text] = windows
	}
	return windows
}
