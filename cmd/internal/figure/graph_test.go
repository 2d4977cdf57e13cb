package figure

import (
	"encoding/xml"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect"
)

func TestGraphShowsEveryEntry(t *testing.T) {
	m, err := intersect.FromInts([][]int64{{-2, 2, 7}, {2, -13, 0}, {7, 0, 1}}, []string{"a<&", "b", "c"})
	require.NoError(t, err)
	svg, err := Graph(m, []int{0, 1, 1}, Caption{}, "svg")
	require.NoError(t, err)
	require.NoError(t, xml.Unmarshal(svg, new(struct{})))
	for _, text := range []string{"−2", "−13", "1", "7", "a&lt;&amp;", "exceptional curve"} {
		assert.Contains(t, string(svg), ">"+text+"<")
	}
	m, err = intersect.FromInts([][]int64{{-2, 3, 7}, {3, -13, 0}, {7, 0, 1}}, nil)
	require.NoError(t, err)
	triple, err := Graph(m, []int{0, 1, 1}, Caption{}, "svg")
	require.NoError(t, err)
	assert.Equal(t, strings.Count(string(svg), "<path")+1, strings.Count(string(triple), "<path"))
}

func TestGraphsOfAnySize(t *testing.T) {
	for _, n := range []int{1, 2, 30, 100} {
		svg, err := Graph(chain(t, n, nil), nil, Caption{}, "svg")
		require.NoError(t, err)
		assert.Equal(t, n, strings.Count(string(svg), ">−2<"))
		assert.NotRegexp(t, "NaN|Inf", string(svg))
	}
	_, err := Graph(chain(t, maxInGraph+1, nil), nil, Caption{}, "svg")
	assert.ErrorContains(t, err, "above the limit")
}

func TestSmallTreesAreSpreadWithoutCrossings(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 2; n <= 12; n++ {
		g := make(graph, n)
		for i := 1; i < n; i++ {
			j := random.IntN(i)
			g[i], g[j] = append(g[i], j), append(g[j], i)
		}
		at := g.spread()
		require.Len(t, at, n)
		crossings, _ := g.judge(at)
		assert.Zero(t, crossings, g)
		for i := 1; i < n; i++ {
			assert.Greater(t, cmplx.Abs(at[i]-at[0]), 2.0*vertexRadius)
		}
	}
}
