package charzero

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// A gathering guesses groups of points of affine 4-space from their residues modulo many
// primes. Unlike Newton's method it does not need them to be simple solutions.
type gathering struct {
	job

	// The shape of the residues is the kind, size and weights of each group. Almost all
	// primes give one shape, and the others cannot spoil its series.
	byShape map[string]*series
}

// gather returns a gathering whose progress lies between two fractions.
func (j job) gather(from, to float64) gathering {
	j.progress = j.span(from, to)
	return gathering{j, map[string]*series{}}
}

// A series holds the groups modulo the primes of one shape.
type series struct {
	primes   []numfield.Prime
	residues [][][]point[uint64] // by prime, then by group
	weights  []weights           // by group
	tried    int                 // the number of primes at the last guess
}

// Between two guesses the number of primes grows by one part in guessSpacing, since a
// guess costs as much as several primes.
const guessSpacing = 4

// primesAtHalfProgress is the number of primes that counts as half the progress. How many it takes is
// not known, and so many suffice for exact equations with 200 digits.
const primesAtHalfProgress = 50

// add takes in the groups modulo a prime, with a text for their kinds. If it can, it
// returns orbits for each group that reduce to it one to one, with the cell 0.
func (g gathering) add(p numfield.Prime, kinds string, groups [][]point[uint64]) (orbits [][]exact.Orbit, ok bool) {
	word, shape := ring.Word(g.ctx, p.P), kinds
	var all []weights
	for _, points := range groups {
		w := separate(word, points)
		all, shape = append(all, w), fmt.Sprint(shape, w, len(eliminant(word, points, w)))
	}
	if g.byShape[shape] == nil {
		g.byShape[shape] = &series{weights: all}
	}
	s := g.byShape[shape]
	if slices.ContainsFunc(s.primes, func(q numfield.Prime) bool { return q.P == p.P }) {
		return nil, false
	}
	if s.primes, s.residues = append(s.primes, p), append(s.residues, groups); len(s.primes) > maxDigits {
		halt.Stop(errTooLong)
	}
	g.progress(float64(len(s.primes)) / float64(len(s.primes)+primesAtHalfProgress))
	if len(s.primes) <= s.tried+s.tried/guessSpacing {
		return nil, false
	}
	s.tried = len(s.primes)
	place := g.k.Product(s.primes)
	orbits = make([][]exact.Orbit, len(groups))
	for i, points := range groups {
		if len(points) > 0 {
			if orbits[i] = g.guess(s, place, i); orbits[i] == nil {
				return nil, false
			}
		}
	}
	return orbits, true
}

// guess returns the orbits of one group, or nil.
func (g gathering) guess(s *series, place *numfield.Place, group int) (orbits []exact.Orbit) {
	w := s.weights[group]
	combine := func(residues func(n int, word ring.Ring[uint64]) []uint64) ([]exact.Number, exact.Number, bool) {
		var lift *arith.Lift
		for n, p := range s.primes {
			values := residues(n, ring.Word(g.ctx, p.P))
			if n == 0 {
				lift = arith.NewLift(len(values))
			}
			lift.Add(values, p.P)
		}
		return place.Recover(lift.Values)
	}
	whole, _, ok := combine(func(n int, word ring.Ring[uint64]) []uint64 { return eliminant(word, s.residues[n][group], w) })
	if !ok {
		return nil
	}
	for _, factor := range g.k.Factor(whole, g.source) {
		// A factor may come with a constant that one of the primes divides.
		if n := slices.IndexFunc(s.primes, func(p numfield.Prime) bool { return p.Reduce(factor[len(factor)-1]) == 0 }); n >= 0 {
			s.primes, s.residues = slices.Delete(s.primes, n, n+1), slices.Delete(s.residues, n, n+1)
			return nil
		}
		h, scale, ok := combine(func(n int, word ring.Ring[uint64]) []uint64 {
			points, residue := s.residues[n][group], list.Map(factor, s.primes[n].Reduce)
			return numerators(word, list.Pick(points, rootsOf(word, residue, points, w)), w, residue)
		})
		if !ok {
			return nil
		}
		orbits = append(orbits, parametrized(g.k, 0, factor, h, scale))
	}
	return orbits
}

// lines returns orbits of lines on the surface that reduce to the given lines, one to one.
// It reports false if the primes so far do not suffice.
func (g gathering) lines(p numfield.Prime, residues []residueLine) (orbits []exact.Orbit, ok bool) {
	if len(residues) == 0 {
		return nil, true
	}
	cells, ok := g.add(p, "", byCell(residues))
	for cell, found := range cells {
		if len(found) == 0 {
			continue
		}
		equations := g.lineSystem(cell)
		for _, o := range found {
			if o.Cell = cell; !equations.holds(g.k, o) {
				return nil, false
			}
			orbits = append(orbits, o)
		}
	}
	return orbits, ok
}
