package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/orar-solver/orar/schema/internal/text"
)

var (
	// endings are the plural and feminine ones in Teacher(s), Professor(a) and Lehrer/in.
	endings = regexp.MustCompile(`\((s|es|a|as|e|n|in|nen|innen|ă)\)|[/*:]-?(a|in|innen)$`)
	// amounts are the plurals that count what their singular names: Hours is how many, and Hour is when.
	amounts = []string{"times", "hours", "periods", "lessons", "horas", "heures", "aulas"}
)

// key is what is left of a header or a table's name without its case, accents, spaces, punctuation and plural s.
func key(header string) string {
	letters := bare(endings.ReplaceAllString(strings.ToLower(header), ""))
	if slices.Contains(amounts, letters) {
		return letters
	}
	return strings.TrimSuffix(letters, "s")
}

// bare keeps the letters and digits of a text, in lower case and without accents.
func bare(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(s))
}

// wordSet is a list of words, known by their keys.
type wordSet map[string]bool

func newWordSet(list string) wordSet {
	set := wordSet{}
	for _, word := range text.List(list) {
		set[key(word)] = true
	}
	return set
}

func (s wordSet) has(word string) bool { return s[key(word)] }

// within reports whether the phrase, or one of its words, is in the set.
func (s wordSet) within(phrase string) bool {
	return s.has(phrase) || slices.ContainsFunc(wordsOf(phrase), s.has)
}

func wordsOf(phrase string) []string {
	return strings.FieldsFunc(phrase, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) })
}
