package count_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/intersect"
)

func chambers(t *testing.T, a counttest.Matrix) *big.Int {
	t.Helper()
	result, err := count.Chambers(t.Context(), negated(t, a, 1), count.Options{})
	require.NoError(t, err)
	total, complete := result.Total()
	require.True(t, complete)
	return total
}

func TestEveryAlgorithmAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	for i := range 140 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(9))
		sets, m := a.Sets(), negated(t, a, []int64{1, 1, 6}[i%3])
		opts := count.Options{MaxSize: r.IntN(2) * r.IntN(len(a)+2), Threads: r.IntN(9), NoSymmetry: r.IntN(4) == 0}
		want := counttest.BySize(sets, len(a))
		if opts.MaxSize > 0 {
			want = counttest.BySize(sets, opts.MaxSize)
		}
		for _, opts.Algorithm = range []count.Algorithm{count.Fast, count.Paper, count.Determinant} {
			result, err := count.Chambers(t.Context(), m, opts)
			require.NoError(t, err)
			require.Equal(t, fmt.Sprint(want), fmt.Sprint(result.BySize), "%v, %+v", a, opts)
			if total, ok := result.Total(); ok {
				require.EqualValues(t, len(sets), total.Int64())
			} else {
				require.Len(t, want, opts.MaxSize+1, "a count that found nothing at its limit is complete")
			}
			require.NoError(t, count.DoubleCheck(t.Context(), m, opts, result))
		}
	}
}

func TestCountsThatNoWalkCouldReach(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	power := func(base, exponent int64) *big.Int {
		return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
	}
	chain := func(i, j int) bool { return i == j+1 }
	fibonacci, before := big.NewInt(2), big.NewInt(1)
	for range 299 {
		fibonacci, before = new(big.Int).Add(fibonacci, before), fibonacci
	}
	halfOfAll := new(big.Int).Add(power(2, 99), new(big.Int).Rsh(new(big.Int).Binomial(100, 50), 1))
	for name, c := range map[string]struct {
		a    counttest.Matrix
		want *big.Int
	}{
		"chain":                {counttest.Graph(400, 2, chain), power(2, 400)},
		"chain of (−3)-curves": {counttest.Graph(300, 3, chain), power(2, 300)},
		"chain of (−1)-curves": {counttest.Graph(300, 1, chain), fibonacci},
		"cycle":                {counttest.Graph(200, 2, func(i, j int) bool { return i == (j+1)%200 }), power(2, 200).Sub(power(2, 200), big.NewInt(1))},
		"triangles":            {counttest.Graph(120, 2, func(i, j int) bool { return i/3 == j/3 }), power(7, 40)},
		"all meet":             {counttest.Graph(100, 50, func(_, _ int) bool { return true }), halfOfAll},
		"cocktail party":       {counttest.Graph(60, 2, func(i, j int) bool { return i/2 != j/2 }), big.NewInt(3571)},
		// A set is definite unless it holds two whole pairs.
		"its negative": {counttest.New(60, func(i, j int) int64 { return []int64{2, 0, 1}[min(i^j, 2)] }), new(big.Int).Mul(power(3, 30), big.NewInt(11))},
		// The sum of C(30, a)·C(30, b) over ab < 144.
		"two sides": {counttest.Graph(60, 12, func(i, j int) bool { return i%2 != j%2 }), big.NewInt(84_113_595_654_315_810)},
		// A set is known by its numbers of whole pairs, and of other rows on each side.
		"crown":       {counttest.Graph(60, 12, func(i, j int) bool { return i%2 != j%2 && i/2 != j/2 }), big.NewInt(117454292597741487)},
		"sextic grid": {counttest.Grid(6), big.NewInt(5_306_577_832)},
	} {
		require.Equal(t, c.want.String(), chambers(t, c.a.Shuffled(r)).String(), name)
	}
}

func TestTwoCostlyBlocksMultiply(t *testing.T) {
	grid := counttest.Grid(6)
	both := counttest.New(72, func(i, j int) int64 {
		if i/36 != j/36 {
			return 0
		}
		return grid[i%36][j%36].Int64()
	})
	one := big.NewInt(5_306_577_832)
	require.Equal(t, one.Mul(one, one).String(), chambers(t, both).String())
}

func TestMergeWantsEveryShardOnce(t *testing.T) {
	shard := func(diagonal int64, index, of int) *count.Result {
		r, err := count.Chambers(t.Context(), plainMatrix{{-2, 1}, {1, diagonal}}, count.Options{Shard: count.Shard{Index: index, Of: of}})
		require.NoError(t, err)
		return r
	}
	first, second := shard(-2, 0, 2), shard(-2, 1, 2)
	sum, err := count.Merge([]*count.Result{second, first})
	require.NoError(t, err)
	require.Equal(t, "[1 2 1]", fmt.Sprint(sum))
	for _, c := range []struct {
		shards []*count.Result
		cause  string
	}{
		{nil, "missing"},
		{[]*count.Result{first, nil}, "missing"},
		{[]*count.Result{first}, "shard 1/2 is missing"},
		{[]*count.Result{first, first}, "shard 0/2 is repeated"},
		{[]*count.Result{first, second, second}, "shard 1/2 is repeated"},
		{[]*count.Result{first, shard(-2, 1, 3)}, "do not fit"},
		{[]*count.Result{first, shard(-3, 1, 2)}, "do not fit"},
		{[]*count.Result{first, {Plan: first.Plan, Shard: count.Shard{Index: 2, Of: 2}}}, "not one of 2"},
	} {
		_, err := count.Merge(c.shards)
		require.ErrorContains(t, err, c.cause)
	}
}

func TestEntriesAtTheEdgeOfAWord(t *testing.T) {
	m, err := intersect.FromInts([][]int64{{math.MinInt64, math.MaxInt64}, {math.MaxInt64, -math.MaxInt64}}, nil)
	require.NoError(t, err)
	result, err := count.Chambers(t.Context(), m, count.Options{})
	require.NoError(t, err)
	require.Equal(t, "[1 2 1]", fmt.Sprint(result.BySize))
}

// plainMatrix is a Matrix that nothing has checked.
type plainMatrix [][]int64

func (m plainMatrix) Size() int                      { return len(m) }
func (m plainMatrix) At(i, j int) *big.Rat           { return big.NewRat(m[i][j], 1) }
func (m plainMatrix) Int64At(i, j int) (int64, bool) { return m[i][j], true }

func TestNoNegativeCurves(t *testing.T) {
	for _, m := range []plainMatrix{{}, {{0}}, {{2, -1}, {-1, 2}}} {
		for _, algorithm := range []count.Algorithm{count.Fast, count.Paper, count.Determinant} {
			result, err := count.Chambers(t.Context(), m, count.Options{Algorithm: algorithm})
			require.NoError(t, err)
			require.Equal(t, "[1] true", fmt.Sprint(result.BySize, result.Complete))
		}
	}
}

func TestRefusals(t *testing.T) {
	_, err := count.Chambers(t.Context(), plainMatrix{{-2, 1}, {0, -2}}, count.Options{})
	require.ErrorContains(t, err, "not symmetric at row 1, column 2")
	_, err = count.Estimate(t.Context(), plainMatrix{{-2, 1}, {0, -2}}, count.EstimateOptions{Samples: 2})
	require.ErrorContains(t, err, "not symmetric at row 1, column 2")
	for _, opts := range []count.Options{
		{MaxSize: -1}, {Threads: -1}, {Threads: 1 << 20}, {Algorithm: 9}, {Shard: count.Shard{Index: 2, Of: 2}},
		{Algorithm: count.Paper, Shard: count.Shard{Of: 2}},
	} {
		_, err := count.Chambers(t.Context(), plainMatrix{{-2}}, opts)
		require.Error(t, err, "%+v", opts)
	}
	_, _, err = count.ByType(t.Context(), plainMatrix{{-2, 0}, {0, -3}}, count.Options{})
	require.ErrorContains(t, err, "curve 2 has self-intersection -3")
	_, _, err = count.ByType(t.Context(), plainMatrix{{-2, -1}, {-1, -2}}, count.Options{})
	require.ErrorContains(t, err, "row 1, column 2 is -1")
}

func TestDoubleCheckNoticesAWrongCount(t *testing.T) {
	m := negated(t, counttest.Grid(4), 1)
	result, err := count.Chambers(t.Context(), m, count.Options{})
	require.NoError(t, err)
	result.BySize[5].Add(result.BySize[5], big.NewInt(1))
	require.ErrorIs(t, count.DoubleCheck(t.Context(), m, count.Options{}, result), count.ErrMismatch)
}

func TestAHopelessCountStopsWithItsContext(t *testing.T) {
	m := negated(t, counttest.Grid(12), 1)
	for _, algorithm := range []count.Algorithm{count.Fast, count.Paper} {
		ctx, cancel := context.WithCancel(t.Context())
		result, err := count.Chambers(ctx, m, count.Options{Algorithm: algorithm, Progress: func(count.Progress) { cancel() }})
		require.ErrorIs(t, err, context.Canceled)
		require.Nil(t, result)
	}
}

func listed(t *testing.T, m count.Matrix, opts count.ListOptions) (sets []uint32, members int64) {
	t.Helper()
	require.NoError(t, count.List(t.Context(), m, opts, func(s count.Support) bool {
		require.True(t, slices.IsSorted(s.Curves))
		set := uint32(0)
		for _, i := range s.Curves {
			set |= 1 << i
		}
		if sets = append(sets, set); opts.Orbits {
			members += s.OrbitSize.Int64()
		}
		return true
	}))
	slices.Sort(sets)
	return sets, members
}

func TestListAgreesWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 11))
	for i := range 140 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(10))
		sets, m := a.Sets(), negated(t, a, 1)
		opts := count.ListOptions{MinSize: r.IntN(2) * r.IntN(6), MaxSize: r.IntN(2) * r.IntN(9), Maximal: r.IntN(2) == 0}
		var want []uint32
		for _, set := range sets {
			size, extends := bits.OnesCount32(set), false
			for i := range a {
				_, found := slices.BinarySearch(sets, set|1<<i)
				extends = extends || found && set>>i&1 == 0
			}
			if size >= opts.MinSize && (opts.MaxSize == 0 || size <= opts.MaxSize) && (!opts.Maximal || !extends) {
				want = append(want, set)
			}
		}
		got, _ := listed(t, m, opts)
		require.Equal(t, want, got, "%v, %+v", a, opts)
		opts.Orbits = true
		got, members := listed(t, m, opts)
		require.Subset(t, want, got)
		require.EqualValues(t, len(want), members, "%v, %+v", a, opts)
	}
}

func TestListOrbitsOfAHugeGroup(t *testing.T) {
	// Three curves of 40 triangles lie in three of them, or two of them in one.
	m := negated(t, counttest.Graph(120, 2, func(i, j int) bool { return i/3 == j/3 }), 1)
	var got []string
	require.NoError(t, count.List(t.Context(), m, count.ListOptions{MinSize: 3, MaxSize: 3, Orbits: true}, func(s count.Support) bool {
		got = append(got, fmt.Sprint(s.Curves, s.OrbitSize))
		return true
	}))
	require.Equal(t, []string{"[0 1 3] 14040", "[0 3 6] 266760"}, got)
}

func TestListStopsWhenAsked(t *testing.T) {
	m, visits := negated(t, counttest.Grid(12), 1), 0
	require.NoError(t, count.List(t.Context(), m, count.ListOptions{}, func(count.Support) bool { visits++; return visits < 5 }))
	require.Equal(t, 5, visits)
	ctx, cancel := context.WithCancel(t.Context())
	require.ErrorIs(t, count.List(ctx, m, count.ListOptions{}, func(count.Support) bool { cancel(); return true }), context.Canceled)
}

func TestByTypeAgreesWithTheTypesOfTheListedSets(t *testing.T) {
	r := rand.New(rand.NewPCG(12, 12))
	matrices := []counttest.Matrix{
		counttest.Grid(4),
		counttest.Graph(18, 2, func(i, j int) bool { return (i-j+18)%18 == 1 || (i-j+18)%18 == 5 }),
		counttest.Graph(12, 2, func(i, j int) bool { return i == j+1 && i < 11 || i == 11 && j == 2 }),
	}
	for range 20 {
		matrices = append(matrices, counttest.Random(r, "curves", 2+r.IntN(12)))
	}
	for i, a := range matrices {
		m, maxSize, want := negated(t, a, 1), i%4/3*4, map[string]int64{}
		require.NoError(t, count.List(t.Context(), m, count.ListOptions{MaxSize: maxSize}, func(s count.Support) bool {
			name, _ := dynkin.Of(m, s.Curves)
			want[name]++
			return true
		}))
		types, result, err := count.ByType(t.Context(), m, count.Options{MaxSize: maxSize})
		require.NoError(t, err)
		got := map[string]int64{}
		for _, c := range types {
			got[c.Type] = c.Count.Int64()
		}
		require.Equal(t, want, got)
		plain, err := count.Chambers(t.Context(), m, count.Options{MaxSize: maxSize})
		require.NoError(t, err)
		require.Equal(t, fmt.Sprint(plain.BySize, plain.Complete), fmt.Sprint(result.BySize, result.Complete))
	}
}

// A formulaMatrix has entries that are computed when they are asked for.
type formulaMatrix struct {
	rows  int
	entry func(i, j int) int64
}

func (m formulaMatrix) Size() int                      { return m.rows }
func (m formulaMatrix) At(i, j int) *big.Rat           { return big.NewRat(m.entry(i, j), 1) }
func (m formulaMatrix) Int64At(i, j int) (int64, bool) { return m.entry(i, j), true }

// allMeet has (−2)-curves that meet once, or twice if both are even.
func allMeet(i, j int) int64 {
	if i == j {
		return -2
	}
	return int64(2 - (i|j)&1)
}

func TestSmallSupportsOfALargeMatrixNeedNoGroup(t *testing.T) {
	m := formulaMatrix{600, allMeet}
	result, err := count.Chambers(t.Context(), m, count.Options{MaxSize: 2})
	require.NoError(t, err)
	require.Equal(t, "[1 600 134850] false <nil>", fmt.Sprint(result.BySize, result.Complete, result.GroupOrder))
	types, _, err := count.ByType(t.Context(), m, count.Options{MaxSize: 2})
	require.NoError(t, err)
	require.Equal(t, "[{0 0 1} {A1 1 600} {A2 2 134850}]", fmt.Sprint(types))
	result, err = count.Chambers(t.Context(), m, count.Options{MaxSize: 1})
	require.NoError(t, err)
	require.Equal(t, "[1 600]", fmt.Sprint(result.BySize))
}

func TestNoFunctionReadsOnAfterItsContextEnds(t *testing.T) {
	for name, call := range map[string]func(context.Context, count.Matrix) error{
		"Chambers": func(ctx context.Context, m count.Matrix) error {
			_, err := count.Chambers(ctx, m, count.Options{})
			return err
		},
		"ByType": func(ctx context.Context, m count.Matrix) error {
			_, _, err := count.ByType(ctx, m, count.Options{})
			return err
		},
		"Automorphisms": func(ctx context.Context, m count.Matrix) error {
			_, err := count.Automorphisms(ctx, m)
			return err
		},
		"List": func(ctx context.Context, m count.Matrix) error {
			return count.List(ctx, m, count.ListOptions{}, func(count.Support) bool { return true })
		},
		"DoubleCheck": func(ctx context.Context, m count.Matrix) error {
			return count.DoubleCheck(ctx, m, count.Options{}, new(count.Result))
		},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		lastRow := 0
		err := call(ctx, formulaMatrix{8192, func(i, j int) int64 {
			cancel()
			lastRow = max(lastRow, i)
			return allMeet(i, j)
		}})
		require.ErrorIs(t, err, context.Canceled, name)
		require.Less(t, lastRow, 8191, name)
	}
}
