package charzero

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
	"github.com/zariski-chambers/zariski/lines/internal/ring"
	"github.com/zariski-chambers/zariski/lines/internal/solve"
)

// A singularSearch recovers a singular point from those modulo many primes.
// Newton's method will not do, since the point may be a multiple solution.
type singularSearch struct {
	job
	series map[shape]*series
}

// Almost all primes give one shape.
type shape struct {
	cell, points int
	weights      weights
}

// A series is the parametrization of the points modulo primes of one shape.
type series struct {
	primes []numfield.Prime
	values *arith.Lift
}

// add takes in the singular points modulo a prime. If that is enough, it returns
// a point at which it has checked that all derivatives are 0.
func (s *singularSearch) add(p numfield.Prime, found []solve.Orbit[uint64, [4][]uint64]) (exact.Orbit, bool) {
	word := ring.Word(s.ctx, p.P)
	points := ring.Map(found, func(o solve.Orbit[uint64, [4][]uint64]) point[uint64] { return point[uint64]{o.Modulus, o.Value[:]} })
	w := separate(word, points)
	g := eliminant(word, points, w)
	key := shape{len(ring.Trim(ring.Over(word, nil), points[0].coordinates)) - 1, len(g) - 1, w}
	residues := append(numerators(word, points, w, g), g...)
	if s.series == nil {
		s.series = map[shape]*series{}
	}
	if s.series[key] == nil {
		s.series[key] = &series{values: arith.NewLift(len(residues))}
	}
	known := s.series[key]
	if slices.ContainsFunc(known.primes, func(q numfield.Prime) bool { return q.P == p.P }) {
		return exact.Orbit{}, false
	}
	known.primes = append(known.primes, p)
	known.values.Add(residues, p.P)
	numbers, _, ok := s.k.Product(known.primes).Recover(known.values.Values)
	if !ok {
		return exact.Orbit{}, false
	}
	coordinates, modulus := split(s.k, numbers[:4*key.points], key.points), numbers[4*key.points:]
	// The coordinate that was 1 is g′ modulo p, so it is 0 at no root.
	modulus = slices.MinFunc(s.k.Factor(modulus, s.source), func(a, b exact.Poly) int { return len(a) - len(b) })
	coordinates = s.k.Remainders(coordinates, modulus)
	for i := range 4 {
		if !vanishes(s.k, s.f.Derivative(s.k, i), [4]exact.Poly(coordinates), modulus) {
			return exact.Orbit{}, false
		}
	}
	return exact.Orbit{Line: p3.Line[exact.Poly]{Coordinates: coordinates}, Modulus: modulus, Denominator: coordinates[key.cell]}, true
}
