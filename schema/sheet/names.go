package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/orar-solver/orar/schema/internal/text"
)

// sameLooking folds the characters that keyboards and word processors put in one another's place.
var sameLooking = strings.NewReplacer(
	"ş", "ș", "ţ", "ț", "’", "'", "‘", "'", "ʼ", "'", "`", "'", "´", "'", "′", "'", "“", `"`, "”", `"`,
	"‐", "-", "‑", "-", "‒", "-", "–", "-", "—", "-", "−", "-", "\u200c", "", "\u200d", "", "ـ", "", "ی", "ي", "ک", "ك",
)

// nameKey is the same for names that a reader cannot tell apart, or that differ only in case.
func nameKey(name string) string { return text.Key(sameLooking.Replace(strings.ToLower(asID(name)))) }

// names finds ids by their [nameKey]. Unlike a text.Index, it stays quick while it grows.
type names struct {
	ids      []string
	position map[string]int
}

func (n *names) find(name string) (int, bool) {
	i, found := n.position[asID(name)]
	if !found {
		i, found = n.position[nameKey(name)]
	}
	return i, found
}

func (n *names) has(name string) bool {
	_, found := n.find(name)
	return found
}

func (n *names) add(id string) int {
	if n.position == nil {
		n.position = map[string]int{}
	}
	if _, taken := n.position[nameKey(id)]; !taken {
		n.position[nameKey(id)] = len(n.ids)
	}
	n.position[id] = len(n.ids)
	n.ids = append(n.ids, id)
	return len(n.ids) - 1
}

// list splits a cell at commas, line breaks and semicolons, except inside a name that is known.
func (n *names) list(c cell) []string {
	if n.has(c.Text) {
		return []string{c.Text}
	}
	var items []string
	for part := range strings.FieldsFuncSeq(c.Text, func(r rune) bool { return strings.ContainsRune(";\n؛،，、", r) }) {
		if n.has(part) {
			items = append(items, strings.TrimSpace(part))
		} else {
			items = append(items, text.List(part)...)
		}
	}
	return items
}

// hint says how to mend a name that a table does not list.
func (l *ledger) hint(name string, known *names, table string) string {
	const mostComparisons = 2_000_000 // each hint reads every name
	l.comparisons += len(known.ids)
	if l.comparisons < mostComparisons {
		if near := text.Nearest(name, known.ids); near != "" {
			return `did you mean "` + near + `"? If not, add it to the ` + table + " table"
		}
	}
	return "add it to the " + table + " table"
}

// joiner matches what people put between two names in place of a comma.
var joiner = regexp.MustCompile(`\s*[/&+|]\s*| (?:and|und|et|și|şi) `)

// isNobody reports whether a cell only says that there is no name to give.
func isNobody(name string) bool {
	return bare(name) == "" || nobodyWords.has(name) || slices.Contains([]string{"n/a", "n.n.", "n. n."}, strings.ToLower(name))
}

var (
	honorifics = newWordSet("dr, prof, mr, mrs, miss, conf, lect, asist, ing, univ, Herr, Frau, Mme, Sr, Sra")
	// homoglyphs turns the Cyrillic and Greek letters that look Latin, as capitals at least, into Latin ones.
	homoglyphs = strings.NewReplacer(
		"а", "a", "в", "b", "с", "c", "е", "e", "н", "h", "к", "k", "м", "m", "о", "o", "р", "p", "т", "t", "х", "x", "у", "y", "і", "i",
		"α", "a", "β", "b", "ε", "e", "ζ", "z", "η", "h", "ι", "i", "κ", "k", "μ", "m", "ν", "n", "ο", "o", "ρ", "p", "τ", "t", "χ", "x",
		"ł", "l", "ø", "o", "đ", "d", "ı", "i", "ß", "ss",
	)
	umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue")
)

// lookAlikes finds, for each name in turn, an earlier one that may be the same, spelt another way.
type lookAlikes struct {
	// people also allows for titles, initials, another order of words and one wrong letter.
	people bool
	seen   map[string]spelling
}

// spelling is a name, known by one of its forms. Two names look alike if a full form of one is any form of the other.
type spelling struct {
	name string
	full bool
}

// add returns the earlier name that looks like this one, or "".
func (l *lookAlikes) add(name string) (earlier string) {
	if l.seen == nil {
		l.seen = map[string]spelling{}
	}
	full, shortened := l.forms(name)
	for i, form := range append(full, shortened...) {
		other, found := l.seen[form]
		if found && other.name != name && earlier == "" && (other.full || i < len(full)) {
			earlier = other.name
		}
		if !found || !other.full && i < len(full) {
			l.seen[form] = spelling{name, i < len(full)}
		}
	}
	return earlier
}

func (l *lookAlikes) forms(name string) (full, shortened []string) {
	const shortest, longest = 8, 40 // of a name in which one letter is likelier a slip than a difference
	lower := strings.ToLower(name)
	var words []string
	for _, word := range wordsOf(lower) {
		if !l.people || !honorifics.has(word) {
			words = append(words, homoglyphs.Replace(bare(word)))
		}
	}
	digits := strings.Join(strings.FieldsFunc(lower, func(r rune) bool { return !unicode.IsDigit(r) }), ".") // 1.11 is not 11.1
	joined := strings.Join(words, "")
	full = []string{joined + digits, bare(umlauts.Replace(lower)) + digits}
	if !l.people || digits != "" || len(words) == 0 {
		return full, nil
	}
	full = append(full, strings.Join(slices.Sorted(slices.Values(words)), ""))
	if last := words[len(words)-1]; len(words) > 1 && words[0] != "" {
		shortened = append(shortened, last, string([]rune(words[0])[:1])+last)
	}
	if letters := []rune(joined); shortest <= len(letters) && len(letters) <= longest && len([]rune(words[len(words)-1])) > 2 {
		for i := range letters {
			before, after := string(letters[:i]), string(letters[i+1:])
			full, shortened = append(full, before+"?"+after), append(shortened, before+after)
			if i > 0 {
				shortened = append(shortened, string(letters[:i-1])+string(letters[i])+string(letters[i-1])+after)
			}
		}
	}
	return full, shortened
}
