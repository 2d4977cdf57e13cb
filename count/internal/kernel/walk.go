package kernel

import (
	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// nearest rounds x, of size below 2^51, to the nearest integer: at 1.5·2^52 the
// floating-point numbers are the integers.
func nearest(x float64) float64 { return float64(x+0x1.8p52) - 0x1.8p52 }

// walk counts the proper supersets of a set with the given size and
// determinant, below the limit. The packed matrix b holds the n rows that can be added to it.
func (k *Kernel) walk(b []float64, n int, det float64, size int) {
	switch {
	case n <= 1 || size+1 == k.limit:
		k.counts[size+1] += uint64(n)
		return
	case det > k.maxDet:
		k.walkWide(b, n, det, size)
		return
	}
	// The sets within the first rows go to a pool together. Any other set has
	// a last row p, and then takes only rows before p.
	first := k.enqueue(b, n, det, size)
	k.counts[size+1] += uint64(n - first)
	for p := first; p < n; p++ {
		k.source.Halt.Check()
		if rows := k.survivors(b, p, det); rows <= 1 || size+2 == k.limit {
			k.counts[size+2] += uint64(rows)
		} else {
			k.walk(k.reduce(b, p, det, rows, size+1), rows, b[bareiss.Packed(p)+p], size+1)
		}
	}
}

// survivors notes the rows before p that can be added after p, with their
// entries in row p, and returns their number.
func (k *Kernel) survivors(b []float64, p int, det float64) int {
	r := b[bareiss.Packed(p):][:p+1]
	inverse := 1 / det
	u := r[p] * inverse
	n := 0
	for i, diagonal := 0, 0; i < p; i, diagonal = i+1, diagonal+i+2 {
		k.kept[n], k.column[n] = int32(i), r[i]
		if u*b[diagonal]-r[i]*inverse*r[i] > 0.5 {
			n++
		}
	}
	return n
}

// reduce pivots on row p, which makes a set of the given size, and returns the
// matrix of the n rows that survivors has noted.
func (k *Kernel) reduce(b []float64, p int, det float64, n, size int) []float64 {
	inverse := 1 / det
	u := b[bareiss.Packed(p)+p] * inverse
	child := k.space(size, n)
	out := child
	for at, i := range k.kept[:n] {
		row, w := b[bareiss.Packed(int(i)):], k.column[at]*inverse
		kept := k.kept[:at+1]
		column, target := k.column[:len(kept)], out[:len(kept)]
		for c, j := range kept {
			target[c] = nearest(u*row[j] - w*column[c])
		}
		out = out[len(kept):]
	}
	return child
}

// walkWide is walk in exact integers.
func (k *Kernel) walkWide(b []float64, n int, det float64, size int) {
	k.integers = k.integers[:0]
	for _, x := range b[:bareiss.Packed(n)] {
		k.integers = append(k.integers, bareiss.NewInt(int64(x)))
	}
	k.wide.WalkPacked(k.integers, k.rows[:n], bareiss.NewInt(int64(det)), size, k.limit)
}
