package kernel

import (
	"math"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// A walk is short if the rows that mostly survive come first, where binomials and pools take
// them. Any order gives the same count.

// sortByConflict orders the rows of a level by the sum of their squared cosines with
// the others.
func (k *Kernel) sortByConflict(l *level) []int32 {
	b := &l.matrix
	conflicts, inverse, keys := k.scratch.diagonal[:b.n], k.scratch.column[:b.n], k.scratch.keys[:b.n]
	for i := range conflicts {
		row, sum := b.row(int32(i)), 0.0
		own := 1 / row[i]
		inverse[i] = own
		for j, x := range row[:i] {
			square := x * x * own * inverse[j]
			conflicts[j] += square
			sum += square
		}
		conflicts[i] = sum
	}
	for i, x := range conflicts { // a key has the leading bits of the conflict, and then the row
		keys[i] = int64(math.Float64bits(x))>>32<<32 | int64(i)
	}
	sortKeys(keys)
	l.order = bareiss.Resized(l.order, b.n)
	for at, x := range keys {
		l.order[at] = int32(x)
	}
	return l.order
}

func sortKeys(keys []int64) {
	const few = 32 // are sorted by insertion, without a branch to mispredict
	if len(keys) > few {
		slices.Sort(keys)
		return
	}
	for i := 1; i < len(keys); i++ {
		x, above := keys[i], int64(math.MaxInt64)
		for j := i; j > 0; j-- {
			below := keys[j-1]
			keys[j], above = max(below, min(above, x)), below
		}
		keys[0] = min(above, x)
	}
}

// sortByDiagonal orders the rows of a pool roughly by falling diagonal entries, which lie
// in (0, 1]: a row with a large one has been hindered little. Each row takes the first free
// place from the one that its entry points to. The last MaxPoolRows places take the overflow.
func sortByDiagonal(rows []int32, diagonal []float64) {
	const places = 64
	var at [places]int32
	taken := uint64(0)
	for _, i := range rows {
		place := uint(int((1 - diagonal[i]) * (places - MaxPoolRows)))
		place += uint(bits.TrailingZeros64(^taken >> place))
		at[place], taken = i, taken|1<<place
	}
	for x := range rows {
		rows[x], taken = at[bits.TrailingZeros64(taken)], taken&(taken-1)
	}
}
