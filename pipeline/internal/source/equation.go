package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/script"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// surface reads the expressions of the config.
func (r *reader) surface(ctx context.Context) (model.Model, error) {
	c := r.config
	switch {
	case c.Equation.Value != "":
		s, err := r.script(ctx, c.Equation)
		if err != nil {
			return nil, err
		}
		return r.surfaces(ctx, s)
	case c.Variable.Value != "":
		return nil, c.Variable.Blame(errors.New("it chooses from a script, and there is no equation"))
	}
	return r.complete(r.forms(ctx))
}

// complete adds to a surface what the config says of it.
func (r *reader) complete(s *model.Surface, err error) (model.Model, error) {
	if r.SelfIntersection != "" {
		return nil, r.noGraph()
	}
	if err != nil {
		return nil, err
	}
	s.Listener, s.Place, r.used.field = r.Listener, r.Path, true
	differs := func(name string) bool {
		stated, ok := r.config.Set[name]
		return ok && strings.TrimSpace(stated) != strings.TrimSpace(r.Set[name])
	}
	switch {
	case r.overOtherField():
		r.source.ClaimsAside = "The config's claims are about the surface over its own field, " +
			"so they do not apply over another."
	case slices.ContainsFunc(slices.Collect(maps.Keys(r.Set)), differs):
		r.source.ClaimsAside = "The config's claims are about its own values of the parameters, " +
			"so they do not apply to others."
	default:
		s.Assertion = strings.TrimSuffix(r.config.LinesGenerate, ".")
	}
	return s, nil
}

// script follows the text of an equation or of a file.
func (r *reader) script(ctx context.Context, text config.Text) (*script.Script, error) {
	values, err := r.values()
	if err != nil {
		return nil, err
	}
	s, err := script.Read(ctx, text.Value, script.Options{
		File: text.Place, Generator: r.generator(), Values: values,
		HasField: r.Characteristic+r.config.Characteristic.Value != "",
	})
	if err != nil {
		return nil, r.blame(text, err)
	}
	return s, nil
}

// blame gives an error its place in a text, and says what may help.
func (r *reader) blame(text config.Text, err error) error {
	if r.source.SHA256 != "" && r.source.Config == "" { // a file has lines, even if only one
		err = syntax.Locate(err, text.Value)
	}
	switch err = text.Blame(err); {
	case errors.Is(err, script.ErrParameter):
		return fmt.Errorf("%w, as in %s t=1", err, r.Spell("Set"))
	case errors.Is(err, script.ErrField):
		return fmt.Errorf("%w: remove it, or give %s, which may be 0", err, r.Spell("Characteristic"))
	}
	return err
}

func (r *reader) checkParameters(unused []string) error {
	if len(unused) > 0 {
		return fmt.Errorf("%s is given a value, but the equation has no such parameter", expr.Shorten(slices.Min(unused)))
	}
	return nil
}

// surfaces goes on with the one of the config's equation that is meant, or with all.
func (r *reader) surfaces(ctx context.Context, s *script.Script) (model.Model, error) {
	c, text := r.config, r.config.Equation
	variable := cmp.Or(r.Variable, c.Variable.Value)
	chosen, notes, err := r.chooseSurfaces(s, variable)
	if err != nil {
		return nil, r.blame(text, err)
	}
	r.used.variable = true
	r.NoteOn(text.Place, notes...)
	if cmp.Or(c.Variable.Value, variable) != variable && (len(c.Claims) > 0 || c.LinesGenerate != "") {
		r.Note(fmt.Sprintf("the config's claims are about %s, so they do not apply under %s", c.Variable.Value,
			r.Spell("Variable")))
		c.Claims, c.LinesGenerate = nil, ""
	}
	return r.choose(ctx, list.Map(chosen, func(f *script.Surface) Item {
		return Item{f.Line, f.Name, r, func(r *reader, ctx context.Context) (model.Model, error) {
			return r.complete(r.equation(ctx, f, s.Unused))
		}}
	}))
}

// equation expands a surface of a script.
func (r *reader) equation(ctx context.Context, f *script.Surface, unused []string) (*model.Surface, error) {
	c := r.config
	blame := func(err error) error { return r.blame(c.Equation, err) }
	p, err := newPolynomial(f, r.generator())
	if err = cmp.Or(err, r.checkParameters(unused)); err != nil {
		return nil, blame(err)
	}
	r.chosen = p
	e, err := r.overField(ctx, p, blame)
	if err != nil && f.Coordinates == nil && strings.Contains(err.Error(), "not homogeneous") {
		return nil, fmt.Errorf("%w; if a letter is a parameter, %w, as in %s t=1", err, script.ErrParameter, r.Spell("Set"))
	} else if err != nil {
		return nil, err
	}
	r.NoteOn(c.Equation.Place, p.notes...)
	r.noteDecimals()
	if forms, ok := e.Separated(); ok {
		forms, err = parseForms(c, forms)
		return separatedModel(forms), err
	}
	return generalModel(e), r.putRootsAside(c.PhiRoots != nil || c.PsiRoots != nil)
}

func generalModel(e *lines.Equation) *model.Surface {
	return &model.Surface{Degree: e.Degree(), Characteristic: e.Field().Characteristic(), Find: e.Find}
}

// putRootsAside accounts for the representatives, and for roots that only accompany
// a form, where the general route has no use for them.
func (r *reader) putRootsAside(hasRoots bool) error {
	const cause = "roots and representatives belong to a smooth surface φ = ψ in characteristic 0, and this is none"
	switch c := r.config; {
	case !hasRoots && c.Representatives == nil:
	case r.overOtherField():
		r.Note("the config's " + cause + ": they are not used")
	default:
		return config.Text{Place: cmp.Or(c.Equation.Place, c.Phi.Place, r.Path)}.Blame(errors.New(cause))
	}
	return nil
}

// noteDecimals speaks up about numbers that look rounded. An equation has done so itself.
func (r *reader) noteDecimals() {
	c := r.config
	texts := []config.Text{c.Phi, c.Psi}
	for _, roots := range slices.Compact([]*config.Roots{c.PhiRoots, c.PsiRoots}) {
		if roots != nil {
			texts = append(texts, roots.Values...)
		}
	}
	for _, text := range texts {
		r.NoteOn(text.Place, expr.Notes(text.Value)...)
	}
}
