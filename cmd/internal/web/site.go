package web

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/url"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"sync"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/app/history"
	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/assets"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/ical"
)

var (
	// moduleImport finds the modules that a script imports, at once or later.
	moduleImport = regexp.MustCompile(`(from |import\()"\./([\w-]+\.js)"`)
	assetLink    = regexp.MustCompile(`\{\{assets\}\}/([\w.-]+)`)
)

// WriteSite writes the students' page to a folder, for any web server, and returns the names of the files. It shows the
// timetable at path or, if that is empty, the published one, or else the draft in a folder of results.
func WriteSite(in *app.Input, results, path, dir string) ([]string, error) {
	var v shown
	if path == "" && in.Dir != "" {
		editions, err := history.InForce(in.Dir)
		if err != nil {
			return nil, err
		}
		v.setPublished(editions)
	}
	if v.editions == nil {
		t, err := in.ReadTimetable(cmp.Or(path, filepath.Join(results, app.TimetableName)))
		if err != nil {
			return nil, err
		}
		v.editions = []model.Edition{{Problem: in.Problem, Timetable: t}}
	}
	v.calendars = sync.OnceValues(func() (*ical.Calendars, error) {
		schedule, err := app.ScheduleOf(in.Dir, v.editions)
		if err != nil {
			return nil, err
		}
		return app.Calendars(in.Dir, schedule, path == "")
	})
	files, err := v.site()
	if err != nil {
		return nil, err
	}
	return slices.Sorted(maps.Keys(files)), atomicfile.WriteAll(dir, files)
}

// site returns files by slash path: index.html, which also opens from a disk, and a calendar for each group, teacher and room.
func (v *shown) site() (map[string][]byte, error) {
	view, files := v.view(access.Students), map[string][]byte{}
	for _, edition := range view.Editions {
		for i := 0; view.Feeds && i < len(edition.Owners); i++ {
			owner := &edition.Owners[i]
			data, err := v.publicCalendar(url.Values{owner.parameter(): {owner.ID}})
			if _, gone := errors.AsType[*refusal](err); gone { // only an earlier edition has it
				continue
			} else if err != nil {
				return nil, err
			}
			// A digest of the id is safe in any path, and the same in every export.
			owner.File = fmt.Sprintf("%ss/%.8x.ics", owner.parameter(), sha256.Sum256([]byte(owner.ID)))
			files[owner.File] = data
		}
	}
	page, err := standalonePage(view)
	files["index.html"] = page
	return files, err
}

// standalonePage is student.html with its data, styles and scripts inside. Browsers load no module from a disk, so each
// is a data address in an import map.
func standalonePage(view publishedView) ([]byte, error) {
	modules := map[string]string{}
	var faults error
	var embed func(name string) string
	embed = func(name string) string {
		data, err := assets.Files.ReadFile(name)
		faults = errors.Join(faults, err)
		for _, found := range moduleImport.FindAllSubmatch(data, -1) {
			if needed := string(found[2]); modules[needed] == "" {
				modules[needed] = "under way"
				modules[needed] = embed(needed)
			}
		}
		data = moduleImport.ReplaceAll(data, []byte(`$1"$2"`))
		return "data:" + assetTypes[path.Ext(name)] + ";charset=utf-8;base64," + base64.StdEncoding.EncodeToString(data)
	}
	page, err := assets.Files.ReadFile("student.html")
	page = assetLink.ReplaceAllFunc(page, func(link []byte) []byte { return []byte(embed(path.Base(string(link)))) })
	// JSON from this package has no "<", so no name can end the script that holds it.
	imports, importsErr := json.Marshal(map[string]any{"imports": modules})
	data, dataErr := json.Marshal(view)
	inside := fmt.Sprintf(`<script type="importmap">%s</script><script type="application/json" id="published">%s</script><title>`, imports, data)
	return bytes.Replace(page, []byte("<title>"), []byte(inside), 1), errors.Join(faults, err, importsErr, dataErr)
}

func (s *Server) downloadSite(w http.ResponseWriter, _ *http.Request) {
	var files map[string][]byte
	var data []byte
	v, err := s.shown()
	if err == nil {
		files, err = v.site()
	}
	if err == nil {
		data, err = zipped(files, v.made)
	}
	sendFile(w, "site.zip", zipType, data, err)
}
