package charzero

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// maxDigits bounds the power of the prime. The surfaces of the literature need a
// few hundred.
const maxDigits = 1 << 15

var errTooLong = fmt.Errorf("exact equations need numbers above the limit of %d bits", maxDigits*numfield.PrimeBits)

// doubtfulDigits is the precision from which the equations that Newton's method leaves out are tested. That
// only tells when to give up a prime, which is rare, and most searches end before.
const doubtfulDigits = 32

// A class is a set of solutions on their way up, which are recovered together.
type class struct {
	*recovery
	liftings []*lifting
	images   []image // of those, one for each residue
}

// lift returns orbits of solutions that reduce to the given simple ones, one to one. It reports false if
// the prime is unlucky: if a solution does not lift, or not within its cell. Otherwise the Galois group must keep each
// group of residues. All rise in step, since one group may show the prime unlucky, and another be lifted in vain.
func (j job) lift(p numfield.Prime, s system, groups ...[]point[uint64]) (orbits []exact.Orbit, ok bool) {
	word, circuits := ring.Word(j.ctx, p.P), s.circuits(j.k)
	newLevel := func(digits int) level {
		place := j.k.Power(p, digits)
		image := func(c exact.Number) []big.Int { return ring.Constant(place, place.Reduce(c)) }
		reduce := func(c circuit[exact.Number]) circuit[[]big.Int] { return mapCircuit(c, image) }
		return level{s, place, list.Map(circuits, reduce)}
	}
	old, w := newLevel(1), separate(word, slices.Concat(groups...))
	open := list.Map(groups, func(residues []point[uint64]) class {
		sources, images := s.representatives(word, residues, w)
		guesses := &recovery{job: j, prime: p, cell: s.cell, residues: residues, weights: w}
		return class{guesses, halt.Map(sources, old.start), images}
	})
	for digits := 2; digits <= maxDigits; digits *= 2 {
		// How many digits it takes is not known. Each level costs more than the last.
		j.progress(float64(digits) / float64(digits+primesAtHalfProgress))
		next := newLevel(digits)
		isUnlucky := func(l *lifting) bool {
			if digits > doubtfulDigits && l.fails(old) {
				return true
			}
			l.double(old, next)
			return slices.ContainsFunc(s.forced, func(i int) bool { return len(l.coordinates[i]) > 0 })
		}
		liftings := slices.Concat(list.Map(open, func(c class) []*lifting { return c.liftings })...)
		if slices.Contains(halt.Map(liftings, isUnlucky), true) {
			return nil, false
		}
		open = slices.DeleteFunc(open, func(c class) bool {
			found := c.proved(next)
			orbits = append(orbits, found...)
			return found != nil
		})
		if len(open) == 0 {
			return orbits, true
		}
		old = next
	}
	halt.Stop(errTooLong)
	return nil, false
}

// proved returns the orbits of the class, or nil if the level is too low.
func (c class) proved(v level) []exact.Orbit {
	orbits := c.guess(v.place, list.Map(c.images, func(m image) point[big.Int] {
		return flip(v.place, c.liftings[m.source].point, m.signs)
	}))
	if slices.Contains(halt.Map(orbits, func(o exact.Orbit) bool { return v.holds(c.k, o) }), false) {
		return nil
	}
	return orbits
}

// An image is that of a representative under a symmetry.
type image struct {
	source int
	signs  [4]int
}

// representatives returns some of the points, and each point as the image of one of those. The weights must tell
// apart all solutions, with which the images then compare.
func (s system) representatives(r ring.Ring[uint64], points []point[uint64], w weights) ([]point[uint64], []image) {
	key := func(p point[uint64]) string { return fmt.Sprint(eliminant(r, []point[uint64]{p}, w)) }
	var sources []point[uint64]
	known := map[string]image{}
	images := list.Map(points, func(p point[uint64]) image {
		own := key(p)
		if _, ok := known[own]; !ok {
			for _, signs := range s.symmetries {
				known[key(flip(r, p, signs))] = image{len(sources), signs}
			}
			sources = append(sources, p)
		}
		return known[own]
	})
	return sources, images
}

func flip[E any](r ring.Ring[E], p point[E], signs [4]int) point[E] {
	return point[E]{p.modulus, list.Of(len(signs), func(i int) []E {
		if signs[i] < 0 {
			return ring.Sub(r, nil, p.coordinates[i])
		}
		return p.coordinates[i]
	})}
}
