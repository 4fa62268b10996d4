package atomicfile

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrChanged says that a file no longer holds what its writer last read.
var ErrChanged = errors.New("the file has changed meanwhile")

// Swap is [Write] for a file that others may edit too: it replaces the file only if it still holds old or, where old
// is nil, does not exist. It compares after the slow part of writing, just before the rename. Callers in one program
// must take turns on a path.
func Swap(path string, old, data []byte) error {
	s, err := stage(path, data)
	if err != nil {
		return failure(path, err)
	}
	defer os.Remove(s.temporary)
	now, err := os.ReadFile(s.target)
	absent := errors.Is(err, fs.ErrNotExist)
	switch {
	case err != nil && !absent:
		return failure(path, err)
	case absent != (old == nil) || !bytes.Equal(now, old):
		return ErrChanged
	}
	if err := rename(s.temporary, s.target); err != nil {
		return failure(path, err)
	}
	return nil
}

// Sweep removes the hidden files that a killed writer has left in a folder. No other may be writing there.
func Sweep(dir string) {
	names, _ := fs.Glob(os.DirFS(dir), ".orar-*.tmp")
	for _, name := range names {
		os.Remove(filepath.Join(dir, name))
	}
}
