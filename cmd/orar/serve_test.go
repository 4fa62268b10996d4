package main

import (
	"bufio"
	"context"
	"encoding/csv"
	"io"
	"net/http"
	"strings"
	"testing"
)

// serving runs orar serve on a free port of loopback until the test ends, and returns the link that it prints.
func serving(t *testing.T, args ...string) string {
	t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	output, stdout := io.Pipe()
	ended := make(chan int, 1)
	go func() {
		defer stdout.Close()
		ended <- execute(ctx, append([]string{"serve", "--listen", "0"}, args...), stdout, t.Output())
	}()
	t.Cleanup(func() {
		http.DefaultClient.CloseIdleConnections()
		cancel()
		if <-ended != exitOK {
			t.Error("serve did not end well")
		}
	})
	for lines := bufio.NewScanner(output); lines.Scan(); {
		if _, link, found := strings.Cut(lines.Text(), "link: "); found {
			return link
		}
	}
	t.Fatal("serve printed no link")
	return ""
}

func wantAnswer(t *testing.T, method, link, body string, want int) string {
	t.Helper()
	request, _ := http.NewRequest(method, link, strings.NewReader(body))
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	answer, _ := io.ReadAll(response.Body)
	if response.StatusCode != want {
		t.Errorf("%s %s: status %d, want %d: %s", method, link, response.StatusCode, want, answer)
	}
	return string(answer)
}

func TestServeTheDemo(t *testing.T) {
	link := serving(t, "--workers", "1")
	if !strings.HasPrefix(link, "http://127.0.0.1:") || !strings.HasPrefix(newServeCommand().Flag("listen").DefValue, "127.0.0.1:") {
		t.Fatalf("%s, or the default address, is not on loopback", link)
	}
	route := func(name string) string { return strings.Replace(link, "/?", "/api/"+name+"?", 1) }
	wantText(t, wantAnswer(t, "GET", link, "", http.StatusOK), "<!doctype html>")
	wantAnswer(t, "GET", strings.Split(link, "?")[0], "", http.StatusUnauthorized)
	wantText(t, wantAnswer(t, "GET", route("settings"), "", http.StatusOK), `"backtrack"`, `"variable":["`)
	wantAnswer(t, "POST", route("start"), `{"method": "backtrack", "seconds": 0.01}`, http.StatusOK)
}

func TestLinksAreListedAndRevokedBesideARunningServer(t *testing.T) {
	dir := starterWorkspace(t)
	link := serving(t, dir)
	list := func(args ...string) [][]string {
		rows, _ := csv.NewReader(strings.NewReader(orarExits(t, exitOK, append([]string{"links", dir}, args...)...))).ReadAll()
		return rows
	}
	old := list()[1]
	wantAnswer(t, "GET", old[3], "", http.StatusOK)
	renewed := list(strings.ToUpper(old[0]), "--revoke")[1]
	wantAnswer(t, "GET", old[3], "", http.StatusUnauthorized)
	wantAnswer(t, "GET", old[4], "", http.StatusUnauthorized)
	wantAnswer(t, "GET", renewed[3], "", http.StatusOK)

	wantAnswer(t, "GET", list("--timetabler", "--revoke")[0][0], "", http.StatusOK)
	wantAnswer(t, "GET", link, "", http.StatusUnauthorized)
	orarExits(t, exitUsage, "links", dir, "--revoke")
	wantText(t, orarExits(t, exitError, "links", dir, "nobody", "--revoke"), `no actor "nobody"`)
}

func TestServeRefusesBadInput(t *testing.T) {
	dir := starterWorkspace(t)
	wantText(t, orarExits(t, exitUsage, "serve", dir, "--public-url", "timetable.example.org"), "https://")
	wantText(t, orarExits(t, exitError, "serve", putText(t, dir, "old.fet", "")), "orar import")
	putText(t, dir, "prefs/slip.xml", "<prefs>\n<exclude day='Someday'/></prefs>")
	wantText(t, orarExits(t, exitError, "serve", dir, "--listen", "0"), "slip.xml:2:")
}
