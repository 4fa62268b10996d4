package assets

import (
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func found(pattern, text string) (all []string) {
	for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		all = append(all, strings.TrimSpace(match[1]))
	}
	return all
}

func read(t *testing.T, files fs.FS, name string) string {
	t.Helper()
	data, err := fs.ReadFile(files, name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// englishTexts finds what the teachers' and students' pages may say: in their HTML, in every script that they import,
// and in the server's answers to a teacher.
func englishTexts(t *testing.T) []string {
	var texts []string
	scripts := []string{"teacher.js", "student.js"}
	for i := 0; i < len(scripts); i++ {
		source := read(t, Files, scripts[i])
		texts = append(texts, found(`\b(?:t|say|Error)\("([^"]+)"`, source)...)
		for _, name := range found(`(?m)^import .* from "\./(.*)";`, source) {
			if !slices.Contains(scripts, name) {
				scripts = append(scripts, name)
			}
		}
	}
	for _, page := range []string{"teacher.html", "student.html"} {
		html := regexp.MustCompile(`<noscript>.*</noscript>`).ReplaceAllString(read(t, Files, page), "")
		texts = slices.Concat(texts, found(`>\s*([^<\s][^<]*)<`, html), found(`aria-label="([^"]+)"`, html))
	}
	for _, name := range []string{"teacher.go", "shown.go", "why.go", "wishes/room.go"} {
		texts = append(texts, found(`(?:refuse\(http\.\w+, |warn\()"([^"]+)"`, read(t, os.DirFS(".."), name))...)
	}
	slices.Sort(texts)
	return slices.DeleteFunc(slices.Compact(texts), func(text string) bool { return text == "XML" })
}

func TestEveryLanguageHasEveryTextWithItsValues(t *testing.T) {
	texts := englishTexts(t)
	files := found(`import\("\./(words-\w+\.js)"\)`, read(t, Files, "words.js"))
	if len(files) < 6 || len(texts) < 50 {
		t.Fatalf("found only %d languages and %d texts", len(files), len(texts))
	}
	values := func(text string) []string { return slices.Sorted(slices.Values(found(`(\{\w+\})`, text))) }
	for _, file := range files {
		catalogue := map[string]string{}
		for _, line := range regexp.MustCompile(`(?m)^  "(.+)":\s+"(.+)",$`).FindAllStringSubmatch(read(t, Files, file), -1) {
			catalogue[line[1]] = line[2]
		}
		for _, text := range texts {
			if translated, has := catalogue[text]; !has || !slices.Equal(values(text), values(translated)) {
				t.Errorf("%s: %q is missing, or has other values", file, text)
			}
			delete(catalogue, text)
		}
		if len(catalogue) > 0 {
			t.Errorf("%s has texts that no page says: %q", file, slices.Sorted(maps.Keys(catalogue)))
		}
	}
}

func TestNoReaderIsToldTheSolversWords(t *testing.T) {
	for _, text := range englishTexts(t) {
		if regexp.MustCompile(`(?i)\b(actor|anneal|seed)`).MatchString(text) {
			t.Errorf("a page says %q", text)
		}
	}
}
