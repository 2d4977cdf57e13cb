package curves

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/lines"
)

const (
	schur  = "x*(x^3-y^3)"
	fermat = "x^4+y^4"
)

func linesOf(t testing.TB, form string) *intersect.Matrix {
	phi, err := lines.ParseForm(form)
	require.NoError(t, err)
	set, err := lines.Find(t.Context(), lines.Surface{Phi: phi}, lines.Options{})
	require.NoError(t, err)
	m, err := intersect.OfLines(t.Context(), set)
	require.NoError(t, err)
	return m
}

func onQuartic(t testing.TB, m *intersect.Matrix, degree int) *Quartic {
	q, err := OnQuartic(t.Context(), m, degree)
	require.NoError(t, err)
	return q
}

func selected(t testing.TB, m *intersect.Matrix, curves []int) *intersect.Matrix {
	m, err := m.Select(curves)
	require.NoError(t, err)
	return m
}

func first(n int) []int {
	curves := make([]int, n)
	for i := range curves {
		curves[i] = i
	}
	return curves
}

func TestCurvesUpToDegreeThree(t *testing.T) {
	for form, want := range map[string]string{
		schur:  "map[1:64 2:144 3:1056] 144 0 C3_1056",
		fermat: "map[1:48 2:320 3:1152] 192 128 C3_1152",
	} {
		m := linesOf(t, form)
		for _, m := range []*intersect.Matrix{m, selected(t, m, rand.New(rand.NewPCG(1, 1)).Perm(m.Size()))} {
			q := onQuartic(t, m, 3)
			byDegree := map[int]int{}
			for i, degree := range q.Degrees {
				byDegree[degree]++
				for j := range i + 1 {
					if x, _ := q.Matrix.Int64At(i, j); i == j && x != -2 || i != j && x < 0 {
						t.Fatalf("%s·%s = %d", q.Matrix.Label(i), q.Matrix.Label(j), x)
					}
				}
			}
			assert.Equal(t, want, fmt.Sprintf("%v %d %d %s", byDegree, q.ConicsFromPlanes, q.ConicsInPairs, q.Matrix.Label(len(q.Degrees)-1)))
			assert.Equal(t, m, selected(t, q.Matrix, first(m.Size())))
		}
	}
}

func TestClassesGiveTheMatrix(t *testing.T) {
	m := linesOf(t, schur)
	q := onQuartic(t, m, 2)
	var classes [][]*big.Rat
	for i, class := range q.Classes {
		classes = append(classes, rationals(class))
		require.EqualValues(t, q.Degrees[i], intmat.DotWords(class, slices.Repeat([]int64{1}, len(class))))
	}
	again, err := FromClasses(selected(t, m, q.Basis), classes, q.Matrix.Labels())
	require.NoError(t, err)
	assert.Equal(t, q.Matrix, again)
}

func rowsOf(m *intersect.Matrix, curves []int, columns int) [][]int64 {
	rows := make([][]int64, len(curves))
	for k, i := range curves {
		for j := range columns {
			x, _ := m.Int64At(i, j)
			rows[k] = append(rows[k], x)
		}
	}
	return rows
}

func TestAMissingConicIsNoticed(t *testing.T) {
	q := onQuartic(t, linesOf(t, fermat), 2)
	rows := rowsOf(q.Matrix, first(len(q.Degrees)), 48)
	for k := 48; k < len(rows); k += 7 {
		_, _, err := checkConics(slices.Repeat([]int64{1}, 48), rows[:48], slices.Concat(rows[48:k], rows[k+1:]))
		require.ErrorContains(t, err, "the conics fail their check")
	}
}

func TestQuarticRefusals(t *testing.T) {
	m := linesOf(t, schur)
	for want, m := range map[string]*intersect.Matrix{
		"quartics only":         linesOf(t, "x^3+y^3"),
		"at most 64 lines":      onQuartic(t, m, 2).Matrix,
		"0 or 1, not 2":         fromInts(t, [][]int64{{-2, 2}, {2, -2}}),
		"signature (0, 1)":      selected(t, m, first(1)),
		"is a plane section":    fromInts(t, [][]int64{{-2, 1, 1, 1}, {1, -2, 1, 0}, {1, 1, -2, 0}, {1, 0, 0, -2}}),
		"square -2, not 63":     selected(t, m, first(63)),
		"7 classes of degree 1": fromInts(t, lineMissing),
	} {
		_, err := OnQuartic(t.Context(), m, 2)
		assert.ErrorContains(t, err, want)
	}
	for degree, want := range map[int]string{0: "1 to 12", MaxDegree + 1: "1 to 12", MaxDegree: "up to degree 3 there are 1264"} {
		_, err := OnQuartic(t.Context(), m, degree)
		assert.ErrorContains(t, err, want)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := OnQuartic(ctx, m, 2)
	assert.ErrorIs(t, err, context.Canceled)
}

// Four lines in a plane and two more that meet the first and each other. The
// third line of their plane, h − L1 − L5 − L6, is not among them.
var lineMissing = [][]int64{
	{-2, 1, 1, 1, 1, 1},
	{1, -2, 1, 1, 0, 0},
	{1, 1, -2, 1, 0, 0},
	{1, 1, 1, -2, 0, 0},
	{1, 0, 0, 0, -2, 1},
	{1, 0, 0, 0, 1, -2},
}

func BenchmarkOnQuartic(b *testing.B) {
	m := linesOf(b, schur)
	for _, degree := range []int{2, 3} {
		b.Run(fmt.Sprint("schur-degree-", degree), func(b *testing.B) {
			for b.Loop() {
				onQuartic(b, m, degree)
			}
		})
	}
}
