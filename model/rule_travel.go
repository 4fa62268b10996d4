package model

// Travel is a timeline rule that measures changes of site; with Pause, only those with fewer periods than that in
// between. Max is 0 by default.
const Travel Kind = "travel"

var travelRule = Declaration{
	Kind: Travel, readsResources: true,
	Label:      "Changes of site",
	Help:       "Bounds the changes of site.",
	Example:    `<travel pause="1"/>`,
	Attributes: []Attribute{maxChanges, pauseAttribute, perDayOrWeek},
}.bounding("site change", (*week).changes)

var (
	maxChanges     = maximum("changes", "The most changes.").byDefault("0")
	pauseAttribute = positive("pause", "periods", "Counts only changes with fewer periods than this in between.",
		func(r *Rule) *int { return &r.Pause })
)

// changes counts a day's changes of site. Periods without a site are passed over.
func (w *week) changes(day int, busy []int) int {
	changes, last, lastPeriod := 0, "", 0
	for _, period := range busy {
		site := "" // of events that clash, the first in alphabetical order counts
		for _, e := range w.days[day] {
			if here := w.site(e, w.t[e]); here != "" && w.t[e].Period <= period && period < w.end(e) && (site == "" || here < site) {
				site = here
			}
		}
		if site == "" {
			continue
		}
		if last != "" && site != last && (w.rule.Pause == 0 || period-lastPeriod-1 < w.rule.Pause) {
			changes++
		}
		last, lastPeriod = site, period
	}
	return changes
}

// site is where event e is held: the site of the first of its resources that has one, parts of bundles aside.
func (p *Problem) site(e int, at Placement) string {
	for u, r := range at.Resources[:min(len(at.Resources), len(p.units[e]))] {
		if r != None && p.units[e][u].Bundle == None && p.Resources[r].Site != "" {
			return p.Resources[r].Site
		}
	}
	return ""
}
