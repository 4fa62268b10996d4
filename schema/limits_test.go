package schema

import (
	"fmt"
	"strings"
	"testing"
)

// numbered repeats a format, which takes the numbers from 1 to n.
func numbered(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i+1)
	}
	return b.String()
}

func TestSmallFilesThatMultiplyOutAreRefused(t *testing.T) {
	const week = `<calendar days="Mon-Fri" from="08:00" to="18:00"/>`
	year := `<calendar weeks="64" days="` + numbered(399, "d%d,") + `last">` + numbered(64, `<period name="p%d"/>`) + `</calendar>`
	for _, c := range []struct{ name, calendar, actors, resources, events, descriptor, want string }{
		{
			name: "attendances", calendar: week, actors: `<actor id="all">` + numbered(6000, `<actor id="a%d"/>`) + `</actor>`,
			events: `<event id="e" actors="all" count="9000"/>`, want: "problem.xml:1: the events up to here have more than 50000000",
		},
		{
			name: "units", calendar: week, resources: `<resource id="r"/>`,
			events: `<event id="e" count="2001"><res id="r" quantity="1000"/></event>`, want: "problem.xml:1: the events need more than 2000000",
		},
		{
			name: "units of a rule", calendar: week, resources: `<resource id="r"/>`, events: `<event id="e" count="2100"/>`,
			descriptor: `<res id="r" quantity="1000"/>`, want: "prefs/A.xml:1: the events need more than 2000000",
		},
		{
			name: "pairs", calendar: week, events: `<event id="e" count="5000"/>`,
			descriptor: `<spread min="1" penalty="1"/>`, want: "prefs/A.xml:1: spread relates 12497500 pairs",
		},
		{
			name: "choices", calendar: week, resources: numbered(300, `<resource id="r%d" features="f"/>`),
			events: `<event id="e" count="1000"><res features="f" quantity="1000"/></event>`, want: "more than 200000000 choices",
		},
		{
			name: "patterns of weeks", calendar: year, resources: numbered(200, `<resource id="r%d"/>`),
			events: numbered(64, `<event id="e%[1]d" weeks="%[1]d"/>`), want: "(200) times slots (25600) times different weeks (64)",
		},
		{
			name: "weeks that are alike count once", calendar: year, resources: numbered(200, `<resource id="r%d"/>`),
			events: numbered(64, `<event id="e%d" weeks="1-7"/>`),
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := Load(folder(map[string]string{
				"problem.xml": fmt.Sprintf(`<problem version="1">%s<actors>%s</actors><resources>%s</resources><events>%s</events></problem>`,
					c.calendar, c.actors, c.resources, c.events),
				"prefs/A.xml": "<prefs>" + c.descriptor + "</prefs>",
			}), LoadOptions{})

			if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}
