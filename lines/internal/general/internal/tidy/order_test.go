package tidy

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// multipleOfZeta returns Q(ζ_5) with the generator c·ζ_5, and the order of that.
func multipleOfZeta(t *testing.T, c *big.Int) (*algebra, elements) {
	k := numfield.Rationals(t.Context())
	a := newAlgebra(t.Context(), k, list.Of(5, func(i int) exact.Number { return k.Int(arith.Power(c, 4-i)) }))
	return a, elements{intmat.Identity(4), big.NewInt(1)}
}

// The powers of 7 and 997 outgrow a word, so the table is computed anew on the way.
func TestMaximalOrder(t *testing.T) {
	for _, c := range []int64{1, 2, 30, 7 * 7 * 7 * 7 * 7 * 7 * 7, 4 * 997 * 997} {
		a, start := multipleOfZeta(t, big.NewInt(c))
		basis := a.maximize(start)
		assert.Equal(t, "125", a.traces(basis, basis).rows.AbsDet(t.Context()).String(), c)
	}
}

func TestActionsAgainstExactProducts(t *testing.T) {
	p := big.NewInt(3)
	a, start := multipleOfZeta(t, p)
	basis, square := a.maximize(start), ring.Word(t.Context(), 9)
	for i, action := range a.actions(a.order(start), basis, arith.Power(p, 3), p) {
		require.Equal(t, residues(square, a.integerCoordinates(a.mul(basis.slice(i, i+1), basis), basis)), action)
	}
}
