package factor

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func number(t *testing.T, text string) *big.Int {
	n, ok := new(big.Int).SetString(text, 10)
	require.True(t, ok)
	return n
}

func TestPrimes(t *testing.T) {
	for _, primes := range [][]string{
		{}, {"2", "3", "65521"}, {"65537", "65539", "65543"}, {"1000003", "4294967311", "2305843009213693951"},
		{"7", "170141183460469231731687303715884105727"}, {"1000000000000000000000000000057"},
	} {
		n := big.NewInt(1)
		for _, p := range primes {
			n.Mul(n, number(t, p))
		}
		assert.Equal(t, fmt.Sprint(primes), fmt.Sprint(Primes(t.Context(), n)))
		assert.Equal(t, fmt.Sprint(primes), fmt.Sprint(Primes(t.Context(), n.Mul(n, n))))
	}
}

func TestProofsRefuseComposites(t *testing.T) {
	for _, text := range []string{
		"318665857834031151167461", "3317044064679887385961981", // strong pseudoprimes to the first 12 and 13 primes
		"340282366920938463463374607431768211457", // 2^128 + 1
	} {
		assert.False(t, (&search{t.Context(), work}).prove(number(t, text)), text)
	}
}

func TestAPrimeWithoutAProofIsNotNamed(t *testing.T) {
	// It is 2kpq + 1 for two primes that are out of reach.
	base := new(big.Int).Mul(number(t, "2305843009213693951"), number(t, "618970019642690137449562111"))
	n := big.NewInt(1)
	for base.Lsh(base, 1); !n.ProbablyPrime(0); {
		n.Add(n, base)
	}
	assert.Empty(t, (&search{t.Context(), work / 100}).extend(nil, n))
}
