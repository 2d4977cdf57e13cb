package lattice

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A tableau writes all curves in some that are a basis over Q:
//
//	index · outside[j] = Σ_i rows[j][i] · inside[i],
//
// where index is the index in the lattice of the span of the inside curves.
// By Cramer's rule, |rows[j][i]| is the index after outside[j] has taken the
// place of inside[i].
type tableau struct {
	inside, outside []int
	index           *big.Int
	rows            [][]big.Int
}

// newTableau returns the tableau of a frame with the given index. If that is
// 1, there is nothing to exchange and the rows are left out.
//
// Let Y be the rows as lifted so far. The equations Y·G[inside, inside] =
// index·G[outside, inside] determine the true rows, and Y satisfies them modulo
// every prime used. So Y is right as soon as the modulus is larger than the
// two sides can differ.
func newTableau(ctx context.Context, f *frame, index *big.Int, next primeSource) *tableau {
	t := &tableau{index: index, outside: slices.Clone(f.outside)}
	t.inside = list.Map(f.pivots, func(v pivot) int { return v.curve })
	if arith.IsOne(index) {
		return t
	}
	// The absolute values in a row of G add up to at most n times its length.
	rowSumBits := f.rowBits + bits.Len(uint(f.size()))
	factors, y, x := newLDL(f.block), make([]*arith.Lift, len(t.outside)), make([]uint64, f.rank())
	for size := index.BitLen(); y[0] == nil || y[0].Modulus.BitLen() < size+rowSumBits+2; {
		p := next()
		if !replay(ctx, factors, p, f.pivots) {
			continue
		}
		size = index.BitLen()
		for j, curve := range t.outside {
			halt.Check(ctx)
			if y[j] == nil {
				y[j] = arith.NewLift(len(x))
				t.rows = append(t.rows, y[j].Values)
			}
			coordinates(x, factors, curve, arith.BigMod(index, p))
			y[j].Add(x, p)
			for k := range x {
				size = max(size, y[j].Values[k].BitLen())
			}
		}
	}
	return t
}

// exchange swaps inside[out] with outside[in]; rows[in][out] must not be 0.
// The divisions are exact, since the results are indices up to sign.
func (t *tableau) exchange(ctx context.Context, out, in int) {
	top := t.rows[in]
	// Solved for inside[out], row in reads
	// top[out]·inside[out] = index·outside[in] − Σ top[i]·inside[i].
	index := new(big.Int).Abs(&top[out])
	positive := top[out].Sign() > 0
	top[out].Neg(t.index)
	if positive {
		intmat.Negate(top)
	}
	level := index.Cmp(t.index) == 0
	var c big.Int
	for j, row := range t.rows {
		if j == in || level && row[out].Sign() == 0 {
			continue
		}
		halt.Check(ctx)
		c.Neg(&row[out])
		row[out].SetInt64(0)
		intmat.Eliminate(row, index, &c, top, t.index)
	}
	t.inside[out], t.outside[in], t.index = t.outside[in], t.inside[out], index
}
