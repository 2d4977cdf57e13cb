package numfield

import (
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// maxProvedAtOnce is the number of local factors up to which every step of the
// knapsack is proved at once. Beyond it, splitting first is cheaper.
const maxProvedAtOnce = 40

// Factor returns the irreducible factors over K of a squarefree polynomial of
// positive degree, up to constants. Both the product and the irreducibility are
// proved. The method is van Hoeij's: lift the factors modulo a prime, and let
// lattice reduction tell which belong together.
func (k *Field) Factor(f exact.Poly, source *seeded.Source) []exact.Poly {
	if len(f) == 2 {
		return []exact.Poly{f}
	}
	prime, locals := k.factorLocally(f, source)
	if len(locals) == 1 {
		return []exact.Poly{f}
	}
	// A fingerprint takes about two more bits for each root.
	bits := k.derivativeBound(f).BitLen() + 2*len(f) + fingerprintBits + 16
	for digits := k.Degree()*bits/PrimeBits + 2; ; digits *= 2 {
		if factors := k.Power(prime, digits).factor(part{f, k.hensel(f, prime, locals, digits)}, true, source); factors != nil {
			return factors
		}
	}
}

// Factor is [Field.Factor] for a polynomial whose monic factors at the place, a
// power of a prime, are known. Modulo the prime they are distinct and irreducible,
// and the leading coefficient of f is not 0.
func (p *Place) Factor(f exact.Poly, locals [][]big.Int, source *seeded.Source) []exact.Poly {
	if factors := p.factor(part{f, locals}, false, source); factors != nil {
		return factors
	}
	return p.k.Factor(f, source)
}

// factor returns nil if the precision is too low, or if the lattice would be large
// and the prime is not yet the best of several.
func (p *Place) factor(whole part, best bool, source *seeded.Source) (factors []exact.Poly) {
	if len(whole.locals) == 1 {
		return []exact.Poly{whole.f}
	}
	if small, rest := p.peel(whole); small != nil {
		for _, g := range append(small, rest) {
			if len(g.locals) > 0 {
				factors = append(factors, p.Factor(g.f, g.locals, source)...)
			}
		}
		return factors
	}
	if len(whole.locals) > maxProvedAtOnce && !best {
		return nil
	}
	s := newKnapsack(p, whole)
	if len(whole.locals) > maxProvedAtOnce {
		if unproved := s.solve(false); len(unproved) != 1 {
			for _, g := range unproved {
				factors = append(factors, p.k.Factor(g, source)...)
			}
			return factors
		}
	}
	return s.solve(true)
}

// factorLocally returns a prime modulo which f keeps its degree and stays
// squarefree, and the factors there. The more there are, the more primes it tries.
func (k *Field) factorLocally(f exact.Poly, source *seeded.Source) (best Prime, locals [][]uint64) {
	const factorsPerTry = 8
	for tries, fewest := 0, len(f); tries == 0 || tries < min(fewest/factorsPerTry, 12); {
		p := k.RandomPrime(source)
		field, g := finite.Word(k.ctx, p.P), list.Map(f, p.Reduce)
		if g[len(g)-1] == 0 || !ring.IsSquarefree(field.Ring, g) {
			continue
		}
		count := 0
		for degree, part := range finite.ByDegree(field, ring.Monic(field.Ring, g)) {
			count += (len(part) - 1) / degree
		}
		if tries++; count < fewest {
			best, fewest = p, count
		}
	}
	return best, finite.Factor(finite.Word(k.ctx, best.P), list.Map(f, best.Reduce), source)
}

// hensel lifts the monic factors of f modulo a prime to so many digits. If
// f = g·q + rest, Newton's correction of g is rest/q modulo g.
func (k *Field) hensel(f exact.Poly, p Prime, locals [][]uint64, digits int) [][]big.Int {
	word, residues := ring.Word(k.ctx, p.P), list.Map(f, p.Reduce)
	var factors, inverses [][]big.Int
	for _, g := range locals {
		q, _ := ring.Divide(word, residues, g)
		field := ring.Over(word, g)
		factors, inverses = append(factors, Lift(g)), append(inverses, Lift(field.Inv(field.Reduce(q))))
	}
	var steps []int
	for ; digits > 1; digits = (digits + 1) / 2 {
		steps = append([]int{digits}, steps...)
	}
	old := k.Power(p, 1)
	for _, step := range steps {
		place := k.Power(p, step)
		image := list.Map(f, place.Reduce)
		factors = halt.Map(list.Range[int](len(factors)), func(i int) []big.Int {
			g := factors[i]
			q, rest := ring.Divide(place, image, g)
			coarse, s := ring.Over(old.Ring, g), inverses[i]
			q = coarse.Reduce(ring.Ints(old.Ring, q))
			inverses[i] = coarse.Sub(coarse.Add(s, s), coarse.Mul(coarse.Mul(s, q), s))
			return ring.Add(place, g, ring.Over(place.Ring, g).Mul(rest, inverses[i]))
		})
		old = place
	}
	return factors
}

// Lift returns residues as integers.
func Lift(residues []uint64) []big.Int {
	return list.Map(residues, func(x uint64) big.Int { return *new(big.Int).SetUint64(x) })
}

// derivativeBound bounds the integers in the coefficients of m′(α)·f·g′/g, for
// every factor g of f. These lie in Z[α], as f·g′/g is integral by Gauss's lemma.
//
// Dividing a polynomial by x - r, for a root r, gives coefficients no larger than
// its length: divide from the top if |r| ≤ 1, and else from the bottom. Now f·g′/g
// is a sum of at most deg f such quotients. And for a number y of K, m′(α)·y is the
// value at α of Σ σ(y)·m(x)/(x - σ(α)) over all embeddings σ, by Lagrange.
func (k *Field) derivativeBound(f exact.Poly) *big.Int {
	bound := k.Size(f)
	return bound.Mul(bound.Mul(bound, big.NewInt(int64(k.Degree()*len(f)))), length(k.Modulus))
}
