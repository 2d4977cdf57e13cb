package lines

import (
	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/separated"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// MaxDegree is the largest degree of a form.
const MaxDegree = expr.MaxDegree

// A Form is a homogeneous polynomial in two variables x and y with cyclotomic
// coefficients. It is immutable. The zero value stands for no form.
type Form separated.Form

// ParseForm reads a form of degree at least 3, such as "x(x^3 - y^3)". The two
// variables may have any names; the one that is first in alphabetical order
// becomes x, except that x and z precede w and earlier letters. An error names the
// column and the cause. The file docs/equations.md has the full syntax.
func ParseForm(text string) (Form, error) {
	f, err := separated.ParseForm(text)
	return Form(f), err
}

// FormFromRoots returns the product of the factors x - r·y, with the factor y
// for ∞. It is an error if a root is repeated or the limits on forms are passed.
func FormFromRoots(roots []Root) (Form, error) {
	f, err := separated.FormFromRoots(list.Map(roots, Root.inner))
	return Form(f), err
}

// ParseEquation reads a surface in four variables, such as
// "x0*(x0^3-x1^3) = x2*(x2^3-x3^3)" or "x^4 + y^4 + z^4 + w^4 = 0", and returns
// the forms for which it is φ = ψ. Without "=", the text is set equal to 0.
//
// If each side has two variables of its own, φ is the left side. Otherwise φ
// has the first variable, and the first partner that separates the equation.
//
// Deprecated: Use [ParseSurface], which reads any surface, and [Equation.Separated].
func ParseEquation(text string) (phi, psi Form, err error) {
	e, err := terms.Numbers.Parse(text, 4)
	if err != nil {
		return Form{}, Form{}, err
	}
	left, right, err := separated.Separate(e)
	return Form(left), Form(right), err
}

// Degree returns the degree of f, and 0 for no form.
func (f Form) Degree() int { return separated.Form(f).Degree() }

// Coefficients returns the d+1 coefficients of x^d, x^(d-1)·y, …, y^d.
func (f Form) Coefficients() []cyclotomic.Number { return separated.Form(f).Coefficients() }

// Equal reports whether f and g are the same polynomial.
func (f Form) Equal(g Form) bool { return separated.Form(f).Equal(separated.Form(g)) }

// String writes f expanded, in the syntax of [ParseForm].
func (f Form) String() string { return separated.Form(f).String() }

// Format is like String with other names for the variables.
func (f Form) Format(x, y string) string { return separated.Form(f).Format(x, y) }

// A Root is a point of the projective line: (Value : 1), or ∞ = (1 : 0).
type Root struct {
	Value    cyclotomic.Number // ignored at ∞
	Infinite bool
}

// ParseRoot reads a number in the syntax of [cyclotomic.Parse], a point such as
// "(1 : 2)", or infinity as "inf", "infinity", "oo" or "∞".
func ParseRoot(text string) (Root, error) {
	r, err := separated.ParseRoot(text)
	return Root(r), err
}

// String writes r in the syntax of [ParseRoot].
func (r Root) String() string { return r.inner().String() }

func (r Root) inner() separated.Root { return separated.Root(r) }
