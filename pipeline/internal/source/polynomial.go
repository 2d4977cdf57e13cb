package source

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/script"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A polynomial is the equation of a surface, parsed but not yet expanded.
type polynomial struct {
	formula   *syntax.Node
	generator string // the name in the formula for that of the field
	// A script may declare the field by a minimal polynomial, and the characteristic.
	field          string
	characteristic int
	// coordinates holds the declared names in their order, or is nil. The formula's own names are turned into
	// those, and closing is the fourth of an affine equation.
	coordinates []string
	names       map[string]string
	closing     string
	notes       []string
}

// newPolynomial takes a surface of a script. The generator is that of a field which is given with it, if any.
func newPolynomial(f *script.Surface, generator string) (*polynomial, error) {
	if f.Err != nil {
		return nil, f.Err
	}
	p := &polynomial{formula: f.Formula, characteristic: f.Characteristic, names: map[string]string{}, notes: f.Remarks()}
	variables, decimals, hasUnit := slices.Clone(f.Coordinates), []string(nil), false
	for n := range p.formula.All {
		isRoot := slices.ContainsFunc(f.Roots, func(g *script.Root) bool { return g.Leaf.Text == n.Text })
		switch {
		case n.Kind == syntax.Name && !isRoot && !slices.Contains(variables, n.Text) && len(variables) <= expr.MaxVariables:
			variables = append(variables, n.Text)
		case n.Kind == syntax.Number && strings.Contains(n.Text, "."):
			decimals = append(decimals, n.Text)
		}
		hasUnit = hasUnit || n.Is(syntax.Constant, "i")
	}
	p.name(variables, f.Coordinates != nil, generator)
	if f.Roots == nil && slices.Contains(variables, syntax.Plain(generator)) && f.Coordinates == nil {
		p.generator = generator
	}
	if err := p.takeRoots(f.Roots); err != nil {
		return nil, err
	}
	p.notes = append(p.notes, expr.Notes(strings.Join(decimals, " "))...)
	// Beside three variables, i may well be meant as the fourth.
	if len(variables) == 3 && (!hasUnit || f.Coordinates != nil) {
		p.close(generator)
	}
	return p, nil
}

// name gives the variables their names without underscores, or else x0, …, x3 if one of these is taken.
func (p *polynomial) name(variables []string, areDeclared bool, generator string) {
	names := list.Map(variables, syntax.Plain)
	isTaken := func(name string) bool {
		return syntax.Constants[name] != "" || syntax.Functions[name] != "" || name == generator
	}
	if areDeclared &&
		(slices.ContainsFunc(names, isTaken) || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names)) {
		names = list.Of(len(names), func(k int) string { return "x" + strconv.Itoa(k) })
		p.notes = append(p.notes,
			"the coordinates "+expr.Shorten(strings.Join(variables, ", "))+" are written "+strings.Join(names, ", "))
	}
	for k, variable := range variables {
		p.names[variable] = names[k]
	}
	if areDeclared {
		p.coordinates = names
	}
}

// freeName returns the first of some letters that is no coordinate. Six of them must be letters.
func (p *polynomial) freeName(letters ...string) string {
	taken := slices.Collect(maps.Values(p.names))
	return letters[slices.IndexFunc(letters, func(name string) bool {
		return !slices.Contains(taken, name) && len(name) == 1 && syntax.IsVariable(name) && !strings.Contains(p.field, name)
	})]
}

// close adds a fourth coordinate to an equation in three that is not homogeneous.
func (p *polynomial) close(generator string) {
	e, err := p.expand(radicals)
	if err != nil || len(e.Variables) != 3 || e.Homogeneous() {
		return
	}
	if p.coordinates == nil {
		p.coordinates = list.Pick(e.Variables, e.Order())
	}
	p.closing = p.freeName(
		slices.DeleteFunc([]string{"w", "t", "u", "v", "h", "s", "r"}, func(s string) bool { return s == generator })...)
	p.notes = append(p.notes, fmt.Sprintf("the equation in %s is not homogeneous, so it is taken for an affine surface, "+
		"and closed up with %s", expr.Shorten(strings.Join(p.coordinates, ", ")), p.closing))
	p.coordinates = append(p.coordinates, p.closing)
}

func (p *polynomial) expand(over numbers) (expanded, error) {
	e, err := over.Expand(p.formula, expr.MaxVariables, p.generator)
	e.Variables = list.Map(e.Variables, func(name string) string { return cmp.Or(p.names[name], name) })
	if err != nil || p.closing == "" {
		return e, err
	}
	degree := 0
	for _, t := range e.Terms {
		degree = max(degree, t.Monomial.Degree())
	}
	for k, t := range e.Terms {
		e.Terms[k].Monomial[len(e.Variables)] = degree - t.Monomial.Degree()
	}
	e.Variables = append(e.Variables, p.closing)
	return e, nil
}

// key returns a text that two polynomials share only if they are equal.
func (p *polynomial) key() string {
	e, err := p.expand(cyclotomics)
	if err != nil {
		return fmt.Sprintf("%p", p.formula.Inner())
	}
	terms := make([]string, len(e.Terms))
	for k, t := range e.Terms {
		factors := list.Map(e.Order(), func(v int) string { return expr.Power(e.Variables[v], t.Monomial[v]) })
		terms[k] = fmt.Sprint(t.Coefficient, factors, t.Monomial[expr.Generator])
	}
	slices.Sort(terms)
	return fmt.Sprint(p.field, p.characteristic, terms)
}
