package charzero

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

const unlucky = 1<<27 + 29 // a prime

type terms map[p3.Exponents]int64

// near returns the job for f + unlucky^power·g.
func near(t *testing.T, f, g terms, power int) job {
	q := numfield.Rationals(t.Context())
	var form p3.Form[exact.Number]
	for e := range f {
		form = p3.New[exact.Number](e[0] + e[1] + e[2] + e[3])
	}
	for e := range form.Terms() {
		form.Set(e, q.Add(q.Int(big.NewInt(f[e])), q.Mul(ring.Pow(q, ring.Small(q, unlucky), power), q.Int(big.NewInt(g[e])))))
	}
	return Surface{q.Modulus, form}.newJob(t.Context(), func(float64) {})
}

func TestUnluckyPrimes(t *testing.T) {
	schur := terms{{4}: 1, {1, 3}: -1, {0, 0, 4}: -1, {0, 0, 1, 3}: 1}
	cayley := terms{{1, 1, 1}: 1, {1, 1, 0, 1}: 1, {1, 0, 1, 1}: 1, {0, 1, 1, 1}: 1}
	fermat := terms{{3}: 1, {0, 3}: 1, {0, 0, 3}: 1, {0, 0, 0, 3}: 1}
	nodal := terms{{1, 0, 1, 1}: 1, {0, 2, 0, 1}: -1, {3}: 1, {0, 0, 3}: 1}
	cusp := terms{{1, 0, 1, 1}: 1, {3}: 1, {0, 3}: 1, {0, 0, 3}: 1}
	umbrella := terms{{2, 0, 0, 1}: 1, {0, 2, 1}: -1}
	twoLines := terms{{1, 0, 1, 2}: 1, {0, 2, 0, 2}: -1, {2, 1, 0, 1}: 1, {0, 3, 0, 1}: 2, {0, 1, 2, 1}: 3,
		{3, 0, 1}: 1, {0, 4}: 1, {1, 0, 3}: 5, {1, 1, 2}: 1, {2, 2}: 7} // both through its node
	for name, c := range map[string]struct {
		f, g                   terms
		power, lines, meetings int
	}{
		"more lines":    {schur, terms{{0, 4}: 1, {1, 1, 1, 1}: 5, {2, 0, 1, 1}: 3, {0, 0, 0, 4}: 7, {0, 1, 2, 1}: 2, {3, 0, 1}: 11}, 20, 0, 0},
		"singular":      {cayley, terms{{3}: 1, {0, 3}: 2, {0, 0, 3}: 3, {0, 0, 0, 3}: 5}, 3, 27, 135},
		"one more node": {cayley, terms{{3}: 1}, 3, 12, 36},
		"a worse point": {cusp, terms{{0, 2, 0, 1}: 1}, 3, 21, 90},
		"a false node":  {nodal, terms{{0, 0, 0, 3}: 1}, 3, 27, 135},
		"a double line": {umbrella, terms{{0, 0, 1, 2}: 1, {3}: 1}, 3, 8, 18},
		"a false line":  {twoLines, terms{{4}: 1}, 3, 1, 0},
		"two of them":   {twoLines, terms{{4}: 1, {0, 0, 4}: 1}, 3, 0, 0},
		"smaller cells": {fermat, terms{{1, 1, 1}: 1, {0, 2, 1}: 1, {1, 0, 0, 2}: 3, {0, 0, 2, 1}: 2}, 3, 27, 135},
	} {
		// The higher power outlasts the first guesses, which then are false.
		for _, power := range []int{1, c.power} {
			j, draws := near(t, c.f, c.g, power), 0
			result, err := j.find(func() numfield.Prime {
				if draws++; draws == 1 {
					return numfield.Prime{P: unlucky}
				}
				return j.k.RandomPrime(j.source)
			})
			require.NoError(t, err, name)
			lines := 0
			for _, o := range result.Lines {
				lines += o.Size()
			}
			assert.Equal(t, []int{c.lines, c.meetings}, []int{lines, result.Coplanar}, name)
			assert.Greater(t, draws, 1, name)
		}
	}
}

// A prime that only helps to guess the lines through the node may give a ruled surface, or one with more nodes.
func TestUnluckyFurtherPrimes(t *testing.T) {
	for _, f := range []terms{{{2, 0, 0, 1}: 1, {0, 2, 1}: -1}, {{1, 1, 1}: 1, {1, 1, 0, 1}: 1, {1, 0, 1, 1}: 1}} {
		j, draws := near(t, f, terms{{0, 1, 1, 1}: 1, {3}: 1, {0, 3}: 2, {0, 0, 3}: 3}, 1), 0
		result, err := j.find(func() numfield.Prime {
			if draws++; draws == 2 {
				return numfield.Prime{P: unlucky}
			}
			return j.k.RandomPrime(j.source)
		})
		require.NoError(t, err)
		assert.Len(t, result.Singularities, 1)
		assert.Equal(t, 90, result.Coplanar)
		assert.Greater(t, draws, 2)
	}
}

// The lines through the node have long equations, which take many primes.
func TestProgressRisesWithEachPrime(t *testing.T) {
	j := near(t, terms{{1, 0, 1, 1}: 1, {0, 2, 0, 1}: -1, {3}: 1, {0, 0, 3}: 1}, terms{{0, 3}: 1}, 5)
	var reached float64
	var atDraws []float64
	j.progress = func(fraction float64) { reached = max(reached, fraction) }
	_, err := j.find(func() numfield.Prime {
		atDraws = append(atDraws, reached)
		return j.k.RandomPrime(j.source)
	})
	require.NoError(t, err)
	assert.Greater(t, len(atDraws), 5)
	assert.IsIncreasing(t, atDraws)
}

// The point (t : 1 : 0 : 0) is on x² = 2y² at the roots of t² - 2, monic or not.
func TestSubstitution(t *testing.T) {
	k := numfield.Rationals(t.Context())
	f := p3.New[exact.Number](2)
	f.Set(p3.Exponents{2}, k.One())
	f.Set(p3.Exponents{0, 2}, ring.Small(k, -2))
	for modulus, want := range map[[3]int]bool{{-2, 0, 1}: true, {-6, 0, 3}: true, {-3, 0, 1}: false, {-2, 0, 3}: false} {
		g := list.Map(modulus[:], func(c int) exact.Number { return ring.Small(k, c) })
		assert.Equal(t, want, vanishes(k, f, [4]exact.Poly{ring.X(k), {k.One()}}, g), modulus)
	}
}
