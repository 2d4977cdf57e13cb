package engine

import (
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
	"github.com/zariski-chambers/zariski/count/internal/perm"
)

// A split is the sum over a window, or a part of that sum.
type split struct {
	keep  []int32 // the rows outside the window
	terms []term
	order float64 // of the group that preserves the window, roughly
}

// A term stands for an orbit of definite sets within the window.
type term struct {
	pivots []int32
	weight *big.Int // the size of the orbit
	cost   float64  // set by sortOut
}

// whole is the split along the empty window.
func whole(m *bareiss.Matrix) split {
	return split{keep: bareiss.All(m.Size()), terms: []term{{weight: unit[0]}}}
}

// alongTwins is the split along rows that can be permuted at will while the
// others stay. Their sets of one size form one orbit.
func alongTwins(m *bareiss.Matrix, rows []int32, limit int, order float64) split {
	s := split{keep: outside(m.Size(), rows), order: order}
	e := bareiss.NewEliminator(m, rows)
	for size, weight := range binomials(len(rows), limit) {
		s.terms = append(s.terms, term{pivots: rows[:size], weight: weight})
		if size == len(rows) || !e.Alive(rows[size]) {
			break
		}
		e.Push(rows[size])
	}
	return s
}

// outside returns the numbers below n that are not in the ascending window.
func outside(n int, window []int32) []int32 {
	return slices.DeleteFunc(bareiss.All(n), func(i int32) bool {
		_, found := slices.BinarySearch(window, i)
		return found
	})
}

// split chooses a window for the prober's matrix. Without a group, it is the row
// that hinders the others most, with its twins. Twins also come first under a
// huge group, which mostly permutes them and makes orbits slow to list.
func (w *worker) split(p *prober, group *perm.Group, limit int, cost float64) split {
	const hugeGroup = 1e8
	conflicts := kernel.Conflicts(p.m)
	rows := []int32{int32(slices.Index(conflicts, slices.Max(conflicts)))}
	if !w.tuning.NoGroups && !w.typed {
		rows = p.m.Twins(rows[0])
	}
	if order := rough(group.Order()); group.IsTrivial() || len(rows) > 1 && order > hugeGroup {
		return alongTwins(p.m, rows, limit, order)
	}
	return w.symmetricSplit(p, group, conflicts, limit, cost)
}

// sortOut estimates the terms, and parts those that are best walked as they are,
// in order of weight, from those that deserve a look of their own.
func (w *worker) sortOut(p *prober, s split, limit int) (light, heavy split) {
	light, heavy = split{keep: s.keep}, split{keep: s.keep}
	for _, t := range s.terms {
		t.cost = p.careful(t.pivots, s.keep, limit-len(t.pivots), w.tuning.Direct/8, maxWindowCost/4/float64(len(s.terms)))
		bound, stabiliser := w.direct(p.left), max(s.order/rough(t.weight), 1)
		if stabiliser < 3 {
			bound = float64(bound*6) / stabiliser
		}
		if t.cost <= bound && !w.typed {
			t.cost += w.setUp(p.left)
			light.terms = append(light.terms, t)
		} else {
			// The stabiliser will save work, but a large one is partly lost, and
			// takes many small splits to use.
			t.cost = max(t.cost/min(stabiliser, 16+stabiliser/500), min(t.cost, math.Sqrt(t.cost*bound)))
			heavy.terms = append(heavy.terms, t)
		}
	}
	slices.SortStableFunc(light.terms, func(a, b term) int { return a.weight.Cmp(b.weight) })
	return light, heavy
}

// setUp returns the cost of making the matrix of a term with the given number of rows.
func (e *Engine) setUp(rows int) float64 {
	return float64(e.tuning.Term*float64(1500+rows*rows/2)) / 1500
}
