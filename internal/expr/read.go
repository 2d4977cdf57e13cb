package expr

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// Formula parses a text that is one formula, and drops its label. The known names are those of
// a generator and of parameters.
func Formula(text string, known ...string) (*syntax.Node, error) {
	n, err := labelled(text, known...)
	if err == nil && (n.Kind == syntax.Assign || n.Kind == syntax.Label) {
		n = n.Parts[1]
	}
	return n, err
}

func labelled(text string, known ...string) (*syntax.Node, error) {
	if utf8.RuneCountInString(text) > MaxLength {
		return nil, Errorf(MaxLength+1, "the expression is longer than the limit of %d characters", MaxLength)
	}
	return syntax.ParseFormula(context.Background(), text, known...)
}

// Parse reads a polynomial or an equation in at most the given number of
// variables.
func (f Field[N]) Parse(text string, variables int) (Equation[N], error) {
	return f.ParseOver(text, variables, "")
}

// ParseOver is like Parse for coefficients that are polynomials in the named
// generator of a field. That name is no variable, and loses any other meaning,
// such as that of i. Its powers are not reduced.
func (f Field[N]) ParseOver(text string, variables int, generator string) (Equation[N], error) {
	formula, err := Formula(text, generator)
	if err != nil {
		return Equation[N]{}, err
	}
	return f.Expand(formula, variables, generator)
}

// Constant reads an expression without variables.
func (f Field[N]) Constant(text string) (value N, err error) {
	n, err := labelled(text)
	switch {
	case err != nil:
		return value, err
	case n.Kind == syntax.Label: // between numbers a colon is a ratio
		return value, n.Errorf(`unexpected ":"`)
	case n.Kind == syntax.Assign:
		n = n.Parts[1]
	}
	e, err := f.Expand(n, 0, "")
	switch {
	case err != nil:
		return value, err
	case e.Equals != 0:
		return value, Errorf(e.Equals, `expected a number, not an equation`)
	case len(e.Terms) > 0:
		value = e.Terms[0].Coefficient
	}
	return value, nil
}

var (
	firstName = lazy.Regexp(`[\p{Lu}\p{Ll}]+(_?\d+)?`)
	notNames  = lazy.Regexp(`\\(frac|left|cdot|begin\{\w*\*?\})|sqrt\(`)
	inLine    = lazy.Regexp(`.`)
	decimal   = lazy.Regexp(`\d*\.\d+`)
)

// MinimalPolynomial reads a polynomial of positive degree with rational
// coefficients in one name, such as "a^2 + 2" or "i^2 = -1". It returns the
// name and the coefficients from the constant up, and does not try to factor.
func (f Field[N]) MinimalPolynomial(text string) (generator string, coefficients []*big.Rat, err error) {
	generator = firstName().FindString(notNames().ReplaceAllString(text, " "))
	formula, err := Formula(text, generator)
	if err == nil {
		coefficients, err = f.Coefficients(formula, generator)
	}
	return generator, coefficients, err
}

// Coefficients is [Field.MinimalPolynomial] for a formula in the given name.
func (f Field[N]) Coefficients(formula *syntax.Node, generator string) (coefficients []*big.Rat, err error) {
	e, err := f.Expand(formula, MaxVariables, generator)
	if err != nil {
		return nil, err
	}
	if len(e.Variables) > 0 {
		return nil, fmt.Errorf("a minimal polynomial has one letter, but this has %s and %s",
			Shorten(generator), Shorten(e.Variables[0]))
	}
	for _, t := range e.Terms {
		c, ok := t.Coefficient.Rat()
		if !ok {
			return nil, Errorf(t.Column, "the coefficients of a minimal polynomial must be rational")
		}
		for len(coefficients) <= t.Monomial[Generator] {
			coefficients = append(coefficients, new(big.Rat))
		}
		coefficients[t.Monomial[Generator]] = c
	}
	if len(coefficients) < 2 {
		return nil, errors.New("a minimal polynomial cannot be constant: write it as in a^2 + 2")
	}
	return coefficients, nil
}

// Blank replaces all but line breaks by spaces, so that places stay right.
func Blank(text string) string { return inLine().ReplaceAllString(text, " ") }

// longDecimal is the number of significant digits from which a decimal is more
// likely a rounded number than a fraction such as 0.0625.
const longDecimal = 5

// Notes returns what the author of an expression should be told: that its long
// decimals are taken exactly.
func Notes(text string) []string {
	long := slices.DeleteFunc(decimal().FindAllString(text, -1), func(number string) bool {
		whole, places, _ := strings.Cut(number, ".")
		places = strings.TrimRight(places, "0")
		return len(places) < 3 || len(strings.TrimLeft(whole+places, "0")) < longDecimal
	})
	if len(long) == 0 {
		return nil
	}
	note := "the decimal " + Shorten(long[0]) + " is taken exactly, as a fraction"
	if len(long) > 1 {
		note += fmt.Sprintf(" (one of %d long decimals)", len(long))
	}
	return []string{note + "; if it was rounded, this is another surface: " +
		"write the exact number, as in 1/3 or 2*sqrt(3)"}
}
