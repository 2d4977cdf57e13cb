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
	// The field of all lines has ended with the context of its search, which gives the same again.
	search := sync.OnceValue(func() *Set {
		again, err := s.surface.Find(ctx, func(float64) {})
		halt.Stop(err)
		return again
	})
	return func(three [3]int) bool { return search().found.Pencil(three) }
}
