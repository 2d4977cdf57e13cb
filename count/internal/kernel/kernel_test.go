package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
)

var tunings = []Tuning{
	{},
	{LaneRows: 4},
	{LaneRows: 7, Reversed: true},
	{LaneRows: 12},
	{LaneRows: 12, Portable: true},
	{LaneRows: MaxLaneRows},
	{LaneRows: 12, Bound: 1 << 14}, // passes to exact integers halfway down
	{LaneRows: 12, Bound: 0.5},     // and from the start
}

func convert(a counttest.Matrix) *bareiss.Matrix {
	m := bareiss.NewMatrix(nil, len(a), func(i, j int) bareiss.Int { return bareiss.FromBig(a[i][j]) })
	return m.Reduce(nil, bareiss.All(len(a)))
}

func count(k *Kernel, m *bareiss.Matrix, limit int, tuning Tuning) []uint64 {
	k.Load(m, limit, tuning)
	k.Add(nil, bareiss.All(m.Size()))
	return trimmed(k.Take())
}

func trimmed(counts []uint64) []uint64 {
	for counts[len(counts)-1] == 0 {
		counts = counts[:len(counts)-1]
	}
	return counts
}

func walked(m *bareiss.Matrix, limit int) []uint64 {
	counts := make([]uint64, limit+1)
	counts[0] = 1
	w := bareiss.Walker{Visit: func(size int, _ int32, _ bareiss.Int) bool {
		counts[size]++
		return true
	}}
	w.Walk(m, limit)
	return trimmed(counts)
}

func TestEveryPathAgreesWithBruteForce(t *testing.T) {
	r, k := rand.New(rand.NewPCG(3, 3)), New()
	for i := range 140 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(9))
		sets, m := a.Sets(), convert(a)
		for _, tuning := range tunings {
			for _, limit := range []int{r.IntN(len(a)), len(a)} {
				require.Equal(t, counttest.BySize(sets, limit), count(k, m, limit, tuning), "%v, limit %d, %+v", a, limit, tuning)
			}
		}
	}
}

// These are large enough to fill pools, several terms at a time.
func TestFullPoolsAgreeWithThePlainWalk(t *testing.T) {
	r, k := rand.New(rand.NewPCG(4, 4)), New()
	for i := range 24 {
		m := convert(counttest.Random(r, []string{"mixed", "curves", "planted"}[i%3], 17))
		all, limit := bareiss.All(m.Size()), []int{3, 5, 17, 17}[i%4]
		want := walked(m, limit)
		for _, tuning := range tunings {
			k.Load(m, limit, tuning)
			k.Add(nil, nil)
			for _, first := range all {
				k.Add([]int32{first}, all[first+1:])
			}
			require.Equal(t, want, trimmed(k.Take()), "%+v", tuning)
		}
	}
}

// Laplacians with large weights have singular sets whose minors reach (*) and
// pass it, where an error of one half would change the count.
func TestExactAroundTheBound(t *testing.T) {
	r, k := rand.New(rand.NewPCG(5, 5)), New()
	for i := range 300 {
		n, scale := 6+i%5, int64(2)<<(i%13)
		a := counttest.New(n, func(i, j int) int64 {
			if i == j || i/4 != j/4 && r.IntN(8) > 0 {
				return 0
			}
			return -1 - r.Int64N(scale)
		})
		for i, row := range a {
			for _, x := range slices.Concat(row[:i], row[i+1:]) {
				row[i].Sub(row[i], x)
			}
		}
		m := convert(a)
		for _, tuning := range tunings[:6] {
			require.Equal(t, walked(m, n), count(k, m, n, tuning), "%v, %+v", a, tuning)
		}
	}
}

func TestCountingDoesNotAllocate(t *testing.T) {
	m, k := convert(counttest.Grid(4)), New()
	all := bareiss.All(m.Size())
	for _, tuning := range tunings[:7] {
		k.Load(m, m.Size(), tuning)
		require.Zero(t, testing.AllocsPerRun(3, func() {
			k.Add(all[:1], all[1:])
			k.drain()
		}), "%+v", tuning)
	}
}

func BenchmarkKernel(b *testing.B) {
	m, k := convert(counttest.Grid(5)), New()
	for _, tuning := range []Tuning{{LaneRows: 12}, {LaneRows: 12, Portable: true}, {}, {Bound: 0.5}} {
		b.Run(fmt.Sprintf("lanes=%d,portable=%t,integers=%t", tuning.LaneRows, tuning.Portable, tuning.Bound != 0), func(b *testing.B) {
			var sets uint64
			for b.Loop() {
				for _, x := range count(k, m, m.Size(), tuning) {
					sets += x
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(sets), "ns/set")
		})
	}
}
