package germ

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

type normalForm struct {
	dynkin.Type
	terms []monomial
}

// normalForms returns those of Artin, "Coverings of the rational double points in
// characteristic p", and some double points that are not rational.
func normalForms(p uint64) (all []normalForm) {
	add := func(letter byte, rank int, terms ...monomial) {
		all = append(all, normalForm{dynkin.Type{Letter: letter, Rank: rank}, terms})
	}
	z2, x3, xyz := monomial{0, 0, 2}, monomial{3}, monomial{1, 1, 1}
	for n := 1; n <= 11; n++ {
		add('A', n, monomial{1, 1}, monomial{0, 0, n + 1})
	}
	add(0, 0, z2, monomial{4}, monomial{0, 4}, monomial{3, 1}, monomial{1, 4})
	add(0, 0, z2, x3, monomial{0, 7})
	add(0, 0, x3, monomial{0, 3}, monomial{0, 0, 3}, monomial{0, 0, 4})
	add('E', 7, z2, x3, monomial{1, 3})
	add('E', 8, z2, x3, monomial{0, 5})
	if p != 2 {
		for n := 4; n <= 11; n++ {
			add('D', n, z2, monomial{2, 1}, monomial{0, n - 1})
		}
		add('E', 6, z2, x3, monomial{0, 4})
		add('E', 6, z2, x3, monomial{0, 4}, monomial{2, 2})
		add('E', 7, z2, x3, monomial{1, 3}, monomial{2, 2})
		for _, extra := range []monomial{{2, 3}, {2, 2}, {1, 4}} {
			add('E', 8, z2, x3, monomial{0, 5}, extra)
		}
		return all
	}
	for n := 2; n <= 5; n++ {
		add('D', 2*n, z2, monomial{2, 1}, monomial{1, n})
		add('D', 2*n+1, z2, monomial{2, 1}, monomial{0, n, 1})
		for r := 1; r < n; r++ {
			add('D', 2*n, z2, monomial{2, 1}, monomial{1, n}, monomial{1, n - r, 1})
			add('D', 2*n+1, z2, monomial{2, 1}, monomial{0, n, 1}, monomial{1, n - r, 1})
		}
	}
	add('E', 6, z2, x3, monomial{0, 2, 1})
	add('E', 6, z2, x3, monomial{0, 2, 1}, xyz)
	for _, extra := range []monomial{{2, 1, 1}, {0, 3, 1}, xyz} {
		add('E', 7, z2, x3, monomial{1, 3}, extra)
	}
	for _, extra := range []monomial{{1, 3, 1}, {1, 2, 1}, {0, 3, 1}, xyz} {
		add('E', 8, z2, x3, monomial{0, 5}, extra)
	}
	return all
}

// disguise multiplies by a unit, and changes the coordinates, linearly or not.
func disguise[E any](r ring.Ring[E], terms []monomial, random func() E) Germ[E] {
	g, unit := Germ[E]{}, random()
	for _, m := range terms {
		g.add(r, m, r.One())
		g.add(r, monomial{m[0], m[1] + 1, m[2]}, unit)
	}
	// Putting x + c·z² in the place of x is a shear that counts z twice.
	bent, c := Germ[E]{}, random()
	for m, coefficient := range g {
		for n, x := range (Germ[E]{{m[0]}: coefficient}).shear(r, 0, 2, c) {
			bent.add(r, monomial{n[0], m[1], m[2] + 2*n[2]}, x)
		}
	}
	for _, pair := range [][2]int{{0, 1}, {1, 2}, {2, 0}, {1, 0}, {2, 1}, {0, 2}} {
		bent = bent.shear(r, pair[0], pair[1], random())
	}
	return bent
}

func testNormalForms[E any](t *testing.T, p uint64, k Field[E], random func() E) {
	var source seeded.Source
	// Zeros reach the cases in which a plane or a direction is one of the coordinates.
	sometimes := func() (x E) {
		if source.Below(2) == 0 {
			return x
		}
		return random()
	}
	for _, form := range normalForms(p) {
		for range 6 {
			g := disguise(k, form.terms, sometimes)
			assert.Equal(t, form.Type, k.Classify(g, math.MaxInt), fmt.Sprint(p, form.terms))
			assert.Equal(t, form.Type, k.Classify(g, form.Rank/2+1), fmt.Sprint(p, form.terms))
		}
	}
	for _, notIsolated := range [][]monomial{{{1, 1}}, {{2}, {0, 2, 1}}, {{2}, {0, 3}}} {
		assert.Zero(t, k.Classify(disguise(k, notIsolated, sometimes), 5))
	}
}

func TestNormalForms(t *testing.T) {
	var source seeded.Source
	for _, p := range []uint64{2, 3, 5, 7, 23} {
		k := finite.Table(t.Context(), p, 3)
		root := func(x uint64) uint64 { return ring.Pow(k.Ring, x, int(p*p)) }
		testNormalForms(t, p, Field[uint64]{k.Ring, root}, func() uint64 { return k.Random(&source) })
	}
}
