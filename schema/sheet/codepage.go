package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
	unicodes "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// decode turns the bytes of a CSV file into text. The note, if any, says which code page was guessed.
func decode(data []byte, encoding string) (text, note string, err error) {
	if encoding != "" {
		if _, err := htmlindex.Get(encoding); err != nil {
			return "", "", fmt.Errorf("there is no encoding %q; use a name such as windows-1250", encoding)
		}
	}
	head := data[:min(len(data), 512)]
	switch zero := bytes.IndexByte(head, 0); {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), bytes.HasPrefix(data, []byte("\xfe\xff")):
		data, _, _ = transform.Bytes(unicodes.BOMOverride(transform.Nop), data)
		text = string(data)
	case zero >= 0: // UTF-16 without a byte-order mark
		text = decodeAs([]string{"utf-16be", "utf-16le"}[zero%2], data)
	case utf8.Valid(data):
		text = string(data)
	case encoding != "":
		text = decodeAs(encoding, data)
	default:
		page, example := guessCodePage(data)
		if page == "" {
			return "", "", errors.New("the text is in no known code page; save it as CSV UTF-8, or give --encoding")
		}
		text = decodeAs(page, data)
		note = fmt.Sprintf("not Unicode, so read as %s, which gives %q; if that is wrong, save it as CSV UTF-8, or give --encoding", page, example)
	}
	if strings.ContainsRune(text, 0) {
		return "", "", errors.New("this is neither text nor a workbook; save it as CSV or XLSX")
	}
	return strings.TrimPrefix(text, "\ufeff"), note, nil
}

func decodeAs(name string, data []byte) string {
	encoding, _ := htmlindex.Get(name)
	text, _ := encoding.NewDecoder().Bytes(data) // these decoders replace what they cannot read
	return string(text)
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
var misspelt = regexp.MustCompile(`[a-z][^\p{Latin}]|[^\p{Latin}][a-z]|[à-ÿ]{4}|[ךםןףץς].|^[ъыь]|ã[^oes]|[èì][aeiou]|ñ[^aeiouáéíóú]|øe|øí|[aeiou]æ$`)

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
				if fitting++; len(word) > len(first) {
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

func spelt(text, letters string) bool {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune("\u00a0–—‘’“”„«»…°€·،", r) }) {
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
