package matrixfile

import (
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/syntax"
)

// What one statement is, judging by its text alone.

var (
	assignment = pattern(`^(?:return |(?:[\pL_\x00][\pL\w\x00 .']* )?([\pL_\x00][\pL\w\x00.']*(?: +\d[\w.]*)?(?:\[[^\]]*\]|<\w+>)?)(?:::\w+)?\s*(?::=|=|<-|:))\s*`)
	// A name that makes a matrix, with its opening bracket.
	matrixCall = pattern(`\b((Symmetric)?[Mm]atrix|Mat|array|LatticeWithGram)\($|\b(ZZ|QQ)\[$|! *\[$`)
	vectorCall = pattern(`^[Vv]ector *\(`)
)

// cutAssignment splits "local M := x" into M and x. The name keeps an index, as
// in N[1].
func cutAssignment(s source) (name string, right source) {
	match := assignment().FindStringSubmatch(s.Head())
	if match == nil || strings.HasPrefix(s.Text[len(match[0]):], "=") {
		return "", s
	}
	return match[1], s.From(len(match[0]))
}

func startsWithNumber(text string) bool {
	text = numeral.PlainSigns.Replace(text[:min(len(text), 200)])
	text = strings.TrimLeft(text, " \t\n-+.")
	return text != "" && numeral.IsDigit(text[0])
}

// holdsMatrix reports whether a statement has numbers in nested brackets, in
// brackets with semicolons or line breaks, or in a call that makes a matrix.
func holdsMatrix(text string) bool {
	for i := 0; ; {
		k := strings.IndexAny(text[i:], syntax.Openers)
		if k < 0 {
			return false
		}
		i += k + 1
		body := strings.TrimLeft(text[i:], " \t\n"+syntax.Openers)
		within := body
		if end := strings.IndexAny(body, syntax.Openers+syntax.Closers); end >= 0 {
			within = body[:end]
		}
		nested := strings.ContainsAny(text[i:len(text)-len(body)], syntax.Openers)
		if startsWithNumber(body) && (nested || text[i-1] != '(' && strings.ContainsAny(within, ";\n")) ||
			nested && within == "" || matrixCall().MatchString(text[max(0, i-20):i]) {
			return true
		}
	}
}

// isList reports whether a piece is in brackets that start with a number.
func isList(s source) bool {
	text := strings.TrimRight(s.Text, " \t,;")
	return len(text) > 1 && strings.IndexByte(syntax.Openers, text[0]) >= 0 && strings.IndexByte(syntax.Closers, text[len(text)-1]) >= 0 &&
		(startsWithNumber(text[1:]) || strings.Trim(text, syntax.Openers+syntax.Closers+"; ") == "")
}

// isProgram reports whether a line is program text, and not part of a table.
func isProgram(s source) bool {
	name, right := cutAssignment(s)
	return name != "" && strings.ContainsAny(s.Text[:len(s.Text)-len(right.Text)], "=<") && !strings.EqualFold(name, "sep") ||
		isList(right) || syntax.SingularMatrix().MatchString(s.Head()) || strings.ContainsAny(s.Text, syntax.Openers) && holdsMatrix(s.Text)
}

// colonAfter returns the place of the colon that ends the first statement, as in
// Maple and in Python's "if x: M = …", or -1.
func colonAfter(s source) int {
	for at := 0; strings.Contains(s.Text[at:], ":"); {
		i := syntax.IndexOutside(s.Text[at:], ':')
		if i < 0 {
			break
		}
		at += i + 1
		rest := source{Text: s.Text[at:]}
		if !strings.HasPrefix(rest.Text, "=") && (syntax.EndsIn(strings.TrimSpace(s.Text[:at-1]), ")]") && s.Text[0] != '[' && !isList(rest.Trim()) || nextAssignment().MatchString(rest.Head())) {
			return at - 1
		}
	}
	return -1
}

var nextAssignment = pattern(`^\s+\w+ *:?=`)

// isPrinted reports whether a piece is printed rows on one line, or a row and
// its comma.
func isPrinted(s source) bool {
	if s.Text == "" || holdsMatrix("("+s.From(1).Head()) {
		return false
	}
	inner, rest, ok := s.Bracket()
	return ok && strings.IndexAny(rest.Text, ","+syntax.Openers) == 0 && !strings.Contains(inner.Text, ";")
}
