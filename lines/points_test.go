package lines

import (
	"context"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/testenv"
)

func allPoints(t *testing.T, source Source) (*Set, [][]int) {
	t.Helper()
	set, err := findSource(t, source)
	require.NoError(t, err)
	points, err := set.MeetingPoints(t.Context(), list.Range[int](set.Curves()))
	require.NoError(t, err)
	return set, points
}

func byMultiplicity(points [][]int) map[int]int {
	counts := map[int]int{}
	for _, point := range points {
		counts[len(point)]++
	}
	return counts
}

// A smooth cubic has 135 pairs of lines that meet, and each Eckardt point takes three.
func TestPointsByTheNumberOfTheirLinesInAnyCoordinates(t *testing.T) {
	const cubic, quartic = "x^3 + y^3 + z^3 + w^3", "x^4 + y^4 + z^4 + w^4"
	const oneEckardt = "w^2*x + y^3 + z^3 + x^3 + x*y*z + 2*x^2*y"
	for name, known := range map[string]struct {
		Source
		points map[int]int
	}{
		"Fermat cubic":        {Source{Equation: cubic}, map[int]int{2: 81, 3: 18}},
		"Clebsch":             {Source{Equation: clebsch}, map[int]int{2: 105, 3: 10}},
		"one Eckardt point":   {Source{Equation: oneEckardt}, map[int]int{2: 132, 3: 1}},
		"cubic field":         {Source{Equation: cubic + " + a*y^3", Field: "3*a^3 - 2"}, map[int]int{2: 81, 3: 18}},
		"Fermat quartic":      {Source{Equation: quartic}, map[int]int{2: 192, 4: 24}},
		"Schur":               {Source{Equation: "x^4 - x*y^3 - z^4 + z*w^3"}, map[int]int{2: 336, 3: 64, 4: 8}},
		"cubic modulo 2":      {Source{Equation: cubic, Characteristic: "2"}, map[int]int{3: 45}},
		"cubic modulo 5":      {Source{Equation: cubic, Characteristic: "5"}, map[int]int{2: 81, 3: 18}},
		"Clebsch modulo 1013": {Source{Equation: clebsch, Characteristic: "1013"}, map[int]int{2: 105, 3: 10}},
		"Hermitian":           {Source{Equation: quartic, Characteristic: "3"}, map[int]int{4: 280}},
		"Cayley":              {Source{Equation: "x*y*z + x*y*w + x*z*w + y*z*w"}, map[int]int{2: 21}},
	} {
		t.Run(name, func(t *testing.T) {
			_, points := allPoints(t, known.Source)
			assert.Equal(t, known.points, byMultiplicity(points))
			known.Equation = testenv.Moved(known.Equation, rand.New(rand.NewPCG(1, 2)))
			_, points = allPoints(t, known.Source)
			assert.Equal(t, known.points, byMultiplicity(points))
		})
	}
}

func TestLinesThatNearlyMeetInAPointAreATriangle(t *testing.T) {
	// The plane w = 0 holds three lines.
	for shift, through := range map[string]int{"0": 3, "10^-100": 2} {
		equation := "x*y*(x + y + " + shift + "*z) + w*(z^2 + w^2 + 2*x^2 + 3*y*z + x*w)"
		_, points := allPoints(t, Source{Equation: equation})
		assert.Len(t, slices.MaxFunc(points, func(p, q []int) int { return len(p) - len(q) }), through, shift)
	}
}

// Three lines lie in a pencil if the Gram determinant of their Plücker vectors is 0.
func TestPointsAgainstNumericalLines(t *testing.T) {
	for _, equation := range []string{
		"x^5 - x*y^4 + y^5 = z^5 - z*w^4 + w^5", "x*y*(x^4 - y^4) = z*w*(z^4 - w^4)",
		"x^4 - x*y^3 = z^4 - z*w^3", x60, y56,
	} {
		set, points := allPoints(t, Source{Equation: equation})
		meet, err := set.Incidence(t.Context())
		require.NoError(t, err)
		vectors := plueckers(t, set)
		for _, point := range points {
			p, q := vectors[point[0]], vectors[point[1]]
			inPencil := slices.DeleteFunc(list.Range[int](set.Len()), func(k int) bool {
				a, b, c := hermitian(p, q), hermitian(q, vectors[k]), hermitian(vectors[k], p)
				return cmplx.Abs(1+a*b*c+cmplx.Conj(a*b*c)-a*cmplx.Conj(a)-b*cmplx.Conj(b)-c*cmplx.Conj(c)) > 1e-9
			})
			assert.True(t, meet(point[0], point[1]))
			assert.Equal(t, inPencil, point, equation)
		}
	}
}

func TestMeetingPointsRefusesAndObeysItsContext(t *testing.T) {
	set := findGeneral(t, Source{Equation: clebsch})
	_, err := set.MeetingPoints(t.Context(), []int{0, 27})
	require.ErrorContains(t, err, "27 curves")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = set.MeetingPoints(ctx, list.Range[int](27))
	assert.ErrorIs(t, err, context.Canceled)
}
