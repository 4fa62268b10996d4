// Library shows Orar as a Go library: it reads a workspace, adds a rule in code, solves it and prints the timetable.
//
//	go run ./examples/library [WORKSPACE]
package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"slices"
	"time"

	"github.com/orar-solver/orar/examples"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema"
	"github.com/orar-solver/orar/solver"
)

func main() {
	workspace := examples.Starter()
	if len(os.Args) > 1 {
		workspace = os.DirFS(os.Args[1])
	}
	if err := run(os.Stdout, workspace, solver.Options{Time: 2 * time.Second, Seed: 1}); err != nil {
		log.Fatal(err)
	}
}

func run(w io.Writer, workspace fs.FS, options solver.Options) error {
	problem, err := schema.Load(workspace, schema.LoadOptions{})
	if err != nil {
		return err
	}

	// A wish: nothing in the first period of the week. Days, periods and events are numbered from 0.
	lateStart := model.Rule{Kind: model.Exclude, Times: []model.Window{{Day: 0, From: 0, To: 1}}, Penalty: 5}
	for e := range problem.Events {
		lateStart.Events = append(lateStart.Events, e)
	}
	problem, err = problem.WithRules(append(slices.Clone(problem.Rules), lateStart))
	if err != nil {
		return err
	}

	result, err := solver.Solve(context.Background(), problem, options)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%s, cost %d\n", result.Status, result.Score.Cost)
	for e, at := range result.Timetable {
		if at.Placed {
			fmt.Fprintf(w, "%-16s %s\n", problem.Calendar.Label(at.Day, at.Period), problem.Events[e].ID)
		}
	}
	for _, v := range result.Score.Violations {
		fmt.Fprintln(w, "unmet:", v.Message)
	}
	return nil
}
