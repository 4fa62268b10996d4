package compare

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/orar-solver/orar/cmd/internal/report"
)

var headings = []string{"Entry", "Feasible", "Unplaced", "Best cost", "Mean cost", "First (s)", "Time (s)", "Fails", "Choice points", "Moves"}

// row has the means over an entry's runs. The cost of a timetable with events missing says nothing, so costs and the
// time to the first timetable are over the feasible runs alone.
func (e *Entry) row() []string {
	cell := func(runs []Run, decimals int, of func(Run) float64) string {
		if value, known := mean(runs, of); known {
			return strconv.FormatFloat(value, 'f', decimals, 64)
		}
		return "-"
	}
	feasible, best := e.feasibleRuns(), "-"
	if len(feasible) > 0 {
		best = strconv.Itoa(slices.MinFunc(feasible, func(a, b Run) int { return a.Cost - b.Cost }).Cost)
	}
	return []string{
		e.Name, fmt.Sprintf("%d of %d", len(feasible), len(e.Runs)),
		cell(e.Runs, 1, func(r Run) float64 { return float64(r.Unplaced) }),
		best,
		cell(feasible, 1, func(r Run) float64 { return float64(r.Cost) }),
		cell(feasible, 3, func(r Run) float64 { return *r.FirstFeasible }),
		cell(e.Runs, 2, func(r Run) float64 { return r.Seconds }),
		cell(e.Runs, 0, func(r Run) float64 { return float64(r.Fails) }),
		cell(e.Runs, 0, func(r Run) float64 { return float64(r.Nodes) }),
		cell(e.Runs, 0, func(r Run) float64 { return float64(r.Moves) }),
	}
}

// WriteText writes a table with a row for each entry.
func WriteText(w io.Writer, entries []Entry) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, strings.Join(headings, "\t"))
	for _, entry := range entries {
		fmt.Fprintln(table, strings.Join(entry.row(), "\t"))
	}
	return table.Flush()
}

// CSV returns a table with a row for each run, from which any other statistic can be had.
func CSV(entries []Entry) ([]byte, error) {
	rows := [][]string{{"entry", "seed", "status", "unplaced", "cost", "first_feasible_seconds", "seconds", "fails", "nodes", "moves"}}
	for _, entry := range entries {
		for _, r := range entry.Runs {
			cost, first := "", ""
			if r.feasible() {
				cost, first = strconv.Itoa(r.Cost), fmt.Sprintf("%.4f", *r.FirstFeasible)
			}
			rows = append(rows, []string{
				report.CSVText(entry.Name), fmt.Sprint(r.Seed), string(r.Status), fmt.Sprint(r.Unplaced), cost, first,
				fmt.Sprintf("%.4f", r.Seconds), fmt.Sprint(r.Fails), fmt.Sprint(r.Nodes), fmt.Sprint(r.Moves),
			})
		}
	}
	var out bytes.Buffer
	err := csv.NewWriter(&out).WriteAll(rows)
	return out.Bytes(), err
}
