package lines

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// maxGeneralDegree bounds the degree on the general route, where the time grows
// with its eighth power.
const maxGeneralDegree = 20

// A Source is a surface as it is typed. Only Equation is needed.
type Source struct {
	// Equation is homogeneous in four variables. Without "=" it is set equal to 0.
	Equation string

	// Field is a minimal polynomial, such as "a^2 + 2". Its letter may then stand
	// in the coefficients of the equation.
	Field string

	// Characteristic is a prime. Empty or "0" means 0.
	Characteristic string

	// Coordinates names the four variables in their order, if not nil.
	Coordinates []string
}

// A SourceError is a mistake in one part of a [Source].
type SourceError struct {
	Part string // "equation", "field" or "characteristic"
	Err  error
}

func (e *SourceError) Error() string { return e.Part + ": " + e.Err.Error() }

// Unwrap returns the cause.
func (e *SourceError) Unwrap() error { return e.Err }

// An Equation is any surface in P³, as [ParseSurface] reads it. It is immutable.
type Equation struct {
	separated   Surface // if it is φ = ψ
	coordinates [4]string
	field       Field
	form        p3.Form[exact.Number]
}

// ParseSurface reads a surface. It checks the field, but leaves the singular points to
// [Equation.Find]. An error is a [*SourceError], or that of the context.
func ParseSurface(ctx context.Context, source Source) (_ *Equation, err error) {
	defer halt.Catch(&err)
	e := new(Equation)
	if e.field.p, err = parseCharacteristic(source.Characteristic); err != nil {
		return nil, &SourceError{"characteristic", err}
	}
	if err := e.field.parse(ctx, source.Field); err != nil {
		return nil, &SourceError{"field", err}
	}
	if err := e.parse(ctx, source); err != nil {
		return nil, &SourceError{"equation", err}
	}
	return e, nil
}

func (e *Equation) parse(ctx context.Context, source Source) error {
	parsed, err := numbers.ParseOver(source.Equation, 4, e.field.letter)
	if err != nil {
		return err
	}
	order, err := e.nameCoordinates(parsed, source.Coordinates)
	if err != nil {
		return err
	}
	if e.field.p == nil && !slices.ContainsFunc(parsed.Terms, func(t term) bool { return t.Monomial[expr.Generator] > 0 }) {
		if phi, psi, err := separate(parsed); err == nil {
			if s := (Surface{Phi: phi, Psi: psi}); phi.degree > maxGeneralDegree || !s.IsSingular(ctx) {
				e.separated = s
				return nil
			}
		}
	}
	monomials, coefficients, err := e.field.coefficients(ctx, parsed.Terms)
	if err != nil {
		return err
	}
	e.field.nameGenerator(e.coordinates[:])
	if err := e.checkShape(parsed, monomials); err != nil && strings.TrimSpace(source.Field) != "" && e.coordinates[3] == "" {
		return fmt.Errorf("%w; %s is the generator of the field, and no coordinate", err, expr.Shorten(e.field.letter))
	} else if err != nil {
		return err
	}
	f := p3.New[exact.Number](monomials[0].Monomial.Degree())
	for i, t := range monomials {
		f.Set(p3.Exponents(t.Monomial[:4]), coefficients[i])
	}
	e.form = f.Permute(order)
	return nil
}

// nameCoordinates returns which variable of the equation each coordinate is. One
// that does not occur gets a number that is not used.
func (e *Equation) nameCoordinates(parsed equation, declared []string) (order [4]int, err error) {
	if declared == nil {
		for _, v := range parsed.Order() {
			declared = append(declared, parsed.Variables[v])
		}
	} else if len(declared) != 4 || len(slices.Compact(slices.Sorted(slices.Values(declared)))) != 4 {
		return order, fmt.Errorf("the coordinates are declared as %s, but P³ has four different ones", expr.Shorten(strings.Join(declared, ", ")))
	}
	for _, name := range parsed.Variables {
		if !slices.Contains(declared, name) {
			return order, fmt.Errorf("%s is not among the coordinates %s", expr.Shorten(name), expr.Shorten(strings.Join(declared, ", ")))
		}
	}
	if slices.Contains(declared, e.field.letter) {
		return order, fmt.Errorf("%s is both a coordinate and the generator of the field", expr.Shorten(e.field.letter))
	}
	unused := len(parsed.Variables)
	copy(e.coordinates[:], declared)
	for i, name := range e.coordinates {
		if order[i] = slices.Index(parsed.Variables, name); order[i] < 0 {
			order[i], unused = unused, unused+1
		}
	}
	return order, nil
}

// checkShape takes one term for each monomial that is not 0 over the field.
func (e *Equation) checkShape(parsed equation, monomials []term) error {
	if len(monomials) == 0 && len(parsed.Terms) > 0 {
		return fmt.Errorf("the polynomial is zero over %s", e.field)
	}
	if len(monomials) > 0 && !slices.ContainsFunc(monomials, func(t term) bool { return t.Monomial.Degree() != 2 }) {
		return errors.New("the degree is 2, but must be at least 3: a quadric has infinitely many lines")
	}
	if err := checkHomogeneous(parsed, monomials); err != nil {
		return err
	}
	switch degree := monomials[0].Monomial.Degree(); {
	case e.coordinates[3] == "":
		return fmt.Errorf("the equation has only the variables %s, so the surface is a cone, singular where they are all 0",
			expr.Shorten(strings.Join(e.coordinates[:len(parsed.Variables)], ", ")))
	case degree > maxGeneralDegree:
		return fmt.Errorf("the degree %d is above the limit of %d for a surface that is not a smooth phi(x0, x1) = psi(x2, x3) in characteristic 0", degree, maxGeneralDegree)
	}
	return nil
}

// Separated returns the surface and true if the characteristic is 0,
// [ParseEquation] reads the equation as φ = ψ, and it is not [Surface.IsSingular]. Such a surface takes the routes of
// [Find], and its Field and Polynomial are the zero values.
func (e *Equation) Separated() (Surface, bool) { return e.separated, e.separated.Phi.degree > 0 }

// Degree returns the degree of the surface.
func (e *Equation) Degree() int { return max(e.separated.Phi.degree, e.form.Degree) }

// Coordinates returns the names of x0, …, x3. They do not apply to a surface that
// is [Equation.Separated].
func (e *Equation) Coordinates() [4]string { return e.coordinates }

// Field returns the field of coefficients.
func (e *Equation) Field() Field {
	if _, ok := e.Separated(); ok {
		return Field{}
	}
	return e.field
}

// Polynomial returns the equation as F = 0, expanded, and without denominators.
func (e *Equation) Polynomial() Polynomial {
	f := e.newPolynomial()
	if _, ok := e.Separated(); !ok {
		for exponents, c := range e.form.Terms() {
			f.add(exponents, exact.Poly{c}, 1)
		}
	}
	if !arith.IsOne(f.scale) {
		return f.primitive() // Powers of the scale were cleared as if they were denominators.
	}
	return f
}

func (e *Equation) newPolynomial() Polynomial {
	f := Polynomial{scale: e.field.scale}
	copy(f.names[:], e.coordinates[:])
	f.names[5] = e.field.letter
	f.names[4] = freeLetter("tsuvrq", f.names[:])
	if f.scale == nil {
		f.scale = big.NewInt(1)
	}
	return f
}

// freeLetter returns the first of the letters that is not taken. One must be free.
func freeLetter(letters string, taken []string) string {
	return string(letters[strings.IndexFunc(letters, func(r rune) bool { return !slices.Contains(taken, string(r)) })])
}
