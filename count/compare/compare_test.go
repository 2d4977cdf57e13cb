package compare_test

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count/compare"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A table is a matrix of small integers.
type table [][]int64

func (m table) Size() int                      { return len(m) }
func (m table) At(i, j int) *big.Rat           { return big.NewRat(m[i][j], 1) }
func (m table) Int64At(i, j int) (int64, bool) { return m[i][j], true }

// symmetric calls entry once for each i ≥ j.
func symmetric(n int, entry func(i, j int) int64) table {
	m := table(list.Of(n, func(int) []int64 { return make([]int64, n) }))
	for i := range n {
		for j := range i + 1 {
			m[i][j] = entry(i, j)
			m[j][i] = m[i][j]
		}
	}
	return m
}

// graphOf has (−2)-curves that meet where the test says so.
func graphOf(n int, meet func(i, j int) bool) table {
	return symmetric(n, func(i, j int) int64 {
		if i == j {
			return -2
		} else if meet(i, j) {
			return 1
		}
		return 0
	})
}

func (m table) on(rows []int) table {
	return symmetric(len(rows), func(i, j int) int64 { return m[rows[i]][rows[j]] })
}

func (m table) shuffled(random *rand.Rand) table { return m.on(random.Perm(len(m))) }

func (m table) with(i, j int, x int64) table {
	m = m.on(list.Range[int](len(m)))
	m[i][j], m[j][i] = x, x
	return m
}

func sum(parts ...table) (m table) {
	for _, part := range parts {
		n, before := len(m), m
		m = symmetric(n+len(part), func(i, j int) int64 {
			if i < n {
				return before[i][j]
			} else if j >= n {
				return part[i-n][j-n]
			}
			return 0
		})
	}
	return m
}

// fits is the plain twin of the searches: it tries all rows of b for those of a, with so many wrong entries.
func fits(a, b table, wrong int, rows ...int) bool {
	i := len(rows)
	for v := 0; i < len(a) && v < len(b); v++ {
		longer, left := append(rows[:i:i], v), wrong
		for j, w := range longer {
			if a[i][j] != b[v][w] {
				left--
			}
		}
		if left >= 0 && !slices.Contains(rows, v) && fits(a, b, left, longer...) {
			return true
		}
	}
	return i == len(a)
}

// small returns a matrix that often has symmetries and twins.
func small(random *rand.Rand, n int) table {
	period, values := 1+random.IntN(n), 2+random.Int64N(3)/2
	blocks := symmetric(n, func(int, int) int64 { return random.Int64N(values) })
	switch random.IntN(4) {
	case 0:
		return graphOf(n, func(i, j int) bool { return blocks[0][min(i-j, n-i+j)] > 0 })
	case 1:
		return graphOf(n, func(i, j int) bool { return blocks[i%period][j%period] > 0 })
	case 2:
		return graphOf(n, func(i, j int) bool { return blocks[i][j] > 0 })
	}
	return symmetric(n, func(i, j int) int64 { return blocks[i%period][j%period] })
}

func matches(t testing.TB, a, b table, within bool) bool {
	t.Helper()
	rows, reason, err := compare.Match(t.Context(), a, b, within)
	require.NoError(t, err)
	require.Equal(t, rows == nil, reason != "")
	if rows != nil {
		require.Equal(t, a, b.on(rows))
	}
	return rows != nil
}

func TestMatchAgreesWithTryingAll(t *testing.T) {
	random, found := rand.New(rand.NewPCG(1, 2)), 0
	for range 3000 {
		n := 1 + random.IntN(10)
		a, b := small(random, 1+random.IntN(min(n, 7))), small(random, n).shuffled(random)
		want := fits(a, b, 0)
		require.Equal(t, want, matches(t, a, b, true), "%v in %v", a, b)
		require.Equal(t, want && len(a) == n, matches(t, a, b, false), "%v and %v", a, b)
		require.True(t, matches(t, b.shuffled(random), b, false), b)
		require.True(t, matches(t, b.on(random.Perm(n)[:len(a)]), b, true), b)
		if want {
			found++
		}
	}
	assert.InDelta(t, 1500, found, 1000)
}

func TestWithinStronglyRegularGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		a := []table{rook(), shrikhande()}[random.IntN(2)].on(random.Perm(16)[:4+random.IntN(5)])
		for _, b := range []table{rook(), shrikhande().shuffled(random)} {
			require.Equal(t, fits(a, b, 0), matches(t, a, b, true), "%v in %v", a, b)
		}
	}
}

func TestManyLikePartsAreMatchedOneByOne(t *testing.T) {
	random, r, s := rand.New(rand.NewPCG(15, 16)), rook(), shrikhande()
	complement := func(m table) table { return graphOf(len(m), func(i, j int) bool { return m[i][j] == 0 }) }
	a, b := sum(r, r, r, s, s, s), sum(r, r, r, r, s, s)
	for _, pair := range [][2]table{{a, b}, {complement(a), complement(b)}} {
		assert.True(t, matches(t, pair[0].shuffled(random), pair[0].shuffled(random), false))
		assert.False(t, matches(t, pair[0].shuffled(random), pair[1].shuffled(random), false))
	}
}

func TestEveryMisprintIsFound(t *testing.T) {
	random, found := rand.New(rand.NewPCG(5, 6)), 0
	for range 2000 {
		n := 2 + random.IntN(6)
		a := small(random, n)
		b := a
		for range 1 + random.IntN(3) {
			b = b.with(random.IntN(n), random.IntN(n), random.Int64N(3))
		}
		if b = b.shuffled(random); random.IntN(2) == 0 {
			a, b = b, a
		}
		if fits(a, b, 0) {
			continue
		}
		near, err := compare.Near(t.Context(), a, b, false)
		require.NoError(t, err)
		if near != nil && near.Places == nil && fits(a, b, 1) { // the sign alone explains it too
			require.Contains(t, near.Reason, "sign")
			continue
		}
		require.Equal(t, fits(a, b, 1), near != nil && len(near.Places) == 1, "%v and %v", a, b)
		if near != nil && near.Places != nil {
			found, b = found+1, b.on(near.Rows)
			for _, at := range near.Places {
				require.NotEqual(t, a[at[0]][at[1]], b[at[0]][at[1]])
				a = a.with(at[0], at[1], b[at[0]][at[1]])
			}
			require.Equal(t, a, b)
		}
	}
	assert.Greater(t, found, 500)
}

// mends counts the symmetric pairs of entries of a that can be changed so that it matches b.
func mends(a, b table) (places int) {
	for i := range a {
		for j := range i + 1 {
			places += list.Count([]int64{-2, 0, 1, 2}, func(x int64) bool { return fits(a.with(i, j, x), b, 0) })
		}
	}
	return places
}

func TestAMisprintIsCertainOnlyIfNoOtherPlaceWouldDo(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(17, 18)), map[[2]bool]bool{}
	for range 400 {
		a := small(random, 6)
		b := a.with(random.IntN(6), random.IntN(6), random.Int64N(3)).shuffled(random)
		near, err := compare.Near(t.Context(), a, b, false)
		require.NoError(t, err)
		if fits(a, b, 0) || !strings.Contains(near.Reason, "suitable") {
			continue
		}
		certain := func(side string) bool {
			return strings.Contains(near.Reason, "(no other") || strings.Contains(near.Reason, side+" no other")
		}
		seen[[2]bool{certain("first"), certain("second")}] = true
		assert.False(t, certain("first") && mends(a, b) != 1, "%v and %v", a, b)
		assert.False(t, certain("second") && mends(b, a) != 1, "%v and %v", a, b)
	}
	assert.Len(t, seen, 4)
}

func TestTheDiagonalComesBeforeAFewDifferences(t *testing.T) {
	a := table{{-1, 1, 0, 0}, {1, -1, 0, 0}, {0, 0, -2, 0}, {0, 0, 0, -2}}
	b := table{{-1, 0, 1, 0}, {0, -1, 0, 0}, {1, 0, -3, 0}, {0, 0, 0, -3}}
	near, err := compare.Near(t.Context(), a, b, false)
	require.NoError(t, err)
	assert.Equal(t, "they differ only by the diagonal", near.Reason)
	near, err = compare.Near(t.Context(), a, a.with(0, 0, 5).with(3, 3, 5), false)
	require.NoError(t, err)
	assert.Equal(t, "they differ only by the diagonal", near.Reason)
	assert.Equal(t, [][2]int{{0, 0}, {3, 3}}, near.Places)
}

func TestSignAndDiagonal(t *testing.T) {
	a := shrikhande().with(0, 1, 3)
	for want, b := range map[string]table{
		"the sign of all entries": symmetric(16, func(i, j int) int64 { return -a[i][j] }),
		"the diagonal":            symmetric(16, func(i, j int) int64 { return max(a[i][j], 0) }),
	} {
		b = b.shuffled(rand.New(rand.NewPCG(7, 8)))
		near, err := compare.Near(t.Context(), a, b, false)
		require.NoError(t, err)
		assert.Equal(t, "they differ only by "+want, near.Reason)
		near, err = compare.Near(t.Context(), a[:9].on(list.Range[int](9)), b, true)
		require.NoError(t, err)
		assert.Equal(t, "the first lies within the second but for "+want, near.Reason)
	}
}

// A scaled matrix is a table times a factor.
type scaled struct {
	table
	factor *big.Rat
}

func (m scaled) At(i, j int) *big.Rat { return new(big.Rat).Mul(m.table.At(i, j), m.factor) }
func (m scaled) Int64At(i, j int) (int64, bool) {
	if x := m.At(i, j); x.IsInt() && x.Num().IsInt64() {
		return x.Num().Int64(), true
	}
	return 0, false
}

func TestEntriesOfAnySize(t *testing.T) {
	a := rook().with(0, 1, 2)
	b := a.shuffled(rand.New(rand.NewPCG(9, 10)))
	factors := list.Map([]string{"1", "1/2", "-1/2", "1/3", "4611686018427387904", "-4611686018427387904", "1e30"},
		func(text string) *big.Rat {
			x, _ := new(big.Rat).SetString(text)
			return x
		})
	for _, x := range factors {
		for _, y := range factors {
			rows, _, err := compare.Match(t.Context(), scaled{a, x}, scaled{b, y}, false)
			require.NoError(t, err)
			assert.Equal(t, x == y, rows != nil, "%v, %v", x, y)
			if x != y {
				near, err := compare.Near(t.Context(), scaled{a, x}, scaled{b, y}, false)
				require.NoError(t, err)
				assert.Equal(t, new(big.Rat).Add(x, y).Sign() == 0, near != nil, "%v, %v", x, y)
			}
		}
	}
}

func TestReasons(t *testing.T) {
	path := func(n int) table { return graphOf(n, func(i, j int) bool { return i == j+1 }) }
	cycle := func(n int) table { return path(n).with(0, n-1, 1) }
	for want, pair := range map[string][2]table{
		"rows is 3 in the first and 4 in the second":                {path(3), path(4)},
		"entries -2 on the diagonal is 3 in the first and 2":        {path(3), path(3).with(0, 0, -1)},
		"entries 0 above the diagonal is 1 in the first and 0":      {path(3), cycle(3)},
		"apart from zeros, 1 × 1 off it is 2 in the first and 0":    {path(4), sum(cycle(3), path(1))},
		"connected components of size 6 is 1 in the first and 0":    {cycle(6), sum(cycle(3), cycle(3))},
		"a complete search found no order of the rows that makes t": {rook(), shrikhande()},
	} {
		_, reason, err := compare.Match(t.Context(), pair[0], pair[1], false)
		require.NoError(t, err)
		assert.Contains(t, reason, want)
	}
	_, _, err := compare.Match(t.Context(), table{{0, 0}, {1, 0}}, path(2), false)
	assert.ErrorContains(t, err, "not symmetric at row 2, column 1")
}

func TestASearchOutOfTimeGivesNoAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	b := graphOf(400, func(int, int) bool { return random.IntN(10) == 0 })
	rows, reason, err := compare.Match(ctx, graphOf(60, func(int, int) bool { return false }), b, true)
	assert.ErrorIs(t, err, context.DeadlineExceeded)
	assert.Nil(t, rows)
	assert.Empty(t, reason)
}
