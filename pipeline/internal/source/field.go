package source

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/lines"
	"github.com/zariski-chambers/zariski/pipeline/internal/config"
)

// overField expands a polynomial over the job's field. Its errors are blamed on the text.
func (r *reader) overField(ctx context.Context, p *polynomial, blame func(error) error) (*lines.Equation, error) {
	field, characteristic, err := r.coefficients(p)
	if err != nil {
		return nil, err
	}
	source := lines.Source{Field: field.Value, Characteristic: characteristic.Value, Coordinates: p.coordinates}
	e, err := lines.ExpandSurface(ctx, source, p.expand)
	if mistake, ok := errors.AsType[*lines.SourceError](err); ok {
		parts := map[string]func(error) error{"equation": blame, "field": field.Blame, "characteristic": characteristic.Blame}
		return nil, parts[mistake.Part](mistake.Err)
	}
	return e, err
}

// generator returns the letter of the field that the input or the config gives.
func (r *reader) generator() string {
	letter, _, _ := cyclotomics.MinimalPolynomial(cmp.Or(r.Field, r.config.Field.Value)) // errors come with the equation
	return letter
}

// values returns those of the parameters, from the input or else from the config.
func (r *reader) values() (map[string]*syntax.Node, error) {
	texts, values := maps.Collect(maps.All(r.config.Set)), map[string]*syntax.Node{}
	maps.Copy(texts, r.Set)
	r.used.set = true
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		value, err := constant(texts[name], r.generator(), syntax.Place{Column: 1})
		if err != nil {
			return nil, fmt.Errorf("the value of %s: %w", expr.Shorten(name), err)
		}
		values[syntax.Plain(name)] = value
	}
	return values, nil
}

// coefficients returns the field and the characteristic. The input's take the place
// of the config's, but neither may contradict a script.
func (r *reader) coefficients(p *polynomial) (field, characteristic config.Text, err error) {
	field, characteristic = r.config.Field, r.config.Characteristic
	if r.Field != "" {
		field = config.Text{Value: r.Field, Place: r.Spell("Field")}
	}
	if r.Characteristic != "" {
		characteristic = config.Text{Value: r.Characteristic, Place: r.Spell("Characteristic")}
	}
	place, declared := r.config.Equation.Place, strconv.Itoa(p.characteristic)
	switch {
	case p.field != "" && field.Value != "":
		return field, characteristic, field.Blame(errors.New("the script declares a field of its own"))
	case p.characteristic != 0 && cmp.Or(strings.TrimSpace(characteristic.Value), declared) != declared:
		return field, characteristic,
			characteristic.Blame(errors.New("the script declares the characteristic " + declared))
	case p.field != "":
		field = config.Text{Value: p.field, Place: place}
	}
	if p.characteristic != 0 {
		characteristic = config.Text{Value: declared, Place: place}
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
