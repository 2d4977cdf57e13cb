package kernel

import (
	"cmp"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// eliminate returns the packed matrix that the pivots leave on keep, its number
// of rows and the pivots' determinant, which is 0 if (*) fails on the way.
func (k *Kernel) eliminate(pivots, keep []int32) (b []float64, n int, det float64) {
	if len(k.loaded) == 0 {
		return nil, 0, 0
	}
	start, _ := k.source.Det.Small()
	det = float64(start)
	// Most rows that die do so with a single pivot, and need not be gathered.
	k.order = k.order[:0]
	for _, i := range keep {
		clashes := func(p int32) bool {
			r := entry(k.loaded, i, p)
			return entry(k.loaded, i, i)*entry(k.loaded, p, p)-r*r < det/2
		}
		if !slices.ContainsFunc(pivots, clashes) {
			k.order = append(k.order, i)
		}
	}
	k.order = append(k.order, pivots...)
	n = len(k.order)
	b = k.space(0, n)
	k.gather(b, k.loaded, k.order)
	// The pivots form a definite set, so each survives the others and is last in turn.
	for size := range pivots {
		k.source.Halt.Check()
		if det > k.maxDet {
			return nil, 0, 0
		}
		pivot, survivors := b[bareiss.Packed(n)-1], k.survivors(b, n-1, det)
		b, n, det = k.reduce(b, n-1, det, survivors, size+1), survivors, pivot
	}
	return b, n, det
}

func entry(b []float64, i, j int32) float64 { return b[bareiss.Packed(int(max(i, j)))+int(min(i, j))] }

// gather packs into to the submatrix of from on the given rows, in their order.
func (k *Kernel) gather(to, from []float64, rows []int32) {
	for at, i := range rows {
		k.source.Halt.Check()
		row := to[bareiss.Packed(at):][:at+1]
		for c, j := range rows[:at+1] {
			row[c] = entry(from, i, j)
		}
	}
}

// Conflicts measures for each row how much it hinders the others: the sum of
// its squared cosines with them, each at most 1. It only guides choices.
func Conflicts(m *bareiss.Matrix) []float64 {
	conflicts := make([]float64, m.Size())
	for i, row := range m.EachRow {
		for _, e := range row {
			if square := float64(e.Value.Over(m.Diagonal[i]) * e.Value.Over(m.Diagonal[e.Column])); square < 1 {
				conflicts[i] += square
			} else {
				conflicts[i]++
			}
		}
	}
	return conflicts
}

// byConflict returns the packed matrix b, left by a set of the given size, with
// its rows in the order of rising [Conflicts]. Pivots are taken from the end,
// which leaves to the pools the rows that mostly survive.
func (k *Kernel) byConflict(b []float64, n, size int) []float64 {
	if size+2 >= k.limit || n <= tailRows {
		return b
	}
	conflicts, inverse := k.conflicts[:n], k.column[:n]
	for i := range n {
		row, sum := b[bareiss.Packed(i):][:i+1], 0.0
		inverse[i] = 1 / row[i]
		for j, x := range row[:i] {
			square := min(1, x*x*inverse[i]*inverse[j])
			conflicts[j] += square
			sum += square
		}
		conflicts[i] = sum
	}
	k.order = append(k.order[:0], k.rows[:n]...)
	k.sortOrder(conflicts)
	k.gathered = append(k.gathered[:0], b[:bareiss.Packed(n)]...)
	k.gather(b, k.gathered, k.order)
	return b
}

func (k *Kernel) sortOrder(conflicts []float64) {
	slices.SortFunc(k.order, func(i, j int32) int {
		if k.tuning.Reversed {
			return cmp.Or(cmp.Compare(conflicts[i], conflicts[j]), cmp.Compare(j, i))
		}
		return cmp.Or(cmp.Compare(conflicts[i], conflicts[j]), cmp.Compare(i, j))
	})
}
