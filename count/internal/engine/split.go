package engine

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A split is the sum over a window, or a part of that sum.
type split struct {
	keep  []int32 // the rows outside the window
	terms []term  // those of a whole window begin with the empty set
	order float64 // of the group that preserves the window, roughly
}

// A term stands for an orbit of definite sets within the window.
type term struct {
	pivots []int32  // in the order of elimination
	weight *big.Int // the size of the orbit
	cost   float64  // set by partition
	// omitted is the number of last rows of keep that the term goes without, on stairs.
	omitted int
}

func (t term) within(keep []int32) []int32 { return keep[:len(keep)-t.omitted] }

func bySize(a, b term) int   { return len(a.pivots) - len(b.pivots) }
func byWeight(a, b term) int { return a.weight.Cmp(b.weight) }

// whole is the split along the empty window.
func whole(m *bareiss.Matrix) split {
	return split{keep: list.Range[int32](m.Size()), terms: []term{{weight: unit[0]}}}
}

func (s split) isWhole(m *bareiss.Matrix) bool {
	t := s.terms[0]
	return len(s.terms) == 1 && len(t.within(s.keep)) == m.Size() && arith.IsOne(t.weight)
}

// alongTwins is the split along rows that can be permuted at will while the
// others stay. Their sets of one size form one orbit.
func alongTwins(m *bareiss.Matrix, rows []int32, limit int, order float64) split {
	s := split{keep: outside(m.Size(), rows), order: order}
	e := bareiss.NewEliminator(m, rows)
	defer e.Release()
	for size, weight := range bysize.Binomials(len(rows), limit) {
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
	return slices.DeleteFunc(list.Range[int32](n), func(i int32) bool {
		_, found := slices.BinarySearch(window, i)
		return found
	})
}

// split chooses a window for the prober's matrix, whose automorphisms have about the
// given order. Without a usable group, it is the row
// that hinders the others most, with its twins. Twins also come first under a
// huge group, which mostly permutes them and makes orbits slow to list.
func (w *worker) split(p *prober, group *perm.Group, order float64, limit int, cost float64) split {
	const hugeGroup = 1e8
	rows := []int32{int32(slices.Index(p.conflicts, slices.Max(p.conflicts)))}
	if !w.NoGroups && !w.NoTwins {
		rows = p.m.Twins(rows[0])
	}
	if group.IsTrivial() || len(rows) > 1 && order > hugeGroup {
		return alongTwins(p.m, rows, limit, order)
	}
	return windowSearch{w, p, group, limit, cost}.symmetricSplit()
}

// partition estimates the terms of a split. It parts those that are best walked, in
// order of weight, from those that are worth opening as problems of their own.
//
// Terms of one size and weight are alike, so they share an estimate, unless they are costly
// enough to pay for their own.
func (w *worker) partition(p *prober, s split, limit int) (walked, open split) {
	walked, open = split{keep: s.keep}, split{keep: s.keep}
	slices.SortStableFunc(s.terms, func(a, b term) int { return cmp.Or(bySize(a, b), byWeight(a, b)) })
	costliest := hopeless // of the last size
	for ofSize := range list.Runs(s.terms, bySize) {
		// Larger sets mostly leave less. Once a size is too cheap to open, that guess will
		// do for a few terms of the next, but many could add up to most of the work.
		guess := costliest / 2
		costliest = 0
		for alike := range list.Runs(ofSize, byWeight) {
			mean, stabiliser := guess, max(s.order/rough(alike[0].weight), 1)
			if guess > w.Costs.look(p.left)/2 || len(alike) > maxUnprobed {
				mean = p.estimate(split{keep: s.keep, terms: alike}, limit, stabiliser, w.Costs.classProbing(len(alike)))
			}
			costliest = max(costliest, mean)
			for i, t := range alike {
				cost, opened := mean, false
				if len(alike) > 1 && mean/stabiliser > ownEstimate {
					cost = p.estimate(split{keep: s.keep, terms: alike[i : i+1]}, limit, ownProbing*stabiliser, 0)
				}
				if t.cost, opened = w.Costs.termCost(cost, p.left, stabiliser); opened {
					open.terms = append(open.terms, t)
				} else {
					walked.terms = append(walked.terms, t)
				}
			}
		}
	}
	slices.SortStableFunc(walked.terms, byWeight)
	return walked, open
}
