package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/lines"
)

// Lines returns all lines of the surface, whatever the selection.
func (j *Job) Lines(ctx context.Context) (_ *lines.Set, err error) {
	defer halt.Catch(&err)
	return j.model.Lines(ctx)
}

// Matrix returns the intersection matrix of the selected curves. Given by classes, they may be at most
// [curves.MaxCurves].
func (j *Job) Matrix(ctx context.Context) (_ *intersect.Matrix, err error) {
	defer halt.Catch(&err)
	if j.matrix != nil {
		return j.matrix, nil
	}
	m, err := j.selectedMatrix(ctx)
	if err != nil {
		return nil, err
	}
	if j.input.Negate {
		m = m.Negate()
	}
	j.hintAtSign(m)
	j.noteNegativeEntry(m)
	j.matrix, j.spanning = m, cmp.Or(j.spanning, m)
	return m, nil
}

// Lattice returns the lattice that the selected curves span. They must have
// integer intersection numbers.
func (j *Job) Lattice(ctx context.Context) (*lattice.Lattice, error) {
	m, err := j.spanningMatrix(ctx)
	if err != nil || j.lattice != nil {
		return j.lattice, err
	}
	stage := j.listener.Begin("computing the lattice")
	defer stage.End()
	j.lattice, err = lattice.Of(ctx, m, lattice.Options{Progress: stage.Advance})
	if err != nil {
		return nil, err
	}
	j.signature = &j.lattice.Signature
	if j.signature.Positive > 1 {
		j.input.Note(fmt.Sprintf("the matrix has %d positive eigenvalues, "+
			"so by the Hodge index theorem it is not that of curves on a surface",
			j.signature.Positive))
	}
	return j.lattice, nil
}

// Basis returns the labels of curves that are a basis of the lattice over Z, or
// nil if none was found.
func (j *Job) Basis(ctx context.Context) ([]string, error) {
	l, err := j.Lattice(ctx)
	if err != nil {
		return nil, err
	}
	defer j.listener.Begin("looking for a basis").End()
	basis, found, err := l.FindBasis(ctx)
	if err != nil || !found {
		return nil, err
	}
	return list.Map(basis, j.spanning.Label), nil
}
