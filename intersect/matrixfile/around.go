package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// The lines around a matrix may change what it means.

var (
	// A line before the matrix that applies to it: "1/2 *", "-".
	operatorBefore = pattern(`(^[^*]*\*|[^-]-|^-|[+/^·×⋅⊕⊗]|= *\(-?\d+\)|frac\{\d+\}\{\d+\})$`)
	// A line after it that does: "* 2", "^-1", ".inverse()".
	operatorAfter = pattern(`^([-+*/^·×⋅] *[\d(]|[\^⊕⊗]|\.\pL|[-+*/] *\pL\w*(\(|;?$)|(mod|div)\b|\|>|// *\w+;?$)`)
	texSigns      = strings.NewReplacer(`\times`, "×", `\cdot`, "×", `\oplus`, "⊕", `\otimes`, "⊗", `\pmod`, "mod",
		`\,`, "", `\\`, "")
	plainRow   = pattern(`^-\d+[ ,]+-?\d`)
	statedSize = pattern(`^(\d+) ?[x×] ?(\d+)\b`)
	// Words in a title or a note that change what the numbers mean.
	changingWords = pattern(`(?i)\bdenominator\b|\b(scaled|rescaled|multiplied|divided|twisted|multiply|divide)\b` +
		`.*\bby +[-(]?\d|^(scale|scaling|factor|twist)\b\D{0,12}\d|^\(?times +-?\d|\bmod(ulo)? +\d`)
	// A matrix begins with its factor, as in "G = 2". A small letter or N names a number.
	factorAbove  = pattern(`(?:^|\s)(?:[A-MO-Z]\d*(?:_\S+)?|(?i:gram\w*)) *:?= *-?[\d./]*\d$`)
	basisTitle   = pattern(`(?i)^((echelon|user) )?(basis|generator)([ _]?matrix)? *:?$`)
	otherRing    = pattern(`\b(GF|FiniteField|Zmod|IntegerModRing)\(|\b(Finite Field|integers modulo)\b`)
	onlyEllipsis = pattern(`^[\s,;|]*((\.\.\.+|[…⋯⋮⋱])[\s,;|]*)+$`)
)

// checkContext refuses a matrix if the lines around it change what it means,
// or say that it is not all there.
func (d *page) checkContext(f finding) error {
	n := len(f.rows)
	for i, s := range d.other {
		s = s.Trim()
		text := numeral.PlainSigns.Replace(s.Text[:min(len(s.Text), 1000)])
		justBefore := s.Line < f.line && (i+1 == len(d.other) || d.other[i+1].Line >= f.line)
		switch {
		case onlyEllipsis().MatchString(text):
			return fmt.Errorf("line %d: rows are left out here: print the matrix in full", s.Line)
		case otherRing().MatchString(text) && (f.name == "" || !strings.ContainsAny(text, "(=")):
			return d.blame(s, "speaks of a ring other than the integers or rationals")
		case basisTitle().MatchString(text) && (justBefore || f.name == "" && d.Variable == ""):
			return d.blame(s, "announces a basis, which is not the Gram matrix: give that alone")
		case changingWords().MatchString(text) && (f.name == "" || !strings.ContainsAny(text, "=;(")):
			return d.blame(s, changesMeaning)
		case justBefore && f.name == "" && !d.Session && factorAbove().MatchString(text):
			return d.blame(s, changesMeaning)
		case justBefore && s.Line == f.line-1 && f.name == "" && d.Code != nil && !d.Session &&
			strings.Trim(text, "-|&, \t"+numeral.Digits) == "" && strings.ContainsAny(text, numeral.Digits):
			return d.blame(s, "may end a first row, which is read as a part of a statement: give the rows alone")
		case n == 1 && f.name == "" && !d.Session && strings.ContainsAny(text, numeral.Digits) &&
			!statedSize().MatchString(text) && f.offset == 0:
			return d.blame(s, "is not a row of integers or fractions")
		}
		if size := statedSize().FindStringSubmatch(text); justBefore && size != nil &&
			(size[1] != strconv.Itoa(n) || size[2] != size[1]) {
			return fmt.Errorf("line %d: the matrix is said to be %s×%s, but it has %d rows and must be square", s.Line,
				size[1], size[2], n)
		}
	}
	if basisTitle().MatchString(f.name) && d.Variable == "" {
		return fmt.Errorf("line %d: a basis is not the Gram matrix: give that, or %w", f.line, ErrVariable)
	}
	return d.checkNeighbours(f, d.other)
}

// checkNeighbours refuses a matrix if an expression runs on to it from the line
// before, or from it to the line after.
func (p *parser) checkNeighbours(f finding, lines []source) error {
	byLine := func(s source, line int) int { return s.Line - line }
	first, _ := slices.BinarySearchFunc(lines, f.line, byLine)
	next, _ := slices.BinarySearchFunc(lines, f.end+1, byLine)
	plain := func(text string) string { return strings.TrimSpace(texSigns.Replace(numeral.PlainSigns.Replace(text))) }
	if first > 0 {
		s := lines[first-1].Trim()
		tail := plain(s.Text[max(0, len(s.Text)-1000):])
		if operatorBefore().MatchString(tail) && !strings.HasSuffix(tail, " import *") || latexDerived().MatchString(tail) {
			return p.blame(s, notEvaluated)
		}
	}
	if next < len(lines) {
		if s := lines[next].Trim(); operatorAfter().MatchString(plain(s.Head())) && !plainRow().MatchString(s.Head()) {
			return p.blame(s, notEvaluated)
		}
	}
	return nil
}

// The causes that are given for the text around a matrix.
const (
	changesMeaning = "may change what the entries mean, and is not applied: remove it, and give the resulting entries"
	notEvaluated   = "is not part of a plain matrix, and expressions are not evaluated: give the entries themselves"
)

func (p *parser) blame(s source, cause string) error {
	return fmt.Errorf("line %d: %s %s", s.Line, p.excerpt(s.Text), cause)
}
