// Package atomicfile writes files so that a full disk, a read-only folder or a killed process never damages what was
// there before. New contents go to a hidden file beside their target, which a rename then replaces in one step.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"syscall"
)

// Write replaces the file at path, making its folder if need be. A file that is there already keeps its permissions
// and, as far as the system allows, its owner and group. A symbolic link keeps pointing at it.
func Write(path string, data []byte) error {
	return WriteAll(filepath.Dir(path), map[string][]byte{filepath.Base(path): data})
}

// WriteAll writes files, given by slash path, under dir. All are written out before the first replaces its target, so
// if one cannot be written, none changes. Other files in dir are left alone.
func WriteAll(dir string, files map[string][]byte) error {
	var set []staged
	defer func() {
		for _, s := range set {
			os.Remove(s.temporary)
		}
	}()
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if !filepath.IsLocal(filepath.FromSlash(name)) {
			return fmt.Errorf("%s: the file name %q leads outside this folder", dir, name)
		}
		path := filepath.Join(dir, filepath.FromSlash(name))
		s, err := stage(path, files[name])
		if err != nil {
			return failure(path, err)
		}
		set = append(set, s)
	}
	for ; len(set) > 0; set = set[1:] {
		if err := rename(set[0].temporary, set[0].target); err != nil {
			return failure(set[0].target, err)
		}
	}
	return nil
}

// Probe makes dir and reports whether files can be written in it, so that long work need not be done in vain.
func Probe(dir string) error {
	f, err := createIn(dir)
	if err != nil {
		return failure(dir, err)
	}
	f.Close()
	return os.Remove(f.Name())
}

// staged is a complete file that waits to replace its target.
type staged struct{ temporary, target string }

func stage(path string, data []byte) (staged, error) {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	old, err := os.Stat(path)
	replacing := err == nil
	if replacing && !old.Mode().IsRegular() {
		return staged{}, errors.New("something other than a file has that name")
	}
	f, err := createIn(filepath.Dir(path))
	if err != nil {
		return staged{}, err
	}
	_, err = f.Write(data)
	// Waiting for the disk is slow, and only worth it where a power cut could cost earlier contents.
	if err == nil && replacing {
		keepOwner(f, old)
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
		err = f.Sync()
	}
	if closeErr := f.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		os.Remove(f.Name())
	}
	return staged{f.Name(), path}, err
}

// createIn differs from os.CreateTemp in leaving the permissions to the user's umask.
func createIn(dir string) (*os.File, error) {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	return os.OpenFile(hiddenName(dir), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

func hiddenName(dir string) string {
	return filepath.Join(dir, fmt.Sprintf(".orar-%016x.tmp", rand.Uint64()))
}

// failure names the file that the user knows rather than the temporary one.
func failure(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	advice := "choose another folder, or make this one writable"
	if errors.Is(err, syscall.ENOSPC) {
		advice = "free some space, or choose another folder"
	} else if heldOpen(err) {
		advice = "close any program that has it open, or choose another folder"
	}
	return fmt.Errorf("%s: cannot write: %w; %s", path, err, advice)
}
