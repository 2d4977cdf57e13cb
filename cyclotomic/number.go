// Package cyclotomic computes exactly with numbers in the fields Q(ζ_n).
//
// Throughout, ζ_n is the complex number e^(2πi/n), written E(n) in text. All
// fields are thus subfields of C, and numbers from different fields mix freely:
// ζ_12^4 equals ζ_3, and a sum lies in whichever field it needs. The cost of an
// operation grows with the least common multiple of its operands' conductors.
package cyclotomic

import (
	"errors"
	"iter"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// A Number is an element of a cyclotomic field. It is immutable and safe for
// concurrent use. The zero value is 0. Compare numbers with [Number.Equal].
type Number struct {
	// The value is Σ coefficient·ζ_n^exponent / den, and this form is unique:
	// n is least, the exponents ascend and belong to the basis described in
	// basis.go, no coefficient is 0, and the fraction is in lowest terms.
	n     int      // 0 stands for 1 in the zero value
	terms []term   // empty for 0
	den   *big.Int // nil for 1, else above 1
	bits  int      // Σ |coefficient| < 2^bits
}

type term struct {
	exponent    int
	coefficient *big.Int
}

var (
	bigOne   = big.NewInt(1)
	one      = Int(1)
	minusOne = Int(-1)
)

// Int returns the integer x.
func Int(x int64) Number { return fraction(big.NewInt(x), bigOne) }

// Rat returns the rational number x.
func Rat(x *big.Rat) Number { return fraction(new(big.Int).Set(x.Num()), x.Denom()) }

// fraction returns num/den for den > 0, and takes ownership of num.
func fraction(num, den *big.Int) Number {
	if num.Sign() == 0 {
		return Number{}
	}
	return normalize(1, []term{{0, num}}, den)
}

// RootOfUnity returns ζ_n^k. It panics unless n is positive.
func RootOfUnity(n, k int) Number {
	if n < 1 {
		panic("cyclotomic: the order of a root of unity must be positive")
	}
	k = arith.Mod(k, n)
	common := arith.GCD(n, k)
	sum := make([]int64, n/common)
	sum[k/common] = 1
	return fromWords(sum, bigOne)
}

// Conductor returns the least n for which x lies in Q(ζ_n).
func (x Number) Conductor() int { return max(x.n, 1) }

// Denominator returns the least positive integer whose product with x is an
// algebraic integer.
func (x Number) Denominator() *big.Int { return new(big.Int).Set(x.denominator()) }

func (x Number) denominator() *big.Int {
	if x.den == nil {
		return bigOne
	}
	return x.den
}

// Numerator yields pairs (k, c), with k ascending and c ≠ 0, for which x is the
// sum of the c·ζ_n^k divided by [Number.Denominator]; n is the conductor. The
// powers that occur are linearly independent, but k may be as large as n-1.
func (x Number) Numerator() iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		for _, t := range x.terms {
			if !yield(t.exponent, new(big.Int).Set(t.coefficient)) {
				return
			}
		}
	}
}

// Size returns the number of terms of [Number.Numerator], and a number of bits
// that holds both the sum of their absolute values and the denominator.
func (x Number) Size() (terms, bits int) {
	return len(x.terms), max(x.bits, x.denominator().BitLen())
}

// IsZero reports whether x is 0.
func (x Number) IsZero() bool { return len(x.terms) == 0 }

// Rat returns x and true if x is rational, and otherwise nil and false.
func (x Number) Rat() (*big.Rat, bool) {
	switch {
	case x.IsZero():
		return new(big.Rat), true
	case x.n > 1:
		return nil, false
	}
	return new(big.Rat).SetFrac(x.terms[0].coefficient, x.denominator()), true
}

// Equal reports whether x and y are the same complex number.
func (x Number) Equal(y Number) bool {
	return x.n == y.n && x.denominator().Cmp(y.denominator()) == 0 &&
		slices.EqualFunc(x.terms, y.terms, func(s, t term) bool {
			return s.exponent == t.exponent && s.coefficient.Cmp(t.coefficient) == 0
		})
}

// Neg returns -x.
func (x Number) Neg() Number {
	x.terms = slices.Clone(x.terms)
	for i, t := range x.terms {
		x.terms[i].coefficient = new(big.Int).Neg(t.coefficient)
	}
	return x
}

// Add returns x+y.
func (x Number) Add(y Number) Number { return Dot([]Number{x, y}, []Number{one, one}) }

// Sub returns x-y.
func (x Number) Sub(y Number) Number { return Dot([]Number{x, y}, []Number{one, minusOne}) }

// Mul returns x·y.
func (x Number) Mul(y Number) Number { return Dot([]Number{x}, []Number{y}) }

// Pow returns x^k, with 0^0 = 1. It panics if k is negative: see [Number.Inv].
func (x Number) Pow(k int) Number {
	switch {
	case k < 0:
		panic("cyclotomic: negative exponent")
	case k == 0:
		return one
	case k == 1:
		return x
	case k%2 == 1:
		return x.Pow(k - 1).Mul(x)
	}
	return x.Mul(x).Pow(k / 2)
}

// Conj returns the complex conjugate of x.
func (x Number) Conj() Number { return x.galois(-1) }

// galois applies the automorphism ζ_n ↦ ζ_n^k, for k prime to the conductor n.
func (x Number) galois(k int) Number {
	sum := make([]big.Int, x.Conductor())
	for _, t := range x.terms {
		sum[arith.MulMod(t.exponent, arith.Mod(k, x.n), x.n)].Set(t.coefficient)
	}
	return fromBig(sum, x.denominator())
}

// Inv returns 1/x. It is an error if x is 0.
func (x Number) Inv() (Number, error) {
	if x.IsZero() {
		return Number{}, errors.New("division by zero")
	}
	// Multiply x by conjugates until it is rational. After each round it is
	// fixed by one more automorphism, and still by the earlier ones, as the
	// Galois group is abelian.
	cofactor, n := one, x.n
	for k := n - 1; x.n > 1; k-- {
		if arith.GCD(k, n) != 1 {
			continue
		}
		for _, p := range arith.PrimeFactors(arith.Order(k, n)) {
			// A step of prime order costs p products; a whole orbit, far more.
			x, cofactor = x.normStep(k, p, n, cofactor)
		}
	}
	num := new(big.Int).Mul(x.denominator(), big.NewInt(int64(x.terms[0].coefficient.Sign())))
	return cofactor.Mul(fraction(num, new(big.Int).Abs(x.terms[0].coefficient))), nil
}

// normStep multiplies x and cofactor by the same conjugates of x, until x is
// fixed by the part of order a power of p of the automorphism ζ_n ↦ ζ_n^k.
func (x Number) normStep(k, p, n int, cofactor Number) (Number, Number) {
	order := arith.Order(k, n)
	for e := order; e%p == 0; {
		e /= p
		step := arith.PowMod(k, e, n)
		conjugate := x.galois(step)
		if conjugate.Equal(x) {
			continue
		}
		others := conjugate
		for range p - 2 {
			conjugate = conjugate.galois(step)
			others = others.Mul(conjugate)
		}
		x, cofactor = x.Mul(others), cofactor.Mul(others)
	}
	return x, cofactor
}
