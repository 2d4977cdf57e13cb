package kernel

import (
	"math"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A square is a symmetric matrix, stored whole.
type square struct {
	n       int
	entries []float64
}

func (s *square) resize(n int) {
	if cap(s.entries) < n*n {
		halt.Reserve(8*n*n, func() { s.entries = bareiss.Resized(s.entries, n*n) })
	}
	s.n, s.entries = n, s.entries[:n*n]
}

func (s *square) row(i int32) []float64 { return s.entries[int(i)*s.n:][:s.n] }

// A level holds what belongs to the sets of one size.
type level struct {
	matrix   square  // the one that the current set leaves
	names    []int32 // of its rows in the source
	order    []int32 // its rows, by rising conflict
	pools    [MaxPoolRows + 1]*pool
	tally    tally
	definite prefixes // of the pool that is being emptied
}

// scratch is space with a place for each row, which no call keeps.
type scratch struct {
	diagonal, column, zeros []float64
	ascending, rows, set    []int32
	text                    []byte
	keys                    []int64
	factor                  []float64 // of any length
	lanes                   []laneRow // for the vector routines
	integers                []bareiss.Int
	stack                   [MaxPoolRows * (MaxPoolRows + 1) / 2]float64 // for countPacked
}

func (s *scratch) grow(n int) {
	if len(s.rows) < n {
		s.diagonal, s.column, s.zeros = make([]float64, n), make([]float64, n), make([]float64, n)
		s.rows, s.keys = make([]int32, n), make([]int64, n)
		s.ascending = list.Range[int32](n)
		s.set = make([]int32, n)
	}
	if s.lanes == nil {
		s.lanes = make([]laneRow, scratchRows)
	}
}

// start counts the sets that consist of the pivots and some of the rows in keep.
// It computes the rows of the pivots first, since most other rows may drop out.
func (k *Kernel) start(pivots, keep []int32) {
	size := len(pivots)
	if k.counts[size]++; size == k.limit {
		return
	}
	s := &k.scratch
	copy(k.path, pivots)
	rows := append(append(s.rows[:0], pivots...), keep...)
	for _, i := range rows {
		s.diagonal[i] = 1
	}
	// The column t of the Cholesky factor is at t·n.
	n := k.scaled.n
	s.factor = bareiss.Resized(s.factor, n*size)
	threshold := k.margin
	for t, p := range pivots {
		if len(rows) == 0 || rows[0] != p { // it is definite, but close
			k.doubt = true
			return
		}
		halt.Check(k.source.Context)
		column, inverse, others := s.factor[t*n:][:n], 1/math.Sqrt(s.diagonal[p]), rows[1:]
		k.reducedRow(column, p, others, t)
		threshold /= s.diagonal[p]
		rows = rows[:0]
		for _, i := range others {
			column[i] *= inverse
			if s.diagonal[i] -= column[i] * column[i]; s.diagonal[i] > threshold {
				rows = append(rows, i)
			} else if s.diagonal[i] > -threshold {
				k.refuse(t+1, i)
			}
		}
	}
	if len(rows) <= 1 || size+1 == k.limit {
		k.counts[size+1] += uint64(len(rows))
		return
	}
	l := &k.levels[size]
	b := &l.matrix
	b.resize(len(rows))
	l.names = append(l.names[:0], rows...)
	for x, i := range rows {
		halt.Check(k.source.Context)
		k.reducedRow(s.column, i, rows[:x], size)
		for y, j := range rows[:x] {
			entry := s.column[j]
			b.entries[x*b.n+y], b.entries[y*b.n+x] = entry, entry
		}
		b.entries[x*b.n+x] = s.diagonal[i]
	}
	k.walk(size, threshold)
}

// reducedRow writes, at the given columns of target, what the first pivots leave of row i.
func (k *Kernel) reducedRow(target []float64, i int32, columns []int32, pivots int) {
	n := k.scaled.n
	row, target := k.scaled.row(i), target[:n]
	for _, j := range columns {
		target[j] = row[j]
	}
	for t := range pivots {
		column := k.scratch.factor[t*n:][:n]
		if f := column[i]; f != 0 {
			for _, j := range columns {
				target[j] -= f * column[j]
			}
		}
	}
}

func dot(x, y []float64) (sum float64) {
	y = y[:len(x)]
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

// walk counts the proper supersets of a set of the given size, which is at least
// two below the limit. Its level holds the rows that can be added to it.
func (k *Kernel) walk(size int, threshold float64) {
	l := &k.levels[size]
	// The sets within the first rows are counted together. Any other set has a
	// last row, and then takes only rows before that.
	b, order, first := &l.matrix, k.scratch.ascending[:l.matrix.n], 0
	if size+nearLimit <= k.limit {
		order = k.sortByConflict(l)
		first = k.definiteRows(b, order, threshold)
	}
	if first > 0 {
		k.addBinomials(1, size, first)
	} else if first = min(b.n, k.poolRows(size)); first > 0 {
		k.enqueue(l, order[:first], k.scratch.zeros, 0, size, threshold)
	}
	k.counts[size+1] += uint64(b.n - first)
	for at := first; at < b.n && !k.doubt; at++ {
		halt.Check(k.source.Context)
		k.branch(l, order[at], order[:at], size+1, threshold)
	}
}

// branch takes the row p of a level, which makes a set of the given size, and counts its
// proper supersets with some of the given rows.
func (k *Kernel) branch(l *level, p int32, rows []int32, size int, threshold float64) {
	b := &l.matrix
	pivotRow := b.row(p)
	k.path[size-1] = l.names[p]
	inverse := 1 / pivotRow[p]
	threshold *= inverse
	alive, diagonal, n := k.scratch.rows[:len(rows)], k.scratch.diagonal[:len(pivotRow)], 0
	for _, i := range rows {
		d := b.entries[int(i)*(b.n+1)] - pivotRow[i]*inverse*pivotRow[i]
		if alive[n], diagonal[i] = i, d; d > threshold {
			n++
		}
	}
	for at := 0; size >= k.certain && at < len(rows); at++ {
		if math.Abs(diagonal[rows[at]]) <= threshold {
			k.refuse(size, l.names[rows[at]])
		}
	}
	if alive = alive[:n]; n <= 1 || size+1 == k.limit {
		k.counts[size+1] += uint64(n)
		return
	}
	if n <= k.poolRows(size) {
		if size+nearLimit <= k.limit {
			sortByDiagonal(alive, diagonal)
		}
		k.enqueue(l, alive, pivotRow, inverse, size, threshold)
		return
	}
	next := &k.levels[size]
	child, column := &next.matrix, k.scratch.column[:n]
	child.resize(n)
	next.names = bareiss.Resized(next.names, n)
	for x, i := range alive {
		column[x], next.names[x] = pivotRow[i], l.names[i]
		row, w, target := b.row(i), pivotRow[i]*inverse, child.entries[x*n:][:x+1]
		for y, j := range alive[:x+1] {
			entry := row[j] - w*column[y]
			target[y], child.entries[y*n+x] = entry, entry
		}
	}
	k.walk(size, threshold)
}
