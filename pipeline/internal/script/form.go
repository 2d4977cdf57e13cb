package script

import (
	"errors"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// Generator returns the letter of a minimal polynomial, or "" if it is none.
func Generator(field string) string {
	if field == "" {
		return ""
	}
	letter, _, _ := numbers.MinimalPolynomial(field)
	return letter
}

// Mentions reports whether a binary form has the generator in a coefficient.
func Mentions(form, generator string) bool {
	e, _ := numbers.ParseOver(form, expr.MaxVariables, generator)
	return slices.ContainsFunc(e.Terms, func(t term) bool { return t.Monomial[expr.Generator] > 0 })
}

// Form writes a binary form over a field with a generator in the variables x and y.
func Form(form, generator, x, y string) (string, error) {
	e, err := numbers.ParseOver(form, 2, generator)
	switch {
	case err != nil:
		return "", err
	case e.Equals != 0:
		return "", expr.Errorf(e.Equals, "expected a form, not an equation")
	case len(e.Variables) < 2 || !e.Homogeneous():
		return "", errors.New("expected a homogeneous polynomial in two variables, beside the generator " + expr.Shorten(generator))
	}
	var terms []string
	order := e.Order()
	for _, t := range e.Terms {
		m := t.Monomial
		factors := strings.Fields(expr.Power(generator, m[expr.Generator]) + " " + expr.Power(x, m[order[0]]) + " " + expr.Power(y, m[order[1]]))
		terms = append(terms, expr.Product(Unambiguous(t.Coefficient.String()), strings.Join(factors, "*")))
	}
	return expr.Sum(terms), nil
}

// Unambiguous rewrites the constants in a text of [cyclotomic.Number.String], so that
// they keep their meaning beside a generator that is called i or E.
func Unambiguous(text string) string {
	return rootOfUnity().ReplaceAllString(strings.ReplaceAll(text, "i", "sqrt(-1)"), "exp(2*pi*sqrt(-1)/$1)")
}

var rootOfUnity = lazy.Regexp(`E\((\d+)\)`)
