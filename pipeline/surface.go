package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// parseSurface reads the expressions of the config. It sets j.surface for a surface
// φ = ψ in characteristic 0, and j.equation for any other.
func (j *Job) parseSurface(ctx context.Context) (err error) {
	c := j.config
	if text := c.Equation.Value; j.script == nil && (j.input.Variable+c.Variable.Value != "" && text != "" || isSeveralStatements(text)) {
		if err := j.readScript(ctx, c.Equation); err != nil {
			return err
		}
	}
	j.noteDecimals()
	field, characteristic, err := j.coefficients()
	if err != nil {
		return err
	}
	equation := c.Equation
	if equation.Value == "" {
		if j.surface, err = parseForms(c, new(lines.Surface)); err != nil || field.Value == "" && characteristic.Value == "0" {
			return j.hintAtEquation(err, field)
		}
		equation = config.Text{Value: j.surface.Phi.Format("x0", "x1") + " = " + j.surface.Psi.Format("x2", "x3"), Place: cmp.Or(c.Phi.Place, j.input.Path)}
	}
	source := lines.Source{Equation: equation.Value, Field: field.Value, Characteristic: characteristic.Value}
	e, err := lines.ParseSurface(ctx, source)
	if mistake := (*lines.SourceError)(nil); errors.As(err, &mistake) {
		if err = mistake.Err; j.script != nil && mistake.Part == "equation" {
			err = j.script.Locate(err)
		}
		return map[string]config.Text{"equation": equation, "field": field, "characteristic": characteristic}[mistake.Part].Blame(err)
	} else if err != nil {
		return err
	}
	forms, separated := e.Separated()
	switch {
	case separated && j.surface == nil:
		j.surface, err = parseForms(c, &forms)
	case separated:
	case c.Equation.Value != "" && (c.PhiRoots != nil || c.PsiRoots != nil || c.Representatives != nil):
		err = equation.Blame(errors.New("roots and representatives belong to a surface φ = ψ in characteristic 0, and this is none"))
	default:
		j.surface, j.equation = nil, e
	}
	return err
}

// isSeveralStatements tells a script from one equation, which may be laid out over
// several lines and end in a semicolon.
func isSeveralStatements(text string) bool {
	if !strings.ContainsAny(strings.TrimRight(text, "; \n"), ";\n") {
		return false
	}
	_, err := lines.ParseSurface(context.Background(), lines.Source{Equation: text})
	return err != nil && script.Is(text)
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
		case s.Characteristic != 0 && cmp.Or(characteristic.Value, declared) != declared:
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

func (j *Job) hintAtEquation(err error, field config.Text) error {
	if err != nil && field.Value != "" {
		return fmt.Errorf("%w; the generator of a field can stand only in a whole equation", err)
	}
	return err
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
