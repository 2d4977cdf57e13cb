// Package export writes the exact equations of the lines on a surface as
// programs for Magma, Sage, GAP, PARI/GP, Macaulay2, Oscar, Mathematica and
// Singular, and as LaTeX.
//
// Each program declares the field and the coordinates x0, …, x3. It then defines
// F, the equation of the surface; labels; and L, which has two linear forms for
// each line, or on the general route for each Galois orbit. See docs/exports.md.
package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
)

// ErrNotExact is the error for a set that was found on the certified route.
var ErrNotExact = errors.New("the lines have no exact equations to export: they were found on the certified route, " +
	"which gives no coordinates in a cyclotomic field, but numerical ones to any precision")

// Formats returns the names of the formats that [Write] knows.
func Formats() []string {
	return []string{"magma", "sage", "gap", "pari", "m2", "oscar", "mathematica", "latex", "singular"}
}

// Write is [WriteContext] without a way to stop it.
func Write(w io.Writer, set *lines.Set, selected []int, format string) error {
	return WriteContext(context.Background(), w, set, selected, format)
}

// WriteContext writes the selected lines of the set, or all if selected is nil, in
// one of the [Formats]. Lines are numbered from 0. On the general route it writes
// their whole Galois orbits, and takes the time of [lines.Set.Orbits]. An exceptional
// curve stands for the orbit of its singular point.
func WriteContext(ctx context.Context, w io.Writer, set *lines.Set, selected []int, format string) (err error) {
	switch {
	case !slices.Contains(Formats(), format):
		return fmt.Errorf("unknown format %q for lines: the formats are %s", format, strings.Join(Formats(), ", "))
	case set.Route() == lines.Certified:
		return ErrNotExact
	case selected == nil:
		selected = list.Range[int](set.Curves())
	case len(selected) == 0 && set.Len() > 0:
		return errors.New("no line is selected")
	}
	for _, i := range selected {
		if i < 0 || i >= set.Curves() {
			return fmt.Errorf("there is no line %d: the curves are numbered 1 to %d", i+1, set.Curves())
		}
	}
	var d document
	if set.Route() == lines.General {
		d, err = selectOrbits(ctx, set, selected, format)
		if err != nil {
			return err
		}
	} else {
		d = selectLines(set, selected)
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

// An entry is a line or a singular point, or a Galois orbit of them. Its polynomials are
// written with +, -, *, / and ^, in the variables of the programs.
type entry struct {
	name        string   // the label of a line, or the type of a point
	polynomials []string // the two equations of a line, or the four coordinates of a point
	size        int      // the number of conjugates,
	minimal     string   // one for each root t of this polynomial
}

// exactLines are the selected lines on the exact route.
type exactLines struct {
	notation
	set   *lines.Set
	lines []entry
}

func selectLines(set *lines.Set, selected []int) exactLines {
	s := notation{set.Conductor()}
	return exactLines{s, set, list.Map(selected, func(i int) entry {
		equations, _ := set.Equations(i)
		return entry{name: set.Label(i), polynomials: list.Map(equations[:], s.linearForm), size: 1}
	})}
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
	return []string{
		fill(l.comment, fmt.Sprintf("%s the surface F = 0, over %s.", howMany(s.set, s.lines), about)),
		fill(l.comment, "Each entry of L holds two linear forms that cut out one line."),
		declare(field, l.ring),
		l.assign("F", l.polynomial(s.surface(s.set))), l.names("labels", s.lines), l.equations(s.lines),
	}
}

func (s exactLines) latex() string {
	field := `$\mathbf{Q}$`
	if s.n > 1 {
		field = fmt.Sprintf(`$\mathbf{Q}(\zeta)$, where $\zeta = e^{2\pi i/%d}$`, s.n)
	}
	return fmt.Sprintf("%s the surface $%s = 0$\nare defined over %s.\n%s",
		howMany(s.set, s.lines), formula(s.surface(s.set)), field, description(s.lines, lineItem))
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
