package graded

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// macaulay is the plain twin of the levels: the dimension of the free module in a degree, less the rank of all
// multiples of the relations.
func macaulay(r ring.Ring[uint64], generators int, relations []Relation[uint64], degree int) int {
	forms := slices.Clone(relations)
	var rows [][]uint64
	for ; len(forms) > 0; forms = forms[1:] {
		if f := forms[0]; f.Degree < degree {
			forms = append(forms, list.Of(4, f.Times)...)
		} else if f.Degree == degree {
			var row []uint64
			for _, v := range f.Terms() {
				row = append(row, ring.Padded(v, generators)...)
			}
			rows = append(rows, row)
		}
	}
	return generators*(degree+1)*(degree+2)*(degree+3)/6 - len(ring.Echelon(r, rows))
}

// Sparse relations over a tiny field give leading monomials of every shape.
func TestLevelsAgainstMacaulaysMatrix(t *testing.T) {
	k, source := finite.Word(t.Context(), 3), new(seeded.Source)
	for range 150 {
		generators, density := 1+source.Below(3), 2+source.Below(8)
		relations := list.Of(1+source.Below(7), func(int) Relation[uint64] {
			f := p3.New[[]uint64]([]int{0, 1, 1, 2, 2, 2, 2, 3}[source.Below(8)])
			for e := range f.Terms() {
				if source.Below(density) == 0 {
					f.Set(e, list.Of(generators, func(int) uint64 { return k.Random(source) }))
				}
			}
			return f
		})
		n := module[uint64]{r: k.Ring, generators: generators, relations: relations}
		for degree := range 6 {
			n.grow()
			require.Len(t, n.levels[degree].basis, macaulay(k.Ring, generators, relations, degree))
		}
	}
}

// The module is a sum of cyclic ones, in mixed generators: points, double points, and lines.
func TestSupportOfKnownPointsAndLines(t *testing.T) {
	k, source := finite.Word(t.Context(), 10007), new(seeded.Source)
	r := k.Ring
	random := func(n int) []uint64 { return list.Of(n, func(int) uint64 { return k.Random(source) }) }
	for range 20 {
		points, lines := list.Of(source.Below(5), func(int) []uint64 { return random(3) }), source.Below(4)
		if len(points) > 0 { // one twice, and one with the same c
			points = append(points, points[0], append(random(2), points[0][2]))
		}
		var ideals [][]p3.Form[uint64]
		for n, p := range points {
			ideal := list.Of(3, func(x int) p3.Form[uint64] {
				form := []uint64{d: ring.Neg(r, p[x])}
				form[x] = 1
				return p3.Linear(form)
			})
			if n == 1 { // not reduced
				square := p3.New[uint64](2)
				square.Set(p3.Exponents{2}, 1)
				ideal[0] = square.Substitute(r, slices.Repeat(ideal[:1], 4))
			}
			ideals = append(ideals, ideal)
		}
		for range lines {
			ideals = append(ideals, []p3.Form[uint64]{p3.Linear(random(4)), p3.Linear(random(4))})
		}
		ideals = append(ideals, list.Of(4, func(int) p3.Form[uint64] { return p3.Linear(random(4)) })) // no support
		var relations []Relation[uint64]
		for _, ideal := range ideals {
			generator := random(len(ideals))
			for _, f := range ideal {
				relations = append(relations, p3.Map(f, func(x uint64) []uint64 { return ring.Scale(r, x, generator) }))
			}
		}
		support, ok := SupportOf(k, len(ideals), relations, source, func(int) {})
		require.True(t, ok)
		require.Equal(t, lines, support.Degree)
		found := list.Map(support.Points, func(p Point[uint64]) []uint64 {
			require.Len(t, p.Modulus, 2)
			return list.Map(p.Coordinates, func(x []uint64) uint64 { return ring.At(x, 0) })
		})
		if len(points) > 1 {
			points = append(points, points[1])
		}
		require.ElementsMatch(t, points, found)
	}
}

func TestASurfaceAndSpecialCoordinatesAreRefused(t *testing.T) {
	k := finite.Word(t.Context(), 10007)
	variable := func(x int) Relation[uint64] {
		form := make([][]uint64, 4)
		form[x] = []uint64{1}
		return p3.Linear(form)
	}
	for _, variables := range [][]int{{0}, {0, 1, d}} {
		_, ok := SupportOf(k, 1, list.Map(variables, variable), new(seeded.Source), func(int) {})
		require.False(t, ok, variables)
	}
}
