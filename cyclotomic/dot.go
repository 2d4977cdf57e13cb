package cyclotomic

import (
	"math/big"
	"math/bits"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// Dot returns Σ x[i]·y[i], faster than term by term. It panics if the lengths
// differ.
func Dot(x, y []Number) Number {
	if len(x) != len(y) {
		panic("cyclotomic: the lengths differ")
	}
	return dot(x, y, 63)
}

// dot adds the products up as polynomials modulo t^n - 1 and reduces once. It
// uses machine words if the sum of all absolute values is below 2^wordBits.
func dot(x, y []Number, wordBits int) Number {
	products := make([]product, 0, 8)
	n, den := 1, bigOne
	for i := range x {
		if x[i].IsZero() || y[i].IsZero() {
			continue
		}
		p := product{x[i], y[i], times(x[i].denominator(), y[i].denominator())}
		n, den = arith.LCM(n, arith.LCM(p.x.n, p.y.n)), arith.BigLCM(den, p.scale)
		products = append(products, p)
	}
	if len(products) == 0 {
		return Number{}
	}
	size := 0
	for i, p := range products {
		if p.scale.Cmp(den) == 0 {
			products[i].scale = bigOne
		} else {
			products[i].scale = new(big.Int).Quo(den, p.scale)
		}
		size = max(size, p.x.bits+p.y.bits+products[i].scale.BitLen())
	}
	if size+bits.Len(uint(len(products)-1)) <= wordBits {
		sum := make([]int64, n)
		for _, p := range products {
			p.addToWords(sum)
		}
		return fromWords(sum, den)
	}
	sum := make([]big.Int, n)
	for _, p := range products {
		p.addToBig(sum)
	}
	return fromBig(sum, den)
}

// A product is scale times the numerators of x and y.
type product struct {
	x, y  Number
	scale *big.Int
}

func (p product) addToWords(sum []int64) {
	n := len(sum)
	xStep, yStep := n/p.x.n, n/p.y.n
	for _, s := range p.x.terms {
		c := s.coefficient.Int64() * p.scale.Int64()
		for _, t := range p.y.terms {
			sum[wrap(s.exponent*xStep+t.exponent*yStep, n)] += c * t.coefficient.Int64()
		}
	}
}

func (p product) addToBig(sum []big.Int) {
	n := len(sum)
	xStep, yStep := n/p.x.n, n/p.y.n
	var scratch big.Int
	for _, s := range p.x.terms {
		c := times(s.coefficient, p.scale)
		for _, t := range p.y.terms {
			entry := &sum[wrap(s.exponent*xStep+t.exponent*yStep, n)]
			entry.Add(entry, scratch.Mul(c, t.coefficient))
		}
	}
}

// wrap returns k modulo n, for 0 ≤ k < 2n.
func wrap(k, n int) int {
	if k >= n {
		return k - n
	}
	return k
}

// times returns a·b, which may be one of the operands.
func times(a, b *big.Int) *big.Int {
	switch {
	case arith.IsOne(a):
		return b
	case arith.IsOne(b):
		return a
	}
	return new(big.Int).Mul(a, b)
}
