package pipeline

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

// triangles yields the curves i < j < k that meet once in pairs.
func triangles(s *decompose.Surface) func(func([3]int) bool) {
	meet := func(i, j int) bool { x, _ := s.Curves.Int64At(i, j); return x == 1 }
	return func(yield func([3]int) bool) {
		for k := range s.Curves.Size() {
			for j := range k {
				for i := range j {
					if meet(i, j) && meet(i, k) && meet(j, k) && !yield([3]int{i, j, k}) {
						return
					}
				}
			}
		}
	}
}

// bodyAt returns the body at the point of the first two curves, of a divisor with the third in N.
func bodyAt(t *testing.T, s *decompose.Surface, three [3]int) *ray.Body {
	t.Helper()
	d, err := s.Parse(fmt.Sprintf("H + 5*%s", s.Curves.Label(three[2])))
	require.NoError(t, err)
	f, err := s.Parse(s.Curves.Label(three[0]))
	require.NoError(t, err)
	r, err := ray.Walk(t.Context(), s, d, f)
	require.NoError(t, err)
	body, err := r.Body(t.Context(), three[1])
	require.NoError(t, err)
	return body
}

func TestThePolygonIsRaisedJustAtEckardtPoints(t *testing.T) {
	for in, eckardt := range map[[2]string]int{{"fermat-3"}: 18, {"clebsch"}: 10, {"fermat-3", "2"}: 45} {
		s, err := open(t, Input{Path: in[0], Characteristic: in[1]}, "").Divisors(t.Context())
		require.NoError(t, err)
		raised := 0
		for three := range triangles(s) {
			body := bodyAt(t, s, three)
			assert.Empty(t, body.Assumption)
			if body.Corners[0][1].String() != "0" {
				assert.Equal(t, three[1:], body.Through)
				raised++
			}
		}
		assert.Equal(t, eckardt, raised, in)
	}
}

func TestCurvesWithoutEquationsLeaveAnAssumptionOnThePoint(t *testing.T) {
	for _, in := range []Input{{Path: "delpezzo-6"}, {Path: "schur", CurveDegree: 2, Select: "1-2,65-208"}} {
		s, err := open(t, in, "").Divisors(t.Context())
		require.NoError(t, err)
		var first [3]int
		for first = range triangles(s) {
			break
		}
		assert.Contains(t, bodyAt(t, s, first).Assumption, fmt.Sprintf("not on %q", s.Curves.Label(first[2])))
	}
}
