package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A relations is a matrix over Z/q that is being diagonalised. Entries are
// reduced only when they reach q in absolute value, so small ones stay small.
type relations struct {
	q     *big.Int
	rows  []sparseRow
	users [][]int // by column: the rows that have an entry there, or once had
	// A column is fresh until a row with an entry there is subtracted from
	// others. units and fresh count, by row, the entries in fresh columns that
	// are ±1, and all of them.
	stale        []bool
	units, fresh []int

	spare             sparseRow
	product, quotient big.Int
}

// newRelations returns the matrix of n rows whose entries each lists.
func newRelations(ctx context.Context, n int, each func(int, func(int, *big.Int)), q *big.Int) *relations {
	m := &relations{q: q, rows: make([]sparseRow, n), users: make([][]int, n)}
	m.stale, m.units, m.fresh = make([]bool, n), make([]int, n), make([]int, n)
	for i := range n {
		halt.Check(ctx)
		each(i, func(j int, x *big.Int) {
			if x = m.reduce(new(big.Int).Set(x)); x.Sign() != 0 {
				m.rows[i], m.users[j] = append(m.rows[i], cell{j, x}), append(m.users[j], i)
			}
		})
		m.recount(i)
	}
	return m
}

func (m *relations) reduce(x *big.Int) *big.Int {
	if x.CmpAbs(m.q) >= 0 {
		m.quotient.QuoRem(x, m.q, x)
	}
	return x
}

func (m *relations) recount(i int) {
	m.units[i], m.fresh[i] = 0, 0
	for _, c := range m.rows[i] {
		m.tally(i, c, 1)
	}
}

func (m *relations) tally(i int, c cell, step int) {
	if !m.stale[c.column] {
		m.fresh[i] += step
		if c.value.BitLen() == 1 {
			m.units[i] += step
		}
	}
}

// A pivotRule returns the column of an allowed pivot in row i, and the entries that it can add.
type pivotRule func(i int, allowed func(cell) bool) (j, fill int)

// ascend hands pivots to take until the matrix is zero: first those that step
// does not divide, at scale 0, then those that step² does not, and so on.
// Each pass takes the pivots that, as choose rates them, add at most twice as
// many entries as the best one that the pass before left. It reports false if take does.
func (m *relations) ascend(ctx context.Context, step *big.Int, choose pivotRule, take func(scale, i, j int) bool) bool {
	var remainder big.Int
	above := new(big.Int).Set(step)
	lowest := func(c cell) bool { return remainder.Rem(c.value, above).Sign() != 0 }
	for scale, limit := 0, 0; m.prune(); {
		least := math.MaxInt
		for i := range m.rows {
			halt.Check(ctx)
			if j, fill := choose(i, lowest); fill > limit {
				least = min(least, fill)
			} else if !take(scale, i, j) {
				return false
			}
		}
		if least < math.MaxInt {
			limit = 2 * least
		} else {
			scale, limit = scale+1, 0
			above.Mul(above, step)
		}
	}
	return true
}

// prune lists the users anew, and reports whether there is one.
func (m *relations) prune() (nonzero bool) {
	for j := range m.users {
		m.users[j] = m.users[j][:0]
	}
	for i, row := range m.rows {
		for _, c := range row {
			m.users[c.column], nonzero = append(m.users[c.column], i), true
		}
	}
	return nonzero
}

// cheapest returns the column of the allowed pivot in row i that can add the
// fewest entries, and that number (Markowitz's rule). It is math.MaxInt if no
// pivot is allowed.
func (m *relations) cheapest(i int, allowed func(cell) bool) (j, fill int) {
	fill = math.MaxInt
	for _, c := range m.rows[i] {
		if f := (len(m.rows[i]) - 1) * (len(m.users[c.column]) - 1); f < fill && allowed(c) {
			j, fill = c.column, f
		}
	}
	return j, fill
}

// usersOf returns the users of column j, each once.
func (m *relations) usersOf(j int) []int {
	slices.Sort(m.users[j])
	m.users[j] = slices.Compact(m.users[j])
	return m.users[j]
}

// at returns the entry in column j, or nil if it is 0.
func (row sparseRow) at(j int) *big.Int {
	if k, found := slices.BinarySearchFunc(row, j, func(c cell, j int) int { return c.column - j }); found {
		return row[k].value
	}
	return nil
}

// isolate makes the entry (i, j) a direct summand, removes it, and returns its
// gcd with q. Each further round makes that gcd smaller.
func (m *relations) isolate(ctx context.Context, i, j int) *big.Int {
	var remainder big.Int
	for {
		g := m.clearColumn(ctx, i, j)
		k := slices.IndexFunc(m.rows[i], func(c cell) bool { return !arith.IsOne(g) && remainder.Rem(c.value, g).Sign() != 0 })
		if k >= 0 {
			m.combineColumns(i, j, m.rows[i][k].column)
			continue
		}
		// Column operations would clear the row and change nothing else.
		for _, c := range m.rows[i] {
			if !m.stale[c.column] {
				for _, user := range m.usersOf(c.column) {
					if x := m.rows[user].at(c.column); x != nil {
						m.tally(user, cell{c.column, x}, -1)
					}
				}
				m.stale[c.column] = true
			}
		}
		m.rows[i] = nil
		return g
	}
}

// clearColumn clears column j outside row i by row operations, and returns the
// gcd of q with the entry that is then at (i, j).
func (m *relations) clearColumn(ctx context.Context, i, j int) *big.Int {
	var unit, c, remainder big.Int
	g := new(big.Int).GCD(&unit, nil, m.rows[i].at(j), m.q) // unit·pivot ≡ g
	for _, k := range m.users[j] {
		halt.Check(ctx)
		x := m.rows[k].at(j)
		if k == i || x == nil {
			continue
		}
		if c.QuoRem(x, m.rows[i].at(j), &remainder); remainder.Sign() == 0 {
			m.addRow(k, c.Neg(&c), m.rows[i])
		} else if c.QuoRem(x, g, &remainder); remainder.Sign() == 0 {
			m.addRow(k, m.reduce(c.Mul(&c, &unit).Neg(&c)), m.rows[i])
		} else {
			m.combineRows(i, k, j)
			g.GCD(&unit, nil, m.rows[i].at(j), m.q)
		}
	}
	m.users[j] = []int{i}
	return g
}

// addRow adds c times the given entries to row i.
func (m *relations) addRow(i int, c *big.Int, entries sparseRow) {
	row, sum := m.rows[i], m.spare[:0]
	for _, e := range entries {
		k := 0
		for k < len(row) && row[k].column < e.column {
			k++
		}
		sum, row = append(sum, row[:k]...), row[k:]
		z := cell{column: e.column}
		if len(row) > 0 && row[0].column == e.column {
			z, row = row[0], row[1:]
			m.tally(i, z, -1)
		} else {
			z.value, m.users[e.column] = new(big.Int), append(m.users[e.column], i)
		}
		if m.reduce(z.value.Add(z.value, m.product.Mul(c, e.value))).Sign() != 0 {
			sum = append(sum, z)
			m.tally(i, z, 1)
		}
	}
	m.spare = append(sum, row...)
	m.rows[i] = append(m.rows[i][:0], m.spare...)
}

// scaleRow multiplies row i by c, and returns the row as it was.
func (m *relations) scaleRow(i int, c *big.Int) sparseRow {
	old := m.rows[i]
	m.rows[i] = make(sparseRow, 0, len(old))
	for _, e := range old {
		if x := m.reduce(new(big.Int).Mul(c, e.value)); x.Sign() != 0 {
			m.rows[i] = append(m.rows[i], cell{e.column, x})
		}
	}
	m.recount(i)
	return old
}

// bezout returns a matrix [s t; u v] of determinant 1 that takes (x, y) to (gcd, 0).
func bezout(x, y *big.Int) (s, t, u, v *big.Int) {
	s, t, u, v = new(big.Int), new(big.Int), new(big.Int), new(big.Int)
	g := new(big.Int).GCD(s, t, x, y)
	return s, t, u.Quo(y, g).Neg(u), v.Quo(x, g)
}

// combineRows replaces the entries of rows i and k in column j by their gcd and 0.
func (m *relations) combineRows(i, k, j int) {
	s, t, u, v := bezout(m.rows[i].at(j), m.rows[k].at(j))
	first, second := m.scaleRow(i, s), m.scaleRow(k, v)
	m.addRow(i, t, second)
	m.addRow(k, u, first)
}

// combineColumns replaces the entries of columns j and k in row i by their gcd and 0.
func (m *relations) combineColumns(i, j, k int) {
	s, t, u, v := bezout(m.rows[i].at(j), m.rows[i].at(k))
	one := big.NewInt(1)
	change := func(onJ, onK *big.Int) sparseRow {
		if j < k {
			return sparseRow{{j, onJ}, {k, onK}}
		}
		return sparseRow{{k, onK}, {j, onJ}}
	}
	fromJ, fromK := change(s.Sub(s, one), u), change(t, v.Sub(v, one))
	x := new(big.Int).Set(m.rows[i].at(j)) // the only entry of its column
	for _, user := range m.usersOf(k) {
		if y := m.rows[user].at(k); y != nil {
			m.addRow(user, new(big.Int).Set(y), fromK)
		}
	}
	m.addRow(i, x, fromJ)
}
