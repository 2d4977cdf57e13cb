package intmat

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// scrambled returns another basis of the same lattice, with long entries.
func scrambled(m Matrix, random *rand.Rand) Matrix {
	for range 60 * len(m) {
		order := random.Perm(len(m))
		m.subtract(order[0], order[1], float64(random.IntN(1000)-500), 0)
	}
	return m
}

func diagonal(entries ...int64) Matrix {
	m := Zero(len(entries), len(entries))
	for i, x := range entries {
		m[i][i].Lsh(big.NewInt(x), 128)
	}
	return m
}

func TestShortenFindsAnOrthogonalBasis(t *testing.T) {
	m := scrambled(diagonal(1, 3, 1<<20, 1<<21, 1<<60, 1<<62), rand.New(rand.NewPCG(1, 2)))
	transform, short := m.Shorten(t.Context(), 128)
	_, det := transform.Invert(t.Context())
	assert.Equal(t, "1", det.String())
	for i, row := range transform.Mul(t.Context(), m) {
		assert.True(t, slices.EqualFunc(row, short[i], func(x, y big.Int) bool { return x.Cmp(&y) == 0 }))
	}
	for i, bits := range []int{1, 2, 21, 22, 61, 63} {
		assert.Equal(t, 128+bits, short[i:i+1].bits(len(m)))
	}
}

func TestDeterminantsAgree(t *testing.T) {
	m := scrambled(FromInts([][]int64{{0, 2, 0}, {3, 0, 0}, {0, 1, 5}}), rand.New(rand.NewPCG(3, 4)))
	adjugate, det := m.Invert(t.Context())
	assert.Equal(t, "30", det.String())
	assert.Equal(t, "30", m.AbsDet(t.Context()).String())
	assert.Equal(t, "900", m.Mul(t.Context(), m.Transpose()).LeadingMinors(t.Context())[3].String())
	assert.Equal(t, "6", FromInts([][]int64{{0, 2}, {3, 1}}).AbsDet(t.Context()).String())
	assert.Zero(t, FromInts([][]int64{{1, 2, 3}, {2, 4, 5}, {3, 6, 1}}).AbsDet(t.Context()).Sign())
	for i, row := range m.Mul(t.Context(), adjugate) {
		for j := range row {
			assert.Equal(t, map[bool]string{true: "30", false: "0"}[i == j], row[j].String())
		}
	}
	// The lattice has the quotient Z/30, which 12 leaves as Z/6.
	_, det = m.Span(t.Context(), 3, big.NewInt(12)).Invert(t.Context())
	assert.Equal(t, "6", det.String())
}

// A vector is picked exactly if it changes the triangular basis of the span, modulo a multiple of every minor.
func TestGeneratorsAreThoseThatEnlargeTheSpan(t *testing.T) {
	r, modulus := rand.New(rand.NewPCG(4, 4)), new(big.Int).MulRange(1, 400)
	for range 200 {
		n := 1 + r.IntN(3)
		vectors := make([][]int64, 1+r.IntN(8))
		var want []int
		index := Matrix{}.Span(t.Context(), n, modulus).AbsDet(t.Context())
		for i := range vectors {
			for range n {
				vectors[i] = append(vectors[i], (r.Int64N(7)-3)*r.Int64N(2))
			}
			if next := FromInts(vectors[:i+1]).Span(t.Context(), n, modulus).AbsDet(t.Context()); next.Cmp(index) != 0 {
				want, index = append(want, i), next
			}
		}
		require.Equal(t, want, Generators(t.Context(), vectors), "%v", vectors)
	}
}

// Few bits are set, so that many numbers lie at or next to a tie.
func TestNearestFloatAgainstTheLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 20000 {
		x, top := new(big.Int), r.IntN(300)
		for _, below := range []int{0, 52 + r.IntN(3), 52 + r.IntN(12), r.IntN(300)}[:r.IntN(5)] {
			x.SetBit(x, max(0, top-below), 1)
		}
		want, _ := x.Mul(x, big.NewInt(2*r.Int64N(2)-1)).Float64()
		require.Equal(t, want, nearestFloat(x))
	}
}
