package progress

import (
	"fmt"
	"io"
	"math"
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A screen is where a Reporter's text goes. Failures to write are ignored: a
// closed stderr must not end a count.
type screen interface {
	show(elapsed time.Duration, fraction float64, title, timing string)
	note(message string)
	clear()
}

// A logScreen writes a line whenever the elapsed time has doubled, and at
// least once an hour.
type logScreen struct {
	w    io.Writer
	next time.Duration
}

func (s *logScreen) show(elapsed time.Duration, fraction float64, title, timing string) {
	if elapsed < s.next {
		return
	}
	s.next = elapsed + min(elapsed, time.Hour)
	if fraction >= 0.001 {
		// Rounded down, so that 100% means done.
		timing = fmt.Sprintf("%.1f%% done, %s", math.Floor(1000*fraction)/10, timing)
	}
	s.note(title + ": " + timing)
}

func (s *logScreen) note(message string) { _, _ = fmt.Fprintln(s.w, message) }

func (s *logScreen) clear() { s.next = 0 }

// A barScreen redraws one line of a terminal. The line is cut to the width of
// the window, since a carriage return cannot undo a line that has wrapped.
type barScreen struct {
	w     io.Writer
	width func() int
	bar   *progressbar.ProgressBar
}

const (
	barCells   = 12
	barColumns = barCells + len("100% || ") + 4 // with a margin
	barSteps   = 1000
)

func (s *barScreen) show(_ time.Duration, fraction float64, title, timing string) {
	if s.bar == nil {
		s.bar = progressbar.NewOptions(barSteps,
			progressbar.OptionSetWriter(s.w),
			progressbar.OptionSetWidth(barCells),
			progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetElapsedTime(false),
			progressbar.OptionShowDescriptionAtLineEnd(),
		)
	}
	// What does not fit is cut from the start, to keep the forecast.
	text := []rune(title + ": " + timing)
	s.bar.Describe(string(text[max(0, len(text)-max(0, s.width()-barColumns)):]))
	_ = s.bar.Set(min(int(fraction*barSteps), barSteps-1)) // a full bar would stop drawing
}

func (s *barScreen) note(message string) {
	s.clear()
	_, _ = fmt.Fprintln(s.w, message)
}

func (s *barScreen) clear() {
	if s.bar != nil {
		_ = s.bar.Clear()
		s.bar = nil
	}
}

func isTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb"
}

func terminalWidth(file *os.File) int {
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}
