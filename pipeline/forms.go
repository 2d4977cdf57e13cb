package pipeline

import (
	"cmp"
	"context"
	"errors"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// parseSides reads a surface that is given by φ and ψ, or by their roots.
func (j *Job) parseSides(ctx context.Context) (err error) {
	c, generator := j.config, j.generator()
	var phi, psi string
	if generator != "" && (script.Mentions(c.Phi.Value, generator) || script.Mentions(c.Psi.Value, generator)) {
		if c.Phi.Value == "" || c.Psi.Value == "" && c.PsiRoots != nil {
			return errors.New("a form over a field with a generator needs the other side as a form too, not as roots")
		}
		other := c.Psi
		if other.Value == "" {
			other = c.Phi
		}
		if phi, err = script.Form(c.Phi.Value, generator, "x0", "x1"); err != nil {
			return c.Phi.Blame(err)
		}
		if psi, err = script.Form(other.Value, generator, "x2", "x3"); err != nil {
			return other.Blame(err)
		}
	} else {
		j.surface, err = parseForms(c, new(lines.Surface))
		if err != nil || j.input.Field+j.input.Characteristic+c.Field.Value+c.Characteristic.Value == "" && !needsResolving(ctx, j.surface) {
			return err
		}
		phi, psi = script.Unambiguous(j.surface.Phi.Format("x0", "x1")), script.Unambiguous(j.surface.Psi.Format("x2", "x3"))
	}
	e, err := j.overField(ctx, config.Text{Value: phi + " = " + psi, Place: cmp.Or(c.Phi.Place, j.input.Path)}, nil, withoutColumn)
	if err != nil {
		return err
	}
	if _, separated := e.Separated(); separated {
		return nil
	}
	j.surface, j.equation = nil, e
	return j.putRootsAside(c.Phi.Value != "" && c.PhiRoots != nil || c.Psi.Value != "" && c.PsiRoots != nil)
}

// needsResolving reports whether two bare forms of one degree give a singular surface.
func needsResolving(ctx context.Context, s *lines.Surface) bool {
	return s.PhiRoots == nil && s.PsiRoots == nil && s.Group == nil && s.Phi.Degree() == s.Psi.Degree() && s.IsSingular(ctx)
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
func parseForms(c *config.Config, s *lines.Surface) (_ *lines.Surface, err error) {
	if s.PhiRoots, err = parseSide(&s.Phi, c.Phi, c.PhiRoots); err != nil {
		return nil, err
	}
	// Unless something sets ψ apart, it is φ, with φ's scale and its order of the roots.
	if c.Equation.Value == "" && c.Psi.Value == "" && (c.PsiRoots == nil || c.PsiRoots == c.PhiRoots) {
		s.Psi, s.PsiRoots = s.Phi, s.PhiRoots
	} else if s.PsiRoots, err = parseSide(&s.Psi, c.Psi, c.PsiRoots); err != nil {
		return nil, err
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
