package lattice

import (
	"context"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
)

// A core is what is left of a block modulo q when its pivots ±1 are used up.
// It has the same Smith invariants above 1.
type core struct {
	rows []sparseRow
	rank int // that of the block, less the number of those pivots
}

// newCore takes first the pivots in rows of two entries, which lengthen no
// row, and then those that spoil the fewest fresh columns. That sweeps across
// a grid and leaves about as many rows as it is wide.
func newCore(ctx context.Context, b *block, q *big.Int, rank int) core {
	m := newRelations(ctx, b.size(), b.each, q)
	for ; ; rank-- {
		i, least := -1, math.MaxInt
		for k, row := range m.rows {
			cost := len(row)
			if cost > 2 {
				cost += len(m.rows) * m.fresh[k]
			}
			if m.units[k] > 0 && cost < least {
				i, least = k, cost
			}
		}
		if i < 0 {
			return core{m.rows, rank}
		}
		j, _ := m.cheapest(i, func(c cell) bool { return !m.stale[c.column] && c.value.BitLen() == 1 })
		m.isolate(ctx, i, j)
	}
}

func (c core) each(i int, visit func(j int, x *big.Int)) {
	for _, e := range c.rows[i] {
		visit(e.column, e.value)
	}
}

// smith returns the gcd of the part with each nonzero Smith invariant. The
// part must divide the modulus of the core. It needs no factor of the part,
// but a prime lets it take the pivots by ascending valuation, so that each
// divides all other entries.
func (c core) smith(ctx context.Context, p part) chain {
	m := newRelations(ctx, len(c.rows), c.each, p.value)
	step := p.value
	if p.prime != 0 {
		step = new(big.Int).SetUint64(p.prime)
	}
	var orders chain
	pivots := 0
	m.ascend(ctx, step, m.cheapest, func(_, i, j int) bool {
		orders, pivots = orders.With(m.isolate(ctx, i, j)), pivots+1
		return true
	})
	// The cokernel is these groups and a Z/q for each other row. Of its copies
	// of Z/q, as many as the corank belong to the radical.
	for ; pivots < c.rank; pivots++ {
		orders = orders.With(p.value)
	}
	return orders[pivots-c.rank:]
}

type chain = abelian.Chain
