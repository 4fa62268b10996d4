package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
)

// corpus is a folder of problem files, and how to go through it.
type corpus struct {
	dir, tools string
	filter     *regexp.Regexp
	third      string
	jobs       int
}

func (c *corpus) addFlags(flags *flag.FlagSet, dir string) {
	flags.StringVar(&c.dir, "data", dir, "the `folder` of problem files")
	flags.StringVar(&c.tools, "tools", "../shared/tools", "the `folder` of the judges: fet-accepts, ctt-score and itc2019-score")
	flags.IntVar(&c.jobs, "jobs", 1, "how many files to run side by side")
	flags.Func("filter", "run only the files whose path matches this regular `expression`", func(s string) (err error) {
		c.filter, err = regexp.Compile(s)
		return err
	})
	flags.Func("set", "run only the `tuning` files, or only the held-out ones", func(s string) error {
		c.third = s
		if s != "tuning" && s != "held-out" {
			return errors.New("write tuning or held-out")
		}
		return nil
	})
}

// instance is one problem file.
type instance struct {
	// name is the slash path below the corpus's folder.
	name, path string
	heldOut    bool
}

func (in instance) isHeldOut() bool { return in.heldOut }

// label is the name, with a star if the file is held out.
func (in instance) label() string {
	if in.heldOut {
		return in.name + " *"
	}
	return in.name
}

// list returns the chosen ones of the files whose names match. Every third in sorted order is held out, whatever is
// chosen.
func (c *corpus) list(pattern *regexp.Regexp) ([]instance, error) {
	var names []string
	err := fs.WalkDir(os.DirFS(c.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && pattern.MatchString(name) {
			names = append(names, name)
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("reading %s: %w; name the folder with -data", c.dir, err)
	}
	slices.Sort(names)
	var chosen []instance
	for i, name := range names {
		in := instance{name, filepath.Join(c.dir, filepath.FromSlash(name)), i%3 == 2}
		if (c.filter == nil || c.filter.MatchString(name)) && (c.third == "" || in.heldOut == (c.third == "held-out")) {
			chosen = append(chosen, in)
		}
	}
	if len(chosen) == 0 {
		return nil, fmt.Errorf("no file in %s is chosen; check -data, -filter and -set", c.dir)
	}
	return chosen, nil
}

// judge returns the path of a judge, which must exist.
func (c *corpus) judge(name string) (string, error) {
	path, err := filepath.Abs(filepath.Join(c.tools, name))
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		return "", fmt.Errorf("%w; name the judges' folder with -tools", err)
	}
	return path, nil
}

// measureAll measures each instance, in so many lanes. One that fails does not stop the others.
func measureAll[R any](instances []instance, lanes int, measure func(instance) (R, error)) ([]R, error) {
	results, errs := make([]R, len(instances)), make([]error, len(instances))
	free := make(chan struct{}, max(1, lanes))
	var running sync.WaitGroup
	for i, in := range instances {
		free <- struct{}{}
		running.Go(func() {
			defer func() { <-free }()
			results[i], errs[i] = measure(in)
			if errs[i] != nil {
				errs[i] = fmt.Errorf("%s: %w", in.name, errs[i])
			}
		})
	}
	running.Wait()
	return results, errors.Join(errs...)
}

// report prints the figures for all results, and then for the held-out ones.
func report[R interface{ isHeldOut() bool }](b *bench, results []R, figures func([]R)) {
	b.printf("\nAll %d files", len(results))
	figures(results)
	heldOut := slices.DeleteFunc(slices.Clone(results), func(r R) bool { return !r.isHeldOut() })
	if len(heldOut) > 0 && len(heldOut) < len(results) {
		b.printf("\nThe %d held-out files (*)", len(heldOut))
		figures(heldOut)
	}
}

func count[R any](results []R, test func(R) bool) int {
	n := 0
	for _, r := range results {
		if test(r) {
			n++
		}
	}
	return n
}
