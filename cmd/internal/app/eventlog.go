package app

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/orar-solver/orar/plugins"
)

// eventLog is the observer behind --events. Others follow it as it grows, so it is not written atomically.
type eventLog struct {
	level  plugins.Level
	buffer *bufio.Writer
	file   *os.File // nil for stdout
}

func openEventLog(path string, level plugins.Level, stdout io.Writer) (*eventLog, error) {
	if path == "-" {
		return &eventLog{level: level, buffer: bufio.NewWriter(stdout)}, nil
	}
	if holdsOtherData(path) {
		return nil, fmt.Errorf("%s: this file holds something other than events; remove it, or choose another", path)
	}
	var file *os.File
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		file, err = os.Create(path)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: cannot write the events: %w; choose another file", path, errors.Unwrap(err))
	}
	return &eventLog{level: level, buffer: bufio.NewWriter(file), file: file}, nil
}

// holdsOtherData keeps a slip of the hand, or the orar.yaml of someone else's workspace, from wiping a file.
func holdsOtherData(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	f, err := os.Open(path)
	if err != nil {
		return true
	}
	defer f.Close()
	var first struct{ Kind plugins.EventKind }
	return json.NewDecoder(io.LimitReader(f, 1<<16)).Decode(&first) != nil || first.Kind != plugins.Started
}

func (l *eventLog) Level() plugins.Level { return l.level }

func (l *eventLog) Observe(event plugins.Event) error {
	if err := json.NewEncoder(l.buffer).Encode(event); err != nil {
		return err
	}
	switch event.Kind {
	case plugins.Assigned, plugins.Failed, plugins.Backjumped: // too many for a system call each
		return nil
	}
	return l.buffer.Flush()
}

func (l *eventLog) close() error {
	err := l.buffer.Flush()
	if l.file != nil {
		err = errors.Join(err, l.file.Close())
	}
	return err
}
