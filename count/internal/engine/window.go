package engine

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/perm"
)

// A window is an orbit of the group or a block of one. Splitting along it keeps
// only its stabiliser, so the work grows by that subgroup's index.
type window struct {
	rows  []int32
	index int
}

// maxWindowCost bounds the cost of listing the terms of one window, which falls
// to a single thread.
const maxWindowCost = 250e6

// symmetricSplit splits along the window of least index, and among these the
// largest, that has few enough orbits of definite sets.
func (w *worker) symmetricSplit(p *prober, group *perm.Group, conflicts []float64, limit int, cost float64) split {
	orbits := movingOrbits(group)
	slices.SortStableFunc(orbits, func(a, b []int32) int { return cmp.Compare(conflicts[b[0]], conflicts[a[0]]) })
	order := rough(group.Order())
	best := func(windows []window) (split, bool) {
		slices.SortStableFunc(windows, func(a, b window) int { return cmp.Or(a.index-b.index, len(b.rows)-len(a.rows)) })
		windows = slices.CompactFunc(windows, func(a, b window) bool { return a.index == b.index && len(a.rows) == len(b.rows) })
		for i, win := range windows {
			// A window may cost a part of what would remain to do without it.
			remains := float64(cost*float64(windows[min(i+1, len(windows)-1)].index)) / order
			if s, ok := w.tryWindow(p, group, win, limit, remains/2, cost/4); ok {
				return s, true
			}
		}
		return split{}, false
	}
	var windows []window
	for _, orbit := range orbits {
		windows = append(windows, window{orbit, 1})
	}
	smallest := slices.MinFunc(windows, func(a, b window) int { return len(a.rows) - len(b.rows) })
	if s, ok := best(windows); ok {
		return s
	}
	s, _ := best(append(properBlocks(group, orbits), smallest)) // a single row never fails
	return s
}

func movingOrbits(group *perm.Group) [][]int32 {
	return slices.DeleteFunc(group.Orbits(), func(orbit []int32) bool { return len(orbit) == 1 })
}

// properBlocks returns the windows that are smaller than their orbits.
func properBlocks(group *perm.Group, orbits [][]int32) (windows []window) {
	for _, orbit := range orbits {
		for _, block := range group.Blocks(orbit)[1:] {
			windows = append(windows, window{block, len(orbit) / len(block)})
		}
	}
	return windows
}

func rough(x *big.Int) float64 {
	f, _ := x.Float64()
	return min(f, hopeless)
}

// tryWindow lists the terms of a window, unless setting them up would cost more
// than budget. A few dozen terms are allowed beyond that, up to the cost spare.
func (w *worker) tryWindow(p *prober, group *perm.Group, win window, limit int, budget, spare float64) (split, bool) {
	m := p.m
	s := split{keep: outside(m.Size(), win.rows), order: rough(group.Order()) / float64(win.index)}
	if len(win.rows) == 1 {
		return alongTwins(m, win.rows, limit, s.order), true
	}
	// A term is listed and probed, and later its matrix is made.
	listing := float64(w.tuning.Term * float64(4+len(s.keep)/30))
	each := w.setUp(len(s.keep))
	most := maxWindowCost / listing
	if budget > outOfReach {
		most /= 32
	}
	affordable := min(max(min(budget, spare)/each, min(64, spare/each), 8), max(64, most))
	sets := p.cost(nil, win.rows, limit, 2)
	if sets/s.order > affordable {
		return s, false
	}
	if win.index > 1 {
		group = group.Stabiliser(win.rows)
	}
	action := group.On(win.rows)
	if sets/rough(action.Order()) > affordable {
		return s, false
	}
	maxTerms, maxSteps := int(4*affordable), int(2000*affordable)+20_000
	walk := newOrbitWalk(m.Reduce(nil, win.rows), action, limit)
	walk.orderly.MaxSteps = maxSteps
	complete := walk.run(func(set []int32) bool {
		s.terms = append(s.terms, term{pivots: names(win.rows, set), weight: walk.orbitSize()})
		return len(s.terms) <= maxTerms
	})
	w.effort += float64(20*walk.orderly.Steps) + float64(listing*float64(len(s.terms)))/2
	return s, complete
}
