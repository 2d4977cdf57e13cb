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
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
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
	language, isProgram := languages[format]
	switch {
	case !isProgram && format != "latex":
		return fmt.Errorf("unknown format %q for lines: the formats are %s", format, strings.Join(Formats(), ", "))
	case set.Route() == lines.Certified:
		return ErrNotExact
	case selected == nil:
		for i := range set.Curves() {
			selected = append(selected, i)
		}
	case len(selected) == 0 && set.Len() > 0:
		return errors.New("no line is selected")
	}
	for _, i := range selected {
		if i < 0 || i >= set.Curves() {
			return fmt.Errorf("there is no line %d: the curves are numbered 1 to %d", i+1, set.Curves())
		}
	}
	text := ""
	switch {
	case set.Route() == lines.General:
		text, err = writeOrbits(ctx, set, selected, format)
	case isProgram:
		text = language.program(set, selected)
	default:
		text = latex(set, selected)
	}
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}

func (l language) program(set *lines.Set, selected []int) string {
	n := set.Conductor()
	style := programNotation(n, l.fraction)
	about, field := "the rationals", l.rationals
	if n > 1 {
		about = fmt.Sprintf("Q(z), z = exp(2 pi i/%d)", n)
		field = strings.NewReplacer("<n>", fmt.Sprint(n), "<m>", style.cyclotomicPolynomial()).Replace(l.cyclotomic)
	}
	var labels, equations []string
	for _, i := range selected {
		labels, equations = append(labels, set.Label(i)), append(equations, l.equations(style.line(set, i)))
	}
	return strings.Join([]string{
		fill(l.comment, fmt.Sprintf("%s the surface F = 0, over %s.", howMany(set, len(selected)), about)),
		fill(l.comment, "Each entry of L holds two linear forms that cut out one line."),
		declare(field, l.ring), l.assign("F", style.surface(set)), l.labels(labels), l.table("L", equations), "",
	}, "\n")
}

func howMany(set *lines.Set, count int) string {
	if count == set.Len() {
		return fmt.Sprintf("The %d lines on", count)
	}
	return fmt.Sprintf("%d of the %d lines on", count, set.Len())
}

// latex writes a list, which needs no package and breaks across pages.
func latex(set *lines.Set, selected []int) string {
	var b strings.Builder
	style := latexNotation(set.Conductor())
	fmt.Fprintf(&b, "%s the surface $%s = 0$\n", howMany(set, len(selected)), style.surface(set))
	if n := set.Conductor(); n > 1 {
		fmt.Fprintf(&b, "are defined over $\\mathbf{Q}(\\zeta)$, where $\\zeta = e^{2\\pi i/%d}$.\n", n)
	} else {
		b.WriteString("are defined over $\\mathbf{Q}$.\n")
	}
	b.WriteString("\\begin{description}\\raggedright\n")
	for _, i := range selected {
		first, second := style.line(set, i)
		fmt.Fprintf(&b, "\\item[%s] $%s = 0$, \\quad $%s = 0$\n", escape.LaTeX(set.Label(i)), first, second)
	}
	b.WriteString("\\end{description}\n")
	return b.String()
}
