package numfield

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

func TestExtensionIsAField(t *testing.T) {
	var source seeded.Source
	k := New(t.Context(), []big.Int{*big.NewInt(-2), {}, *big.NewInt(1)})
	// (1 − 2√2)·t³ − 3 is irreducible by Eisenstein's criterion at 3.
	g := exact.Poly{ring.Small(k, -3), nil, nil, k.Sub(k.One(), k.Add(k.Root(), k.Root()))}
	field := k.Extend(g)
	assert.Nil(t, field.Element(g))
	random := func() *Fraction {
		return field.Element(list.Map(make(exact.Poly, 5), func(exact.Number) exact.Number {
			return k.Add(ring.Small(k, source.Below(19)-9), k.Mul(k.Root(), ring.Small(k, source.Below(19)-9)))
		}))
	}
	for range 20 {
		x, y, z := random(), field.Inv(random()), random()
		assert.True(t, ring.Equal(field, field.Mul(x, field.Inv(x)), field.One()))
		assert.True(t, ring.Equal(field, field.Mul(x, field.Add(y, z)), field.Add(field.Mul(x, y), field.Mul(z, x))))
		assert.False(t, ring.Equal(field, x, y))
	}
}
