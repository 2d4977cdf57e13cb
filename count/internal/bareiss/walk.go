package bareiss

import (
	"context"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Packed returns the number of entries on and below the diagonal of a matrix
// with n rows. Stored row by row, entry (i, j) has the index Packed(i) + j, and
// the first rows of a matrix are a prefix of it.
func Packed(n int) int { return n * (n + 1) / 2 }

// PackedAt returns the index of entry (i, j), on either side of the diagonal.
func PackedAt(i, j int) int { return Packed(max(i, j)) + min(i, j) }

// Packed returns the packed entries of m, with all its rows in the given order.
func (m *Matrix) Packed(order []int32) []Int {
	var b []Int
	halt.Reserve(16*Packed(len(order)), func() { b = make([]Int, Packed(len(order))) })
	place := list.Inverse(order)
	for at, i := range order {
		halt.Check(m.Context)
		b[Packed(at)+at] = m.Diagonal[i]
		for _, e := range m.Rows[i] {
			if j := int(place[e.Column]); j < at {
				b[Packed(at)+j] = e.Value
			}
		}
	}
	return b
}

// A Walker visits every definite set of a small dense matrix, one by one. It is
// the plain twin of package kernel, and takes over when entries outgrow that.
type Walker struct {
	// Visit is told that the set last visited at the size below, with the given
	// row added, is definite and has the determinant det. It returns false to
	// end the walk.
	Visit func(size int, row int32, det Int) bool

	ctx       context.Context
	first     []Int // the packed matrix at the start
	firstRows []int32
	entries   [][]Int // those that the sets leave, by size
	rows      [][]int32
	kept      []int32
}

// Walk visits the nonempty definite sets of m with at most limit rows, and
// reports whether it came to the end.
func (w *Walker) Walk(m *Matrix, limit int) bool {
	all := list.Range[int32](m.Size())
	e := NewEliminator(m, all)
	defer e.Release()
	return w.WalkRest(e, all, limit)
}

// WalkRest is like Walk for the matrix that an eliminator leaves on some rows, which keep
// their numbers.
func (w *Walker) WalkRest(e *Eliminator, rows []int32, limit int) bool {
	w.ctx, w.first, w.firstRows = e.matrix.Context, w.first[:0], w.firstRows[:0]
	e.eachLowerRow(rows, func(i int32, entries []Entry) {
		start := len(w.first)
		w.first = append(append(w.first, make([]Int, len(w.firstRows))...), e.at(e.diagonal[i], len(e.pivots)))
		for _, x := range entries {
			w.first[start+int(x.Column)] = x.Value
		}
		w.firstRows = append(w.firstRows, i)
	})
	return w.walkPacked(w.first, w.firstRows, e.Det(), 0, limit)
}

// walkPacked is like Walk for the packed matrix b, with a positive diagonal and
// the given names for its rows, that is left by a set of the given size.
func (w *Walker) walkPacked(b []Int, rows []int32, det Int, size, limit int) bool {
	if size == limit {
		return true
	}
	for len(w.entries) <= size {
		w.entries, w.rows = append(w.entries, nil), append(w.rows, nil)
	}
	for p := range rows {
		r := b[Packed(p):Packed(p+1)]
		if !w.Visit(size+1, rows[p], r[p]) {
			return false
		}
		if p == 0 || size+1 == limit {
			continue
		}
		child, names, kept := w.entries[size][:0], w.rows[size][:0], w.kept[:0]
		for i := range p {
			row := b[Packed(i):Packed(i+1)]
			diagonal := Step(r[p], row[i], r[i], r[i], det)
			if !diagonal.Positive() {
				continue
			}
			halt.Check(w.ctx)
			for _, j := range kept {
				child = append(child, Step(r[p], row[j], r[i], r[j], det))
			}
			child, names, kept = append(child, diagonal), append(names, rows[i]), append(kept, int32(i))
		}
		if len(names) == 0 {
			continue
		}
		w.entries[size], w.rows[size], w.kept = child, names, kept
		if !w.walkPacked(child, names, r[p], size+1, limit) {
			return false
		}
	}
	return true
}
