// Package kernel counts the definite sets of one dense matrix on one core, in
// exact arithmetic carried by float64.
//
// A depth-first walk keeps only the rows that can still be added. Once few are
// left, the matrix goes into a pool, where many matrices of one shape are
// eliminated side by side, a matrix to each lane of a vector.
//
// # Why the floating-point numbers are exact
//
// The notation is that of package bareiss. Let S be the Schur complement that
// the kernel starts from, a ≥ 1 a bound for its diagonal and c a bound for a
// plus any other |S_ij|. After more pivots U, the complement is
// S_ij − ⟨s_i, s_j⟩, with the inner product given by the inverse of S_U. A row
// that can still be added has ⟨s_i, s_i⟩ < S_ii ≤ a. So by Cauchy–Schwarz, on
// such rows the diagonal stays at most a and all entries at most c.
//
// A step computes the integer x = (p·b − r·s)/D as (p·v)·b − (r·v)·s with
// v = 1/D. The two terms are at most D·a·c and D·c² in size. Each passes
// through at most four roundings of relative size 2^−53, fused or not. Hence if
//
//	D·(a·c + c²) ≤ 2^49,                                     (*)
//
// the error is below 0.26, and rounding to the nearest integer gives x itself,
// which a float64 holds. Where only the sign of x matters, p·b − r·s is a
// multiple of D computed with an error below 0.26·D, and is compared with D/2.
// The slack between 0.26 and 0.5 covers the roundings made in checking (*).
//
// The walk checks (*) at every node and hands the subtree to exact integers if
// it fails. A matrix enters a pool only if (*) holds for all its descendants,
// by Hadamard's inequality. Pools keep rows that can no longer be added. Their
// entries may be inexact, but they never enter those of other rows, and their
// diagonal, a non-positive number minus a square, never turns positive.
package kernel

import (
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// exactBound is the right side of (*).
const exactBound = 1 << 49

// Tuning selects among paths that all give the same counts.
type Tuning struct {
	// LaneRows is the usual bound on the rows in a pool: 0 for no pools, or
	// from 4 to MaxLaneRows.
	LaneRows int
	// Portable uses the Go versions of the vector routines.
	Portable bool
	// Reversed takes rows of equal conflict in the opposite order.
	Reversed bool
	// Bound replaces the right side of (*) if it is smaller and not 0.
	Bound float64
}

// A Kernel holds the scratch space of one thread. Once that has grown, counting
// allocates nothing per set while determinants stay below 2^62.
type Kernel struct {
	tuning Tuning

	// counts[k] is the number of sets of size k. It grows by steps of the size
	// of a matrix or a pool, so it would take centuries to wrap around.
	counts []uint64
	limit  int     // the largest size wanted
	maxDet float64 // the largest D that satisfies (*)

	source    *bareiss.Matrix
	loaded    []float64 // the same, packed; empty if (*) fails for it
	gathered  []float64
	order     []int32
	conflicts []float64

	matrices [][]float64 // the packed matrix at each size
	kept     []int32
	column   []float64
	pools    [][MaxLaneRows + 1]*pool // by size and number of rows
	spare    [MaxLaneRows + 1][]*pool // empty ones, by number of rows
	wide     bareiss.Walker
	integers []bareiss.Int
	rows     []int32
}

// New returns a kernel.
func New() *Kernel {
	k := &Kernel{}
	k.wide.Visit = func(size int, _ int32, _ bareiss.Int) bool {
		k.counts[size]++
		return true
	}
	return k
}

// Load prepares to count definite sets of m with up to limit rows.
func (k *Kernel) Load(m *bareiss.Matrix, limit int, tuning Tuning) {
	n := m.Size()
	k.wide.Halt = m.Halt
	k.source, k.limit, k.tuning = m, min(limit, n), tuning
	k.counts = append(k.counts[:0], make([]uint64, k.limit+1+tailRows)...)
	for len(k.matrices) <= k.limit {
		k.matrices, k.pools = append(k.matrices, nil), append(k.pools, [MaxLaneRows + 1]*pool{})
	}
	if len(k.kept) < n {
		k.kept, k.column, k.rows = make([]int32, n), make([]float64, n), bareiss.All(n)
		k.conflicts = make([]float64, n)
	}
	k.maxDet = MaxDet(m)
	if tuning.Bound != 0 {
		k.maxDet *= min(1, tuning.Bound/exactBound)
	}
	k.loaded = k.loaded[:0]
	if det, small := m.Det.Small(); small && float64(det) <= k.maxDet {
		k.loaded = append(k.loaded, make([]float64, bareiss.Packed(n))...)
		for i, row := range m.EachRow {
			x, _ := m.Diagonal[i].Small()
			k.loaded[bareiss.Packed(i)+i] = float64(x)
			for _, e := range row {
				if x, _ := e.Value.Small(); int(e.Column) < i {
					k.loaded[bareiss.Packed(i)+int(e.Column)] = float64(x)
				}
			}
		}
	}
}

// Add counts the sets that consist of the pivots, a definite set within the
// limit, and some of the rows in keep.
func (k *Kernel) Add(pivots, keep []int32) {
	size := len(pivots)
	k.counts[size]++
	if size == k.limit || len(keep) == 0 {
		return
	}
	if b, n, det := k.eliminate(pivots, keep); det != 0 {
		k.walk(k.byConflict(b, n, size), n, det, size)
		return
	}
	m := k.source.Reduce(pivots, keep)
	k.order = append(k.order[:0], k.rows[:m.Size()]...)
	k.sortOrder(Conflicts(m))
	k.wide.WalkPacked(m.Packed(k.order), k.order, m.Det, size, k.limit)
}

// Take returns the numbers, by size, of the sets added since it was last called.
func (k *Kernel) Take() []uint64 {
	k.drain()
	counts := slices.Clone(k.counts[:k.limit+1])
	clear(k.counts)
	return counts
}

// MaxDet returns the largest determinant for which m and its descendants can be
// eliminated in floating point. Below it, their entries are at most 2^49.
func MaxDet(m *bareiss.Matrix) float64 {
	diagonal, other := m.Largest()
	a := max(1, diagonal.Over(m.Det))
	c := a + other.Over(m.Det)
	return exactBound / float64(c*(a+c))
}

// space returns room for the matrix with n rows left by a set of the given size.
func (k *Kernel) space(size, n int) []float64 {
	if len(k.matrices[size]) < bareiss.Packed(n) {
		k.matrices[size] = make([]float64, bareiss.Packed(n))
	}
	return k.matrices[size][:bareiss.Packed(n)]
}
