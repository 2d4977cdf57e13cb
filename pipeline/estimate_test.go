package pipeline

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/count"
)

func TestEstimateBesideExactSizes(t *testing.T) {
	about := func(value, standardError float64) count.Approximation {
		return count.Approximation{Value: big.NewFloat(value), StandardError: big.NewFloat(standardError), Reliable: true}
	}
	sampled := &count.Estimation{
		Total: about(1416, 20), Replicates: 32, LargestFound: 4,
		BySize:  []count.Approximation{about(1, 0), about(15, 0), about(100, 0), about(300, 5), about(1000, 19)},
		AtLeast: []count.Approximation{about(1416, 20), about(1415, 20), about(1400, 20), about(1300, 20), about(1000, 19)},
	}
	for want, exact := range map[string][]*big.Int{
		"1416 ± 20 true":    ints(1),
		"1420 ± 19 true":    ints(1, 15, 100, 304),
		"1516 ± 19 false":   ints(1, 15, 100, 400),       // contradicted
		"1420 ± 1420 false": ints(1, 15, 100, 304, 1000), // nothing is known of the rest
	} {
		c := &Counts{Result: count.Result{BySize: exact}}
		c.addEstimation(sampled)
		total := c.Estimate.Total
		assert.Equal(t, want, fmt.Sprint(total.Value, " ± ", total.StandardError, " ", total.Reliable))
		assert.False(t, c.Complete)
		assert.GreaterOrEqual(t, len(c.BySize), 3)
		assert.NotEmpty(t, c.Caveats)
	}
}

// stall makes a stage outlast its time, on the simulated clock of a test.
func stall(stage string, wait func()) func(Progress) {
	return func(p Progress) {
		if p.Stage == stage && p.Done == 0 {
			wait()
		}
	}
}

func verdicts(r *Results) map[string]Verdict {
	byKey := map[string]Verdict{}
	for _, c := range r.Claims {
		byKey[c.Key] = c.Verdict
	}
	return byKey
}

const cubicWithClaims = "phi: x^3 + y^3\nclaims: {lines: 27, discriminant: 1, chambers: 2764}"

func TestStageThatDoesNotFitLeavesTheOthers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		job := open(t, Input{Progress: stall("computing the lattice", func() { time.Sleep(31 * time.Second) })}, cubicWithClaims)
		r, err := job.Run(t.Context(), Options{Budget: time.Minute})
		require.NoError(t, err)
		assert.Equal(t, []string{"lattice"}, r.NotReached)
		assert.Equal(t, map[string]Verdict{"lines": Confirmed, "discriminant": Unchecked, "chambers": Confirmed}, verdicts(r))
	})
}

func TestTheEstimateEndsWithTheBudget(t *testing.T) {
	for overrun, want := range map[time.Duration][]string{5 * time.Second: nil, 7 * time.Second: {"count"}} {
		synctest.Test(t, func(t *testing.T) {
			slow := stall("computing the lattice", sync.OnceFunc(func() { time.Sleep(time.Minute + overrun) }))
			r, err := open(t, Input{Progress: slow}, "gram: [[-2, 1], [1, -2]]").Run(t.Context(), Options{Budget: time.Minute})
			require.NoError(t, err)
			assert.Equal(t, append([]string{"lattice"}, want...), r.NotReached)
			assert.Equal(t, want == nil, r.Counts != nil)
		})
	}
}

type slowReader time.Duration

func (r slowReader) Read([]byte) (int, error) {
	time.Sleep(time.Duration(r))
	return 0, io.EOF
}

func TestReadingIsChargedOnceAndUpToHalf(t *testing.T) {
	for reading, left := range map[time.Duration]time.Duration{10 * time.Second: 50 * time.Second, time.Hour: 30 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			job, err := Open(t.Context(), Input{Text: io.MultiReader(slowReader(reading), strings.NewReader("[[-2]]"))})
			require.NoError(t, err)
			assert.Equal(t, left, job.charge(time.Minute))
			assert.Equal(t, time.Minute, job.charge(time.Minute))
		})
	}
}

func TestInterruptionKeepsFinishedVerdicts(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	r, err := open(t, Input{Progress: stall("computing the lattice", cancel)}, cubicWithClaims).Run(ctx, Options{})
	require.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, []string{"lattice", "count"}, r.NotReached)
	assert.Equal(t, map[string]Verdict{"lines": Confirmed, "discriminant": Unchecked, "chambers": Unchecked}, verdicts(r))
}

func TestAShardIsNeverJudged(t *testing.T) {
	job, opts := open(t, Input{}, cubicWithClaims), Options{Count: count.Options{Shard: count.Shard{Of: 4}}}
	_, runErr := job.Run(t.Context(), opts)
	_, verifyErr := job.Verify(t.Context(), opts)
	_, countErr := job.CountWithin(t.Context(), opts)
	for _, err := range []error{runErr, verifyErr, countErr} {
		assert.ErrorContains(t, err, "cannot be sharded")
	}
}
