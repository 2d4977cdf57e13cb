package charp

import (
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// pencil returns the test whether three lines lie in a pencil, which is a line in Plücker's space.
func pencil[E any](r ring.Ring[E], lines []p3.Line[E]) func([3]int) bool {
	return func(three [3]int) bool {
		rows := list.Map(three[:], func(i int) []E { return lines[i].Pluecker(r) })
		return len(ring.Echelon(r, rows)) < len(rows)
	}
}
