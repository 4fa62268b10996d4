package wishes

import (
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/app/grid"
	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
)

// Level is how a teacher feels about a period.
type Level int

// The levels. Where excludes overlap, the highest shows.
const (
	Can Level = iota
	RatherNot
	Cannot
)

// ratherNotPenalty is the price of a newly painted [RatherNot].
const ratherNotPenalty = 10

// exclusion is an exclude element, with a bit for each period of each day that it covers.
type exclusion struct {
	element *splice.Element
	penalty int
	masks   []uint64
}

func (x exclusion) level() Level {
	if x.penalty == 0 {
		return Cannot
	}
	return RatherNot
}

// readExcludes lets the loader say what times the elements mean. It is given one on each line, as a rule knows only
// its line.
func (s Sheet) readExcludes(elements []*splice.Element) ([]exclusion, error) {
	calendar := &s.Problem.Calendar
	list := make([]exclusion, len(elements))
	var text strings.Builder
	text.WriteString(s.rootTag())
	for i, e := range elements {
		list[i] = exclusion{element: e, masks: calendar.Masks(nil)}
		text.WriteString(splice.Tag(e.Name, `"`, e.Attrs...) + "/>\n")
	}
	read, err := schema.ReadDescriptor(s.Problem, s.File, []byte(text.String()+"</prefs>"))
	for _, rule := range read.Rules {
		x := &list[rule.Source.Line-1]
		x.penalty, x.masks = rule.Penalty, calendar.Masks(rule.Times)
	}
	return list, err
}

func weekOf(calendar *model.Calendar, excludes []exclusion) [][]Level {
	week := make([][]Level, len(calendar.Days))
	for day := range week {
		week[day] = make([]Level, len(calendar.Periods))
		for _, x := range excludes {
			for period := range week[day] {
				if x.masks[day]>>period&1 == 1 {
					week[day][period] = max(week[day][period], x.level())
				}
			}
		}
	}
	return week
}

// paint edits the excludes so that they give this week. An exclude is touched only if one of its periods is repainted,
// or if new periods on its own days can join it.
func (p *parts) paint(calendar *model.Calendar, week [][]Level) error {
	if len(week) != len(calendar.Days) {
		return ErrMisfit
	}
	was := weekOf(calendar, p.excludes)
	// By level and day: the periods that were changed to that level.
	painted := [...][]uint64{calendar.Masks(nil), calendar.Masks(nil), calendar.Masks(nil)}
	for day, levels := range week {
		if len(levels) != len(calendar.Periods) || slices.Min(levels) < Can || slices.Max(levels) > Cannot {
			return ErrMisfit
		}
		for period, level := range levels {
			if level != was[day][period] {
				painted[level][day] |= 1 << period
			}
		}
	}
	left := make([][]uint64, len(p.excludes))
	missing := [...][]uint64{RatherNot: slices.Clone(painted[RatherNot]), Cannot: slices.Clone(painted[Cannot])}
	for i, x := range p.excludes {
		left[i] = slices.Clone(x.masks)
		for day := range week {
			left[i][day] &^= painted[Can][day] | painted[RatherNot+Cannot-x.level()][day]
			missing[x.level()][day] &^= left[i][day]
		}
	}
	for _, level := range []Level{Cannot, RatherNot} {
		penalty := 0
		if level == RatherNot {
			penalty = ratherNotPenalty
		}
		for _, b := range grid.Blocks(missing[level]) {
			// Joining matters: an event that touched two soft excludes side by side would pay twice.
			if !p.join(left, b, penalty) {
				day, hour := b.Spell(calendar)
				p.Append(p.home, "exclude", day, hour, penaltyAttr(penalty))
			}
		}
	}
	for i, x := range p.excludes {
		p.reshape(calendar, x, left[i])
	}
	return nil
}

// join adds a block to an exclude that has the same price and the same days, if there is one.
func (p *parts) join(masks [][]uint64, b grid.Block, penalty int) bool {
	for i, x := range p.excludes {
		if has := grid.Blocks(masks[i]); x.penalty == penalty && len(has) == 1 && slices.Equal(has[0].Days, b.Days) {
			for _, day := range b.Days {
				masks[i][day] |= b.Periods
			}
			return true
		}
	}
	return false
}

// reshape makes an exclude cover other periods. It keeps the first block, and the rest become new elements.
func (p *parts) reshape(calendar *model.Calendar, x exclusion, masks []uint64) {
	if slices.Equal(masks, x.masks) {
		return
	}
	blocks := grid.Blocks(masks)
	if len(blocks) == 0 {
		p.Remove(x.element)
		return
	}
	was := grid.Blocks(x.masks)[0]
	day, hour := blocks[0].Spell(calendar)
	if !slices.Equal(blocks[0].Days, was.Days) {
		p.Set(x.element, day.Name, day.Value)
	}
	if blocks[0].Periods != was.Periods {
		p.Set(x.element, hour.Name, hour.Value)
	}
	for _, b := range blocks[1:] {
		day, hour := b.Spell(calendar)
		p.Append(x.element.Parent, "exclude", day, hour, penaltyAttr(x.penalty))
	}
}
