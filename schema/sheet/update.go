package sheet

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/xml"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/schema/internal/text"
)

const (
	problemFile = "problem.xml"
	// rulesFolder holds the descriptors made from the tables, apart from those that people write.
	rulesFolder = "prefs/sheets"
)

// Update is what an import changes in a workspace. Paths have slashes.
type Update struct {
	// Write has the files that are new or changed.
	Write map[string][]byte
	// Remove has the files of an earlier import that the tables no longer give.
	Remove []string
	// Notes tell the user what changes, and what was guessed, left out or left alone.
	Notes []string
	// Receipt says what was read, and what it comes to.
	Receipt *Receipt
}

// ImportOptions say more about how to import. The zero value is ready.
type ImportOptions struct {
	// Mapping is laid over the one that the workspace remembers, and is remembered in turn.
	Mapping Mapping
}

// Import works out how to bring a workspace, which may be empty, in line with tables of events and, optionally, of
// teachers, groups, rooms, availability, the term and holidays. Descriptors that people wrote or edited stay as they
// are, as does a calendar that was edited by hand; a problem.xml that was edited is first copied aside. The error is
// a [model.Errors] unless the workspace cannot be read.
func Import(tables []*Table, workspace fs.FS) (*Update, error) {
	u, err := ImportWith(tables, workspace, ImportOptions{})
	if err != nil {
		return nil, err
	}
	return u, nil
}

// ImportWith is [Import] with options. The update is never nil. With an error it has nothing to write, but its notes
// and its receipt still show how the tables were read, so that the user can map them.
func ImportWith(tables []*Table, workspace fs.FS, o ImportOptions) (*Update, error) {
	mapping, write, err := o.Mapping.over(workspace)
	if err != nil {
		return &Update{Receipt: &Receipt{}}, err
	}
	b := newBuilder(tables, mapping)
	b.checkMapping(o.Mapping, mapping)
	before, calendar, err := b.readCalendar(workspace)
	var p *model.Problem
	if err == nil {
		p = b.build()
		err = b.err()
	}
	u := &Update{Receipt: b.close()}
	u.Notes = b.noteLines()
	if err != nil {
		return u, err
	}
	u.Receipt.count(p)
	u.Write = write
	if err := u.replace(workspace, p, b.old, before, calendar); err != nil {
		return &Update{Notes: u.Notes, Receipt: u.Receipt}, err
	}
	return u, nil
}

// readCalendar reads the term, and takes over what is kept of the workspace. It returns the workspace's problem.xml, if
// there is one, and the calendar's fingerprint to record.
func (b *builder) readCalendar(workspace fs.FS) (before []byte, calendar string, err error) {
	b.Name, b.Calendar = b.term()
	b.Calendar.Holidays = append(b.holidays(), b.Calendar.Holidays...)
	before, err = fs.ReadFile(workspace, problemFile)
	switch {
	case err == nil:
		b.old, err = schema.Load(fstest.MapFS{problemFile: {Data: before}}, schema.LoadOptions{})
		if err != nil {
			return nil, "", err
		}
		b.keepFrom(b.old)
		return before, b.keepCalendar(b.old, before), nil
	case !errors.Is(err, fs.ErrNotExist):
		return nil, "", err
	case len(b.records[termLayout]) == 0 && !b.broken[termLayout]:
		b.notef("there is no term table, so the week is Monday to Friday, 08:00 to 20:00, without dates")
	}
	b.Calendar.MakeUps = b.makeUps(&b.Calendar)
	return nil, fingerprint(b.Calendar), nil
}

// replace puts a problem in place of the old one, which was read from the file before.
func (u *Update) replace(workspace fs.FS, p, old *model.Problem, before []byte, calendar string) error {
	files, err := schema.MarshalWorkspace(p)
	if err != nil {
		return err
	}
	if err := u.replaceProblem(workspace, old, before, stamp(files[problemFile], calendar)); err != nil {
		return err
	}
	delete(files, problemFile)
	return u.replaceRules(workspace, files)
}

// keepCalendar keeps the workspace's calendar unless it is still as the last import made it and the tables give
// another. It returns the fingerprint to record.
func (b *builder) keepCalendar(old *model.Problem, file []byte) string {
	recorded := ""
	if match := stampLine.FindSubmatch(file); match != nil {
		recorded = string(match[2])
	}
	b.Name = cmp.Or(b.Name, old.Name)
	now := fingerprint(old.Calendar)
	if len(b.records[termLayout]) > 0 {
		b.Calendar.MakeUps = b.makeUps(&b.Calendar)
		fromTables := fingerprint(b.Calendar)
		if now != recorded && now != fromTables {
			b.notef("%s: kept the calendar, which was edited by hand; the term and holidays tables were not used", problemFile)
			b.Calendar = old.Calendar
		}
		return fromTables
	}
	fromTables, holidays, makeUps := fingerprint(b.Calendar), b.Calendar.Holidays, b.makeUps(&old.Calendar)
	b.Calendar = old.Calendar
	switch {
	case len(holidays)+len(makeUps) == 0:
	case now != recorded:
		b.notef("%s: kept the calendar, which was edited by hand; the holidays and make-up days were not used", problemFile)
	default:
		if len(holidays) > 0 {
			b.Calendar.Holidays = holidays
		}
		if len(makeUps) > 0 {
			b.Calendar.MakeUps = makeUps
		}
		return fingerprint(b.Calendar)
	}
	return cmp.Or(recorded, fromTables)
}

// fingerprint is the same for calendars that say the same.
func fingerprint(c model.Calendar) string {
	var starts []string
	for _, p := range c.Periods {
		starts = append(starts, fmt.Sprint(strings.TrimPrefix(p.Name, model.Clock(p.From)), p.From, p.To))
	}
	// Workspaces store this sum, so what a calendar does not use must add nothing to it.
	var holidays []struct{ From, To time.Time }
	var more []byte
	for i, h := range c.Holidays {
		holidays = append(holidays, struct{ From, To time.Time }{h.From, h.To})
		if h.Unnumbered {
			more = fmt.Append(more, " recess ", i)
		}
	}
	if len(c.Cycle)+len(c.MakeUps) > 0 {
		more = fmt.Append(more, c.Cycle, c.MakeUps)
	}
	for _, part := range c.Parts {
		more = fmt.Append(more, " part ", part.ID, part.From, part.To)
	}
	return checksum(append(fmt.Append(nil, c.Days, starts, c.Breaks, c.Start, c.Weeks, c.Timezone, holidays), more...))
}

func checksum(data []byte) string { return fmt.Sprintf("%.4x", sha256.Sum256(data)) }

// stampLine ends each imported file, so that the next import can tell whether a person has edited it.
var stampLine = regexp.MustCompile(`<!-- Imported from spreadsheets\. Checksums: (\w+) ?(\w*) -->\r?\n?`)

func stamp(file []byte, calendar string) []byte {
	return fmt.Appendf(slices.Clip(file), "<!-- Imported from spreadsheets. Checksums: %s -->\n", strings.TrimSpace(checksum(file)+" "+calendar))
}

func edited(file []byte) bool {
	file = bytes.ReplaceAll(file, []byte("\r\n"), []byte("\n"))
	match := stampLine.FindSubmatch(file)
	return match == nil || string(match[1]) != checksum(bytes.Replace(file, match[0], nil, 1))
}

func (u *Update) notef(format string, args ...any) {
	u.Notes = append(u.Notes, fmt.Sprintf(format, args...))
}

func (u *Update) replaceProblem(workspace fs.FS, old *model.Problem, before, after []byte) error {
	if bytes.Equal(before, after) {
		u.notef("%s is up to date", problemFile)
		return nil
	}
	u.Write[problemFile] = after
	if old == nil {
		return nil
	}
	now, err := schema.Load(fstest.MapFS{problemFile: {Data: after}}, schema.LoadOptions{})
	if err != nil {
		return err
	}
	u.notef("updated %s%s", problemFile, differences(old, now))
	for n := 1; edited(before); n++ {
		name := fmt.Sprintf("%s.%d.bak", problemFile, n)
		if _, err := fs.Stat(workspace, name); err != nil {
			u.Write[name] = before
			u.notef("%s was edited by hand; that version is kept as %s", problemFile, name)
			break
		}
	}
	return nil
}

// owner is whose rules a descriptor has. It is empty for general rules, and for a file that cannot be read.
type owner struct{ actor, resource string }

func ownerOf(descriptor []byte) owner {
	var root struct {
		Actor    string `xml:"actor,attr"`
		Resource string `xml:"resource,attr"`
	}
	_ = xml.Unmarshal(descriptor, &root) // loading the workspace reports the fault
	return owner{root.Actor, root.Resource}
}

// replaceRules puts the descriptors, given by their paths under prefs, in place of those of the last import.
func (u *Update) replaceRules(workspace fs.FS, descriptors map[string][]byte) error {
	wanted, spellings := map[string][]byte{}, map[string]string{}
	newFiles := map[owner]string{}
	for name, data := range descriptors {
		if inPrefs, found := strings.CutPrefix(name, "prefs/"); found {
			name = rulesFolder + "/" + inPrefs
			wanted[name], spellings[text.Key(name)] = stamp(data, ""), name
			if _, err := fs.Stat(workspace, name); err != nil {
				newFiles[ownerOf(data)] = name
			}
		}
	}
	delete(newFiles, owner{})
	err := fs.WalkDir(workspace, rulesFolder, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || !strings.HasSuffix(name, ".xml") {
			return err
		}
		// Many systems take names that differ in case for one file, so the name that is there stays.
		if other := spellings[text.Key(name)]; other != name && wanted[other] != nil {
			wanted[name] = wanted[other]
			delete(wanted, other)
		}
		delete(spellings, text.Key(name))
		before, err := fs.ReadFile(workspace, name)
		if err != nil {
			return err
		}
		// A file keeps its name when its owner is given another id.
		if other := newFiles[ownerOf(before)]; wanted[name] == nil && wanted[other] != nil && stampLine.Match(before) {
			wanted[name] = wanted[other]
			delete(wanted, other)
		}
		switch {
		case bytes.Equal(before, wanted[name]):
			delete(wanted, name)
		case edited(before):
			delete(wanted, name)
			u.notef("%s was edited by hand, so it is left alone; delete it to take its rules from the tables again", name)
		case wanted[name] == nil:
			u.Remove = append(u.Remove, name)
			u.notef("removed %s: the tables no longer give its rules", name)
		default:
			u.notef("updated %s", name)
		}
		return nil
	})
	maps.Copy(u.Write, wanted)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
