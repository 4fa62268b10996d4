package when

import (
	"fmt"
	"slices"
	"time"

	"github.com/orar-solver/orar/schema/internal/text"
)

// Weekdays reads a list of English days of the week and ranges of them. A range may run over the weekend, as
// "Sun-Thu" does.
func Weekdays(list string) ([]time.Weekday, error) {
	var days []time.Weekday
	for _, item := range text.List(list) {
		from, ok := weekday(item)
		to := from
		for a, b := range Ends(item) {
			var toOK bool
			from, ok = weekday(a)
			to, toOK = weekday(b)
			ok = ok && toOK
		}
		if !ok {
			return nil, fmt.Errorf("%q is not a day of the week; write English names or a range, as in Mon-Fri", item)
		}
		for i := range (to-from+len(week))%len(week) + 1 {
			if day := week[(from+i)%len(week)]; !slices.Contains(days, day) {
				days = append(days, day)
			}
		}
	}
	return days, nil
}
