// Package germ studies a surface near one singular point, over any field: which
// rational double point it is, and where the lines through it meet its resolution.
// See docs/proofs/singularities.md.
package germ

import (
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A monomial is the exponents of x, y and z.
type monomial [3]int

func (m monomial) degree() int { return m[0] + m[1] + m[2] }

// product returns the product of the variables with these numbers.
func product(variables ...int) (m monomial) {
	for _, i := range variables {
		m[i]++
	}
	return m
}

// A Germ is the equation of a surface in affine coordinates x, y, z around a point.
// It holds the coefficients that are not 0.
type Germ[E any] map[monomial]E

// At expands a form at a point of P³. It does not divide.
func At[E any](r ring.Ring[E], f p3.Form[E], point [4]E) Germ[E] {
	order := [4]int{0, 1, 2, 3}
	last := slices.IndexFunc(point[:], func(x E) bool { return !r.IsZero(x) })
	order[3], order[last] = last, 3
	f = f.Permute(order)
	powers := ring.Powers(r, point[last], f.Degree)
	for e, c := range f.Terms() {
		f.Set(e, r.Mul(c, powers[e[3]]))
	}
	for i := range 3 {
		f = f.Shear(r, i, 3, point[order[i]])
	}
	g := Germ[E]{}
	for e, c := range f.Terms() {
		g.add(r, monomial(e[:3]), c)
	}
	return g
}

func (g Germ[E]) add(r ring.Ring[E], m monomial, c E) {
	if g[m] = r.Add(g[m], c); r.IsZero(g[m]) {
		delete(g, m)
	}
}

// Multiplicity returns the least degree of a term.
func (g Germ[E]) Multiplicity() int {
	least := math.MaxInt
	for m := range g {
		least = min(least, m.degree())
	}
	return least
}

// jet returns the terms up to a degree.
func (g Germ[E]) jet(degree int) Germ[E] {
	low := Germ[E]{}
	for m, c := range g {
		if m.degree() <= degree {
			low[m] = c
		}
	}
	return low
}

// value returns that of the terms of one degree at v.
func (g Germ[E]) value(r ring.Ring[E], degree int, v [3]E) (sum E) {
	for m, c := range g {
		if m.degree() == degree {
			for i, x := range v {
				c = r.Mul(c, ring.Pow(r, x, m[i]))
			}
			sum = r.Add(sum, c)
		}
	}
	return sum
}

// shear returns g with x_i + c·x_j in the place of x_i.
func (g Germ[E]) shear(r ring.Ring[E], i, j int, c E) Germ[E] {
	if r.IsZero(c) {
		return g
	}
	sheared, powers := Germ[E]{}, [][]E{{r.One()}} // of 1 + c·t
	for m, coefficient := range g {
		for len(powers) <= m[i] {
			powers = append(powers, ring.Mul(r, powers[len(powers)-1], []E{r.One(), c}))
		}
		for _, binomial := range powers[m[i]] {
			sheared.add(r, m, r.Mul(coefficient, binomial))
			m[i], m[j] = m[i]-1, m[j]+1
		}
	}
	return sheared
}

// blowUp returns the germ of the blow-up of a double point, at the direction of the
// axis x_i. Each other variable becomes its product with x_i, and x_i² is divided out.
func (g Germ[E]) blowUp(i int) Germ[E] {
	up := Germ[E]{}
	for m, c := range g {
		m[i] = m.degree() - 2
		up[m] = c
	}
	return up
}
