package curves

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

// plainCurves is the twin of search.curves: it tries every class of square −2.
func plainCurves(ctx context.Context, ns *neronSeveri, degree int64, lower [][]int64) (found [][]int64) {
	gram := list.Map(ns.asHyperbolic().products, words)
	for x := range ns.each(ctx, kind{degree, -2}) {
		if len(lower) == 0 || slices.Min(intmat.Apply(lower, intmat.Apply(gram, x))) >= 0 {
			found = append(found, slices.Clone(x))
		}
	}
	return found
}

// An empty base gives neither inequalities nor symmetry.
func TestSearchAgreesWithItsTwin(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(2, 5))
	for _, form := range []string{schur, fermat} {
		m := linesOf(t, form)
		s, err := Surface{Matrix: selected(t, m, random.Perm(m.Size()))}.span(ctx)
		require.NoError(t, err)
		ns, err := s.neronSeveri(ctx)
		require.NoError(t, err)
		lines := plainCurves(ctx, ns, 1, nil)
		conics := plainCurves(ctx, ns, 2, lines)
		for _, base := range [][][]int64{nil, lines} {
			found, _ := ns.asHyperbolic().newSearch(ctx, base).curves(ctx, 2, lines, MaxCurves)
			assert.ElementsMatch(t, list.Map(conics, list.Key), list.Map(found, list.Key))
		}
		lower := slices.Concat(lines, conics)
		found, _ := ns.asHyperbolic().newSearch(ctx, lines).curves(ctx, 3, lower, MaxCurves)
		assert.ElementsMatch(t, list.Map(plainCurves(ctx, ns, 3, lower), list.Key), list.Map(found, list.Key))
	}
}

// The numbers come from a separate program.
func TestClassesOfHighDegree(t *testing.T) {
	check := func(form string, want ...int) {
		q, err := Surface{Matrix: linesOf(t, form)}.Classes(t.Context(), len(want))
		require.NoError(t, err)
		got := make([]int, len(want))
		for _, degree := range q.Degrees {
			got[degree-1]++
		}
		assert.Equal(t, want, got)
		assert.Nil(t, q.Matrix)
	}
	check(fermat, 48, 320, 1152, 15456)
	testenv.Long(t)
	check(schur, 64, 144, 1056, 8256, 74256)
}
