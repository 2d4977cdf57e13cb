// Package export writes the exact equations of the lines on a surface as
// programs for Magma, Sage, GAP, PARI/GP, Macaulay2, Oscar, Mathematica and
// Singular, and as LaTeX.
//
// Each program declares the field and the coordinates x0, …, x3. It then defines
// F, the equation of the surface; labels; and L, which has two linear forms for
// each line, or off the exact route for each Galois orbit. See docs/exports.md.
package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
)

// ErrNotExact is the error for a set from the certified route that is beyond the limits of the general one.
var ErrNotExact = errors.New("the lines have no exact equations to export")

// Formats returns the names of the formats that [Write] knows.
func Formats() []string {
	return []string{"magma", "sage", "gap", "pari", "m2", "oscar", "mathematica", "latex", "singular"}
}

// Write is [WriteContext] without a way to stop it.
func Write(w io.Writer, set *lines.Set, selected []int, format string) error {
	return WriteContext(context.Background(), w, set, selected, format)
}

// WriteContext writes the selected lines of the set, or all if selected is nil, in
// one of the [Formats]. Lines are numbered from 0. Unless the route is exact it writes
// their whole Galois orbits, and takes the time of [lines.Set.AsGeneral] and [lines.Set.Orbits].
// An exceptional curve stands for the orbit of its singular point.
func WriteContext(ctx context.Context, w io.Writer, set *lines.Set, selected []int, format string) error {
	return write(ctx, w, set, nil, selected, format)
}

// WriteConics is like [WriteContext] for the lines and conics of a quartic. It always writes whole Galois orbits.
func WriteConics(ctx context.Context, w io.Writer, conics *lines.Conics, selected []int, format string) error {
	return write(ctx, w, conics.Lines(), conics, selected, format)
}

func write(ctx context.Context, w io.Writer, set *lines.Set, conics *lines.Conics, selected []int, format string) (
	err error) {
	curves := set.Curves()
	if conics != nil {
		curves = conics.Curves()
	}
	switch {
	case !slices.Contains(Formats(), format):
		return fmt.Errorf("unknown format %q for lines: the formats are %s", format, strings.Join(Formats(), ", "))
	case selected == nil:
		selected = list.Range[int](curves)
	case len(selected) == 0 && set.Len() > 0:
		return errors.New("no line is selected")
	}
	for _, i := range selected {
		if i < 0 || i >= curves {
			return fmt.Errorf("there is no line %d: the curves are numbered 1 to %d", i+1, curves)
		}
	}
	sides, _ := set.Sides()
	var d document = exactLines{notation{set.Conductor()}, set, sides, selected}
	if set.Route() != lines.Exact || conics != nil {
		d, err = selectOrbits(ctx, set, conics, selected, format)
	}
	if err != nil {
		return err
	}
	if format == "latex" {
		_, err = io.WriteString(w, d.latex())
	} else {
		_, err = io.WriteString(w, strings.Join(d.program(languages[format]), "\n")+"\n")
	}
	return err
}

var numbered = [4]string{"x0", "x1", "x2", "x3"}

// A document is the selected curves of one route.
type document interface {
	program(l language) (statements []string)
	latex() string
}

// An entry is a line, a conic or a singular point, or a Galois orbit of them. Its polynomials are
// written with +, -, *, / and ^, in the variables of the programs.
type entry struct {
	name        string   // the label of a line, or the type of a point
	polynomials []string // the two equations of a curve, or the four coordinates of a point
	size        int      // the number of conjugates,
	minimal     string   // one for each root t of this polynomial
}

// exactLines are the selected lines on the exact route.
type exactLines struct {
	notation
	set      *lines.Set
	sides    lines.Sides
	selected []int
}

func (s exactLines) entries(polynomials func(i int) []string) []entry {
	return list.Map(s.selected, func(i int) entry { return entry{s.set.Label(i), polynomials(i), 1, ""} })
}

func (s exactLines) program(l language) []string {
	about, field := "the rationals", l.rationals
	if s.n > 1 {
		about = fmt.Sprintf("Q(z), z = exp(2 pi i/%d)", s.n)
		field = strings.NewReplacer("<n>", fmt.Sprint(s.n), "<m>", s.cyclotomicPolynomial()).Replace(l.cyclotomic)
	}
	if names := s.set.Coordinates(); names != numbered {
		about += fmt.Sprintf(". Its coordinates %s are x0, x1, x2, x3", strings.Join(names[:], ", "))
	}
	phi := side(s.sides.Phi, 1, s.sides.Places[:2], s.number, numbered[:])
	psi := side(s.sides.Psi, -1, s.sides.Places[2:], s.number, numbered[:])
	entries := s.entries(func(i int) []string {
		rows, _ := s.set.Equations(i)
		return list.Of(2, func(r int) string { return linearForm(rows[r], s.number, numbered[:]) })
	})
	return []string{
		fill(l.comment, fmt.Sprintf("%s the surface F = 0, over %s.", howMany(s.set, entries), about)),
		fill(l.comment, "Each entry of L holds two linear forms that cut out one line."),
		declare(field, l.ring),
		l.assign("F", l.polynomial(expr.Sum(append(phi, psi...)))), l.names("labels", entries), l.equations("L", entries),
	}
}

func (s exactLines) latex() string {
	field, names := `$\mathbf{Q}$`, latexNames(s.set)
	if s.n > 1 {
		field = fmt.Sprintf(`$\mathbf{Q}(\zeta_{%d})$, where $\zeta_n = e^{2\pi\mathrm{i}/n}$`, s.n)
	}
	phi := expr.Sum(side(s.sides.Phi, 1, s.sides.Places[:2], latexNumber, names))
	psi := expr.Sum(side(s.sides.Psi, 1, s.sides.Places[2:], latexNumber, names))
	entries := s.entries(func(i int) []string { return latexEquations(s.set, s.sides.Places, i) })
	return fmt.Sprintf("%s the surface $%s$\nare defined over %s.\n%s",
		howMany(s.set, entries), formula(phi+" = "+psi), field, description(entries, lineItem("")))
}

func howMany(set *lines.Set, entries []entry) string {
	if total(entries) == set.Len() {
		return fmt.Sprintf("The %d lines on", set.Len())
	}
	return fmt.Sprintf("%d of the %d lines on", total(entries), set.Len())
}

func total(entries []entry) (count int) {
	for _, e := range entries {
		count += e.size
	}
	return count
}
