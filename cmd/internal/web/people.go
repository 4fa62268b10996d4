package web

import (
	"net/http"

	"github.com/orar-solver/orar/cmd/internal/web/access"
)

type peopleView struct {
	People []personView `json:"people"`
}

type personView struct {
	named
	Kind string `json:"kind"`
	// File is empty for an actor who has not sent wishes.
	File string `json:"file"`
	Link string `json:"link"`
	// Feed is empty where the calendar has no dates.
	Feed string `json:"feed"`
}

func (s *Server) people(*http.Request) (any, error) {
	s.follow()
	now := s.store.Snapshot()
	people := []personView{}
	for a, kind := range kindsOf(now.Problem) {
		actor := now.Problem.Actors.Actor(a)
		feed := ""
		if now.Problem.Calendar.CheckDates() == nil {
			feed = s.link(access.Feed, actor.ID)
		}
		people = append(people, personView{
			named{actor.ID, actor.Name}, kind, now.FileOf[actor.ID], s.link(access.Wishes, actor.ID), feed,
		})
	}
	return peopleView{people}, nil
}

type revokeRequest struct {
	Actor string `json:"actor"`
	// Student stands in place of Actor, for one with requests of their own.
	Student string `json:"student,omitempty"`
}

func (s *Server) revoke(r *http.Request) (any, error) {
	var request revokeRequest
	if err := decode(r, &request); err != nil {
		return nil, err
	}
	if request.Student != "" {
		if _, known := s.store.Snapshot().Problem.FindStudent(request.Student); !known {
			return nil, refuse(http.StatusNotFound, "There is no student %q.", request.Student)
		}
		return struct{}{}, s.keys.Revoke(access.OneStudent(request.Student).Actor)
	}
	if _, known := s.store.Snapshot().Problem.Actors.Find(request.Actor); !known {
		return nil, refuse(http.StatusNotFound, "There is no actor %q.", request.Actor)
	}
	return struct{}{}, s.keys.Revoke(request.Actor)
}
