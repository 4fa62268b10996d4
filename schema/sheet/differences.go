package sheet

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/orar-solver/orar/model"
)

// differences ends a sentence with what an import adds, changes and removes. It passes over what stays the same.
func differences(old, now *model.Problem) string {
	var found []string
	for _, part := range []struct {
		name     string
		describe func(*model.Problem) map[string]string
	}{
		{"events", describeEvents}, {"teachers and groups", describeActors}, {"rooms", describeResources},
		{"sections", describeSections}, {"students", describeStudents}, {"holidays and make-up days", describeDates},
	} {
		was, is := part.describe(old), part.describe(now)
		var added, changed, removed []string
		for _, id := range slices.Sorted(maps.Keys(is)) {
			if was[id] == "" {
				added = append(added, id)
			} else if was[id] != is[id] {
				changed = append(changed, id)
			}
		}
		for _, id := range slices.Sorted(maps.Keys(was)) {
			if is[id] == "" {
				removed = append(removed, id)
			}
		}
		if len(added)+len(changed)+len(removed) > 0 {
			found = append(found, fmt.Sprintf("%s added %s, changed %s, removed %s", part.name, tally(added), tally(changed), tally(removed)))
		}
	}
	if len(found) == 0 {
		return ""
	}
	return ": " + strings.Join(found, "; ")
}

// describeEvents returns, by id, a text that differs if the event does.
func describeEvents(p *model.Problem) map[string]string {
	texts := map[string]string{}
	for e, event := range p.Events {
		var with []string
		for _, a := range event.Actors {
			with = append(with, p.Actors.Actor(a).ID)
		}
		for _, need := range event.Needs {
			with = append(with, need.Features...)
			for _, r := range need.Resources {
				with = append(with, p.Resources[r].ID)
			}
		}
		texts[event.ID] = fmt.Sprint(event.Name, event.Length, p.Size(e), event.Frequency, event.Weeks, with, p.TimeOptions(e))
	}
	return texts
}

func describeActors(p *model.Problem) map[string]string {
	texts := map[string]string{}
	for a := range p.Actors.Len() {
		actor := p.Actors.Actor(a)
		texts[actor.ID] = fmt.Sprint(actor)
	}
	return texts
}

func describeResources(p *model.Problem) map[string]string {
	texts := map[string]string{}
	for _, r := range p.Resources {
		texts[r.ID] = fmt.Sprint(r.Name, r.Seats, r.Capacity, r.Site, r.Features, len(r.Members))
	}
	return texts
}

func describeSections(p *model.Problem) map[string]string {
	texts := map[string]string{}
	for _, course := range p.Courses {
		for _, configuration := range course.Configurations {
			for _, part := range configuration.Parts {
				for _, section := range part.Sections {
					path, _ := p.SectionOf(section.Event)
					texts[p.Events[section.Event].ID] = fmt.Sprintln(course.ID, configuration.ID, part.ID, path.Limit, section.Parent)
				}
			}
		}
	}
	return texts
}

func describeStudents(p *model.Problem) map[string]string {
	texts := map[string]string{}
	for _, student := range p.Students {
		var requests []string
		for _, c := range student.Courses {
			requests = append(requests, p.Courses[c].ID)
		}
		slices.Sort(requests)
		texts[student.ID] = fmt.Sprint(student.Name, requests)
	}
	return texts
}

func describeDates(p *model.Problem) map[string]string {
	texts := map[string]string{}
	for _, holiday := range p.Calendar.Holidays {
		texts[holiday.From.Format(time.DateOnly)] += fmt.Sprint(holiday)
	}
	for _, makeUp := range p.Calendar.MakeUps {
		texts[makeUp.Date.Format(time.DateOnly)] += fmt.Sprint(makeUp)
	}
	return texts
}

// tally counts ids and shows the first few.
func tally(ids []string) string {
	const most = 3
	switch {
	case len(ids) == 0:
		return "0"
	case len(ids) > most:
		return fmt.Sprintf("%d (%s, …)", len(ids), strings.Join(ids[:most], ", "))
	}
	return fmt.Sprintf("%d (%s)", len(ids), strings.Join(ids, ", "))
}
