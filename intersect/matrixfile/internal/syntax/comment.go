package syntax

import (
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

var (
	// What follows the # in a spreadsheet's cell that failed.
	cellError = lazy.Regexp(`^([A-Z/0]+[!?]|N/A)`)
	// What follows a mark that may as well be an operator.
	numberOperand = lazy.Regexp(`^ *[-(]?\d+([^\pL\d]|$)`)
	shortOperand  = lazy.Regexp(`^ *(-?\d+|\pL\w?) *;? *$`)
	onlyWords     = lazy.Regexp(`^ +\pL+ \pL[\pL\d ]*$`)
	// A second statement on the line, which assigns.
	laterAssignment = lazy.Regexp(`;.*[=~]`)
)

// comment returns the length of the comment that starts here.
func (s *scanner) comment() (int, error) {
	for _, marks := range blockComments {
		start, end := marks[0], marks[1]
		if !strings.HasPrefix(s.rest, start) || strings.HasPrefix(s.rest, "(*)") || strings.HasPrefix(s.rest, "#==") {
			continue
		}
		if !s.owns(start) && start != "/*" && (start == end || strings.TrimSpace(s.behind()) != "" && !strings.HasPrefix(s.rest, "(* ")) {
			continue // as in f(*x)
		}
		if k := strings.Index(s.rest[len(start):], end); k >= 0 {
			return len(start) + k + len(end), nil
		}
		return 0, fmt.Errorf("line %d: the comment that opens with %s is never closed", s.line, start)
	}
	for _, mark := range lineComments {
		if after, ok := strings.CutPrefix(s.rest, mark); ok {
			if after = after[:min(len(after), 1000)]; s.isComment(mark, strings.SplitN(after, "\n", 2)[0]) {
				line, _, _ := strings.Cut(s.rest, "\n")
				return len(line), nil
			}
		}
	}
	return 0, nil
}

// isComment decides about a mark, given what follows it on its line. A mark
// within a word or between two operands starts no comment.
func (s *scanner) isComment(mark, after string) bool {
	behind := s.behind()
	before := strings.TrimRight(behind, " \t")
	outside, divides := len(s.open) == 0, mark == "%" || mark == "//"
	switch {
	case outside && behind != "" && !EndsIn(behind, " \t;])}") && (!s.owns(mark) || s.stringMarks == ""),
		mark == "#" && cellError().MatchString(after),
		mark == "--" && (after != "" && numeral.IsDigit(after[0]) || s.edges || EndsIn(behind, "]") && (after == "" || after[0] == ';')),
		mark != "#" && EndsIn(before, numeral.Digits) && numberOperand().MatchString(after):
		return false
	case s.owns(mark):
		afterMatrix := outside && (EndsIn(before, Closers) && strings.ContainsAny(before, "=,;") || strings.Contains(before, "=") && !EndsIn(before, ";"))
		return s.Known() || !divides || !afterMatrix || !shortOperand().MatchString(after)
	case before == "":
		return !laterAssignment().MatchString(after)
	case divides && !EndsIn(before, ",;\n"+Openers) && (outside || !EndsIn(before, Closers)):
		return onlyWords().MatchString(after) && !strings.Contains(after, " if ") && !strings.Contains(after, " for ")
	}
	return !strings.ContainsAny(after, "=;~") && Count(after, Openers) == Count(after, Closers)
}
