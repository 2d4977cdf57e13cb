package count_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/count/internal/counttest"
	"github.com/zariski-chambers/zariski/intersect"
)

// negated returns −a/denominator, whose negative definite sets are the positive
// definite sets of a.
func negated(t testing.TB, a counttest.Matrix, denominator int64) *intersect.Matrix {
	t.Helper()
	rows := make([][]*big.Rat, len(a))
	for i, row := range a {
		for _, x := range row {
			rows[i] = append(rows[i], new(big.Rat).SetFrac(x, big.NewInt(-denominator)))
		}
	}
	m, err := intersect.New(rows, nil)
	require.NoError(t, err)
	return m
}

// manyClasses returns classes of square −2, one for each integer point (a, b, c) of a ball with even a + b + c. Two
// of them meet in half their squared distance, less 2, so few sets are definite. They have the symmetry of a cube.
func manyClasses(t testing.TB, radius int64) *count.Classes {
	gram := [][]int64{{0, 0, 0, 0, -1}, {0, -1, 0, 0, 0}, {0, 0, -1, 0, 0}, {0, 0, 0, -1, 0}, {-1, 0, 0, 0, 0}}
	var classes [][]int64
	var degrees []int
	for a := -radius; a <= radius; a++ {
		for b := -radius; b <= radius; b++ {
			for c := -radius; c <= radius; c++ {
				if s := a*a + b*b + c*c; s%2 == 0 && s <= radius*radius {
					classes, degrees = append(classes, []int64{1, a, b, c, 1 - s/2}), append(degrees, int(s/50))
				}
			}
		}
	}
	m, err := count.NewClasses(gram, classes, degrees)
	require.NoError(t, err)
	return m
}
