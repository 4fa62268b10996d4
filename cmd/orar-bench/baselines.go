package main

import (
	"os"
	"path"
	"path/filepath"
	"strconv"
	"strings"
)

// baselines are the costs that others have reached, by instance and then by column.
type baselines map[string]map[string]int

// of returns 0 where there is no cost.
func (b baselines) of(in instance, column string) int {
	return b[strings.TrimSuffix(in.name, path.Ext(in.name))][column]
}

// readBaselines reads a folder's baseline.tsv, if it has one: comments, a line of headings, and a line for each instance.
func readBaselines(dir string) (baselines, error) {
	data, err := os.ReadFile(filepath.Join(dir, "baseline.tsv"))
	if os.IsNotExist(err) {
		return nil, nil
	}
	all := baselines{}
	var headings []string
	for line := range strings.Lines(string(data)) {
		switch cells := strings.Fields(line); {
		case len(cells) == 0 || strings.HasPrefix(line, "#"):
		case headings == nil:
			headings = cells
		default:
			all[cells[0]] = map[string]int{}
			for i := range min(len(cells), len(headings)) {
				all[cells[0]][headings[i]], _ = strconv.Atoi(cells[i]) // a dash counts as no cost
			}
		}
	}
	return all, err
}
