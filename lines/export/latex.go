package export

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
)

var (
	exponent = regexp.MustCompile(`\^(\d+)`)
	fraction = regexp.MustCompile(`(\d+)/(\d+)`)
	symbols  = strings.NewReplacer("x", "x_", "z", `\zeta`, "*", `\,`)
)

// formula turns a polynomial, as an [entry] has it, into LaTeX.
func formula(polynomial string) string {
	return symbols.Replace(exponent.ReplaceAllString(fraction.ReplaceAllString(polynomial, `\frac{$1}{$2}`), "^{$1}"))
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
