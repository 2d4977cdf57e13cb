package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// surface reads the expressions of the config.
func (r *reader) surface(ctx context.Context) (model.Model, error) {
	c, read := r.config, r.equation
	switch {
	case r.SelfIntersection != "":
		return nil, r.noGraph()
	case c.Equation.Value == "" && c.Variable.Value != "":
		return nil, c.Variable.Blame(errors.New("it chooses from a script, and there is no equation"))
	case c.Equation.Value == "":
		read = r.forms
	}
	s, err := read(ctx)
	if err != nil {
		return nil, err
	}
	s.Listener, s.Place, r.used.field = r.Listener, r.Path, true
	if r.overOtherField() {
		r.source.ClaimsAside = "The config's claims are about the surface over its own field, " +
			"so they do not apply over another."
	} else {
		s.Assertion = strings.TrimSuffix(c.LinesGenerate, ".")
	}
	return s, nil
}

// equation reads a surface that is given by one equation, or by a script.
func (r *reader) equation(ctx context.Context) (*model.Surface, error) {
	c, text := r.config, r.config.Equation
	if r.script == nil && r.Variable+c.Variable.Value != "" {
		if err := r.readScript(ctx, text); err != nil {
			return nil, err
		}
	}
	e, err := r.parseEquation(ctx)
	// What is no equation may be a script. On one line, its errors explain less.
	if err != nil && r.script == nil {
		if is, _ := halt.Wait(ctx, func() (bool, error) { return script.Is(text.Value), nil }); is {
			if scriptErr := r.readScript(ctx, text); scriptErr == nil {
				e, err = r.parseEquation(ctx)
			} else if strings.ContainsAny(strings.Trim(text.Value, "; \n"), ";\n") {
				err = scriptErr
			}
		}
	}
	if err != nil {
		return nil, err
	}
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

// parseEquation reads the config's equation over its field. The general route keeps a
// script's names if it can; otherwise a note says what x0, …, x3 stand for.
func (r *reader) parseEquation(ctx context.Context) (*lines.Equation, error) {
	text, s := r.config.Equation, r.script
	if s == nil {
		return r.overField(ctx, text, nil, nil)
	}
	e, err := r.overField(ctx, text, nil, s.Locate)
	names, separated := s.Coordinates, false
	if err == nil {
		_, separated = e.Separated()
	}
	if separated {
		names = s.Paired
	} else if named, ok := s.Named(cmp.Or(script.Generator(s.Field), r.generator())); ok {
		text.Value = named.Text
		return r.overField(ctx, text, named.Coordinates, named.Locate)
	}
	list := strings.Join(names, ", ")
	if err == nil && names != nil && strings.ReplaceAll(list, "_", "") != "x0, x1, x2, x3" {
		r.NoteOn(text.Place, "the coordinates "+expr.Shorten(list)+" are written x0, x1, x2, x3")
	}
	return e, err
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

// noteDecimals speaks up about numbers that look rounded. A script has done so itself.
func (r *reader) noteDecimals() {
	c := r.config
	texts := []config.Text{c.Phi, c.Psi}
	if r.script == nil {
		texts = append(texts, c.Equation)
	}
	for _, roots := range slices.Compact([]*config.Roots{c.PhiRoots, c.PsiRoots}) {
		if roots != nil {
			texts = append(texts, roots.Values...)
		}
	}
	for _, text := range texts {
		r.NoteOn(text.Place, expr.Notes(text.Value)...)
	}
}

// readScript takes the equation, and its field, from a script.
func (r *reader) readScript(ctx context.Context, source config.Text) error {
	variable := cmp.Or(r.Variable, r.config.Variable.Value)
	e, err := halt.Wait(ctx, func() (script.Equation, error) {
		return script.Read(source.Value, variable, r.generator())
	})
	if errors.Is(err, script.ErrChoice) {
		err = fmt.Errorf("%w, with %s", err, r.Spell("Variable"))
	}
	if err != nil {
		return source.Blame(err)
	}
	r.used.variable = true
	r.script, r.config.Equation = &e, config.Text{Value: e.Text, Place: source.Place}
	r.NoteOn(source.Place, e.Notes...)
	if c := r.config; cmp.Or(c.Variable.Value, variable) != variable && (len(c.Claims) > 0 || c.LinesGenerate != "") {
		r.Note(fmt.Sprintf("the config's claims are about %s, so they do not apply under %s", c.Variable.Value,
			r.Spell("Variable")))
		c.Claims, c.LinesGenerate = nil, ""
	}
	return nil
}
