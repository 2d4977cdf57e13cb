package source

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"math/big"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// forms reads a surface that is given by φ and ψ, or by their roots.
func (r *reader) forms(ctx context.Context) (*model.Surface, error) {
	r.noteDecimals()
	c := r.config
	values, err := r.values()
	if err != nil {
		return nil, err
	}
	s, formErr := parseForms(c, lines.Surface{})
	hasField := r.Field+r.Characteristic+c.Field.Value+c.Characteristic.Value != ""
	if !hasField && len(values) == 0 && !errors.Is(formErr, expr.ErrNumber) &&
		(formErr != nil || !needsResolving(ctx, s)) {
		return separatedModel(s), formErr
	}
	p, isPlain, err := r.equate(s, values)
	if err != nil || isPlain && formErr != nil && !errors.Is(formErr, expr.ErrNumber) {
		return nil, cmp.Or(err, formErr)
	}
	r.chosen = p
	e, err := r.overField(ctx, p, func(err error) error {
		return config.Text{Place: cmp.Or(c.Phi.Place, r.Path)}.Blame(withoutColumn(err))
	})
	if err != nil {
		return nil, err
	}
	forms, separated := e.Separated()
	if separated && isPlain && formErr == nil {
		return separatedModel(s), nil
	}
	hasRoots := c.Phi.Value != "" && c.PhiRoots != nil || c.Psi.Value != "" && c.PsiRoots != nil
	if separated {
		return separatedModel(forms), r.putRootsAside(hasRoots)
	}
	return generalModel(e), r.putRootsAside(hasRoots)
}

// equate returns φ(x0, x1) = ψ(x2, x3), and whether that has neither the generator nor a parameter. A side
// that is given only by its roots is taken from s.
func (r *reader) equate(s lines.Surface, values map[string]*syntax.Node) (p *polynomial, isPlain bool, err error) {
	c, p, isPlain := r.config, &polynomial{generator: r.generator()}, true
	texts, known := []config.Text{c.Phi, c.Psi}, append(slices.Collect(maps.Keys(values)), r.generator())
	if c.Psi.Value == "" && (c.PsiRoots == nil || c.PsiRoots == c.PhiRoots) {
		texts[1] = c.Phi
	}
	unused := maps.Clone(values)
	p.formula = &syntax.Node{Kind: syntax.Binary, Text: "=", At: 1}
	for k, form := range []lines.Form{s.Phi, s.Psi} {
		side, err := expr.Formula(texts[k].Value, known...)
		switch {
		case texts[k].Value == "" && form.Degree() <= 0:
			return nil, false, errors.New("roots, and a form beside them, take only roots of unity and square roots " +
				"of rationals: for other numbers give an equation")
		case texts[k].Value == "":
			side, err = expr.Formula(form.Format("x0", "x1"))
		}
		if err != nil {
			return nil, false, texts[k].Blame(err)
		}
		for n := range side.All {
			if n.Kind == syntax.Name && slices.Contains(list.Map(known, syntax.Plain), n.Text) {
				isPlain = false
				delete(unused, n.Text)
			}
		}
		if side, err = inCoordinates(side.Substitute(values), p.generator, 2*k); err != nil {
			return nil, false, texts[k].Blame(err)
		}
		p.formula.Parts = append(p.formula.Parts, side)
	}
	return p, isPlain, r.checkParameters(slices.Sorted(maps.Keys(unused)))
}

// inCoordinates writes a binary form in two of x0, …, x3, from the given one on.
func inCoordinates(form *syntax.Node, generator string, first int) (*syntax.Node, error) {
	e, err := radicals.Expand(form, 2, generator)
	switch {
	case err != nil:
		return nil, err
	case e.Equals != 0:
		return nil, expr.Errorf(e.Equals, "expected a form, not an equation")
	case len(e.Variables) < 2:
		return nil, errors.New("expected a homogeneous polynomial in two variables")
	}
	names := map[string]*syntax.Node{}
	for k, v := range e.Order() {
		names[e.Variables[v]] = form.With(syntax.Name, "x"+strconv.Itoa(first+k))
	}
	return form.Substitute(names), nil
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
	if placed, ok := errors.AsType[*expr.Error](err); ok {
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
	if c.Representatives == nil {
		return s, nil
	}
	s.Group = make([][]lines.Representative, len(c.Representatives.Blocks))
	for b, block := range c.Representatives.Blocks {
		for _, given := range block {
			member, err := parseRepresentative(given)
			if err != nil {
				return s, err
			}
			s.Group[b] = append(s.Group[b], member)
		}
	}
	return s, nil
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
