package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline/internal/notify"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// An Input says which curves a job is about. It gives exactly one of a path, a
// text, a matrix, forms and an equation. All other fields may be zero.
type Input struct {
	// Path names a file with a config, a matrix or an equation. Or it is the name of
	// a surface of the [Catalogue], or of a lattice, such as "U + 2E8".
	Path string
	// Text holds what such a file would. Path then only names it in errors.
	Text io.Reader
	// Matrix holds the intersection numbers of any curves.
	Matrix *intersect.Matrix
	// Phi and Psi are binary forms, such as "x^4 + y^4". Psi is Phi unless given.
	Phi, Psi string
	// Equation is the whole surface, such as "x^3 + y^3 = z^3 + w^3".
	Equation string

	// Field is the minimal polynomial of a letter in the equation, such as "a^2 + 2",
	// and Characteristic is a prime. They take the place of a config's.
	Field, Characteristic string
	// Variable names the matrix or the polynomial to read from a script.
	Variable string
	// Set gives parameters their values, such as "t": "3/2", in place of a config's.
	Set map[string]string
	// SelfIntersection, such as "-2", is the diagonal for a file with a graph.
	SelfIntersection string
	// CurveDegree takes the smooth rational curves up to this degree on a quartic, or against Polarization.
	CurveDegree int
	// K3 takes the matrix for the Néron–Severi lattice of a K3 surface, whose (−2)-curves [Open] then seeks
	// for half of Budget, which is by default as for [Job.Run]. Polarization, such as "1,1,0", is a nef class.
	K3           bool
	Polarization string
	Budget       time.Duration
	// Select keeps some curves, by number from 1 or by label: "1-16,20".
	Select string
	// Negate changes the sign of every entry of the matrix.
	Negate bool

	// Name is the title, unless a config has one. Assumption is a sentence on
	// which the curves rest. Results and stored counts repeat both.
	Name, Assumption string

	// Progress receives the state of each stage, and Note remarks that a person
	// should read, such as a guess about a file. Neither is called concurrently.
	Progress func(Progress)
	Note     func(string)
	// Spell turns the name of a field above, such as "Select", into the one that
	// errors and notes should use for it. "All" stands for [Each].
	Spell func(field string) string

	// The input of an [Item] has been read already, or has failed.
	item     *source.Item
	unlisted error
}

// Progress says how far a stage has come. A stage is reported when it begins,
// and then as it gets on. The zero Progress says that no stage is under way.
type Progress struct {
	// Stage is a phrase for people, such as "finding the lines".
	Stage string
	// Done is the estimated fraction of the work that is finished, or 0.
	Done float64
	// Remaining is the stage's own forecast of the time still needed, or 0. It is
	// negative if that cannot be forecast, not even from Done.
	Remaining time.Duration
}

// ErrUnknownInput is wrapped by the error for a path that names nothing.
var ErrUnknownInput = source.ErrUnknown

func (in Input) withDefaults() Input {
	if in.Progress == nil {
		in.Progress = func(Progress) {}
	}
	if in.Note == nil {
		in.Note = func(string) {}
	}
	if in.Spell == nil {
		in.Spell = func(field string) string { return strings.Replace("Input."+field, "Input.All", "pipeline.Each", 1) }
	}
	return in
}

func (in Input) request() source.Request {
	show := func(title string, p count.Progress) { in.Progress(Progress{title, p.Done, p.Remaining}) }
	return source.Request{
		Path: in.Path, Text: in.Text, Matrix: in.Matrix, Phi: in.Phi, Psi: in.Psi, Equation: in.Equation,
		Field: in.Field, Characteristic: in.Characteristic, Variable: in.Variable, Set: in.Set, K3: in.K3,
		SelfIntersection: in.SelfIntersection, Listener: notify.Listener{Show: show, Note: in.Note}, Spell: in.Spell,
	}
}

func (in Input) read(ctx context.Context) (*source.Source, error) {
	switch {
	case in.unlisted != nil:
		return nil, in.unlisted
	case in.item != nil:
		return in.item.Open(ctx, in.request().Listener)
	}
	return source.Open(ctx, in.request())
}

// Open reads the input and checks all that can be checked at once.
func Open(ctx context.Context, in Input) (_ *Job, err error) {
	defer halt.Catch(&err)
	in = in.withDefaults()
	j, start := &Job{input: in, listener: in.request().Listener}, time.Now()
	s, err := in.read(ctx)
	if err != nil {
		return nil, err
	}
	j.source, j.model, j.curveDegree = s, s.Model, cmp.Or(in.CurveDegree, s.CurveDegree)
	if err := j.openK3(ctx); err != nil {
		return nil, err
	}
	if err := j.takeCurveDegree(); err != nil {
		return nil, fmt.Errorf("curve degree %d: %w", j.curveDegree, err)
	}
	if err := j.checkSelection(); err != nil {
		return nil, err
	}
	j.uncharged = time.Since(start)
	return j, nil
}

func (j *Job) takeCurveDegree() error {
	if j.curveDegree == 1 {
		return nil
	}
	return j.model.TakeDegree(j.curveDegree)
}
