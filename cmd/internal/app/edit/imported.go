package edit

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// importStamp is the line with which package sheet ends a descriptor. Its checksum is that of the rest of the file, and
// tells the next import whether a person has edited it.
var importStamp = regexp.MustCompile(`<!-- Imported from spreadsheets\. Checksums: (\w+) -->\r?\n?`)

// restamped returns a descriptor with its checksum brought up to date, or nil if it has none.
func restamped(data []byte) []byte {
	at := importStamp.FindSubmatchIndex(data)
	if at == nil {
		return nil
	}
	rest := bytes.ReplaceAll(slices.Concat(data[:at[0]], data[at[1]:]), []byte("\r\n"), []byte("\n"))
	return slices.Concat(data[:at[2]], fmt.Appendf(nil, "%.4x", sha256.Sum256(rest)), data[at[3]:])
}

// followAsImported is [draft.follow], after which the descriptors that were as an import wrote them still count as such.
// Following the problem is nobody's edit of them, and the next import must be free to replace them.
func (d *draft) followAsImported(timetable *file) error {
	imported := slices.DeleteFunc(d.prefs(), func(f *file) bool {
		if !strings.HasPrefix(f.name, "prefs/sheets/") {
			return true
		}
		data, err := f.bytes()
		return err != nil || !bytes.Equal(data, restamped(data))
	})
	if err := d.follow(timetable); err != nil {
		return err
	}
	for _, f := range imported {
		data, err := f.bytes()
		if err != nil {
			return err
		}
		if stamped := restamped(data); stamped != nil {
			f.replace(stamped)
		}
	}
	return nil
}
