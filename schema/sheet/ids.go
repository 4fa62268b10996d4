package sheet

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/actors"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

// nameEvents gives each row an id after what it is, not where it stands or who teaches it, so that descriptors,
// timetables and calendar entries still find its events after the next import.
func (b *builder) nameEvents() {
	var given names
	var stems []string
	twins, before := map[string][]*activity{}, earlierRows(b.old)
	for _, a := range b.activities {
		if c := a.cell("id"); asID(c.Text) != "" {
			if given.has(c.Text) {
				b.failf(c, "an earlier row has the id %q too; give each row its own", asID(c.Text))
			}
			a.event.ID = asID(c.Text)
			given.add(a.event.ID)
			continue
		}
		a.event.ID = a.idWith(b.actorID)
		if before[text.Key(a.event.ID)] == nil {
			a.event.ID = a.idWith(b.inTables)
		}
		stem := text.Key(a.event.ID)
		twins[stem] = append(twins[stem], a)
		if len(twins[stem]) == 1 {
			stems = append(stems, stem)
		}
	}
	for _, stem := range stems {
		b.numberTwins(twins[stem], before[stem])
	}
}

// idWith makes an id of a row's course and kind, and of what its groups are called.
func (a *activity) idWith(called func(group int) string) string {
	return asID(strings.Join(a.event.Tags, " ") + " " + strings.Join(sortedIDs(a.groups, called), "+"))
}

func sortedIDs(list []int, called func(actor int) string) []string {
	var ids []string
	for _, a := range list {
		ids = append(ids, called(a))
	}
	slices.Sort(ids)
	return ids
}

// earlierRow is what the workspace shows of a row of the last import.
type earlierRow struct {
	id, timing string
	teachers   []string
}

func timing(e model.Event, length int) string {
	return fmt.Sprint(max(1, length), e.Frequency, e.Weeks)
}

var (
	meetingNumber  = regexp.MustCompile(`\.\d+$`)
	tutorialNumber = regexp.MustCompile(` #\d+$`)
	twinNumber     = regexp.MustCompile(` \(\d+\)$`)
)

// earlierRows returns the rows behind the events of a workspace, by the key of their id without its number.
func earlierRows(old *model.Problem) map[string][]*earlierRow {
	if old == nil {
		return nil
	}
	rows, byID := map[string][]*earlierRow{}, map[string]*earlierRow{}
	for _, event := range old.Events {
		// Meetings of different lengths are stored without their family, so an id may or may not end in their number.
		for _, id := range distinct([]string{event.Family, event.ID, meetingNumber.ReplaceAllString(event.ID, "")}) {
			id = tutorialNumber.ReplaceAllString(id, "")
			if byID[id] == nil {
				stem := text.Key(twinNumber.ReplaceAllString(id, ""))
				byID[id] = &earlierRow{id: id, timing: timing(event, event.Length)}
				rows[stem] = append(rows[stem], byID[id])
			}
			byID[id].addTeachers(old.Actors, event)
		}
	}
	return rows
}

func (row *earlierRow) addTeachers(tree *actors.Tree, event model.Event) {
	for _, a := range event.Actors {
		if actor := tree.Actor(a); kindOf(tree, actor) == actors.Teacher && !slices.Contains(row.teachers, actor.ID) {
			row.teachers = append(row.teachers, actor.ID)
		}
	}
	slices.Sort(row.teachers)
}

// numberTwins tells apart the rows of one course, kind and groups. Each keeps the id of the earlier row that is most
// like it, and the others are numbered in the order of what they hold.
func (b *builder) numberTwins(rows []*activity, before []*earlierRow) {
	content := map[*activity]string{}
	for _, a := range rows {
		content[a] = fmt.Sprint(sortedIDs(a.teachers, b.actorID), a.lengths, timing(a.event, 0), a.enrolment, a.cell("room").Text, a.cell("day").Text, a.cell("start").Text)
	}
	slices.SortStableFunc(rows, func(x, y *activity) int { return cmp.Compare(content[x], content[y]) })
	for i, a := range rows[1:] {
		if content[a] == content[rows[i]] {
			b.noteAt(a.whole(), "it repeats row %d of %s, and both were read; delete one if it is a copy", rows[i].row.number, rows[i].header.table)
		}
	}
	stem, taken := rows[0].event.ID, map[string]bool{}
	for _, exactly := range []bool{true, false} {
		likeness := func(teachers []string, timing string) string {
			if !exactly {
				timing = ""
			}
			return fmt.Sprint(teachers, timing)
		}
		free := map[string][]string{}
		for _, row := range before {
			if like := likeness(row.teachers, row.timing); !taken[text.Key(row.id)] {
				free[like] = append(free[like], row.id)
			}
		}
		rows = slices.DeleteFunc(rows, func(a *activity) bool {
			like := likeness(sortedIDs(a.teachers, b.actorID), timing(a.event, a.lengths[0]))
			if len(free[like]) == 0 {
				return false
			}
			a.event.ID += twinNumber.FindString(free[like][0])
			taken[text.Key(a.event.ID)], free[like] = true, free[like][1:]
			return true
		})
	}
	n := 1
	for _, a := range rows {
		for taken[text.Key(a.event.ID)] {
			n++
			a.event.ID = fmt.Sprintf("%s (%d)", stem, n)
		}
		taken[text.Key(a.event.ID)] = true
	}
}
