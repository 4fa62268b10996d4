//go:build unix

package atomicfile

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAReplacedFileKeepsItsOwnerAndGroup(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a")
	must(t, Write(path, []byte("old")))
	if os.Chown(path, 4321, 8765) != nil {
		t.Skip("only a privileged user can give a file away")
	}
	must(t, Swap(path, []byte("old"), []byte("new")))
	info, err := os.Stat(path)
	must(t, err)
	if now := info.Sys().(*syscall.Stat_t); now.Uid != 4321 || now.Gid != 8765 {
		t.Errorf("the file belongs to %d:%d", now.Uid, now.Gid)
	}
}
