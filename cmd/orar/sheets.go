package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/orar-solver/orar/cmd/internal/atomicfile"
	"github.com/orar-solver/orar/model"
	"github.com/orar-solver/orar/schema/sheet"
)

const sheetTemplateName = "sheets.xlsx"

var sheetExtensions = []string{".csv", ".tsv", ".txt", ".xlsx"}

func addEncodingFlag(cmd *cobra.Command, encoding *string) {
	cmd.Flags().StringVar(encoding, "encoding", "", "read CSV files that are not Unicode in this `CODEPAGE`, such as windows-1250")
}

func writeSheetTemplate(cmd *cobra.Command, dir string, force bool) error {
	template, err := sheet.Template()
	if err != nil {
		return err
	}
	if err := writeWorkspace(cmd, dir, map[string][]byte{sheetTemplateName: template}, force); err != nil {
		return err
	}
	path := filepath.Join(dir, sheetTemplateName)
	fmt.Fprintf(cmd.OutOrStdout(), "Fill in %s, then run: orar import %[1]s -o %s\n", path, dir)
	return nil
}

func importSheets(cmd *cobra.Command, paths []string, dir, encoding string) error {
	if dir == "" {
		return usagef("the folder's name is empty")
	}
	tables, err := readSheets(paths, encoding)
	if err != nil {
		return err
	}
	update, err := sheet.Import(tables, os.DirFS(dir))
	if err != nil {
		return err
	}
	if err := atomicfile.WriteAll(dir, update.Write); err != nil {
		return err
	}
	for _, name := range update.Remove {
		if err := os.Remove(filepath.Join(dir, filepath.FromSlash(name))); err != nil {
			return err
		}
	}
	printNotes(cmd, update.Notes)
	in, err := loadWorkspace(dir, cmd.ErrOrStderr())
	if err != nil {
		return fmt.Errorf("%w\n%s: the tables were imported, but these descriptors no longer fit them; mend them before solving", err, dir)
	}
	fmt.Fprintf(cmd.OutOrStdout(), "Imported %s. Next: orar solve %s", model.Count(len(in.problem.Events), "event"), dir)
	if checkExports(in.problem, []string{"ics"}) == nil {
		fmt.Fprint(cmd.OutOrStdout(), " --export ics")
	}
	fmt.Fprintln(cmd.OutOrStdout())
	return nil
}

// readSheets reads the tables in files, and in the CSV files and workbooks directly inside folders.
func readSheets(paths []string, encoding string) ([]*sheet.Table, error) {
	var files []string
	for _, path := range paths {
		entries, err := os.ReadDir(path)
		if err != nil {
			files = append(files, path)
			continue
		}
		before := len(files)
		for _, entry := range entries {
			// Office programs leave lock files beside an open workbook, and a .txt is likelier to be notes than a table.
			name := entry.Name()
			if slices.Contains(sheetExtensions, extensionOf(name)) && extensionOf(name) != ".txt" && strings.IndexAny(name, ".~") != 0 {
				files = append(files, filepath.Join(path, name))
			}
		}
		if len(files) == before {
			return nil, fmt.Errorf("%s: there is no CSV file or workbook here; name the files to import", path)
		}
	}
	var tables []*sheet.Table
	var faults error
	for i, file := range files {
		if slices.Contains(files[:i], file) {
			continue
		}
		data, err := readFile(file)
		if err == nil {
			var more []*sheet.Table
			more, err = sheet.ReadTables(file, data, sheet.ReadOptions{Encoding: encoding})
			tables = append(tables, more...)
		}
		faults = errors.Join(faults, err)
	}
	return tables, faults
}
