// Package numeric places exact orbits in the complex numbers: it encloses their
// members, puts them in order, and decides which are real and which lines meet.
// It obeys contexts as package halt describes.
package numeric

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/aberth"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// StartPrec is the first precision that is tried, in bits.
const StartPrec = 128

// An Embedding encloses one image of the generator of the field of coefficients.
// The ball shrinks to a point as the precision grows.
type Embedding func(ctx context.Context, prec uint) ball.Ball

// Zero is the embedding of Q, whose generator is 0.
func Zero(_ context.Context, prec uint) ball.Ball { return ball.Int(0, prec) }

// A Member is one conjugate in an orbit.
type Member struct {
	p3.Line[ball.Ball]
	Root ball.Ball
	Real bool // means nothing unless the embedding is real
	key  ball.Ball
}

// An Orbit is an exact one with enclosures of its members, in their order. It is
// immutable.
type Orbit struct {
	exact.Orbit
	Members []Member
	alpha   Embedding
	prec    uint
}

// Place encloses the members of an orbit.
func Place(ctx context.Context, o exact.Orbit, alpha Embedding) Orbit {
	return Orbit{Orbit: o, alpha: alpha}.Refine(ctx, StartPrec)
}

// Refine returns the orbit, computed with at least the given precision. The
// members keep their places, since their order is a property of the exact values.
func (o Orbit) Refine(ctx context.Context, prec uint) Orbit {
	if prec <= o.prec {
		return o
	}
	roots := list.Map(o.Members, func(m Member) ball.Ball { return m.Root })
	isRough := len(roots) == 0
	for o.prec = prec; ; o.prec *= 2 {
		alpha := o.alpha(ctx, o.prec)
		enclose := func(f exact.Poly) aberth.Poly { return Enclose(ctx, f, alpha, o.prec) }
		g := enclose(o.Modulus)
		if slices.ContainsFunc(g, ball.Ball.IsWhole) || g[g.Degree()].MayBeZero() {
			continue
		}
		if len(roots) == 0 {
			roots = g.Guesses()
		}
		if isRough {
			var ok bool
			if roots, ok = g.Improve(ctx, roots); !ok {
				continue
			}
			isRough = false
		}
		roots = g.Approach(ctx, roots, o.prec)
		discs := g.Discs(ctx, roots, o.prec)
		if slices.ContainsFunc(discs, ball.Ball.IsWhole) {
			roots = g.Guesses() // two coincide, and at an exact root no precision would part them
		}
		if o.Members = members(ctx, discs); o.Members == nil {
			continue
		}
		denominator, numerators, weight := enclose(o.Denominator), list.Map(o.Coordinates, enclose), newWeight(o.prec)
		scales := halt.Map(o.Members, func(m Member) ball.Ball {
			halt.Check(ctx)
			return denominator.At(m.Root).Inv()
		})
		if slices.ContainsFunc(scales, ball.Ball.IsWhole) {
			continue
		}
		o.Members = halt.Map(list.Range[int](len(scales)), func(i int) Member {
			halt.Check(ctx)
			m := o.Members[i]
			m.Cell = o.Cell
			m.Coordinates = list.Map(numerators, func(h aberth.Poly) ball.Ball { return h.At(m.Root).Mul(scales[i]) })
			m.key = weight.key(m.Coordinates)
			return m
		})
		if sortByKey(o.Members, func(m Member) ball.Ball { return m.key }) {
			return o
		}
	}
}

// Enclose returns balls around the coefficients of f, given one around the generator.
func Enclose(ctx context.Context, f exact.Poly, alpha ball.Ball, prec uint) aberth.Poly {
	return list.Map(f, func(c exact.Number) ball.Ball {
		halt.Check(ctx)
		return aberth.Poly(list.Map(c, func(x big.Int) ball.Ball { return ball.BigInt(&x, prec) })).At(alpha)
	})
}

// members returns nil unless the discs are disjoint, so that each holds one root.
// A root of a real polynomial is real if its conjugate can lie in no other disc.
func members(ctx context.Context, discs []ball.Ball) (all []Member) {
	for i, z := range discs {
		halt.Check(ctx)
		isReal := z.MayEqual(z.Conj())
		for j, other := range discs {
			if j < i && z.MayEqual(other) || j != i && isReal && z.Conj().MayEqual(other) {
				return nil
			}
		}
		all = append(all, Member{Root: z, Real: isReal})
	}
	return all
}

// A weight turns coordinates x_0, x_1, … into the key
//
//	Re x_0 + κ·Im x_0 + κ²·Re x_1 + κ³·Im x_1 + …,  κ = 2⁻⁴ + 2⁻⁸ + 2⁻¹⁶ + ….
//
// Kempner's number κ is transcendental, so different algebraic coordinates have
// different keys, and enough precision always decides their order.
type weight struct{ square, turn ball.Ball }

func newWeight(prec uint) weight {
	kappa, term := ball.Int(0, prec), ball.Int(16, prec).Inv()
	for exponent := uint(4); exponent <= prec; exponent *= 2 {
		kappa, term = kappa.Add(term), term.Mul(term)
	}
	kappa = kappa.Widen(term.Add(term))
	return weight{kappa.Mul(kappa), ball.Int(1, prec).Sub(kappa.Mul(ball.RootOfUnity(4, prec)))}
}

// key returns twice the key.
func (w weight) key(coordinates []ball.Ball) ball.Ball {
	z := aberth.Poly(coordinates).At(w.square).Mul(w.turn)
	return z.Add(z.Conj())
}

// sortByKey sorts by real numbers, and reports whether that order is certain.
func sortByKey[T any](items []T, key func(T) ball.Ball) bool {
	if slices.ContainsFunc(items, func(x T) bool { return key(x).IsWhole() }) {
		return false
	}
	slices.SortFunc(items, func(x, y T) int {
		a, _ := key(x).Parts()
		b, _ := key(y).Parts()
		return a.Cmp(b)
	})
	// Each disc meets the real axis, so a gap between real parts is needed.
	for i := 1; i < len(items); i++ {
		a, b := key(items[i-1]), key(items[i])
		if gap := b.Sub(a); gap.Add(gap.Conj()).MayBeZero() {
			return false
		}
	}
	return true
}

// Sort puts distinct orbits in order: by size, by cell, and by their first members.
func Sort(ctx context.Context, orbits []Orbit) {
	kind := func(a, b Orbit) int { return cmp.Or(a.Size()-b.Size(), a.Cell-b.Cell) }
	slices.SortFunc(orbits, kind)
	for alike := range list.Runs(orbits, kind) {
		for prec := uint(2 * StartPrec); !sortByKey(alike, func(o Orbit) ball.Ball { return o.Members[0].key }); prec *= 2 {
			for i := range alike {
				alike[i] = alike[i].Refine(ctx, prec)
			}
		}
	}
}

// Roots places the roots of a squarefree polynomial. They are the only coordinate.
func Roots(ctx context.Context, f exact.Poly, alpha Embedding) Orbit {
	one := exact.Number{*big.NewInt(1)}
	return Place(ctx, exact.Orbit{Line: p3.Line[exact.Poly]{Coordinates: []exact.Poly{{nil, one}}}, Modulus: f, Denominator: exact.Poly{one}}, alpha)
}

// Embeddings returns all embeddings of a field in their order, and which are real.
func Embeddings(ctx context.Context, minimal []big.Int) (all []Embedding, isReal []bool) {
	roots := rootsOf(ctx, minimal)
	for i, m := range roots.Members {
		all, isReal = append(all, roots.embedding(i)), append(isReal, m.Real)
	}
	return all, isReal
}

func rootsOf(ctx context.Context, minimal []big.Int) Orbit {
	return Roots(ctx, list.Map(minimal, func(c big.Int) exact.Number { return exact.Number{c} }), Zero)
}

func (o Orbit) embedding(i int) Embedding {
	return func(ctx context.Context, prec uint) ball.Ball { return o.Refine(ctx, prec).Members[i].Root }
}
