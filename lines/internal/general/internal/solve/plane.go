// Package solve finds the singular points and the lines of a surface over the
// algebraic closure of a finite field, by resultants. See docs/proofs/lines.md.
//
// Each step draws coordinates and combinations at random, and checks what it
// needs of them. If a check fails it draws again, so chance affects only the
// time and the order of the results.
package solve

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A Solver works over one field, which has at least [FieldSize] elements.
// It obeys its context as package halt describes.
type Solver[E any] struct {
	Context context.Context
	Field   *finite.Field[E]
	Source  *seeded.Source

	// Progress is told which fraction of the present draw is done.
	Progress func(fraction float64)
}

// FieldSize returns how many elements a surface of degree d needs in characteristic
// p. Resultants have degrees up to d⁴. There should also be several times more
// elements than lines, so that a draw rarely puts one in a special position; only
// for p ≤ d are there up to about d⁴ lines.
func FieldSize(p *big.Int, d int) *big.Int {
	size := d * d * d * d
	if isSmall(p, d) {
		size *= 3
	}
	return big.NewInt(int64(size + 1000))
}

func isSmall(p *big.Int, d int) bool { return p.Cmp(big.NewInt(int64(d))) <= 0 }

// An Orbit is a value over k[t]/(Modulus) that generates this field. It stands
// for as many conjugates as the degree of the modulus.
type Orbit[E, V any] struct {
	Modulus []E
	Value   V
}

// A curve is a polynomial in x and y of total degree at most len-1. It lists the
// coefficients of 1, y, y², …, which are polynomials in x.
type curve[E any] [][]E

func (c curve[E]) degree() int { return len(c) - 1 }

func (c curve[E]) at(r ring.Ring[E], x E) []E {
	// Unlike the steps of Horner's rule, the products with known powers do not wait for each other.
	powers := ring.Powers(r, x, c.degree())
	slices.Reverse(powers)
	return ring.Trim(r, list.Map(c, func(f []E) E { return ring.ProductAt(r, f, powers, c.degree()) }))
}

// modulo returns c minus a multiple of f, which has the same points on f and no higher total degree. If f has its
// highest power of y, as general curves do, the result has only lower ones, and is quicker to evaluate.
func (c curve[E]) modulo(r ring.Ring[E], f curve[E]) curve[E] {
	if len(f[f.degree()]) == 0 {
		return c
	}
	polys := ring.Over(r, nil)
	return ring.Padded(ring.Mod(polys, c, ring.Monic(polys, f)), len(c))
}

// interpolate returns the curve of at most the given degree with the values
// column(x)(y). A value is not ok where it cannot be computed, and the result is
// nil if that is so too often.
//
// The coefficient of y^j has at most the degree minus j, so each column settles one more
// of them, from the top down. The next column then needs one value less.
func (s Solver[E]) interpolate(degree int, progress func(float64), column func(x E) func(y E) (E, bool)) curve[E] {
	r, nodes := s.Field.Ring, s.Field.Nodes(2*degree+2)
	var xs []E
	c, rows := make(curve[E], degree+1), make([][]E, degree+1)
	for _, x := range nodes {
		progress(float64(len(xs)) / float64(degree+1))
		var ys, values []E
		top, settled := degree-len(xs), c.at(r, x)
		for i, at := 0, column(x); i < len(nodes) && len(ys) <= top; i++ {
			if value, ok := at(nodes[i]); ok {
				ys, values = append(ys, nodes[i]), append(values, r.Sub(value, r.Eval(settled, nodes[i])))
			}
		}
		if len(ys) <= top {
			continue
		}
		f := ring.Interpolate(r, ys, values)
		for j := range top + 1 {
			rows[j] = append(rows[j], ring.At(f, j))
		}
		xs = append(xs, x)
		if c[top] = ring.Interpolate(r, xs, rows[top]); top == 0 {
			return c
		}
	}
	return nil
}

// eliminate returns the resultant of two curves with respect to y. It vanishes
// at the x of each common point, and its degree is at most the product of theirs.
func (s Solver[E]) eliminate(f, g curve[E], progress func(float64)) []E {
	r, nodes := s.Field.Ring, s.Field.Nodes(f.degree()*g.degree()+1)
	values := make([]E, len(nodes))
	for i, x := range nodes {
		values[i] = ring.Resultant(r, f.at(r, x), g.at(r, x), f.degree(), g.degree())
		progress(float64(i) / float64(len(nodes)))
	}
	return ring.Interpolate(r, nodes, values)
}

// A visitor is shown a point (x, y) over the field k[t]/(modulus), where x is
// the class of t. It reports false if the draw was bad.
type visitor[E any] func(modulus []E, field *finite.Field[[]E], x, y []E) bool

// intersect visits one point of each Galois orbit of common points of two or
// three curves. It reports false if the draw was bad. The first curve should be
// the one of least degree; the others are overwritten. If extra is not nil, it is told how many values of x
// are left, and may return one more curve.
func (s Solver[E]) intersect(curves []curve[E], extra func(candidates int) curve[E], visit visitor[E]) bool {
	if slices.ContainsFunc(curves, func(c curve[E]) bool { return c == nil }) {
		return false
	}
	r := s.Field.Ring
	var xs []E
	for i, c := range curves[1:] {
		curves[i+1] = c.modulo(r, curves[0])
		xs = ring.GCD(r, xs, s.eliminate(curves[0], curves[i+1], s.span(0.3+0.25*float64(i), 0.5+0.25*float64(i))))
	}
	if len(xs) == 0 {
		return false
	}
	if extra != nil {
		if c := extra(len(finite.Radical(s.Field, xs)) - 1); c != nil {
			xs = ring.GCD(r, xs, s.eliminate(curves[0], c.modulo(r, curves[0]), s.span(0.8, 0.85)))
		}
	}
	factors := finite.Factor(s.Field, xs, s.Source)
	for i, modulus := range factors {
		s.span(0.85, 1)(float64(i) / float64(len(factors)))
		field := finite.Extend(s.Field, modulus)
		var common [][]E
		for _, c := range curves {
			fibre := list.Map(c, func(coefficient []E) []E { return ring.Mod(r, coefficient, modulus) })
			common = ring.GCD(field.Ring, ring.Trim(field.Ring, fibre), common)
		}
		ys, ok := roots(field, common, s.Source)
		if !ok {
			return false
		}
		for _, y := range ys {
			if !visit(modulus, field, ring.Mod(r, ring.X(r), modulus), y) {
				return false
			}
		}
	}
	return true
}

func (s Solver[E]) span(from, to float64) func(float64) {
	return func(fraction float64) { s.Progress(from + fraction*(to-from)) }
}

// roots returns all roots of f. It reports false if f is 0, or has a root
// outside the field.
func roots[E any](k *finite.Field[E], f []E, source *seeded.Source) (all []E, ok bool) {
	if len(f) == 0 {
		return nil, false
	}
	for _, factor := range finite.Factor(k, f, source) {
		if len(factor) > 2 {
			return nil, false
		}
		all = append(all, ring.Neg(k.Ring, factor[0]))
	}
	return all, true
}
