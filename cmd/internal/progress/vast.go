package progress

import (
	"context"
	"fmt"
	"math/big"
	"time"

	"github.com/zariski-chambers/zariski/count"
)

const (
	waitForForecast = 3 * time.Second
	// tooManyChambers is a number of chambers that takes years at 10^12 a second.
	tooManyChambers = 1e20
)

// WarnIfVast covers the counts that are too large even for a forecast. If there is
// none after a few seconds, it takes a rough estimate of the chambers of m with
// at most maxSize curves (0 means all), and warns if they are past
// counting. It works in the background until stop is called.
func (r *Reporter) WarnIfVast(ctx context.Context, m count.Matrix, maxSize int) (stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	timer := time.AfterFunc(waitForForecast, func() {
		if r.hasForecast() {
			return
		}
		e, err := count.Estimate(ctx, m, count.EstimateOptions{Samples: 8, Threads: 1})
		if err != nil || r.hasForecast() {
			return
		}
		sets := new(big.Float)
		for k, a := range e.BySize {
			if maxSize == 0 || k <= maxSize {
				sets.Add(sets, a.Value)
			}
		}
		if sets.Cmp(big.NewFloat(tooManyChambers)) > 0 {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.warn(fmt.Sprintf("there is no measurable progress, and a first sample suggests %.0e chambers, "+
				"so this count may never end", sets))
		}
	})
	return func() {
		timer.Stop()
		cancel()
	}
}

func (r *Reporter) hasForecast() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	_, known := r.forecast.Remaining()
	return known
}
