package apicheck

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

func TestTheAPIIsAsPromised(t *testing.T) {
	found, err := exported(os.DirFS("../../.."))
	if err != nil {
		t.Fatal(err)
	}
	Compare(t, "api.txt", found)
}

// exported lists, in order, what the files of a module offer to other modules.
func exported(module fs.FS) (lines []string, err error) {
	err = fs.WalkDir(module, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		base := entry.Name()
		if entry.IsDir() && name != "." && (base[0] == '.' || slices.Contains([]string{"internal", "testdata", "node_modules"}, base)) {
			return fs.SkipDir
		}
		list := map[string]func([]byte) ([]string, error){".go": goNames, ".proto": protoNames}[path.Ext(base)]
		if list == nil || entry.IsDir() || strings.HasSuffix(base, "_test.go") {
			return nil
		}
		source, err := fs.ReadFile(module, name)
		if err != nil {
			return err
		}
		names, err := list(source)
		for _, line := range names {
			lines = append(lines, path.Dir(name)+": "+line)
		}
		return err
	})
	slices.Sort(lines)
	return slices.Compact(lines), err
}

// protoNames gives each statement with the message, enum or service that it is in.
func protoNames(source []byte) (lines []string, _ error) {
	var within []string
	for line := range strings.Lines(string(source)) {
		line, _, _ = strings.Cut(line, "//")
		line = strings.Join(strings.Fields(line), " ")
		switch {
		case line == "}":
			within = within[:len(within)-1]
		case strings.HasSuffix(line, "{"):
			within = append(within, line)
		case line != "" && !strings.HasPrefix(line, "option "):
			lines = append(lines, strings.Join(append(slices.Clone(within), line), " ")+strings.Repeat(" }", len(within)))
		}
	}
	return lines, nil
}

// goNames reads the syntax alone, which is quick. Types are thus as the file spells them.
func goNames(source []byte) (lines []string, _ error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.SkipObjectResolution)
	if err != nil || file.Name.Name == "main" {
		return nil, err
	}
	for node := range ast.Preorder(file) {
		if f, ok := node.(*ast.FuncType); ok {
			dropNames(f.Params)
			dropNames(f.Results)
		}
	}
	for _, decl := range file.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			lines = append(lines, function(decl)...)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				switch spec := spec.(type) {
				case *ast.TypeSpec:
					lines = append(lines, typeAndFields(spec)...)
				case *ast.ValueSpec:
					if decl.Tok == token.CONST && spec.Names[0].IsExported() &&
						(len(spec.Values) == 0 || strings.Contains(types.ExprString(spec.Values[0]), "iota")) {
						return nil, fmt.Errorf("the value of %s depends on its place in a list; write it out", spec.Names[0])
					}
					lines = append(lines, values(decl.Tok, spec)...)
				}
			}
		}
	}
	return lines, nil
}

// dropNames takes out the names of parameters, which are free to change.
func dropNames(fields *ast.FieldList) {
	if fields == nil {
		return
	}
	var bare []*ast.Field
	for _, field := range fields.List {
		bare = append(bare, slices.Repeat([]*ast.Field{{Type: field.Type}}, max(1, len(field.Names)))...)
	}
	fields.List = bare
}

func function(decl *ast.FuncDecl) []string {
	name, public := decl.Name.Name, decl.Name.IsExported()
	if decl.Recv != nil {
		receiver := types.ExprString(decl.Recv.List[0].Type)
		name, public = "("+receiver+") "+name, public && ast.IsExported(strings.TrimPrefix(receiver, "*"))
	}
	if !public {
		return nil
	}
	return []string{"func " + name + strings.TrimPrefix(types.ExprString(decl.Type), "func")}
}

// typeAndFields gives a line to each field of a struct, which may gain others, but one to a whole interface, which
// may not.
func typeAndFields(spec *ast.TypeSpec) []string {
	if !spec.Name.IsExported() {
		return nil
	}
	head := "type " + spec.Name.Name + " "
	fields, isStruct := spec.Type.(*ast.StructType)
	if !isStruct {
		return []string{head + types.ExprString(spec.Type)}
	}
	lines := []string{head + "struct"}
	for _, field := range fields.Fields.List {
		rest := types.ExprString(field.Type)
		if field.Tag != nil {
			rest += " " + field.Tag.Value
		}
		if len(field.Names) == 0 {
			lines = append(lines, head+"struct, embedded "+rest)
		}
		for _, name := range field.Names {
			if name.IsExported() {
				lines = append(lines, head+"struct, "+name.Name+" "+rest)
			}
		}
	}
	return lines
}

// values gives each constant its value, other than the limits, which may rise.
func values(kind token.Token, spec *ast.ValueSpec) (lines []string) {
	for i, name := range spec.Names {
		if !name.IsExported() {
			continue
		}
		line := kind.String() + " " + name.Name
		if spec.Type != nil {
			line += " " + types.ExprString(spec.Type)
		}
		if kind == token.CONST && !strings.HasPrefix(name.Name, "Max") {
			line += " = " + types.ExprString(spec.Values[i])
		}
		lines = append(lines, line)
	}
	return lines
}
