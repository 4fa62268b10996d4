package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/report"
	"github.com/orar-solver/orar/cmd/internal/web/access"
	"github.com/orar-solver/orar/cmd/internal/web/store"
	"github.com/orar-solver/orar/model"
)

type linksRun struct {
	base                                      string
	revoke, timetabler, students, eachStudent bool
}

func newLinksCommand() *cobra.Command {
	var run linksRun
	cmd := &cobra.Command{
		Use:   "links DIR [ACTOR...]",
		Short: "List or revoke the links to a workspace's pages",
		Long: `List the personal link and the calendar link of every actor, or of those named, as CSV for a mail merge.
There is no calendar link until the term has dates.
With --revoke, their old links stop working at once, even on a running server, and the new ones are listed.`,
		Example: "  orar links faculty > links.csv\n  orar links faculty A --revoke\n  orar links faculty --timetabler --revoke",
		Args:    cobra.MinimumNArgs(1),
		RunE:    func(cmd *cobra.Command, args []string) error { return run.list(cmd, args[0], args[1:]) },
	}
	cmd.Flags().BoolVar(&run.revoke, "revoke", false, "replace the links of the named actors, the timetabler's or the students'")
	cmd.Flags().BoolVar(&run.timetabler, "timetabler", false, "give the timetabler's link instead")
	cmd.Flags().BoolVar(&run.students, "students", false, "give the one link for all students instead")
	cmd.Flags().BoolVar(&run.eachStudent, "each-student", false, "list the own links of the students with requests, or of those named, instead")
	cmd.MarkFlagsMutuallyExclusive("timetabler", "students", "each-student")
	cmd.Flags().StringVar(&run.base, "public-url", "", "the server's `URL` (default: where DIR was last served)")
	return cmd
}

func (run *linksRun) list(cmd *cobra.Command, path string, ids []string) error {
	single, grant := run.timetabler || run.students, access.Grant{Role: access.Timetabler}
	if run.students {
		grant = access.Students
	}
	if single && len(ids) > 0 || run.revoke && !single && len(ids) == 0 {
		return app.Usagef("name either some actors, --timetabler or --students")
	}
	dir, err := app.WorkspaceFolder(path)
	if err != nil {
		return err
	}
	served, _ := os.ReadFile(addressFile(dir))
	base, err := baseURL(cmp.Or(run.base, strings.TrimSpace(string(served)), "http://"+defaultListen))
	if err != nil {
		return err
	}
	files, err := store.Open(dir)
	if err != nil {
		return err
	}
	now := files.Snapshot()
	if run.eachStudent {
		return run.listStudents(cmd, dir, base.String(), now.Problem, ids)
	}
	tree := now.Problem.Actors
	for i, id := range ids {
		a, known := app.FindActor(now.Problem, id)
		if !known {
			return fmt.Errorf("%s: there is no actor %q; \"orar links %s\" lists them", dir, id, dir)
		}
		ids[i] = tree.Actor(a).ID
	}
	keys, err := access.Open(dir)
	if err != nil {
		return err
	}
	printNotes(cmd, keys.Notes)
	if single {
		ids = []string{grant.Actor}
	}
	if run.revoke {
		for _, id := range ids {
			if err := keys.Revoke(id); err != nil {
				return err
			}
		}
	}
	link := func(role access.Role, id string) string {
		return keys.Link(base.String(), access.Grant{Role: role, Actor: id})
	}
	if single {
		_, err := fmt.Fprintln(cmd.OutOrStdout(), link(grant.Role, grant.Actor))
		return err
	}
	onDates := now.Problem.Calendar.CheckDates() == nil
	rows := [][]string{{"actor", "name", "descriptor", "link", "calendar"}}
	for a := range tree.Len() {
		if actor := tree.Actor(a); len(ids) == 0 || slices.Contains(ids, actor.ID) {
			feed := ""
			if onDates {
				feed = link(access.Feed, actor.ID)
			}
			rows = append(rows, []string{report.CSVText(actor.ID), report.CSVText(actor.Name), now.FileOf[actor.ID], link(access.Wishes, actor.ID), feed})
		}
	}
	return csv.NewWriter(cmd.OutOrStdout()).WriteAll(rows)
}

func (run *linksRun) listStudents(cmd *cobra.Command, dir, base string, p *model.Problem, ids []string) error {
	var students []model.Student
	for _, id := range ids {
		s, known := p.FindStudent(id)
		if !known {
			return fmt.Errorf("%s: there is no student %q; \"orar links %s --each-student\" lists them", dir, id, dir)
		}
		students = append(students, p.Students[s])
	}
	if len(ids) == 0 {
		students = p.Students
	}
	keys, err := access.Open(dir)
	if err != nil {
		return err
	}
	printNotes(cmd, keys.Notes)
	rows := [][]string{{"student", "name", "link"}}
	for _, student := range students {
		grant := access.OneStudent(student.ID)
		if run.revoke {
			if err := keys.Revoke(grant.Actor); err != nil {
				return err
			}
		}
		rows = append(rows, []string{report.CSVText(student.ID), report.CSVText(student.Name), keys.Link(base, grant)})
	}
	return csv.NewWriter(cmd.OutOrStdout()).WriteAll(rows)
}
