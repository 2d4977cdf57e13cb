// Package kernel counts the definite sets of one dense matrix on one core, exactly,
// at less than a processor cycle a set.
//
// A depth-first walk (walk.go) keeps only the rows that can still be added. Where
// many of them are definite together, it adds binomials (binomials.go). Once few are
// left, the matrix goes into a pool (pool.go), where many matrices of one shape
// are eliminated side by side, a matrix to each lane of a vector (lanes.go).
//
// # Why floating point gives exact counts
//
// The matrix is scaled to the diagonal 1 and eliminated in float64. Let a set of
// k rows have the matrix A, and let its first k−1 rows have passed. The product m
// of its computed pivots is compared with a margin ε ≥ 8η, where η = k(k+16)·2^−53:
//
//	m > ε     the set passes, and A is definite;
//	m ≤ −ε    A is not definite;
//	otherwise the set is close, and if A is definite then det A ≤ ε + 3kη.
//
// A close set is refused, since it is nearly always singular. Up to some size that
// needs no check: minors are integers before the scaling, so a definite set cannot
// have so small a determinant. A larger one is examined in integers (close.go). If
// it proves definite, the result is in doubt and is thrown away. The matrix is
// then split in exact arithmetic, if need be down to a walk in integers.
//
// Proof. Let L be the computed Cholesky factor without its last column, s the
// squared length of its last row, and d the last pivot. Then LLᵀ + d·eeᵀ = A + E,
// where |E_ij| is at most η/k times the lengths of rows i and j of L, with |d|
// added for the last (Higham, Accuracy and Stability of Numerical Algorithms,
// Theorem 10.3; the 16 covers the scaling and the reciprocals, and holds with or
// without fused operations). So ‖E‖ ≤ η if d > 0, and ‖E‖ ≤ 3η if s ≤ 2. Also, any k−1
// eigenvalues of a semidefinite matrix with trace k have a product below e. Using
// 3 for e, and 8 for 7, covers all terms of higher order.
//
//  1. If m > ε, the least eigenvalue of A + E exceeds ε/3 > η, so A is definite.
//  2. Let A be definite and d ≤ 0. Divide the last row of L by √s. That makes LLᵀ a
//     singular matrix with the diagonal 1, which is within η of a definite one plus
//     (1 − 1/s)·eeᵀ. Its unit null vector x has x_k² ≥ q/3, where q > ε is the
//     product of the earlier pivots. So q·(1 − 1/s) ≤ 3η, hence s ≤ 2 and m > −7η.
//  3. If A is definite, its adjugate has a trace of at most k, by Hadamard's
//     inequality. So det(A + E) ≥ det A − k‖E‖ if ‖E‖ is below the least eigenvalue
//     of A; and if it is not, then det A ≤ 3‖E‖.
//
// No product is formed: a set carries ε/q, the threshold for the next pivot.
package kernel

import (
	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Tuning selects among paths that all give the same counts.
type Tuning struct {
	// PoolRows is the usual bound on the rows in a pool, up to MaxPoolRows. With 0
	// there are no pools.
	PoolRows int
	// BinomialRows is the least number of rows that are taken by binomials if they
	// are definite together. With 0 none are.
	BinomialRows int
	// PrefixRows is the least number of rows in a pool whose lanes are searched for first
	// rows that are definite together. With 0 none are.
	PrefixRows int
	// PrefixShare is the part of its lanes whose whole tail must be definite for that.
	PrefixShare float64
	// IntegerRows is the number of rows up to which a doubtful matrix is walked in
	// integers rather than split. It doubles if close sets are too many.
	IntegerRows int
	// Vectors caps the instructions for pools.
	Vectors Vectors
	// Margin replaces ε if it is larger.
	Margin float64
}

// DefaultTuning is the tuning that BenchmarkKernel, the quintics and a sextic favour.
func DefaultTuning() Tuning {
	return Tuning{PoolRows: 16, BinomialRows: 17, PrefixRows: 10, PrefixShare: 0.7, IntegerRows: 10, Vectors: AVX512}
}

// A Kernel holds the scratch space of one thread. Once that has grown, counting
// allocates nothing per set.
type Kernel struct {
	tuning Tuning
	lanes  routines
	source *bareiss.Matrix
	exact  []bareiss.Int // the source, packed, once a close set has needed it
	limit  int           // the largest size wanted

	cosines          bareiss.Cosines
	scaled           square  // the source with the diagonal 1
	margin           float64 // ε
	certain          int     // the largest size at which a close set is known not to be definite
	steps, lanesDone uint64  // the work on close sets, and on all
	crowded          bool    // the doubt is only that close sets are too many
	doubt            bool
	path             []int32         // the rows of the source that the walk has taken
	log              []int32         // which sets and rows the lanes stand for
	refused          map[string]bool // connected sets that are known not to be definite

	// counts[k] is the number of sets of size k. Only binomials could make it wrap
	// around within centuries, and these are checked.
	counts  []uint64
	levels  []level // by size
	deepest int     // the largest size that has a pool
	scratch scratch
	spare   [MaxPoolRows + 1][]*pool // empty pools, by number of rows
	again   *Kernel                  // for the parts of a doubtful matrix
}

// New returns a kernel.
func New(tuning Tuning) *Kernel {
	return &Kernel{tuning: tuning, lanes: routinesFor(tuning.Vectors), refused: map[string]bool{}}
}

// Slowness returns about how many times as long the kernel takes as with AVX-512.
func (k *Kernel) Slowness() float64 { return k.lanes.slowness }

// Load prepares to count definite sets of m, which has a positive diagonal, with
// up to limit rows.
func (k *Kernel) Load(m *bareiss.Matrix, limit int) {
	n := m.Size()
	k.source, k.exact, k.limit = m, nil, min(limit, n)
	k.counts = bareiss.Resized(k.counts, k.limit+1+tailRows)
	clear(k.counts)
	k.levels = append(k.levels, make([]level, max(0, k.limit+1-len(k.levels)))...)
	k.scratch.grow(n)
	k.path = bareiss.Resized(k.path, k.limit)
	clear(k.refused)
	k.margin = max(8*roundoff(k.limit), k.tuning.Margin)

	k.cosines = m.Cosines(k.cosines)
	k.scaled.resize(n)
	diagonal := k.scratch.diagonal[:n]
	for i, entries := range m.EachRow {
		row := k.scaled.row(int32(i))
		clear(row)
		row[i], diagonal[i] = 1, m.Diagonal[i].Over(m.Det)
		for _, e := range entries {
			row[e.Column] = k.cosines.Of(i, e)
		}
	}
	k.certain = certainSize(m.Det.Over(bareiss.NewInt(1)), diagonal, k.margin)
}

// roundoff is η for sets of the given size.
func roundoff(size int) float64 { return float64(size*(size+16)) * 0x1p-53 }

// A Start stands for the sets that consist of its pivots, a definite set within the limit, and some rows of Keep.
type Start struct{ Pivots, Keep []int32 }

// Count returns the numbers, by size and without trailing zeros, of the sets of all starts together.
func (k *Kernel) Count(starts ...Start) (counts bysize.Polynomial) {
	k.doubt, k.crowded, k.steps, k.lanesDone = false, false, 0, 0
	for i := 0; i < len(starts) && !k.doubt; i++ {
		k.start(starts[i].Pivots, starts[i].Keep)
	}
	k.drain()
	if !k.doubt {
		counts = bysize.FromWords(k.counts[:k.limit+1])
	}
	clear(k.counts)
	if !k.doubt {
		return counts
	}
	if len(starts) == 1 {
		pivots := starts[0].Pivots
		return counts.AddShifted(len(pivots), k.settle(k.source.Reduce(pivots, starts[0].Keep), k.limit-len(pivots)))
	}
	for _, s := range starts {
		counts = counts.Add(k.Count(s))
	}
	return counts
}

// settle counts for a matrix that has raised a doubt: the sets with its last row,
// and those without. Each half starts anew from exact numbers.
func (k *Kernel) settle(m *bareiss.Matrix, limit int) bysize.Polynomial {
	if m.Size() <= k.tuning.IntegerRows || k.crowded && m.Size() <= 2*k.tuning.IntegerRows || limit <= 2 {
		counts := make([]uint64, min(limit, m.Size())+1)
		counts[0] = 1
		walker := bareiss.Walker{Visit: func(size int, _ int32, _ bareiss.Int) bool {
			counts[size]++
			return true
		}}
		walker.Walk(m, limit)
		return bysize.FromWords(counts)
	}
	if k.again == nil {
		k.again = New(k.tuning)
	}
	rows := list.Range[int32](m.Size())
	rest, last := rows[:len(rows)-1], rows[len(rows)-1:]
	k.again.Load(m, limit)
	return k.again.Count(Start{nil, rest}).Add(k.again.Count(Start{last, rest}))
}
