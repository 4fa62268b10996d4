// Package watch notices when the files of a workspace are saved.
//
// It looks at the files a few times a second instead of subscribing to the system's notices, which do not cross
// network drives, where teachers' descriptors tend to live, and which differ with each editor's way of saving.
package watch

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path"
	"strings"
	"time"
)

const interval = 150 * time.Millisecond

// Folder signals each time that problem.xml or an XML file under prefs has been saved, added or removed since the
// call, and the files have then stood still for a moment. Signals that nobody has received merge into one. The
// channel is closed when the context ends.
func Folder(ctx context.Context, dir string) <-chan struct{} {
	changes, files := make(chan struct{}, 1), os.DirFS(dir)
	told := look(files)
	go func() {
		defer close(changes)
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		for last := told; ; {
			select {
			case <-ctx.Done():
				return
			case <-ticker.C:
			}
			now := look(files)
			if maps.Equal(now, last) && !maps.Equal(now, told) {
				told = now
				select {
				case changes <- struct{}{}:
				default:
				}
			}
			last = now
		}
	}()
	return changes
}

type stamp struct{ size, modified int64 }

// look stamps the files that make up the problem. One that cannot be read counts as absent: loading will say why.
func look(files fs.FS) map[string]stamp {
	stamps := map[string]stamp{}
	note := func(name string) {
		if info, err := fs.Stat(files, name); err == nil {
			stamps[name] = stamp{info.Size(), info.ModTime().UnixNano()}
		}
	}
	note("problem.xml")
	_ = fs.WalkDir(files, "prefs", func(name string, _ fs.DirEntry, _ error) error {
		if strings.EqualFold(path.Ext(name), ".xml") {
			note(name)
		}
		return nil
	})
	return stamps
}
