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

func ExampleReadRequests() {
	var tables []*sheet.Table
	for name, text := range map[string]string{
		"courses.csv":  "course,subject\nBiology,science\nLatin,languages\n",
		"requests.csv": "student,course\nAda,Biology\nBen,Biology\nCem,Biology\nCem,Latin\n",
	} {
		read, err := sheet.ReadTables(name, []byte(text), sheet.ReadOptions{})
		if err != nil {
			log.Fatal(err)
		}
		tables = append(tables, read...)
	}
	requests, err := sheet.ReadRequests(tables, sheet.RequestOptions{SectionSize: 2})
	if err != nil {
		log.Fatal(err)
	}
	for _, course := range requests.Courses {
		fmt.Println(course.ID, course.Sections)
	}
	// Output:
	// Biology 2
	// Latin 1
}
