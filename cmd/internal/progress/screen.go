package progress

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/term"
)

// A status is what a screen shows of a stage.
type status struct {
	title    string
	elapsed  time.Duration
	fraction float64
	left     string // "about 82 s left", if that is known
}

// leastFraction is the least share of the work that is shown.
// Less says only that the work has hardly begun.
const leastFraction = 0.001

// percent rounds down, so that 100% means done.
func (s status) percent() string { return fmt.Sprintf("%.1f%%", math.Floor(1000*s.fraction)/10) }

func (s status) spent() string { return span(s.elapsed.Seconds()) + " so far" }

func (s status) timing() string { return strings.TrimSuffix(s.spent()+", "+s.left, ", ") }

// A screen is where a Reporter's text goes. Failures to write are ignored: a
// closed stderr must not end a count.
type screen interface {
	show(status)
	note(message string)
	clear()
}

// A logScreen writes a line whenever the elapsed time has doubled, and at
// least once an hour.
type logScreen struct {
	w    io.Writer
	next time.Duration
}

func (s *logScreen) show(now status) {
	if now.elapsed < s.next {
		return
	}
	s.next = now.elapsed + min(now.elapsed, time.Hour)
	done := ""
	if now.fraction >= leastFraction {
		done = now.percent() + " done, "
	}
	s.note(now.title + ": " + done + now.timing())
}

func (s *logScreen) note(message string) { _, _ = fmt.Fprintln(s.w, message) }

func (s *logScreen) clear() { s.next = 0 }

// A barScreen redraws one line of a terminal. The line must fit the window, since
// a carriage return cannot undo a line that has wrapped.
type barScreen struct {
	w     io.Writer
	width func() int
	drawn int // characters on the line
}

const barCells = 12

func (s *barScreen) show(now status) {
	bar, percent := "", ""
	if now.fraction >= leastFraction {
		full := int(now.fraction * barCells)
		bar = " |" + strings.Repeat("█", full) + strings.Repeat(" ", barCells-full) + "|"
		percent = " " + now.percent()
	}
	timing := cmp.Or(now.left, now.spent())
	// The first line that fits is taken; parts are dropped whole.
	for _, line := range []string{
		now.title + percent + bar + " " + now.timing(),
		now.title + percent + bar + " " + timing,
		now.title + ":" + percent + " " + timing,
		strings.TrimSpace(percent + " " + timing),
		"",
	} {
		if width := utf8.RuneCountInString(line); width < s.width() {
			_, _ = fmt.Fprint(s.w, "\r", line, strings.Repeat(" ", max(0, min(s.drawn, s.width()-1)-width)))
			s.drawn = width
			return
		}
	}
}

func (s *barScreen) note(message string) {
	s.clear()
	_, _ = fmt.Fprintln(s.w, message)
}

func (s *barScreen) clear() {
	if s.drawn > 0 {
		_, _ = fmt.Fprint(s.w, "\r", strings.Repeat(" ", min(s.drawn, s.width()-1)), "\r")
		s.drawn = 0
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
