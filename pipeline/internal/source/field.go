package source

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
	"github.com/zariski-chambers/zariski/pipeline/internal/script"
)

// overField reads an equation over the job's field. Unless it is nil, locate turns an
// error in the equation into one about the text from which that was made.
func (r *reader) overField(
	ctx context.Context, equation config.Text, coordinates []string, locate func(error) error,
) (*lines.Equation, error) {
	field, characteristic, err := r.coefficients()
	if err != nil {
		return nil, err
	}
	e, err := lines.ParseSurface(ctx, lines.Source{
		Equation: equation.Value, Field: field.Value, Characteristic: characteristic.Value, Coordinates: coordinates,
	})
	if mistake := (*lines.SourceError)(nil); errors.As(err, &mistake) {
		err = mistake.Err
		if locate != nil && mistake.Part == "equation" {
			err = locate(err)
		}
		parts := map[string]config.Text{"equation": equation, "field": field, "characteristic": characteristic}
		return nil, parts[mistake.Part].Blame(err)
	}
	return e, err
}

// generator returns the letter of the field that the input or the config gives.
func (r *reader) generator() string {
	return script.Generator(cmp.Or(r.Field, r.config.Field.Value))
}

// coefficients returns the field and the characteristic. The input's take the place
// of the config's, but neither may contradict a script.
func (r *reader) coefficients() (field, characteristic config.Text, err error) {
	field, characteristic = r.config.Field, r.config.Characteristic
	if r.Field != "" {
		field = config.Text{Value: r.Field, Place: r.Spell("Field")}
	}
	if r.Characteristic != "" {
		characteristic = config.Text{Value: r.Characteristic, Place: r.Spell("Characteristic")}
	}
	if s, place := r.script, r.config.Equation.Place; s != nil {
		declared := strconv.Itoa(s.Characteristic)
		switch {
		case s.Field != "" && field.Value != "":
			return field, characteristic, field.Blame(errors.New("the script declares a field of its own"))
		case s.Characteristic != 0 && cmp.Or(strings.TrimSpace(characteristic.Value), declared) != declared:
			return field, characteristic,
				characteristic.Blame(errors.New("the script declares the characteristic " + declared))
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
func (r *reader) overOtherField() bool {
	differs := func(given, stated string) bool {
		return given != "" && strings.ReplaceAll(given, " ", "") != strings.ReplaceAll(stated, " ", "")
	}
	return differs(r.Field, r.config.Field.Value) ||
		differs(r.Characteristic, cmp.Or(r.config.Characteristic.Value, "0"))
}
