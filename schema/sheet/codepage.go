package sheet

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/orar-solver/orar/schema/internal/text"
)

// decode turns the bytes of a CSV file into text. The file cannot declare its code page, so one that is not Unicode
// is read in the given encoding or else in the likeliest, with a note.
func (t *Table) decode(data []byte, encoding string) (string, error) {
	decoded, err := text.Decode(t.File, data, "")
	if err != nil {
		if encoding == "" {
			var example string
			encoding, example = guessCodePage(data)
			if encoding == "" {
				return "", text.Fault(t.File, 0, "the text is not Unicode, and its code page is unclear; save it as CSV UTF-8, or give --encoding")
			}
			t.notes = append(t.notes, fmt.Sprintf("%s: not Unicode, so read as %s, which gives %q; "+
				"if that is wrong, save it as CSV UTF-8, or give --encoding", t.File, encoding, example))
		}
		decoded, err = text.Decode(t.File, data, encoding)
		if err != nil {
			return "", err
		}
	}
	if bytes.IndexByte(decoded, 0) >= 0 {
		return "", text.Fault(t.File, 0, "this is neither text nor a workbook; save it as CSV or XLSX")
	}
	return string(decoded), nil
}

func decodeAs(name string, data []byte) string {
	encoding, _ := htmlindex.Get(name)
	decoded, _ := encoding.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	return string(decoded)
}

// languages lists the letters beyond ASCII that each language writes in its Windows code page, the likelier first.
var languages = []struct{ page, letters string }{
	{"windows-1252", "àâçèéêëîïôùûüœäößáíñóú"}, // French, German and Spanish, whose names mix freely
	{"windows-1252", "àáâãçéêíóôõúü"},
	{"windows-1252", "àèéìòù"},
	{"windows-1252", "åäæéöøü"},
	{"windows-1250", "ăâîşţáéöü"},
	{"windows-1250", "ąćęłńóśźż"},
	{"windows-1250", "áäčďéěíĺľňóôřšťúůýž"},
	{"windows-1250", "áéíóöőúüű"},
	{"windows-1250", "čćđšž"},
	{"windows-1254", "âçğıiîöşûü"},
	{"windows-1257", "āčēģīķļņšūžąęėįųõäöü"},
	{"windows-1255", "אבגדהוזחטיךכלםמןנסעףפץצקרשת"},
	{"windows-1251", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўђјљњћџ"},
	{"windows-1253", "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ"},
	{"windows-1256", "ءآأؤإئابةتثجحخدذرزسشصضطظعغفقكلمنهوىيپچژکگ"},
}

// misspelt matches lower-case words that fit an alphabet but no language: Latin mixed with another script, only
// accented letters, a final form in mid-word, or letters where their language never puts them.
var misspelt = regexp.MustCompile(`[a-z][^\p{Latin}]|[^\p{Latin}][a-z]|[à-ÿ]{4}|[ךםןףץς].|^[ъыь]|ã[^oes]|ãs.|[èì][aeiou]|ñ[^aeiouáéíóú]|øe|øí|[aeiou]æ$`)

// guessCodePage returns the code page in which the most words are well spelt in some language, with one such word.
func guessCodePage(data []byte) (page, example string) {
	var words [][]byte
	for field := range bytes.FieldsFuncSeq(data, func(r rune) bool { return r < utf8.RuneSelf && !unicode.IsLetter(r) }) {
		if len(words) < 2000 && bytes.ContainsFunc(field, func(r rune) bool { return r >= utf8.RuneSelf }) {
			words = append(words, field)
		}
	}
	best := len(words) / 2
	for _, language := range languages {
		fitting, first := 0, ""
		for _, raw := range words {
			if word := decodeAs(language.page, raw); spelt(word, language.letters) {
				fitting++
				if len(word) > len(first) {
					first = word
				}
			}
		}
		if fitting > best {
			best, page, example = fitting, language.page, first
		}
	}
	return page, example
}

func spelt(words, letters string) bool {
	for word := range strings.FieldsFuncSeq(words, func(r rune) bool { return strings.ContainsRune("\u00a0–—‘’“”„«»…°€·،", r) }) {
		lower := strings.ToLower(word)
		_, first := utf8.DecodeRuneInString(word)
		oddCase := word != strings.ToUpper(word) && strings.ContainsFunc(word[first:], func(r rune) bool { return r > unicode.MaxASCII && unicode.IsUpper(r) })
		foreign := strings.ContainsFunc(lower, func(r rune) bool { return r > unicode.MaxASCII && !strings.ContainsRune(letters, r) })
		if oddCase || foreign || misspelt.MatchString(lower) {
			return false
		}
	}
	return true
}
