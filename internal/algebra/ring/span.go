package ring

import "slices"

// A Span is a subspace of r^n, over a field, that grows. Entry i is nil, or the vector of its basis
// that ends with 1 at place i. Vectors may be shorter than n; the rest of them is 0.
type Span[E any] [][]E

// Reduce returns v modulo the span, trimmed, and 0 wherever a vector of the basis ends. It overwrites v.
func (s Span[E]) Reduce(r Ring[E], v []E) []E {
	for i := len(v) - 1; i >= 0; i-- {
		if s[i] != nil && !r.IsZero(v[i]) {
			r.AddMul(v, Neg(r, v[i]), s[i])
		}
	}
	return Trim(r, v)
}

// Add takes in v, which it overwrites. It returns the new vector of the basis, or nil if the span held v.
func (s Span[E]) Add(r Ring[E], v []E) []E {
	if v = Monic(r, s.Reduce(r, v)); v != nil {
		s[len(v)-1] = v
	}
	return v
}

// A Cyclic is the space that v, θ·v, θ²·v, … span, for a linear map θ over a field.
type Cyclic[E any] struct {
	Basis   [][]E // the first of those vectors
	Minimal []E   // the monic polynomial of least degree in θ that kills v

	r Ring[E]
	// The vectors of the span begin with the coefficients, in so many places, of the polynomial that gives them.
	span   Span[E]
	places int
}

// NewCyclic returns the space of a vector of r^n. Its dimension must be at most the bound.
func NewCyclic[E any](r Ring[E], v []E, theta func([]E) []E, n, bound int) Cyclic[E] {
	c := Cyclic[E]{r: r, span: make(Span[E], bound+1+n), places: bound + 1}
	for ; ; v = theta(v) {
		row := slices.Concat(make([]E, c.places), v)
		row[len(c.Basis)] = r.One()
		if row = c.span.Reduce(r, row); len(row) <= c.places {
			c.Minimal = row
			return c
		}
		c.span[len(row)-1], c.Basis = Monic(r, row), append(c.Basis, v)
	}
}

// Express returns for each vector w the f of least degree with w = f(θ)·v, or false if one is outside the space.
func (c Cyclic[E]) Express(vectors [][]E) (polynomials [][]E, ok bool) {
	for _, w := range vectors {
		row := c.span.Reduce(c.r, slices.Concat(make([]E, c.places), w))
		if len(row) > c.places {
			return nil, false
		}
		polynomials = append(polynomials, Sub(c.r, nil, row))
	}
	return polynomials, true
}
