// Package p3 is homogeneous polynomials in four variables over any ring, and
// the lines of P³ on which they may vanish.
package p3

import (
	"iter"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Exponents are those of a monomial in x0, …, x3.
type Exponents = [4]int

// A Form holds a coefficient for each monomial of its degree.
type Form[E any] struct {
	Degree       int
	coefficients []E
}

// New returns the form 0.
func New[E any](degree int) Form[E] {
	return Form[E]{degree, make([]E, (degree+1)*(degree+2)*(degree+3)/6)}
}

// Linear returns the form Σ c[i]·x_i.
func Linear[E any](c []E) Form[E] { return Form[E]{1, c} }

// index is the place of a monomial in the order of [Form.Terms].
func index(e Exponents) int {
	b, c := e[2]+e[3], e[1]+e[2]+e[3]
	return c*(c+1)*(c+2)/6 + b*(b+1)/2 + e[3]
}

// At returns the coefficient of a monomial.
func (f Form[E]) At(e Exponents) E { return f.coefficients[index(e)] }

// Set changes a coefficient, also in all copies of f.
func (f Form[E]) Set(e Exponents, c E) { f.coefficients[index(e)] = c }

// Terms yields all monomials with their coefficients, in lexicographic order.
func (f Form[E]) Terms() iter.Seq2[Exponents, E] {
	return func(yield func(Exponents, E) bool) {
		for c := range f.Degree + 1 {
			for b := range c + 1 {
				for a := range b + 1 {
					if e := (Exponents{f.Degree - c, c - b, b - a, a}); !yield(e, f.At(e)) {
						return
					}
				}
			}
		}
	}
}

// Backward is like Terms, in the reverse order. It sees changes as they are made.
func (f Form[E]) Backward() iter.Seq2[Exponents, E] {
	return func(yield func(Exponents, E) bool) {
		for c := f.Degree; c >= 0; c-- {
			for b := c; b >= 0; b-- {
				for a := b; a >= 0; a-- {
					if e := (Exponents{f.Degree - c, c - b, b - a, a}); !yield(e, f.At(e)) {
						return
					}
				}
			}
		}
	}
}

// Clone returns a copy that [Form.Set] changes apart from f.
func (f Form[E]) Clone() Form[E] { return Form[E]{f.Degree, slices.Clone(f.coefficients)} }

// Map returns the form with the images of the coefficients.
func Map[E, F any](f Form[E], image func(E) F) Form[F] {
	return Form[F]{f.Degree, list.Map(f.coefficients, image)}
}

// Extend returns f over an extension of r, whose elements are polynomials.
func Extend[E any](r ring.Ring[E], f Form[E]) Form[[]E] {
	return Form[[]E]{f.Degree, ring.Constants(r, f.coefficients)}
}

// AddMul adds c·g to f, in place.
func (f Form[E]) AddMul(r ring.Ring[E], c E, g Form[E]) { r.AddMul(f.coefficients, c, g.coefficients) }

// Permute returns the form whose variable i is the variable order[i] of f.
func (f Form[E]) Permute(order [4]int) Form[E] {
	g := New[E](f.Degree)
	for e, c := range f.Terms() {
		g.Set(Exponents{e[order[0]], e[order[1]], e[order[2]], e[order[3]]}, c)
	}
	return g
}

// Times returns x_i·f.
func (f Form[E]) Times(i int) Form[E] {
	g := New[E](f.Degree + 1)
	for e, c := range f.Terms() {
		e[i]++
		g.Set(e, c)
	}
	return g
}

// Substitute returns f with four linear forms in the place of the variables.
func (f Form[E]) Substitute(r ring.Ring[E], linear []Form[E]) Form[E] {
	if f.Degree == 0 {
		return f
	}
	// By Horner's rule, f = Σ x_i·f_i, where f_i has no variable before x_i.
	sum, parts := New[E](f.Degree), list.Of(4, func(int) Form[E] { return New[E](f.Degree - 1) })
	for e, c := range f.Terms() {
		i := slices.IndexFunc(e[:], func(n int) bool { return n > 0 })
		e[i]--
		parts[i].Set(e, c)
	}
	for i, part := range parts {
		part = part.Substitute(r, linear)
		for j, c := range linear[i].coefficients {
			sum.AddMul(r, c, part.Times(j))
		}
	}
	return sum
}

// Derivative returns ∂f/∂x_i.
func (f Form[E]) Derivative(r ring.Ring[E], i int) Form[E] {
	g := New[E](f.Degree - 1)
	for e, c := range f.Terms() {
		if e[i]--; e[i] >= 0 && !r.IsZero(c) {
			g.Set(e, r.Mul(c, ring.Small(r, e[i]+1)))
		}
	}
	return g
}

// Gradient returns the four derivatives.
func (f Form[E]) Gradient(r ring.Ring[E]) []Form[E] {
	return list.Of(4, func(i int) Form[E] { return f.Derivative(r, i) })
}

// Shear returns f with x_i + c·x_j in the place of x_i.
func (f Form[E]) Shear(r ring.Ring[E], i, j int, c E) Form[E] {
	g, places := f.Clone(), make([]int, 0, f.Degree+1)
	for e := range f.Terms() {
		if e[i] > 0 {
			continue
		}
		// Taylor's shift of one binary form in x_i and x_j.
		for places = places[:0]; e[j] >= 0; e[i], e[j] = e[i]+1, e[j]-1 {
			places = append(places, index(e))
		}
		for low := range places {
			for k := len(places) - 1; k > low; k-- {
				if x := g.coefficients[places[k]]; !r.IsZero(x) {
					g.coefficients[places[k-1]] = r.Add(g.coefficients[places[k-1]], r.Mul(c, x))
				}
			}
		}
	}
	return g
}

// Eval returns the value at a point, by Horner's rule in x0, x1 and x2.
func (f Form[E]) Eval(r ring.Ring[E], point [4]E) (value E) {
	powers := ring.Powers(r, point[3], f.Degree)
	for c := range f.Degree + 1 {
		var ternary E
		for b := range c + 1 {
			if b < c && r.IsZero(point[1]) {
				continue
			}
			var binary E
			for a := range b + 1 {
				binary = r.Add(r.Mul(binary, point[2]), r.Mul(f.At(Exponents{0, c - b, b - a, a}), powers[a]))
			}
			ternary = r.Add(r.Mul(ternary, point[1]), binary)
		}
		value = r.Add(r.Mul(value, point[0]), ternary)
	}
	return value
}
