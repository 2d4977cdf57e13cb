package charp

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// maxSplitting bounds the degree of the field of all lines over the working
// field. A product in it costs the square of that.
const maxSplitting = 2000

// A splitting is an extension of the working field k that holds all lines.
type splitting[E any] struct {
	*finite.Field[[]E]
	job
	k      *finite.Field[E]
	base   *finite.Field[[]big.Int] // the field of coefficients
	alphas []E                      // its generator in k, and the conjugates of that
	fields map[int]subfield[E]      // by their degree over the base
}

// A subfield is base[t]/(modulus), with t and its conjugates in the splitting field.
type subfield[E any] struct {
	modulus exact.Poly
	roots   [][]E
}

// An orbit over the base lists its members, each the Frobenius image of the last.
type orbit[E any] struct {
	exact.Orbit
	conjugates []p3.Line[[]E]
}

func newSplitting[E any](j job, k *finite.Field[E], alpha E, found []residue[E]) *splitting[E] {
	degree := 1
	for _, o := range found {
		if degree = arith.LCM(degree, len(o.Modulus)-1); degree > maxSplitting {
			halt.Stop(fmt.Errorf("together the curves and singular points need a field of degree %d or more, above the limit of %d", degree, maxSplitting))
		}
	}
	alphas := finite.Conjugates(k.Ring, alpha, k.P, len(j.Minimal)-1)
	base := finite.Extend(finite.Big(j.ctx, k.P), j.Minimal)
	return &splitting[E]{finite.Extend(k, finite.Irreducible(k, degree)), j, k, base, alphas, map[int]subfield[E]{}}
}

func (s *splitting[E]) frobenius(x []E) []E { return ring.BigPow(s.Ring, x, s.base.Order) }

// orbits joins the orbits over k to orbits over the base. They are sorted by
// size, cell and coordinates.
func (s *splitting[E]) orbits(found []residue[E]) []orbit[E] {
	members := halt.Map(found, func(o residue[E]) p3.Line[[]E] {
		root := finite.Root(s.k, s.Field, o.Modulus, new(seeded.Source))
		return p3.Line[[]E]{Cell: o.Value.Cell, Coordinates: list.Map(o.Value.Coordinates, func(x []E) []E {
			return s.Eval(ring.Constants(s.k.Ring, x), root)
		})}
	})
	var all [][]p3.Line[[]E]
	seen := map[string]bool{}
	key := func(l p3.Line[[]E]) string { return fmt.Sprint(l.Cell, list.Map(l.Coordinates, s.Index)) }
	for _, line := range members {
		var conjugates []p3.Line[[]E]
		for !seen[key(line)] {
			seen[key(line)], conjugates = true, append(conjugates, line)
			line.Coordinates = list.Map(line.Coordinates, s.frobenius)
		}
		if conjugates != nil {
			// The start does not depend on the way in which the orbit was found.
			keys := list.Map(conjugates, key)
			first := slices.Index(keys, slices.Min(keys))
			all = append(all, slices.Concat(conjugates[first:], conjugates[:first]))
			s.addSubfield(len(conjugates))
		}
	}
	orbits := halt.Map(all, s.describe)
	slices.SortFunc(orbits, func(a, b orbit[E]) int {
		return cmp.Or(a.Size()-b.Size(), a.Cell-b.Cell, slices.CompareFunc(a.Coordinates, b.Coordinates, comparePolys))
	})
	return orbits
}

func comparePolys(f, g exact.Poly) int {
	return slices.CompareFunc(f, g, func(x, y exact.Number) int {
		return slices.CompareFunc(x, y, func(a, b big.Int) int { return a.Cmp(&b) })
	})
}

// describe writes the coordinates as polynomials in t. A polynomial over the base
// that gives one line at a root gives its conjugates at the conjugate roots, so it
// is found by interpolation.
func (s *splitting[E]) describe(conjugates []p3.Line[[]E]) orbit[E] {
	field := s.fields[len(conjugates)]
	o := exact.Orbit{Modulus: field.modulus, Denominator: exact.Poly{s.base.One()}}
	o.Cell = conjugates[0].Cell
	for i := range conjugates[0].Coordinates {
		f := ring.Interpolate(s.Ring, field.roots, list.Map(conjugates, func(l p3.Line[[]E]) []E { return l.Coordinates[i] }))
		o.Coordinates = append(o.Coordinates, list.Map(f, func(c []E) exact.Number { return s.number(ring.At(c, 0)) }))
	}
	return orbit[E]{o, conjugates}
}

// number writes an element of the base in its generator, in the same way.
func (s *splitting[E]) number(x E) exact.Number {
	f := ring.Interpolate(s.k.Ring, s.alphas, finite.Conjugates(s.k.Ring, x, s.k.P, len(s.alphas)))
	return list.Map(f, func(c E) big.Int { return Least(s.k.Lift(c), s.k.P) })
}

// Least returns the residue of x in (-p/2, p/2].
func Least(x, p *big.Int) big.Int {
	rest := new(big.Int).Mod(x, p)
	if new(big.Int).Lsh(rest, 1).Cmp(p) > 0 {
		rest.Sub(rest, p)
	}
	return *rest
}

func (s *splitting[E]) addSubfield(degree int) {
	if _, ok := s.fields[degree]; ok {
		return
	}
	g := list.Map(finite.Irreducible(s.base, degree), func(c exact.Number) E { return s.k.Eval(image(s.k, c), s.alphas[0]) })
	s.fields[degree] = subfield[E]{list.Map(g, s.number), s.roots(g, s.base.Order)}
}

// roots returns those of a polynomial that is irreducible over the field of q elements, each the q-th power of the
// last. The first is the least, so that chance has no part in the order.
func (s *splitting[E]) roots(g []E, q *big.Int) [][]E {
	roots := finite.Conjugates(s.Ring, finite.Root(s.k, s.Field, g, s.source), q, len(g)-1)
	indices := list.Map(roots, s.Index)
	first := slices.Index(indices, slices.MinFunc(indices, (*big.Int).Cmp))
	return slices.Concat(roots[first:], roots[:first])
}
