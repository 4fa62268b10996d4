package web

import (
	"net/http"
	"net/url"
	"testing"
)

func TestAProxysOwnLoginDoesNotHideTheToken(t *testing.T) {
	s := start(t, configFor(school(t)))
	for _, login := range []string{"Basic dXNlcjpzZWNyZXQ=", "Bearer the-proxys-own"} {
		for path, header := range map[string]string{
			"/api/state": s.timetabler(), "/api/state?token=" + s.timetabler(): "", "/assets/" + s.timetabler() + "/api.js": "",
		} {
			if status, _ := s.send("", "GET", path, nil, "Authorization", login, "Orar-Token", header); status != http.StatusOK {
				t.Errorf("%s under %q: status %d", path, login, status)
			}
		}
	}
}

func TestAPublicAddressIsKnownInPunycode(t *testing.T) {
	config := configFor(school(t))
	config.Public, _ = url.Parse("https://Stundenplan.münchen.example")
	s := start(t, config)
	const host = "stundenplan.xn--mnchen-3ya.example"
	for origin, want := range map[string]int{
		"https://" + host: http.StatusOK, "http://" + host + ":81": http.StatusForbidden, "https://stundenplan.munchen.example": http.StatusForbidden,
	} {
		if status, _ := s.send(s.timetabler(), "POST", "/api/stop", nil, "Host", host, "Origin", origin); status != want {
			t.Errorf("from %s: status %d, want %d", origin, status, want)
		}
	}
}
