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

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/dynkin"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
	"github.com/zariski-chambers/zariski/pipeline/internal/notify"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// A Job is one input and the stages computed from it so far. It comes from [Open], and
// is not safe for concurrent use. It keeps the values that it returns, so they must
// not be changed.
type Job struct {
	input     Input
	listener  notify.Listener
	uncharged time.Duration // spent on the input, and not yet taken from a budget

	source      *source.Source
	model       model.Model
	curveDegree int

	selected  []int             // the positions of the curves, once they are selected
	tookAll   bool              // whether the selection has left none out
	matrix    *intersect.Matrix // selected and negated
	products  count.Matrix      // the same numbers, or classes that have them
	spanning  *intersect.Matrix // the matrix, or a part with the same lattice
	lattice   *lattice.Lattice
	signature *lattice.Signature // known with the lattice, or with the rank alone
}

// A Subject says which curves results are about, and how they were found.
type Subject struct {
	Name string
	// Degree is that of the surface in P³, or 0 if the input is no such surface.
	Degree int
	// HasEquations reports whether [Job.Lines] can give the equations of lines.
	HasEquations bool
	// Curves is the number of rows of the matrix, or 0 while there is none.
	Curves int
	// Kind names all the curves, whatever the selection, as in "lines".
	Kind string
	// These are as in the [Input], or in its config.
	CurveDegree int
	Selection   string
	Negated     bool
	// Assumption is a sentence on which the results rest, or empty.
	Assumption string
	// Theorem is the sentence that proves the curves of higher degree to be all.
	Theorem string
	// AssertsGeneration reports whether the config has the key lines_generate, needed or not.
	AssertsGeneration bool
	// Fibre is a sentence that is set with the lattice, if the matrix is negative semidefinite and
	// has a radical. On a surface the classes of the curves then have the rank SpanRank, which is
	// above that of the lattice. Otherwise SpanRank is 0.
	Fibre    string
	SpanRank int

	// Lines and Quartic hold all curves, whatever the selection. They are nil
	// until they are found, and Quartic stays so for curve degree 1.
	Lines   *lines.Set
	Quartic *curves.Quartic
	// Conics is nil unless those were found from the equation.
	Conics *lines.Conics

	// Census is nil unless it was asked whether a K3 surface has finitely many curves.
	Census *Census
	// Bounded reports whether the curves are those up to CurveDegree, and not simply lines.
	Bounded bool

	// Config is the config's text, and SHA256 the digest of the text that was
	// read, where there is one.
	Config, SHA256 string

	allNegative bool
	degrees     *degrees // slices would forbid ==
}

type degrees struct{ all, selected []int }

// Subject describes the selected curves, as far as they have been computed.
func (j *Job) Subject() Subject {
	facts := j.model.Facts()
	if j.input.Path != "" {
		facts.Title = filepath.Base(j.input.Path)
	}
	s := Subject{
		Name: cmp.Or(j.source.Name, j.input.Name, facts.Title), Degree: facts.Degree, HasEquations: facts.HasEquations,
		CurveDegree: j.curveDegree, Selection: j.input.Select, Negated: j.input.Negate,
		Assumption: strings.TrimSpace(j.input.Assumption + " " + facts.Assumption),
		Theorem:    facts.Theorem, AssertsGeneration: j.source.AssertsGeneration,
		Lines: facts.Lines, Conics: facts.Conics, Quartic: facts.Quartic,
		Config: j.source.Config, SHA256: j.source.SHA256,
		allNegative: facts.AllNegative && j.tookAll && !j.input.Negate, degrees: &degrees{all: facts.Degrees},
		Kind: cmp.Or(facts.Kind, "given curves"), Census: facts.Census, Bounded: facts.Bounded,
	}
	if j.matrix != nil || j.products != nil || j.curveDegree > 1 || facts.Lattice != nil {
		s.Curves = len(j.selected)
	}
	if facts.Degrees != nil {
		s.degrees.selected = list.Pick(facts.Degrees, j.selected)
	}
	s.Fibre, s.SpanRank = j.fibre()
	return s
}

// Singularities returns the types of the singular points as a sum, such as "3A1 + A3". It
// is empty for a smooth surface, and until the lines are found.
func (s Subject) Singularities() string {
	if s.Lines == nil {
		return ""
	}
	return dynkin.SumOfNames(list.Map(s.Lines.Singularities(), func(p lines.Singularity) string { return p.Type }))
}

// HasAllNegativeCurves reports whether the selected curves are proved to hold every negative
// curve of the surface. The chambers that are counted are then all those of the surface.
func (s Subject) HasAllNegativeCurves() bool { return s.allNegative }

// Degrees returns those of all curves found so far, and of the selected ones in their order. Both
// are nil before the first search, and for curves that have no degrees.
func (s Subject) Degrees() (all, selected []int) {
	d := cmp.Or(s.degrees, new(degrees))
	return d.all, d.selected
}

// Title returns the name, and says if the curves are not the input's own.
func (s Subject) Title() string {
	parts := []string{s.Name}
	if s.Bounded {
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
