package lines

import (
	"context"
	"fmt"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/general"
)

// Equation returns the surface on the general route, and nil on the others.
func (s *Set) Equation() *Equation { return s.equation }

// An Orbit is a set of lines that are conjugate over the field of coefficients.
type Orbit struct {
	// The lines are those with the numbers from First to First+Size-1.
	First, Size int

	// MinimalPolynomial is irreducible, and has the degree Size in t. It is t for a
	// rational line.
	MinimalPolynomial Polynomial

	// Equations are two linear forms with coefficients in t. They cut out each line
	// of the orbit at one root of the minimal polynomial. The first term of each is
	// positive. For [Conics] the second is quadratic.
	Equations [2]Polynomial
}

// Orbits returns exact equations for all lines, in their order. It is an error
// unless the route is [General]: see [Set.AsGeneral]. In characteristic 0 the search for small
// polynomials can take longer than finding the lines did.
func (s *Set) Orbits(ctx context.Context) (all []Orbit, err error) {
	found, ok := s.finding.(*general.Set)
	if !ok {
		return nil, fmt.Errorf("the lines were found on the %s route, which gives no Galois orbits: see AsGeneral",
			s.Route())
	}
	defer halt.Catch(&err)
	return numbered(0, found.Orbits(ctx)), nil
}

// OrbitSizes returns just the sizes of the [Set.Orbits], at once. It is nil unless the route is [General].
func (s *Set) OrbitSizes() []int {
	if found, ok := s.finding.(*general.Set); ok {
		return found.OrbitSizes()
	}
	return nil
}

func polynomialsOf(o general.Orbit) []Polynomial {
	return list.Map(o.Polynomials, func(f general.Polynomial) Polynomial { return Polynomial(f) })
}

// Rational returns the number of lines that are defined over the field of
// coefficients. It reports false unless the route is [General].
func (s *Set) Rational() (count int, ok bool) {
	if found, ok := s.finding.(*general.Set); ok {
		return found.Rational(), true
	}
	return 0, false
}

// Real returns the number of real lines. It reports false unless the route is
// [General] and the field is real.
func (s *Set) Real() (count int, ok bool) {
	if found, ok := s.finding.(*general.Set); ok {
		return found.Real()
	}
	return 0, false
}

// Curves returns the number of lines and exceptional curves. The latter come last.
func (s *Set) Curves() int {
	if found, ok := s.finding.(*general.Set); ok {
		return found.Curves()
	}
	return s.Len()
}

// A Singularity is a rational double point.
type Singularity struct {
	// Type names the graph of its exceptional curves, such as "A1" or "E6".
	Type string

	// Curves has their numbers in the [Set], in the order of Bourbaki: A_n is the chain
	// 1, …, n; D_n is the chain 1, …, n-1 with n at n-2; and E_n is the chain 1, 3, 4, …, n
	// with 2 at 4. Where the graph has a symmetry, the first lines through the point meet
	// the lowest curves. Curve k over point p has the label Ep_k, both counted from 1.
	Curves []int
}

// Singularities returns the singular points, sorted by type and then by Galois orbit.
func (s *Set) Singularities() (all []Singularity) {
	if found, ok := s.finding.(*general.Set); ok {
		first := s.Len()
		for _, t := range found.Types() {
			all = append(all, Singularity{t.String(), list.Of(t.Rank, func(k int) int { return first + k })})
			first += t.Rank
		}
	}
	return all
}

// A PointOrbit is a set of singular points that are conjugate over the field of
// coefficients.
type PointOrbit struct {
	// The points are those from First to First+Size-1 in [Set.Singularities].
	First, Size int

	// MinimalPolynomial is irreducible, and has the degree Size in t. Each of its roots
	// gives one point, with these homogeneous coordinates.
	MinimalPolynomial Polynomial
	Coordinates       [4]Polynomial
}

// PointOrbits returns exact coordinates for all singular points, in their order.
func (s *Set) PointOrbits(ctx context.Context) (all []PointOrbit, err error) {
	defer halt.Catch(&err)
	if found, ok := s.finding.(*general.Set); ok {
		first := 0
		for _, o := range found.PointOrbits(ctx) {
			all = append(all, PointOrbit{first, o.Size, Polynomial(o.Minimal), [4]Polynomial(polynomialsOf(o))})
			first += o.Size
		}
	}
	return all, nil
}

// NumericalPoints is like [Set.Numerical], for the coordinates of each singular point. The
// last coordinate that is not 0 is 1.
func (s *Set) NumericalPoints(ctx context.Context, places int) (_ [][4]cyclotomic.Decimal, err error) {
	found, ok := s.finding.(*general.Set)
	if err := checkPlaces(places); err != nil || !ok {
		return nil, err
	}
	defer halt.Catch(&err)
	return found.NumericalPoints(ctx, places), nil
}
