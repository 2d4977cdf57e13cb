package source

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// forms reads a surface that is given by φ and ψ, or by their roots.
func (r *reader) forms(ctx context.Context) (*model.Surface, error) {
	r.noteDecimals()
	c, generator := r.config, r.generator()
	if generator != "" && (script.Mentions(c.Phi.Value, generator) || script.Mentions(c.Psi.Value, generator)) {
		return r.formsWithGenerator(ctx, generator)
	}
	s, err := parseForms(c, lines.Surface{})
	if err != nil || r.Field+r.Characteristic+c.Field.Value+c.Characteristic.Value == "" && !needsResolving(ctx, s) {
		return separatedModel(s), err
	}
	return r.equate(ctx, script.Unambiguous(s.Phi.Format("x0", "x1")), script.Unambiguous(s.Psi.Format("x2", "x3")), s)
}

func (r *reader) formsWithGenerator(ctx context.Context, generator string) (*model.Surface, error) {
	c, other := r.config, r.config.Psi
	if c.Phi.Value == "" || c.Psi.Value == "" && c.PsiRoots != nil {
		return nil, errors.New("a form over a field with a generator needs the other side as a form too, not as roots")
	}
	if other.Value == "" {
		other = c.Phi
	}
	phi, err := script.Form(c.Phi.Value, generator, "x0", "x1")
	if err != nil {
		return nil, c.Phi.Blame(err)
	}
	psi, err := script.Form(other.Value, generator, "x2", "x3")
	if err != nil {
		return nil, other.Blame(err)
	}
	return r.equate(ctx, phi, psi, lines.Surface{})
}

// equate reads φ = ψ over the field. Unless that needs the general route, the surface is s.
func (r *reader) equate(ctx context.Context, phi, psi string, s lines.Surface) (*model.Surface, error) {
	c := r.config
	equation := config.Text{Value: phi + " = " + psi, Place: cmp.Or(c.Phi.Place, r.Path)}
	e, err := r.overField(ctx, equation, nil, withoutColumn)
	if err != nil {
		return nil, err
	}
	if _, separated := e.Separated(); separated {
		return separatedModel(s), nil
	}
	hasRoots := c.Phi.Value != "" && c.PhiRoots != nil || c.Psi.Value != "" && c.PsiRoots != nil
	return generalModel(e), r.putRootsAside(hasRoots)
}

func separatedModel(s lines.Surface) *model.Surface {
	d := s.Phi.Degree()
	find := func(ctx context.Context, options lines.Options) (*lines.Set, error) {
		return lines.Find(ctx, s, options)
	}
	return &model.Surface{Degree: d, Characteristic: new(big.Int), Find: find, LeastLines: d * (d + evidentOrder(s))}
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

// needsResolving reports whether two bare forms of one degree give a singular surface.
func needsResolving(ctx context.Context, s lines.Surface) bool {
	isBare := s.PhiRoots == nil && s.PsiRoots == nil && s.Group == nil
	return isBare && s.Phi.Degree() == s.Psi.Degree() && s.IsSingular(ctx)
}

// withoutColumn drops the place in a text that the user has not seen.
func withoutColumn(err error) error {
	if placed := new(expr.Error); errors.As(err, &placed) {
		return placed.Cause
	}
	return err
}

// parseForms completes a surface φ = ψ from a config. It has its forms already if
// the config gives an equation.
func parseForms(c *config.Config, s lines.Surface) (_ lines.Surface, err error) {
	if s.PhiRoots, err = parseSide(&s.Phi, c.Phi, c.PhiRoots); err != nil {
		return s, err
	}
	// Unless something sets ψ apart, it is φ, with φ's scale and its order of the roots.
	if c.Equation.Value == "" && c.Psi.Value == "" && (c.PsiRoots == nil || c.PsiRoots == c.PhiRoots) {
		s.Psi, s.PsiRoots = s.Phi, s.PhiRoots
	} else if s.PsiRoots, err = parseSide(&s.Psi, c.Psi, c.PsiRoots); err != nil {
		return s, err
	}
	if c.Representatives != nil {
		s.Group, err = parseGroup(c.Representatives.Blocks)
	}
	return s, err
}

// parseSide reads one form and its roots. If the form is not given, and not
// known from an equation, it is made from the roots.
func parseSide(form *lines.Form, text config.Text, given *config.Roots) (roots []lines.Root, err error) {
	if text.Value != "" {
		if *form, err = lines.ParseForm(text.Value); err != nil {
			return nil, text.Blame(err)
		}
	}
	if given == nil {
		return nil, nil
	}
	roots = make([]lines.Root, len(given.Values))
	for i, value := range given.Values {
		if roots[i], err = lines.ParseRoot(value.Value); err != nil {
			return nil, value.Blame(err)
		}
	}
	product, err := lines.FormFromRoots(roots)
	if err != nil {
		return nil, config.Text{Place: given.Place}.Blame(err)
	}
	if form.Degree() <= 0 {
		*form = product
	}
	return roots, nil
}

func parseGroup(blocks [][]config.Representative) ([][]lines.Representative, error) {
	group := make([][]lines.Representative, len(blocks))
	for b, block := range blocks {
		for _, given := range block {
			member, err := parseRepresentative(given)
			if err != nil {
				return nil, err
			}
			group[b] = append(group[b], member)
		}
	}
	return group, nil
}

func parseRepresentative(given config.Representative) (r lines.Representative, err error) {
	r.Name = given.Name
	for i, row := range given.Matrix {
		for j, entry := range row {
			if r.Matrix[i][j], err = cyclotomic.Parse(entry.Value); err != nil {
				return r, entry.Blame(err)
			}
		}
	}
	if given.Lambda.Value == "" {
		return r, nil
	}
	if r.Lambda, err = cyclotomic.Parse(given.Lambda.Value); err != nil {
		return r, given.Lambda.Blame(err)
	}
	if r.Lambda.IsZero() {
		return r, given.Lambda.Blame(errors.New("λ cannot be 0"))
	}
	return r, nil
}
