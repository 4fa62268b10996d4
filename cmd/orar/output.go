package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/settings"
)

// printOutcome gives a search's summary as JSON, or else lets tell put it in words. Where the events go to stdout, it
// keeps that to JSON lines.
func printOutcome(cmd *cobra.Command, s *settings.Settings, asJSON bool, summary any, tell func(io.Writer)) error {
	stdout, logging := cmd.OutOrStdout(), s.Events == "-"
	switch {
	case asJSON && logging:
		return json.NewEncoder(stdout).Encode(summary)
	case asJSON:
		return app.WriteJSON(stdout, summary)
	case logging:
		tell(cmd.ErrOrStderr())
	default:
		tell(stdout)
	}
	return nil
}

func printNotes(cmd *cobra.Command, notes []string) { consoleOf(cmd, true).Note(notes...) }

// consoleOf is where a command's work reports, with a progress line unless it is quiet.
func consoleOf(cmd *cobra.Command, quiet bool) app.Console {
	console := app.Console{Out: cmd.OutOrStdout(), Err: cmd.ErrOrStderr()}
	if !quiet {
		console.Progress = newProgress(console.Err)
	}
	return console
}

// printAnswer gives an answer as JSON or in words. Unless it is good, the command ends with exit status 3.
func printAnswer(cmd *cobra.Command, asJSON bool, answer any, tell func(io.Writer), good bool) (err error) {
	w := bufio.NewWriter(cmd.OutOrStdout())
	if asJSON {
		err = app.WriteJSON(w, answer)
	} else {
		tell(w)
	}
	err = errors.Join(err, w.Flush())
	if err == nil && !good {
		return app.ErrNoTimetable
	}
	return err
}
