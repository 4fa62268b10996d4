package text

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// FileNames hands out names for the files of one folder. They are safe on every system, and stay distinct where the
// system ignores case and Unicode normal form. The zero value is ready.
type FileNames struct {
	uses map[string]int // by Key
}

// devices are the names that Windows keeps for itself, with any extension.
var devices = regexp.MustCompile(`^(con|prn|aux|nul|com\d|lpt\d)(\.|$)`)

// For returns a new name, without an extension, that is as much like id as it can be.
func (f *FileNames) For(id string) string {
	const mostBytes = 80
	base := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, norm.NFC.String(id))
	base = strings.Trim(strings.ToValidUTF8(base[:min(len(base), mostBytes)], ""), "._-")
	if base == "" {
		base = "unnamed"
	} else if devices.MatchString(Key(base)) {
		base = "x" + base
	}
	if f.uses == nil {
		f.uses = map[string]int{}
	}
	name, key := base, Key(base)
	for f.uses[Key(name)] > 0 {
		f.uses[key]++
		name = base + "-" + strconv.Itoa(f.uses[key])
	}
	f.uses[Key(name)] = 1
	return name
}
