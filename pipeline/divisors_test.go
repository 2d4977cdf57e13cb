package pipeline

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/intersect/decompose"
	"github.com/zariski-chambers/zariski/intersect/ray"
)

func divisorsOf(t testing.TB, in Input) *decompose.Surface {
	job, err := Open(t.Context(), in)
	require.NoError(t, err)
	s, err := job.Divisors(t.Context())
	require.NoError(t, err)
	return s
}

func TestClassesOfEachInput(t *testing.T) {
	text := func(s string) *strings.Reader { return strings.NewReader(s) }
	for want, in := range map[string]Input{
		"[H K] [[0 0 1 1 -3] [-1 -1 -1 -3 7]] H true": {Path: "delpezzo-2"},
		"[H K] [[1 0 0 1 -3] [-1 -1 -1 -3 7]] H true": {Path: "delpezzo-2", Select: "3,1,2"},
		"[H K] [[1 1 -3] [-1 -3 7]] H false":          {Path: "delpezzo-2", Select: "L12"},
		"[H K] [[1 3 -3] [-1 -3 3]] H false":          {Path: "fermat-3", Select: "5"},
		"[H K] [[1 6 12] [2 12 24]] H false":          {Path: "fermat-6", Select: "5"},
		"[H K] [[2 1 4 0] [0 0 0 0]] H false":         {Path: "schur", CurveDegree: 2, Select: "65,64"},
		"[] []  false":                                {Path: "fermat-3", Negate: true},
		"[D] [[1 8]]  false":                          {Text: text("gram: [[-1, 0], [0, 1]]\nclasses: [[0, 1]]\ndivisors: {D: [3, -1]}"), Negate: true},
		"[D] [[1/2 -1/4]]  false":                     {Text: text("matrix: [[-1, 1], [1, -2]]\ndivisors: {D: [1/2, 0]}"), Select: "2"},
	} {
		s := divisorsOf(t, in)
		assert.Equal(t, want, strings.ReplaceAll(fmt.Sprint(s.Classes, s.Products, " ", s.Nef, " ", s.Complete), "/1", ""))
	}
	assert.True(t, divisorsOf(t, Input{Path: "fermat-3"}).Complete)
}

// The planes through a line cut out a pencil, so H − t·L is nef up to t = 1.
func TestRayOfALine(t *testing.T) {
	for name, want := range map[string]string{"fermat-3": "5/9", "schur": "7/12", "generic-5": "3/5"} {
		s := divisorsOf(t, Input{Path: name})
		h, err := s.Parse("H")
		require.NoError(t, err)
		line, err := s.Parse(s.Curves.Label(1))
		require.NoError(t, err)
		r, err := ray.Walk(t.Context(), s, h, line)
		require.NoError(t, err)
		assert.Equal(t, "1 "+want, fmt.Sprint(r.Threshold, r.S)+r.Assumption)
	}
}

// BenchmarkRay walks random rays, from sparse to dense, and reports the slowest.
func BenchmarkRay(b *testing.B) {
	for _, in := range []Input{{Path: "delpezzo-8"}, {Path: "schur", CurveDegree: 2}} {
		b.Run(in.Path, func(b *testing.B) {
			s, random := divisorsOf(b, in), rand.New(rand.NewPCG(1, 6))
			divisor := func(h, terms int) decompose.Divisor {
				d, err := s.Parse(fmt.Sprintf("%d*H", h))
				require.NoError(b, err)
				for range terms {
					d[random.IntN(s.Curves.Size())] = big.NewRat(random.Int64N(40)-10, 1+random.Int64N(5))
				}
				return d
			}
			var slowest time.Duration
			for b.Loop() {
				for { // until there is a ray; refusals count towards the slowest too
					d, f := divisor(random.IntN(100), 1<<random.IntN(9)), divisor(0, 1<<random.IntN(9))
					start := time.Now()
					_, err := ray.Walk(b.Context(), s, d, f)
					if slowest = max(slowest, time.Since(start)); err == nil {
						break
					}
					require.Regexp(b, "not big|not pseudo-effective|no threshold", err.Error())
				}
			}
			b.ReportMetric(slowest.Seconds()*1000, "ms-slowest")
		})
	}
}
