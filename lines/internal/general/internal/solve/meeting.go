package solve

import (
	"iter"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Meetings yields the numbers a ≥ b of two orbits, and a factor of the modulus of b over the field of a. Its roots give
// the conjugates of line b that meet or equal line a. They are those at which the determinant, a polynomial, is 0.
func Meetings[E any](r ring.Ring[E], lines []Line[E]) iter.Seq2[[2]int, [][]E] {
	return func(yield func([2]int, [][]E) bool) {
		minors := list.Map(lines, func(l Line[E]) [][]E { return l.Value.Pluecker(ring.Over(r, l.Modulus)) })
		moduli := list.Map(lines, func(l Line[E]) [][]E { return ring.Constants(r, l.Modulus) })
		for a, first := range lines {
			field := ring.Over(r, first.Modulus)
			for b, second := range lines[:a+1] {
				determinant := list.Of(len(second.Modulus)-1, func(i int) []E {
					sum := make([]E, field.Degree())
					for k, minor := range minors[a] {
						r.AddMul(sum, ring.At(minors[b][5-k], i), minor)
					}
					return ring.Trim(r, sum)
				})
				common := ring.GCD(field, moduli[b], ring.Trim(field, determinant))
				if !yield([2]int{a, b}, common) {
					return
				}
			}
		}
	}
}
