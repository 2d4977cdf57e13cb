package pipeline

import (
	"context"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// Products returns the intersection numbers of the selected curves as package count takes them. Where the
// curves have integer classes that is a [count.Classes], and there may be more of them than [Job.Matrix] allows.
func (j *Job) Products(ctx context.Context) (_ count.Matrix, err error) {
	defer halt.Catch(&err)
	if j.products != nil {
		return j.products, nil
	}
	classes, err := j.selectedClasses(ctx)
	if err != nil {
		return nil, err
	}
	if classes != nil && classes.Size() > curves.MaxCurves && !j.input.Negate {
		if j.products = classes; j.model.Facts().UsersLabels { // the classes are the user's too
			j.hintAtSign(classes)
			j.input.Note(fmt.Sprintf("above %d classes it is not checked that distinct ones never have "+
				"a negative intersection number", curves.MaxCurves))
		}
		return classes, nil
	}
	m, err := j.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	if j.products = m; classes != nil && !j.input.Negate {
		j.products = classes
	}
	return j.products, nil
}

// selectedClasses returns nil if the model has no classes.
func (j *Job) selectedClasses(ctx context.Context) (*count.Classes, error) {
	all, err := j.model.Vectors(ctx)
	if all == nil || err != nil {
		return nil, err
	}
	selected, err := j.Selection(ctx)
	if err != nil || j.input.Select == "" {
		return all, err
	}
	gram, classes, degrees := all.Parts()
	return count.NewClasses(gram, list.Pick(classes, selected), list.Pick(degrees, selected))
}

// selectedMatrix forms the matrix of the selected curves, and of no others if those are too many.
func (j *Job) selectedMatrix(ctx context.Context) (*intersect.Matrix, error) {
	if j.input.Select != "" {
		if all, err := j.model.Vectors(ctx); err != nil {
			return nil, err
		} else if all != nil && all.Size() > curves.MaxCurves {
			selected, err := j.Selection(ctx)
			if err != nil {
				return nil, err
			}
			return j.submatrix(ctx, selected)
		}
	}
	m, err := j.model.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	selected, err := j.Selection(ctx)
	if err != nil || j.input.Select == "" {
		return m, err
	}
	return m.Select(selected)
}

// submatrix multiplies out the classes of some of the model's curves.
func (j *Job) submatrix(ctx context.Context, rows []int) (*intersect.Matrix, error) {
	if len(rows) > curves.MaxCurves {
		return nil, fmt.Errorf("%d curves are selected, but %s", len(rows), model.MatrixLimit)
	}
	all, err := j.model.Vectors(ctx)
	if err != nil {
		return nil, err
	}
	labels, err := j.model.Labels(ctx)
	if err != nil {
		return nil, err
	}
	gram, classes, _ := all.Parts()
	return intersect.FromInts(intmat.Products(ctx, gram, list.Pick(classes, rows)), list.Pick(labels, rows))
}

// spanningMatrix returns that of some selected curves that span the lattice of all. They are all, if those
// have a matrix. Otherwise they include the first ones, among which a basis is sought, and any claimed basis.
// A Néron–Severi lattice that is given stands for all curves.
func (j *Job) spanningMatrix(ctx context.Context) (_ *intersect.Matrix, err error) {
	const spareCurves = 128 // beyond the rank: more than a quartic has lines
	defer halt.Catch(&err)
	if given := j.model.Facts().Lattice; given != nil && j.input.Select == "" {
		j.spanning = given
		return given, nil
	}
	if _, err := j.Products(ctx); err != nil || j.spanning != nil {
		return j.spanning, err
	}
	labels, err := j.model.Labels(ctx)
	if err != nil {
		return nil, err
	}
	gram, classes, _ := j.products.(*count.Classes).Parts()
	places := append(intmat.Generators(ctx, classes), list.Range[int](min(len(classes), len(gram)+spareCurves))...)
	if stated, _ := j.claims(); stated.Find(claims.Basis) != nil {
		for _, label := range stated.Find(claims.Basis).Labels {
			places = append(places, max(0, slices.Index(j.selected, slices.Index(labels, label))))
		}
	}
	slices.Sort(places)
	j.spanning, err = j.submatrix(ctx, list.Pick(j.selected, slices.Compact(places)))
	return j.spanning, err
}
