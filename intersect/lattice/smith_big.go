package lattice

import (
	"context"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/abelian"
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
func newCore(ctx context.Context, b *block, q *big.Int, rank int) (core, error) {
	m, err := newRelations(ctx, b.size(), b.each, q)
	for ; err == nil; rank-- {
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
			return core{m.rows, rank}, nil
		}
		j, _ := m.cheapest(i, func(c cell) bool { return !m.stale[c.column] && c.value.BitLen() == 1 })
		_, err = m.isolate(ctx, i, j)
	}
	return core{}, err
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
func (c core) smith(ctx context.Context, p part) (chain, error) {
	m, err := newRelations(ctx, len(c.rows), c.each, p.value)
	if err != nil {
		return nil, err
	}
	step := p.value
	if p.prime != 0 {
		step = new(big.Int).SetUint64(p.prime)
	}
	var orders chain
	pivots := 0
	err = m.ascend(ctx, step, m.cheapest, func(_, i, j int) error {
		order, err := m.isolate(ctx, i, j)
		if err == nil {
			orders, pivots = orders.With(order), pivots+1
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	// The cokernel is these groups and a Z/q for each other row. Of its copies
	// of Z/q, as many as the corank belong to the radical.
	for ; pivots < c.rank; pivots++ {
		orders = orders.With(p.value)
	}
	return orders[pivots-c.rank:], nil
}

type chain = abelian.Chain
