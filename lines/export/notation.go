package export

import (
	"fmt"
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

func coordinate(j, exponent int) string { return expr.Power(fmt.Sprint("x", j), exponent) }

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

// surface writes φ − ψ.
func (s notation) surface(set *lines.Set) string {
	sides, _ := set.Sides()
	var sum []string
	for side, form := range []lines.Form{sides.Phi, sides.Psi} {
		sign, x, y := cyclotomic.Int(int64(1-2*side)), sides.Places[2*side], sides.Places[2*side+1]
		for k, c := range form.Coefficients() {
			if !c.IsZero() {
				monomial := terms.Product(coordinate(x, form.Degree()-k), coordinate(y, k))
				sum = append(sum, expr.Product(s.number(c.Mul(sign)), monomial))
			}
		}
	}
	return expr.Sum(sum)
}

// linearForm writes Σ c[j]·xj.
func (s notation) linearForm(c [4]cyclotomic.Number) string {
	var sum []string
	for j := range c {
		if !c[j].IsZero() {
			sum = append(sum, expr.Product(s.number(c[j]), coordinate(j, 1)))
		}
	}
	return expr.Sum(sum)
}
