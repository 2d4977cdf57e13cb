package progress

import (
	"math"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/zariski-chambers/zariski/pipeline"
)

// transcript runs a task on a simulated clock and returns the lines of its log.
func transcript(t *testing.T, task func(*Reporter)) []string {
	t.Helper()
	var log strings.Builder
	synctest.Test(t, func(*testing.T) {
		r := New(&log)
		end := r.Begin("counting")
		task(r)
		end()
		end()
		time.Sleep(time.Hour)
	})
	return strings.FieldsFunc(log.String(), func(c rune) bool { return c == '\n' })
}

func (r *Reporter) set(done float64) { r.Show(pipeline.Progress{Stage: "counting", Done: done}) }

// work reports steady progress from one fraction to another, between ticks.
func work(r *Reporter, from, to float64, seconds int) {
	time.Sleep(time.Millisecond)
	for i := range 10 * seconds {
		r.set(from + (to-from)*float64(i)/float64(10*seconds))
		time.Sleep(100 * time.Millisecond)
	}
}

func TestQuickTaskIsSilent(t *testing.T) {
	assert.Empty(t, transcript(t, func(r *Reporter) {
		r.set(0.5)
		time.Sleep(990 * time.Millisecond)
	}))
}

func TestTaskThatReportsNothingIsStillShown(t *testing.T) {
	assert.Equal(t, []string{"counting: 1 s so far", "counting: 2 s so far"},
		transcript(t, func(*Reporter) { time.Sleep(3 * time.Second) }))
}

func TestLogIsSparseAndForecasts(t *testing.T) {
	lines := transcript(t, func(r *Reporter) {
		r.WarnIfLong("Give up.")
		work(r, 0, 1, 90)
	})
	require.Len(t, lines, 7)
	assert.Equal(t, "counting: 8.7% done, 8 s so far, about 82 s left", lines[3])
}

func TestResumedWorkDoesNotFlatterThePace(t *testing.T) {
	lines := transcript(t, func(r *Reporter) {
		r.set(0)
		work(r, 0.9, 1, 50)
	})
	assert.Contains(t, lines[0], "about 49 s left")
}

func TestOneEarlyWarning(t *testing.T) {
	log := strings.Join(transcript(t, func(r *Reporter) {
		r.WarnIfLong("Give up.")
		work(r, 0, 10.0/(5*day), 10)
	}), "\n")
	assert.Equal(t, 1, strings.Count(log, "warning: at this pace, counting will take about 5 days. Give up."))
}

func TestBarFitsTheWindowAndIsErased(t *testing.T) {
	for _, width := range []int{40, 80} {
		var out strings.Builder
		s := &barScreen{w: &out, width: func() int { return width }}
		s.show(time.Second, 0.5, "counting", "10 s so far, about 10 s left")
		s.note("note")
		frames := strings.Split(out.String(), "\r")
		for _, frame := range frames {
			assert.Less(t, len([]rune(frame)), width)
		}
		assert.Regexp(t, `50% \|█+ +\|.*about 10 s left`, out.String())
		assert.Empty(t, strings.TrimSpace(frames[len(frames)-2]))
		assert.Equal(t, "note\n", frames[len(frames)-1])
	}
}

func TestSpan(t *testing.T) {
	for seconds, want := range map[float64]string{
		0: "1 s", 99: "99 s", 100: "2 min", 3.5 * hour: "3.5 h", 47 * hour: "47 h", 9 * day: "9 days",
		30 * year: "30 years", 2e12 * year: "2e+12 years",
	} {
		assert.Equal(t, want, span(seconds))
	}
	assert.Equal(t, "about 30 years", Expected(30*year))
	assert.Equal(t, "more than 292 years", Expected(time.Duration(math.MaxInt64).Seconds()))
	assert.Equal(t, "more than 1e+12 years", Expected(math.Inf(1)))
}

func TestEachStageHasItsOwnClock(t *testing.T) {
	assert.Equal(t, []string{"counting: 1 s so far", "drawing: 1 s so far"}, transcript(t, func(r *Reporter) {
		time.Sleep(1500 * time.Millisecond)
		r.Begin("drawing")
		time.Sleep(1500 * time.Millisecond)
	}))
}
