package germ

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/dynkin"
)

// A Field is a perfect one.
type Field[E any] struct {
	ring.Ring[E]

	// Root returns the p-th root in characteristic p. It is used for p = 2 and 3 only.
	Root func(E) E
}

// Classify returns the type of a singular point. It blows up as in Lipman, "Rational
// singularities", §24, which holds in every characteristic. The result is the zero
// Type if the point is no rational double point, or needs more blow-ups than the limit.
// An isolated point needs finitely many.
func (k Field[E]) Classify(g Germ[E], limit int) dynkin.Type {
	for steps := 0; ; steps = min(2*steps+1, limit) {
		if t, decided := k.classify(g, steps); decided || steps == limit {
			return t
		}
	}
}

// classify reports false if so many blow-ups do not decide. It reads the terms up to
// degree 3, and a blow-up lowers a degree by at most 2, so the others are dropped.
func (k Field[E]) classify(g Germ[E], steps int) (t dynkin.Type, decided bool) {
	if steps < 0 {
		return dynkin.Type{}, false
	}
	if g = g.jet(3 + 2*steps); g.Multiplicity() != 2 {
		return dynkin.Type{}, true
	}
	// The tangent cone is a conic, and these are the rows of its polar form.
	var polar [3][3]E
	for i := range 3 {
		for j := range 3 {
			polar[i][j] = g[product(i, j)]
		}
		polar[i][i] = k.Add(polar[i][i], polar[i][i])
	}
	for i := range 3 {
		v := k.cross(polar[(i+1)%3], polar[(i+2)%3])
		axis := slices.IndexFunc(v[:], func(x E) bool { return !k.IsZero(x) })
		if axis < 0 {
			continue
		}
		// The form has the kernel v, or none. In characteristic 2 it always has one,
		// which is off the conic if that is smooth.
		determinant := k.Convolve(polar[i][:], []E{v[2], v[1], v[0]})
		if !k.IsZero(determinant) || !k.IsZero(g.value(k, 2, v)) {
			return dynkin.A(1), true
		}
		return k.twoPlanes(g, v, axis, steps)
	}
	return k.doublePlane(g, steps)
}

func (k Field[E]) cross(a, b [3]E) (c [3]E) {
	for i := range c {
		c[i] = k.Sub(k.Mul(a[(i+1)%3], b[(i+2)%3]), k.Mul(a[(i+2)%3], b[(i+1)%3]))
	}
	return c
}

// twoPlanes takes a tangent cone of two planes that share the direction v, whose
// coordinate axis is not 0. They give the two ends of a chain. Between those the
// blow-up is smooth, or has a point of type A with the rest of the chain.
func (k Field[E]) twoPlanes(g Germ[E], v [3]E, axis, steps int) (dynkin.Type, bool) {
	if !k.IsZero(g.value(k, 3, v)) {
		return dynkin.A(2), true
	} else if steps == 0 {
		return dynkin.Type{}, false
	}
	scale := k.Inv(v[axis])
	for _, i := range []int{(axis + 1) % 3, (axis + 2) % 3} {
		g = g.shear(k, i, axis, k.Mul(v[i], scale))
	}
	inner, decided := k.classify(g.blowUp(axis), steps-1)
	if !decided {
		return dynkin.Type{}, false
	}
	return dynkin.A(inner.Rank + 2), true
}

// doublePlane takes the tangent cone x², after a change of coordinates. The blow-up
// has one exceptional curve, and is singular at the roots of the cubic terms in y and z.
// A simple root is a node, and a multiple root holds the rest of the diagram.
func (k Field[E]) doublePlane(g Germ[E], steps int) (dynkin.Type, bool) {
	x := slices.IndexFunc([]int{0, 1, 2}, func(i int) bool { return !k.IsZero(g[product(i, i)]) })
	y, z := (x+1)%3, (x+2)%3
	for _, i := range []int{y, z} {
		root, _ := k.multipleRoot([]E{g[product(i, i)], g[product(x, i)], g[product(x, x)]})
		g = g.shear(k, x, i, root)
	}
	cubic := ring.Trim(k, []E{g[product(z, z, z)], g[product(y, z, z)], g[product(y, y, z)], g[product(y, y, y)]})
	switch {
	case len(cubic) == 0:
		return dynkin.Type{}, true
	case len(cubic) <= 2: // the multiple root is z = 0
		y, z = z, y
	default:
		root, ok := k.multipleRoot(cubic)
		if !ok {
			return dynkin.D(4), true
		}
		g = g.shear(k, y, z, root)
	}
	inner, decided := k.classify(g.blowUp(z), steps-1)
	switch triple := k.IsZero(g[product(y, y, z)]); {
	case triple:
		return map[dynkin.Type]dynkin.Type{dynkin.A(5): dynkin.E(6), dynkin.D(6): dynkin.E(7), dynkin.E(7): dynkin.E(8)}[inner], decided
	case decided: // A3, or of type D
		return dynkin.D(inner.Rank + 2), true
	}
	return dynkin.Type{}, false
}

// multipleRoot returns that of a polynomial of degree 2 or 3, if it has one.
func (k Field[E]) multipleRoot(f []E) (root E, ok bool) {
	power := ring.GCD(k, f, ring.Derivative(k, f)) // (t - root)^m
	m := len(power) - 1
	switch {
	case m == 0:
		return root, false
	case k.IsZero(ring.Small(k, m)):
		return ring.Neg(k, k.Root(power[0])), true
	}
	return k.Mul(power[m-1], k.Inv(ring.Small(k, -m))), true
}
