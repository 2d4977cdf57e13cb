package pipeline

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// parseSurface reads the expressions of the config. It sets j.surface for a smooth
// surface φ = ψ in characteristic 0, and j.equation for any other.
func (j *Job) parseSurface(ctx context.Context) error {
	c := j.config
	if c.Equation.Value == "" && c.Variable.Value != "" {
		return c.Variable.Blame(errors.New("it chooses from a script, and there is no equation"))
	}
	text := c.Equation
	if j.script == nil && text.Value != "" && j.input.Variable+c.Variable.Value != "" {
		if err := j.readScript(ctx, text); err != nil {
			return err
		}
	}
	if text.Value == "" {
		j.noteDecimals()
		return j.parseSides(ctx)
	}
	e, err := j.parseEquation(ctx)
	// What is no equation may be a script. On one line, its errors explain less.
	if err != nil && j.script == nil {
		if is, _ := halt.Wait(ctx, func() (bool, error) { return script.Is(text.Value), nil }); is {
			if scriptErr := j.readScript(ctx, text); scriptErr == nil {
				e, err = j.parseEquation(ctx)
			} else if strings.ContainsAny(strings.Trim(text.Value, "; \n"), ";\n") {
				err = scriptErr
			}
		}
	}
	if err != nil {
		return err
	}
	j.noteDecimals()
	if forms, ok := e.Separated(); ok {
		j.surface, err = parseForms(c, &forms)
		return err
	}
	j.equation = e
	return j.putRootsAside(c.PhiRoots != nil || c.PsiRoots != nil)
}

// parseEquation reads the config's equation over its field. The general route keeps a
// script's names if it can; otherwise a note says what x0, …, x3 stand for.
func (j *Job) parseEquation(ctx context.Context) (*lines.Equation, error) {
	text, s := j.config.Equation, j.script
	if s == nil {
		return j.overField(ctx, text, nil, nil)
	}
	e, err := j.overField(ctx, text, nil, s.Locate)
	names, separated := s.Coordinates, false
	if err == nil {
		_, separated = e.Separated()
	}
	if separated {
		names = s.Paired
	} else if named, ok := s.Named(cmp.Or(script.Generator(s.Field), j.generator())); ok {
		text.Value = named.Text
		return j.overField(ctx, text, named.Coordinates, named.Locate)
	}
	if list := strings.Join(names, ", "); err == nil && names != nil && strings.ReplaceAll(list, "_", "") != "x0, x1, x2, x3" {
		j.noteOn(text.Place, []string{"the coordinates " + expr.Shorten(list) + " are written x0, x1, x2, x3"})
	}
	return e, err
}

// overField reads an equation over the job's field. Unless it is nil, locate turns an
// error in the equation into one about the text from which that was made.
func (j *Job) overField(ctx context.Context, equation config.Text, coordinates []string, locate func(error) error) (*lines.Equation, error) {
	field, characteristic, err := j.coefficients()
	if err != nil {
		return nil, err
	}
	e, err := lines.ParseSurface(ctx, lines.Source{Equation: equation.Value, Field: field.Value, Characteristic: characteristic.Value, Coordinates: coordinates})
	if mistake := (*lines.SourceError)(nil); errors.As(err, &mistake) {
		if err = mistake.Err; locate != nil && mistake.Part == "equation" {
			err = locate(err)
		}
		return nil, map[string]config.Text{"equation": equation, "field": field, "characteristic": characteristic}[mistake.Part].Blame(err)
	}
	return e, err
}

// putRootsAside accounts for the representatives, and for roots that only accompany
// a form, where the general route has no use for them.
func (j *Job) putRootsAside(hasRoots bool) error {
	const cause = "roots and representatives belong to a smooth surface φ = ψ in characteristic 0, and this is none"
	switch c := j.config; {
	case !hasRoots && c.Representatives == nil:
	case j.overOtherField():
		j.note("the config's " + cause + ": they are not used")
	default:
		return config.Text{Place: cmp.Or(c.Equation.Place, c.Phi.Place, j.input.Path)}.Blame(errors.New(cause))
	}
	return nil
}

// generator returns the letter of the field that the input or the config gives.
func (j *Job) generator() string {
	return script.Generator(cmp.Or(j.input.Field, j.config.Field.Value))
}

// coefficients returns the field and the characteristic. The input's take the place
// of the config's, but neither may contradict a script.
func (j *Job) coefficients() (field, characteristic config.Text, err error) {
	field, characteristic = j.config.Field, j.config.Characteristic
	if j.input.Field != "" {
		field = config.Text{Value: j.input.Field, Place: j.input.Spell("Field")}
	}
	if j.input.Characteristic != "" {
		characteristic = config.Text{Value: j.input.Characteristic, Place: j.input.Spell("Characteristic")}
	}
	if s, place := j.script, j.config.Equation.Place; s != nil {
		declared := strconv.Itoa(s.Characteristic)
		switch {
		case s.Field != "" && field.Value != "":
			return field, characteristic, field.Blame(errors.New("the script declares a field of its own"))
		case s.Characteristic != 0 && cmp.Or(strings.TrimSpace(characteristic.Value), declared) != declared:
			return field, characteristic, characteristic.Blame(errors.New("the script declares the characteristic " + declared))
		case s.Field != "":
			field = config.Text{Value: s.Field, Place: place}
		}
		if s.Characteristic != 0 {
			characteristic = config.Text{Value: declared, Place: place}
		}
	}
	characteristic.Value = cmp.Or(characteristic.Value, "0")
	return field, characteristic, nil
}

// overOtherField reports whether the input has moved the config's surface to another
// field, so that what the config states of it does not apply.
func (j *Job) overOtherField() bool {
	differs := func(given, stated string) bool {
		return given != "" && strings.ReplaceAll(given, " ", "") != strings.ReplaceAll(stated, " ", "")
	}
	return differs(j.input.Field, j.config.Field.Value) || differs(j.input.Characteristic, cmp.Or(j.config.Characteristic.Value, "0"))
}

// noteDecimals speaks up about numbers that look rounded. A script has done so itself.
func (j *Job) noteDecimals() {
	c := j.config
	texts := []config.Text{c.Phi, c.Psi}
	if j.script == nil {
		texts = append(texts, c.Equation)
	}
	for _, roots := range slices.Compact([]*config.Roots{c.PhiRoots, c.PsiRoots}) {
		if roots != nil {
			texts = append(texts, roots.Values...)
		}
	}
	for _, text := range texts {
		j.noteOn(text.Place, expr.Notes(text.Value))
	}
}

// degree returns that of the surface, or 0 if the input is a matrix.
func (j *Job) degree() int {
	switch {
	case j.surface != nil:
		return j.surface.Phi.Degree()
	case j.equation != nil:
		return j.equation.Degree()
	}
	return 0
}
