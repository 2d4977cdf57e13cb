package charzero

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/germ"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/solve"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// A singularSearch finds the singular points from those modulo many primes.
type singularSearch struct {
	gathering
	proved []exact.Singularity  // distinct points, with their types in characteristic 0
	seen   map[exact.Extent]int // the number of primes that gave each
}

// agreeingPrimes is the number of primes that must agree before the singular points are taken
// not to be isolated, which no substitution proves. One alone could be unlucky.
const agreeingPrimes = 4

// A kind groups the points. Its cell is the last coordinate that is not 0.
type kind struct {
	dynkin.Type
	cell int
}

// match reports whether the surface has singular points of just the types that it has
// modulo the prime, and returns them. They are then all, and keep their types there.
func (s *singularSearch) match(p numfield.Prime, locus solve.Locus[uint64]) (_ []exact.Singularity, ok bool, err error) {
	balance, groups := map[dynkin.Type]int{}, map[kind][]point[uint64]{}
	for _, o := range locus.Points {
		key := kind{o.Type, 3}
		for len(o.Value[key.cell]) == 0 {
			key.cell--
		}
		balance[key.Type] += len(o.Modulus) - 1
		groups[key] = append(groups[key], point[uint64]{o.Modulus, o.Value[:]})
	}
	for _, known := range s.proved {
		balance[known.Type] -= known.Size()
	}
	if !slices.ContainsFunc(slices.Collect(maps.Values(balance)), func(n int) bool { return n != 0 }) {
		return s.proved, true, nil
	} else if s.proved != nil {
		return nil, false, nil // they match some other prime, so this one is unlucky
	}
	s.seen[locus.Extent]++
	if locus.Extent != exact.Isolated && s.seen[locus.Extent] < agreeingPrimes {
		return nil, false, nil
	}
	kinds := slices.SortedFunc(maps.Keys(groups), func(a, b kind) int { return cmp.Or(a.Compare(b.Type), a.cell-b.cell) })
	// Nodes come first. They are lifted from this prime alone, once the other points are guessed from many.
	nodes := list.Count(kinds, func(k kind) bool { return k.Type == dynkin.A(1) })
	text := fmt.Sprint(locus.Extent, list.Map(kinds, func(k kind) string { return fmt.Sprint(k.Type, k.cell) }))
	guessed, ok := s.add(p, text, list.Map(kinds[nodes:], func(k kind) []point[uint64] { return groups[k] }))
	if !ok {
		return nil, false, nil
	}
	var found []exact.Singularity
	for i, k := range kinds {
		equations := s.pointSystem(k.cell)
		var orbits []exact.Orbit
		if i >= nodes {
			orbits = guessed[i-nodes]
		} else if orbits, ok = s.lift(p, equations, groups[k]); !ok {
			return nil, false, nil
		}
		slices.SortStableFunc(orbits, func(a, b exact.Orbit) int { return a.Size() - b.Size() })
		for _, o := range orbits {
			if o.Coordinates[k.cell] = o.Denominator; i >= nodes && !equations.holds(s.k, o) {
				return nil, false, nil
			}
			if !locus.Resolvable() {
				return nil, false, s.refusal(o, locus.Extent)
			}
			found = append(found, exact.Singularity{Orbit: o, Type: k.Type})
		}
	}
	for _, point := range found {
		// A singular point that reduces to a node is one, as its conic is smooth too.
		// One of rank n takes at most n/2 + 1 blow-ups.
		if point.Type != dynkin.A(1) {
			if field, g := s.germAt(point.Orbit); field.Classify(g, point.Type.Rank/2+1) != point.Type {
				return nil, false, nil
			}
		}
	}
	s.proved = found
	return found, ok, nil
}

// refusal returns the error for a singular point that has no type modulo the primes, or
// nil if they were unlucky.
func (j job) refusal(o exact.Orbit, extent exact.Extent) error {
	field, g := j.germAt(o)
	if extent == exact.Isolated && field.Classify(g, math.MaxInt) != (dynkin.Type{}) {
		return nil
	}
	return &exact.Unresolvable{Point: o, Multiplicity: g.Multiplicity(), Extent: extent}
}

// germAt expands the surface at a point, over the field of its orbit.
func (j job) germAt(o exact.Orbit) (germ.Field[*numfield.Fraction], germ.Germ[*numfield.Fraction]) {
	field := j.k.Extend(o.Modulus)
	f := p3.Map(p3.Extend(j.k, j.f), field.Element)
	return germ.Field[*numfield.Fraction]{Ring: field}, germ.At(field, f, [4]*numfield.Fraction(list.Map(o.Coordinates, field.Element)))
}
