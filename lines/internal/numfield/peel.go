package numfield

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

const (
	// fingerprintBits is how many leading bits of a fingerprint must cancel. Chance then
	// rarely matches two of maxHalves subsets.
	fingerprintBits = 46
	maxHalves       = 1 << 19
)

// A part is a polynomial with its local factors.
type part struct {
	f      exact.Poly
	locals [][]big.Int
}

// peel splits off the factors of f that consist of few local factors, and returns
// them and the rest. Symmetric surfaces have hundreds of these, which would make
// the lattice too large. Fingerprints only propose them: the division is exact.
func (p *Place) peel(whole part) (small []part, rest part) {
	fingerprints, taken := p.fingerprints(whole), make([]bool, len(whole.locals))
	// A factor with up to so many local ones is the union of two halves.
	for _, most := range []int{1, 2, 4, 6, 8} {
		halves := subsets(fingerprints, taken, (most+1)/2)
		for _, a := range halves {
			halt.Check(p.k.ctx)
			const slack = 1 << (64 - fingerprintBits)
			first, _ := slices.BinarySearchFunc(halves, subset{fingerprint: -a.fingerprint - slack}, byFingerprint)
			for n := range halves {
				b := halves[(first+n)%len(halves)]
				if a.fingerprint+b.fingerprint+slack > 2*slack {
					break
				}
				members := slices.Concat(a.members, b.members)
				if len(members) == 0 || len(members) > most || !areFree(members, taken) {
					continue
				}
				locals := list.Pick(whole.locals, members)
				if g := p.recoverProduct(locals); g != nil {
					small = append(small, part{g, locals})
					for _, i := range members {
						taken[i] = true
					}
				}
			}
		}
	}
	quotient, ok := p.k.Divide(whole.f, ring.Product(p.k, list.Map(small, func(g part) exact.Poly { return g.f })))
	if !ok || len(small) == 0 || len(small[0].f) == len(whole.f) {
		return nil, whole
	}
	for i, g := range whole.locals {
		if !taken[i] {
			rest.locals = append(rest.locals, g)
		}
	}
	rest.f = Primitive(quotient)[0]
	return small, rest
}

// areFree reports whether the members are distinct, and none is taken.
func areFree(members []int, taken []bool) bool {
	for n, i := range members {
		if taken[i] || slices.Contains(members[:n], i) {
			return false
		}
	}
	return true
}

// fingerprints returns a fraction of 2^64 for each local factor g. It is made of
// f·g′/g at one point, as the columns of a [knapsack] are of its coefficients.
func (p *Place) fingerprints(whole part) []uint64 {
	p.reduceKernel()
	f, x := list.Map(whole.f, p.Reduce), ring.Small(p, 3)
	for value := p.Eval(f, x); !p.isUnit(value); value = p.Eval(f, x) {
		x = p.Add(x, p.One())
	}
	scale := p.Mul(p.Mul(p.Eval(f, x), p.Reduce(p.k.different())), p.dual[0][0])
	return list.Map(whole.locals, func(g []big.Int) uint64 {
		y := p.Mul(p.Mul(scale, p.Eval(ring.Derivative(p, g), x)), p.Inv(p.Eval(g, x)))
		z := new(big.Int).Mod(&y, p.modulus)
		return z.Quo(z.Lsh(z, 64), p.modulus).Uint64()
	})
}

type subset struct {
	members     []int
	fingerprint uint64 // the sum of theirs
}

func byFingerprint(a, b subset) int { return cmp.Compare(a.fingerprint, b.fingerprint) }

// subsets returns those of at most the given size that avoid what is taken, sorted
// by their fingerprints, or nil if they are too many.
func subsets(fingerprints []uint64, taken []bool, size int) []subset {
	free, count := list.Count(taken, func(t bool) bool { return !t }), 1
	for k := range size {
		count = count * (free - k) / (k + 1)
	}
	// Beyond pairs, the search pays only where the lattice would be large.
	if count > maxHalves || size > 2 && free <= maxProvedAtOnce {
		return nil
	}
	all := []subset{{}}
	for n := 0; n < len(all) && len(all[n].members) < size; n++ {
		s := all[n]
		for i := 0; i < len(fingerprints) && (n == 0 || i < s.members[len(s.members)-1]); i++ {
			if !taken[i] {
				all = append(all, subset{append(slices.Clip(s.members), i), s.fingerprint + fingerprints[i]})
			}
		}
	}
	slices.SortFunc(all, byFingerprint)
	return all
}

// recoverProduct guesses the polynomial with the given local factors, or returns nil.
func (p *Place) recoverProduct(locals [][]big.Int) exact.Poly {
	if g, _, ok := p.Recover(ring.Product(p, locals)); ok {
		return Primitive(g)[0]
	}
	return nil
}
