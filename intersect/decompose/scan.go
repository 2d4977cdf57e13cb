package decompose

import (
	"fmt"
	"math/big"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A token is a number, a label, an operator or the end of the text.
type token struct {
	kind   rune   // one of the constants below, or the operator in ASCII
	text   string // as typed; a label without its quotes
	number *big.Rat
	place  int // counted in characters, from 1
}

const (
	numberToken = 'n'
	labelToken  = 'l'
	endToken    = 'e'
)

var closingQuotes = map[rune]rune{'"': '"', '\'': '\'', '“': '”', '‘': '’'}

func startsLabel(c rune) bool { return c == '_' || unicode.IsLetter(c) }

func continuesLabel(c rune) bool {
	return startsLabel(c) || unicode.In(c, unicode.Number, unicode.Mark) || c == '\'' || c == '′'
}

// span returns the end of the run of accepted characters that begins at start.
func span(text []rune, start int, accept func(rune) bool) int {
	for start < len(text) && accept(text[start]) {
		start++
	}
	return start
}

// scan splits the text into tokens, of which the last is the end. It shares
// only its characters with the scanner of equations, on purpose: there xy is a
// product, 2E1 is 20 and L₁ is L1, but here each holds a label as typed.
func scan(text []rune, curves map[string]int) (tokens []token) {
	for start, end := 0, 0; start < len(text); start = end {
		t := token{place: start + 1}
		switch c := text[start]; {
		case unicode.IsSpace(c) || unicode.Is(unicode.Cf, c): // also byte-order marks and zero-width spaces
			end++
			continue
		case syntax.Operator(c) != 0:
			t.kind, t.text, end = syntax.Operator(c), string(c), start+1
		case startsLabel(c):
			end = span(text, start, continuesLabel)
			t.kind, t.text = labelToken, string(text[start:end])
		case closingQuotes[c] != 0:
			t.kind = labelToken
			t.text, end = t.scanQuoted(text, start)
		case syntax.IsDigit(c) || c == '.':
			t.kind = numberToken
			t.number, end = t.scanNumber(text, start, curves)
			t.text = string(text[start:end])
		default:
			t.refuse("unexpected %q; a label with such a character goes in double quotes", c)
		}
		tokens = append(tokens, t)
	}
	return append(tokens, token{kind: endToken, place: len(text) + 1})
}

// scanQuoted reads a label in quotes, inside which a quote is written twice.
func (t token) scanQuoted(text []rune, start int) (label string, end int) {
	closing := closingQuotes[text[start]]
	var b strings.Builder
	for end = start + 1; ; end++ {
		if end == len(text) {
			t.refuse("the quote %c is never closed", text[start])
		}
		if text[end] == closing {
			end++
			if end == len(text) || text[end] != closing {
				return b.String(), end
			}
		}
		b.WriteRune(text[end])
	}
}

// scanNumber reads an integer or a decimal fraction. There are no exponents:
// 2E1 is twice the curve E1.
func (t token) scanNumber(text []rune, start int, curves map[string]int) (x *big.Rat, end int) {
	end = span(text, start, func(c rune) bool { return syntax.IsDigit(c) || c == '.' })
	if wordEnd := span(text, end, continuesLabel); wordEnd > end {
		word := string(text[start:wordEnd])
		if _, ok := curves[word]; ok {
			t.refuse("%s is ambiguous: write %s for the curve of that name, "+
				"or put * after a coefficient", word, quote(word))
		}
	}
	if end-start > maxDigits {
		t.refuse(longNumber, maxDigits)
	}
	x, ok := new(big.Rat).SetString(string(text[start:end]))
	if !ok {
		t.refuse("%s is not a number", string(text[start:end]))
	}
	return x, end
}

// refuse ends the reading by [halt.Stop], with an error at the token's place.
func (t token) refuse(format string, details ...any) {
	halt.Stop(fmt.Errorf("character %d: %w", t.place, fmt.Errorf(format, details...)))
}

// quote returns a label as it must be typed.
func quote(label string) string {
	text := []rune(label)
	if label != "" && startsLabel(text[0]) && span(text, 0, continuesLabel) == len(text) {
		return label
	}
	return `"` + strings.ReplaceAll(label, `"`, `""`) + `"`
}
