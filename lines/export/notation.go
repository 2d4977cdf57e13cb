package export

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// A notation writes polynomials over Q(z), z = ζ_n, in x0, …, x3 with +, -, *, / and ^.
type notation struct{ n int }

// term writes c·z^k.
func term(c *big.Rat, k int) string { return expr.Product(c.RatString(), expr.Power("z", k)) }

// number writes x as a multiple of one power of ζ if it is one, and otherwise
// in its own basis, which is far sparser than 1, ζ, ζ², ... when n is large.
func (s notation) number(x cyclotomic.Number) string {
	if r, ok := x.Rat(); ok {
		return term(r, 0)
	}
	if _, order, k, ok := x.Polar(); ok {
		for _, sign := range []int{0, 1} { // try ζ_order^k and its negative
			if turn := (2*k + sign*order) * s.n; turn%(2*order) == 0 {
				exponent := turn / (2 * order) % s.n
				if r, ok := x.Mul(cyclotomic.RootOfUnity(s.n, -exponent)).Rat(); ok {
					return term(r, exponent)
				}
			}
		}
	}
	var sum []string
	for k, c := range x.Numerator() {
		sum = append(sum, term(new(big.Rat).SetFrac(c, x.Denominator()), k*(s.n/x.Conductor())))
	}
	return expr.Sum(sum)
}

// cyclotomicPolynomial writes the minimal polynomial of ζ.
func (s notation) cyclotomicPolynomial() string {
	var sum []string
	for k, c := range slices.Backward(arith.CyclotomicPolynomial(s.n)) {
		if c.Sign() != 0 {
			sum = append(sum, term(new(big.Rat).SetInt(&c), k))
		}
	}
	return expr.Sum(sum)
}

// side writes the terms of a form in the coordinates at two places, each times a sign.
func side(f lines.Form, sign int64, places []int, number func(cyclotomic.Number) string, names []string) []string {
	var sum []string
	for k, c := range f.Coefficients() {
		if !c.IsZero() {
			monomial := terms.Product(expr.Power(names[places[0]], f.Degree()-k), expr.Power(names[places[1]], k))
			sum = append(sum, expr.Product(number(c.Mul(cyclotomic.Int(sign))), monomial))
		}
	}
	return sum
}

// linearForm writes the sum of the c[j]·names[j].
func linearForm(c [4]cyclotomic.Number, number func(cyclotomic.Number) string, names []string) string {
	var sum []string
	for j := range c {
		if !c[j].IsZero() {
			sum = append(sum, expr.Product(number(c[j]), names[j]))
		}
	}
	return expr.Sum(sum)
}
