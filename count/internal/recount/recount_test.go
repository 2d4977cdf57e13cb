package recount

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/halt"
)

func convert(a counttest.Matrix) *bareiss.Matrix {
	return bareiss.NewMatrix(context.Background(), len(a), func(i, j int) bareiss.Int { return bareiss.FromBig(a[i][j]) })
}

// bothWays runs a test with the usual rules, and with every shortcut taken.
func bothWays(t *testing.T, test func()) {
	t.Helper()
	usual := lookCost
	defer func() { lookCost = usual }()
	test()
	lookCost = 0
	test()
}

func TestSizesAgreeWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 140 {
		a := counttest.Random(r, counttest.Kinds[i%len(counttest.Kinds)], 2+r.IntN(10))
		job := Job{Limit: min(len(a), 1+r.IntN(3*len(a))), Threads: 1 + r.IntN(4)}
		want := fmt.Sprint(counttest.BySize(a.Sets(), job.Limit))
		bothWays(t, func() { require.Equal(t, want, fmt.Sprint(BySize(convert(a), job)), "%v, %+v", a, job) })
	}
}

type curves counttest.Matrix

func (a curves) Int64At(i, j int) (int64, bool) { return -a[i][j].Int64(), true }

func TestTypesAgreeWithBruteForce(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	matrices := []counttest.Matrix{
		counttest.Grid(4),
		counttest.Graph(12, 2, func(i, j int) bool { return i == j+1 && i < 11 || i == 11 && j == 3 }),
		counttest.New(2, func(i, j int) int64 { return 2 - 4*int64(i-j) }),
	}
	for range 20 {
		matrices = append(matrices, counttest.Random(r, "curves", 2+r.IntN(10)))
	}
	for i, a := range matrices {
		job, want := Job{Limit: len(a) >> (i % 4 / 3), Threads: 2}, map[string]int{}
		for _, set := range a.Sets() {
			if name, _ := dynkin.Of(curves(a), counttest.Members(set)); len(counttest.Members(set)) <= job.Limit {
				want[name]++
			}
		}
		bothWays(t, func() { require.Equal(t, fmt.Sprint(want), fmt.Sprint(ByType(convert(a), job)), "%v", a) })
	}
}

func TestAFalseSymmetryIsNotTrusted(t *testing.T) {
	g, c := newGraph(convert(counttest.Graph(3, 2, func(i, j int) bool { return i == j+1 }))), new(counter)
	c.quota = halt.Unlimited(t.Context())
	require.True(t, c.keeps(g, []int32{2, 1, 0}))
	require.False(t, c.keeps(g, []int32{1, 0, 2}))
	require.False(t, c.keeps(g, []int32{0, 1, 0}))
}

func TestWrongProposalsAreRefused(t *testing.T) {
	m := bareiss.NewMatrix(context.Background(), 3, func(i, j int) bareiss.Int { return bareiss.NewInt([][]int64{{2}, {-1, 2}, {0, 0, 2}}[i][j]) })
	require.True(t, areBlocks(m, [][]int32{{2}, {1, 0}}))
	for _, blocks := range [][][]int32{{{0}, {1, 2}}, {{0, 1}}, {{0, 1}, {1}}, {{0, 1}, {3}}} {
		require.False(t, areBlocks(m, blocks), "%v", blocks)
	}
	require.Equal(t, []int32{2, 0, 1}, checkedOrder(m, []int32{2, 0, 1}))
	for _, order := range [][]int32{{2, 0}, {2, 0, 2}, {2, 0, -1}} {
		require.Equal(t, []int32{0, 1, 2}, checkedOrder(m, order))
	}
}
