package export

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
)

var (
	exponent = regexp.MustCompile(`\^(\d+)`)
	symbols  = strings.NewReplacer("x", "x_", "z", `\zeta`, "*", `\,`)
)

// formula turns a polynomial, as an [entry] has it, into LaTeX.
func formula(polynomial string) string {
	const digits = "0123456789"
	parts := strings.Split(polynomial, "/") // a regular expression for fractions would be slow on long numbers
	for i := 1; i < len(parts); i++ {
		before, after := strings.TrimRight(parts[i-1], digits), strings.TrimLeft(parts[i], digits)
		numerator, denominator := strings.TrimPrefix(parts[i-1], before), strings.TrimSuffix(parts[i], after)
		parts[i-1], parts[i] = fmt.Sprintf(`%s\frac{%s}{%s}`, before, numerator, denominator), after
	}
	return symbols.Replace(exponent.ReplaceAllString(strings.Join(parts, ""), "^{$1}"))
}

// description writes a list, which needs no package and breaks across pages.
func description(entries []entry, item func(entry) string) string {
	var b strings.Builder
	b.WriteString("\\begin{description}\\raggedright\n")
	for _, e := range entries {
		b.WriteString(item(e))
		if e.size > 1 {
			fmt.Fprintf(&b, `, \quad for the %d roots of $%s$`, e.size, formula(e.minimal))
		}
		b.WriteString("\n")
	}
	return b.String() + "\\end{description}\n"
}

func lineItem(e entry) string {
	first, second := formula(e.polynomials[0]), formula(e.polynomials[1])
	return fmt.Sprintf(`\item[%s] $%s = 0$, \quad $%s = 0$`, escape.LaTeX(e.name), first, second)
}

func pointItem(e entry) string {
	return fmt.Sprintf(`\item[$%s_{%s}$] $(%s)$`, e.name[:1], e.name[1:], formula(strings.Join(e.polynomials, " : ")))
}
