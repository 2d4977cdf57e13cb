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

// Power returns x^k for k ≥ 0.
func Power(x *big.Int, k int) *big.Int { return new(big.Int).Exp(x, big.NewInt(int64(k)), nil) }

// Divides reports whether d ≠ 0 divides x.
func Divides(d, x *big.Int) bool { return new(big.Int).Rem(x, d).Sign() == 0 }

// Valuation returns how often p divides x ≠ 0.
func Valuation(x, p *big.Int) (k int) {
	for x = new(big.Int).Set(x); Divides(p, x); k++ {
		x.Quo(x, p)
	}
	return k
}
