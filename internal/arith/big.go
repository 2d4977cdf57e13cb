package arith

import "math/big"

// IsOne reports whether x is 1.
func IsOne(x *big.Int) bool { return x.IsInt64() && x.Int64() == 1 }

// BigLCM returns the least common multiple of positive numbers. It may be one
// of the operands, so the caller must not change it.
func BigLCM(a, b *big.Int) *big.Int {
	switch {
	case IsOne(a):
		return b
	case IsOne(b) || a.Cmp(b) == 0:
		return a
	}
	z := new(big.Int).GCD(nil, nil, a, b)
	return z.Mul(z.Quo(a, z), b)
}

// Denominator returns the least common denominator, which the caller must not
// change.
func Denominator(numbers []*big.Rat) *big.Int {
	common := big.NewInt(1)
	for _, x := range numbers {
		common = BigLCM(common, x.Denom())
	}
	return common
}

// Scale sets z to x·factor, which must be an integer, and returns z.
func Scale(z *big.Int, x *big.Rat, factor *big.Int) *big.Int {
	return z.Quo(z.Mul(x.Num(), factor), x.Denom())
}

// Eliminate is the row operation of Bareiss's elimination: it sets x to
// (a·x − b·y)/divisor, which must be integral. None of a, b and divisor may be
// an entry of x.
func Eliminate(x []big.Int, a, b *big.Int, y []big.Int, divisor *big.Int) {
	var sum, product, remainder big.Int
	level := a.Cmp(divisor) == 0
	for k := range x {
		if y[k].Sign() != 0 || !level && x[k].Sign() != 0 {
			sum.Sub(sum.Mul(a, &x[k]), product.Mul(b, &y[k]))
			x[k].QuoRem(&sum, divisor, &remainder)
		}
	}
}

// Power returns x^k for k ≥ 0.
func Power(x *big.Int, k int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(k)), nil) }
