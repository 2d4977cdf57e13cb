package projective

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Swapping x and y keeps the cubic, and keeps it plus p^n·x²·w only to n digits.
func TestANearSymmetryDoesNotLift(t *testing.T) {
	k := numfield.Rationals(t.Context())
	p := k.RandomPrime(new(seeded.Source))
	swap := numfield.Lift([]uint64{0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1})
	f := p3.New[exact.Number](3)
	for _, e := range []p3.Exponents{{3}, {0, 3}, {0, 0, 3}, {0, 0, 0, 3}} {
		f.Set(e, k.One())
	}
	f.Set(p3.Exponents{1, 1, 1}, k.One())
	assert.True(t, Lifts(t.Context(), k, f, p, [][]big.Int{swap}))
	for _, n := range []int{1, 1000} {
		f.Set(p3.Exponents{2, 0, 0, 1}, exact.Number{*arith.Power(new(big.Int).SetUint64(p.P), n)})
		assert.False(t, Lifts(t.Context(), k, f, p, [][]big.Int{swap}), n)
	}
}
