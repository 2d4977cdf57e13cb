package abelian

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func ints(values ...int64) []*big.Int {
	var list []*big.Int
	for _, x := range values {
		list = append(list, big.NewInt(x))
	}
	return list
}

func TestText(t *testing.T) {
	assert.Equal(t, "trivial", Text(ints(1, 1)))
	assert.Equal(t, "4 12", Text(ints(3, 4, 4)))
	assert.Equal(t, "2^2 4^2 8", Text(ints(8, 2, 4, 2, 4)))
	assert.Equal(t, "2 24", Text(ints(6, 8)))
}

// A finite abelian group is determined by its numbers of solutions of n·x = 0.
func TestInvariantFactorsKeepTheGroup(t *testing.T) {
	torsion := func(orders []*big.Int, n int64) string {
		product := big.NewInt(1)
		for _, order := range orders {
			product.Mul(product, new(big.Int).GCD(nil, nil, order, big.NewInt(n)))
		}
		return product.String()
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		var orders []*big.Int
		for range random.IntN(8) {
			orders = append(orders, big.NewInt(1+random.Int64N(40)))
		}
		var factors Chain
		for _, order := range orders {
			factors = factors.With(order)
		}
		for i := 1; i < len(factors); i++ {
			require.Zero(t, factors[i-1].Int64()%factors[i].Int64(), "%v", orders)
		}
		for n := int64(1); n <= 40; n++ {
			require.Equal(t, torsion(orders, n), torsion(factors, n), "%v", orders)
		}
	}
}
