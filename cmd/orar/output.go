package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/settings"
)

func printJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func marshalJSON(value any) ([]byte, error) {
	var text bytes.Buffer
	err := printJSON(&text, value)
	return text.Bytes(), err
}

// printOutcome gives a search's summary as JSON, or else lets tell put it in words. Where the events go to stdout, it
// keeps that to JSON lines.
func printOutcome(cmd *cobra.Command, s *settings.Settings, asJSON bool, summary any, tell func(io.Writer)) error {
	stdout, logging := cmd.OutOrStdout(), s.Events == "-"
	switch {
	case asJSON && logging:
		return json.NewEncoder(stdout).Encode(summary)
	case asJSON:
		return printJSON(stdout, summary)
	case logging:
		tell(cmd.ErrOrStderr())
	default:
		tell(stdout)
	}
	return nil
}

func printNotes(cmd *cobra.Command, notes []string) { writeNotes(cmd.ErrOrStderr(), notes) }

func writeNotes(w io.Writer, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(w, "note:", note)
	}
}

// few joins the first few names.
func few(names []string) string {
	const most = 3
	if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}
