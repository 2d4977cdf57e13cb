package tidy

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// The fields are those of t⁴ = 3 + α, over Q and over Q(√2). The twins are the plain product and determinant.
func TestAlgebraAgainstPlainArithmetic(t *testing.T) {
	var source seeded.Source
	for _, minimal := range intmat.FromInts([][]int64{{0, 1, 0}, {-2, 0, 1}}) {
		k := numfield.New(t.Context(), ring.Trim(ring.Integers(t.Context()), minimal))
		a := newAlgebra(t.Context(), k, exact.Poly{k.Sub(ring.Small(k, -3), k.Root()), nil, nil, nil, k.One()})
		alphas, verdicts := a.powers(a.element(a.ring.Embed(k.Root()), big.NewInt(1)), k.Degree()), map[bool]int{}
		for range 60 {
			row := list.Of(a.dimension, func(int) int64 { return int64(source.Below(2) * (source.Below(5) - 2)) })
			x := elements{intmat.FromInts([][]int64{row}), big.NewInt(6)}
			f, powers := k.Poly(x.rows[0]), a.powers(x, 5)
			require.True(t, ring.Equal(a.ring, a.ring.Mul(f, f), k.Poly(a.times(x.rows[0], x.rows[0]))))

			generates := a.mul(powers.slice(0, 4), alphas).rows.AbsDet(t.Context()).Sign() != 0
			require.Equal(t, generates, a.generates(x, alphas, 4))
			verdicts[generates]++

			g := a.characteristic(k, powers, alphas)
			require.Len(t, g, 5)
			require.Empty(t, a.ring.Convolve(list.Of(5, func(j int) exact.Poly { return a.ring.Embed(g[4-j]) }),
				list.Map(powers.rows, k.Poly)))
		}
		assert.Len(t, verdicts, 2)
	}
}
