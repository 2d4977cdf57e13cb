// Package charp finds the lines of a surface in positive characteristic, with
// their exact equations and incidences. See docs/proofs/lines.md.
package charp

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/germ"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A Surface is Form = 0 over the field F_P[a]/(Minimal).
type Surface struct {
	P       *big.Int
	Minimal []big.Int // monic and irreducible modulo P
	Form    p3.Form[exact.Number]
}

// Find returns all lines and singular points, or an [exact.Unresolvable] error.
func (s Surface) Find(ctx context.Context, progress func(float64)) (exact.Lines, error) {
	// The work is done in the least extension that has enough elements.
	n := len(s.Minimal) - 1
	q := arith.Power(s.P, n)
	degree, order := n, new(big.Int).Set(q)
	for order.Cmp(solve.FieldSize(s.P, s.Form.Degree)) < 0 {
		degree += n
		order.Mul(order, q)
	}
	j := job{s, ctx, progress, new(seeded.Source)}
	inWords := func(k *finite.Field[uint64]) (exact.Lines, error) {
		return find(j, k, ring.Neg(k.Ring, finite.Factor(k, image(k, s.Minimal), j.source)[0][0]))
	}
	switch {
	case degree == 2 && s.P.Cmp(big.NewInt(finite.MaxQuadratic)) < 0: // P is odd, as P² is large
		return inWords(finite.Quadratic(ctx, s.P.Uint64()))
	case degree > 1 && order.Cmp(big.NewInt(finite.MaxTable)) <= 0:
		return inWords(finite.Table(ctx, s.P.Uint64(), degree))
	case s.P.IsInt64():
		return findOver(j, finite.Word(ctx, s.P.Uint64()), degree)
	}
	return findOver(j, finite.Big(ctx, s.P), degree)
}

// maxHermitian is the last q for which the (q³+1)(q+1) lines of a Hermitian surface
// fit an intersection matrix. Finding those of the next would take many minutes.
const maxHermitian = 9

// isHermitian reports whether the equation is Σ c_ij·x_i^q·x_j, for a power q of P.
// If it is smooth, it is that of Fermat in other coordinates.
func (s Surface) isHermitian() bool {
	q := s.Form.Degree - 1
	for e, c := range s.Form.Terms() {
		if len(c) > 0 && slices.Max(e[:]) < q {
			return false
		}
	}
	primes := arith.PrimeFactors(q)
	return len(primes) == 1 && s.P.Cmp(big.NewInt(int64(primes[0]))) == 0
}

type job struct {
	Surface
	ctx      context.Context
	progress func(float64)
	source   *seeded.Source
}

// image returns a polynomial over Z as one over k.
func image[E any](k *finite.Field[E], f []big.Int) []E {
	return ring.Trim(k.Ring, ring.Ints(k.Ring, f))
}

func findOver[E any](j job, prime *finite.Field[E], degree int) (exact.Lines, error) {
	m := image(prime, j.Minimal)
	if degree == 1 {
		return find(j, prime, ring.Neg(prime.Ring, m[0]))
	}
	k := finite.Extend(prime, finite.Irreducible(prime, degree))
	return find(j, k, finite.Root(prime, k, m, j.source))
}

// find works over a field k in which the generator is alpha.
func find[E any](j job, k *finite.Field[E], alpha E) (exact.Lines, error) {
	f := p3.Map(j.Form, func(c exact.Number) E { return k.Eval(image(k, c), alpha) })
	solver := solve.Solver[E]{Context: j.ctx, Field: k, Source: j.source, Progress: func(x float64) { j.progress(0.4 * x) }}
	locus := solver.Singular(f)
	points := list.Map(locus.Points, asResidue)
	if !locus.Resolvable() {
		field := newSplitting(j, k, alpha, points[:1])
		point := field.orbits(points[:1])[0]
		multiplicity := germ.At(field.Ring, p3.Extend(k.Ring, f), [4][]E(point.conjugates[0].Coordinates)).Multiplicity()
		return exact.Lines{}, &exact.Unresolvable{Point: point.Orbit, Multiplicity: multiplicity, Extent: locus.Extent}
	}
	if q := f.Degree - 1; q > maxHermitian && len(points) == 0 && j.isHermitian() {
		return exact.Lines{}, fmt.Errorf("the surface is Hermitian and has %d lines; the limit for such a surface is the degree %d", (q*q*q+1)*(q+1), maxHermitian+1)
	}
	solver.Progress = func(x float64) { j.progress(0.4 + 0.5*x) }
	found := solver.Lines(f)
	// The points need the field of the lines only if some lie on lines.
	isSingular := func(l residue[E]) bool { return solver.HasSingularPoint(f, l) }
	apart := len(points) == 0 || !slices.ContainsFunc(found, isSingular)
	together := found
	if !apart {
		together = slices.Concat(found, points)
	}
	field := newSplitting(j, k, alpha, together)
	orbits := field.orbits(found)
	all := exact.Lines{Coplanar: incidence(field.Ring, orbits)}
	var lines []p3.Line[[]E]
	for _, o := range orbits {
		all.Orbits, lines = append(all.Orbits, o.Orbit), append(lines, o.conjugates...)
	}
	all.Pencil, all.Automorphisms = pencil(field.Ring, lines), field.automorphisms(f, lines, all.Coplanar)
	all.Conics = field.conics(f, found, lines, all.Coplanar)
	surface := germ.NewSurface(field.Ring, field.IsZero, p3.Extend(k.Ring, f))
	// Conjugates over the field of coefficients have one type and one degree.
	byKind := func(a, b solve.Singularity[E]) int {
		return cmp.Or(a.Type.Compare(b.Type), len(a.Modulus)-len(b.Modulus))
	}
	slices.SortStableFunc(locus.Points, byKind)
	for alike := range list.Runs(locus.Points, byKind) {
		t, group := alike[0].Type, list.Map(alike, asResidue)
		if apart {
			field = newSplitting(j, k, alpha, group)
		}
		for _, o := range field.orbits(group) {
			all.Singularities = append(all.Singularities, exact.Singularity{Orbit: o.Orbit, Type: t})
			for _, p := range o.conjugates {
				curves := make([]int, len(lines))
				if !apart {
					curves, _, _ = surface.Attach([4][]E(p.Coordinates), t, lines) // exact numbers leave no doubt
				}
				all.Attached = append(all.Attached, curves)
			}
		}
	}
	return all, nil
}

// A residue is an orbit of lines, or of points, over the working field.
type residue[E any] = solve.Orbit[E, p3.Line[[]E]]

func asResidue[E any](p solve.Singularity[E]) residue[E] {
	return residue[E]{Modulus: p.Modulus, Value: p3.Line[[]E]{Coordinates: p.Value[:]}}
}

// incidence computes the determinants of the first line of each orbit with all
// others. The Frobenius map gives the rest.
func incidence[E any](r ring.Ring[[]E], orbits []orbit[E]) exact.Pairs {
	starts := []int{0}
	minors := list.Map(orbits, func(o orbit[E]) [][][]E {
		starts = append(starts, slices.Max(starts)+o.Size())
		return list.Map(o.conjugates, func(l p3.Line[[]E]) [][]E { return l.Pluecker(r) })
	})
	meet := exact.NewPairs(slices.Max(starts))
	for a, first := range minors {
		for b, second := range minors[:a+1] {
			for j, other := range second {
				if a == b && j == 0 || !r.IsZero(r.Convolve(first[0], other)) {
					continue
				}
				for i := range first {
					meet.Add(starts[a]+i, starts[b]+(i+j)%len(second))
				}
			}
		}
	}
	return meet
}
