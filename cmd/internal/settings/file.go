package settings

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/orar-solver/orar/cmd/internal/lists"
	"github.com/orar-solver/orar/model"
)

const maxFileSize = 1 << 20

// readFile returns the values in a settings file: a []string for each key.
func readFile(table []setting, path string, faults *model.Errors) map[string]any {
	var data []byte
	f, err := os.Open(path)
	if err == nil {
		defer f.Close()
		data, err = io.ReadAll(io.LimitReader(f, maxFileSize+1))
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		faults.Addf(model.Source{File: path}, "cannot read: %v; check the name and its permissions", pathErr.Err)
		return nil
	}
	return parseFile(table, path, data, faults)
}

var yamlFault = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)`)

func parseFile(table []setting, path string, data []byte, faults *model.Errors) map[string]any {
	fail := func(line int, format string, args ...any) {
		faults.Addf(model.Source{File: path, Line: line}, format, args...)
	}
	if len(data) > maxFileSize {
		fail(0, "the file is larger than 1 MiB; it should hold only settings")
		return nil
	}
	var document, second yaml.Node
	decoder := yaml.NewDecoder(bytes.NewReader(data))
	err := decoder.Decode(&document)
	if err == nil {
		err = decoder.Decode(&second)
	}
	switch {
	case err == nil && second.Content[0].Tag != "!!null":
		fail(second.Line, "a second document starts here; remove the ---")
		return nil
	case err != nil && strings.Contains(err.Error(), "UTF-8") && !utf8.Valid(data):
		line := slices.IndexFunc(bytes.Split(data, []byte("\n")), func(row []byte) bool { return !utf8.Valid(row) })
		fail(line+1, "the text is not UTF-8; save the file as UTF-8")
		return nil
	case err != nil && !errors.Is(err, io.EOF):
		parts := yamlFault.FindStringSubmatch(err.Error())
		line, _ := strconv.Atoi(parts[1])
		fail(max(line, 1), "%s; write one \"name: value\" a line, and indent with spaces", parts[2])
		return nil
	case len(document.Content) == 0 || document.Content[0].Tag == "!!null":
		return nil
	}
	root := document.Content[0]
	if root.Kind != yaml.MappingNode {
		fail(root.Line, "these are not settings; write one \"name: value\" a line")
		return nil
	}

	file, lines := map[string]any{}, map[string]int{}
	for pair := range slices.Chunk(root.Content, 2) {
		name, line := pair[0].Value, pair[0].Line
		at := slices.IndexFunc(table, func(row setting) bool { return row.name == name })
		if at < 0 {
			fail(line, "unknown setting %q; %s", name, suggest(table, name))
			continue
		}
		if earlier, repeated := lines[name]; repeated {
			fail(line, "%s is already set on line %d; keep one of them", name, earlier)
		}
		lines[name] = line
		values, err := table[at].fromYAML(pair[1], filepath.Dir(path))
		if err != nil {
			fail(line, "%s: %v", name, err)
		} else if len(values) > 0 {
			file[name] = values
		}
	}
	return file
}

// fromYAML turns a node of the settings file in dir into checked values.
func (row *setting) fromYAML(node *yaml.Node, dir string) ([]string, error) {
	items := []*yaml.Node{node}
	switch {
	case node.Tag == "!!null":
		return nil, nil
	case row.flatten != nil && node.Kind == yaml.MappingNode:
		values, err := row.flatten(node)
		if err != nil {
			return nil, err
		}
		return values, row.apply(&Settings{}, values)
	case node.Kind == yaml.SequenceNode && row.shape != single && row.shape != onOff,
		node.Kind == yaml.MappingNode && row.shape == pairs:
		items = node.Content
	}
	var values []string
	for i, item := range items {
		switch {
		case item.Kind != yaml.ScalarNode:
			return nil, errors.New("a plain value belongs here; remove the list, mapping or alias")
		case node.Kind == yaml.MappingNode && i%2 == 1:
			values[len(values)-1] += "=" + item.Value
		case row.locate != nil:
			values = append(values, row.locate(dir, item.Value))
		default:
			values = append(values, item.Value)
		}
	}
	return values, row.apply(&Settings{}, values)
}

func suggest(table []setting, name string) string {
	var names []string
	for _, row := range table {
		names = append(names, row.name)
	}
	if meant := lists.Nearest(name, names); meant != "" {
		return "did you mean " + strconv.Quote(meant) + "?"
	}
	return "use one of " + strings.Join(names, ", ")
}
