package kernel

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/internal/list"
)

func kernels() (all []*Kernel) {
	for _, tuning := range []Tuning{
		DefaultTuning(),
		{},
		{BinomialRows: 1},
		{PoolRows: 3, BinomialRows: 4, Vectors: AVX512},
		{PoolRows: 12, PrefixRows: 7, Vectors: Portable},
		{PoolRows: 12, PrefixRows: 7, Vectors: AVX2},
		{PoolRows: MaxPoolRows, PrefixRows: 7, Vectors: AVX512},
		// So wide a margin raises doubts at every kind of test.
		{PoolRows: 8, IntegerRows: 5, Margin: 0.01, Vectors: Portable},
		{PoolRows: 12, IntegerRows: 5, Margin: 0.01, PrefixRows: 7, Vectors: AVX2},
		{PoolRows: 12, IntegerRows: 5, Margin: 0.01, BinomialRows: 5, Vectors: AVX512},
	} {
		all = append(all, New(tuning))
	}
	return all
}

func convert(a counttest.Matrix) *bareiss.Matrix {
	m := bareiss.NewMatrix(context.Background(), len(a), func(i, j int) bareiss.Int { return bareiss.FromBig(a[i][j]) })
	return m.Reduce(nil, list.Range[int32](len(a)))
}

func count(k *Kernel, m *bareiss.Matrix, limit int) string {
	k.Load(m, limit)
	return fmt.Sprint(k.Count(Start{Keep: list.Range[int32](m.Size())}))
}

func walked(m *bareiss.Matrix, limit int) string {
	return fmt.Sprint(New(Tuning{IntegerRows: m.Size()}).settle(m, limit))
}

func TestEveryPathAgreesWithBruteForce(t *testing.T) {
	r, all := rand.New(rand.NewPCG(3, 3)), kernels()
	for i := range 140 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(9))
		sets, m := a.Sets(), convert(a)
		for _, k := range all {
			for _, limit := range []int{r.IntN(len(a)), len(a)} {
				require.Equal(t, fmt.Sprint(counttest.BySize(sets, limit)), count(k, m, limit), "%v, limit %d, %+v", a, limit, k.tuning)
			}
		}
	}
}

// These are large enough to fill pools, from several starts at a time.
func TestFullPoolsAgreeWithThePlainWalk(t *testing.T) {
	r, all := rand.New(rand.NewPCG(4, 4)), kernels()
	for i := range 20 {
		m := convert(counttest.Random(r, []string{"mixed", "curves", "planted", "twins", "fibre"}[i%5], 17))
		rows, limit := list.Range[int32](m.Size()), []int{3, 5, 17, 17}[i%4]
		window, keep := rows[:min(3, len(rows))], rows[min(3, len(rows)):]
		starts, set := [][]int32{nil}, make([]int32, 3)
		walker := bareiss.Walker{Visit: func(size int, row int32, _ bareiss.Int) bool {
			set[size-1] = row
			starts = append(starts, slices.Clone(set[:size]))
			return true
		}}
		walker.Walk(m.Reduce(nil, window), limit)
		want := walked(m, limit)
		for _, k := range all {
			k.Load(m, limit)
			require.Equal(t, want, fmt.Sprint(k.Count(list.Map(starts, func(pivots []int32) Start { return Start{pivots, keep} })...)), "%+v", k.tuning)
		}
	}
}

// Laplacians with large weights have singular sets, and adding 1 to a diagonal entry
// makes them barely definite. Their determinants run from above the margin to far
// below what a float64 can tell from 0.
func TestExactAroundTheMargin(t *testing.T) {
	r, all := rand.New(rand.NewPCG(5, 5)), kernels()[:7]
	for i := range 400 {
		n, scale := 6+i%5, int64(2)<<(i%59)
		a := counttest.New(n, func(i, j int) int64 {
			if i == j || i/4 != j/4 && r.IntN(8) > 0 {
				return 0
			}
			return -1 - r.Int64N(scale)
		})
		for i, row := range a {
			row[i].SetInt64((r.Int64N(3) - 1) * r.Int64N(2))
			for _, x := range slices.Concat(row[:i], row[i+1:]) {
				row[i].Sub(row[i], x)
			}
		}
		m := convert(a.Shuffled(r))
		want := walked(m, n)
		for _, k := range all {
			require.Equal(t, want, count(k, m, n), "%v, %+v", a, k.tuning)
		}
	}
}

// Each set of instructions is compared with its twin here, and by all tests that use kernels.
func TestPrefixesAgreeWithTheirTwin(t *testing.T) {
	for vectors, name := range map[Vectors]string{AVX2: "AVX2", AVX512: "AVX-512"} {
		t.Run(name, func(t *testing.T) {
			lanes := routinesFor(vectors)
			if lanes.slowness == routinesFor(vectors-1).slowness {
				t.Skip("this build or processor lacks it, so no test runs it")
			}
			r, p := rand.New(rand.NewPCG(6, 6)), make([]laneRow, poolEntries(MaxPoolRows))
			for lane := range stride {
				p[thresholds][lane] = []float64{1e-12, 1e-3, math.NaN()}[lane%3]
				for i := range MaxPoolRows {
					for j := range i {
						p[poolEntries(i)+j][lane] = r.NormFloat64() * float64(lane) / 100
					}
					p[poolEntries(i)+i][lane] = 1
				}
			}
			var got, want prefixes
			lanes.testPrefixes(p, make([]laneRow, scratchRows), MaxPoolRows, stride, &got)
			testPrefixesGo(p, nil, MaxPoolRows, stride, &want)
			require.Equal(t, want, got)
			require.NotZero(t, want[MaxPoolRows-1])
			require.NotEqual(t, want[0], want[tailRows])
		})
	}
}

func TestSortingByDiagonalKeepsEveryRow(t *testing.T) {
	for _, entry := range []float64{1, 0.5, 1e-300} {
		rows := list.Range[int32](MaxPoolRows)
		sortByDiagonal(rows, slices.Repeat([]float64{entry}, MaxPoolRows))
		require.Equal(t, list.Range[int32](MaxPoolRows), rows)
	}
	rows := list.Range[int32](4)
	sortByDiagonal(rows, []float64{0.1, 1, 0.4, 0.7})
	require.Equal(t, []int32{1, 3, 2, 0}, rows)
}

func TestEntriesBeyondFloatingPoint(t *testing.T) {
	a := counttest.Grid(3)
	want := walked(convert(a), 9)
	for i := range a {
		for j := range a {
			a[i][j] = new(big.Int).Lsh(a[i][j], uint(700*(i%2+j%2)))
		}
	}
	for _, k := range kernels() {
		require.Equal(t, want, count(k, convert(a), 9), "%+v", k.tuning)
	}
	k := New(DefaultTuning())
	count(k, convert(a), 9)
	require.Nil(t, k.again, "the walk stays in floating point")
}

func TestSingularSetsOfSmallNumbersRaiseNoDoubt(t *testing.T) {
	k := New(DefaultTuning())
	count(k, convert(counttest.Grid(5)), 25)
	require.Nil(t, k.again)
}

// Any 7 rows of each side are singular, at a size where that is not certain.
func TestAGreatManySingularSetsAreWalkedInIntegers(t *testing.T) {
	k, m := New(DefaultTuning()), convert(counttest.New(20, func(i, j int) int64 {
		if i == j {
			return 7000
		}
		return int64(-1000 * ((i + j) % 2))
	}))
	require.Equal(t, walked(m, 20), count(k, m, 20))
	require.True(t, k.crowded)
}

func TestCloseSetsAreTracedThroughAShortLog(t *testing.T) {
	defer func(usual int) { maxLog = usual }(maxLog)
	maxLog = 100
	a := counttest.Grid(5)
	want := count(New(DefaultTuning()), convert(a), 25)
	for i := range a {
		for j := range a {
			a[i][j] = new(big.Int).Lsh(a[i][j], 6)
		}
	}
	for _, k := range kernels()[4:7] {
		require.Equal(t, want, count(k, convert(a), 25), "%+v", k.tuning)
		require.Less(t, k.certain, 6)
	}
}

func TestCountingDoesNotAllocate(t *testing.T) {
	m := convert(counttest.Grid(4))
	rows := list.Range[int32](m.Size())
	for _, k := range kernels()[:7] {
		k.Load(m, m.Size())
		require.Zero(t, testing.AllocsPerRun(3, func() {
			k.start(rows[:1], rows[1:])
			k.drain()
		}), "%+v", k.tuning)
	}
}

func BenchmarkKernel(b *testing.B) {
	m := convert(counttest.Grid(6))
	m = m.Reduce([]int32{0, 1, 3}, list.Range[int32](36)[6:])
	for vectors, name := range []string{"portable", "avx2", "avx512"} {
		b.Run(name, func(b *testing.B) {
			tuning := DefaultTuning()
			tuning.Vectors = Vectors(vectors)
			k, sets := New(tuning), uint64(0)
			for b.Loop() {
				k.Load(m, m.Size())
				for _, x := range k.Count(Start{Keep: list.Range[int32](m.Size())}) {
					sets += x.Uint64()
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(sets), "ns/set")
		})
	}
}
