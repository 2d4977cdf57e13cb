package solve

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// With no limit on its steps, Buchberger's algorithm decides smoothness too.
func TestResultantsAgainstGroebnerBases(t *testing.T) {
	var source seeded.Source
	verdicts := map[bool]int{}
	for _, k := range []*finite.Field[uint64]{finite.Table(t.Context(), 2, 12), finite.Table(t.Context(), 3, 7), finite.Quadratic(t.Context(), 41), finite.Word(t.Context(), 2003)} {
		s := Solver[uint64]{t.Context(), k, &source, func(float64) {}}
		for try := range 40 {
			f := p3.New[uint64](3 + try%2)
			for e := range f.Terms() {
				f.Set(e, ring.Small(k.Ring, source.Below(3)-1))
			}
			forms := jacobian(k.Ring, f)
			var points []Orbit[uint64, [4][]uint64]
			for points = range s.zeros(forms, -1) {
				break
			}
			assert.Equal(t, s.haveNoZero(forms, math.MaxInt), len(points) == 0)
			verdicts[len(points) == 0]++
			for _, p := range points {
				assert.Empty(t, p3.Extend(k.Ring, f).Eval(ring.Over(k.Ring, p.Modulus), p.Value))
			}
		}
	}
	assert.Greater(t, min(verdicts[true], verdicts[false]), 30)
}
