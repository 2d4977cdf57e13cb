package dynkin

import (
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type rows [][]int64

// tooWide stands for an entry that is not an int64.
const tooWide = 99

func (m rows) Int64At(i, j int) (int64, bool) {
	if m[i][j] == tooWide {
		return 0, false
	}
	return m[i][j], true
}

// with returns m with one more curve, which meets the given ones.
func (m rows) with(neighbours ...int) rows {
	last := make([]int64, len(m)+1)
	last[len(m)] = -2
	for _, i := range neighbours {
		last[i] = 1
	}
	for i := range m {
		m[i] = append(m[i], last[i])
	}
	return append(m, last)
}

// star returns m with one more component: a centre with arms of these lengths.
func (m rows) star(arms ...int) rows {
	centre := len(m)
	m = m.with()
	for _, length := range arms {
		for end := centre; length > 0; length-- {
			m, end = m.with(end), len(m)
		}
	}
	return m
}

func TestNames(t *testing.T) {
	for want, m := range map[string]rows{
		"0":         {},
		"2A1+A3+D4": rows{}.star(1, 1, 1).star().star(1, 1).star(),
		"E6+E7+2E8": rows{}.star(4, 2, 1).star(2, 1, 2).star(1, 3, 2).star(1, 2, 4),
		"A2+A10+D5": rows{}.star(9).star(1, 2, 1).star(1),
		"A100+D103": rows{}.star(1, 100, 1).star(50, 49),
	} {
		got, ok := Of(m, rand.New(rand.NewPCG(1, 1)).Perm(len(m)))
		assert.True(t, ok, want)
		assert.Equal(t, want, got)
	}
}

func TestOtherSetsHaveNoType(t *testing.T) {
	for name, m := range map[string]rows{
		"(-3)-curve": {{-3}},
		"tangent":    {{-2, 2}, {2, -2}},
		"negative":   {{-2, -1}, {-1, -2}},
		"wide":       {{-2, tooWide}, {tooWide, -2}},
		"affine E6":  rows{}.star(2, 2, 2),
		"affine E7":  rows{}.star(1, 3, 3),
		"affine E8":  rows{}.star(1, 2, 5),
	} {
		_, ok := Of(m, rand.New(rand.NewPCG(1, 1)).Perm(len(m)))
		assert.False(t, ok, name)
	}
}

// definiteDeterminant returns det(−m) if −m is positive definite, else 0.
func definiteDeterminant(m rows) int64 {
	a := make(rows, len(m))
	for i, row := range m {
		for _, x := range row {
			a[i] = append(a[i], -x)
		}
	}
	previous := int64(1)
	for k := range a {
		if a[k][k] <= 0 {
			return 0
		}
		for i := k + 1; i < len(a); i++ {
			for j := k + 1; j < len(a); j++ {
				a[i][j] = (a[i][j]*a[k][k] - a[i][k]*a[k][j]) / previous
			}
		}
		previous = a[k][k]
	}
	return previous
}

// A graph has a type exactly when it is definite, and then the name gives its
// rank and its determinant.
func TestRandomGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	summand := regexp.MustCompile(`(\d*)([ABDE])(\d+)`)
	for range 20000 {
		var m rows
		for i := range 1 + random.IntN(11) {
			var neighbours []int
			for k := min(i, (random.IntN(12)+8)/9); k > 0; k-- {
				neighbours = append(neighbours, random.IntN(i))
			}
			if m = m.with(neighbours...); random.IntN(12) == 0 {
				m[i][i] = -1
			}
		}
		name, ok := Of(m, random.Perm(len(m)))
		require.Equal(t, definiteDeterminant(m) > 0, ok, m)
		if !ok {
			continue
		}
		rank, determinant := 0, 1
		for _, s := range summand.FindAllStringSubmatch(name, -1) {
			copies, _ := strconv.Atoi(s[1])
			n, _ := strconv.Atoi(s[3])
			for range max(copies, 1) {
				rank += n
				determinant *= map[string]int{"A": n + 1, "B": 1, "D": 4, "E": 9 - n}[s[2]]
			}
		}
		require.Equal(t, len(m), rank, name)
		require.EqualValues(t, definiteDeterminant(m), determinant, name)
	}
}

func TestOnlyTheNameIsAllocated(t *testing.T) {
	var m Matrix = rows{}.star(1, 2, 4).star(1, 1, 3).star(3).star()
	support := rand.New(rand.NewPCG(1, 1)).Perm(19)
	assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { Of(m, support) }), 1.0)
}
