package general

import (
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/tidy"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
	"github.com/zariski-chambers/zariski/lines/internal/rounding"
)

// An Orbit is a set of conjugate lines or points, one for each root t of Minimal.
type Orbit struct {
	Size        int
	Minimal     Polynomial
	Polynomials []Polynomial // the two equations of a line, or the four coordinates of a point
}

// Orbits returns exact equations for all lines, in their order.
func (s *Set) Orbits(ctx context.Context) []Orbit {
	return halt.Map(s.found.Orbits, func(o exact.Orbit) Orbit { return s.surface.lineOrbit(ctx, o) })
}

// OrbitSizes returns the sizes of the orbits of lines.
func (s *Set) OrbitSizes() []int { return list.Map(s.found.Orbits, exact.Orbit.Size) }

// PointOrbits returns exact coordinates for all singular points, in their order.
func (s *Set) PointOrbits(ctx context.Context) []Orbit {
	return halt.Map(s.found.Singularities, func(p exact.Singularity) Orbit {
		return s.surface.pointOrbit(ctx, p.Orbit)
	})
}

func (e Surface) lineOrbit(ctx context.Context, o exact.Orbit) Orbit {
	o = e.tidy(ctx, o)
	orbit := Orbit{Size: o.Size(), Minimal: e.polynomialIn(o.Modulus).primitive()}
	hasSigns := e.field.p == nil || e.field.p.Cmp(big.NewInt(2)) != 0
	for n, row := range o.Equations(nil, o.Denominator) {
		f := e.newPolynomial()
		for i, c := range row {
			exponents, sign := [4]int{}, int64(1)
			exponents[i] = 1
			if i == p3.Cells[o.Cell][2+n] && hasSigns {
				sign = -1
			}
			f.add(exponents, c, sign)
		}
		orbit.Polynomials = append(orbit.Polynomials, f.primitive())
	}
	return orbit
}

func (e Surface) pointOrbit(ctx context.Context, o exact.Orbit) Orbit {
	o = e.tidy(ctx, o)
	orbit := Orbit{o.Size(), e.polynomialIn(o.Modulus).primitive(), list.Map(o.Coordinates, e.polynomialIn)}
	var all Polynomial
	for _, f := range orbit.Polynomials {
		all.groups = append(all.groups, f.groups...)
	}
	all.primitive()
	return orbit
}

// tidy rewrites an orbit with a small polynomial.
func (e Surface) tidy(ctx context.Context, o exact.Orbit) exact.Orbit {
	if e.field.p != nil {
		return o
	}
	return tidy.Orbit(ctx, e.field.minimal, o)
}

// polynomialIn returns a polynomial in t.
func (e Surface) polynomialIn(c exact.Poly) Polynomial {
	f := e.newPolynomial()
	f.add([4]int{}, c, 1)
	return f
}

// Rational returns the number of lines that are defined over the field of coefficients.
func (s *Set) Rational() int {
	return list.Count(s.found.Orbits, func(o exact.Orbit) bool { return o.Size() == 1 })
}

// Real returns the number of real lines, and whether the field is real.
func (s *Set) Real() (count int, ok bool) {
	if !s.surface.field.isReal() {
		return 0, false
	}
	for _, o := range s.placed {
		count += list.Count(o.Members, func(m numeric.Member) bool { return m.Real })
	}
	return count, true
}

// Numerical returns the equations of every line, rounded. It stops in positive characteristic.
func (s *Set) Numerical(ctx context.Context, places int) [][2][4]cyclotomic.Decimal {
	zero, minusOne := cyclotomic.Number{}.Decimal(places), cyclotomic.Int(-1).Decimal(places)
	return list.Map(s.rounded(ctx, s.placed, places), func(l p3.Line[cyclotomic.Decimal]) [2][4]cyclotomic.Decimal {
		return l.Equations(zero, minusOne)
	})
}

// Planes encloses the equations of every line, in characteristic 0.
func (s *Set) Planes(ctx context.Context, prec uint) (all [][2][4]ball.Ball) {
	for _, o := range s.placed {
		for _, m := range o.Refine(ctx, prec).Members {
			all = append(all, m.Equations(ball.Int(0, prec), ball.Int(-1, prec)))
		}
	}
	return all
}

// NumericalPoints is like Numerical, for the coordinates of the singular points.
func (s *Set) NumericalPoints(ctx context.Context, places int) [][4]cyclotomic.Decimal {
	return list.Map(s.rounded(ctx, s.points, places), func(p p3.Line[cyclotomic.Decimal]) [4]cyclotomic.Decimal {
		return [4]cyclotomic.Decimal(p.Coordinates)
	})
}

// rounded returns the members of orbits, with their coordinates rounded.
func (s *Set) rounded(ctx context.Context, orbits []numeric.Orbit, places int) (all []p3.Line[cyclotomic.Decimal]) {
	if p := s.surface.field.p; p != nil {
		halt.Stop(fmt.Errorf("lines in characteristic %s have no numerical equations", p))
	}
	start := uint(ball.DecimalBits(places)) + numeric.StartPrec
	for _, o := range orbits {
		done := len(all)
		rounding.UntilSure(places, start, func(r *rounding.Rounder, prec uint) {
			o, all = o.Refine(ctx, prec), all[:done]
			for _, m := range o.Members {
				halt.Check(ctx)
				coordinates := list.Map(m.Coordinates, r.Round)
				all = append(all, p3.Line[cyclotomic.Decimal]{Cell: m.Cell, Coordinates: coordinates})
			}
		})
	}
	return all
}
