package numeric

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// The roots are 0 and −(√2 − 1)^n. At first the second is lost in rounding, and both guesses may go to 0 exactly.
func TestRootsPartThatWereGuessedAlike(t *testing.T) {
	k := numfield.New(t.Context(), []big.Int{*big.NewInt(-2), {}, *big.NewInt(1)})
	embeddings, _ := Embeddings(t.Context(), k.Modulus)
	positive := func(ctx context.Context, prec uint) ball.Ball {
		require.LessOrEqual(t, prec, uint(2048))
		return embeddings[1](ctx, prec)
	}
	for n := 70; n < 80; n++ {
		roots := Roots(t.Context(), exact.Poly{nil, ring.Pow(k, k.Sub(k.Root(), k.One()), n), k.One()}, positive).Members
		small := positive(t.Context(), 512).Sub(ball.Int(1, 512)).Pow(n)
		assert.True(t, roots[0].Root.MayEqual(small.Neg()) && roots[1].Root.MayBeZero(), n)
	}
}
