package app

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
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
}

// Import is what importing some files would do to a workspace.
type Import struct {
	// Write has files by slash path, and Remove those that an earlier import wrote and this one does not.
	Write  map[string][]byte
	Remove []string
	Notes  []string
	// Whole is set for a problem in another format, which is a new workspace. Spreadsheets update one.
	Whole bool
}

// PlanImport reads one whole problem in another format, or else spreadsheets, against the workspace as it is. It writes
// nothing.
func PlanImport(files []File, o ReadOptions, workspace fs.FS) (*Import, error) {
	for _, file := range files {
		f := formatOf(file.Name)
		switch {
		case f == nil && !slices.Contains(sheetExtensions, extensionOf(file.Name)):
			return nil, fmt.Errorf("%s: cannot import this kind of file; give one ending in %s", file.Name, strings.Join(ImportExtensions(), ", "))
		case f == nil:
			continue
		case len(files) > 1:
			return nil, Usagef("%s is a whole problem; import it by itself", file.Name)
		}
		in, err := f.read(filepath.Base(file.Name), file.Data, o)
		if err != nil {
			return nil, err
		}
		written, err := schema.MarshalWorkspace(in.Problem)
		return &Import{Write: written, Notes: in.Notes, Whole: true}, err
	}
	tables, err := readTables(files, o)
	if err != nil {
		return nil, err
	}
	update, err := sheet.Import(tables, workspace)
	if err != nil {
		return nil, err
	}
	return &Import{Write: update.Write, Remove: update.Remove, Notes: update.Notes}, nil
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

// ReadSheetFiles reads the files named, and the CSV files and workbooks directly inside the folders named. With an
// error it still returns those that it could read.
func ReadSheetFiles(paths []string) (files []File, faults error) {
	var names []string
	for _, path := range paths {
		entries, err := os.ReadDir(path)
		if err != nil {
			names = append(names, path)
			continue
		}
		before := len(names)
		for _, entry := range entries {
			// Office programs leave lock files beside an open workbook, and a .txt is likelier to be notes than a table.
			name := entry.Name()
			if slices.Contains(sheetExtensions, extensionOf(name)) && extensionOf(name) != ".txt" && strings.IndexAny(name, ".~") != 0 {
				names = append(names, filepath.Join(path, name))
			}
		}
		if len(names) == before {
			return nil, fmt.Errorf("%s: there is no CSV file or workbook here; name the files to import", path)
		}
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			continue
		}
		data, err := readFile(name)
		if err == nil {
			files = append(files, File{name, data})
		}
		faults = errors.Join(faults, err)
	}
	return files, faults
}

func readTables(files []File, o ReadOptions) (tables []*sheet.Table, faults error) {
	for _, file := range files {
		more, err := sheet.ReadTables(file.Name, file.Data, sheet.ReadOptions{Encoding: o.Encoding})
		tables, faults = append(tables, more...), errors.Join(faults, err)
	}
	return tables, faults
}
