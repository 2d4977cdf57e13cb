package report

import (
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A style writes the cells of a table in one format: [Text], [CSV] or [LaTeX].
type style string

func (s style) pick(text, csv, latex string) string {
	switch s {
	case CSV:
		return csv
	case LaTeX:
		return latex
	}
	return text
}

// words writes any text. For a terminal, the page escapes it.
func (s style) words(text string) string { return s.pick(text, escape.CSV(text), escape.LaTeX(text)) }

func (s style) formula(text, latex string) string {
	return s.pick(text, escape.CSV(text), "$"+latex+"$")
}

var (
	adeRank  = lazy.Regexp(`([ABDE])(\d+)`)
	exponent = lazy.Regexp(`e\+?(-?)0*(\d+)$`)
)

// math writes a signature or an ADE type.
func (s style) math(text string) string {
	switch {
	case s == LaTeX:
		return "$" + adeRank().ReplaceAllString(text, "${1}_{$2}") + "$"
	case s == CSV && strings.Contains(text, ","):
		return `"` + text + `"`
	}
	return text
}

// integer writes a number. In LaTeX one that is too wide for a page takes several lines.
func (s style) integer(x *big.Int) string {
	const groupsInLine = 14
	if s != LaTeX {
		return x.String()
	}
	var lines []string
	for groups := range slices.Chunk(strings.Fields(Grouped(x.String(), " ")), groupsInLine) {
		lines = append(lines, "$"+strings.Join(groups, `\,`)+"$")
	}
	if len(lines) == 1 {
		return lines[0]
	}
	return `\begin{tabular}[t]{@{}l@{}}` + strings.Join(lines, `\\\quad`) + `\end{tabular}`
}

func (s style) atLeast(n *big.Int) string {
	bound := roundedDown(n)
	return s.pick("≥ "+bound, "at least "+bound, `$\geq `+latexScientific(bound)+"$")
}

func (s style) estimate(a count.Approximation) string {
	value, standardError := scientific(a)
	text := "≈ " + value + " ± " + standardError
	if !a.Reliable {
		text = "unreliable " + text
	}
	return s.pick(text, withWarning("about "+value+" +/- "+standardError, a),
		withWarning(`$\approx `+latexScientific(value)+` \pm `+latexScientific(standardError)+"$", a))
}

func latexScientific(number string) string {
	return exponent().ReplaceAllString(number, `\cdot 10^{$1$2}`)
}

// Grouped puts a separator between each three digits of an integer that has more than four.
func Grouped(integer, separator string) string {
	digits := strings.TrimPrefix(integer, "-")
	var b strings.Builder
	b.WriteString(strings.TrimSuffix(integer, digits)) // the sign
	for i := range len(digits) {
		if len(digits) > 4 && i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteString(separator)
		}
		b.WriteByte(digits[i])
	}
	return b.String()
}
