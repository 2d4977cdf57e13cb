package separated

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
)

// A Surface is that of package lines.
type Surface struct {
	Phi, Psi           Form
	PhiRoots, PsiRoots []Root
	Group              [][]Representative
}

// A Representative is that of package lines.
type Representative struct {
	Name   string
	Matrix [2][2]cyclotomic.Number
	Lambda cyclotomic.Number
}

// complete fills in the defaults of s and checks all but the group.
func (s Surface) complete(ctx context.Context) (_ Surface, err error) {
	s.Phi, err = checkedForm(ctx, s.Phi, s.PhiRoots)
	if err != nil {
		return s, fmt.Errorf("phi: %w", err)
	}
	if s.Psi.degree == 0 && len(s.PsiRoots) == 0 {
		s.Psi = s.Phi
	} else {
		s.Psi, err = checkedForm(ctx, s.Psi, s.PsiRoots)
	}
	if err != nil {
		return s, fmt.Errorf("psi: %w", err)
	}
	if s.Phi.degree != s.Psi.degree {
		return s, fmt.Errorf("phi has degree %d and psi has degree %d, but the degrees must be equal",
			s.Phi.degree, s.Psi.degree)
	}
	if s.Phi.Equal(s.Psi) && len(s.PsiRoots) == 0 {
		s.PsiRoots = s.PhiRoots
	} else if s.Phi.Equal(s.Psi) && len(s.PhiRoots) == 0 {
		s.PhiRoots = s.PsiRoots
	}
	return s, checkConductor(slices.Concat(s.numbers(), values(s.PhiRoots), values(s.PsiRoots)))
}

// numbers returns those in the forms and in the representatives.
func (s Surface) numbers() []cyclotomic.Number {
	all := slices.Concat(s.Phi.affine, s.Psi.affine)
	for _, r := range slices.Concat(s.Group...) {
		all = append(append(append(all, r.Lambda), r.Matrix[0][:]...), r.Matrix[1][:]...)
	}
	return all
}

// checkedForm returns f, or else the form with the given roots. It makes sure
// that the roots are distinct, and are the given ones if any are given.
func checkedForm(ctx context.Context, f Form, roots []Root) (Form, error) {
	switch {
	case f.degree == 0 && len(roots) == 0:
		return f, errors.New("neither the form nor its roots are given")
	case f.degree == 0:
		return FormFromRoots(roots)
	}
	if err := f.checkSquarefree(ctx); err != nil || len(roots) == 0 {
		return f, err
	}
	if len(roots) != f.degree {
		return f, fmt.Errorf("%d roots are given, but the form has degree %d", len(roots), f.degree)
	}
	if err := checkConductor(slices.Concat(f.affine, values(roots))); err != nil {
		return f, err
	}
	product, err := FormFromRoots(roots)
	if err != nil || f.proportional(product) {
		return f, err
	}
	// Of d distinct points that are not the roots, one is no root.
	k := slices.IndexFunc(roots, func(r Root) bool { return !f.at(r.point()).IsZero() })
	return f, fmt.Errorf("root %d, %s, is not a root of the form", k+1, expr.Shorten(roots[k].String()))
}

func (f Form) checkSquarefree(ctx context.Context) error {
	common, err := poly.GCD(ctx, f.affine, f.affine.Derivative())
	if err != nil {
		return fmt.Errorf("looking for a repeated root: %w", err)
	}
	common, err = common.Without(ctx, poly.One())
	if err != nil {
		return err
	}
	var where string
	switch {
	case f.affine.Degree() < f.degree-1:
		where = "(1 : 0)"
	case common.Degree() == 0:
		return nil
	case common.Degree() == 1:
		where = "(" + expr.Shorten(common.Monic()[0].Neg().String()) + " : 1)"
	default:
		where = "at each zero of " + expr.Shorten(Form{common.Degree(), common.Monic()}.String())
	}
	return fmt.Errorf("repeated root %s, so %w", where, errSingular)
}

var errSingular = errors.New("the surface is singular")

// IsSingular reports whether Phi or Psi is proved to have a repeated root.
func (s Surface) IsSingular(ctx context.Context) bool {
	return slices.ContainsFunc([]Form{s.Phi, s.Psi}, func(f Form) bool {
		return f.degree > 0 && errors.Is(f.checkSquarefree(ctx), errSingular)
	})
}
