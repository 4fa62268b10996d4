package report

import "slices"

const (
	// mostLanes is how many events stand side by side before they are listed instead, as in site.js.
	mostLanes = 2
	// longestList keeps a list within the greatest height that a spreadsheet's row can have.
	longestList = 8
)

// tile is a piece of one day in a workbook's grid: the periods from start up to end, in one of so many lanes.
type tile struct {
	entries                 []*entry
	start, end, lane, lanes int
	listed                  bool
}

// tileDay lays out a day's events, given in order of start.
func tileDay(day []*entry) []tile {
	var tiles []tile
	for len(day) > 0 {
		// The next events that overlap, each in the first lane that is free.
		var cluster []tile
		var laneEnds []int
		for _, e := range day {
			if len(laneEnds) > 0 && slices.Max(laneEnds) <= e.Period {
				break
			}
			lane := slices.IndexFunc(laneEnds, func(end int) bool { return end <= e.Period })
			if lane < 0 {
				lane, laneEnds = len(laneEnds), append(laneEnds, 0)
			}
			laneEnds[lane] = e.end
			cluster = append(cluster, tile{entries: []*entry{e}, start: e.Period, end: e.end, lane: lane})
		}
		if len(laneEnds) > mostLanes {
			tiles = append(tiles, listByStart(day[:len(cluster)], slices.Max(laneEnds))...)
		} else {
			for _, t := range cluster {
				t.lanes = len(laneEnds)
				tiles = append(tiles, t)
			}
		}
		day = day[len(cluster):]
	}
	return tiles
}

// listByStart lists the events that start together, from their start to the next or to the end of them all.
func listByStart(entries []*entry, end int) []tile {
	var tiles []tile
	for len(entries) > 0 {
		t := tile{start: entries[0].Period, end: end, listed: true}
		count := slices.IndexFunc(entries, func(e *entry) bool { return e.Period > t.start })
		if count < 0 {
			count = len(entries)
		} else {
			t.end = entries[count].Period
		}
		t.lanes = (count + longestList - 1) / longestList
		for t.entries = range slices.Chunk(entries[:count], longestList) {
			tiles = append(tiles, t)
			t.lane++
		}
		entries = entries[count:]
	}
	return tiles
}
