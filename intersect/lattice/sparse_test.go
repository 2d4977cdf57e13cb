package lattice

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
)

// A shape returns the earlier vertices that vertex i > 0 of n is joined to.
type shape func(random *rand.Rand, i, n int) []int

var shapes = []struct {
	name  string
	edges shape
}{
	{"chain", func(_ *rand.Rand, i, _ int) []int { return []int{i - 1} }},
	{"cycle", func(_ *rand.Rand, i, n int) []int { return []int{i - 1, (i - 1) * min(1, n-1-i)} }},
	{"star", func(*rand.Rand, int, int) []int { return []int{0} }},
	{"binary-tree", func(_ *rand.Rand, i, _ int) []int { return []int{(i - 1) / 2} }},
	{"random-tree", func(random *rand.Rand, i, _ int) []int { return []int{random.IntN(i)} }},
	{"long-tree", func(random *rand.Rand, i, _ int) []int { return []int{i - 1 - random.IntN(min(i, 4))} }},
	{"triangles", func(_ *rand.Rand, i, _ int) []int { return []int{i - 1, i - 2}[:i%3] }},
	{"grid", func(_ *rand.Rand, i, n int) (edges []int) {
		width := int(math.Sqrt(float64(n)))
		if i%width > 0 {
			edges = append(edges, i-1)
		}
		if i >= width {
			edges = append(edges, i-width)
		}
		return edges
	}},
}

var diagonals = []struct {
	name   string
	square func(random *rand.Rand, degree int64) int64
}{
	{"-2", func(*rand.Rand, int64) int64 { return -2 }},
	{"0", func(*rand.Rand, int64) int64 { return 0 }},
	{"mixed", func(random *rand.Rand, _ int64) int64 { return random.Int64N(9) - 6 }},
	{"laplacian", func(_ *rand.Rand, degree int64) int64 { return -degree }},
}

// graphMatrix returns the matrix of a graph with shuffled vertices, whose edges
// have weights from 1 to the given one.
func graphMatrix(t testing.TB, random *rand.Rand, n int, edges shape, weight int64, square func(*rand.Rand, int64) int64) *intersect.Matrix {
	rows, place := make([][]int64, n), random.Perm(n)
	for i := range rows {
		rows[i] = make([]int64, n)
	}
	for i := 1; i < n; i++ {
		for _, j := range edges(random, i, n) {
			x := 1 + random.Int64N(weight)
			rows[place[i]][place[j]], rows[place[j]][place[i]] = x, x
		}
	}
	for i, row := range rows {
		var degree int64
		for _, x := range row {
			degree += x
		}
		row[i] = square(random, degree)
	}
	return fromInts(t, rows)
}

func TestSparseAgainstDense(t *testing.T) {
	random, sparse := rand.New(rand.NewPCG(13, 14)), 0
	for _, shape := range shapes {
		for _, diagonal := range diagonals {
			for weight := range int64(3) {
				m := graphMatrix(t, random, 90+random.IntN(20), shape.edges, weight+1, diagonal.square)
				l := of(t, m)
				if l.summands[0].sparse != nil {
					sparse++
				}
				dense := newSummand(t.Context(), whole(m, false), ignoreProgress)
				basis, found, err := l.FindBasis(t.Context())
				require.NoError(t, err)
				if found {
					check, err := l.CheckBasis(t.Context(), basis)
					require.NoError(t, err)
					require.True(t, check.IsBasis)
				}
				require.Equal(t, fmt.Sprint(dense.signature(), dense.order, dense.group),
					fmt.Sprint(l.Signature, new(big.Int).Abs(l.Discriminant), chainOf(l.DiscriminantGroup)), "%s %s", shape.name, diagonal.name)
			}
		}
	}
	assert.Greater(t, sparse, 70)
}

// A chain of n (−2)-curves spans A_n, and a cycle of n spans A_{n−1}.
func TestLongChainAndCycle(t *testing.T) {
	for k, want := range []string{"(0, 1000) [1001]", "(0, 999) [1000]"} {
		l := of(t, graphMatrix(t, rand.New(rand.NewPCG(1, 1)), 1000, shapes[k].edges, 1, diagonals[0].square))
		assert.Equal(t, want, fmt.Sprint(l.Signature, l.DiscriminantGroup))
	}
}

func BenchmarkSparse5000(b *testing.B) {
	for _, shape := range shapes {
		for _, diagonal := range diagonals {
			b.Run(shape.name+"/"+diagonal.name, func(b *testing.B) {
				m := graphMatrix(b, rand.New(rand.NewPCG(1, 1)), 5000, shape.edges, 1, diagonal.square)
				for b.Loop() {
					_, _, err := of(b, m).FindBasis(b.Context())
					require.NoError(b, err)
				}
			})
		}
	}
}
