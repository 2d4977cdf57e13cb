// Package poly is polynomials in one variable over cyclotomic fields: their
// arithmetic, greatest common divisors, and exact and approximate roots.
package poly

import (
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/aberth"
)

// A Poly lists coefficients from the constant one up. The last is not zero.
// Functions here never change their arguments.
type Poly []cyclotomic.Number

// New returns the polynomial with the given coefficients, which it keeps.
func New(coefficients ...cyclotomic.Number) Poly {
	for len(coefficients) > 0 && coefficients[len(coefficients)-1].IsZero() {
		coefficients = coefficients[:len(coefficients)-1]
	}
	return coefficients
}

// One returns the polynomial 1.
func One() Poly { return Poly{cyclotomic.Int(1)} }

// Degree returns the degree, and -1 for the zero polynomial.
func (f Poly) Degree() int { return len(f) - 1 }

// Equal reports whether f = g.
func (f Poly) Equal(g Poly) bool { return slices.EqualFunc(f, g, cyclotomic.Number.Equal) }

// Combine returns a·f + b·g.
func Combine(a cyclotomic.Number, f Poly, b cyclotomic.Number, g Poly) Poly {
	sum := make(Poly, max(len(f), len(g)))
	for k := range sum {
		sum[k] = cyclotomic.Dot([]cyclotomic.Number{a, b}, []cyclotomic.Number{ring.At(f, k), ring.At(g, k)})
	}
	return New(sum...)
}

// Scale returns a·f.
func (f Poly) Scale(a cyclotomic.Number) Poly { return Combine(a, f, cyclotomic.Number{}, nil) }

// Mul returns f·g.
func (f Poly) Mul(g Poly) Poly {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	product, back := make(Poly, len(f)+len(g)-1), g.reversed()
	for k := range product {
		low, high := max(0, k-g.Degree()), min(k, f.Degree())+1
		product[k] = cyclotomic.Dot(f[low:high], back[g.Degree()-k+low:][:high-low])
	}
	return product
}

func (f Poly) reversed() []cyclotomic.Number {
	back := slices.Clone(f)
	slices.Reverse(back)
	return back
}

// Derivative returns f′.
func (f Poly) Derivative() Poly {
	var derivative Poly
	for k := 1; k < len(f); k++ {
		derivative = append(derivative, f[k].Mul(cyclotomic.Int(int64(k))))
	}
	return derivative
}

// Monic returns f ≠ 0 divided by its leading coefficient.
func (f Poly) Monic() Poly { return f.Scale(Reciprocal(f[f.Degree()])) }

// Integral returns f times the common denominator of its coefficients.
func (f Poly) Integral() Poly { return residue.Integral(f, cyclotomic.Rat) }

func (f Poly) conductor() int { return residue.Conductor(math.MaxInt, f...) }

// maxDivisionDegree bounds the degree of the fields in which exact division is
// attempted: an inverse is about that many times as long as the number.
const maxDivisionDegree = 128

// CheckField returns an error if the numbers generate too large a cyclotomic
// field to divide in.
func CheckField(numbers ...cyclotomic.Number) error {
	n := residue.Conductor(math.MaxInt, numbers...)
	if degree := arith.Totient(n); degree > maxDivisionDegree {
		return fmt.Errorf("that takes exact division in Q(E(%d)), whose degree %d is above the limit of %d", n, degree, maxDivisionDegree)
	}
	return nil
}

// Reciprocal returns 1/x for an x that is known not to be zero.
func Reciprocal(x cyclotomic.Number) cyclotomic.Number {
	inverse, err := x.Inv()
	if err != nil {
		panic("poly: " + err.Error())
	}
	return inverse
}

// Quo returns f/g and true if g ≠ 0 divides f, and otherwise false.
func (f Poly) Quo(g Poly) (Poly, bool) {
	if len(f) < len(g) {
		return nil, len(f) == 0
	}
	m, back := g.Degree(), g.reversed()
	quotient, lead := make(Poly, len(f)-m), Reciprocal(back[0])
	for k := len(quotient) - 1; k >= 0; k-- {
		known := quotient[k+1 : min(len(quotient), k+1+m)]
		quotient[k] = f[k+m].Sub(cyclotomic.Dot(known, back[1:1+len(known)])).Mul(lead)
	}
	// The coefficients from t^m up agree by construction.
	for k := range m {
		known := quotient[:min(len(quotient), k+1)]
		if !cyclotomic.Dot(known, back[m-k:][:len(known)]).Equal(f[k]) {
			return nil, false
		}
	}
	return quotient, true
}

// combination returns Σ c[k]·ζ_n^k / den.
func combination(c []big.Int, n int, den *big.Int) cyclotomic.Number {
	var coefficients, powers []cyclotomic.Number
	for k := range c {
		if c[k].Sign() != 0 {
			coefficients = append(coefficients, cyclotomic.Rat(new(big.Rat).SetInt(&c[k])))
			powers = append(powers, cyclotomic.RootOfUnity(n, k))
		}
	}
	return cyclotomic.Dot(coefficients, powers).Mul(cyclotomic.Rat(new(big.Rat).SetFrac(big.NewInt(1), den)))
}

// Enclose returns balls around the coefficients of f.
func (f Poly) Enclose(prec uint) aberth.Poly {
	return list.Map(f, func(c cyclotomic.Number) ball.Ball { return ball.Of(c, prec) })
}
