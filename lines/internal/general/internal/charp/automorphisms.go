package charp

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/projective"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// automorphisms returns the function of that name in [exact.Lines].
func (s *splitting[E]) automorphisms(f p3.Form[E], lines []p3.Line[[]E], meet exact.Pairs) func() (
	exact.ProjectiveGroup, [][]big.Int) {
	return func() (exact.ProjectiveGroup, [][]big.Int) {
		group, maps := projective.Search(s.ctx, s.Field, p3.Extend(s.k.Ring, f), lines, meet)
		isBeyond := func(x []E) bool { return len(x) > 1 }
		if maps == nil || s.k.Degree > 1 || slices.ContainsFunc(slices.Concat(maps...), isBeyond) {
			return group, nil
		}
		lift := func(x []E) big.Int { return *s.k.Lift(ring.At(x, 0)) }
		return group, list.Map(maps, func(g [][]E) []big.Int { return list.Map(g, lift) })
	}
}
