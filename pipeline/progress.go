package pipeline

import (
	"time"

	"github.com/zariski-chambers/zariski/count"
)

// Progress says how far a stage has come. A stage is reported when it begins,
// and then as it gets on. The zero Progress says that no stage is under way.
type Progress struct {
	// Stage is a phrase for people, such as "finding the lines".
	Stage string
	// Done is the estimated fraction of the work that is finished, or 0.
	Done float64
	// Remaining is the stage's own forecast of the time still needed, or 0.
	Remaining time.Duration
}

// A stage reports the progress of one step of a job.
type stage struct {
	job   *Job
	title string
}

func (j *Job) begin(title string) stage {
	s := stage{j, title}
	s.advance(0)
	return s
}

func (s stage) advance(done float64)     { s.counted(count.Progress{Done: done}) }
func (s stage) counted(p count.Progress) { s.job.show(s.title, p) }
func (s stage) end()                     { s.job.input.Progress(Progress{}) }

func (j *Job) show(title string, p count.Progress) {
	j.input.Progress(Progress{title, p.Done, p.Remaining})
}

// note passes on the remarks that are not empty.
func (j *Job) note(remarks ...string) {
	for _, remark := range remarks {
		if remark != "" {
			j.input.Note(remark)
		}
	}
}

// noteOn passes on remarks about the text at some place.
func (j *Job) noteOn(place string, remarks []string) {
	for _, remark := range remarks {
		j.input.Note(place + ": " + remark)
	}
}
