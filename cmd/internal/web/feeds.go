package web

import (
	"errors"
	"fmt"
	"net/http"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/web/access"
)

const (
	calendarType = "text/calendar; charset=utf-8"
	// mostChosen is how many groups, teachers and rooms one feed may join.
	mostChosen = 30
)

// feed is one actor's calendar, for a calendar app to subscribe to.
func (s *Server) feed(w http.ResponseWriter, r *http.Request) {
	id := access.GrantOf(r).Actor
	s.serveFeed(w, r, "own "+id, func(v *shown) ([]byte, error) {
		calendars, err := v.calendars()
		if err != nil {
			return nil, err
		}
		return calendars.Joined([]string{id}, nil), nil
	})
}

// publicFeed is one calendar for the actors and resources that the query names, as the students' page lists them.
func (s *Server) publicFeed(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	actors, resources := slices.Compact(slices.Sorted(slices.Values(query["actor"]))), slices.Compact(slices.Sorted(slices.Values(query["resource"])))
	if n := len(actors) + len(resources); n == 0 || n > mostChosen {
		http.Error(w, fmt.Sprintf("Name from 1 to %d of actor and resource.", mostChosen), http.StatusBadRequest)
		return
	}
	s.serveFeed(w, r, fmt.Sprintf("public %q %q", actors, resources), func(v *shown) ([]byte, error) {
		calendars, err := v.calendars()
		if err != nil {
			return nil, err
		}
		// A name that is unknown by now is passed over, so that a subscription to several outlives one of them.
		open, students := v.last().Problem, singleStudents(v.editions)
		actors = slices.DeleteFunc(actors, func(id string) bool { _, known := open.Actors.Find(id); return !known || students[id] })
		resources = slices.DeleteFunc(resources, func(id string) bool { _, known := open.FindResource(id); return !known })
		if len(actors)+len(resources) == 0 {
			return nil, refuse(http.StatusNotFound, "This timetable has no such group, teacher or room.")
		}
		return calendars.Without(students).Joined(actors, resources), nil
	})
}

// serveFeed gives its errors in plain text, since a person may have followed the link.
func (s *Server) serveFeed(w http.ResponseWriter, r *http.Request, key string, write func(*shown) ([]byte, error)) {
	var a *answer
	v, err := s.shown()
	if err == nil {
		a, err = v.answers.get(key, calendarType, func() ([]byte, error) { return write(v) })
	}
	if refused, ok := errors.AsType[*refusal](err); ok {
		http.Error(w, refused.Message, refused.status)
	} else if err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
	} else {
		a.serve(w, r, v.made)
	}
}
