// Package luby is the restart sequence of Luby, Sinclair and Zuckerman, which suits a search of unknown length.
package luby

import "math/bits"

// Term is the i-th of 1, 1, 2, 1, 1, 2, 4 and so on, from i = 1.
func Term(i int64) int64 {
	for (i+1)&i != 0 {
		i -= 1<<(bits.Len64(uint64(i))-1) - 1
	}
	return (i + 1) / 2
}
