package schema

import (
	"bytes"
	"io"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/orar-solver/orar/model"
)

// isSystemFile reports whether a file under prefs/ is one that people do not mean as a descriptor.
func isSystemFile(lower string) bool {
	return strings.HasSuffix(lower, "~") || slices.Contains([]string{"thumbs.db", "desktop.ini"}, lower) ||
		slices.Contains([]string{".xsd", ".dtd"}, path.Ext(lower))
}

// strayNotes names the descriptors that lie beside prefs/, or in a folder of another name, and so are not read.
func strayNotes(fsys fs.FS, entries []fs.DirEntry, prefs string) (notes model.Errors) {
	for _, entry := range entries {
		switch name := entry.Name(); {
		case isLeftover(name) || name == prefs || strings.EqualFold(name, problemFile):
		case !entry.IsDir():
			if looksLikeDescriptor(fsys, name) {
				notes.Addf(model.Source{File: name}, "this descriptor was not read; move it into %s/", prefs)
			}
		default:
			const mostTried = 3 // a folder of results has thousands of files
			inside, _ := fs.ReadDir(fsys, name)
			if slices.ContainsFunc(inside[:min(len(inside), mostTried)], func(e fs.DirEntry) bool { return looksLikeDescriptor(fsys, name+"/"+e.Name()) }) {
				notes.Addf(model.Source{File: name}, "the descriptors in this folder were not read; move it into %s/", prefs)
			}
		}
	}
	return notes
}

func looksLikeDescriptor(fsys fs.FS, name string) bool {
	const opening = 2048
	if !strings.Contains(strings.ToLower(name), ".xml") {
		return false
	}
	if info, err := fs.Stat(fsys, name); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := fsys.Open(name)
	if err != nil {
		return false
	}
	defer file.Close()
	start, _ := io.ReadAll(io.LimitReader(file, opening))
	return bytes.Contains(bytes.ReplaceAll(start, []byte{0}, nil), []byte("<prefs")) // UTF-16 has a zero beside each letter
}

// copySuffix matches what file managers, browsers and synced folders add to the name of a copy.
var copySuffix = regexp.MustCompile(`(?i)( ?\(\d+\)| \d+|[ _-]+(copy|kopie|copie|copia|cópia|old|new|backup)\b.*| \(.*(copy|conflict).*\))+$`)

// copies finds the descriptors that seem to be copies of others.
type copies struct {
	first map[[3]string]string // by owner, and by name without its suffix
	notes model.Errors
}

func (c *copies) add(name string, d Descriptor) {
	stem := strings.TrimSuffix(name, path.Ext(name))
	key := [3]string{d.Actor, d.Resource, copySuffix.ReplaceAllString(stem, "")}
	if c.first == nil {
		c.first = map[[3]string]string{}
	}
	if other, found := c.first[key]; !found {
		c.first[key] = name
	} else if d.Actor+d.Resource != "" || key[2] == stem {
		c.notes.Addf(model.Source{File: name}, "this and %s look like copies, and the rules of both count; delete one if so", other)
	}
}
