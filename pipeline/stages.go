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

// allCurves returns the matrix before the selection.
func (j *Job) allCurves(ctx context.Context) (*intersect.Matrix, error) {
	if j.surface == nil {
		return j.config.Matrix, nil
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
	j.matrix = m
	return m, nil
}

// hintAtSign speaks up if no curve is negative, so that only the nef chamber is left.
func (j *Job) hintAtSign(m *intersect.Matrix) {
	positive := false
	for i := range m.Size() {
		sign := m.At(i, i).Sign()
		if sign < 0 {
			return
		}
		positive = positive || sign > 0
	}
	negate := j.input.Spell("Negate")
	hint := fmt.Sprintf("If the matrix has the opposite sign convention, add %s.", negate)
	switch {
	case !positive:
		hint = fmt.Sprintf("If it is the adjacency matrix of a graph, add %s -2; for the opposite sign convention there is %s.",
			j.input.Spell("SelfIntersection"), negate)
	case j.input.Negate:
		hint = fmt.Sprintf("The matrix had the usual sign convention: leave out %s.", negate)
	}
	j.input.Note("no diagonal entry is negative, but chambers are supported by curves of negative self-intersection. " + hint)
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
