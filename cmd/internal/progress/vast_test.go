package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/pipeline"
)

func TestWarnIfVast(t *testing.T) {
	job, err := pipeline.Open(t.Context(), pipeline.Input{Path: "cycle-100"})
	require.NoError(t, err)
	chain, err := job.Matrix(t.Context())
	require.NoError(t, err)
	log := func(maxSize int, p pipeline.Progress, lasts time.Duration) string {
		var text strings.Builder
		synctest.Test(t, func(t *testing.T) {
			bar := New(&text)
			defer bar.Begin("counting")()
			bar.WarnIfLong("Advice.")
			bar.Show(p)
			defer bar.WarnIfVast(t.Context(), chain, maxSize)()
			time.Sleep(lasts)
		})
		return text.String()
	}
	assert.Contains(t, log(0, pipeline.Progress{Stage: "counting"}, time.Minute), "suggests 1e+30 chambers, so this count may never end. Advice.")
	assert.NotContains(t, log(0, pipeline.Progress{Stage: "counting"}, 2*time.Second), "warning")
	assert.NotContains(t, log(5, pipeline.Progress{Stage: "counting"}, time.Minute), "warning")
	assert.NotContains(t, log(0, pipeline.Progress{Stage: "counting", Done: 0.1, Remaining: time.Hour}, time.Minute), "warning")
}
