package general

import (
	"context"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
)

// Concurrence returns the test whether three lines that meet in pairs, in rising order, have a
// common point. That point is smooth, so they then lie in a pencil of its tangent plane. The test
// unwinds when ctx ends.
func (s *Set) Concurrence(ctx context.Context) func([3]int) bool {
	if s.surface.field.p == nil {
		pencils := numeric.Pencils{Orbits: slices.Clone(s.placed), Minimal: s.surface.field.minimal, Meet: s.meet}
		return pencils.Test(ctx)
	}
	search := sync.OnceValue(func() *Set { return s.again(ctx) })
	return func(three [3]int) bool { return search().found.Pencil(three) }
}

// again repeats a search in positive characteristic, whose field of all lines has ended with its context.
func (s *Set) again(ctx context.Context) *Set {
	same, err := s.surface.Find(ctx, func(float64) {})
	halt.Stop(err)
	return same
}
