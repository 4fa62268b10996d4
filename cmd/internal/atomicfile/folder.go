package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// NewFolder makes a folder with some files, given by slash path, whole or not at all. It waits for the disk, since
// the folder may hold the only copy of something that is replaced next. If the path is taken, the error is [fs.ErrExist].
func NewFolder(path string, files map[string][]byte) error {
	hidden := hiddenName(filepath.Dir(path))
	defer os.RemoveAll(hidden)
	if err := Probe(filepath.Dir(path)); err != nil {
		return err
	}
	if err := WriteAll(hidden, files); err != nil {
		return err
	}
	for name := range files {
		f, err := os.OpenFile(filepath.Join(hidden, filepath.FromSlash(name)), os.O_WRONLY, 0)
		if err == nil {
			err = errors.Join(f.Sync(), f.Close())
		}
		if err != nil {
			return failure(path, err)
		}
	}
	err := rename(hidden, path)
	if err == nil {
		return nil
	}
	if _, taken := os.Lstat(path); taken == nil {
		return fs.ErrExist
	}
	return failure(path, err)
}
