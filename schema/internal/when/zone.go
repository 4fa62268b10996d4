package when

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Windows and small containers have no zone database
)

var (
	zoneWord = regexp.MustCompile(`[a-z]+`)
	// oddlyCased are the words in the names of zones that are not simply capitalised.
	oddlyCased = strings.Fields(`UTC UCT GMT US GB NZ CET EET MET WET EST MST HST EDT CST CDT MDT PST PDT
		au es of McMurdo DumontDUrville`)
)

// ZoneName returns an IANA time zone's name as the database spells it. The name may be in any case, and have spaces for
// underscores. An empty name stays empty.
func ZoneName(name string) (string, error) {
	spellings := []string{name, respell(name)}
	if name == strings.ToLower(name) { // a file system that ignores case would find it as it is
		slices.Reverse(spellings)
	}
	for _, spelling := range spellings {
		if _, err := time.LoadLocation(spelling); err == nil && spelling != "Local" {
			return spelling, nil
		}
	}
	return name, fmt.Errorf("there is no time zone %q; write region and city, as in Europe/Bucharest", name)
}

func respell(zone string) string {
	return zoneWord.ReplaceAllStringFunc(strings.ToLower(strings.ReplaceAll(zone, " ", "_")), func(word string) string {
		for _, odd := range oddlyCased {
			if strings.EqualFold(word, odd) {
				return odd
			}
		}
		return strings.ToUpper(word[:1]) + word[1:]
	})
}
