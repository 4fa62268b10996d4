package schema

import (
	"strings"

	"github.com/orar-solver/orar/schema/internal/text"
)

// FindID finds an id among others as a file's reference would: exactly or, where only one fits, ignoring case and
// Unicode normal form.
func FindID(id string, ids []string) (at int, known bool) {
	index := text.NewIndex(ids...)
	at, known = index.Exact(id)
	if known {
		return at, true
	}
	return index.Find(strings.TrimSpace(id))
}
