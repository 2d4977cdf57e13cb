package permutation

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
)

func TestOrderAgainstAllElements(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		n := 1 + trial%6
		generators := list.Of(random.IntN(4), func(int) []int { return random.Perm(n) })
		seen := map[string]bool{"": true}
		for open := [][]int{list.Range[int](n)}; len(open) > 0; open = open[1:] {
			for _, g := range generators {
				if h := list.Pick(g, open[0]); !seen[Cycles(h)] {
					seen[Cycles(h)], open = true, append(open, h)
				}
			}
		}
		require.EqualValues(t, len(seen), Order(t.Context(), generators).Int64(), generators)
	}
}

func TestCycles(t *testing.T) {
	assert.Equal(t, "(1,2)(3,5,4)", Cycles([]int{1, 0, 4, 2, 3, 5}))
	images, err := ParseCycles(" (1, 2) (3,5,4)()")
	require.NoError(t, err)
	assert.Equal(t, map[int]int{0: 1, 1: 0, 2: 4, 4: 3, 3: 2}, images)
	for _, text := range []string{
		"(1,2)(2,3)", "(1,1)", "(0,1)", "(1,2", "(1 2)", "(1,)", "1,2", "(1,2)^2", "((1,2))", "(1,x)",
	} {
		_, err := ParseCycles(text)
		assert.Error(t, err, text)
	}
}
