package lines

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

type (
	equation = expr.Equation[cyclotomic.Number]
	term     = expr.Term[cyclotomic.Number]
)

var numbers = expr.Field[cyclotomic.Number]{Rat: cyclotomic.Rat, RootOfUnity: cyclotomic.RootOfUnity, Sqrt: cyclotomic.Sqrt}

// ParseForm reads a form of degree at least 3, such as "x(x^3 - y^3)". The two
// variables may have any names; the one that is first in alphabetical order
// becomes x, except that x and z precede w and earlier letters. An error names the
// column and the cause. The file docs/equations.md has the full syntax.
func ParseForm(text string) (Form, error) {
	e, err := numbers.Parse(text, 2)
	if err != nil {
		return Form{}, err
	}
	switch err := checkHomogeneous(e, e.Terms); {
	case e.Equals != 0:
		return Form{}, expr.Errorf(e.Equals, "expected a form, not an equation")
	case err != nil:
		return Form{}, err
	case len(e.Variables) < 2:
		return Form{}, fmt.Errorf("a power of %s alone has a repeated root: a form needs two variables", e.Variables[0])
	}
	order := e.Order()
	return collect(e.Terms, order[0], order[1]), nil
}

// ParseEquation reads a surface in four variables, such as
// "x0*(x0^3-x1^3) = x2*(x2^3-x3^3)" or "x^4 + y^4 + z^4 + w^4 = 0", and returns
// the forms for which it is φ = ψ. Without "=", the text is set equal to 0.
//
// If each side has two variables of its own, φ is the left side. Otherwise φ
// has the first variable, and the first partner that separates the equation.
func ParseEquation(text string) (phi, psi Form, err error) {
	e, err := numbers.Parse(text, 4)
	if err != nil {
		return Form{}, Form{}, err
	}
	return separate(e)
}

// separate returns the forms for which an equation is φ = ψ.
func separate(e equation) (phi, psi Form, err error) {
	if err := checkHomogeneous(e, e.Terms); err != nil {
		return Form{}, Form{}, err
	}
	if len(e.Variables) < 4 {
		return Form{}, Form{}, fmt.Errorf("the equation has only the variables %s, but a surface phi(x0, x1) = psi(x2, x3) has four",
			strings.Join(e.Variables, ", "))
	}
	s, mixed := e.Pairs()
	if s == nil {
		return Form{}, Form{}, expr.Errorf(mixed.Column,
			"the equation is not of the shape phi(x0, x1) = psi(x2, x3): with the term in %s, the variables do not fall into two pairs",
			monomialText(e, mixed))
	}
	phi, psi = collect(e.Terms, s[0], s[1]), collect(e.Terms, s[2], s[3])
	if len(phi.affine) == 0 || len(psi.affine) == 0 {
		return Form{}, Form{}, errors.New("two of the variables cancel, so the surface is singular")
	}
	return phi, Form{psi.degree, psi.affine.Scale(cyclotomic.Int(-1))}, nil
}

// checkHomogeneous reports an error unless there are terms, and all have one degree
// of at least 3.
func checkHomogeneous(e equation, terms []term) error {
	if len(terms) == 0 {
		return errors.New("the polynomial is zero")
	}
	degree := terms[0].Monomial.Degree()
	for _, t := range terms {
		if t.Monomial.Degree() != degree {
			return expr.Errorf(t.Column, "not homogeneous: the term in %s has degree %d, but the term in %s has degree %d",
				monomialText(e, t), t.Monomial.Degree(), monomialText(e, terms[0]), degree)
		}
	}
	return checkDegree(degree)
}

func monomialText(e equation, t term) string {
	var factors []string
	for _, v := range e.Order() {
		if t.Monomial[v] > 0 {
			factors = append(factors, expr.Power(expr.Shorten(e.Variables[v]), t.Monomial[v]))
		}
	}
	return cmp.Or(strings.Join(factors, "*"), "1")
}

// collect returns the form made of the terms in the variables x and y.
func collect(terms []term, x, y int) Form {
	degree := terms[0].Monomial.Degree()
	coefficients := make([]cyclotomic.Number, degree+1)
	for _, t := range terms {
		if t.Monomial[x]+t.Monomial[y] == degree {
			coefficients[t.Monomial[x]] = t.Coefficient
		}
	}
	return Form{degree, poly.New(coefficients...)}
}

// ParseRoot reads a number in the syntax of [cyclotomic.Parse], a point such as
// "(1 : 2)", or infinity as "inf", "infinity", "oo" or "∞".
func ParseRoot(text string) (Root, error) {
	trimmed := strings.TrimSpace(text)
	if slices.Contains([]string{"inf", ".inf", "infinity", "oo", "∞", `\infty`}, strings.ToLower(trimmed)) {
		return Root{Infinite: true}, nil
	}
	if !strings.Contains(text, ":") {
		value, err := cyclotomic.Parse(text)
		return Root{Value: value}, err
	}
	if brackets := trimmed[:1] + trimmed[len(trimmed)-1:]; brackets != "()" && brackets != "[]" {
		return Root{}, errors.New("a point of the projective line is written (a : b)")
	}
	// Blanks stand for all but one coordinate, so that columns stay right.
	left, right, _ := strings.Cut(strings.Replace(text, trimmed, " "+trimmed[1:len(trimmed)-1], 1), ":")
	x, err := cyclotomic.Parse(left)
	if err != nil {
		return Root{}, err
	}
	y, err := cyclotomic.Parse(expr.Blank(left) + " " + right)
	switch {
	case err != nil:
		return Root{}, err
	case x.IsZero() && y.IsZero():
		return Root{}, errors.New("(0 : 0) is not a point")
	case y.IsZero():
		return Root{Infinite: true}, nil
	}
	// The reader divides, so that its limits apply.
	value, err := cyclotomic.Parse("(" + left + ")/(" + right + ")")
	return Root{Value: value}, err
}
