package recount

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A walker counts for a dense matrix in machine integers, and checks every
// operation for overflow. It does not visit each set: where the first k rows are
// definite together, it notes that as one leaf, which stands for 2^k sets.
type walker struct {
	*counter
	limit    int
	leaves   [][]int64 // by the size of the set so far, then by k; each grows by 1
	matrices [][]int64 // packed, by size
	triangle []int64
	kept     []int
	steps    int
	overflow bool
}

// walk returns the counts by size, or nil if a number outgrows a word.
func (c *counter) walk(m *bareiss.Matrix, limit int) (counts []*big.Int) {
	// Rows that meet few others come first, so that many of them are definite.
	order, load := list.Range[int32](m.Size()), loads(m)
	slices.SortStableFunc(order, func(i, j int32) int { return cmp.Compare(load[i], load[j]) })
	w := &walker{counter: c, limit: limit, kept: make([]int, m.Size())}
	b := make([]int64, bareiss.Packed(m.Size()))
	for e, x := range m.Packed(order) {
		b[e] = w.word(x)
	}
	if det := w.word(m.Det); !w.overflow {
		w.extend(b, m.Size(), det, 0)
	}
	if c.spend(w.steps); w.overflow {
		return nil
	}
	for size, leaves := range w.leaves {
		// Horner's rule for the sum of leaves[k]·(1+x)^k.
		var sum []*big.Int
		for _, x := range slices.Backward(leaves) {
			if len(sum) <= limit-size {
				sum = append(sum, new(big.Int))
			}
			for k := len(sum) - 1; k > 0; k-- {
				sum[k].Add(sum[k], sum[k-1])
			}
			sum[0].Add(sum[0], big.NewInt(x))
		}
		counts = c.addShifted(counts, big.NewInt(1), size, sum)
	}
	return counts
}

// loads says for each row how much it meets the others. It only guides choices.
func loads(m *bareiss.Matrix) []float64 {
	load := make([]float64, m.Size())
	for i, row := range m.EachRow {
		for _, e := range row {
			load[i] += min(1, e.Value.Over(m.Diagonal[i])*e.Value.Over(m.Diagonal[e.Column]))
		}
	}
	return load
}

func (w *walker) word(x bareiss.Int) int64 {
	small, ok := x.Small()
	w.overflow = w.overflow || !ok
	return small
}

// step returns (p·b − r·s)/d, a division without remainder.
func (w *walker) step(p, b, r, s, d int64) int64 {
	const half = 1 << 31 // each product then lies in (−2^62, 2^62], and their difference fits
	if bits.Len64(uint64(p+half)|uint64(b+half)|uint64(r+half)|uint64(s+half)) <= 32 {
		return (p*b - r*s) / d
	}
	return w.word(bareiss.Step(bareiss.NewInt(p), bareiss.NewInt(b), bareiss.NewInt(r), bareiss.NewInt(s), bareiss.NewInt(d)))
}

// extend counts a set of the given size and determinant, and its supersets. The
// packed matrix b holds the n rows that can be added to it.
func (w *walker) extend(b []int64, n int, det int64, size int) {
	if len(w.leaves) == size {
		w.leaves, w.matrices = append(w.leaves, nil), append(w.matrices, nil)
	}
	free := n
	if n > 1 && size+1 < w.limit {
		free = w.definiteRows(b, n, det)
	}
	for len(w.leaves[size]) <= free {
		w.leaves[size] = append(w.leaves[size], 0)
	}
	w.leaves[size][free]++
	// Any other set has a last row p, and then takes only rows before p.
	for p := free; p < n && !w.overflow; p++ {
		r, child, kept := b[bareiss.Packed(p):], w.matrices[size][:0], w.kept[:0]
		for i := range p {
			row := b[bareiss.Packed(i):]
			diagonal := w.step(r[p], row[i], r[i], r[i], det)
			if diagonal <= 0 {
				continue
			}
			for at := 0; at < len(kept) && size+2 < w.limit; at++ {
				child = append(child, w.step(r[p], row[kept[at]], r[i], r[kept[at]], det))
			}
			child, kept = append(child, diagonal), append(kept, i)
		}
		if w.steps += p + len(child); w.steps > 1<<20 {
			w.spend(w.steps)
			w.steps = 0
		}
		if w.matrices[size] = child; !w.overflow {
			w.extend(child, len(kept), r[p], size+1)
		}
	}
}

// definiteRows returns how many of the first rows are definite together, by the
// signs of the leading minors. It stops at a number that keeps it cheap.
func (w *walker) definiteRows(b []int64, n int, det int64) int {
	const most = 40
	n = min(n, most)
	t := append(w.triangle[:0], b[:bareiss.Packed(n)]...)
	w.triangle = t
	for i := 1; i < n; i++ {
		row, before := t[bareiss.Packed(i):][:i+1], det
		for k := range i {
			pivot := t[bareiss.Packed(k)+k]
			for j := k + 1; j <= i; j++ {
				row[j] = w.step(pivot, row[j], row[k], t[bareiss.Packed(j)+k], before)
			}
			before = pivot
		}
		if w.steps += bareiss.Packed(i); row[i] <= 0 || w.overflow {
			return i
		}
	}
	return n
}
