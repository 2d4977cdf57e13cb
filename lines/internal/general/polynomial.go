package general

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// A Polynomial has integer coefficients in the four coordinates, the root t of an orbit and the
// generator of the field. It is immutable, and the zero value is 0.
type Polynomial struct {
	names  [6]string
	scale  *big.Int // α = scale·a
	groups []group
}

// A group is a monomial in the coordinates, times a polynomial in t and a.
type group struct {
	exponents [4]int
	terms     []monomial
}

type monomial struct {
	coefficient *big.Int
	t, a        int
}

// add appends a multiple of a new monomial in the coordinates.
func (f *Polynomial) add(exponents [4]int, c exact.Poly, sign int64) {
	g := group{exponents: exponents}
	for t, number := range slices.Backward(c) {
		for a, x := range slices.Backward(number) {
			if x.Sign() != 0 {
				y := arith.Power(f.scale, a)
				g.terms = append(g.terms, monomial{y.Mul(y.Mul(y, &x), big.NewInt(sign)), t, a})
			}
		}
	}
	if g.terms != nil {
		f.groups = append(f.groups, g)
	}
}

// primitive divides, in place, by the common divisor of the coefficients. The first
// of them becomes positive.
func (f Polynomial) primitive() Polynomial {
	content := new(big.Int)
	for _, g := range f.groups {
		for _, m := range g.terms {
			content.GCD(nil, nil, content, m.coefficient)
		}
	}
	if len(f.groups) > 0 && f.groups[0].terms[0].coefficient.Sign() < 0 {
		content.Neg(content)
	}
	for _, g := range f.groups {
		for _, m := range g.terms {
			m.coefficient.Quo(m.coefficient, content)
		}
	}
	return f
}

// String writes f with +, -, * and ^, in the letters of the surface's source.
func (f Polynomial) String() string { return f.Text(f.names) }

// Text is like String, with other names for the six variables.
func (f Polynomial) Text(names [6]string) string {
	var sum []string
	for _, g := range f.groups {
		var factors, parts []string
		for i, e := range g.exponents {
			factors = append(factors, expr.Power(names[i], e))
		}
		for _, m := range g.terms {
			powers := terms.Product(expr.Power(names[5], m.a), expr.Power(names[4], m.t))
			parts = append(parts, expr.Product(m.coefficient.String(), powers))
		}
		sum = append(sum, expr.Product(expr.Sum(parts), terms.Product(factors...)))
	}
	return expr.Sum(sum)
}
