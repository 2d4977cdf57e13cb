package lattice

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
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
func newTableau(ctx context.Context, m *intersect.Matrix, f *frame, index *big.Int, next primeSource) (*tableau, error) {
	t := &tableau{index: index}
	for _, v := range f.pivots {
		t.inside = append(t.inside, v.curve)
	}
	if arith.IsOne(index) {
		return t, nil
	}
	r, n := f.rank(), m.Size()
	// The absolute values in a row of G add up to at most n times its length.
	rowSumBits := minorBits(squaredRowNorms(m), 1) + bits.Len(uint(n))
	factors, y := newLDL(m), arith.NewLift(r*(n-r))
	for size := index.BitLen(); y.Modulus.BitLen() < size+rowSumBits+2; {
		p := next()
		usable, err := factors.replay(ctx, p, f.pivots)
		if err != nil {
			return nil, err
		}
		if !usable {
			continue
		}
		y.Add(factors.coordinates(arith.BigMod(index, p)), p)
		t.outside, size = slices.Clone(factors.rest), index.BitLen()
		for k := range y.Values {
			size = max(size, y.Values[k].BitLen())
		}
	}
	t.rows = slices.Collect(slices.Chunk(y.Values, r))
	return t, nil
}

// exchange swaps inside[out] with outside[in]; rows[in][out] must not be 0.
// The divisions are exact, since the results are indices up to sign.
func (t *tableau) exchange(out, in int) {
	top := t.rows[in]
	// Solved for inside[out], row in reads
	// top[out]·inside[out] = index·outside[in] − Σ top[i]·inside[i].
	index := new(big.Int).Abs(&top[out])
	positive := top[out].Sign() > 0
	top[out].Neg(t.index)
	if positive {
		for i := range top {
			top[i].Neg(&top[i])
		}
	}
	level := index.Cmp(t.index) == 0
	var c big.Int
	for j, row := range t.rows {
		if j == in || level && row[out].Sign() == 0 {
			continue
		}
		c.Neg(&row[out])
		row[out].SetInt64(0)
		arith.Eliminate(row, index, &c, top, t.index)
	}
	t.inside[out], t.outside[in], t.index = t.outside[in], t.inside[out], index
}
