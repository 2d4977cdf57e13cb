package solve

import (
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Meeting returns, over the field of the first line, the factor of the second's modulus whose roots give the
// conjugates that meet or equal the first. They are those at which the determinant, a polynomial, is 0.
func Meeting[E any](r ring.Ring[E], first, second Orbit[E, p3.Line[[]E]]) [][]E {
	field := ring.Over(r, first.Modulus)
	minors, others := first.Value.Pluecker(field), second.Value.Pluecker(ring.Over(r, second.Modulus))
	determinant := list.Of(len(second.Modulus)-1, func(i int) []E {
		return field.Convolve(minors, list.Map(others, func(x []E) []E { return field.Embed(ring.At(x, i)) }))
	})
	return ring.GCD(field, ring.Constants(r, second.Modulus), ring.Trim(field, determinant))
}
