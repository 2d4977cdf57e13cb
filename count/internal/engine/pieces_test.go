package engine

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/lines"
)

// BenchmarkPieces times each piece on one thread, and replays the run on 64
// threads that each take the next piece when they are free.
func BenchmarkPieces(b *testing.B) {
	for _, c := range [][2]string{{"quintic-55", "x*y*(x^3 - y^3)"}, {"fermat-5", "x^5 + y^5"}} {
		phi, err := lines.ParseForm(c[1])
		require.NoError(b, err)
		set, err := lines.Find(b.Context(), lines.Surface{Phi: phi, Psi: phi}, lines.Options{})
		require.NoError(b, err)
		m, err := intersect.OfLines(b.Context(), set)
		require.NoError(b, err)
		a := bareiss.NewMatrix(context.Background(), m.Size(), func(i, j int) bareiss.Int {
			x, _ := m.Int64At(i, j)
			return bareiss.NewInt(-x)
		})
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				start, e := time.Now(), New(a, a.Size(), 1, DefaultTuning())
				workers := e.newWorkers()
				all, _ := e.planShard(workers, wholeJob())
				pieces := all.pieces
				b.ReportMetric(time.Since(start).Seconds(), "s-planning")
				var busy [64]float64
				total, longest := 0.0, 0.0
				for _, p := range pieces {
					start := time.Now()
					workers[0].countPiece(p)
					seconds := time.Since(start).Seconds()
					busy[slices.Index(busy[:], slices.Min(busy[:]))] += seconds
					total, longest = total+seconds, max(longest, seconds)
				}
				b.ReportMetric(float64(len(pieces)), "pieces")
				b.ReportMetric(total, "s-pieces")
				b.ReportMetric(100*longest/total, "%-longest")
				b.ReportMetric(100*total/64/slices.Max(busy[:]), "%-busy-of-64")
			}
		})
	}
}
