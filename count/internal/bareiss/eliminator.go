package bareiss

import (
	"sync"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// An Eliminator holds a definite set of rows of a Matrix as a stack, and knows
// which other rows are alive, that is, can be added to it.
//
// It computes a row only when that row is asked for, and skips the zeros. A
// pivot that does not meet both indices of an entry merely scales it by the
// ratio of two determinants, so an entry carries the depth at which it was last
// computed and is scaled when it is next used.
type Eliminator struct {
	// Steps counts the entries computed.
	Steps int

	matrix   *Matrix
	alive    []bool
	living   int
	diagonal []dated
	dets     []Int     // dets[k] is the determinant at depth k
	pivots   []int32   // the stack
	starts   []int     // the row of pivot k is entries[starts[k]:starts[k+1]]
	entries  []Entry   // these rows, on the columns alive at the time
	before   []dated   // for each of entries, the diagonal entry that it changed
	meets    [][]dated // for each column, its values in these rows

	row     []dated // scratch space, with a depth of -1 where unused
	columns []int32

	// Scratch space for eachLowerRow and Matrix.
	earlier []bool
	index   []int32
	lower   [][]Entry
	spare   []Entry
}

// A dated value is an entry of B after depth pivots.
type dated struct {
	value Int
	depth int
}

// unused holds eliminators for their memory, which costs more than a small elimination.
var unused = sync.Pool{New: func() any { return new(Eliminator) }}

// Release ends the use of the eliminator, so that the next can take its memory.
func (e *Eliminator) Release() {
	e.matrix = nil
	unused.Put(e)
}

// NewEliminator starts at the empty set. Only the given rows can be alive.
func NewEliminator(m *Matrix, rows []int32) *Eliminator {
	e := unused.Get().(*Eliminator)
	n := m.Size()
	e.Steps, e.matrix, e.living = 0, m, 0
	e.dets, e.pivots, e.starts = append(e.dets[:0], m.Det), e.pivots[:0], append(e.starts[:0], 0)
	e.entries, e.before = e.entries[:0], e.before[:0]
	e.alive, e.diagonal, e.meets, e.row = Resized(e.alive, n), Resized(e.diagonal, n), Resized(e.meets, n), Resized(e.row, n)
	for i := range n {
		e.alive[i], e.diagonal[i], e.meets[i], e.row[i].depth = false, dated{value: m.Diagonal[i]}, e.meets[i][:0], -1
	}
	for _, i := range rows {
		if m.Diagonal[i].Positive() {
			e.alive[i] = true
			e.living++
		}
	}
	return e
}

// Alive reports whether row i can be added.
func (e *Eliminator) Alive(i int32) bool { return e.alive[i] }

// Living returns the number of rows that can be added.
func (e *Eliminator) Living() int { return e.living }

// Pivots returns the stack. It is valid until the next Push.
func (e *Eliminator) Pivots() []int32 { return e.pivots }

// Det returns the determinant of the set.
func (e *Eliminator) Det() Int { return e.dets[len(e.pivots)] }

func (e *Eliminator) at(x dated, depth int) Int {
	if x.depth == depth || x.value.IsZero() {
		return x.value
	}
	return Step(x.value, e.dets[depth], Int{}, Int{}, e.dets[x.depth])
}

// appendRow appends the nonzero entries of row i in the columns marked in wanted.
func (e *Eliminator) appendRow(entries []Entry, i int32, wanted []bool) []Entry {
	halt.Check(e.matrix.Context)
	columns := e.columns[:0]
	for _, x := range e.matrix.Rows[i] {
		if wanted[x.Column] {
			e.row[x.Column], columns = dated{value: x.Value}, append(columns, x.Column)
		}
	}
	for _, r := range e.meets[i] {
		halt.Check(e.matrix.Context)
		k := r.depth
		for _, s := range e.entries[e.starts[k]:e.starts[k+1]] {
			if !wanted[s.Column] {
				continue
			}
			x := &e.row[s.Column]
			if x.depth < 0 {
				*x, columns = dated{}, append(columns, s.Column)
			}
			*x = dated{Step(e.dets[k+1], e.at(*x, k), r.value, s.Value, e.dets[k]), k + 1}
			e.Steps++
		}
	}
	for _, j := range columns {
		if x := e.row[j]; !x.value.IsZero() {
			entries = append(entries, Entry{j, e.at(x, len(e.pivots))})
		}
		e.row[j].depth = -1
	}
	e.columns = columns
	e.Steps += len(columns)
	return entries
}

// Push adds a row that is alive.
func (e *Eliminator) Push(i int32) {
	if !e.alive[i] {
		panic("bareiss: the pivot does not keep the set definite")
	}
	k := len(e.pivots)
	e.alive[i] = false
	e.living--
	e.entries = e.appendRow(e.entries, i, e.alive)
	det := e.at(e.diagonal[i], k)
	for _, x := range e.entries[e.starts[k]:] {
		d := &e.diagonal[x.Column]
		e.before = append(e.before, *d)
		*d = dated{Step(det, e.at(*d, k), x.Value, x.Value, e.dets[k]), k + 1}
		e.meets[x.Column] = append(e.meets[x.Column], dated{x.Value, k})
		if !d.value.Positive() {
			e.alive[x.Column] = false
			e.living--
		}
	}
	e.pivots, e.dets, e.starts = append(e.pivots, i), append(e.dets, det), append(e.starts, len(e.entries))
}

// Pop removes the row added last.
func (e *Eliminator) Pop() {
	k := len(e.pivots) - 1
	for at := e.starts[k]; at < len(e.entries); at++ {
		j := e.entries[at].Column
		e.diagonal[j], e.meets[j] = e.before[at], e.meets[j][:len(e.meets[j])-1]
		if !e.alive[j] {
			e.alive[j] = true
			e.living++
		}
	}
	e.alive[e.pivots[k]] = true
	e.living++
	e.entries, e.before = e.entries[:e.starts[k]], e.before[:e.starts[k]]
	e.pivots, e.dets, e.starts = e.pivots[:k], e.dets[:k+1], e.starts[:k+1]
}

// Matrix returns the reduced matrix on those of the given rows that are alive.
func (e *Eliminator) Matrix(rows []int32) *Matrix {
	m := &Matrix{Det: e.Det(), Diagonal: make([]Int, 0, len(rows)), Names: make([]int32, 0, len(rows)), Context: e.matrix.Context}
	e.lower = e.lower[:0]
	e.eachLowerRow(rows, func(i int32, entries []Entry) {
		e.lower, m.Diagonal, m.Names = append(e.lower, entries), append(m.Diagonal, e.at(e.diagonal[i], len(e.pivots))), append(m.Names, e.matrix.Names[i])
	})
	m.mirror(e.lower)
	clear(e.lower)
	return m
}

// eachLowerRow visits those of the given rows that are alive, each with its entries in the
// earlier ones, which are numbered from 0. These stay valid until the next call.
func (e *Eliminator) eachLowerRow(rows []int32, visit func(i int32, entries []Entry)) {
	e.earlier, e.index = Resized(e.earlier, len(e.alive)), Resized(e.index, len(e.alive))
	earlier, index, n, store := e.earlier, e.index, 0, e.spare
	clear(earlier)
	for _, i := range rows {
		if !e.alive[i] {
			continue
		}
		if cap(store) < n {
			store = make([]Entry, 0, max(n, min(Packed(min(len(rows), e.living)+1), chunk)))
			e.spare = store
		}
		row := e.appendRow(store, i, earlier)
		for at := range row {
			row[at].Column = index[row[at].Column]
		}
		earlier[i], index[i], n, store = true, int32(n), n+1, row[len(row):]
		visit(i, row)
	}
}
