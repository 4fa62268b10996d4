package web

import (
	"archive/zip"
	"bytes"
	"maps"
	"net/http"
	"slices"
	"time"

	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/web/desk"
	"github.com/orar-solver/orar/schema"
)

const (
	workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
	zipType      = "application/zip"
)

// downloads are the files on offer, by format.
var downloads = map[string]struct {
	name, mediaType string
	write           func(*Server, desk.Timetable) ([]byte, error)
}{
	"xml": {"timetable.xml", "application/xml", func(_ *Server, t desk.Timetable) ([]byte, error) {
		return schema.MarshalTimetable(t.Problem, t.Placements), nil
	}},
	"html": {"timetable.html", "text/html; charset=utf-8", func(_ *Server, t desk.Timetable) ([]byte, error) {
		return report.HTML(t.Problem, t.Placements, report.Info{Status: string(t.Status), Score: &t.Score})
	}},
	"csv": {"timetable.csv", "text/csv; charset=utf-8", func(_ *Server, t desk.Timetable) ([]byte, error) {
		return report.CSV(t.Problem, t.Placements)
	}},
	"xlsx": {"timetable.xlsx", workbookType, func(_ *Server, t desk.Timetable) ([]byte, error) {
		return report.XLSX(t.Problem, t.Placements)
	}},
	// Calendars are for those who live by them, so they are what the feeds have, changes and all.
	"ics": {"calendars.zip", zipType, func(s *Server, _ desk.Timetable) ([]byte, error) {
		v, err := s.shown()
		if err != nil {
			return nil, err
		}
		calendars, err := v.calendars()
		if err != nil {
			return nil, err
		}
		return zipped(calendars.Files(), v.made)
	}},
}

func (s *Server) download(w http.ResponseWriter, r *http.Request) {
	file, known := downloads[r.PathValue("format")]
	if !known {
		http.NotFound(w, r)
		return
	}
	data, err := file.write(s, s.desk.Timetable())
	sendFile(w, file.name, file.mediaType, data, err)
}

// sendFile offers a file for saving. An error is in plain text, since a person has followed a link.
func sendFile(w http.ResponseWriter, name, mediaType string, data []byte, err error) {
	if err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
		return
	}
	w.Header().Set("Content-Type", mediaType)
	w.Header().Set("Content-Disposition", `attachment; filename="`+name+`"`)
	_, _ = w.Write(data)
}

func zipped(files map[string][]byte, modified time.Time) ([]byte, error) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: modified})
		if err == nil {
			_, err = entry.Write(files[name])
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return data.Bytes(), err
}
