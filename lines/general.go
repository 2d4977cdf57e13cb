package lines

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/charp"
	"github.com/zariski-chambers/zariski/lines/internal/charzero"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
	"github.com/zariski-chambers/zariski/lines/internal/tidy"
)

// generalLines is a [Set] on the general route.
type generalLines struct {
	exact.Lines
	equation *Equation
	// In characteristic 0, the same orbits of lines and of singular points.
	placed, points []numeric.Orbit

	lineCount int
	labels    []string    // of the lines, and then of the exceptional curves
	meet      exact.Pairs // on the resolution
}

// Find returns all lines on the surface, with its singular points. If one of those is no
// rational double point, the error names it. A smooth surface φ = ψ in characteristic 0 goes to the function [Find]. Any other takes
// the [General] route, on which Options.Certified has no effect.
func (e *Equation) Find(ctx context.Context, options Options) (_ *Set, err error) {
	if surface, ok := e.Separated(); ok {
		return Find(ctx, surface, options)
	}
	defer halt.Catch(&err)
	g, progress := &generalLines{equation: e}, rising(options.Progress)
	if e.field.p != nil {
		g.Lines, err = charp.Surface{P: e.field.p, Minimal: e.field.minimal, Form: e.form}.Find(ctx, progress)
	} else {
		err = g.findInC(ctx, progress)
	}
	if refusal, ok := errors.AsType[*exact.Unresolvable](err); ok {
		return nil, e.explain(ctx, refusal)
	} else if err != nil {
		return nil, err
	}
	for k, o := range g.Orbits {
		for j := range o.Size() {
			g.labels = append(g.labels, fmt.Sprintf("L%d_%d", k+1, j+1))
		}
	}
	g.resolve(ctx)
	progress(1)
	return &Set{general: g}, nil
}

// rising passes on only the fractions that are visibly above the last.
func rising(progress func(float64)) func(float64) {
	const visible = 0.001
	last := 0.0
	return func(fraction float64) {
		if progress != nil && (fraction >= last+visible || fraction == 1) {
			last = fraction
			progress(fraction)
		}
	}
}

func (g *generalLines) findInC(ctx context.Context, progress func(float64)) error {
	k := g.equation.field
	found, err := charzero.Surface{Minimal: k.minimal, Form: g.equation.form}.Find(ctx, func(x float64) { progress(0.85 * x) })
	if err != nil {
		return err
	}
	for i, o := range found.Lines {
		progress(0.85 + 0.1*float64(i)/float64(len(found.Lines)))
		g.placed = append(g.placed, numeric.Place(ctx, o, k.embedding))
	}
	numeric.Sort(ctx, g.placed)
	g.Orbits, g.Coplanar = list.Map(g.placed, func(o numeric.Orbit) exact.Orbit { return o.Orbit }), numeric.Meet(ctx, g.placed, found.Coplanar)
	g.Singularities = found.Singularities
	types, first := list.Map(g.Singularities, func(s exact.Singularity) dynkin.Type { return s.Type }), 0
	for i, s := range g.Singularities {
		if g.points = append(g.points, numeric.Place(ctx, s.Orbit, k.embedding)); i+1 == len(types) || types[i+1] != s.Type {
			numeric.Sort(ctx, g.points[first:])
			first = i + 1
		}
	}
	for i, o := range g.points {
		g.Singularities[i].Orbit = o.Orbit
	}
	g.Attached = numeric.Attach(ctx, g.equation.form, g.placed, g.points, types, found.Depth)
	return nil
}

// tidy rewrites an orbit with a small polynomial.
func (e *Equation) tidy(ctx context.Context, o exact.Orbit) exact.Orbit {
	if e.field.p != nil {
		return o
	}
	return tidy.Orbit(ctx, e.field.minimal, o)
}

// polynomialIn returns a polynomial in t.
func (e *Equation) polynomialIn(c exact.Poly) Polynomial {
	f := e.newPolynomial()
	f.add([4]int{}, c, 1)
	return f
}

// An Orbit is a set of lines that are conjugate over the field of coefficients.
type Orbit struct {
	// The lines are those with the numbers from First to First+Size-1.
	First, Size int

	// MinimalPolynomial is irreducible, and has the degree Size in t. It is t for a
	// rational line.
	MinimalPolynomial Polynomial

	// Equations are two linear forms with coefficients in t. They cut out each line
	// of the orbit at one root of the minimal polynomial. The first term of each is
	// positive.
	Equations [2]Polynomial
}

// Equation returns the surface on the general route, and nil on the others.
func (s *Set) Equation() *Equation {
	if s.general == nil {
		return nil
	}
	return s.general.equation
}

// Orbits returns exact equations for all lines, in their order. It is an error
// unless the route is [General]. In characteristic 0 the search for small
// polynomials can take longer than finding the lines did.
func (s *Set) Orbits(ctx context.Context) (_ []Orbit, err error) {
	if s.general == nil {
		return nil, fmt.Errorf("the lines were found on the %s route, which gives no Galois orbits", s.Route())
	}
	defer halt.Catch(&err)
	e, first := s.general.equation, 0
	var all []Orbit
	for _, o := range s.general.Orbits {
		o = e.tidy(ctx, o)
		orbit := Orbit{First: first, Size: o.Size(), MinimalPolynomial: e.polynomialIn(o.Modulus).primitive()}
		for n, row := range o.Equations(nil, o.Denominator) {
			f := e.newPolynomial()
			for i, c := range row {
				var exponents [4]int
				sign := int64(1)
				if exponents[i] = 1; i == p3.Cells[o.Cell][2+n] && (e.field.p == nil || e.field.p.Cmp(big.NewInt(2)) != 0) {
					sign = -1
				}
				f.add(exponents, c, sign)
			}
			orbit.Equations[n] = f.primitive()
		}
		all, first = append(all, orbit), first+o.Size()
	}
	return all, nil
}

// Rational returns the number of lines that are defined over the field of
// coefficients. It reports false unless the route is [General].
func (s *Set) Rational() (count int, ok bool) {
	if s.general == nil {
		return 0, false
	}
	for _, o := range s.general.Orbits {
		if o.Size() == 1 {
			count++
		}
	}
	return count, true
}

// Real returns the number of real lines. It reports false unless the route is
// [General] and the field is real.
func (s *Set) Real() (count int, ok bool) {
	if s.general == nil || !s.general.equation.field.isReal() {
		return 0, false
	}
	for _, o := range s.general.placed {
		for _, m := range o.Members {
			if m.Real {
				count++
			}
		}
	}
	return count, true
}

// rounded returns the members of orbits, with their coordinates rounded.
func (g *generalLines) rounded(ctx context.Context, orbits []numeric.Orbit, places int) (all []p3.Line[cyclotomic.Decimal], err error) {
	if p := g.equation.field.p; p != nil {
		return nil, fmt.Errorf("lines in characteristic %s have no numerical equations", p)
	}
	defer halt.Catch(&err)
	for _, o := range orbits {
		done := len(all)
		for prec, r := uint(ball.DecimalBits(places))+numeric.StartPrec, (rounder{unsure: true}); r.unsure; prec *= 2 {
			o, r, all = o.Refine(ctx, prec), rounder{places: places}, all[:done]
			for _, m := range o.Members {
				halt.Check(ctx)
				all = append(all, p3.Line[cyclotomic.Decimal]{Cell: m.Cell, Coordinates: list.Map(m.Coordinates, r.round)})
			}
		}
	}
	return all, nil
}
