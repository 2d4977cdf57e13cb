// Package pipeline leads from a config, a built-in name, an equation or a matrix
// to lines, intersection matrix, lattice, chambers and verdicts on claims.
//
// [Open] reads an input and returns a [Job]. Each method of the job runs the
// stages that it needs, and no stage runs twice, counts aside. [Job.Run] goes
// through all of them:
//
//	job, err := pipeline.Open(ctx, pipeline.Input{Path: "schur"})
//	...
//	results, err := job.Run(ctx, pipeline.Options{})
//
// The package prints nothing. It returns values, and speaks through the two
// callbacks of the [Input]. Every stage ends with the error of its context.
package pipeline

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// A Job is one input and the stages computed from it so far. It comes from [Open], and
// is not safe for concurrent use. It keeps the values that it returns, so they must
// not be changed.
type Job struct {
	input     Input
	uncharged time.Duration // spent on the input, and not yet taken from a budget

	config       *config.Config
	text, digest string // the config's text, and the SHA-256 of a file's
	isMatrixFile bool
	script       *script.Equation // if the equation comes from one
	// A surface is a smooth φ = ψ in characteristic 0, or has a general equation. Both are nil
	// if the input is a matrix.
	surface  *lines.Surface
	equation *lines.Equation

	lines      *lines.Set
	lineMatrix *intersect.Matrix // of all lines
	generation *curves.Generation
	quartic    *curves.Quartic   // nil for curve degree 1
	matrix     *intersect.Matrix // selected and negated
	lattice    *lattice.Lattice
}

// A Subject says which curves results are about, and how they were found.
type Subject struct {
	Name string
	// Degree is that of the surface, or 0 if the input is a matrix.
	Degree int
	// Curves is the number of rows of the matrix, or 0 while there is none.
	Curves int
	// These are as in the [Input], or in its config.
	CurveDegree int
	Selection   string
	Negated     bool
	// Assumption is a sentence on which the results rest, or empty.
	Assumption string
	// Theorem is the sentence that proves the curves of higher degree to be all.
	Theorem string

	// Lines and Quartic hold all curves, whatever the selection. They are nil
	// until they are found, and Quartic stays so for curve degree 1.
	Lines   *lines.Set
	Quartic *curves.Quartic

	// Config is the config's text, and SHA256 the digest of the text that was
	// read, where there is one.
	Config, SHA256 string
}

// Subject describes the selected curves, as far as they have been computed.
func (j *Job) Subject() Subject {
	s := Subject{
		Name: cmp.Or(j.config.Name, j.input.Name), Degree: j.degree(), CurveDegree: j.curveDegree(), Selection: j.input.Select, Negated: j.input.Negate,
		Assumption: j.input.Assumption, Lines: j.lines, Quartic: j.quartic, Config: j.text, SHA256: j.digest,
	}
	if j.matrix != nil {
		s.Curves = j.matrix.Size()
	}
	if s.CurveDegree > 1 {
		theorem, assumption := j.groundsForCurves()
		s.Theorem, s.Assumption = theorem, strings.TrimSpace(s.Assumption+" "+assumption)
	}
	switch {
	case s.Name != "":
	case j.input.Path != "":
		s.Name = filepath.Base(j.input.Path)
	case s.Degree > 0:
		s.Name = fmt.Sprintf("Surface of degree %d", s.Degree)
	default:
		s.Name = "Matrix"
	}
	return s
}

// Singularities returns the types of the singular points as a sum, such as "3A1 + A3". It
// is empty for a smooth surface, and until the lines are found.
func (s Subject) Singularities() string {
	if s.Lines == nil {
		return ""
	}
	var types []string
	for _, p := range s.Lines.Singularities() {
		types = append(types, p.Type)
	}
	return dynkin.SumOfNames(types)
}

// HasAllNegativeCurves reports whether the curves are all lines and exceptional curves of a
// cubic. There K = −H, so by adjunction a negative curve has the degree 1 or 0. The
// chambers that are counted are then all those of the surface.
func (s Subject) HasAllNegativeCurves() bool {
	return s.Degree == 3 && s.Lines != nil && s.Curves == s.Lines.Curves() && !s.Negated
}

// Title returns the name, and says if the curves are not the input's own.
func (s Subject) Title() string {
	parts := []string{s.Name}
	if s.CurveDegree > 1 {
		parts = append(parts, fmt.Sprintf("curves of degree up to %d", s.CurveDegree))
	}
	if s.Selection != "" {
		parts = append(parts, fmt.Sprintf("%d selected curves", s.Curves))
	}
	if s.Negated {
		parts = append(parts, "negated")
	}
	return strings.Join(parts, ", ")
}
