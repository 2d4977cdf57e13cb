package lines

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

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
	coordinates [4]string
	// One of the two is set.
	separated Surface
	general   general.Surface
}

// ParseSurface reads a surface. It checks the field, but leaves the singular points to
// [Equation.Find]. An error is a [*SourceError], or that of the context.
func ParseSurface(ctx context.Context, source Source) (*Equation, error) {
	return readSurface(ctx, source, func(numbers terms.Field, generator string) (terms.Equation, error) {
		return numbers.ParseOver(source.Equation, 4, generator)
	})
}

// An expansion gives the terms of an equation, in which the named generator of the field may stand.
type expansion func(numbers terms.Field, generator string) (terms.Equation, error)

// readSurface is [ParseSurface] with an expansion in place of source.Equation.
func readSurface(ctx context.Context, source Source, expand expansion) (_ *Equation, err error) {
	defer halt.Catch(&err)
	p, err := general.ParseCharacteristic(source.Characteristic)
	if err != nil {
		return nil, &SourceError{"characteristic", err}
	}
	field, err := general.ParseField(ctx, p, source.Field)
	if err != nil {
		return nil, &SourceError{"field", err}
	}
	e, err := parseEquation(ctx, source, field, expand)
	if err != nil {
		halt.Check(ctx)
		return nil, &SourceError{"equation", err}
	}
	return e, nil
}

// maxDirectConductor is the largest for which the field of coefficients is found within the cyclotomic field. That
// takes a time that grows with its square, and is about 0.05 s here.
const maxDirectConductor = 1000

// parseEquation reads an equation with cyclotomic numbers, or else with radicals, and chooses the finder for it.
func parseEquation(ctx context.Context, source Source, field general.Field, expand expansion) (*Equation, error) {
	parsed, err := expand(terms.Numbers, field.Letter())
	if err != nil {
		halt.Check(ctx)
		parsed, err = expand(terms.Radicals, field.Letter())
	}
	if err != nil {
		return nil, err
	}
	e := new(Equation)
	e.coordinates, err = nameCoordinates(parsed, source.Coordinates, field.Letter())
	if err != nil {
		return nil, err
	}
	isComplex := field.Characteristic().Sign() == 0
	hasGenerator := func(t terms.Term) bool { return t.Monomial[expr.Generator] > 0 }
	if isComplex && parsed.Symbols == nil && !slices.ContainsFunc(parsed.Terms, hasGenerator) {
		s, ok := separate(parsed, e.coordinates, field)
		if ok && (s.Phi.Degree() > general.MaxDegree || !s.IsSingular(ctx)) {
			e.separated = s
			return e, nil
		}
	}
	if conductor(parsed) > maxDirectConductor && parsed.Symbols == nil {
		// In characteristic p the generator chooses a prime above p. Only a lone square root is the same one.
		radicals, err := expand(terms.Radicals, field.Letter())
		isLone := len(radicals.Symbols) == 1 && conductor(radicals) == 1
		if err == nil && radicals.Symbols != nil && (isComplex || isLone) {
			// The radicals may have too large a field, though the coefficients do not.
			e.general, err = general.New(ctx, field, radicals, e.coordinates)
			if !errors.Is(err, expr.ErrNumber) {
				return e, err
			}
		}
	}
	e.general, err = general.New(ctx, field, parsed, e.coordinates)
	return e, err
}

func conductor(e terms.Equation) int {
	numbers := list.Map(e.Terms, func(t terms.Term) cyclotomic.Number { return t.Coefficient })
	return residue.Conductor(cyclotomic.MaxConductor, numbers...)
}

// nameCoordinates returns the declared names, or else those of the equation in their usual order.
func nameCoordinates(parsed terms.Equation, declared []string, generator string) (names [4]string, err error) {
	different := len(slices.Compact(slices.Sorted(slices.Values(declared))))
	isWrong := declared != nil && (len(declared) != 4 || different != 4)
	if declared == nil {
		declared = list.Pick(parsed.Variables, parsed.Order())
	}
	all := expr.Shorten(strings.Join(declared, ", "))
	if isWrong {
		return names, fmt.Errorf("the coordinates are declared as %s, but P³ has four different ones", all)
	}
	for _, name := range parsed.Variables {
		if !slices.Contains(declared, name) {
			return names, fmt.Errorf("%s is not among the coordinates %s", expr.Shorten(name), all)
		}
	}
	if slices.Contains(declared, generator) {
		return names, fmt.Errorf("%s is both a coordinate and the generator of the field", expr.Shorten(generator))
	}
	copy(names[:], declared)
	return names, nil
}

// Separated returns the surface and true if it is a smooth φ = ψ in characteristic 0. If each
// side has two variables of its own, φ is the left side. Otherwise φ has the first variable, and
// the first partner that separates the equation. Such a surface takes the routes of [Find], to
// which it carries its coordinates. Its Field and Polynomial are the zero values.
func (e *Equation) Separated() (Surface, bool) { return e.separated, e.separated.Phi.Degree() > 0 }

// Degree returns the degree of the surface.
func (e *Equation) Degree() int { return max(e.separated.Phi.Degree(), e.general.Degree()) }

// Coordinates returns the names of x0, …, x3.
func (e *Equation) Coordinates() [4]string { return e.coordinates }

// Field returns the field of coefficients.
func (e *Equation) Field() Field { return Field(e.general.Field()) }

// Polynomial returns the equation as F = 0, expanded, and without denominators.
func (e *Equation) Polynomial() Polynomial { return Polynomial(e.general.Polynomial()) }

// Find returns all lines on the surface, with its singular points. If one of those is no
// rational double point, the error names it. A smooth surface φ = ψ in characteristic 0 goes to
// the function [Find]. Any other takes the [General] route, on which Options.Certified has no effect.
func (e *Equation) Find(ctx context.Context, options Options) (_ *Set, err error) {
	if surface, ok := e.Separated(); ok {
		return Find(ctx, surface, options)
	}
	defer halt.Catch(&err)
	found, err := e.general.Find(ctx, options.progress())
	if err != nil {
		return nil, err
	}
	return &Set{finding: found, equation: e, frame: frame{names: e.coordinates, places: plainFrame.places}}, nil
}

// A Field is the field of coefficients of an [Equation]: the one that was given,
// or else the least one that holds them. The zero value is Q.
type Field general.Field

// Characteristic returns 0 or a prime.
func (k Field) Characteristic() *big.Int { return general.Field(k).Characteristic() }

// Degree returns the degree over Q or F_p.
func (k Field) Degree() int { return general.Field(k).Degree() }

// MinimalPolynomial returns that of the generator. It is 0 if the degree is 1.
func (k Field) MinimalPolynomial() Polynomial {
	return Polynomial(general.Field(k).MinimalPolynomial())
}

// String describes the field, as in "Q", "F_3", "F_2(a), where a^2 + a + 1 = 0",
// "F_5, with i = 2" or "Q(a), where a^2 - 2 = 0 and a = sqrt(2)".
func (k Field) String() string { return general.Field(k).String() }

// A Polynomial has integer coefficients and six variables: the four coordinates,
// the root t that belongs to an [Orbit], and the generator of the [Field]. It is
// immutable, and the zero value is 0.
type Polynomial general.Polynomial

// String writes f with +, -, * and ^, in the letters of the surface's source.
func (f Polynomial) String() string { return general.Polynomial(f).String() }

// Text is like String, with other names for the six variables.
func (f Polynomial) Text(names [6]string) string { return general.Polynomial(f).Text(names) }
