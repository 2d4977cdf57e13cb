package engine

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A window is an orbit of the group or a tile of one (see [perm.Group.Tiles]). Splitting along it
// keeps only its stabiliser, so the work grows by that subgroup's index.
type window struct {
	rows  []int32
	index int
}

// A windowSearch looks for the window of one matrix.
type windowSearch struct {
	*worker
	prober *prober
	group  *perm.Group
	limit  int
	cost   float64 // of walking the matrix
}

// symmetricSplit splits along an orbit of the group, or else a tile of one, that
// has few enough orbits of definite sets.
func (s windowSearch) symmetricSplit() split {
	orbits := movingOrbits(s.group)
	windows := list.Map(orbits, func(orbit []int32) window { return window{orbit, 1} })
	smallest := slices.MinFunc(windows, func(a, b window) int { return len(a.rows) - len(b.rows) })
	if found, ok := s.best(windows); ok {
		return found
	}
	found, _ := s.best(append(properTiles(s.group, orbits), smallest)) // a single row never fails
	return found
}

// best splits along the first window that is affordable: by least index, and then by
// [windowSearch.compare].
func (s windowSearch) best(windows []window) (split, bool) {
	slices.SortStableFunc(windows, func(a, b window) int {
		return cmp.Or(a.index-b.index, s.compare(a.rows, b.rows))
	})
	windows = slices.CompactFunc(windows, func(a, b window) bool { return a.index == b.index && len(a.rows) == len(b.rows) })
	for i, win := range windows {
		nextBest := float64(s.cost*float64(windows[min(i+1, len(windows)-1)].index)) / rough(s.group.Order())
		if found, ok := s.try(win, nextBest); ok {
			return found, true
		}
	}
	return split{}, false
}

// compare puts first the rows of an orbit that hinder far more than most. Without them a
// matrix falls into blocks, gains symmetry or is nearly definite. Otherwise it puts the
// larger window first, which uses up more of the group.
func (s windowSearch) compare(a, b []int32) int {
	conflicts, bound := s.prober.conflicts, hubConflict(s.prober.meanConflict)
	x, y := conflicts[a[0]], conflicts[b[0]]
	return cmp.Or(cmp.Compare(max(y, bound), max(x, bound)), len(b)-len(a), cmp.Compare(y, x))
}

func movingOrbits(group *perm.Group) [][]int32 {
	return slices.DeleteFunc(group.Orbits(), func(orbit []int32) bool { return len(orbit) == 1 })
}

// properTiles returns the windows that are smaller than their orbits.
func properTiles(group *perm.Group, orbits [][]int32) (windows []window) {
	for _, orbit := range orbits {
		for _, tile := range group.Tiles(orbit)[1:] {
			windows = append(windows, window{tile, len(orbit) / len(tile)})
		}
	}
	return windows
}

// largestTile returns a tile that is not its whole orbit and has the least index, or nil.
func largestTile(group *perm.Group) []int32 {
	tiles := properTiles(group, movingOrbits(group))
	if len(tiles) == 0 {
		return nil
	}
	return slices.MinFunc(tiles, func(a, b window) int { return a.index - b.index }).rows
}

func rough(x *big.Int) float64 {
	f, _ := x.Float64()
	return min(f, hopeless)
}

// try lists the terms of a window, unless they are too many, given the cost with the
// next best window.
func (s windowSearch) try(win window, nextBest float64) (split, bool) {
	m, group, rows := s.prober.m, s.group, win.rows
	order := rough(group.Order()) / float64(win.index)
	if len(rows) == 1 {
		return alongTwins(m, rows, s.limit, order), true
	}
	affordable := s.Costs.affordableTerms(m.Size()-len(rows), s.cost, nextBest)
	sets := s.prober.setsWithin(rows, s.limit)
	if sets/order > affordable {
		return split{}, false
	}
	if win.index > 1 {
		group = group.Stabiliser(rows)
	}
	rows, sets = s.widen(rows, sets, group, float64(order*s.Costs.usefulTerms(m.Size(), s.cost, order)))
	terms := s.listTerms(rows, group, sets, affordable)
	return split{keep: outside(m.Size(), rows), terms: terms, order: order}, terms != nil
}

// widen adds further orbits to a window with the given number of definite sets, while
// that stays below most. Sets that are symmetric within the window leave the group
// unused, and in a wider one they are rarer.
func (s windowSearch) widen(rows []int32, sets float64, group *perm.Group, most float64) ([]int32, float64) {
	orbits := movingOrbits(group)
	slices.SortStableFunc(orbits, s.compare)
	for _, orbit := range orbits {
		if float64(sets*float64(1+len(orbit))) > float64(2*most) || slices.Contains(rows, orbit[0]) {
			continue
		}
		wider := slices.Sorted(slices.Values(slices.Concat(rows, orbit)))
		if more := s.prober.setsWithin(wider, s.limit); more <= most {
			rows, sets = wider, more
		}
	}
	return rows, sets
}
