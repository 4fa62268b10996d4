package settings

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/orar-solver/orar/solver/section"
)

// Section are the settings that only "orar section" has. No rooms means no limit on them.
type Section struct{ Periods, Rooms, SectionSize int }

// SectionMethods are the methods of "orar section".
var SectionMethods = []string{"auto", "incremental"}

// sectionTable is the settings of "orar section": its own, and those that it shares with solve.
var sectionTable = slices.Concat([]setting{
	{name: "periods", usage: "give each section one of `N` periods (default 8)",
		set: func(s *Settings, text string) error { return whole(&s.Periods, text, 1, section.MaxPeriods) }},
	{name: "rooms", usage: "hold at most `N` sections at once (default: no limit)",
		set: func(s *Settings, text string) error { return whole(&s.Rooms, text, 1, section.MaxSections) }},
	{name: "section-size", usage: "put at most `N` students in a section whose course gives no size (default 30)",
		set: func(s *Settings, text string) error { return whole(&s.SectionSize, text, 1, section.MaxStudents) }},
	{name: "method", usage: "search by this `METHOD`: " + strings.Join(SectionMethods, ", ") + " (default auto)",
		set: func(s *Settings, text string) error { s.Method = text; return oneOf(text, SectionMethods) }},
}, slices.DeleteFunc(slices.Clone(table), func(row setting) bool {
	return !slices.Contains([]string{"output", "time", "steps", "seed", "workers", "events", "events-level", "observer"}, row.name) &&
		!slices.Contains(PluginFlags, row.name)
}))

// AddSectionFlags defines a flag for each setting of "orar section".
func AddSectionFlags(flags *pflag.FlagSet) { addFlags(sectionTable, flags, nil) }

// LoadSection is [Load] for the course requests in dir, with the flags of [AddSectionFlags].
func LoadSection(dir string, flags *pflag.FlagSet) (*Settings, error) {
	s, err := gather(sectionTable, dir, flags)
	if err == nil {
		s.Periods, s.SectionSize = cmp.Or(s.Periods, 8), cmp.Or(s.SectionSize, 30)
	}
	return s, err
}
