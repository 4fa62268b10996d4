package app

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/schema/sheet"
)

var sheetExtensions = []string{".csv", ".tsv", ".txt", ".xlsx"}

// ImportExtensions are the endings of the files that can be imported.
func ImportExtensions() []string { return slices.Concat(formatExtensions(), sheetExtensions) }

// File is a file to import, from disk or from an upload. Its name gives its format, and stands in messages.
type File struct {
	Name string
	Data []byte
	// Unread marks a file that lay in a folder of tables, and is only to be named.
	Unread bool
}

// Import is what importing some files would do to a workspace.
type Import struct {
	// Write has files by slash path, and Remove those that an earlier import wrote and this one does not.
	Write  map[string][]byte
	Remove []string
	Notes  []string
	// Receipt says what was read, and what it comes to.
	Receipt *sheet.Receipt
	// Whole is set for a problem in another format, which is a new workspace. Spreadsheets update one.
	Whole bool
}

// PlanImport reads one whole problem in another format, or else spreadsheets, against the workspace as it is. It writes
// nothing. The result is never nil: with an error, its notes and receipt show as much as was read, for mapping columns.
func PlanImport(files []File, o ReadOptions, workspace fs.FS) (*Import, error) {
	nothing := &Import{Receipt: &sheet.Receipt{}}
	for _, file := range files {
		f := formatOf(file.Name, file.Data)
		switch {
		case file.Unread:
			continue
		case f == nil && slices.Contains(formatExtensions(), extensionOf(file.Name)):
			return nothing, fmt.Errorf("%s: this is not an ITC-2019 problem, which starts with <problem nrDays=...>; a workspace needs no import", file.Name)
		case f == nil && !slices.Contains(sheetExtensions, extensionOf(file.Name)):
			return nothing, fmt.Errorf("%s: cannot import this kind of file; give one ending in %s", file.Name, strings.Join(ImportExtensions(), ", "))
		case f == nil:
			continue
		case len(files) > 1:
			return nothing, Usagef("%s is a whole problem; import it by itself", file.Name)
		}
		in, err := f.read(filepath.Base(file.Name), file.Data, o)
		if err != nil {
			return nothing, err
		}
		p, notes, err := o.Term.Apply(in.Problem)
		if err != nil {
			return nothing, fmt.Errorf("%s: %w", file.Name, err)
		}
		if o.Encoding != "" || len(o.Mapping.Columns)+len(o.Mapping.Tables) > 0 {
			notes = append(notes, "an encoding and the meanings of columns and tables are only for spreadsheets, so they were not used")
		}
		written, err := schema.MarshalWorkspace(p)
		for name, data := range written {
			if strings.HasPrefix(name, "prefs/") { // the mark keeps these rules apart from what their actor saves
				written[name] = fmt.Appendf(data, "<!-- Imported from a %s file. -->\n", extensionOf(file.Name))
			}
		}
		return &Import{Write: written, Notes: append(in.Notes, notes...), Receipt: sheet.ReceiptOf(p), Whole: true}, err
	}
	if !reflect.ValueOf(o.Term).IsZero() {
		return nothing, Usagef("spreadsheets have their times and dates in the Term and Holidays tables; put them there, not in flags")
	}
	tables, err := readTables(files, o)
	if err != nil {
		return nothing, err
	}
	update, err := sheet.ImportWith(tables, workspace, sheet.ImportOptions{Mapping: o.Mapping})
	return &Import{Write: update.Write, Remove: update.Remove, Notes: update.Notes, Receipt: update.Receipt}, err
}

// Apply writes the import to a folder, and adds to its notes. Only with force does a whole problem replace files.
func (im *Import) Apply(dir string, force bool) error {
	if im.Whole {
		notes, err := WriteWorkspace(dir, im.Write, force)
		im.Notes = append(im.Notes, notes...)
		return err
	}
	if dir == "" {
		return errNoFolder
	}
	if err := atomicfile.WriteAll(dir, im.Write); err != nil {
		return err
	}
	for _, name := range im.Remove {
		if err := os.Remove(filepath.Join(dir, filepath.FromSlash(name))); err != nil {
			return err
		}
	}
	return nil
}

// unreadExtensions are those of the files that may hold a table, but are not read from a folder. A .txt is likelier to
// be notes.
var unreadExtensions = []string{".txt", ".tab", ".xls", ".xlsm", ".xlsb", ".xltx", ".ods", ".fods", ".numbers", ".gsheet", ".fet", ".ctt"}

// ReadSheetFiles reads the files named, and the CSV files and workbooks directly inside the folders named. With an
// error it still returns those that it could read.
func ReadSheetFiles(paths []string) (files []File, faults error) {
	var names, unread []string
	for _, path := range paths {
		entries, err := os.ReadDir(path)
		if err != nil {
			names = append(names, filepath.Clean(path))
			continue
		}
		before := len(names)
		for _, entry := range entries {
			switch name := entry.Name(); {
			case strings.IndexAny(name, ".~") == 0: // office programs leave lock files beside an open workbook
			case slices.Contains(unreadExtensions, extensionOf(name)):
				unread = append(unread, filepath.Join(path, name))
			case slices.Contains(sheetExtensions, extensionOf(name)):
				names = append(names, filepath.Join(path, name))
			}
		}
		if len(names) == before {
			return nil, fmt.Errorf("%s: there is no CSV file or .xlsx workbook here; name the files to import", path)
		}
	}
	all := slices.Concat(names, unread)
	for i, name := range all {
		if slices.Contains(all[:i], name) {
			continue
		}
		file := File{Name: name, Unread: i >= len(names)}
		var err error
		if !file.Unread {
			file.Data, err = readFile(name)
		}
		if err == nil {
			files = append(files, file)
		}
		faults = errors.Join(faults, err)
	}
	return files, faults
}

func readTables(files []File, o ReadOptions) (tables []*sheet.Table, faults error) {
	for _, file := range files {
		if file.Unread {
			tables = append(tables, sheet.UnreadTable(file.Name))
			continue
		}
		more, err := sheet.ReadTables(file.Name, file.Data, sheet.ReadOptions{Encoding: o.Encoding})
		tables, faults = append(tables, more...), errors.Join(faults, err)
	}
	return tables, faults
}
