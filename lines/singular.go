package lines

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// types returns that of each singular point.
func (g *generalLines) types() (all []dynkin.Type) {
	for _, s := range g.Singularities {
		all = append(all, slices.Repeat([]dynkin.Type{s.Type}, s.Size())...)
	}
	return all
}

// resolve appends the exceptional curves to the lines, and decides what meets. Two lines
// through a singular point have different directions, so its first blow-up parts them.
func (g *generalLines) resolve(ctx context.Context) {
	g.lineCount = len(g.labels)
	types := g.types()
	for p, t := range types {
		for k := range t.Rank {
			g.labels = append(g.labels, fmt.Sprintf("E%d_%d", p+1, k+1))
		}
	}
	g.meet = g.Coplanar.Extended(len(g.labels))
	before := g.lineCount - 1 // the row before the curves of a point
	for p, t := range types {
		halt.Check(ctx)
		var through []int
		for line, curve := range g.Attached[p] {
			if curve > 0 {
				for _, other := range through {
					g.meet.Remove(line, other)
				}
				g.meet.Add(line, before+curve)
				through = append(through, line)
			}
		}
		for _, edge := range t.Edges() {
			g.meet.Add(before+edge[0], before+edge[1])
		}
		before += t.Rank
	}
}

// Curves returns the number of lines and exceptional curves. The latter come last.
func (s *Set) Curves() int {
	if s.general == nil {
		return s.Len()
	}
	return len(s.general.labels)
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
	if s.general == nil {
		return nil
	}
	next := s.Len()
	for _, t := range s.general.types() {
		p := Singularity{Type: t.String()}
		for range t.Rank {
			p.Curves, next = append(p.Curves, next), next+1
		}
		all = append(all, p)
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
	if s.general == nil {
		return nil, nil
	}
	defer halt.Catch(&err)
	first := 0
	for _, o := range s.general.Singularities {
		orbit := s.general.equation.pointOrbit(ctx, o.Orbit)
		orbit.First, first = first, first+orbit.Size
		all = append(all, orbit)
	}
	return all, nil
}

// NumericalPoints is like [Set.Numerical], for the coordinates of each singular point. The
// last coordinate that is not 0 is 1.
func (s *Set) NumericalPoints(ctx context.Context, places int) ([][4]cyclotomic.Decimal, error) {
	if err := checkPlaces(places); err != nil || s.general == nil {
		return nil, err
	}
	all, err := s.general.rounded(ctx, s.general.points, places)
	return list.Map(all, func(p p3.Line[cyclotomic.Decimal]) [4]cyclotomic.Decimal { return [4]cyclotomic.Decimal(p.Coordinates) }), err
}

func (e *Equation) pointOrbit(ctx context.Context, o exact.Orbit) PointOrbit {
	o = e.tidy(ctx, o)
	orbit := PointOrbit{Size: o.Size(), MinimalPolynomial: e.polynomialIn(o.Modulus).primitive(), Coordinates: [4]Polynomial(list.Map(o.Coordinates, e.polynomialIn))}
	var all Polynomial
	for _, f := range orbit.Coordinates {
		all.groups = append(all.groups, f.groups...)
	}
	all.primitive()
	return orbit
}

// maxPointText is the number of characters that a message gives to a point.
const maxPointText = 2000

// explain returns why a surface is refused, with a point.
func (e *Equation) explain(ctx context.Context, refusal *exact.Unresolvable) error {
	o := e.pointOrbit(ctx, refusal.Point)
	point := fmt.Sprintf("(%s) = (%s)", strings.Join(e.coordinates[:], " : "), strings.Join(list.Map(o.Coordinates[:], Polynomial.String), " : "))
	if o.Size > 1 {
		point = fmt.Sprintf("the %d points %s, where %s = 0", o.Size, point, o.MinimalPolynomial)
	}
	if point = escape.Clip(point, maxPointText, maxPointText-3, "..."); e.field.Degree() > 1 {
		point += ", over " + e.field.String()
	}
	cause := "that is a double point, but no rational one (A_n, D_n, E_6, E_7 or E_8)"
	switch {
	case refusal.Multiplicity == e.Degree():
		cause = "it is a cone with that vertex, and has infinitely many lines"
	case refusal.Extent == exact.Ruled:
		cause = "its singular points are not isolated, and it has infinitely many lines"
	case refusal.Extent == exact.Curve:
		cause = "its singular points are not isolated"
	case refusal.Multiplicity > 2:
		cause = fmt.Sprintf("that is no rational double point, as its multiplicity is %d", refusal.Multiplicity)
	}
	if refusal.Multiplicity == e.Degree() && refusal.Extent != exact.Isolated {
		cause += "; its singular points are not isolated"
	}
	return fmt.Errorf("the surface is singular at %s: %s", point, cause)
}
