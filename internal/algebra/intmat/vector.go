package intmat

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// Dot returns Σ x[i]·y[i] over the entries of x.
func Dot(x, y []big.Int) *big.Int {
	var sum, term big.Int
	for i := range x {
		sum.Add(&sum, term.Mul(&x[i], &y[i]))
	}
	return &sum
}

// AddMultiple adds c·y to x. They may be the same.
func AddMultiple(x []big.Int, c *big.Int, y []big.Int) {
	var term big.Int
	for k := 0; k < len(y) && c.Sign() != 0; k++ {
		if y[k].Sign() != 0 {
			x[k].Add(&x[k], term.Mul(c, &y[k]))
		}
	}
}

// Negate changes the signs of the entries of x.
func Negate(x []big.Int) {
	for i := range x {
		x[i].Neg(&x[i])
	}
}

// Integral returns x times a common denominator of its entries.
func Integral(x []*big.Rat, denominator *big.Int) []big.Int {
	scaled := make([]big.Int, len(x))
	for i := range x {
		arith.Scale(&scaled[i], x[i], denominator)
	}
	return scaled
}
