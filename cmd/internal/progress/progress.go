// Package progress tells the user how far a long task has come and when it
// will end.
//
// A [Reporter] is silent for the first second, so quick commands print nothing.
// After that it draws a bar on a terminal, and anywhere else it writes lines at
// growing intervals, so that the log of a week's count stays short.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/forecast"
	"github.com/zariski-chambers/zariski/pipeline"
)

const (
	silence = time.Second            // before the first output
	refresh = 200 * time.Millisecond // between two looks at the task
	// A task is called long if its forecast is past longTask seconds, after its pace
	// has been watched for leastForecastAge.
	leastForecastAge = 2 * time.Second
	longTask         = day
)

// A Reporter shows the progress of one stage after another. It keeps its own
// time, so it speaks even while a stage reports nothing. Its methods are safe for
// concurrent use.
type Reporter struct {
	mu       sync.Mutex
	screen   screen
	title    string // empty between two stages
	start    time.Time
	timer    *time.Timer
	forecast forecast.Forecast
	advice   string // not given yet
}

// New returns a Reporter that writes to w. Nothing else may write to the terminal
// while a stage is under way.
func New(w io.Writer) *Reporter {
	if file, ok := w.(*os.File); ok && isTerminal(file) {
		return &Reporter{screen: &barScreen{w: file, width: func() int { return terminalWidth(file) }}}
	}
	return &Reporter{screen: &logScreen{w: w}}
}

// Show takes the reports of a job. It is cheap.
func (r *Reporter) Show(p pipeline.Progress) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if p.Stage != r.title {
		r.screen.clear()
		r.title, r.start, r.forecast = p.Stage, time.Now(), forecast.Forecast{}
		if r.timer == nil {
			r.timer = time.AfterFunc(silence, r.draw)
		}
		r.timer.Reset(silence)
	}
	r.forecast.Observe(time.Since(r.start), p.Done, p.Remaining)
}

// Begin starts a stage of the command's own.
func (r *Reporter) Begin(title string) (end func()) {
	r.Show(pipeline.Progress{Stage: title})
	return func() { r.Show(pipeline.Progress{}) }
}

// Note writes a remark on a line of its own, without spoiling the bar.
func (r *Reporter) Note(message string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.screen.note("note: " + escape.Terminal(message))
}

// WarnIfLong asks for one warning, ending with the given advice, as soon as
// a stage is forecast to take more than a day.
func (r *Reporter) WarnIfLong(advice string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.advice = advice
}

func (r *Reporter) draw() {
	r.mu.Lock()
	defer r.mu.Unlock()
	elapsed := time.Since(r.start)
	if r.title == "" || elapsed < silence {
		return
	}
	r.timer.Reset(refresh)
	now := status{title: r.title, elapsed: elapsed, fraction: r.forecast.Fraction()}
	remaining, known := r.forecast.Remaining()
	if known {
		now.left = Expected(remaining) + " left"
	}
	r.screen.show(now)
	if r.forecast.Age() >= leastForecastAge && remaining > longTask {
		r.warn(fmt.Sprintf("at this pace, %s will take %s", r.title, Expected(remaining)))
	}
}

func (r *Reporter) warn(cause string) {
	if r.advice != "" && r.title != "" {
		r.screen.note("warning: " + cause + ". " + r.advice)
		r.advice = ""
	}
}
