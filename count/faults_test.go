package count_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

// A fault replaces a piece of the source. It is planted in a build of the tests
// by the compiler's overlay, so the product needs no hook.
type fault struct{ name, file, right, wrong string }

var faults = []fault{
	{"no float bound", "kernel/kernel.go", "* 0x1p-53", "* 0x1p-153"},
	{"no check of close sets", "kernel/close.go", "k.doubt = k.isDefinite(set)", "k.doubt = false"},
	{"a size in the sweep", "engine/sweep.go", "s.insert(decided, in, 1)", "s.insert(decided, in, n%2)"},
	{"a singular set in the sweep", "engine/sweep.go", "Mul(a.denominator)).Positive()", "Mul(a.denominator)).Add(bareiss.NewInt(1)).Positive()"},
	{"a module", "engine/nesting.go", "bareiss.NewInt(2), coupling", "bareiss.NewInt(1), coupling"},
	{"a binomial in a pool", "kernel/binomials.go", "size+1, pivot)", "size+1, pivot-1)"},
	{"an orbit weight", "perm/orderly.go", "range o.stabiliser {", "range o.stabiliser[:len(o.stabiliser)/2] {"},
	{"a marked orbit", "perm/marker.go", "return len(m.orbit)", "return min(len(m.orbit), 5)"},
	{"the formula for a fibre", "bareiss/definite.go", "min(limit, m.Size()-1)", "min(limit, m.Size())"},
	{"a binomial", "bysize/bysize.go", "int64(n-k)", "int64(n-k+k/20)"},
	{"a cache key", "engine/shape.go", "return string(key)", "return string(key[:1])"},
	{"a block", "bareiss/matrix.go", "if !seen[e.Column] {", "if !seen[e.Column] && len(reached) < 28 {"},
	{"the weight of a link", "engine/links.go", "int64(len(k.window))", "int64(min(len(k.window), 47))"},
	{"a weight within a link", "engine/links.go", "weight: walk.orbitSize", "weight: big.NewInt(int64(orbitSize))"},
	{"a Dynkin type", "../../internal/dynkin/graph.go", "E(rank)", "D(rank)"},
}

// faultFinders returns matrices that between them take every rule.
func faultFinders() []counttest.Matrix {
	r := rand.New(rand.NewPCG(13, 13))
	matrices := []counttest.Matrix{
		counttest.Grid(5),
		counttest.Grid(6),
		counttest.Graph(30, 9, func(i, j int) bool { return i/15 != j/15 || i/3 == j/3 }),
		counttest.Graph(40, 2, func(i, j int) bool { return i == (j+1)%40 }),
		counttest.Graph(36, 2, func(i, j int) bool { return i == j+2 || i/2 == j/2 }),
		counttest.Graph(32, 2, func(i, j int) bool { return i > 0 && (i-1)/3 == j }),
		counttest.Graph(34, 2, func(i, _ int) bool { return i == 0 }), // two halves of a sweep are singular together
		counttest.Graph(30, 3, func(i, j int) bool { return (i-j+30)%30 == 1 || (i-j+30)%30 == 7 || (i-j+30)%30 == 11 }),
		counttest.Graph(18, 2, func(i, j int) bool { return (i-j+18)%18 == 1 || (i-j+18)%18 == 5 }),
	}
	for range 60 {
		matrices = append(matrices, counttest.Random(r, "nearly singular", 10))
	}
	return matrices
}

// verdicts counts and checks each of the faultFinders, and returns for each the
// numbers and whether the check has rejected them.
func verdicts(t *testing.T) (numbers []string, rejected []bool) {
	t.Helper()
	for _, a := range faultFinders() {
		m := negated(t, a, 1)
		result, err := count.Chambers(t.Context(), m, count.Options{})
		require.NoError(t, err)
		var types []count.TypeCount
		if len(a) == 18 {
			types, _, err = count.ByType(t.Context(), m, count.Options{})
			require.NoError(t, err)
		}
		shared, err := count.Recount(t.Context(), m, count.Options{}, result, types)
		require.True(t, errors.Is(err, count.ErrMismatch) || strings.Contains(shared, "shares only"), "%q, %v", shared, err)
		numbers, rejected = append(numbers, fmt.Sprint(result.BySize, types)), append(rejected, err != nil)
	}
	m := manyClasses(t, 14) // only links can count it, and check it
	result, err := count.Chambers(t.Context(), m, count.Options{MaxSize: 3})
	require.NoError(t, err)
	err = count.DoubleCheck(t.Context(), m, count.Options{MaxSize: 3}, result)
	require.True(t, err == nil || errors.Is(err, count.ErrMismatch), "%v", err)
	return append(numbers, fmt.Sprint(result.BySize)), append(rejected, err != nil)
}

func TestRecountRejectsEveryCountThatAFaultSpoils(t *testing.T) {
	const variable = "ZARISKI_RIGHT_NUMBERS"
	numbers, rejected := verdicts(t)
	if right := os.Getenv(variable); right != "" { // this build has a fault
		require.Contains(t, rejected, true, "the fault has spoilt no count")
		for i, want := range strings.Split(right, "\n") {
			require.Equal(t, numbers[i] != want, rejected[i], "matrix %d", i)
		}
		return
	}
	require.NotContains(t, rejected, true)
	for _, f := range faults {
		t.Run(f.name, func(t *testing.T) {
			overlay := plant(t, f)
			testenv.Long(t)
			// The other test files import the whole program, which would be compiled again for each fault.
			faulty := exec.CommandContext(t.Context(), "go", "test", "-vet=off", "-overlay", overlay,
				"-run", "^TestRecountRejectsEvery", "faults_test.go", "matrices_test.go")
			faulty.Env = append(os.Environ(), variable+"="+strings.Join(numbers, "\n"))
			out, err := faulty.CombinedOutput()
			require.NoError(t, err, "%s", out)
		})
	}
}

// plant returns the path of an overlay with the fault.
func plant(t *testing.T, f fault) string {
	t.Helper()
	path, err := filepath.Abs(filepath.Join("internal", f.file))
	require.NoError(t, err)
	source, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, 1, strings.Count(string(source), f.right), "the place of the fault")
	changed, overlay := filepath.Join(t.TempDir(), "changed.go"), filepath.Join(t.TempDir(), "overlay.json")
	require.NoError(t, os.WriteFile(changed, []byte(strings.Replace(string(source), f.right, f.wrong, 1)), 0o666))
	text, err := json.Marshal(map[string]map[string]string{"Replace": {path: changed}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(overlay, text, 0o666))
	return overlay
}

func TestRecountComparesTypes(t *testing.T) {
	m := negated(t, counttest.Grid(4), 1)
	types, result, err := count.ByType(t.Context(), m, count.Options{})
	require.NoError(t, err)
	// One support changes its type and keeps its size.
	types[2].Count.Add(types[2].Count, big.NewInt(1))
	types[3].Count.Sub(types[3].Count, big.NewInt(1))
	require.NoError(t, count.DoubleCheck(t.Context(), m, count.Options{}, result))
	_, err = count.Recount(t.Context(), m, count.Options{}, result, types)
	require.ErrorIs(t, err, count.ErrMismatch)
	require.ErrorContains(t, err, "73 supports of type 2A1, then 72")
}

func TestRecountSaysWhenItSharesTheEngine(t *testing.T) {
	m := negated(t, counttest.Graph(40, 2, func(_, _ int) bool { return false }), 1)
	types, result, err := count.ByType(t.Context(), m, count.Options{})
	require.NoError(t, err)
	shared, err := count.Recount(t.Context(), m, count.Options{}, result, types)
	require.NoError(t, err)
	require.Contains(t, shared, "count of the types would take too long")
	require.Contains(t, shared, "shares its code")
	require.Contains(t, shared, "agrees on the sizes.")
}
