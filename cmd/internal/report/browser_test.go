package report

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestABrowserDrawsAndPrintsTheGrids(t *testing.T) {
	chromium, err := exec.LookPath("chromium")
	if err != nil || testing.Short() {
		t.Skip("needs chromium on the PATH, and no -short")
	}
	p, timetable := sample(t)
	page, _ := HTML(p, timetable, Info{})
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "index.html"), page, 0o666); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--user-data-dir=" + filepath.Join(dir, "profile"), "--dump-dom", "--print-to-pdf=" + filepath.Join(dir, "out.pdf"),
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox")
	}
	dom, err := exec.CommandContext(t.Context(), chromium, append(args, filepath.Join(dir, "index.html"))...).Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`<bdi>O'Neill</bdi>`, "Not placed: late", `<span class="weeks">odd weeks</span>`, "<b>&lt;/script&gt;",
		"grid-area: 4 / 3 / 6;", // Tuesday from 10 to 12
		"grid-area: 1 / 2 / 3;", // in the second lane
	} {
		if !strings.Contains(string(dom), want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	pdf, _ := os.ReadFile(filepath.Join(dir, "out.pdf"))
	if pages := len(regexp.MustCompile(`/Type /Page\b`).FindAll(pdf, -1)); pages != 6 {
		t.Errorf("%d pages for 6 grids", pages)
	}
}
