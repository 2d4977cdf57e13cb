package separated

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// ParseForm reads a form of degree at least 3 in any two variables.
func ParseForm(text string) (Form, error) {
	e, err := terms.Numbers.Parse(text, 2)
	if err != nil {
		return Form{}, err
	}
	switch err := terms.CheckHomogeneous(e, e.Terms); {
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

// Separate returns the forms for which an equation is φ = ψ.
func Separate(e terms.Equation) (phi, psi Form, err error) {
	if err := terms.CheckHomogeneous(e, e.Terms); err != nil {
		return Form{}, Form{}, err
	}
	if len(e.Variables) < 4 {
		return Form{}, Form{}, fmt.Errorf("the equation has only the variables %s, "+
			"but a surface phi(x0, x1) = psi(x2, x3) has four", strings.Join(e.Variables, ", "))
	}
	s, mixed := e.Pairs()
	if s == nil {
		return Form{}, Form{}, expr.Errorf(mixed.Column, "the equation is not of the shape "+
			"phi(x0, x1) = psi(x2, x3): with the term in %s, the variables do not fall into two pairs",
			terms.MonomialText(e, mixed))
	}
	phi, psi = collect(e.Terms, s[0], s[1]), collect(e.Terms, s[2], s[3])
	if len(phi.affine) == 0 || len(psi.affine) == 0 {
		return Form{}, Form{}, errors.New("two of the variables cancel, so the surface is singular")
	}
	return phi, Form{psi.degree, psi.affine.Scale(cyclotomic.Int(-1))}, nil
}

// collect returns the form made of the terms in the variables x and y.
func collect(all []terms.Term, x, y int) Form {
	degree := all[0].Monomial.Degree()
	coefficients := make([]cyclotomic.Number, degree+1)
	for _, t := range all {
		if t.Monomial[x]+t.Monomial[y] == degree {
			coefficients[t.Monomial[x]] = t.Coefficient
		}
	}
	return Form{degree, poly.New(coefficients...)}
}

// ParseRoot reads a number, a point (a : b) or infinity.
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
