package atomicfile

import (
	"errors"
	"os"
	"runtime"
	"syscall"
	"time"
)

// renamePatience is how long a rename is tried again. Virus scanners and indexers hold a new file for less than that.
const renamePatience = 2 * time.Second

func rename(from, to string) error {
	return retry(func() error { return os.Rename(from, to) }, heldOpen, renamePatience)
}

// heldOpen reports whether Windows refused because another program has the file open.
func heldOpen(err error) bool {
	const accessDenied, sharingViolation, lockViolation = 5, 32, 33
	code, _ := errors.AsType[syscall.Errno](err)
	return runtime.GOOS == "windows" && (code == accessDenied || code == sharingViolation || code == lockViolation)
}

// retry repeats an action while its error may pass, with pauses that double.
func retry(action func() error, passing func(error) bool, patience time.Duration) error {
	for pause, waited := time.Millisecond, time.Duration(0); ; pause, waited = 2*pause, waited+pause {
		if err := action(); err == nil || !passing(err) || waited >= patience {
			return err
		}
		time.Sleep(pause)
	}
}
