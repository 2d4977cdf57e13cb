package solve

import (
	"math"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/germ"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// singularOn returns the singular points on a line of the surface, over the line's field.
// They are the common roots of the derivatives along it.
func (s Solver[E]) singularOn(f p3.Form[E], line Line[E]) (field *finite.Field[[]E], points []Orbit[[]E, [4][][]E]) {
	field = finite.Extend(s.Field, line.Modulus)
	r := field.Ring
	p, q := line.Value.Span(r)
	var common [][]E
	atInfinity := true
	for _, g := range germ.NewSurface(r, r.IsZero, p3.Extend(s.Field.Ring, f)).Gradient(p, q) {
		common, atInfinity = ring.GCD(r, common, g), atInfinity && len(g) < f.Degree
	}
	add := func(modulus [][]E, p, q [4][]E) {
		point := Orbit[[]E, [4][][]E]{Modulus: modulus}
		for i := range p {
			point.Value[i] = ring.Mod(r, ring.Trim(r, [][]E{p[i], q[i]}), modulus)
		}
		points = append(points, point)
	}
	for _, modulus := range finite.Factor(field, common, s.Source) {
		add(modulus, p, q)
	}
	if atInfinity {
		add(ring.X(r), q, p)
	}
	return field, points
}

// HasSingularPoint reports whether a line of the surface passes through one. Not all
// its points may be singular.
func (s Solver[E]) HasSingularPoint(f p3.Form[E], line Line[E]) bool {
	_, points := s.singularOn(f, line)
	return len(points) > 0
}

// Depth returns the sum of [germ.Surface.Depth] over all singular points, which must be
// rational double points, and all the lines with their conjugates.
func (s Solver[E]) Depth(f p3.Form[E], lines []Line[E]) (sum int) {
	for _, line := range lines {
		field, points := s.singularOn(f, line)
		for _, p := range points {
			both := finite.Extend(field, p.Modulus)
			g := p3.Extend(field.Ring, p3.Extend(s.Field.Ring, f))
			l := p3.Line[[][]E]{Cell: line.Value.Cell, Coordinates: ring.Constants(field.Ring, line.Value.Coordinates)}
			t := classify(both, g, p.Value, math.MaxInt)
			depth, _ := germ.NewSurface(both.Ring, both.IsZero, g).Depth(p.Value, t, l)
			sum += depth * both.Degree / s.Field.Degree
		}
	}
	return sum
}
