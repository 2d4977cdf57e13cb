package separated

import (
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// A Form is homogeneous in x and y. It is immutable, and the zero value stands for no form.
type Form struct {
	degree int
	affine poly.Poly // the form at (t, 1)
}

// Degree returns the degree of f, and 0 for no form.
func (f Form) Degree() int { return f.degree }

// Coefficients returns the d+1 coefficients of x^d, x^(d-1)·y, …, y^d.
func (f Form) Coefficients() []cyclotomic.Number {
	coefficients := make([]cyclotomic.Number, f.degree+1)
	copy(coefficients, f.affine)
	slices.Reverse(coefficients)
	return coefficients
}

// Equal reports whether f and g are the same polynomial.
func (f Form) Equal(g Form) bool { return f.degree == g.degree && f.affine.Equal(g.affine) }

// String writes f expanded, in the syntax of [ParseForm].
func (f Form) String() string { return f.Format("x", "y") }

// Format is like String with other names for the variables.
func (f Form) Format(x, y string) string {
	var sum []string
	for k, c := range slices.Backward(f.affine) {
		if !c.IsZero() {
			sum = append(sum, expr.Product(c.String(), terms.Product(expr.Power(x, k), expr.Power(y, f.degree-k))))
		}
	}
	return expr.Sum(sum)
}

// compose returns the form v ↦ f(m·v).
func (f Form) compose(m matrix[cyclotomic.Number]) Form {
	x, y := poly.New(m[0][1], m[0][0]), poly.New(m[1][1], m[1][0])
	sum, power, one := poly.New(ring.At(f.affine, f.degree)), poly.One(), cyclotomic.Int(1)
	for k := f.degree - 1; k >= 0; k-- {
		power = power.Mul(y)
		sum = poly.Combine(one, sum.Mul(x), ring.At(f.affine, k), power)
	}
	return Form{f.degree, sum}
}

// proportional reports whether f = c·g for some c. The forms have the same
// degree and f is not zero.
func (f Form) proportional(g Form) bool {
	top := f.affine.Degree()
	return f.Equal(g) || g.affine.Degree() == top && f.affine.Scale(g.affine[top]).Equal(g.affine.Scale(f.affine[top]))
}

// ratio returns the c of proportional, or 0 if there is none.
func (f Form) ratio(g Form) cyclotomic.Number {
	if !f.proportional(g) {
		return cyclotomic.Number{}
	}
	top := f.affine.Degree()
	return f.affine[top].Mul(poly.Reciprocal(g.affine[top]))
}

// at returns the value of f at p.
func (f Form) at(p point[cyclotomic.Number]) cyclotomic.Number {
	return evaluate(f.Coefficients(), p)
}

// A Root is a point of the projective line: (Value : 1), or ∞ = (1 : 0).
type Root struct {
	Value    cyclotomic.Number // ignored at ∞
	Infinite bool
}

// String writes r in the syntax of [ParseRoot].
func (r Root) String() string {
	if r.Infinite {
		return "inf"
	}
	return r.Value.String()
}

func (r Root) equal(s Root) bool {
	return r.Infinite == s.Infinite && (r.Infinite || r.Value.Equal(s.Value))
}

func (r Root) point() point[cyclotomic.Number] {
	if r.Infinite {
		return point[cyclotomic.Number]{cyclotomic.Int(1), {}}
	}
	return point[cyclotomic.Number]{r.Value, cyclotomic.Int(1)}
}

// values returns the finite roots.
func values(roots []Root) []cyclotomic.Number {
	finite := list.Filter(roots, func(r Root) bool { return !r.Infinite })
	return list.Map(finite, func(r Root) cyclotomic.Number { return r.Value })
}

// checkConductor refuses numbers that together need too large a field.
func checkConductor(numbers []cyclotomic.Number) error {
	if residue.Conductor(cyclotomic.MaxConductor, numbers...) > cyclotomic.MaxConductor {
		return fmt.Errorf("together the numbers need roots of unity of an order above the limit of %d",
			cyclotomic.MaxConductor)
	}
	return nil
}

// maxExpansionWork bounds the products of machine words in FormFromRoots.
const maxExpansionWork = 3e8

// FormFromRoots returns the product of the factors x - r·y, with the factor y
// for ∞. It is an error if a root is repeated or the limits on forms are passed.
func FormFromRoots(roots []Root) (Form, error) {
	if err := errors.Join(terms.CheckDegree(len(roots)), checkConductor(values(roots))); err != nil {
		return Form{}, err
	}
	for j, r := range roots {
		if i := slices.IndexFunc(roots, r.equal); i < j {
			return Form{}, fmt.Errorf("roots %d and %d are equal: with a repeated root the surface is singular",
				i+1, j+1)
		}
	}
	words := func(x cyclotomic.Number) float64 {
		terms, bits := x.Size()
		return float64(terms) * float64(bits/64+3)
	}
	product, work := poly.One(), 0.0
	for _, r := range values(roots) {
		for _, c := range product {
			work += words(c) * words(r)
		}
		if work > maxExpansionWork {
			return Form{}, errors.New("expanding the product of the roots takes more work than the limit allows")
		}
		product = product.Mul(poly.New(r.Neg(), cyclotomic.Int(1)))
	}
	return Form{len(roots), product}, nil
}
