package export

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines"
)

var (
	exponent = regexp.MustCompile(`\^(\d+)`)
	indexed  = regexp.MustCompile(`^([a-zA-Z])_?(\d*)$`)
	// A summand of [cyclotomic.Number.String] has a sign, a numerator that may end in a root of unity,
	// and a denominator.
	summand = regexp.MustCompile(`^(-?)(.*?)(?:E\((\d+)\)(?:\^(\d+))?)?(?:/(\d+))?$`)
	factors = strings.NewReplacer("sqrt(", `\sqrt{`, ")", "}", "i", `\mathrm{i}`)
)

// formula turns the products and powers of a polynomial into LaTeX.
func formula(polynomial string) string {
	return strings.ReplaceAll(exponent.ReplaceAllString(polynomial, "^{$1}"), "*", `\,`)
}

// latexNames returns those of the coordinates.
func latexNames(set *lines.Set) []string {
	names := set.Coordinates()
	return list.Map(names[:], func(name string) string {
		if m := indexed.FindStringSubmatch(name); m != nil {
			return m[1] + [3]string{"", "_" + m[2], "_{" + m[2] + "}"}[min(len(m[2]), 2)]
		}
		return `\textit{` + escape.LaTeX(name) + "}"
	})
}

// latexNumber writes x with square roots, and with each root of unity in its own order. It has spaces only
// between summands, and leaves products and powers to [formula].
func latexNumber(x cyclotomic.Number) string {
	summands := strings.Split(strings.ReplaceAll(x.String(), " - ", " + -"), " + ")
	return expr.Sum(list.Map(summands, func(text string) string {
		m := summand.FindStringSubmatch(text)
		sign, value := m[1], factors.Replace(m[2])
		if n, _ := strconv.Atoi(m[3]); n > 0 {
			k, _ := strconv.Atoi(m[4])
			if n%2 == 0 && 2*k > n { // half a turn is a sign
				k, sign = k-n/2, strings.TrimPrefix("-", sign)
			}
			value += expr.Power(fmt.Sprintf(`\zeta_{%d}`, n), max(k, 1))
		}
		if m[5] != "" {
			value = fmt.Sprintf(`\frac{%s}{%s}`, value, m[5])
		}
		return sign + value
	}))
}

// solved writes a linear form as an equation for the coordinate at a place, where it has −1.
func solved(form [4]cyclotomic.Number, place int, names []string) string {
	form[place] = cyclotomic.Number{}
	return names[place] + " = " + linearForm(form, latexNumber, names)
}

// latexEquations returns those of line i, each solved for one coordinate.
func latexEquations(set *lines.Set, places [4]int, i int) []string {
	rows, _ := set.Equations(i)
	return list.Of(2, func(r int) string {
		at := 2 * r
		if i >= set.Degree()*set.Degree() {
			at = 2 + r
		} else if rows[r][places[at]].IsZero() { // the root is ∞, and the row has no other term
			at++
		}
		return solved(rows[r], places[at], latexNames(set))
	})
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

// lineItem takes an entry whose polynomials are followed by the given text in an equation.
func lineItem(rest string) func(entry) string {
	return func(e entry) string {
		first, second := formula(e.polynomials[0]+rest), formula(e.polynomials[1]+rest)
		return fmt.Sprintf(`\item[%s] $%s$, \quad $%s$`, escape.LaTeX(e.name), first, second)
	}
}

func pointItem(e entry) string {
	return fmt.Sprintf(`\item[$%s_{%s}$] $(%s)$`, e.name[:1], e.name[1:], formula(strings.Join(e.polynomials, " : ")))
}
