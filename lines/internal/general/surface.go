// Package general finds the lines and the singular points of any surface with at most rational
// double points, over a number field or a finite field. See docs/proofs/lines.md. It obeys
// contexts as package halt describes.
package general

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// MaxDegree bounds the degree, since the time grows with its eighth power.
const MaxDegree = 20

// A Surface is a form over its field of coefficients. It is immutable.
type Surface struct {
	coordinates [4]string
	field       Field
	form        p3.Form[exact.Number]
}

// New returns the surface of an equation. Its variables are among the coordinates, of which the
// last ones may have no name. A field that was not given grows to hold the coefficients.
func New(ctx context.Context, field Field, parsed terms.Equation, coordinates [4]string) (_ Surface, err error) {
	defer halt.Catch(&err)
	if field.minimal == nil {
		field, _ = ParseField(ctx, nil, "")
	}
	isGiven := field.letter != ""
	monomials, coefficients, err := field.coefficients(ctx, parsed)
	if err != nil {
		return Surface{}, err
	}
	if field.letter == "" && field.Degree() > 1 {
		field.letter = freeLetter("abcdg", coordinates[:])
	}
	e := Surface{coordinates: coordinates, field: field}
	if err := e.checkShape(parsed, monomials); err != nil {
		if isGiven && coordinates[3] == "" {
			err = fmt.Errorf("%w; %s is the generator of the field, and no coordinate", err, expr.Shorten(field.letter))
		}
		return Surface{}, err
	}
	e.form = p3.New[exact.Number](monomials[0].Monomial.Degree())
	for i, t := range monomials {
		var exponents p3.Exponents
		for v, name := range parsed.Variables {
			exponents[slices.Index(coordinates[:], name)] = t.Monomial[v]
		}
		e.form.Set(exponents, coefficients[i])
	}
	return e, nil
}

// checkShape takes one term for each monomial that is not 0 over the field.
func (e Surface) checkShape(parsed terms.Equation, monomials []terms.Term) error {
	if len(monomials) == 0 && len(parsed.Terms) > 0 {
		return fmt.Errorf("the polynomial is zero over %s", e.field)
	}
	isQuadratic := func(t terms.Term) bool { return t.Monomial.Degree() == 2 }
	if len(monomials) > 0 && list.Count(monomials, isQuadratic) == len(monomials) {
		return errors.New("the degree is 2, but must be at least 3: a quadric has infinitely many lines")
	}
	if err := terms.CheckHomogeneous(parsed, monomials); err != nil {
		return err
	}
	switch degree := monomials[0].Monomial.Degree(); {
	case e.coordinates[3] == "":
		return fmt.Errorf("the equation has only the variables %s, so the surface is a cone, "+
			"singular where they are all 0", expr.Shorten(strings.Join(e.coordinates[:len(parsed.Variables)], ", ")))
	case degree > MaxDegree:
		return fmt.Errorf("the degree %d is above the limit of %d for a surface that is not "+
			"a smooth phi(x0, x1) = psi(x2, x3) in characteristic 0 with cyclotomic coefficients", degree, MaxDegree)
	}
	return nil
}

// Degree returns the degree, and Field the field of coefficients.
func (e Surface) Degree() int  { return e.form.Degree }
func (e Surface) Field() Field { return e.field }

// Polynomial returns the form, expanded, and without denominators.
func (e Surface) Polynomial() Polynomial {
	if e.Degree() == 0 {
		return Polynomial{}
	}
	f := e.newPolynomial()
	for exponents, c := range e.form.Terms() {
		f.add(exponents, exact.Poly{c}, 1)
	}
	if !arith.IsOne(f.scale) {
		return f.primitive() // Powers of the scale were cleared as if they were denominators.
	}
	return f
}

func (e Surface) newPolynomial() Polynomial {
	f := Polynomial{scale: e.field.scale}
	copy(f.names[:], e.coordinates[:])
	f.names[5] = e.field.letter
	f.names[4] = freeLetter("tsuvrq", f.names[:])
	return f
}

// freeLetter returns the first of the letters that is not taken. One must be free.
func freeLetter(letters string, taken []string) string {
	return string(letters[strings.IndexFunc(letters, func(r rune) bool { return !slices.Contains(taken, string(r)) })])
}
