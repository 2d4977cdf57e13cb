package count_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
)

// A star is so many (−2)-curves, of which the first meets all others.
type star int

func (s star) Size() int { return int(s) }

func (s star) At(i, j int) *big.Rat {
	x, _ := s.Int64At(i, j)
	return big.NewRat(x, 1)
}

func (star) Int64At(i, j int) (int64, bool) {
	switch {
	case i == j:
		return -2, true
	case i == 0 || j == 0:
		return 1, true
	}
	return 0, true
}

// check uses that a support is any set of leaves, or the centre with at most three.
func (s star) check(tb testing.TB) {
	leaves := int64(s - 1)
	want := new(big.Int).Lsh(big.NewInt(1), uint(leaves))
	for k := range int64(4) {
		want.Add(want, new(big.Int).Binomial(leaves, k))
	}
	result, err := count.Chambers(tb.Context(), s, count.Options{})
	require.NoError(tb, err)
	total, _ := result.Total()
	require.Equal(tb, want.String(), total.String())
}

func TestLargeStar(t *testing.T) { star(1000).check(t) }

// The search for its symmetry is as deep as it has rows.
func BenchmarkLargestStar(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		star(8192).check(b)
	}
}
