package arith

import "math/big"

// SplitSquare writes x ≠ 0 as factor²·radicand with factor > 0 and radicand
// squarefree. It fails if |radicand| is above the limit.
func SplitSquare(x *big.Rat, limit int) (factor *big.Rat, radicand int, ok bool) {
	whole := new(big.Int).Mul(x.Num(), x.Denom())
	rest := new(big.Int).Abs(whole)
	radicand = x.Sign()
	var root, quotient, remainder, p big.Int
	isSquare := func() bool { return quotient.Mul(root.Sqrt(rest), &root).Cmp(rest) == 0 }
	done := isSquare()
	for k := 2; k <= limit && !done; k += 1 + k%2 {
		if removeFactor(rest, p.SetInt64(int64(k)), &quotient, &remainder)%2 == 0 {
			continue
		}
		if radicand *= k; max(radicand, -radicand) > limit {
			break
		}
		done = isSquare()
	}
	if !done {
		return nil, 0, false
	}
	root.Sqrt(whole.Quo(whole, big.NewInt(int64(radicand))))
	return new(big.Rat).SetFrac(&root, x.Denom()), radicand, true
}

// removeFactor divides x by the highest power of p that it can, and returns the
// exponent. The other two arguments are scratch space.
func removeFactor(x, p, quotient, remainder *big.Int) int {
	if quotient.QuoRem(x, p, remainder); remainder.Sign() != 0 {
		return 0
	}
	exponent := 2 * removeFactor(x, new(big.Int).Mul(p, p), quotient, remainder)
	if quotient.QuoRem(x, p, remainder); remainder.Sign() == 0 {
		x.Set(quotient)
		exponent++
	}
	return exponent
}
