package conics

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// relations returns a basis of the linear relations among some vectors.
func relations[E any](r ring.Ring[E], vectors []p3.Ternary[E]) [][]E {
	basis, _ := ring.Kernel(r, list.Transposed(list.Map(vectors, func(v p3.Ternary[E]) []E { return v })))
	return basis
}

// pencil returns quadrics a and b, and a polynomial g, such that the plane quartic f is b²·g(a/b). It does
// so whenever f is the product of two smooth conics, and else g may be nil. The quadrics are those that
// the field D of Ruppert's criterion kills.
func pencil[E any](r ring.Ring[E], f p3.Ternary[E]) (a, b p3.Ternary[E], g []E) {
	quadrics := p3.Basis(r, 2)
	var images []p3.Ternary[E] // of the monomial fields: their value on f, and then their divergence
	for v := range 3 {
		slope := f.Derivative(r, v)
		for _, m := range quadrics {
			images = append(images, append(slope.Mul(r, m), m.Derivative(r, v)...))
		}
	}
	fields := relations(r, images)
	if len(fields) != 1 {
		return nil, nil, nil
	}
	killed := relations(r, list.Map(quadrics, func(m p3.Ternary[E]) (sum p3.Ternary[E]) {
		for v, component := range slices.Collect(slices.Chunk(fields[0], len(quadrics))) {
			product := p3.Ternary[E](component).Mul(r, m.Derivative(r, v))
			sum = ring.Padded(ring.Add(r, product, sum), len(product))
		}
		return sum
	}))
	if len(killed) != 2 {
		return nil, nil, nil
	}
	a, b = killed[0], killed[1]
	found := relations(r, []p3.Ternary[E]{b.Mul(r, b), a.Mul(r, b), a.Mul(r, a), f})
	if len(found) != 1 {
		return nil, nil, nil
	}
	return a, b, ring.Trim(r, found[0][:3])
}

// residual returns the rest of the plane section through two lines of f = 0 that meet. Its quadric is not
// normalized. It reports false if the lines are equal.
func residual[E any](r ring.Ring[E], f p3.Form[E], lines ...p3.Line[E]) (p3.Conic[E], bool) {
	var points [][]E
	for _, l := range lines {
		p, q := l.Span(r)
		points = append(points, p[:], q[:])
	}
	planes, _ := ring.Kernel(r, list.Map(points, slices.Clone))
	if len(planes) != 1 {
		return p3.Conic[E]{}, false
	}
	plane := p3.Normalized(r, planes[0])
	cell := p3.Lead(r, plane)
	rest := f.OnPlane(r, cell, plane)
	for two := range slices.Chunk(points, 2) {
		linear, _ := ring.Kernel(r, [][]E{p3.Without(two[0], cell), p3.Without(two[1], cell)})
		rest, _ = rest.Divide(r, p3.Normalized(r, linear[0]))
	}
	return p3.Conic[E]{Cell: cell, Coordinates: append(plane, rest...)}, true
}

// isSmooth reports whether the derivatives of a quadric are independent. The characteristic must not be 2.
func isSmooth[E any](r ring.Ring[E], q p3.Ternary[E]) bool {
	return relations(r, list.Of(3, func(v int) p3.Ternary[E] { return q.Derivative(r, v) })) == nil
}
