package export

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/lines"
)

var (
	programNames = [6]string{"x0", "x1", "x2", "x3", "t", "a"}
	latexNames   = [6]string{"x_0", "x_1", "x_2", "x_3", "t", "a"}
)

// Singular has prime fields below 2^31, and extensions of those below 2^29. It
// would replace a larger prime by another.
const singularPrimeBits, singularExtensionBits = 31, 29

// A selection is the Galois orbits of the selected lines, on the general route.
type selection struct {
	set    *lines.Set
	field  lines.Field
	orbits []lines.Orbit
	labels []string
	count  int // of their lines
	points []lines.PointOrbit
	types  []string // of those
}

func writeOrbits(ctx context.Context, set *lines.Set, selected []int, format string) (string, error) {
	s := selection{set: set, field: set.Equation().Field()}
	if bits := s.field.Characteristic().BitLen(); format == "singular" && (bits > singularPrimeBits || bits > singularExtensionBits && s.field.Degree() > 1) {
		return "", fmt.Errorf("the characteristic is too large for Singular, whose limit is 2^%d, or 2^%d with an extension", singularPrimeBits, singularExtensionBits)
	}
	orbits, err := set.Orbits(ctx)
	if err != nil {
		return "", err
	}
	for _, o := range orbits {
		if slices.ContainsFunc(selected, func(i int) bool { return o.First <= i && i < o.First+o.Size }) {
			label, _, _ := strings.Cut(set.Label(o.First), "_")
			s.orbits, s.labels, s.count = append(s.orbits, o), append(s.labels, label), s.count+o.Size
		}
	}
	points, err := set.PointOrbits(ctx)
	if err != nil {
		return "", err
	}
	singular := set.Singularities()
	for _, o := range points {
		first := singular[o.First]
		if slices.ContainsFunc(selected, func(i int) bool { return first.Curves[0] <= i && i < first.Curves[0]+o.Size*len(first.Curves) }) {
			s.points, s.types = append(s.points, o), append(s.types, first.Type)
		}
	}
	if format == "latex" {
		return s.latex() + s.latexPoints(), nil
	}
	return s.program(languages[format]), nil
}

func (s selection) program(l language) string {
	p, e := s.field.Characteristic(), s.set.Equation()
	field := [2][2]string{{l.rationals, l.number}, {l.prime, l.finite}}[p.Sign()][min(s.field.Degree()-1, 1)]
	values := strings.NewReplacer("<p>", p.String(), "<n>", fmt.Sprint(s.field.Degree()), "<m>", s.field.MinimalPolynomial().Text(programNames))
	var moduli, equations []string
	for _, o := range s.orbits {
		moduli = append(moduli, o.MinimalPolynomial.Text(programNames))
		equations = append(equations, l.equations(o.Equations[0].Text(programNames), o.Equations[1].Text(programNames)))
	}
	coordinates, declarations := e.Coordinates(), values.Replace(declare(field, l.ringWithT))
	if s.field.Degree() > 1 && l.generator != "" {
		declarations += "\n" + l.generator
	}
	text := []string{
		fill(l.comment, fmt.Sprintf("%s the surface F = 0, in whole Galois orbits. Its coordinates %s are x0, x1, x2, x3.",
			howMany(s.set, s.count), strings.Join(coordinates[:], ", "))),
		fill(l.comment, "Each entry of L holds two linear forms. They cut out one line for each root t of that entry of G."),
		declarations,
		l.assign("F", e.Polynomial().Text(programNames)),
		l.labels(s.labels), l.table("G", moduli), l.table("L", equations),
	}
	names := "F, G, L"
	if s.points != nil {
		text, names = append(text, s.programPoints(l)...), names+", H, S"
	}
	if p.Sign() > 0 && l.modular != "" {
		text = append(text, strings.ReplaceAll(values.Replace(l.modular), "<>", names))
	}
	return strings.Join(text, "\n") + "\n"
}

func (s selection) programPoints(l language) []string {
	var moduli, points []string
	for _, o := range s.points {
		var coordinates []string
		for _, x := range o.Coordinates {
			coordinates = append(coordinates, x.Text(programNames))
		}
		moduli, points = append(moduli, o.MinimalPolynomial.Text(programNames)), append(points, fill(l.list, strings.Join(coordinates, ", ")))
	}
	return []string{
		fill(l.comment, "Each entry of S holds the coordinates of a singular point of that type, for each root t of that entry of H."),
		l.assign("types", fill(l.list, escape.List(s.types, l.quote))), l.table("H", moduli), l.table("S", points),
	}
}

var exponent = regexp.MustCompile(`\^(\d+)`)

func formula(f lines.Polynomial) string {
	return strings.ReplaceAll(exponent.ReplaceAllString(f.Text(latexNames), "^{$1}"), "*", `\,`)
}

func (s selection) latex() string {
	var b strings.Builder
	field := `\mathbf{Q}`
	if p := s.field.Characteristic(); p.Sign() > 0 {
		field = fmt.Sprintf(`\mathbf{F}_{%s}`, p)
	}
	if s.field.Degree() > 1 {
		field += "(a)$, where $" + formula(s.field.MinimalPolynomial()) + " = 0"
	}
	fmt.Fprintf(&b, "The surface $%s = 0$\nover $%s$", formula(s.set.Equation().Polynomial()), field)
	if s.field.Degree() > 1 {
		b.WriteString(",")
	}
	if s.set.Len() == 0 {
		return b.String() + " has no lines.\n"
	} else if s.orbits == nil { // a list must have an item
		return b.String() + " has lines, of which none is selected.\n"
	}
	fmt.Fprintf(&b, " has the following lines: %d of %d, in whole Galois orbits.\n\\begin{description}\\raggedright\n", s.count, s.set.Len())
	for i, o := range s.orbits {
		fmt.Fprintf(&b, "\\item[%s] $%s = 0$, \\quad $%s = 0$", escape.LaTeX(s.labels[i]), formula(o.Equations[0]), formula(o.Equations[1]))
		if o.Size > 1 {
			fmt.Fprintf(&b, ", \\quad for the %d roots of $%s$", o.Size, formula(o.MinimalPolynomial))
		}
		b.WriteString("\n")
	}
	return b.String() + "\\end{description}\n"
}

func (s selection) latexPoints() string {
	if s.points == nil {
		return ""
	}
	var b strings.Builder
	b.WriteString("It is singular at these points.\n\\begin{description}\\raggedright\n")
	for i, o := range s.points {
		x := o.Coordinates
		fmt.Fprintf(&b, "\\item[$%s_{%s}$] $(%s : %s : %s : %s)$", s.types[i][:1], s.types[i][1:], formula(x[0]), formula(x[1]), formula(x[2]), formula(x[3]))
		if o.Size > 1 {
			fmt.Fprintf(&b, ", \\quad for the %d roots of $%s$", o.Size, formula(o.MinimalPolynomial))
		}
		b.WriteString("\n")
	}
	return b.String() + "\\end{description}\n"
}
