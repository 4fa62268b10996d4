package web

import (
	"errors"
	"net/http"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/splice"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/store"
	"github.com/orar-solver/orar/cmd/internal/web/wishes"
	"github.com/orar-solver/orar/model"
)

// draftRequest is a change to a descriptor: the file is retyped as XML, if that is given, and then edited to read as
// Form, if that is. It names neither an actor nor a file; those follow from the token.
type draftRequest struct {
	// Version is that of the file which a save replaces.
	Version string       `json:"version"`
	XML     *string      `json:"xml"`
	Form    *wishes.Form `json:"form"`
}

// draftView is a descriptor as it would be saved. With faults it has no form and no room.
type draftView struct {
	XML    string       `json:"xml"`
	Faults []remark     `json:"faults"`
	Form   *wishes.Form `json:"form"`
	wishes.Room
}

type wishesView struct {
	Problem  string       `json:"problem"`
	Name     string       `json:"name"`
	File     string       `json:"file"`
	Version  string       `json:"version"`
	Feed     string       `json:"feed"`
	Calendar calendarView `json:"calendar"`
	Events   []eventView  `json:"events"`
	Draft    draftView    `json:"draft"`
	// Closed is set while the timetabler takes no more wishes.
	Closed bool `json:"closed"`
}

// descriptor is the file of whoever made a request.
type descriptor struct {
	store.Descriptor
	sheet wishes.Sheet
}

func (s *Server) descriptorFor(r *http.Request) (descriptor, error) {
	d, err := s.store.Descriptor(access.GrantOf(r).Actor)
	if err != nil {
		return descriptor{}, refuse(http.StatusNotFound, "You are no longer in this timetable; ask the timetabler.")
	}
	return descriptor{d, wishes.Sheet{Problem: d.Problem, Actor: d.Actor, File: d.Name}}, nil
}

func (d descriptor) content() []byte {
	if d.Data == nil {
		return d.sheet.Blank()
	}
	return d.Data
}

// textOf is for showing a file, and so makes do where it is damaged.
func textOf(data []byte) string {
	if file, err := splice.Decode(data); err == nil {
		return file.Plain()
	}
	return strings.ToValidUTF8(string(data), "\uFFFD")
}

// edited returns the file as a request would have it. A form is applied only to text without faults; other text is
// returned as it is, for its faults to be found.
func (d descriptor) edited(request draftRequest) ([]byte, error) {
	data := d.content()
	file, err := splice.Decode(data)
	if err == nil && request.XML != nil {
		data, err = file.Retype(*request.XML)
		if err == nil {
			file, err = splice.Decode(data)
		}
	}
	if err == nil && request.Form != nil {
		if _, faults := d.sheet.Check(data); faults == nil {
			data, err = d.sheet.Apply(file, request.Form)
		}
	}
	if err != nil {
		return nil, d.invalid(err)
	}
	return d.Signed(data), nil
}

func (d descriptor) invalid(err error) error {
	refused := refuse(http.StatusUnprocessableEntity, "Not saved: mend the errors first.")
	refused.Faults = remarks(store.FaultsOf(d.Name, err))
	return refused
}

func (s *Server) viewDraft(r *http.Request, d descriptor, data []byte) draftView {
	view := draftView{XML: textOf(data), Room: wishes.Room{Others: []string{}, Warnings: []string{}}}
	view.Faults = remarks(store.FaultsOf(d.Name, s.judge(r, d, data, &view)))
	return view
}

// judge fills in the form and the room of a draft, unless it has faults.
func (s *Server) judge(r *http.Request, d descriptor, data []byte, view *draftView) error {
	s.thinking <- struct{}{}
	defer func() { <-s.thinking }()
	rules, err := d.sheet.Check(data)
	if err != nil {
		return err
	}
	file, err := splice.Decode(data)
	if err != nil {
		return err
	}
	form, hidden, err := d.sheet.Read(file)
	if err != nil {
		return err
	}
	room, err := d.sheet.Measure(r.Context(), form, rules, hidden)
	if err == nil {
		view.Form, view.Room = form, room
	}
	return err
}

func (s *Server) viewWishes(r *http.Request, d descriptor) *wishesView {
	p := d.Problem
	return &wishesView{
		Problem: p.Name, Name: nameOf(p, d.Actor), File: d.Name, Version: d.Version(),
		Feed: s.link(access.Feed, access.GrantOf(r).Actor), Calendar: viewCalendar(&p.Calendar),
		Events: mapped(p.EventsOf(d.Actor), func(e int) eventView { return viewEvent(p, p.Events[e], d.Actor) }),
		Draft:  s.viewDraft(r, d, d.content()), Closed: !s.wishesOpen(),
	}
}

func (s *Server) wishes(r *http.Request) (any, error) {
	d, err := s.descriptorFor(r)
	if err != nil {
		return nil, err
	}
	return s.viewWishes(r, d), nil
}

// draft reads a request to change a descriptor.
func (s *Server) draft(r *http.Request) (d descriptor, request draftRequest, err error) {
	err = decode(r, &request)
	if err == nil {
		d, err = s.descriptorFor(r)
	}
	return d, request, err
}

func (s *Server) checkWishes(r *http.Request) (any, error) {
	d, request, err := s.draft(r)
	if err != nil {
		return nil, err
	}
	data, err := d.edited(request)
	if err != nil {
		return nil, err
	}
	return s.viewDraft(r, d, data), nil
}

func (s *Server) saveWishes(r *http.Request) (any, error) {
	d, request, err := s.draft(r)
	if err != nil {
		return nil, err
	}
	if !s.wishesOpen() {
		return nil, refuse(http.StatusLocked, "Not saved: wishes are closed.")
	}
	data, err := d.edited(request)
	if request.Version != d.Version() {
		return nil, s.tooLate(r, data)
	}
	if err != nil {
		return nil, err
	}
	if _, err := d.sheet.Check(data); err != nil {
		return nil, d.invalid(err)
	}
	err = s.store.Save(d.Descriptor, data)
	if _, faulty := errors.AsType[model.Errors](err); faulty {
		return nil, d.invalid(err)
	} else if errors.Is(err, atomicfile.ErrChanged) {
		return nil, s.tooLate(r, data)
	} else if err != nil {
		return nil, err
	}
	d.Data = data
	return s.viewWishes(r, d), nil
}

// tooLate refuses a save over a file that has changed, and hands back both versions.
func (s *Server) tooLate(r *http.Request, yours []byte) error {
	d, err := s.descriptorFor(r)
	if err != nil {
		return err
	}
	refused := refuse(http.StatusConflict, "Not saved: the file has changed since you opened it.")
	refused.Current, refused.Yours = s.viewWishes(r, d), textOf(yours)
	return refused
}
