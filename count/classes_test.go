package count_test

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/pipeline"
)

func classesOf(t testing.TB, name string, degree int) *count.Classes {
	t.Helper()
	job, err := pipeline.Open(t.Context(), pipeline.Input{Path: name, CurveDegree: degree})
	require.NoError(t, err)
	m, err := job.Products(t.Context())
	require.NoError(t, err)
	return m.(*count.Classes)
}

// plainCount extends each definite set by the later rows, with a fresh determinant for each.
func plainCount(m count.Matrix, degrees []int) (bySize, byDegree []int64) {
	later := make([][]int, m.Size())
	entry := func(i, j int) int64 { x, _ := m.Int64At(i, j); return -x }
	for i := range later {
		for j := i + 1; j < len(later); j++ {
			if x := entry(i, j); x*x < 4 {
				later[i] = append(later[i], j)
			}
		}
	}
	var det func(rows, columns []int) int64
	det = func(rows, columns []int) (sum int64) {
		if len(rows) == 0 {
			return 1
		}
		for k, j := range columns {
			sum += int64(1-k%2*2) * entry(rows[0], j) * det(rows[1:], slices.Delete(slices.Clone(columns), k, k+1))
		}
		return sum
	}
	bySize, byDegree = []int64{1}, slices.Repeat([]int64{1}, slices.Max(degrees)+1)
	var extend func(set, candidates []int, degree int)
	extend = func(set, candidates []int, degree int) {
		if len(set) == len(bySize) {
			bySize = append(bySize, 0)
		}
		bySize[len(set)]++
		for d := degree; d < len(byDegree); d++ {
			byDegree[d]++
		}
		for _, j := range candidates {
			if larger := append(slices.Clone(set), j); det(larger, larger) > 0 {
				common := slices.DeleteFunc(slices.Clone(candidates), func(k int) bool { return !slices.Contains(later[j], k) })
				extend(larger, common, max(degree, degrees[j]))
			}
		}
	}
	for i := range later {
		extend([]int{i}, later[i], degrees[i])
	}
	return bySize, byDegree
}

func TestClassesAgreeWithAPlainCount(t *testing.T) {
	m := manyClasses(t, 4)
	gram, classes, _ := m.Parts()
	for _, degreeOf := range []func(class []int64) int{
		func(class []int64) int { return int(1-class[4]) / 3 * 2 },   // with gaps
		func(class []int64) int { return int(max(0, class[1])) + 1 }, // which the symmetries do not keep
	} {
		var degrees []int
		for _, class := range classes {
			degrees = append(degrees, degreeOf(class))
		}
		m, err := count.NewClasses(gram, classes, degrees)
		require.NoError(t, err)
		bySize, byDegree := plainCount(m, degrees)
		result, err := count.Chambers(t.Context(), m, count.Options{})
		require.NoError(t, err)
		assert.Equal(t, fmt.Sprint(bySize, byDegree), fmt.Sprint(result.BySize, result.ByDegree))
		assert.Equal(t, "48", result.GroupOrder.String())
		require.NoError(t, count.DoubleCheck(t.Context(), m, count.Options{}, result))
		result.ByDegree[1] = new(big.Int).Add(result.ByDegree[1], big.NewInt(1))
		require.ErrorIs(t, count.DoubleCheck(t.Context(), m, count.Options{}, result), count.ErrMismatch)
	}
}

func TestMoreClassesThanAMatrixHolds(t *testing.T) {
	m := manyClasses(t, 14)
	require.Greater(t, m.Size(), 5000)
	result, err := count.Chambers(t.Context(), m, count.Options{})
	require.NoError(t, err)
	total, _ := result.Total()
	assert.Equal(t, total, result.ByDegree[len(result.ByDegree)-1])
	shared, err := count.Recount(t.Context(), m, count.Options{}, result, nil)
	require.NoError(t, err)
	assert.Contains(t, shared, "a subgroup of order")

	e, err := count.Estimate(t.Context(), m, count.EstimateOptions{Samples: 8000})
	require.NoError(t, err)
	assert.True(t, e.Total.Reliable)
	assert.Less(t, math.Abs(deviation(e.Total, total)), 4.0)
	pairs, _ := e.BySize[2].Value.Int(nil)
	assert.Equal(t, result.BySize[2], pairs)

	_, err = count.Chambers(t.Context(), m, count.Options{Algorithm: count.Paper})
	assert.ErrorContains(t, err, "formed for up to 5000 classes")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = count.Chambers(ended, m, count.Options{})
	assert.ErrorIs(t, err, context.Canceled)

	testenv.Long(t)
	_, _, degrees := m.Parts()
	bySize, byDegree := plainCount(m, degrees)
	assert.Equal(t, fmt.Sprint(bySize, byDegree), fmt.Sprint(result.BySize, result.ByDegree))
}

func TestSmallSupportsOfDegreeFour(t *testing.T) {
	result, err := count.Chambers(t.Context(), classesOf(t, "schur", 4), count.Options{MaxSize: 3})
	require.NoError(t, err)
	assert.Equal(t, "[1 9520 2964480 194868864] [] 4608", fmt.Sprint(result.BySize, result.ByDegree, result.GroupOrder))
}

func TestNewClassesRefusals(t *testing.T) {
	plane := [][]int64{{1, 0}, {0, -1}}
	for want, c := range map[string]struct {
		gram, classes [][]int64
		degrees       []int
	}{
		"0 classes":         {plane, nil, nil},
		"and 2 degrees":     {plane, [][]int64{{0, 1}}, []int{1, 2}},
		"a degree must lie": {plane, [][]int64{{0, 1}}, []int{-1}},
		"not symmetric":     {[][]int64{{1, 0}, {0}}, [][]int64{{0, 1}}, nil},
		"class 2 has 1":     {plane, [][]int64{{0, 1}, {1}}, nil},
		"may pass 2^30":     {plane, [][]int64{{math.MinInt64, 1}}, nil},
	} {
		_, err := count.NewClasses(c.gram, c.classes, c.degrees)
		assert.ErrorContains(t, err, want)
	}
}

func BenchmarkByLinks(b *testing.B) {
	for _, degree := range []int{3, 4} {
		b.Run(fmt.Sprint("schur-degree-", degree), func(b *testing.B) {
			for b.Loop() {
				_, err := count.Chambers(b.Context(), classesOf(b, "schur", degree), count.Options{})
				require.NoError(b, err)
			}
		})
	}
}

// Classes with no symmetry and a long link: the limit is that of a matrix of curves, and the refusal leaves the pairs.
func TestLongLinksAreRefused(t *testing.T) {
	classes := append(slices.Repeat([][]int64{{1, 0}}, curves.MaxCurves+1), []int64{0, 1})
	degrees := append(make([]int, len(classes)-1), 1)
	m, err := count.NewClasses([][]int64{{-1, 0}, {0, -1}}, classes, degrees)
	require.NoError(t, err)
	_, err = count.Chambers(t.Context(), m, count.Options{})
	require.ErrorIs(t, err, count.ErrLongLinks)
	assert.ErrorContains(t, err, fmt.Sprint(curves.MaxCurves, " partners"))
	result, err := count.Chambers(t.Context(), m, count.Options{MaxSize: 2})
	require.NoError(t, err)
	assert.Equal(t, "[1 5002 5001]", fmt.Sprint(result.BySize))
	assert.NoError(t, count.DoubleCheck(t.Context(), m, count.Options{MaxSize: 2}, result))
}

// Without symmetry, the pairs of so many classes are sampled too.
func TestEstimateOfManyClassesWithoutSymmetry(t *testing.T) {
	gram, classes, _ := manyClasses(t, 21).Parts()
	m, err := count.NewClasses(gram, append(classes[1:], classes[50]), nil)
	require.NoError(t, err)
	e, err := count.Estimate(t.Context(), m, count.EstimateOptions{Samples: 4000})
	require.NoError(t, err)
	assert.Zero(t, e.BySize[1].StandardError.Sign())
	assert.Positive(t, e.BySize[2].StandardError.Sign())
	pairs, _ := e.BySize[2].Value.Float64()
	assert.InEpsilon(t, 21*float64(m.Size()), pairs, 0.3) // 42 neighbours, but fewer at the rim
}

// The counts of lower degrees nest. Whichever of them is stopped, no total by degree may be wrong.
func TestAStoppedCountGivesAllDegreesOrNone(t *testing.T) {
	gram, classes, _ := manyClasses(t, 3).Parts()
	degrees := make([]int, len(classes))
	for i := range degrees {
		degrees[i] = i / 3
	}
	m, err := count.NewClasses(gram, classes, degrees)
	require.NoError(t, err)
	start := time.Now()
	whole, err := count.Chambers(t.Context(), m, count.Options{})
	require.NoError(t, err)
	const stops = 20
	step := time.Since(start) / stops
	for k := range time.Duration(stops) {
		ctx, cancel := context.WithTimeout(t.Context(), k*step)
		result, err := count.Chambers(ctx, m, count.Options{})
		if cancel(); err == nil && result.ByDegree != nil {
			require.Equal(t, fmt.Sprint(whole.ByDegree), fmt.Sprint(result.ByDegree))
		}
	}
}
