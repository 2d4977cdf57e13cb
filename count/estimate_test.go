package count_test

import (
	"context"
	"flag"
	"fmt"
	"math"
	"math/big"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/testenv"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline"
)

// estimand returns the matrix of a built-in surface.
func estimand(t testing.TB, name string, curveDegree int) *intersect.Matrix {
	t.Helper()
	job, err := pipeline.Open(t.Context(), pipeline.Input{Path: name, CurveDegree: curveDegree})
	require.NoError(t, err)
	m, err := job.Matrix(t.Context())
	require.NoError(t, err)
	return m
}

func estimated(t testing.TB, m count.Matrix, opts count.EstimateOptions) *count.Estimation {
	t.Helper()
	e, err := count.Estimate(t.Context(), m, opts)
	require.NoError(t, err)
	return e
}

// inFull writes all digits of an estimation.
func inFull(e *count.Estimation) string {
	return fmt.Sprint(e.Seed, e.Samples, e.Replicates, e.BySize, e.AtLeast)
}

// deviation returns the error of a in standard errors.
func deviation(a count.Approximation, truth *big.Int) float64 {
	difference := new(big.Float).Sub(a.Value, new(big.Float).SetInt(truth))
	if difference.Sign() == 0 {
		return 0
	}
	z, _ := difference.Quo(difference, a.StandardError).Float64()
	return z
}

// A coverage counts the intervals of two standard errors that hold the truth.
type coverage struct{ hits, all float64 }

func (c *coverage) add(a count.Approximation, truth *big.Int) {
	if c.all++; math.Abs(deviation(a, truth)) <= 2 {
		c.hits++
	}
}

func (c coverage) rate() float64 { return c.hits / c.all }

func (c coverage) String() string {
	if c.all == 0 {
		return "none"
	}
	return fmt.Sprintf("%.1f%% of %.0f", 100*c.rate(), c.all)
}

// calibrate compares the estimates of many seeds with the exact count, and
// returns a row of the table in docs/proofs/estimates.md.
func calibrate(t *testing.T, name string, seeds uint64, samples int64) string {
	t.Helper()
	m := estimand(t, name, 0)
	exact, err := count.Chambers(t.Context(), m, count.Options{})
	require.NoError(t, err)
	truth, _ := exact.Total()
	divisor := new(big.Float).SetInt(truth)

	var totals, reliable, unreliable coverage
	var sum, squares float64 // of the relative errors of the totals
	for seed := range seeds {
		e := estimated(t, m, count.EstimateOptions{Seed: seed, Samples: samples})
		require.LessOrEqual(t, len(e.BySize), len(exact.BySize), "a set larger than any definite one")
		totals.add(e.Total, truth)
		ratio, _ := new(big.Float).Quo(e.Total.Value, divisor).Float64()
		sum, squares = sum+ratio-1, squares+(ratio-1)*(ratio-1)
		for k, a := range e.BySize {
			switch {
			case a.StandardError.Sign() == 0:
				require.Zero(t, deviation(a, exact.BySize[k]), "size %d claims to be exact", k)
			case a.Reliable:
				reliable.add(a, exact.BySize[k])
			default:
				unreliable.add(a, exact.BySize[k])
			}
		}
	}
	n := float64(seeds)
	bias, noise := sum/n, math.Sqrt(squares)/n
	assert.LessOrEqual(t, math.Abs(bias), 3.5*noise, name)
	assert.InDelta(t, 0.945, totals.rate(), 3.5*math.Sqrt(0.95*0.05/n), name)
	assert.InDelta(t, 0.945, reliable.rate(), 3.5*math.Sqrt(0.95*0.05/n), name)
	return fmt.Sprintf("| %s | %v | %+.2f%% ± %.2f%% | %v | %v | %v |", name, truth, 100*bias, 100*noise, totals, reliable, unreliable)
}

func TestEstimateCoversTheTruth(t *testing.T) {
	t.Log(calibrate(t, "schur", 300, 128))
}

// With 512 there are 32 replicates too, so the coverage is tested as sharply, in a quarter of the time.
var calibrationSamples = flag.Int64("samples", 512, "for each seed of the calibration; the manual's table has 2048")

func TestEstimateCalibration(t *testing.T) {
	testenv.Long(t)
	for _, name := range []string{"schur", "fermat-4", "quintic-35", "generic-6"} {
		t.Log(calibrate(t, name, 400, *calibrationSamples))
	}
}

func TestEstimateIsRepeatable(t *testing.T) {
	m := estimand(t, "fermat-4", 0)
	first := estimated(t, m, count.EstimateOptions{Seed: 5, Samples: 1001, Threads: 1})
	assert.Equal(t, int64(992), first.Samples)
	assert.Equal(t, inFull(first), inFull(estimated(t, m, count.EstimateOptions{Seed: 5, Samples: 992, Threads: 7})))
	assert.NotEqual(t, first.Total, estimated(t, m, count.EstimateOptions{Seed: 6, Samples: 992}).Total)

	for _, limit := range []time.Duration{1, 10 * time.Millisecond, 200 * time.Millisecond} {
		timed := estimated(t, m, count.EstimateOptions{Seed: 5, Time: limit})
		assert.Equal(t, inFull(timed), inFull(estimated(t, m, count.EstimateOptions{Seed: 5, Samples: timed.Samples})))
	}
}

func TestInterruptedEstimateKeepsWhatCanBeRepeated(t *testing.T) {
	m := estimand(t, "fermat-3", 0)
	for stopAfter, kept := range map[int]bool{1: false, 40: true} {
		ctx, cancel := context.WithCancel(t.Context())
		e, err := count.Estimate(ctx, m, count.EstimateOptions{Samples: 127 * 16, Threads: 1, Progress: func(done float64) {
			if done >= float64(stopAfter)/127 {
				cancel()
			}
		}})
		cancel()
		require.ErrorIs(t, err, context.Canceled)
		require.Equal(t, kept, e != nil)
		if kept {
			again := estimated(t, m, count.EstimateOptions{Samples: e.Samples})
			for k := range again.AtLeast { // these also wait for the search for a large support
				again.AtLeast[k].Reliable = e.AtLeast[k].Reliable
			}
			assert.Equal(t, inFull(e), inFull(again))
		}
	}
}

func TestEstimatePastADeadlineKeepsTheExactSizes(t *testing.T) {
	m := estimand(t, "fermat-3", 0)
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		e, err := count.Estimate(ctx, m, count.EstimateOptions{Samples: 127 * 16, Threads: 1, Progress: func(float64) { <-ctx.Done() }})
		require.ErrorIs(t, err, context.DeadlineExceeded)
		assert.Zero(t, e.Replicates)
		assert.Equal(t, "[{1 0 true} {27 0 true} {216 0 true}]", fmt.Sprint(e.BySize))
		assert.False(t, e.Total.Reliable)
	})
}

func TestEstimatePastTheRangeOfFloat64(t *testing.T) {
	e := estimated(t, estimand(t, "cycle-1100", 0), count.EstimateOptions{Samples: 2})
	assert.InDelta(t, 0, deviation(e.Total, new(big.Int).Lsh(big.NewInt(1), 1100)), 1e-9) // less one
	assert.Positive(t, e.Total.StandardError.Sign(), "agreement of the replicates proves nothing")
	assert.False(t, e.Total.Reliable, "two replicates are too few")
}

func TestEstimateOfATinyMatrixIsExactAndQuick(t *testing.T) {
	for want, rows := range map[string][][]int64{"1": {{0}}, "3": {{-2, 2, 0}, {2, -2, 0}, {0, 0, 5}}} {
		m, err := intersect.FromInts(rows, nil)
		require.NoError(t, err)
		e := estimated(t, m, count.EstimateOptions{Time: time.Hour})
		assert.Equal(t, want+" ± 0", fmt.Sprint(e.Total.Value, " ± ", e.Total.StandardError))
	}
}

func TestEstimateMarksItsTail(t *testing.T) {
	e := estimated(t, estimand(t, "octahedral-6", 0), count.EstimateOptions{Samples: 512})
	assert.True(t, e.BySize[10].Reliable)
	assert.False(t, e.BySize[len(e.BySize)-1].Reliable)
}

func TestEstimateRefusesBadOptions(t *testing.T) {
	for _, opts := range []count.EstimateOptions{{Samples: 1}, {Samples: -5}, {Time: -1}, {Samples: 9, Time: 1}, {Threads: -1}} {
		_, err := count.Estimate(t.Context(), estimand(t, "chain-2", 0), opts)
		assert.Error(t, err, "%+v", opts)
	}
}

// BenchmarkEstimate reports the relative standard error that a time buys.
func BenchmarkEstimate(b *testing.B) {
	for _, c := range []struct {
		name        string
		curveDegree int
		seconds     time.Duration
	}{{"schur", 1, 10}, {"fermat-5", 0, 10}, {"octahedral-6", 0, 60}, {"schur", 3, 10}} {
		b.Run(fmt.Sprintf("%s/z%d/%ds", c.name, max(1, c.curveDegree), c.seconds), func(b *testing.B) {
			m := estimand(b, c.name, c.curveDegree)
			for b.Loop() {
				e := estimated(b, m, count.EstimateOptions{Time: c.seconds * time.Second})
				relative, _ := new(big.Float).Quo(e.Total.StandardError, e.Total.Value).Float64()
				b.ReportMetric(100*relative, "%stderr")
				b.ReportMetric(float64(e.Samples), "samples")
			}
		})
	}
}
