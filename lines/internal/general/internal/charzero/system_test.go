package charzero

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Without its monomials a system substitutes into all equations. The coefficient 3 gives roots at the last of them.
func TestDecidingEquationsAgainstAll(t *testing.T) {
	var source seeded.Source
	verdicts := map[bool]int{}
	for range 200 {
		f := terms{}
		for range 2 + source.Below(2) {
			var e p3.Exponents
			for range 3 {
				e[source.Below(4)]++
			}
			f[e] = []int64{1, -1, -3}[source.Below(3)]
		}
		j := near(t, f, nil, 0)
		quick := j.lineSystem(source.Below(len(p3.Cells)))
		plain := quick
		plain.monomials = nil
		for bits := range 16 {
			o := exact.Orbit{Modulus: ring.X(j.k), Denominator: exact.Poly{j.k.One()}}
			o.Coordinates = list.Of(4, func(i int) exact.Poly { return ring.Constant(j.k, ring.Small(j.k, bits>>i&1)) })
			want := plain.holds(j.k, o)
			require.Equal(t, want, quick.holds(j.k, o), "%v %v", f, bits)
			verdicts[want]++
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 100)
}

func TestClassesAgainstTheWholeCell(t *testing.T) {
	j := near(t, terms{{4}: 1, {1, 3}: -1, {0, 0, 4}: -1, {0, 0, 1, 3}: 1}, nil, 0)
	for range 3 {
		p := j.k.RandomPrime(j.source)
		solver, f := j.modulo(p, j.progress)
		lines := solver.Lines(f)
		moduli := func(groups ...[]point[uint64]) []string {
			orbits, ok := j.lift(p, j.lineSystem(0), groups...)
			require.True(t, ok)
			return slices.Sorted(slices.Values(list.Map(orbits, func(o exact.Orbit) string {
				integers := slices.Concat(j.k.WithIntegerLead(o.Modulus)...)
				return fmt.Sprint(list.Map(integers, func(x big.Int) string { return x.String() }))
			})))
		}
		classes := meetings(solver.Field.Ring, lines).classes(lines, 0)
		require.Greater(t, len(classes), 1)
		assert.Equal(t, moduli(byCell(lines)[0]), moduli(classes...))
	}
}
