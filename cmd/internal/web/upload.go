package web

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/edit"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/store"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/schema/sheet"
)

const mostUploads = 50

// uploadOptions is the part named options of an upload, whose other parts are the files.
type uploadOptions struct {
	Mapping     sheet.Mapping `json:"mapping"`
	Encoding    string        `json:"encoding"`
	SkipUnknown bool          `json:"skip_unknown"`
	Term        uploadTerm    `json:"term"`
	// Write has the files imported. Without it, the answer only says what that would do.
	Write bool `json:"write"`
}

// uploadTerm is the clock times and dates for a whole problem, as they are typed.
type uploadTerm struct {
	Periods  string `json:"periods"`
	Start    string `json:"start"`
	LastDay  string `json:"last_day"`
	Holidays string `json:"holidays"`
	Timezone string `json:"timezone"`
	Cycle    string `json:"cycle"`
}

func (o uploadOptions) reading() app.ReadOptions {
	t := o.Term
	term := schema.Term{Periods: t.Periods, Start: t.Start, LastDay: t.LastDay, Timezone: t.Timezone, Cycle: t.Cycle}
	if t.Holidays != "" {
		term.Holidays = []string{t.Holidays}
	}
	return app.ReadOptions{Mapping: o.Mapping, Encoding: o.Encoding, SkipUnknown: o.SkipUnknown, Term: term}
}

// uploadView answers an upload even if it has faults, since the receipt shows the way to mend them.
type uploadView struct {
	editOutcome
	Receipt *sheet.Receipt `json:"receipt"`
	Notes   []string       `json:"notes"`
	Faults  []remark       `json:"faults"`
}

func (s *Server) upload(r *http.Request) (any, error) {
	files, o, err := readUpload(r)
	if over, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, refuse(http.StatusRequestEntityTooLarge, "%s", access.TooLarge(over.Limit))
	} else if err != nil {
		return nil, refuse(http.StatusBadRequest, "The upload is not understood: %v.", err)
	}
	view := uploadView{Notes: []string{}, Faults: []remark{}}
	outcome, err := s.change(func(w edit.Workspace) (*edit.Plan, error) {
		im, err := app.PlanImport(files, o.reading(), os.DirFS(s.config.Dir))
		view.Receipt, view.Notes = im.Receipt, append(view.Notes, im.Notes...)
		if err != nil {
			return nil, &edit.Refusal{Faults: store.FaultsOf("", err)}
		}
		return s.editor.Import(w, "importing "+files[0].Name, im.Write, im.Remove, im.Whole)
	}, func(*edit.Plan) bool { return o.Write })
	if refused, ok := errors.AsType[*refusal](err); ok && len(refused.Faults) > 0 {
		view.Faults, outcome.Consequences, err = refused.Faults, []string{}, nil
	}
	view.editOutcome = outcome
	return view, err
}

// sheetTemplate serves a filled-in workbook, which shows the tables and columns that an import reads.
func sheetTemplate(w http.ResponseWriter, _ *http.Request) {
	workbook, err := sheet.Template()
	sendFile(w, "sheets.xlsx", workbookType, workbook, err)
}

// readUpload keeps the files in memory. Their names only tell their formats, and never become paths.
func readUpload(r *http.Request) (files []app.File, o uploadOptions, err error) {
	parts, err := r.MultipartReader()
	if err != nil {
		return nil, o, err
	}
	for {
		part, err := parts.NextPart()
		switch {
		case errors.Is(err, io.EOF) && len(files) > 0:
			return files, o, nil
		case errors.Is(err, io.EOF):
			return nil, o, errors.New("it has no file")
		case err != nil:
		case part.FormName() == "options":
			decoder := json.NewDecoder(io.LimitReader(part, access.MaxBody))
			decoder.DisallowUnknownFields()
			err = decoder.Decode(&o)
		case len(files) == mostUploads:
			err = fmt.Errorf("it has more than %d files", mostUploads)
		default:
			file := app.File{Name: path.Base(strings.ReplaceAll(part.FileName(), `\`, "/"))}
			file.Data, err = io.ReadAll(part)
			files = append(files, file)
		}
		if err != nil {
			return nil, o, err
		}
	}
}
