package ray

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/expr"
)

// A Number is a real number a + b·√d with rational a and b. It is immutable, and
// the zero Number is 0.
type Number struct {
	_    [0]func() // equal numbers can be stored differently, so there is no ==
	a, b *big.Rat  // nil stands for 0
	d    *big.Int  // above 1 and no square; nil exactly if b is
}

func rational(x *big.Rat) Number { return Number{a: x} }
func whole(n int64) Number       { return Number{a: big.NewRat(n, 1)} }

// largestTrial bounds the search for square factors, which only shortens a radicand.
const largestTrial = 1 << 14

// root returns the square root of x ≥ 0.
func root(x *big.Rat) Number {
	rest, outside, inside := new(big.Int).Mul(x.Num(), x.Denom()), big.NewInt(1), big.NewInt(1)
	var p, quotient, remainder, r big.Int
	isSquare := func() bool { return quotient.Mul(r.Sqrt(rest), &r).Cmp(rest) == 0 }
	if isSquare() {
		return rational(new(big.Rat).SetFrac(&r, x.Denom()))
	}
	for k := int64(2); k < largestTrial && rest.Cmp(p.SetInt64(k)) >= 0; k++ {
		for odd := true; ; odd = !odd {
			quotient.QuoRem(rest, &p, &remainder)
			if remainder.Sign() != 0 {
				break
			}
			rest.Set(&quotient)
			if odd {
				inside.Mul(inside, &p)
			} else {
				inside.Quo(inside, &p)
				outside.Mul(outside, &p)
			}
		}
	}
	if isSquare() {
		outside.Mul(outside, &r)
	} else {
		inside.Mul(inside, rest)
	}
	return Number{b: new(big.Rat).SetFrac(outside, x.Denom()), d: inside}
}

// Parts returns copies of a, b and d. For a rational number, b is 0 and d is 1.
func (x Number) Parts() (a, b *big.Rat, d *big.Int) {
	a, b, d = new(big.Rat).Set(orZero(x.a)), new(big.Rat).Set(orZero(x.b)), big.NewInt(1)
	if x.d != nil {
		d.Set(x.d)
	}
	return a, b, d
}

// String writes the number as in "7/6" or "3 - 1/2*sqrt(5)".
func (x Number) String() string {
	var terms []string
	if orZero(x.a).Sign() != 0 {
		terms = append(terms, x.a.RatString())
	}
	if x.d != nil {
		terms = append(terms, expr.Product(x.b.RatString(), "sqrt("+x.d.String()+")"))
	}
	return expr.Sum(terms)
}

// Float64 returns an approximation, for pictures and readers.
func (x Number) Float64() float64 {
	if x.d == nil {
		f, _ := orZero(x.a).Float64()
		return f
	}
	// Since a² − b²·d is a fraction that is not 0, no more bits than these cancel.
	a, bits := orZero(x.a), 64+x.d.BitLen()
	for _, n := range []*big.Int{a.Num(), a.Denom(), x.b.Num(), x.b.Denom()} {
		bits += 2 * n.BitLen()
	}
	z := new(big.Float).SetPrec(uint(bits)).SetInt(x.d)
	z.Mul(z.Sqrt(z), new(big.Float).SetPrec(uint(bits)).SetRat(x.b))
	f, _ := z.Add(z, new(big.Float).SetPrec(uint(bits)).SetRat(a)).Float64()
	return f
}

func orZero(x *big.Rat) *big.Rat {
	if x == nil {
		return new(big.Rat)
	}
	return x
}

// mixes reports whether x and y have different radicands. No arithmetic takes such a pair.
func (x Number) mixes(y Number) bool { return x.d != nil && y.d != nil && x.d.Cmp(y.d) != 0 }

// with returns a + b·√d, for the d of x and y.
func (x Number) with(y Number, a, b *big.Rat) Number {
	switch {
	case x.mixes(y):
		panic("ray: numbers from two quadratic fields")
	case b.Sign() == 0:
		return Number{a: a}
	case x.d != nil:
		return Number{a: a, b: b, d: x.d}
	}
	return Number{a: a, b: b, d: y.d}
}

func sum(x, y *big.Rat) *big.Rat     { return new(big.Rat).Add(orZero(x), orZero(y)) }
func product(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(orZero(x), orZero(y)) }

func (x Number) add(y Number) Number { return x.with(y, sum(x.a, y.a), sum(x.b, y.b)) }
func (x Number) sub(y Number) Number { return x.add(y.mul(whole(-1))) }

func (x Number) mul(y Number) Number {
	a := product(x.a, y.a)
	if x.d == nil && y.d == nil {
		return Number{a: a}
	}
	if x.d != nil {
		a.Add(a, product(product(x.b, y.b), new(big.Rat).SetInt(x.d)))
	}
	return x.with(y, a, sum(product(x.a, y.b), product(x.b, y.a)))
}

func (x Number) conjugate() Number { return x.with(x, x.a, new(big.Rat).Neg(orZero(x.b))) }

// quo returns x/y, for y ≠ 0.
func (x Number) quo(y Number) Number {
	return x.mul(y.conjugate()).mul(rational(new(big.Rat).Inv(y.mul(y.conjugate()).a)))
}

func (x Number) sign() int {
	if x.d != nil && x.mul(x.conjugate()).a.Sign() < 0 { // b²·d outweighs a²
		return x.b.Sign()
	}
	return orZero(x.a).Sign()
}
