package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/app"
	"github.com/orar-solver/orar/cmd/internal/catalogue"
	"github.com/orar-solver/orar/cmd/internal/settings"
	"github.com/orar-solver/orar/plugins/builtin"
)

func newStrategiesCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "strategies [WORKSPACE | PROGRAM]",
		Short: "List the search strategies and observers",
		Long: "List the stock strategies, and the strategies and observers in the plug-in folders. With a workspace, use\n" +
			"its settings too. With a plug-in program, list what that serves.",
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			entries, err := listPlugins(cmd, strings.Join(args, ""))
			if err != nil {
				return err
			} else if asJSON {
				return app.WriteJSON(cmd.OutOrStdout(), pluginList{entries})
			}
			return printPlugins(cmd.OutOrStdout(), entries)
		},
	}
	settings.AddFlags(cmd.Flags(), slices.DeleteFunc(slices.Clone(settings.PluginFlags), func(name string) bool { return name == "plugin-parameters" })...)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the list as JSON")
	return cmd
}

// pluginList is what strategies --json prints.
type pluginList struct {
	Plugins []catalogue.Entry `json:"plugins"`
}

// listPlugins lists what a program serves or, for a folder or no path, all that can be named.
func listPlugins(cmd *cobra.Command, path string) (entries []catalogue.Entry, err error) {
	dir := ""
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		dir, path = path, ""
	}
	s, err := loadSettings(cmd, dir)
	if err != nil {
		return nil, err
	}
	c := catalogue.New(s.Plugins, cmd.ErrOrStderr())
	defer func() { err = errors.Join(err, c.Close()) }()
	if path != "" {
		return c.Describe(path)
	}
	entries, notes := c.List()
	printNotes(cmd, notes)
	return entries, nil
}

func printPlugins(w io.Writer, entries []catalogue.Entry) error {
	table, stock := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0), builtin.Defaults()
	fmt.Fprintln(table, "NAME\tKIND\tFROM\tDESCRIPTION")
	for _, entry := range entries {
		var kinds []string
		for _, kind := range entry.Kinds {
			kinds = append(kinds, string(kind))
		}
		from := entry.Program
		if from == "" && slices.Contains([]string{stock.Variable.Name, stock.Value.Name, stock.Backjump.Name, stock.Neighbourhood.Name}, entry.Name) {
			from = "stock, default"
		} else if from == "" {
			from = "stock"
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\n", entry.Name, strings.Join(kinds, ", "), from, entry.Description)
	}
	return table.Flush()
}
