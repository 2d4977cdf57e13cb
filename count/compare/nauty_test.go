package compare_test

import (
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

// rook and shrikhande are the two strongly regular graphs with the parameters (16, 6, 2, 2).
func rook() table { return graphOf(16, func(i, j int) bool { return i/4 == j/4 || i%4 == j%4 }) }

func shrikhande() table {
	return graphOf(16, func(i, j int) bool {
		return slices.Contains([]int{1, 3, 4, 12, 5, 15}, (i/4-j/4)&3*4+(i-j)&3)
	})
}

// chang switches the line graph of K8 at some edges of K8. That can keep its parameters (28, 12, 6, 4).
func chang(switched ...string) table {
	var edges []string
	for j := range 8 {
		for i := range j {
			edges = append(edges, string([]byte{'0' + byte(i), '0' + byte(j)}))
		}
	}
	return graphOf(28, func(i, j int) bool {
		across := slices.Contains(switched, edges[i]) != slices.Contains(switched, edges[j])
		return strings.ContainsAny(edges[i], edges[j]) != across
	})
}

// latin returns the graph of a random Latin square. Those of one order have the same parameters.
func latin(random *rand.Rand, n int) table {
	square := make([]int, n*n)
	clash := func(i, j int) bool { return i/n == j/n || i%n == j%n }
	var fill func(i int) bool
	fill = func(i int) bool {
		return i == n*n || slices.ContainsFunc(random.Perm(n), func(x int) bool {
			square[i] = x
			return !slices.ContainsFunc(list.Range[int](i), func(j int) bool { return clash(i, j) && square[j] == x }) &&
				fill(i+1)
		})
	}
	fill(0)
	return graphOf(n*n, func(i, j int) bool { return clash(i, j) || square[i] == square[j] })
}

// graph6 is nauty's code of a graph on at most 62 vertices.
func graph6(m table) string {
	code, bit := []byte{byte(63 + len(m))}, 0
	for j := range m {
		for i := range j {
			if bit%6 == 0 {
				code = append(code, 63)
			}
			code[len(code)-1] += byte(m[i][j]) << (5 - bit%6)
			bit++
		}
	}
	return string(code) + "\n"
}

func TestMatchAgreesWithNauty(t *testing.T) {
	labelg, random := testenv.Tool(t, "nauty-labelg"), rand.New(rand.NewPCG(13, 14))
	cubic := func(int) table { // a cycle and a matching
		partner := random.Perm(10)
		return graphOf(10, func(i, j int) bool { return i == j+1 || i == j+9 || partner[i]^1 == partner[j] })
	}
	for name, family := range map[string][]table{
		"16 vertices": {rook(), shrikhande()},
		"Chang": {
			chang(), chang("01", "23", "45", "67"), chang("01", "12", "23", "34", "45", "56", "67", "07"),
			chang("01", "12", "02", "34", "45", "56", "67", "37"),
		},
		"sums":    {sum(rook(), rook()), sum(rook(), shrikhande()), sum(shrikhande(), shrikhande())},
		"Latin 5": list.Of(8, func(int) table { return latin(random, 5) }),
		"Latin 6": list.Of(8, func(int) table { return latin(random, 6) }),
		"Latin 7": list.Of(3, func(int) table { return latin(random, 7) }),
		"cubic":   list.Of(30, cubic),
	} {
		family = list.Map(slices.Concat(family, family), func(m table) table { return m.shuffled(random) })
		cmd := exec.CommandContext(t.Context(), labelg, "-q")
		cmd.Stdin = strings.NewReader(strings.Join(list.Map(family, graph6), ""))
		out, err := cmd.Output()
		require.NoError(t, err)
		canonical := strings.Fields(string(out))
		require.Len(t, canonical, len(family))
		for i, a := range family {
			for j, b := range family[:i] {
				assert.Equal(t, canonical[i] == canonical[j], matches(t, a, b, false), "%s: %d and %d", name, i, j)
			}
		}
		assert.Greater(t, len(slices.Compact(slices.Sorted(slices.Values(canonical)))), 1, name)
	}
}
