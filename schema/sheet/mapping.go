package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/internal/text"
)

const (
	mappingFile = "import.yaml"
	// mostMappingBytes is far more than names every column of a workbook.
	mostMappingBytes = 1 << 20

	// The meanings that every table and column can be given.
	ignore    = "ignore"
	automatic = "auto"
)

// Mapping says what tables and columns hold, where their names do not. The meaning "ignore" leaves one out, and "auto"
// forgets what was said before. A workspace remembers its mapping in import.yaml.
type Mapping struct {
	// Tables gives a meaning, such as "events", by the name of a sheet or of a file without its extension.
	Tables map[string]string `json:"tables,omitempty" yaml:"tables,omitempty"`
	// Columns gives a meaning, such as "teachers", by a header or by a place such as "column E". Either may follow a
	// table's name and a colon, and then holds for that table alone.
	Columns map[string]string `json:"columns,omitempty" yaml:"columns,omitempty"`
}

// over returns the mapping that a folder remembers with m laid over it, and the file to write if that changes it.
func (m Mapping) over(folder fs.FS) (all Mapping, write map[string][]byte, err error) {
	var old Mapping
	if folder != nil {
		old, err = readMapping(folder)
		if err != nil {
			return all, nil, err
		}
	}
	all = Mapping{overlay(old.Tables, m.Tables), overlay(old.Columns, m.Columns)}
	write = map[string][]byte{}
	if !maps.Equal(all.Tables, old.Tables) || !maps.Equal(all.Columns, old.Columns) {
		data, err := yaml.Marshal(all)
		if err != nil {
			return all, nil, err
		}
		write[mappingFile] = append([]byte("# What the spreadsheets' tables and columns hold, as said with --table and --column.\n"), data...)
	}
	return all, write, nil
}

func readMapping(folder fs.FS) (m Mapping, err error) {
	if info, err := fs.Stat(folder, mappingFile); err == nil && (info.Size() > mostMappingBytes || !info.Mode().IsRegular()) {
		return m, text.Fault(mappingFile, 0, "this is not an ordinary file of up to %d MiB; delete it, and say again what the columns hold", mostMappingBytes>>20)
	}
	data, err := fs.ReadFile(folder, mappingFile)
	if errors.Is(err, fs.ErrNotExist) {
		return m, nil
	}
	if err == nil {
		data, err = text.Decode(mappingFile, data, "")
	}
	if err != nil {
		return m, err
	}
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	decoder.KnownFields(true)
	if err := decoder.Decode(&m); err != nil && !errors.Is(err, io.EOF) {
		return m, text.Fault(mappingFile, 0, "%s; it may hold tables and columns, each with lines such as Staff: teachers", asID(err.Error()))
	}
	return m, nil
}

func overlay(old, given map[string]string) map[string]string {
	all := map[string]string{}
	maps.Copy(all, old)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		maps.DeleteFunc(all, func(other, _ string) bool { return label(other) == label(name) })
		if key(given[name]) != automatic {
			all[name] = given[name]
		}
	}
	return all
}

// label is how a mapping tells names apart. Unlike a key it keeps punctuation, which may be all that a header has.
func label(name string) string {
	table, header, _ := strings.Cut(text.Key(asID(tidy(name))), ":")
	return strings.TrimSpace(table) + ":" + strings.TrimSpace(header)
}

// byLabel indexes one half of a mapping.
func byLabel(meanings map[string]string) map[string]string {
	index := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(meanings)) {
		index[label(name)] = meanings[name]
	}
	return index
}

// checkMapping refuses what the user has just said if it fits nothing, and any meaning that does not exist.
func (r *reader) checkMapping(given, all Mapping) {
	tableMeanings, columnMeanings := []string{ignore}, []string{ignore}
	for _, l := range r.layouts {
		tableMeanings = append(tableMeanings, l.name())
	}
	var tableNames, titles []string
	present := map[string]bool{}
	for _, t := range r.all {
		tableNames, present["table "+label(t.Name)] = append(tableNames, t.Name), true
	}
	for _, h := range r.headers {
		titles, columnMeanings = append(titles, h.titles...), append(columnMeanings, h.layout.columnNames()...)
		for i := range h.titles {
			for _, name := range h.labels(i) {
				present["column "+name] = true
			}
		}
	}
	check := func(kind string, given, all map[string]string, names, meanings []string) {
		for _, name := range slices.Sorted(maps.Keys(all)) {
			source := model.Source{File: fmt.Sprintf("--%s %q", kind, name+"="+all[name])}
			if _, now := given[name]; !now {
				source.File = mappingFile
			}
			switch here := present[kind+" "+label(name)]; {
			case !here && source.File != mappingFile:
				r.failIn(source, "there is no %s %q; %s", kind, name, text.Hint(name, distinct(names)))
			case here && !newWordSet(strings.Join(meanings, ",")).has(all[name]):
				r.failIn(source, "a %s cannot mean %q; %s", kind, all[name], text.Hint(all[name], distinct(meanings)))
			}
		}
	}
	check("table", given.Tables, all.Tables, tableNames, tableMeanings)
	check("column", given.Columns, all.Columns, titles, columnMeanings)
}
