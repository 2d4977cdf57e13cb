package germ

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A Surface tells where its lines meet the exceptional curves. A line through a
// rational double point meets one of them, once, and that curve has the coefficient 1
// in the fundamental cycle. The gradient along the line tells which.
//
// The numbers may be exact or enclosures: all that is asked is whether one may be 0.
type Surface[E any] struct {
	r         ring.Ring[E]
	mayBeZero func(E) bool
	form      p3.Form[[]E]
	gradient  []p3.Form[[]E]
}

// NewSurface returns the surface f = 0.
func NewSurface[E any](r ring.Ring[E], mayBeZero func(E) bool, f p3.Form[E]) Surface[E] {
	extend := func(g p3.Form[E]) p3.Form[[]E] { return p3.Extend(r, g) }
	return Surface[E]{r, mayBeZero, extend(f), list.Map(f.Gradient(r), extend)}
}

// along returns f(p + t·v), as a polynomial in t.
func (s Surface[E]) along(f p3.Form[[]E], p, v [4]E) []E {
	var line [4][]E
	for i := range line {
		line[i] = ring.Trim(s.r, []E{p[i], v[i]})
	}
	return f.Eval(ring.Over(s.r, nil), line)
}

// Gradient returns the four derivatives at p + t·v, as polynomials in t.
func (s Surface[E]) Gradient(p, v [4]E) [][]E {
	return list.Map(s.gradient, func(f p3.Form[[]E]) []E { return s.along(f, p, v) })
}

// cone returns the value at u of the quadratic form of the tangent cone at p.
func (s Surface[E]) cone(p, u [4]E) E { return ring.At(s.along(s.form, p, u), 2) }

// pivot returns the first coordinate that is certainly not 0, or -1.
func (s Surface[E]) pivot(v []E) int {
	return slices.IndexFunc(v, func(x E) bool { return !s.mayBeZero(x) })
}

// Depth returns the order to which the gradient vanishes at the singular point p along a
// line, and the limit of the tangent planes there. The depth is 0 if p is off the line.
// With enclosures it can come out too large, but never too small.
//
// On A_n the depth is the distance from the nearer end of the chain, counted from 1.
// On D_n it is 2 exactly if the line's direction is a simple root of the cubic terms
// on the double plane. To that end it is taken as 3 where the order is 2 and the limit
// is the double plane.
func (s Surface[E]) Depth(p [4]E, t dynkin.Type, line p3.Line[E]) (depth int, limit []E) {
	a, b := line.Span(s.r)
	i, j := p3.Cells[line.Cell][0], p3.Cells[line.Cell][1]
	off := list.Of(4, func(n int) E { return s.r.Sub(p[n], s.r.Add(s.r.Mul(p[i], a[n]), s.r.Mul(p[j], b[n]))) })
	switch {
	case s.pivot(off) >= 0:
		return 0, nil
	case t == dynkin.A(1):
		return 1, nil
	case s.mayBeZero(p[i]) && s.mayBeZero(p[j]):
		return s.form.Degree, nil
	case s.mayBeZero(p[i]):
		b = a
	}
	gradient := s.Gradient(p, b)
	for depth = 1; depth < s.form.Degree; depth++ {
		if limit = list.Map(gradient, func(f []E) E { return ring.At(f, depth) }); s.pivot(limit) >= 0 {
			break
		}
	}
	if t.Letter == 'D' && depth == 2 && s.mayBeDoublePlane(p, limit) {
		depth++
	}
	return depth, limit
}

// mayBeDoublePlane tests the tangent cone, a square, on points that span the plane.
func (s Surface[E]) mayBeDoublePlane(p [4]E, plane []E) bool {
	i := s.pivot(plane)
	for j := range plane {
		var u [4]E
		if u[i], u[j] = plane[j], ring.Neg(s.r, plane[i]); j != i && !s.mayBeZero(s.cone(p, u)) {
			return false
		}
	}
	return true
}

// otherPlane divides the tangent cone by one of its two planes.
func (s Surface[E]) otherPlane(p [4]E, plane []E) []E {
	r, i := s.r, s.pivot(plane)
	coneAt := func(axes ...int) E {
		var u [4]E
		for _, n := range axes {
			u[n] = r.Add(u[n], r.One())
		}
		return s.cone(p, u)
	}
	square, other := coneAt(i), make([]E, 4)
	for j := range other {
		polar := r.Sub(coneAt(i, j), r.Add(square, coneAt(j)))
		other[j] = r.Sub(r.Mul(plane[i], polar), r.Mul(square, plane[j]))
	}
	return other
}

// differ reports whether two planes certainly do.
func (s Surface[E]) differ(a, b []E) bool {
	return s.pivot(p3.Minors([2][4]E{[4]E(a), [4]E(b)}, s.r.Mul, s.r.Sub)) >= 0
}

// Attach returns for each line the curve over p that it meets, or 0, and the sum of the
// depths. The symmetries of the diagram are used to give the first lines the lowest
// curves. With enclosures the result is right if ok is true and the sum is right.
func (s Surface[E]) Attach(p [4]E, t dynkin.Type, lines []p3.Line[E]) (curves []int, sum int, ok bool) {
	curves = make([]int, len(lines))
	var low, high []E // on A_n, the planes of the two ends
	ends := []int{1, 3, 4}
	for n, line := range lines {
		depth, limit := s.Depth(p, t, line)
		switch sum += depth; {
		case depth == 0:
		case t == dynkin.D(4):
			// Its lines have different directions, and each end has one direction.
			if len(ends) == 0 {
				return nil, 0, false
			}
			curves[n], ends = ends[0], ends[1:]
		case t.Letter == 'D' && depth > 2:
			curves[n] = t.Rank - 1
		case t == dynkin.E(7):
			curves[n] = 7
		case t.Letter != 'A':
			curves[n] = 1
		case 2*depth == t.Rank+1:
			curves[n] = depth
		case s.pivot(limit) < 0:
			return nil, 0, false
		case low == nil:
			low, high, curves[n] = limit, s.otherPlane(p, limit), depth
		case s.differ(limit, high):
			curves[n] = depth
		case s.differ(limit, low):
			curves[n] = t.Rank + 1 - depth
		default:
			return nil, 0, false
		}
	}
	return curves, sum, true
}
