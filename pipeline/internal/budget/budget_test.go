package budget

import (
	"context"
	"errors"
	"math"
	"math/big"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/intersect"
)

// chain has binomial(n, k) chambers of size k.
func chain(t *testing.T, n int) *intersect.Matrix {
	t.Helper()
	rows := make([][]int64, n)
	for i := range rows {
		rows[i] = make([]int64, n)
		rows[i][i] = -2
		if i > 0 {
			rows[i][i-1], rows[i-1][i] = 1, 1
		}
	}
	m, err := intersect.FromInts(rows, nil)
	require.NoError(t, err)
	return m
}

const curves = 12

func silent(string, count.Progress) {}

// simulated has the real counter and estimator, but on the test's clock the
// whole count takes the given seconds, and a partial one its share by sets.
func simulated(seconds float64, reports bool) spender {
	return spender{
		show: silent,
		chambers: func(ctx context.Context, m count.Matrix, opts count.Options) (*count.Result, error) {
			result, err := count.Chambers(ctx, m, count.Options{MaxSize: opts.MaxSize, Algorithm: count.Paper})
			if err != nil {
				return nil, err
			}
			sets, _ := new(big.Float).SetInt(intmat.Sum(result.BySize)).Float64()
			needed := seconds * sets / (1 << curves)
			for spent := 0.0; spent < needed; spent += 0.125 {
				if reports {
					opts.Progress(count.Progress{Done: spent / needed, Remaining: time.Duration(min(needed-spent, 9e9) * 1e9)})
				}
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				time.Sleep(time.Duration(min(needed-spent, 0.125) * float64(time.Second)))
			}
			return result, nil
		},
		estimate: func(ctx context.Context, m count.Matrix, opts count.EstimateOptions) (*count.Estimation, error) {
			time.Sleep(opts.Time)
			e, err := count.Estimate(ctx, m, count.EstimateOptions{Samples: 512})
			if err == nil {
				e.Total.StandardError.SetInt64(1) // as if the chain were not seen through
			}
			return e, err
		},
	}
}

func spend(t *testing.T, s spender, maxSize int, limit time.Duration) (o *Outcome, took time.Duration) {
	t.Helper()
	synctest.Test(t, func(t *testing.T) {
		start := time.Now()
		var err error
		o, err = s.spend(t.Context(), chain(t, curves), count.Options{MaxSize: maxSize}, limit)
		require.NoError(t, err)
		took = time.Since(start)
	})
	return o, took
}

func TestCountThatFitsIsExact(t *testing.T) {
	for limit, seconds := range map[time.Duration]float64{time.Minute: 58, 0: 1000, math.MaxInt64: 1000} {
		o, _ := spend(t, simulated(seconds, true), 0, limit)
		assert.Nil(t, o.Estimate)
		total, _ := o.Exact.Total()
		assert.Equal(t, big.NewInt(1<<curves), total)
	}
}

func TestCountThatDoesNotFitEndsInTimeWithAnAnswer(t *testing.T) {
	for seconds, reached := range map[float64]int{62: 2, 100: 4, 1000: 2, 10000: 1, 1e15: 0} {
		o, took := spend(t, simulated(seconds, true), 0, time.Minute)
		assert.LessOrEqual(t, took, 67*time.Second)
		assert.InEpsilon(t, seconds, o.Seconds, 0.01)
		assert.False(t, o.Exact.Complete)
		assert.Len(t, o.Exact.BySize, reached+1, "a count of %v s", seconds)
		for k, x := range o.Exact.BySize {
			assert.Equal(t, new(big.Int).Binomial(curves, int64(k)).String(), x.String())
		}
		total, _ := o.Estimate.Total.Value.Float64()
		assert.InEpsilon(t, 1<<curves, total, 1e-9)
	}
}

func TestHopelessCountIsGivenUpEarly(t *testing.T) {
	_, took := spend(t, simulated(1e15, true), 0, 10*time.Hour)
	assert.Less(t, took, 70*time.Second)
}

func TestSilentCountIsForecastFromTheSmallSizes(t *testing.T) {
	o, took := spend(t, simulated(1000, false), 0, time.Minute)
	assert.LessOrEqual(t, took, time.Minute)
	assert.InEpsilon(t, 1000, o.Seconds, 0.01)
}

func TestLimitOnTheSizeIsKept(t *testing.T) {
	o, _ := spend(t, simulated(1000, true), 2, time.Minute)
	assert.Nil(t, o.Estimate)
	assert.Len(t, o.Exact.BySize, 3)
}

func TestOtherEndsAreNotMistakenForTheBudget(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		_, err := simulated(30, true).spend(ctx, chain(t, curves), count.Options{}, time.Minute)
		assert.ErrorIs(t, err, context.DeadlineExceeded)
	})
	broken := errors.New("broken")
	s := spender{show: silent, chambers: func(context.Context, count.Matrix, count.Options) (*count.Result, error) { return nil, broken }}
	_, err := s.spend(t.Context(), chain(t, curves), count.Options{}, time.Nanosecond)
	assert.ErrorIs(t, err, broken)
}

func TestSmallestBudgetStillAnswers(t *testing.T) {
	o, err := Count(t.Context(), chain(t, 40), count.Options{Algorithm: count.Paper}, time.Nanosecond, silent)
	require.NoError(t, err)
	total, _ := o.Estimate.Total.Value.Float64()
	assert.InEpsilon(t, 1<<40, total, 1e-9)
}
