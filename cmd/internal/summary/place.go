package summary

import (
	"strings"

	"github.com/orar-solver/orar/model"
)

// Place is a placement in the words of timetable.xml.
type Place struct {
	Day       string   `json:"day"`
	Start     string   `json:"start"`
	Week      string   `json:"week"`
	Resources []string `json:"resources"`
}

// PlaceOf returns nil for an event that is not placed.
func PlaceOf(p *model.Problem, at model.Placement) *Place {
	if !at.Placed {
		return nil
	}
	resources := []string{}
	for _, r := range at.Used() {
		resources = append(resources, p.Resources[r].ID)
	}
	if at.Time.Days != 0 {
		return &Place{p.Calendar.DayNames(at.Time.Days), model.Clock(at.Time.Start), at.Week.String(), resources}
	}
	return &Place{p.Calendar.Days[at.Day].Name, p.Calendar.PeriodLabel(at.Period), at.Week.String(), resources}
}

// Time names the day and the start, and the weeks unless it is all of them.
func (at *Place) Time() string {
	if at.Week == model.AllWeeks.String() {
		return at.Day + " " + at.Start
	}
	return at.Day + " " + at.Start + ", " + at.Week + " weeks"
}

func (at *Place) String() string {
	switch {
	case at == nil:
		return "unplaced"
	case len(at.Resources) == 0:
		return at.Time()
	}
	return at.Time() + " (" + strings.Join(at.Resources, ", ") + ")"
}
