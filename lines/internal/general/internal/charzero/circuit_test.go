package charzero

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

func TestCircuitsAgainstHornersRule(t *testing.T) {
	k, source := numfield.Rationals(t.Context()), new(seeded.Source)
	number := func(int) exact.Number { return ring.Small(k, source.Below(19)-9) }
	for try := range 200 {
		forms := list.Of(3, func(int) p3.Form[exact.Number] {
			f := p3.New[exact.Number](source.Below(9))
			for e := range f.Terms() {
				if source.Below(1+try%7) == 0 {
					f.Set(e, number(0))
				}
			}
			return f
		})
		point, one := [4]exact.Number(list.Of(4, number)), try%5-1
		values := newCircuit(one, forms...).at(k, point)
		if one >= 0 {
			point[one] = k.One()
		}
		for i, f := range forms {
			require.True(t, ring.Equal(k, f.Eval(k, point), values[i]))
		}
	}
}

// Nodes are lifted with their symmetries, lifted one by one, and guessed from many primes.
func TestThreeWaysToTheNodes(t *testing.T) {
	// A Kummer surface, with nodes such as (√2 : √2 : 0 : 1).
	j := near(t, terms{{4}: 1, {0, 4}: 1, {0, 0, 4}: 1, {0, 0, 0, 4}: 4, {2, 2}: -1, {2, 0, 2}: -1, {0, 2, 2}: -1,
		{2, 0, 0, 2}: -2, {0, 2, 0, 2}: -2, {0, 0, 2, 2}: -2}, nil, 1)
	nodes := func() (numfield.Prime, []point[uint64]) {
		p := j.k.RandomPrime(j.source)
		solver, f := j.modulo(p, func(float64) {})
		var points []point[uint64]
		for _, o := range solver.Singular(f).Points {
			if len(o.Value[3]) > 0 {
				points = append(points, point[uint64]{o.Modulus, o.Value[:]})
			}
		}
		return p, points
	}
	var gathered [][]exact.Orbit
	for g, ok := j.gather(0, 1), false; !ok; {
		p, points := nodes()
		gathered, ok = g.add(p, "", [][]point[uint64]{points})
	}
	s := j.pointSystem(3)
	require.Len(t, s.symmetries, 8)
	for _, s.symmetries = range [][][4]int{s.symmetries, s.symmetries[:1]} {
		p, points := nodes()
		lifted, ok := j.lift(p, s, points)
		require.True(t, ok)
		texts := func(orbits []exact.Orbit) [][]exact.Poly {
			return list.Map(orbits, func(o exact.Orbit) []exact.Poly {
				return append(numfield.Primitive(o.Modulus), numfield.Primitive(o.Coordinates...)...)
			})
		}
		require.NotEmpty(t, lifted)
		assert.ElementsMatch(t, list.Map(texts(gathered[0]), text), list.Map(texts(lifted), text))
	}
}

func text(polys []exact.Poly) (all []string) {
	for _, f := range polys {
		for _, c := range f {
			all = append(all, new(ring.At(c, 0)).String())
		}
	}
	return all
}
