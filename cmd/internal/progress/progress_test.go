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
		for i := range 100 {
			r.Show(pipeline.Progress{Stage: "counting", Done: float64(i) / (50 * day), Remaining: 5 * day * time.Second})
			time.Sleep(100 * time.Millisecond)
		}
	}), "\n")
	assert.Equal(t, 1, strings.Count(log, "warning: at this pace, counting will take about 5 days. Give up."))
}

func TestBarFitsTheWindowAndIsErased(t *testing.T) {
	for width, want := range map[int]string{
		80: "counting 50.0% |██████      | 10 s so far, about 10 s left",
		50: "counting 50.0% |██████      | about 10 s left",
		40: "counting: 50.0% about 10 s left",
		25: "50.0% about 10 s left",
	} {
		var out strings.Builder
		s := &barScreen{w: &out, width: func() int { return width }}
		s.show(status{title: "counting", fraction: 0.5, elapsed: 10 * time.Second, left: "about 10 s left"})
		s.note("note")
		assert.Equal(t, []string{"", want, strings.Repeat(" ", len([]rune(want))), "note\n"}, strings.Split(out.String(), "\r"))
	}
}

func TestUnknownShareIsNotShown(t *testing.T) {
	var out strings.Builder
	(&barScreen{w: &out, width: func() int { return 80 }}).show(status{title: "counting", fraction: 1e-9, elapsed: 2 * time.Second})
	assert.Equal(t, "\rcounting 2 s so far", out.String())
	assert.Equal(t, []string{"counting: 1 s so far"}, transcript(t, func(r *Reporter) { work(r, 1e-18, 2e-18, 1); time.Sleep(time.Second / 2) }))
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
