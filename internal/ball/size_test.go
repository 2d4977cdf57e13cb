package ball

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// The exponents cross both ends of the shortcut, and those of a float64.
func TestNearSizeAgainstTheMantissa(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for exp := -1200; exp <= 1200; exp++ {
		// The first is rounded up to the next power of 2.
		for _, digits := range []int64{math.MaxInt64, -1 << 62, 1<<62 + r.Int64N(1<<62)} {
			x := newFloat(64).SetInt64(digits)
			require.Equal(t, NewSize(math.Abs(float64(digits)), exp), nearSize(new(big.Float).SetMantExp(x, exp)))
		}
	}
	require.Zero(t, nearSize(newFloat(64)))
}
