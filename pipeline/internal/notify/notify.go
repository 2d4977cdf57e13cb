// Package notify is how the parts of a job speak to the person who waits for it.
package notify

import (
	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/forecast"
)

// A Listener receives progress and remarks.
type Listener struct {
	// Show is told how far a stage has come. The title is empty when none is under way.
	Show func(title string, p count.Progress)
	Note func(string)
}

// NoteOn passes on remarks about the text at some place.
func (l Listener) NoteOn(place string, remarks ...string) {
	for _, remark := range remarks {
		l.Note(place + ": " + remark)
	}
}

// A Stage is one step of a job.
type Stage struct {
	listener Listener
	title    string
}

// Begin announces a stage.
func (l Listener) Begin(title string) Stage {
	s := Stage{l, title}
	s.Advance(0)
	return s
}

// Advance and Counted tell how far the stage has come, and End that it is over.
func (s Stage) Advance(done float64)     { s.Counted(count.Progress{Done: done}) }
func (s Stage) Counted(p count.Progress) { s.listener.Show(s.title, p) }
func (s Stage) End()                     { s.listener.Show("", count.Progress{}) }

// Roughly is Advance for a stage whose pace says nothing about its end.
func (s Stage) Roughly(done float64) {
	s.Counted(count.Progress{Done: done, Remaining: forecast.Unknown})
}
