package intmat

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Dot returns Σ x[i]·y[i] over the entries of x.
func Dot(x, y []big.Int) *big.Int {
	var sum, term big.Int
	for i := range x {
		sum.Add(&sum, term.Mul(&x[i], &y[i]))
	}
	return &sum
}

// Sum adds up some numbers.
func Sum(numbers []*big.Int) *big.Int {
	sum := new(big.Int)
	for _, x := range numbers {
		sum.Add(sum, x)
	}
	return sum
}

// Primitive divides x ≠ 0 in place by the common factor of its entries, and returns it.
func Primitive(x []big.Int) []big.Int {
	var divisor big.Int
	for i := range x {
		divisor.GCD(nil, nil, &divisor, &x[i])
	}
	for i := range x {
		x[i].Quo(&x[i], &divisor)
	}
	return x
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

// DotWords is Dot for machine integers. The caller knows that the result fits.
func DotWords(x, y []int64) (sum int64) {
	y = y[:len(x)]
	for k, xk := range x {
		sum += xk * y[k]
	}
	return sum
}

// Apply returns the product of a matrix and a vector, under the same condition.
func Apply(rows [][]int64, x []int64) []int64 {
	return list.Map(rows, func(row []int64) int64 { return DotWords(x, row) })
}

// MaxProducts is the most vectors whose Gram matrix is formed. A count on it takes some gigabytes if it is dense.
const MaxProducts = 5000

// Products returns the Gram matrix of some vectors, given that of the basis, under the same condition.
func Products(ctx context.Context, gram, vectors [][]int64) [][]int64 {
	products := make([][]int64, len(vectors))
	for i, x := range vectors {
		halt.Check(ctx)
		products[i] = make([]int64, len(vectors))
		dual := Apply(gram, x)
		for j, y := range vectors[:i+1] {
			products[i][j] = DotWords(dual, y)
			products[j][i] = products[i][j]
		}
	}
	return products
}
