package text

import (
	"strings"
	"testing"
)

func TestAnExactIDWinsAndALooseOneMustBeAlone(t *testing.T) {
	x := NewIndex("ab", "AB", "Ștefan")
	for name, want := range map[string]int{"ab": 0, "AB": 1, "s\u0326TEFAN": 2, "Ab": -1, "Stefan": -1} {
		if got, ok := x.Find(name); ok != (want >= 0) || ok && got != want {
			t.Errorf("%q: got %d, %v", name, got, ok)
		}
	}
	if got := x.Hint("Ab") + "|" + x.Hint("Stefan") + "|" + x.Hint("nobody"); got != `write "ab" or "AB" exactly|did you mean "Ștefan"?|use one of ab, AB, Ștefan` {
		t.Error(got)
	}
}

func TestFileNamesAreSafeAndDistinct(t *testing.T) {
	var names FileNames
	for _, c := range [][2]string{
		{"../a b", "a_b"}, {"A/B", "A_B-2"}, {"a_b-2", "a_b-2-2"}, {"con.1", "xcon.1"}, {"?", "unnamed"}, {"数学", "数学"},
		{strings.Repeat("数", 99), strings.Repeat("数", 26)},
	} {
		if got := names.For(c[0]); got != c[1] {
			t.Errorf("%q is named %q, want %q", c[0], got, c[1])
		}
	}
}

func TestAHugeFileIsRefused(t *testing.T) {
	if _, err := Decode("f", make([]byte, MaxBytes+1), ""); err == nil || !strings.Contains(err.Error(), "larger than 64 MiB") {
		t.Error(err)
	}
}
