package solve

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// The values come from Horner's rule. Some are withheld, and so is one whole column.
func TestInterpolationRecoversACurve(t *testing.T) {
	var source seeded.Source
	quiet := func(float64) {}
	for _, k := range []*finite.Field[uint64]{finite.Table(t.Context(), 2, 8), finite.Word(t.Context(), 2003)} {
		s, r := Solver[uint64]{t.Context(), k, &source, quiet}, k.Ring
		for degree := range 12 {
			want := randomCurve(s, degree)
			withheld := k.Nodes(2)[1]
			got := s.interpolate(degree, quiet, func(x uint64) func(uint64) (uint64, bool) {
				column := list.Map(want, func(f []uint64) uint64 { return r.Eval(f, x) })
				return func(y uint64) (uint64, bool) { return r.Eval(column, y), x != withheld && x != y }
			})
			assert.Equal(t, want, got)
			never := func(uint64) (uint64, bool) { return 0, false }
			assert.Nil(t, s.interpolate(degree, quiet, func(uint64) func(uint64) (uint64, bool) { return never }))
		}
	}
}

// The leading coefficient of f is 1, so the resultants are equal.
func TestReducedCurvesKeepTheirResultant(t *testing.T) {
	var source seeded.Source
	k, quiet := finite.Word(t.Context(), 2003), func(float64) {}
	s := Solver[uint64]{t.Context(), k, &source, quiet}
	for degree := 1; degree < 9; degree++ {
		f, g := randomCurve(s, 4), randomCurve(s, degree)
		f[4] = []uint64{1}
		reduced := g.modulo(k.Ring, f)
		assert.LessOrEqual(t, len(reduced.at(k.Ring, 1)), 4)
		assert.Equal(t, s.eliminate(f, g, quiet), s.eliminate(f, reduced, quiet))
		f[4] = nil
		assert.Equal(t, g, g.modulo(k.Ring, f))
	}
}

func randomCurve(s Solver[uint64], degree int) curve[uint64] {
	return list.Of(degree+1, func(j int) []uint64 {
		return ring.Trim(s.Field.Ring, list.Of(degree-j+1, func(int) uint64 { return s.Field.Random(s.Source) }))
	})
}
