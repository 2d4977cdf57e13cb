package aberth

import (
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/list"
)

// withRoots returns the polynomial with these roots, at a precision.
func withRoots(t *testing.T, roots []*big.Int, prec uint) Poly {
	factors := list.Map(roots, func(x *big.Int) []big.Int { return []big.Int{*new(big.Int).Neg(x), *big.NewInt(1)} })
	return list.Map(ring.Product(ring.Integers(t.Context()), factors), func(c big.Int) ball.Ball {
		return ball.BigInt(&c, prec)
	})
}

// The coefficients lose some 300 bits at these roots.
func TestImproveFindsClusteredRootsOrAsksForPrecision(t *testing.T) {
	roots := list.Of(40, func(i int) *big.Int { return big.NewInt(int64(1000 + i)) })
	coarse, fine := withRoots(t, roots, 128), withRoots(t, roots, 512)
	guesses, ok := coarse.Improve(t.Context(), coarse.Guesses())
	require.False(t, ok)
	guesses, ok = fine.Improve(t.Context(), guesses)
	require.True(t, ok)
	for _, root := range roots {
		assert.True(t, slices.ContainsFunc(guesses, func(z ball.Ball) bool {
			return cmplx.Abs(Complex(z, 0)-complex(float64(root.Int64()), 0)) < 1e-6
		}), root)
	}
}

func TestRootsBeyondMachineNumbersAreLeftToTheBalls(t *testing.T) {
	power := func(bits uint, offset int64) *big.Int {
		x := new(big.Int).Lsh(big.NewInt(1), bits)
		return x.Add(x, big.NewInt(offset))
	}
	for _, roots := range [][]*big.Int{
		{power(100, 0), power(100, 1), power(100, 2), power(0, -1)},
		{power(600, 0), power(601, 0), power(0, 0)},
		{power(1100, 0), power(0, 0), power(0, -3)},
	} {
		const prec = 2048
		f := withRoots(t, roots, prec)
		guesses, ok := f.Improve(t.Context(), f.Guesses())
		require.True(t, ok)
		discs := f.Discs(t.Context(), f.Approach(t.Context(), guesses, prec), prec)
		for _, root := range roots {
			assert.Equal(t, 1, list.Count(discs, ball.BigInt(root, prec).MayEqual), root)
		}
	}
}
