package kernel

import (
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// A square is a symmetric matrix, stored whole.
type square struct {
	n       int
	entries []float64
}

func (s *square) resize(n int) { s.n, s.entries = n, bareiss.Resized(s.entries, n*n) }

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
		s.ascending = bareiss.All(n)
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
	// The row i of the Cholesky factor is at i·size.
	s.factor = bareiss.Resized(s.factor, k.scaled.n*size)
	threshold := k.margin
	for t, p := range pivots {
		if len(rows) == 0 || rows[0] != p { // it is definite, but close
			k.doubt = true
			return
		}
		k.source.Halt.Check()
		row, earlier, inverse := k.scaled.row(p), s.factor[int(p)*size:][:t], 1/math.Sqrt(s.diagonal[p])
		threshold /= s.diagonal[p]
		others := rows[1:]
		rows = rows[:0]
		for _, i := range others {
			x := (row[i] - dot(earlier, s.factor[int(i)*size:])) * inverse
			s.factor[int(i)*size+t] = x
			if s.diagonal[i] -= x * x; s.diagonal[i] > threshold {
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
		k.source.Halt.Check()
		row, factor := k.scaled.row(i), s.factor[int(i)*size:][:size]
		for y, j := range rows[:x] {
			entry := row[j] - dot(factor, s.factor[int(j)*size:])
			b.entries[x*b.n+y], b.entries[y*b.n+x] = entry, entry
		}
		b.entries[x*b.n+x] = s.diagonal[i]
	}
	k.walk(size, threshold)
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
		k.source.Halt.Check()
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
	keys, n := k.scratch.keys[:len(rows)], 0
	for _, i := range rows {
		d := b.entries[int(i)*(b.n+1)] - pivotRow[i]*inverse*pivotRow[i]
		if keys[n] = key(d, i); d > threshold {
			n++
		}
		if size >= k.certain && math.Abs(d) <= threshold {
			k.refuse(size, l.names[i])
		}
	}
	if n <= 1 || size+1 == k.limit {
		k.counts[size+1] += uint64(n)
		return
	}
	if n <= k.poolRows(size) {
		if size+nearLimit <= k.limit {
			sortKeys(keys[:n]) // a row with a large diagonal entry has been hindered little
		}
		alive := rowsOf(k.scratch.rows, keys[:n])
		slices.Reverse(alive)
		k.enqueue(l, alive, pivotRow, inverse, size, threshold)
		return
	}
	next := &k.levels[size]
	child, alive, column := &next.matrix, k.scratch.rows[:n], k.scratch.column[:n]
	child.resize(n)
	next.names = bareiss.Resized(next.names, n)
	for x := range alive {
		i := int32(keys[x])
		alive[x], column[x], next.names[x] = i, pivotRow[i], l.names[i]
		row, w, target := b.row(i), pivotRow[i]*inverse, child.entries[x*n:][:x+1]
		for y, j := range alive[:x+1] {
			entry := row[j] - w*column[y]
			target[y], child.entries[y*n+x] = entry, entry
		}
	}
	k.walk(size, threshold)
}

// key packs a row with a number by which rows are roughly sorted, if it is positive.
func key(x float64, row int32) int64 { return int64(math.Float64bits(x))>>32<<32 | int64(row) }

func sortKeys(keys []int64) {
	const few = 32 // are sorted by insertion, without a branch to mispredict
	if len(keys) > few {
		slices.Sort(keys)
	} else {
		for i := 1; i < len(keys); i++ {
			x, above := keys[i], int64(math.MaxInt64)
			for j := i; j > 0; j-- {
				below := keys[j-1]
				keys[j], above = max(below, min(above, x)), below
			}
			keys[0] = min(above, x)
		}
	}
}

// rowsOf writes the rows of the keys into space.
func rowsOf(space []int32, keys []int64) []int32 {
	space = bareiss.Resized(space, len(keys))
	for at, x := range keys {
		space[at] = int32(x)
	}
	return space
}

// sortByConflict orders the rows of a level by the sum of their squared cosines with
// the others. That leaves the rows that mostly survive to binomials and pools.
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
	for i, x := range conflicts {
		keys[i] = key(x, int32(i))
	}
	sortKeys(keys)
	l.order = rowsOf(l.order, keys)
	return l.order
}
