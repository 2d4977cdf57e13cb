package intersect

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEntriesOfAnySize(t *testing.T) {
	half, least := big.NewRat(1, 2), big.NewRat(math.MinInt64, 1)
	m, err := New([][]*big.Rat{{least, half}, {half, big.NewRat(3, 1)}}, nil)
	require.NoError(t, err)
	half.SetInt64(9)
	m.At(0, 1).SetInt64(9)
	m.Labels()[0] = "changed"
	assert.Equal(t, "1/2", m.At(0, 1).RatString(), "a matrix shares nothing with its caller")
	assert.Equal(t, []string{"C1", "C2"}, m.Labels())
	assert.False(t, m.IsIntegral())
	_, fits := m.Int64At(1, 0)
	assert.False(t, fits)

	corner, err := m.Negate().Select([]int{0})
	require.NoError(t, err)
	assert.Equal(t, "9223372036854775808", corner.At(0, 0).RatString())
	assert.True(t, corner.IsIntegral())
	entry, fits := corner.Negate().Int64At(0, 0)
	assert.True(t, fits)
	assert.Equal(t, int64(math.MinInt64), entry)
	assert.Panics(t, func() { m.At(0, 2) })
}

func TestEntriesAtTheEdgeOfAByte(t *testing.T) {
	for _, x := range []int64{-256, -129, -128, -127, 127, 128, 256, math.MaxInt64} {
		m, err := FromInts([][]int64{{x, 1}, {1, -x}}, nil)
		require.NoError(t, err)
		swapped, err := m.Select([]int{1, 0})
		require.NoError(t, err)
		assert.Equal(t, [][]int64{{x, 1}, {1, -x}}, intRows(m))
		assert.Equal(t, [][]int64{{x, -1}, {-1, -x}}, intRows(swapped.Negate()))
	}
}

func TestBadMatrices(t *testing.T) {
	square := [][]int64{{-2, 1}, {1, -2}}
	for _, c := range []struct {
		rows   [][]int64
		labels []string
		want   string
	}{
		{nil, nil, "empty"},
		{[][]int64{{1, 2}, {2}}, nil, "row 2 has 1 entries"},
		{[][]int64{{1, 2}, {3, 1}}, nil, "row 1, column 2 is 2, but row 2, column 1 is 3"},
		{square, []string{"A"}, "1 labels for 2 curves"},
		{square, []string{"A", ""}, "curve 2 has an empty label"},
		{square, []string{"A", "A"}, "curves 1 and 2 have the same label"},
	} {
		_, err := FromInts(c.rows, c.labels)
		assert.ErrorContains(t, err, c.want)
	}
	_, err := New([][]*big.Rat{{nil}}, nil)
	assert.ErrorContains(t, err, "row 1, column 1: the entry is missing")

	m, err := FromInts(square, nil)
	require.NoError(t, err)
	for want, curves := range map[string][]int{"no curve is selected": nil, "no curve 3": {2}, "curve 2 is selected twice": {1, 1}} {
		_, err := m.Select(curves)
		assert.ErrorContains(t, err, want)
	}
}
