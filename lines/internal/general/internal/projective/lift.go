package projective

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// efforts are the degrees over Q, and the digits, in which a map is sought. The last takes a few tenths of a second.
var efforts = []struct{ degree, digits int }{{2, 16}, {4, 32}, {8, 128}, {16, 160}}

// A lifting takes maps from a prime to one of its powers, and from there to a number field.
type lifting struct {
	ctx     context.Context
	k       *numfield.Field
	f       p3.Form[exact.Number]
	prime   numfield.Prime
	residue grid[uint64]
	source  *seeded.Source
}

// Lifts reports true only if each map is proved to be the reduction of an automorphism of f = 0.
func Lifts(ctx context.Context, k *numfield.Field, f p3.Form[exact.Number], p numfield.Prime, maps [][]big.Int) bool {
	l := lifting{ctx, k, f, p, integerGrid(ring.Word(ctx, p.P), p3.Map(f, p.Reduce)), new(seeded.Source)}
	maps = slices.Clone(maps)
	for _, effort := range efforts {
		if len(maps) == 0 {
			break
		}
		place := k.Power(p, effort.digits)
		lift := l.newton(place, effort.digits)
		for lift != nil && len(maps) > 0 && l.isAlgebraic(place, lift(maps[0]), effort.degree) {
			maps = maps[1:]
		}
	}
	return len(maps) == 0
}

func integerGrid[E any](r ring.Ring[E], f p3.Form[E]) grid[E] {
	return newGrid(r, f, list.Of(f.Degree+1, func(i int) E { return ring.Small(r, i) }))
}

// jacobian returns the derivatives of F∘g at the identity, a row for each point.
func (t grid[E]) jacobian() [][]E {
	gradient := t.f.Gradient(t.r)
	return list.Map(t.points, func(x [4]E) []E {
		return outer(t.r, [4]E(list.Map(gradient, func(f p3.Form[E]) E { return f.Eval(t.r, x) })), x)
	})
}

// newton returns Newton's method for F∘g = c·F at 16 points, or nil if no points make the solutions simple.
// It replaces g by g·(1 + δ), so that one Jacobian matrix serves for all steps and maps.
func (l lifting) newton(place *numfield.Place, digits int) func(g []big.Int) []big.Int {
	r, words, steps := place.Ring, l.residue.r, bits.Len(uint(digits-1))
	transposed := list.Transposed(l.residue.jacobian())
	for i, unit := range identity(words, 16) {
		transposed[i] = append(transposed[i], unit...)
	}
	points, n := ring.Echelon(words, transposed), len(l.residue.points)
	if slices.Max(points) >= n {
		return nil
	}
	t := integerGrid(r, p3.Map(l.f, place.Reduce))
	jacobian := list.Pick(t.jacobian(), points)
	inverse := list.Transposed(list.Map(transposed, func(row []uint64) []big.Int { return numfield.Lift(row[n:]) }))
	for range steps {
		for i, row := range product(r, inverse, product(r, jacobian, inverse)) {
			inverse[i] = list.Of(16, func(j int) big.Int { return r.Sub(r.Add(inverse[i][j], inverse[i][j]), row[j]) })
		}
	}
	square := func(g []big.Int) [][]big.Int { return slices.Collect(slices.Chunk(g, 4)) }
	return func(g []big.Int) []big.Int {
		g = slices.Clone(g)
		scale := r.Mul(t.values[l.residue.pivot()], r.Inv(t.moved(g, l.residue.pivot())))
		for range steps {
			errors := list.Map(points, func(k int) big.Int { return r.Sub(t.values[k], r.Mul(scale, t.moved(g, k))) })
			delta := list.Map(inverse, func(row []big.Int) big.Int { return dot(r, row, errors) })
			r.AddMul(g, r.One(), slices.Concat(product(r, square(g), square(delta))...))
		}
		unit := r.Inv(g[slices.IndexFunc(g, func(x big.Int) bool { return words.Int(&x) != 0 })])
		return list.Map(g, func(x big.Int) big.Int { return r.Mul(x, unit) })
	}
}

// isAlgebraic guesses a field Q(θ) of at most the given degree that holds the entries of g and the
// generator α, and guesses these as h(θ)/m′(θ), where m(θ) = 0. It then checks the guess.
func (l lifting) isAlgebraic(place *numfield.Place, g []big.Int, degree int) bool {
	const spread = 32 // of the weights in θ: enough to make it a generator nearly always
	r, z := place.Ring, l.k.Base
	values := append(g, place.Reduce(l.k.Root()), r.One())
	theta := dot(r, values, list.Of(len(values), func(int) big.Int { return ring.Small(z, l.source.Below(spread)) }))
	m := ring.Trim(z, place.Relation(ring.Powers(r, theta, degree)))
	m = m[max(0, slices.IndexFunc(m, func(c big.Int) bool { return c.Sign() != 0 })):]
	n := len(m) - 1
	if n < 1 {
		return false
	}
	// With a the leading coefficient, a·θ is integral, and this writes a^(n−1)·h(θ) in it.
	integral := func(h []big.Int) exact.Number {
		return ring.Trim(z, list.Of(n, func(i int) big.Int { return z.Mul(h[i], *arith.Power(&m[n], n-1-i)) }))
	}
	field := numfield.New(l.ctx, append(ring.Padded(integral(m), n), z.One()))
	slope, powers := r.Eval(ring.Derivative(z, m), theta), ring.Powers(r, theta, n-1)
	numerators, denominators, common := []exact.Number{}, []big.Int{}, big.NewInt(1)
	for _, x := range values {
		h := place.Relation(append(powers[:n:n], r.Mul(x, slope)))
		if h == nil || h[n].Sign() == 0 {
			return false
		}
		numerators, denominators = append(numerators, integral(h)), append(denominators, h[n])
		common = arith.BigLCM(common, new(big.Int).Abs(&h[n]))
	}
	for i := range numerators {
		numerators[i] = ring.Scale(z, *new(big.Int).Quo(common, &denominators[i]), numerators[i])
	}
	root := r.Mul(m[n], theta)
	return l.isExact(field, numfield.Prime{P: l.prime.P, Root: arith.BigMod(&root, l.prime.P)}, numerators, values)
}

// isExact takes the entries of a map, α and 1, all times one factor, and the values that they should have
// modulo the prime. It checks that they do, that α is the generator, and that the map keeps the surface.
func (l lifting) isExact(field *numfield.Field, p numfield.Prime, numbers []exact.Number, values []big.Int) bool {
	words, alpha, factor := l.residue.r, numbers[16], numbers[17]
	// By Hensel's lemma a simple root takes the field into the p-adic numbers.
	slope := ring.Derivative(field.Base, field.Modulus)
	if p.Reduce(field.Modulus) != 0 || p.Reduce(slope) == 0 || p.Reduce(factor) == 0 {
		return false
	}
	for i := range values {
		if p.Reduce(numbers[i]) != words.Mul(p.Reduce(factor), words.Int(&values[i])) {
			return false
		}
	}
	powers, scales := ring.Powers(field, alpha, l.k.Degree()), ring.Powers(field, factor, l.k.Degree())
	image := func(x exact.Number) (sum exact.Number) { // times the last of the scales
		for i, c := range x {
			sum = field.Add(sum, field.Mul(ring.Scale(field.Base, c, powers[i]), scales[l.k.Degree()-i]))
		}
		return sum
	}
	return field.IsZero(image(l.k.Modulus)) &&
		integerGrid(field, p3.Map(l.f, image)).isKept(numbers[:16], l.residue.pivot())
}
