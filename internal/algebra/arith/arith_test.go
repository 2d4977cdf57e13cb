package arith

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestIsPrime(t *testing.T) {
	for n := range 3000 {
		require.Equal(t, slices.Equal(PrimeFactors(n), []int{n}), IsPrime(uint64(n)), n)
	}
	// Strong pseudoprimes to the bases 2 and 3, to 2, 3 and 5, to 2 and 7, and to all up to 31.
	for _, n := range []uint64{1373653, 25326001, 314821, 3825123056546413051} {
		assert.False(t, IsPrime(n), n)
	}
}

func TestTotientAndOrderByCounting(t *testing.T) {
	for n := 1; n < 100; n++ {
		units := 0
		for a := range n {
			if GCD(a, n) != 1 {
				continue
			}
			units++
			order := 1
			for power := a; power != 1%n; power = power * a % n {
				order++
			}
			require.Equal(t, order, Order(a, n), "%d modulo %d", a, n)
		}
		require.Equal(t, units, Totient(n))
	}
}

func TestNothingOverflows(t *testing.T) {
	assert.Equal(t, 6, MulMod(math.MaxInt-2, math.MaxInt-3, math.MaxInt))
	assert.Equal(t, 60, LCM(12, 20))
	assert.Panics(t, func() { LCM(math.MaxInt, 2) })
}

func TestInverseAndPower(t *testing.T) {
	const p = 1<<61 - 1
	for _, a := range []int{1, -1, 2, -12345, math.MaxInt, math.MinInt} {
		x := BigMod(big.NewInt(int64(a)), p)
		long := Power(big.NewInt(int64(a)), 77)
		require.Equal(t, new(big.Int).Mod(long, new(big.Int).SetUint64(p)).Uint64(), BigMod(long, p))
		assert.EqualValues(t, 1, MulMod(x, InvMod(x, p), p))
		assert.EqualValues(t, PowMod(a, p-2, p), InvMod(x, p))
	}
}

func TestLiftChangesUntilTheModulusIsLargeEnough(t *testing.T) {
	l := NewLift(2)
	for _, p := range []uint64{7, 11, 13, 17} {
		changed := l.Add([]uint64{BigMod(big.NewInt(-500), p), 500 % p}, p)
		assert.Equal(t, p != 17, changed, p)
	}
	assert.EqualValues(t, -500, l.Values[0].Int64())
	assert.EqualValues(t, 500, l.Values[1].Int64())
}

func TestClearingDenominatorsLeavesTheNumbersAlone(t *testing.T) {
	numbers := []*big.Rat{big.NewRat(-1, 4), new(big.Rat), big.NewRat(5, 6)}
	common := Denominator(numbers)
	assert.EqualValues(t, 12, common.Int64())
	assert.EqualValues(t, -3, Scale(new(big.Int), numbers[0], common).Int64())
	assert.Equal(t, "-1/4", numbers[0].String())
}
