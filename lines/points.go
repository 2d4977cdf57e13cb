package lines

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general"
)

// MeetingPoints returns the points at which two or more of the given curves meet, on the minimal
// resolution if the surface is singular. A point is the rising list of those curves that pass
// through it, and the points are in lexicographic order. Every answer is proved.
func (s *Set) MeetingPoints(ctx context.Context, curves []int) (points [][]int, err error) {
	defer halt.Catch(&err)
	curves = slices.Compact(slices.Sorted(slices.Values(curves)))
	if slices.ContainsFunc(curves, func(i int) bool { return i < 0 || i >= s.Curves() }) {
		return nil, fmt.Errorf("the %d curves are numbered from 0", s.Curves())
	}
	return s.gather(ctx, curves, s.concurrence(ctx)), nil
}

// Planes is like [Set.MeetingPoints], for the planes that hold two or more lines. It is an error if
// the surface is singular.
func (s *Set) Planes(ctx context.Context) (planes [][]int, err error) {
	if s.Curves() > s.Len() {
		return nil, errors.New("the planes of lines are known only on a smooth surface")
	}
	defer halt.Catch(&err)
	// Three lines that meet in pairs form a triangle, or lie in the tangent plane at their point.
	return s.gather(ctx, list.Range[int](s.Len()), func([3]int) bool { return true }), nil
}

// gather returns the points, or the planes, of the pairs of curves that meet. The test tells whether
// three curves that meet in pairs share one.
func (s *Set) gather(ctx context.Context, curves []int, share func([3]int) bool) (sets [][]int) {
	meet, listed := s.finding.Incidence(ctx), exact.NewPairs(s.Curves())
	for a, i := range curves {
		later := slices.DeleteFunc(slices.Clone(curves[a+1:]), func(j int) bool { return !meet(i, j) })
		for b, j := range later {
			halt.Check(ctx)
			if listed.Has(i, j) {
				continue
			}
			set := []int{i, j}
			for _, k := range later[b+1:] {
				if meet(j, k) && share([3]int{i, j, k}) {
					for _, other := range set {
						listed.Add(other, k)
					}
					set = append(set, k)
				}
			}
			sets = append(sets, set)
		}
	}
	return sets
}

// concurrence returns the test whether three curves that meet in pairs, in rising order, have a
// common point. They are lines: exceptional curves form trees, a line meets one curve of a tree,
// and the lines through a singular point are disjoint on the resolution.
//
// On φ = ψ they have one exactly if they are of one type: see docs/proofs/divisors.md.
func (s *Set) concurrence(ctx context.Context) func([3]int) bool {
	if found, ok := s.finding.(*general.Set); ok {
		return found.Concurrence(ctx)
	}
	firsts := s.Degree() * s.Degree()
	return func(three [3]int) bool { return three[0] >= firsts || three[2] < firsts }
}
