package web

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path"
	"slices"

	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/assets"
)

// route is one thing that can be asked of the server, and who may ask it.
type route struct {
	pattern string
	roles   []access.Role
	handle  http.HandlerFunc
}

// Who may call a route.
var (
	forTimetabler = []access.Role{access.Timetabler}
	forTeacher    = []access.Role{access.Wishes}
	forBoth       = []access.Role{access.Timetabler, access.Wishes}
)

// table lists every route. A group stands in the file of its handlers, and its contracts in that file's test.
func (s *Server) table() []route {
	return slices.Concat(
		s.pageRoutes(),
		s.teacherRoutes(),
		s.searchRoutes(),
		s.editRoutes(),
		s.versionRoutes(),
		s.dataRoutes(),
		s.reportRoutes(),
		s.publishRoutes(),
		s.studentRoutes(),
		s.termRoutes(),
	)
}

func (s *Server) pageRoutes() []route {
	return []route{
		{"GET /{$}", forPages, s.page},
		{"GET " + access.AssetPrefix + "{token}/{name}", forPages, asset},
		{"GET /api/timetable", forBoth, api(s.timetable)},
		{"GET /api/problem", forTimetabler, api(s.problem)},
	}
}

func (s *Server) teacherRoutes() []route {
	return []route{
		{"GET /api/wishes", forTeacher, api(s.wishes)},
		{"PUT /api/wishes", forTeacher, api(s.saveWishes)},
		{"POST /api/wishes/check", forTeacher, api(s.checkWishes)},
		{"POST /api/wishes/why", forTeacher, api(s.why)},
		{"GET /calendar.ics", []access.Role{access.Feed}, s.feed},
	}
}

func (s *Server) reportRoutes() []route {
	return []route{
		{"POST /api/explain", forTimetabler, api(s.explain)},
		{"GET /api/source", forTimetabler, api(s.source)},
		{"GET /api/people", forTimetabler, api(s.people)},
		{"POST /api/revoke", forTimetabler, api(s.revoke)},
		{"GET /download/{format}", forTimetabler, s.download},
	}
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for _, route := range s.table() {
		mux.HandleFunc(route.pattern, func(w http.ResponseWriter, r *http.Request) {
			if !slices.Contains(route.roles, access.GrantOf(r).Role) {
				http.Error(w, "This link does not allow that.", http.StatusForbidden)
				return
			}
			route.handle(w, r)
		})
	}
	return mux
}

// page serves the page for a role. It holds nothing from the workspace, so there is nothing in it to escape.
func (s *Server) page(w http.ResponseWriter, r *http.Request) {
	grant := access.GrantOf(r)
	name := map[access.Role]string{access.Timetabler: "timetabler.html", access.Wishes: "teacher.html", access.Student: "student.html"}[grant.Role]
	page, err := assets.Files.ReadFile(name)
	if err != nil {
		fail(w, err)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	_, _ = w.Write(bytes.ReplaceAll(page, []byte("{{assets}}"), []byte("."+access.AssetPrefix+s.keys.Token(grant))))
}

// Go would take these from the system, and Windows can call a script plain text, which browsers refuse to run.
var assetTypes = map[string]string{".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}

func asset(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("name")
	kind, known := assetTypes[path.Ext(name)]
	data, err := assets.Files.ReadFile(name)
	if err != nil || !known {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Content-Type", kind+"; charset=utf-8")
	_, _ = w.Write(data)
}

// refusal is an error that is the client's to mend. It is sent as it stands.
type refusal struct {
	status  int
	Message string   `json:"message"`
	Faults  []remark `json:"faults,omitempty"`
	// Current and Yours are the two sides of a save that came too late.
	Current *wishesView `json:"current,omitempty"`
	Yours   string      `json:"yours,omitempty"`
}

func (r *refusal) Error() string { return r.Message }

func refuse(status int, format string, args ...any) *refusal {
	return &refusal{status: status, Message: fmt.Sprintf(format, args...)}
}

// api makes a handler of a function whose answer is sent as JSON.
func api(answer func(*http.Request) (any, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if value, err := answer(r); err != nil {
			fail(w, err)
		} else {
			send(w, http.StatusOK, value)
		}
	}
}

func fail(w http.ResponseWriter, err error) {
	refused, ok := errors.AsType[*refusal](err)
	if !ok {
		refused = refuse(http.StatusInternalServerError, "%v", err)
	}
	send(w, refused.status, refused)
}

func send(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // the client has gone
}

// decode reads a request's JSON into a value. An empty body leaves the value as it is.
func decode(r *http.Request, into any) error {
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	err := decoder.Decode(into)
	if over, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return refuse(http.StatusRequestEntityTooLarge, "%s", access.TooLarge(over.Limit))
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return refuse(http.StatusBadRequest, "The request is not understood: %v.", err)
	}
	return nil
}
