package history

import (
	"bytes"
	"time"
)

// The causes that replace a draft many times in a row. Any other text is a cause that happens once.
const (
	BySearch = "a search"
	ByHand   = "changes by hand"
)

// handInterval is how long changes by hand go on before another version is kept.
const handInterval = 10 * time.Minute

// Writer keeps versions for one program that writes a draft again and again, as a search does every second and a
// timetabler with every drag. It keeps the draft as it was before each run of like changes, and so also how each run
// ended. It is for one goroutine at a time.
type Writer struct {
	History
	// cause made the contents that were last written, in a run whose last version was kept at since.
	cause   string
	written []byte
	since   time.Time
}

// Replacing is called before the draft's contents change from old, which is nil if there is no file, to data. If it
// fails, the draft must stay. The version is the zero one if none had to be kept.
func (w *Writer) Replacing(old, data []byte, cause string) (kept Version, err error) {
	if bytes.Equal(old, data) {
		return kept, nil
	}
	ours := old != nil && bytes.Equal(old, w.written)
	if !ours || cause != w.cause || cause != BySearch && (cause != ByHand || time.Since(w.since) >= handInterval) {
		if old != nil {
			kept, err = w.keep(old, Version{Before: cause, ByHand: ours && w.cause == ByHand})
		}
		if err != nil {
			return kept, err
		}
		w.since = time.Now()
	}
	w.cause, w.written = cause, data
	return kept, nil
}

// EndRun makes the next change keep a version even if it has the same cause, as when a new search starts.
func (w *Writer) EndRun() {
	w.since = time.Time{}
	if w.cause == BySearch {
		w.cause = ""
	}
}
