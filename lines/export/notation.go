package export

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines"
)

// A notation writes polynomials over Q(ζ_n). Its formats are for fmt.
type notation struct {
	n        int
	root     string
	times    string
	variable string // takes the index
	power    string // takes the base and the exponent
	fraction string // takes the numerator and the denominator
}

func programNotation(n int, bar string) notation {
	return notation{n: n, root: "z", times: "*", variable: "x%d", power: "%s^%d", fraction: "%s" + bar + "%s"}
}

func latexNotation(n int) notation {
	return notation{n: n, root: `\zeta`, times: `\,`, variable: "x_%d", power: "%s^{%d}", fraction: `\frac{%s}{%s}`}
}

func (s notation) raised(base string, k int) string {
	switch k {
	case 0:
		return ""
	case 1:
		return base
	}
	return fmt.Sprintf(s.power, base, k)
}

// product multiplies factors, of which only the first may have a sign. An
// empty factor is 1.
func (s notation) product(coefficient string, factors ...string) string {
	factors = slices.DeleteFunc(factors, func(f string) bool { return f == "" })
	return strings.ReplaceAll(expr.Product(coefficient, strings.Join(factors, "*")), "*", s.times)
}

// term writes c·ζ^k.
func (s notation) term(c *big.Rat, k int) string {
	text := c.Num().String()
	if !c.IsInt() {
		digits := strings.TrimPrefix(text, "-")
		text = text[:len(text)-len(digits)] + fmt.Sprintf(s.fraction, digits, c.Denom())
	}
	return s.product(text, s.raised(s.root, k))
}

// number writes x as a multiple of one power of ζ if it is one, and otherwise
// in its own basis, which is far sparser than 1, ζ, ζ², ... when n is large.
func (s notation) number(x cyclotomic.Number) string {
	if r, ok := x.Rat(); ok {
		return s.term(r, 0)
	}
	if _, order, k, ok := x.Polar(); ok {
		for _, sign := range []int{0, 1} { // try ζ_order^k and its negative
			if turn := (2*k + sign*order) * s.n; turn%(2*order) == 0 {
				exponent := turn / (2 * order) % s.n
				if r, ok := x.Mul(cyclotomic.RootOfUnity(s.n, -exponent)).Rat(); ok {
					return s.term(r, exponent)
				}
			}
		}
	}
	var terms []string
	for k, c := range x.Numerator() {
		terms = append(terms, s.term(new(big.Rat).SetFrac(c, x.Denominator()), k*(s.n/x.Conductor())))
	}
	return expr.Sum(terms)
}

// cyclotomicPolynomial writes the minimal polynomial of ζ.
func (s notation) cyclotomicPolynomial() string {
	degree := arith.Totient(s.n)
	terms := []string{s.raised(s.root, degree)}
	for k, c := range slices.Backward(cyclotomic.RootOfUnity(s.n, degree).Neg().Coefficients(s.n)) {
		if c.Sign() != 0 {
			terms = append(terms, s.term(c, k))
		}
	}
	return expr.Sum(terms)
}

func (s notation) coordinate(j, exponent int) string {
	return s.raised(fmt.Sprintf(s.variable, j), exponent)
}

// surface writes φ(x0, x1) − ψ(x2, x3).
func (s notation) surface(set *lines.Set) string {
	sides, _ := set.Sides()
	var terms []string
	for side, form := range []lines.Form{sides.Phi, sides.Psi} {
		for k, c := range form.Coefficients() {
			if c = c.Mul(cyclotomic.Int(int64(1 - 2*side))); !c.IsZero() {
				terms = append(terms, s.product(s.number(c), s.coordinate(2*side, form.Degree()-k), s.coordinate(2*side+1, k)))
			}
		}
	}
	return expr.Sum(terms)
}

// line writes the two linear forms of line i.
func (s notation) line(set *lines.Set, i int) (first, second string) {
	equations, _ := set.Equations(i) // Write has checked the route
	var forms [2]string
	for row, equation := range equations {
		var terms []string
		for j, c := range equation {
			if !c.IsZero() {
				terms = append(terms, s.product(s.number(c), s.coordinate(j, 1)))
			}
		}
		forms[row] = expr.Sum(terms)
	}
	return forms[0], forms[1]
}
