package sheet_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/schema/sheet"
)

func ExampleImport() {
	tables, err := sheet.ReadTables("load.csv", []byte("Course;Kind;Teachers;Groups\nAlgebra;lecture;Ada;1A\n"), sheet.ReadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	workspace := fstest.MapFS{}
	update, err := sheet.Import(tables, workspace)
	if err != nil {
		log.Fatal(err)
	}
	for name, data := range update.Write {
		workspace[name] = &fstest.MapFile{Data: data}
	}
	p, err := schema.Load(workspace, schema.LoadOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Events[0].ID)
	// Output: Algebra lecture 1A
}
