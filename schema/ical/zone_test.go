package ical_test

import (
	"strings"
	"testing"

	"github.com/orar-solver/orar/model"
)

func TestAZoneHasOneBlockOfEachKindWithItsYearlyRule(t *testing.T) {
	for zone, want := range map[string]string{
		"America/New_York": "STANDARD -0500 BYMONTH=11;BYDAY=1SU, DAYLIGHT -0400 BYMONTH=3;BYDAY=2SU",
		"Europe/Dublin":    "STANDARD +0000 BYMONTH=10;BYDAY=-1SU, DAYLIGHT +0100 BYMONTH=3;BYDAY=-1SU",
		"Australia/Sydney": "STANDARD +1000 BYMONTH=4;BYDAY=1SU, DAYLIGHT +1100 BYMONTH=10;BYDAY=1SU",
		"Asia/Jerusalem":   "STANDARD +0200 BYMONTH=10;BYDAY=-1SU, DAYLIGHT +0300 BYMONTH=3;BYDAY=FR;BYMONTHDAY=23,24,25,26,27,28,29",
		"Asia/Singapore":   "STANDARD +0800",
	} {
		d := spring(t)
		d.Calendar.Timezone = zone
		var blocks []string
		for _, block := range parse(t, calendars(t, d, model.Placement{}).Actor(0)).Children[0].Children {
			text := block.Name + " " + block.Props.Get("TZOFFSETTO").Value
			if rule := block.Props.Get("RRULE"); rule != nil {
				text += " " + strings.TrimPrefix(rule.Value, "FREQ=YEARLY;")
			}
			blocks = append(blocks, text)
		}
		if got := strings.Join(blocks, ", "); got != want {
			t.Errorf("%s: got %s, want %s", zone, got, want)
		}
	}
}
