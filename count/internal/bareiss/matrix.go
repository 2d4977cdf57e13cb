package bareiss

import (
	"context"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Matrix is the matrix B = D·S of the package comment. It is immutable. One
// made by elimination has only rows that can each be added to T, so its
// diagonal is positive.
type Matrix struct {
	// Det is D, the determinant of the rows that have been eliminated.
	Det Int
	// Diagonal holds B_ii.
	Diagonal []Int
	// Rows holds the other entries that are not zero, in no particular order.
	Rows [][]Entry
	// Names holds the index in A of each row.
	Names []int32
	// Context is checked by all that works on the matrix or on what it leaves.
	Context context.Context
}

// EachRow yields the rows, and checks Context before each.
func (m *Matrix) EachRow(yield func(int, []Entry) bool) {
	for i, row := range m.Rows {
		halt.Check(m.Context)
		if !yield(i, row) {
			return
		}
	}
}

// An Entry is an entry of a row.
type Entry struct {
	Column int32
	Value  Int
}

// NewMatrix returns the symmetric matrix A with n rows and the given entries. It
// asks for them row by row, each from column 0 to the diagonal.
func NewMatrix(ctx context.Context, n int, entry func(i, j int) Int) *Matrix {
	m := &Matrix{Det: one, Names: list.Range[int32](n), Diagonal: make([]Int, n), Context: ctx}
	lower, row := make([][]Entry, n), []Entry(nil)
	for i := range n {
		halt.Check(ctx)
		row = row[:0]
		for j := range i {
			if x := entry(i, j); !x.IsZero() {
				row = append(row, Entry{int32(j), x})
			}
		}
		m.Diagonal[i], lower[i] = entry(i, i), slices.Clone(row)
	}
	m.mirror(lower)
	return m
}

// Renamed returns m with each row named by its own index.
func (m *Matrix) Renamed() *Matrix {
	return &Matrix{Det: m.Det, Diagonal: m.Diagonal, Rows: m.Rows, Names: list.Range[int32](m.Size()), Context: m.Context}
}

// mirror sets the rows from their entries below the diagonal.
func (m *Matrix) mirror(lower [][]Entry) {
	above, left := make([]int, len(lower)), 0
	for _, row := range lower {
		halt.Check(m.Context)
		left += 2 * len(row)
		for _, e := range row {
			above[e.Column]++
		}
	}
	var store []Entry
	m.Rows = make([][]Entry, len(lower))
	for i, row := range lower {
		halt.Check(m.Context)
		length := len(row) + above[i]
		if len(store) < length {
			store = make([]Entry, max(length, min(left, chunk)))
		}
		m.Rows[i], store, left = append(store[:0:length], row...), store[length:], left-length
		for _, e := range row {
			m.Rows[e.Column] = append(m.Rows[e.Column], Entry{int32(i), e.Value})
		}
	}
}

// chunk is the number of entries allocated at a time. One allocation for all of
// a huge matrix could not be interrupted.
const chunk = 1 << 14

// Size returns the number of rows.
func (m *Matrix) Size() int { return len(m.Diagonal) }

// Entries returns the number of entries off the diagonal that are not zero.
func (m *Matrix) Entries() int { return list.Sum(m.Rows, func(row []Entry) int { return len(row) }) }

// Twins returns i and the rows j, ascending, such that swapping i and j leaves
// the matrix as it is.
func (m *Matrix) Twins(i int32) (twins []int32) {
	dense := make([]Int, m.Size())
	for _, e := range m.Rows[i] {
		dense[e.Column] = e.Value
	}
	differs := func(e Entry) bool { return e.Column != i && !e.Value.Equal(dense[e.Column]) }
	for j, row := range m.EachRow {
		if len(row) == len(m.Rows[i]) && m.Diagonal[j].Equal(m.Diagonal[i]) && !slices.ContainsFunc(row, differs) {
			twins = append(twins, int32(j))
		}
	}
	return twins
}

// Reduce eliminates the pivots, which must form a definite set, and returns the
// matrix of those rows in keep that can still be added, in that order. If
// nothing changes, that is m itself.
func (m *Matrix) Reduce(pivots, keep []int32) *Matrix {
	e := NewEliminator(m, slices.Concat(pivots, keep))
	defer e.Release()
	if len(pivots) == 0 && e.Living() == m.Size() && slices.IsSorted(keep) {
		return m
	}
	for _, p := range pivots {
		e.Push(p)
	}
	return e.Matrix(keep)
}

// Components returns the rows of each block of the finest block diagonal form.
// Each is in breadth-first order from its first row.
func (m *Matrix) Components() [][]int32 {
	var components [][]int32
	seen := make([]bool, m.Size())
	for first := range int32(m.Size()) {
		if !seen[first] {
			components = append(components, m.reach(first, seen))
		}
	}
	return components
}

func (m *Matrix) reach(first int32, seen []bool) []int32 {
	reached := []int32{first}
	seen[first] = true
	for i := 0; i < len(reached); i++ {
		halt.Check(m.Context)
		for _, e := range m.Rows[reached[i]] {
			if !seen[e.Column] {
				seen[e.Column], reached = true, append(reached, e.Column)
			}
		}
	}
	return reached
}

// Banded returns the rows block by block, each in breadth-first order from a
// row at its rim. This keeps neighbours close (Cuthill and McKee).
func (m *Matrix) Banded() []int32 {
	var order []int32
	seen := make([]bool, m.Size())
	for _, c := range m.Components() {
		order = append(order, m.reach(c[len(c)-1], seen)...)
	}
	return order
}

// Resized returns a slice of length n, in the old space if it fits.
func Resized[T any](space []T, n int) []T { return slices.Grow(space[:0], n)[:n] }
