package model

import (
	"fmt"
	"strings"
)

// Source is the place in a file where something was written.
type Source struct {
	File string
	Line int
}

// String returns "file:line", or as much of it as is known.
func (s Source) String() string {
	if s.Line == 0 {
		return s.File
	}
	return fmt.Sprintf("%s:%d", s.File, s.Line)
}

// Error is one fault in the input. Its message says what is wrong and, after a semicolon, how to mend it.
type Error struct {
	Source  Source
	Message string
}

// Error returns "file:line: message", or as much of it as is known.
func (e Error) Error() string {
	if e.Source.File == "" {
		return e.Message
	}
	return e.Source.String() + ": " + e.Message
}

// Errors is every fault found in one pass over the input.
type Errors []Error

// Error puts each fault on a line of its own.
func (list Errors) Error() string {
	lines := make([]string, len(list))
	for i, e := range list {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

// Addf appends a fault.
func (list *Errors) Addf(source Source, format string, args ...any) {
	*list = append(*list, Error{source, fmt.Sprintf(format, args...)})
}

// Err returns the list as an error, or nil if it is empty.
func (list Errors) Err() error {
	if len(list) == 0 {
		return nil
	}
	return list
}
