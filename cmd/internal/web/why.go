package web

import (
	"context"
	"errors"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/solver"
)

const (
	// whyTime is the most that is spent on one question, and whyWait the most that it waits for its turn.
	whyTime, whyWait = 4 * time.Second, 15 * time.Second
	// Each second of work puts its asker whyRest seconds in debt, and one who owes whyCredit must wait. So after a few
	// long questions, a link gets at most a tenth of one core.
	whyRest, whyCredit = 10, 3 * time.Minute
)

type whyRequest struct {
	// Wish is as in the asker's violations.
	Wish int `json:"wish"`
}

// whyView says why a teacher's wish is not met. Of what is not the teacher's own it has only counts.
type whyView struct {
	// Answer is one of [app.AnswerOf].
	Answer string `json:"answer"`
	// Conflict is what cannot hold with the wish, if that was found, and Events are the asker's among those concerned.
	Conflict *redacted `json:"conflict"`
	Events   []string  `json:"events"`
	// Losses are what would be met less well, and Worse says whether the whole timetable would then cost more.
	Losses *redacted `json:"losses"`
	Worse  bool      `json:"worse"`
}

// redacted is a list of rules as one actor may see it.
type redacted struct {
	Own    []ownRule `json:"own"`
	Wishes int       `json:"wishes"`
	Rules  int       `json:"rules"`
	Pins   int       `json:"pins"`
}

type ownRule struct {
	Rule    model.Kind `json:"rule"`
	Message string     `json:"message"`
}

func redact(p *model.Problem, asker string, rules []int) *redacted {
	r := &redacted{Own: []ownRule{}}
	for _, i := range rules {
		switch {
		case i != model.None && p.Rules[i].Actor == asker:
			r.Own = append(r.Own, ownRule{p.Rules[i].Kind, p.Describe(i)})
		case i != model.None && p.Rules[i].Hard():
			r.Rules++
		default:
			r.Wishes++
		}
	}
	return r
}

// why explains one of the asker's unmet wishes, by the rules that the timetable shown was made under.
func (s *Server) why(r *http.Request) (any, error) {
	request, asker := whyRequest{Wish: model.None}, access.GrantOf(r).Actor
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	v, err := s.shown()
	if err != nil {
		return nil, err
	}
	edition, wish := v.last(), model.None
	judged := v.late.judge(edition, s.store.Snapshot())
	if slices.ContainsFunc(judged.of(asker), func(v model.Violation) bool { return v.Rule == request.Wish && isWish(v) }) {
		wish = counterpart(judged.problem, request.Wish, edition.Problem)
	}
	if wish == model.None {
		return nil, refuse(http.StatusNotFound, "This timetable was not made with that wish.")
	}
	return s.showing.questions.answer(r.Context(), v, question{asker, wish})
}

// isWish reports whether a violation is one that can be asked about.
func isWish(v model.Violation) bool { return !v.Hard && v.Rule != model.None }

// counterpart finds rule i of one version of a problem in another, or returns None.
func counterpart(p *model.Problem, i int, other *model.Problem) int {
	if p == other {
		return i
	}
	for k, rule := range other.Rules {
		if rule.Kind == p.Rules[i].Kind && rule.Actor == p.Rules[i].Actor && meaning(other, k) == meaning(p, i) {
			return k
		}
	}
	return model.None
}

type question struct {
	asker string
	wish  int
}

func (q question) explain(ctx context.Context, edition model.Edition) (whyView, error) {
	p, t := edition.Problem, edition.Timetable
	x, err := solver.ExplainWish(ctx, p, t, q.wish, solver.WishOptions{Actor: q.asker, Time: whyTime})
	if errors.Is(err, solver.ErrNotFeasible) {
		return whyView{}, refuse(http.StatusConflict, "The timetable is not finished yet. Ask again when it is.")
	} else if err != nil { // its words may be about anybody's rules
		return whyView{Answer: "unknown", Events: []string{}}, nil
	}
	view := whyView{Answer: app.AnswerOf(x), Events: []string{}}
	if x.Events != nil {
		view.Conflict = redact(p, q.asker, x.Conflict)
		view.Conflict.Pins = len(x.ConflictPins)
	}
	if asker, known := p.Actors.Find(q.asker); known {
		for _, e := range p.EventsOf(asker) {
			if slices.Contains(x.Events, e) {
				view.Events = append(view.Events, p.Events[e].ID)
			}
		}
	}
	if x.Timetable != nil {
		before, after := p.Score(t), p.Score(x.Timetable)
		view.Losses = redact(p, q.asker, mapped(app.Losses(p, before, after), func(l app.Loss) int { return l.Position }))
		view.Worse = after.Cost > before.Cost
	}
	return view, nil
}

// questions rations the work of answering teachers: one question at a time for the whole server, none twice for one
// timetable, and only so much for each asker. Its zero value is ready.
type questions struct {
	mu   sync.Mutex
	turn chan struct{}
	// answers are for the timetable that was last asked about.
	about   *shown
	answers map[question]whyView
	// waiting marks who has a question open, and rested says when each asker's debt is paid.
	waiting map[string]bool
	rested  map[string]time.Time
}

func tooManyQuestions() error {
	return refuse(http.StatusTooManyRequests, "Too many questions just now. Ask again in a minute.")
}

func (c *questions) answer(ctx context.Context, v *shown, q question) (whyView, error) {
	if view, known, err := c.admit(v, q); known || err != nil {
		return view, err
	}
	var worked time.Duration
	defer func() { c.charge(q.asker, worked) }()
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return whyView{}, ctx.Err()
	case <-time.After(whyWait):
		return whyView{}, tooManyQuestions()
	}
	began := time.Now()
	view, err := q.explain(ctx, v.last())
	worked = time.Since(began)
	c.mu.Lock()
	defer c.mu.Unlock()
	if err == nil && ctx.Err() == nil && c.about == v {
		c.answers[q] = view
	}
	return view, err
}

// admit returns the answer if it is known, and otherwise opens the question or refuses it.
func (c *questions) admit(v *shown, q question) (view whyView, known bool, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.turn == nil {
		c.turn, c.waiting, c.rested = make(chan struct{}, 1), map[string]bool{}, map[string]time.Time{}
	}
	if c.about != v {
		c.about, c.answers = v, map[question]whyView{}
	}
	view, known = c.answers[q]
	if known {
		return view, true, nil
	}
	if c.waiting[q.asker] || time.Until(c.rested[q.asker]) > whyCredit {
		return view, false, tooManyQuestions()
	}
	c.waiting[q.asker] = true
	return view, false, nil
}

// charge closes an asker's question.
func (c *questions) charge(asker string, worked time.Duration) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.waiting, asker)
	c.rested[asker] = time.Now().Add(max(0, time.Until(c.rested[asker])) + whyRest*worked)
}
