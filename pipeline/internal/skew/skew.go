// Package skew finds a largest set of disjoint curves, by branch and bound.
package skew

import (
	"context"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/bitset"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

type search struct {
	ctx     context.Context
	meeting []bitset.Set // the other curves that each one meets
	best    []int
}

// Largest returns disjoint curves in rising order, and a number that no such set exceeds. That is
// their own number, unless ctx ends first. Curve i meets the others in meeting[i]. The orbits are
// those of any group that keeps this relation.
func Largest(ctx context.Context, meeting, orbits [][]int) (found []int, atMost int) {
	setOf := func(curves []int) bitset.Set { return bitset.New(len(meeting), curves...) }
	s, open := search{ctx: ctx, meeting: list.Map(meeting, setOf)}, setOf(list.Range[int](len(meeting)))
	stopped := halt.Try(func() {
		for _, orbit := range orbits { // a set that meets an orbit has an image through its first curve
			s.extend(orbit[:1:1], s.disjoint(open, orbit[0]))
			open.Subtract(setOf(orbit))
		}
	})
	slices.Sort(s.best)
	if stopped == nil {
		return s.best, len(s.best)
	}
	_, bounds := s.cover(open)
	return s.best, slices.Max(append(bounds, len(s.best)))
}

// disjoint returns the open curves that are disjoint from curve i.
func (s *search) disjoint(open bitset.Set, i int) bitset.Set {
	rest := bitset.Set(list.Of(len(open), func(k int) uint64 { return open[k] &^ s.meeting[i][k] }))
	rest.Remove(i)
	return rest
}

// cover splits curves into classes that meet in pairs, and lists them class by class. A disjoint set
// has at most one curve of a class, so at most bounds[k] of those up to curves[k].
func (s *search) cover(open bitset.Set) (curves, bounds []int) {
	left, fitting, size := slices.Clone(open), make(bitset.Set, len(open)), open.Len()
	curves, bounds = make([]int, 0, size), make([]int, 0, size)
	for class := 1; len(curves) < size; class++ {
		copy(fitting, left)
		for word := range fitting {
			for fitting[word] != 0 {
				i := 64*word + bits.TrailingZeros64(fitting[word])
				curves, bounds = append(curves, i), append(bounds, class)
				left.Remove(i)
				for k := word; k < len(fitting); k++ {
					fitting[k] &= s.meeting[i][k]
				}
			}
		}
	}
	return curves, bounds
}

// extend tries all ways to add open curves to the chosen ones that could beat the best set.
func (s *search) extend(chosen []int, open bitset.Set) {
	if len(chosen) > len(s.best) {
		s.best = slices.Clone(chosen)
	}
	halt.Check(s.ctx)
	curves, bounds := s.cover(open)
	for k := len(curves) - 1; k >= 0 && len(chosen)+bounds[k] > len(s.best); k-- {
		s.extend(append(chosen, curves[k]), s.disjoint(open, curves[k]))
		open.Remove(curves[k])
	}
}
