package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
)

func (j *Job) curveDegree() int { return cmp.Or(j.input.CurveDegree, j.config.CurveDegree) }

func (j *Job) checkCurveDegree() error {
	degree := j.curveDegree()
	var reason string
	switch {
	case degree == 1:
		return nil
	case degree < 1 || degree > curves.MaxDegree:
		reason = fmt.Sprintf("the degree must lie between 1 and %d", curves.MaxDegree)
	case j.surface == nil:
		reason = "curves of higher degree need a quartic surface φ = ψ, and this input is a matrix"
	case j.surface.Phi.Degree() != 4:
		reason = fmt.Sprintf("curves of higher degree can be found only on a quartic, and this surface has degree %d", j.surface.Phi.Degree())
	case j.config.LinesGenerate == "":
		reason = "curves of higher degree can be found only if the lines generate the Néron–Severi lattice, " +
			"which is false or unknown for many quartics; a config must assert it, with its source, under the key lines_generate"
	default:
		return nil
	}
	return fmt.Errorf("curve degree %d: %s", degree, reason)
}

// Lines returns all lines of the surface, whatever the selection.
func (j *Job) Lines(ctx context.Context) (*lines.Set, error) {
	if j.surface == nil {
		return nil, errors.New("this input is a matrix, not a surface φ = ψ, so it has no equations of lines")
	}
	if j.lines != nil {
		return j.lines, nil
	}
	stage := j.begin("finding the lines")
	defer stage.end()
	set, err := lines.Find(ctx, *j.surface, lines.Options{Progress: stage.advance})
	if err != nil && ctx.Err() == nil && j.input.Path != "" {
		err = fmt.Errorf("%s: %w", j.input.Path, err)
	}
	j.lines = set
	return set, err
}

// checkMatrixSize refuses at once a surface whose lines of the first type alone
// are too many for a matrix.
func (j *Job) checkMatrixSize() error {
	if d := j.Subject().Degree; d*d > 8192 {
		return fmt.Errorf("the surface has at least %d lines, above the limit of %d for an intersection matrix", d*d, 8192)
	}
	return nil
}

// allCurves returns the matrix before the selection.
func (j *Job) allCurves(ctx context.Context) (*intersect.Matrix, error) {
	if j.surface == nil {
		return j.config.Matrix, nil
	}
	if err := j.checkMatrixSize(); err != nil {
		return nil, err
	}
	set, err := j.Lines(ctx)
	if err != nil {
		return nil, err
	}
	defer j.begin("intersecting the curves").end()
	m, err := intersect.OfLines(ctx, set)
	if err != nil || j.curveDegree() == 1 {
		return m, err
	}
	if j.quartic, err = curves.OnQuartic(ctx, m, j.curveDegree()); err != nil {
		return nil, fmt.Errorf("curve degree %d: %w", j.curveDegree(), err)
	}
	return j.quartic.Matrix, nil
}

// Matrix returns the intersection matrix of the selected curves.
func (j *Job) Matrix(ctx context.Context) (*intersect.Matrix, error) {
	if j.matrix != nil {
		return j.matrix, nil
	}
	m, err := j.allCurves(ctx)
	if err != nil {
		return nil, err
	}
	if j.input.Select != "" {
		selected, err := j.selectFrom(m.Labels())
		if err != nil {
			return nil, err
		}
		if m, err = m.Select(selected); err != nil {
			return nil, err
		}
	}
	if j.input.Negate {
		m = m.Negate()
	}
	j.hintAtSign(m)
	j.noteNegativeEntry(m)
	j.matrix = m
	return m, nil
}

// Lattice returns the lattice that the selected curves span. They must have
// integer intersection numbers.
func (j *Job) Lattice(ctx context.Context) (*lattice.Lattice, error) {
	m, err := j.Matrix(ctx)
	if err != nil || j.lattice != nil {
		return j.lattice, err
	}
	stage := j.begin("computing the lattice")
	defer stage.end()
	j.lattice, err = lattice.Of(ctx, m, lattice.Options{Progress: stage.advance})
	if err == nil && j.lattice.Signature.Positive > 1 {
		j.input.Note(fmt.Sprintf("the matrix has %d positive eigenvalues, so by the Hodge index theorem it is not that of curves on a surface",
			j.lattice.Signature.Positive))
	}
	return j.lattice, err
}

// Basis returns the labels of curves that are a basis of the lattice over Z, or
// nil if none was found.
func (j *Job) Basis(ctx context.Context) ([]string, error) {
	l, err := j.Lattice(ctx)
	if err != nil {
		return nil, err
	}
	defer j.begin("looking for a basis").end()
	basis, found, err := l.FindBasis(ctx)
	if err != nil || !found {
		return nil, err
	}
	labels := make([]string, len(basis))
	for k, i := range basis {
		labels[k] = j.matrix.Label(i)
	}
	return labels, nil
}
