package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/intersect/matrixfile"
	"github.com/zariski-chambers/zariski/lines"
)

// Lines returns all lines of the surface, whatever the selection.
func (j *Job) Lines(ctx context.Context) (*lines.Set, error) {
	if j.degree() == 0 {
		return nil, errors.New("this input is a matrix, not a surface, so it has no equations of lines")
	}
	if j.lines != nil {
		return j.lines, nil
	}
	stage := j.begin("finding the lines")
	defer stage.end()
	var set *lines.Set
	var err error
	if options := (lines.Options{Progress: stage.advance}); j.equation != nil {
		set, err = j.equation.Find(ctx, options)
	} else {
		set, err = lines.Find(ctx, *j.surface, options)
	}
	if err != nil && ctx.Err() == nil && j.input.Path != "" {
		err = fmt.Errorf("%s: %w", j.input.Path, err)
	}
	j.lines = set
	return set, err
}

// checkMatrixSize refuses at once a surface φ = ψ whose evident lines are too many
// for a matrix.
func (j *Job) checkMatrixSize() error {
	if j.surface == nil {
		return nil
	}
	if d := j.degree(); d*(d+evidentOrder(*j.surface)) > matrixfile.RowLimit {
		return fmt.Errorf("the surface has at least %d lines, above the limit of %d for an intersection matrix",
			d*(d+evidentOrder(*j.surface)), matrixfile.RowLimit)
	}
	return nil
}

// evidentOrder returns a lower bound of |Γ| that the coefficients show. If φ = ψ and
// its exponents of y agree modulo g, then Γ holds g rotations y ↦ ζ·y. If φ is also
// symmetric in x and y, it holds as many reflections.
func evidentOrder(s lines.Surface) int {
	if !s.Phi.Equal(s.Psi) {
		return 0
	}
	coefficients := s.Phi.Coefficients()
	first := slices.IndexFunc(coefficients, func(c cyclotomic.Number) bool { return !c.IsZero() })
	rotations, symmetric := 0, true
	for k, c := range coefficients {
		if !c.IsZero() {
			rotations = arith.GCD(rotations, k-first)
		}
		symmetric = symmetric && c.Equal(coefficients[len(coefficients)-1-k])
	}
	if symmetric {
		return 2 * rotations
	}
	return rotations
}

// matrixOfLines returns the intersection matrix of all lines.
func (j *Job) matrixOfLines(ctx context.Context) (*intersect.Matrix, error) {
	if err := j.checkMatrixSize(); err != nil || j.lineMatrix != nil {
		return j.lineMatrix, err
	}
	set, err := j.Lines(ctx)
	if err != nil {
		return nil, err
	}
	defer j.begin("intersecting the lines").end()
	j.lineMatrix, err = intersect.OfLines(ctx, set)
	return j.lineMatrix, err
}

// allCurves returns the matrix before the selection.
func (j *Job) allCurves(ctx context.Context) (*intersect.Matrix, error) {
	switch {
	case j.degree() == 0:
		return j.config.Matrix, nil
	case j.curveDegree() == 1:
		return j.matrixOfLines(ctx)
	}
	if err := j.findCurves(ctx); err != nil {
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
