package term

import (
	"fmt"
	"slices"
	"time"

	"github.com/orar-solver/orar/model"
)

// Findings are what is wrong with the changes, each at the line of its change.
type Findings struct {
	// Faults are changes that find no meeting, or that count on someone or something that is not free.
	Faults model.Errors
	// Warnings may be meant, as a make-up is that a teacher has agreed to give on her day off.
	Warnings model.Errors
}

// Check holds each change against everything else on its date.
func (pl *Planner) Check() Findings {
	f := Findings{Faults: slices.Clone(pl.Unapplied())}
	for _, m := range pl.Changed(model.MeetingFilter{}) {
		if !m.Cancelled {
			pl.checkMeeting(&m, &f)
		}
	}
	for _, i := range pl.away {
		c := &pl.Changes()[i]
		if hit := pl.Hit(c); len(hit) > 0 {
			f.Warnings.Addf(c.Source, "this %s still hits %s; orar remedies proposes what to do", c.Kind, model.Count(len(hit), "meeting"))
		}
	}
	slices.SortStableFunc(f.Faults, func(a, b model.Error) int { return a.Source.Line - b.Source.Line })
	return f
}

func (pl *Planner) checkMeeting(m *model.Meeting, f *Findings) {
	source := pl.Changes()[m.Changes[len(m.Changes)-1]].Source
	what := fmt.Sprintf("%s on %s at %s", m.ID, m.Date.Format(time.DateOnly), span(m))
	need := pl.demandOf(m, m.Planned)
	told := map[obstacle]bool{} // two groups that clash do so in each of their parts
	for o := range pl.obstacles(m, need) {
		key := obstacle{meeting: o.meeting, away: o.away}
		switch {
		case told[key]:
		case o.away != nil:
			f.Faults.Addf(source, "%s needs %s, but there is the %s at %s", what, o.id, o.away.Kind, o.away.Source)
		case o.meeting != nil:
			f.Faults.Addf(source, "%s clashes with %s at %s: both need %s", what, o.meeting.ID, span(o.meeting), o.id)
		default:
			f.Faults.Addf(source, "%s needs more units of %s than there are", what, o.id)
		}
		told[key] = true
	}
	if o := pl.broken(m, m.Planned); o != nil && o.firm {
		f.Faults.Addf(source, "%s %s", what, o.what)
	} else if o != nil {
		f.Warnings.Addf(source, "%s %s", what, o.what)
	}
	if broken := pl.brokenRelation(m, m.Planned); broken != "" {
		f.Warnings.Addf(source, "%s %s", what, broken)
	}
	if _, taught := pl.dayAt(m.Date); !taught && need.retimed {
		f.Warnings.Addf(source, "%s is not on a teaching day", what)
	}
	for _, id := range need.resources {
		if r, _ := m.Problem.FindResource(id); !seats(&m.Problem.Resources[r], m) && (m.Planned == nil || !slices.Contains(m.Planned.Resources, id)) {
			f.Warnings.Addf(source, "%s has %d people, but %s seats %d", what, size(m), id, m.Problem.Resources[r].Seats)
		}
	}
}

func span(m *model.Meeting) string { return model.Clock(m.Start) + "–" + model.Clock(m.End) }
