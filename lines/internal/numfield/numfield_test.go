package numfield

import (
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

func integers(values ...int64) []big.Int {
	return list.Map(values, func(x int64) big.Int { return *big.NewInt(x) })
}

// swinnertonDyer returns the polynomial of a sum of square roots. Modulo a prime,
// none of its factors has a degree above 2.
func swinnertonDyer(k *Field, radicands ...int) exact.Poly {
	polys := ring.Over(k, nil)
	f := ring.X(k)
	for _, r := range radicands {
		// f(t + s) = a + b·s with s² = r has the norm a² - r·b².
		root := ring.Over(polys, []exact.Poly{ring.Small(polys, -r), nil, polys.One()})
		g := root.Eval(list.Map(f, func(c exact.Number) []exact.Poly { return root.Embed(polys.Embed(c)) }), []exact.Poly{ring.X(k), polys.One()})
		f = polys.Sub(polys.Mul(g[0], g[0]), polys.Mul(ring.Small(polys, r), polys.Mul(g[1], g[1])))
	}
	return f
}

func degrees(factors []exact.Poly) []int {
	return slices.Sorted(slices.Values(list.Map(factors, func(f exact.Poly) int { return len(f) - 1 })))
}

func TestFactor(t *testing.T) {
	var source seeded.Source
	q := Rationals(t.Context())
	assert.Equal(t, []int{32}, degrees(q.Factor(swinnertonDyer(q, 2, 3, 5, 7, 11), &source)))
	f := ring.Mul(q, swinnertonDyer(q, 2, 3, 5, 7, 11), swinnertonDyer(q, -1, 2, 3, 5, 13))
	f = ring.Mul(q, ring.Mul(q, f, swinnertonDyer(q, 2, 3, -5, 7)), ring.Mul(q, swinnertonDyer(q, 2, 3, 17), exact.Poly{integers(3), integers(1 << 40)}))
	f = ring.Mul(q, f, swinnertonDyer(q, -2, 3, 5, 7, 19)) // too many local factors for one proved lattice
	assert.Equal(t, []int{1, 8, 16, 32, 32, 32}, degrees(q.Factor(f, &source)))

	// Z[α] is not maximal in either field. The second is Q(√2, √3).
	k := New(t.Context(), integers(-45, 0, 1))
	assert.Equal(t, []int{1, 1}, degrees(k.Factor(exact.Poly{integers(-1), integers(1), integers(1)}, &source)))
	k = New(t.Context(), integers(1, 0, -10, 0, 1))
	assert.Equal(t, []int{4, 4, 4, 4}, degrees(k.Factor(swinnertonDyer(k, 2, 3, 5, 7), &source)))
	assert.Equal(t, []int{4}, degrees(k.Factor(swinnertonDyer(k, 5, 7), &source)))
}

func TestRecover(t *testing.T) {
	var source seeded.Source
	k := New(t.Context(), integers(1, 1, 0, 0, 1))
	x, den := integers(1<<50, -3, 0, 1<<45), integers(7, 1<<48, -1)
	for digits, enough := range map[int]bool{6: false, 20: true} {
		place := k.Power(k.RandomPrime(&source), digits)
		numerators, denominator, ok := place.Recover([]big.Int{place.Mul(place.Reduce(x), place.Inv(place.Reduce(den)))})
		require.Equal(t, enough, ok)
		assert.True(t, !ok || ring.Equal(k, k.Mul(numerators[0], den), k.Mul(x, denominator)))
	}
}

// The numerator has three quarters of the digits, so no relation can tell it.
func TestRecoverWithASmallDenominator(t *testing.T) {
	k := Rationals(t.Context())
	place := k.Power(k.RandomPrime(new(seeded.Source)), 24)
	for _, den := range []int64{2, -3 * 49, 1 << 60} {
		x := ring.Pow(k, integers(-5), 201)
		image := place.Mul(place.Reduce(x), place.Inv(place.Reduce(integers(den))))
		numerators, denominator, ok := place.Recover([]big.Int{image})
		require.True(t, ok)
		assert.True(t, ring.Equal(k, k.Mul(numerators[0], integers(den)), k.Mul(x, denominator)))
	}
	_, _, ok := place.Recover([]big.Int{place.Reduce(ring.Pow(k, integers(-5), 2001))})
	assert.False(t, ok)
}

// The quotient is t + (1 + √5)/2, which is not over Z[α].
func TestDivide(t *testing.T) {
	k := New(t.Context(), integers(-5, 0, 1))
	g := exact.Poly{integers(1, -1), integers(2)}
	quotient, ok := k.Divide(exact.Poly{integers(-1), integers(1), integers(1)}, g)
	assert.True(t, ok && k.Proportional(quotient, exact.Poly{integers(1, 1), integers(2)}))
	_, ok = k.Divide(exact.Poly{integers(1), integers(1), integers(1)}, g)
	assert.False(t, ok)
}

// A poorly reduced basis would give a long denominator, or none.
func TestRecoverInALargeField(t *testing.T) {
	var source seeded.Source
	k := New(t.Context(), slices.Concat(integers(-1, -1), make([]big.Int, 22), integers(1)))
	den := ring.Pow(k, integers(2, 1), 8)
	place := k.Power(k.RandomPrime(&source), 24)
	numerators, denominator, ok := place.Recover([]big.Int{place.Inv(place.Reduce(den))})
	require.True(t, ok)
	assert.True(t, ring.Equal(k, k.Mul(numerators[0], den), denominator))
	assert.Less(t, length(denominator).BitLen(), 20)
}
