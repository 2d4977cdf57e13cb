package pipeline

import (
	"fmt"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/intersect"
)

// hintAtSign speaks up if no curve is negative, so that only the nef chamber is left.
func (j *Job) hintAtSign(m count.Matrix) {
	if m.Size() == 0 {
		return
	}
	positive := false
	for i := range m.Size() {
		sign := m.At(i, i).Sign()
		if sign < 0 {
			return
		}
		positive = positive || sign > 0
	}
	negate := j.input.Spell("Negate")
	hint := fmt.Sprintf("If the matrix has the opposite sign convention, add %s.", negate)
	switch {
	case !positive:
		hint = fmt.Sprintf("If it is the adjacency matrix of a graph, add %s -2; "+
			"for the opposite sign convention there is %s.",
			j.input.Spell("SelfIntersection"), negate)
	case j.input.Negate:
		hint = fmt.Sprintf("The matrix had the usual sign convention: leave out %s.", negate)
	}
	j.input.Note("no diagonal entry is negative, " +
		"but chambers are supported by curves of negative self-intersection. " + hint)
}

// noteNegativeEntry speaks up if two rows cannot be distinct curves.
func (j *Job) noteNegativeEntry(m *intersect.Matrix) {
	for a := range m.Size() {
		for b := a + 1; b < m.Size(); b++ {
			if x, fits := m.Int64At(a, b); x < 0 || !fits && m.At(a, b).Sign() < 0 {
				j.input.Note(fmt.Sprintf("row %d, column %d is %s, "+
					"but distinct curves on a surface never have a negative intersection number",
					a+1, b+1, escape.Clip(m.At(a, b).RatString(), 40, 40, "…")))
				return
			}
		}
	}
}
