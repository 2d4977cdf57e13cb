package charzero

import (
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// maxDigits bounds the power of the prime. The surfaces of the literature need a
// few hundred.
const maxDigits = 1 << 15

var errTooLong = fmt.Errorf("exact equations need numbers above the limit of %d bits", maxDigits*numfield.PrimeBits)

// A cellLift takes the lines of one cell from F_p to characteristic 0.
type cellLift struct {
	*recovery
	sections []p3.Form[exact.Number]
	lines    []*lifting
}

// lift returns orbits of lines on the surface that reduce to the given lines, one
// to one. It reports false if the prime is unlucky: if a line does not lift, or
// not within its cell.
func (j job) lift(p numfield.Prime, cell int, residues []point[uint64]) ([]exact.Orbit, bool) {
	word := ring.Word(j.ctx, p.P)
	c := cellLift{recovery: j.newRecovery(p, cell, residues), sections: j.f.Sections(j.k, cell)}
	equations := newSystem(j.k, c.sections)
	start := reduce(equations, word, p.Reduce)
	c.lines = list.Map(residues, func(line point[uint64]) *lifting { return startLifting(word, start, line) })
	newLevel := func(digits int) level {
		place := j.k.Power(p, digits)
		return level{place, reduce(equations, place.Ring, place.Reduce)}
	}
	for old, digits := newLevel(1), 2; ; digits *= 2 {
		if digits > maxDigits {
			halt.Stop(errTooLong)
		}
		next := newLevel(digits)
		for n, l := range c.lines {
			// How many digits it takes is not known. Each level costs more than the last.
			work := float64(digits) * (1 + float64(n)/float64(len(c.lines)))
			j.progress(0.5 * work / (work + 200))
			if !l.double(old, next) {
				return nil, false
			}
			for i, x := range l.coordinates {
				if p3.Forced(cell, i) && len(x) > 0 {
					return nil, false
				}
			}
		}
		if orbits := c.recover(next.place); orbits != nil {
			return orbits, true
		}
		old = next
	}
}

// recover guesses the orbits and proves them, or returns nil.
func (c *cellLift) recover(place *numfield.Place) (orbits []exact.Orbit) {
	orbits = c.guess(place, list.Map(c.lines, func(l *lifting) point[big.Int] { return l.point }))
	for i, o := range orbits {
		if c.progress(0.7 + 0.3*float64(i)/float64(len(orbits))); !onSurface(c.k, c.sections, o) {
			return nil
		}
	}
	return orbits
}

// onSurface substitutes d+1 points of the line, exactly. The sections are those of its cell.
func onSurface(k *numfield.Field, sections []p3.Form[exact.Number], o exact.Orbit) bool {
	polys := ring.Over(k, nil)
	for s, f := range sections {
		node := ring.Small(polys, s)
		if !vanishes(k, f, [4]exact.Poly{o.Denominator, nil, polys.Eval(o.Coordinates[:2], node), polys.Eval(o.Coordinates[2:], node)}, o.Modulus) {
			return false
		}
	}
	return true
}

// vanishes reports whether f is 0 at a point, for all roots t of the modulus.
func vanishes(k *numfield.Field, f p3.Form[exact.Number], point [4]exact.Poly, modulus exact.Poly) bool {
	// A monic modulus can reduce each product, which keeps the degrees low.
	polys := ring.Over(k, nil)
	if ring.Equal(k, modulus[len(modulus)-1], k.One()) {
		polys = ring.Over(k, modulus)
	}
	_, divides := k.Divide(p3.Map(f, polys.Embed).Eval(polys, point), modulus)
	return divides
}
