package export

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
)

// Singular has prime fields below 2^31, and extensions of those below 2^29. It
// would replace a larger prime by another.
const singularPrimeBits, singularExtensionBits = 31, 29

// orbits are the Galois orbits of the selected curves.
type orbits struct {
	set           *lines.Set // on the general route
	field         lines.Field
	names         [6]string
	lines, points []entry
	conics        []entry
	conicCount    *int // of all, if they were sought
}

func (s orbits) text(f lines.Polynomial) string { return f.Text(s.names) }

// variables returns the names of the coordinates, the root of an orbit and the generator of the field.
func variables(set *lines.Set, format string) [6]string {
	if format != "latex" {
		return [6]string(append(numbered[:], "t", "a"))
	}
	names := latexNames(set)
	if slices.Contains(names, "t") || slices.Contains(names, "a") {
		return [6]string(append(names, `\tau`, `\alpha`))
	}
	return [6]string(append(names, "t", "a"))
}

func selectOrbits(ctx context.Context, found *lines.Set, conics *lines.Conics, selected []int, format string) (
	orbits, error) {
	set, numbers, err := found.AsGeneral(ctx, lines.Options{})
	if errors.Is(err, lines.ErrNotGeneral) {
		err = fmt.Errorf("%w, since %w", ErrNotExact, err)
	}
	if err != nil {
		return orbits{}, err
	}
	s := orbits{set: set, field: set.Equation().Field(), names: variables(set, format)}
	bits := s.field.Characteristic().BitLen()
	if format == "singular" && (bits > singularPrimeBits || bits > singularExtensionBits && s.field.Degree() > 1) {
		return s, fmt.Errorf("the characteristic is too large for Singular, whose limit is 2^%d, "+
			"or 2^%d with an extension", singularPrimeBits, singularExtensionBits)
	}
	anySelected := func(first, curves int) bool {
		return slices.ContainsFunc(numbers[first:first+curves], func(i int) bool { return slices.Contains(selected, i) })
	}
	lineOrbits, err := set.Orbits(ctx)
	if err != nil {
		return s, err
	}
	for _, o := range lineOrbits {
		if anySelected(o.First, o.Size) {
			label, _, _ := strings.Cut(set.Label(o.First), "_")
			if found != set {
				label = found.Label(slices.Min(numbers[o.First : o.First+o.Size]))
			}
			equations := list.Map(o.Equations[:], s.text)
			s.lines = append(s.lines, entry{label, equations, o.Size, s.text(o.MinimalPolynomial)})
		}
	}
	if conics != nil {
		err = s.addConics(ctx, conics, selected)
		return s, err
	}
	pointOrbits, err := set.PointOrbits(ctx)
	singular := set.Singularities()
	for _, o := range pointOrbits {
		if p := singular[o.First]; anySelected(p.Curves[0], o.Size*len(p.Curves)) {
			coordinates := list.Map(o.Coordinates[:], s.text)
			s.points = append(s.points, entry{p.Type, coordinates, o.Size, s.text(o.MinimalPolynomial)})
		}
	}
	return s, err
}

func (s *orbits) addConics(ctx context.Context, conics *lines.Conics, selected []int) error {
	all, err := conics.Orbits(ctx)
	s.conicCount = new(conics.Curves() - s.set.Len())
	for _, o := range all {
		if slices.ContainsFunc(selected, func(i int) bool { return o.First <= i && i < o.First+o.Size }) {
			equations := list.Map(o.Equations[:], s.text)
			s.conics = append(s.conics, entry{conics.Label(o.First), equations, o.Size, s.text(o.MinimalPolynomial)})
		}
	}
	return err
}

func (s orbits) program(l language) []string {
	p, degree, e := s.field.Characteristic(), s.field.Degree(), s.set.Equation()
	field := [2][2]string{{l.rationals, l.number}, {l.prime, l.finite}}[p.Sign()][min(degree-1, 1)]
	modulus := s.text(s.field.MinimalPolynomial())
	values := strings.NewReplacer("<p>", p.String(), "<n>", fmt.Sprint(degree), "<m>", modulus)
	coordinates, declarations := e.Coordinates(), values.Replace(declare(field, l.ringWithT))
	if degree > 1 && l.generator != "" {
		declarations += "\n" + l.generator
	}
	minimal := func(e entry) string { return e.minimal }
	statements := []string{
		fill(l.comment, fmt.Sprintf("%s the surface F = 0, in whole Galois orbits. "+
			"Its coordinates %s are x0, x1, x2, x3.", howMany(s.set, s.lines), strings.Join(coordinates[:], ", "))),
		fill(l.comment, "Each entry of L holds two linear forms. "+
			"They cut out one line for each root t of that entry of G."),
		declarations,
		l.assign("F", s.text(e.Polynomial())),
		l.names("labels", s.lines), l.table("G", s.lines, minimal), l.equations("L", s.lines),
	}
	names := "F, G, L"
	if s.points != nil {
		names += ", H, S"
		statements = append(statements,
			fill(l.comment, "Each entry of S holds the coordinates of a singular point of that type, "+
				"for each root t of that entry of H."),
			l.names("types", s.points), l.table("H", s.points, minimal),
			l.table("S", s.points, func(e entry) string { return fill(l.list, strings.Join(e.polynomials, ", ")) }))
	}
	if s.conicCount != nil {
		names += ", T, Q"
		statements = append(statements,
			fill(l.comment, fmt.Sprintf("%d of the %d conics. Each entry of Q holds a plane and a quadric. "+
				"They cut out one conic for each root t of that entry of T.", total(s.conics), *s.conicCount)),
			l.names("conics", s.conics), l.table("T", s.conics, minimal), l.equations("Q", s.conics))
	}
	if p.Sign() > 0 && l.modular != "" {
		statements = append(statements, strings.ReplaceAll(values.Replace(l.modular), "<>", names))
	}
	return statements
}

func (s orbits) latex() string {
	field := `$\mathbf{Q}`
	if p := s.field.Characteristic(); p.Sign() > 0 {
		field = fmt.Sprintf(`$\mathbf{F}_{%s}`, p)
	}
	if s.field.Degree() > 1 {
		field += "(" + s.names[5] + ")$, where $" + formula(s.text(s.field.MinimalPolynomial())) + " = 0$,"
	} else {
		field += "$"
	}
	all := fmt.Sprintf("The surface $%s = 0$\nover %s has ", formula(s.text(s.set.Equation().Polynomial())), field)
	switch {
	case s.set.Len() == 0:
		all += "no lines.\n"
	case s.lines == nil: // a list must have an item
		all += "lines, of which none is selected.\n"
	default:
		all += fmt.Sprintf("the following lines: %d of %d, in whole Galois orbits.\n", total(s.lines), s.set.Len())
		all += description(s.lines, lineItem(" = 0"))
	}
	if s.conicCount != nil {
		all += fmt.Sprintf("It has %d smooth conics. These are %d of them, in whole Galois orbits.\n",
			*s.conicCount, total(s.conics))
	}
	if s.conics != nil {
		all += description(s.conics, lineItem(" = 0"))
	}
	if s.points != nil {
		all += "It is singular at these points.\n" + description(s.points, pointItem)
	}
	return all
}
