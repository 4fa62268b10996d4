package tiny

import (
	"fmt"
	"iter"
	"os"
	"strconv"
	"strings"
)

// Seeds yields the seeds for a property test: the first few, or those that the environment variable ORAR_SEEDS gives
// as a count ("200000") or a range without its end ("5000-9000").
func Seeds(quick int) iter.Seq[int] {
	from, to := 0, quick
	if text := os.Getenv("ORAR_SEEDS"); text != "" {
		first, last, ranged := strings.Cut(text, "-")
		if !ranged {
			first, last = "0", first
		}
		from, to = must(strconv.Atoi(first)), must(strconv.Atoi(last))
	}
	if to <= from {
		panic(fmt.Sprintf("there are no seeds from %d to %d", from, to))
	}
	return func(yield func(int) bool) {
		for seed := from; seed < to; seed++ {
			if !yield(seed) {
				return
			}
		}
	}
}
