package script

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A place is counted in lines and characters from 1.
type place struct{ line, column int }

func (p place) errorf(format string, details ...any) error {
	return fmt.Errorf("line %d, column %d: %w", p.line, p.column, fmt.Errorf(format, details...))
}

func (p place) after(text string) place {
	if k := strings.LastIndexByte(text, '\n'); k >= 0 {
		return place{p.line + strings.Count(text, "\n"), 1 + utf8.RuneCountInString(text[k+1:])}
	}
	return place{p.line, p.column + utf8.RuneCountInString(text)}
}

// A token is a name, a number, a string with its quotes, or a sign.
type token struct {
	place
	text string
}

func (t token) isName() bool {
	r, _ := utf8.DecodeRuneInString(t.text)
	return r == '_' || unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r)
}

func (t token) isNumber() bool { return expr.IsDigit(rune(t.text[0])) }

// touches reports whether next follows t without a gap.
func (t token) touches(next token) bool { return t.after(t.text) == next.place }

// in reports whether the word is in a list that is separated by spaces.
func in(word, list string) bool { return word != "" && strings.Contains(" "+list+" ", " "+word+" ") }

// nesting returns 1 for an opening bracket and -1 for a closing one.
func (t token) nesting() int {
	switch t.text {
	case "(", "[", "{":
		return 1
	case ")", "]", "}":
		return -1
	}
	return 0
}

// A phrase is a run of tokens.
type phrase []token

// at returns the text of token k, or "".
func (p phrase) at(k int) string {
	if k < 0 || k >= len(p) {
		return ""
	}
	return p[k].text
}

// String joins the tokens, with a space only between words.
func (p phrase) String() string {
	var b strings.Builder
	for k, t := range p {
		if k > 0 && (t.isName() || t.isNumber()) && (p[k-1].isName() || p[k-1].isNumber()) {
			b.WriteByte(' ')
		}
		b.WriteString(t.text)
	}
	return b.String()
}

func (p phrase) mentions(words string) bool {
	return slices.ContainsFunc(p, func(t token) bool { return in(t.text, words) })
}

// find returns the first of the signs outside all brackets, or -1.
func (p phrase) find(signs string) int {
	depth := 0
	for k, t := range p {
		if depth == 0 && in(t.text, signs) {
			return k
		}
		depth += t.nesting()
	}
	return -1
}

// list splits p at its commas. Empty parts are left out.
func (p phrase) list() (parts []phrase) {
	for len(p) > 0 {
		k := p.find(",")
		if k < 0 {
			return append(parts, p)
		}
		if k > 0 {
			parts = append(parts, p[:k])
		}
		p = p[k+1:]
	}
	return parts
}

// group returns the end of the bracket that opens at k, or k if none does.
func (p phrase) group(k int) int {
	depth := 0
	for end := k; end < len(p) && p[k].nesting() > 0; end++ {
		if depth += p[end].nesting(); depth == 0 {
			return end + 1
		}
	}
	return k
}

// inner removes a bracket around all of p.
func (p phrase) inner() phrase {
	if len(p) > 1 && p.group(0) == len(p) {
		return p[1 : len(p)-1]
	}
	return p
}

// call splits f(a, b) into f and its arguments. The head is nil unless p ends
// with a bracket.
func (p phrase) call() (head phrase, arguments []phrase) {
	depth := 0
	for k := len(p) - 1; k > 0 && p[len(p)-1].nesting() < 0; k-- {
		if depth += p[k].nesting(); depth == 0 {
			return p[:k], p[k:].inner().list()
		}
	}
	return nil, nil
}

// A statement is nested if a condition, loop or function encloses it.
type statement struct {
	phrase
	nested bool
}

// Limits that keep reading quick. Statements are searched once for each
// bracket around a token.
const (
	maxTokens = 400_000
	maxDepth  = 30
)

var (
	lexeme = lazy.Regexp(`^(?:[\p{Lu}\p{Ll}_ⅈ][\p{Lu}\p{Ll}\d_₀-₉]*|\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|[⁰¹²³⁴-⁹⁺⁻]+|` +
		`(?s:""".*?""")|"(?:[^"\\]|\\.)*"|'[\w, ]*'|[-+*/^]?:=|[-+*/^=<>!]=|\*\*|//|\.\.|=>|->|/\.|<-|(?s:.))`)
	// Magma counts with #, so that code may follow it.
	hiddenCode = lazy.Regexp(`(?m)^[ \t]*#\w[^;\n]*;.*:=`)
)

// tokens returns the tokens of text, and "\n" for each line break.
func (d *dialect) tokens(text string) (tokens phrase, err error) {
	for at := (place{1, 1}); text != ""; {
		last := tokens.at(len(tokens) - 1)
		r, size := utf8.DecodeRuneInString(text)
		word := ""
		switch {
		case r != '\n' && unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
			word = text[:size]
		case r == '\n' && last == "\n":
			word = "\n"
		case strings.HasPrefix(text, "\\\n"):
			word = text[:2]
		case d == plain && r == '#' && hiddenCode().MatchString(d.comments().FindString(text)):
			return nil, at.errorf("# starts a comment in Maple, but not in Magma: remove this line, or declare the ring")
		case !strings.ContainsRune(`#%/-\(`, r):
		case d == plain && (last == "" || last == "\n" || last == ";"):
			word = lineComment().FindString(text)
		default:
			word = d.comments().FindString(text)
		}
		if word == "" {
			if strings.HasPrefix(text, "/*") || strings.HasPrefix(text, "(*") && d != sage {
				return nil, at.errorf("this comment is never closed")
			}
			word = lexeme().FindString(text)
			t := token{at, word}
			if sign := expr.Operator(r); sign != 0 && len(word) == size {
				t.text = string(sign)
			}
			if tokens = append(tokens, t); len(tokens) > maxTokens {
				return nil, at.errorf("the script is longer than the limit of %d numbers, names and signs", maxTokens)
			}
		}
		at, text = at.after(word), text[len(word):]
	}
	return tokens, nil
}

// statements cuts text into statements, none of them empty.
func (d *dialect) statements(text string) (all []statement, err error) {
	tokens, err := d.tokens(text)
	if err != nil {
		return nil, err
	}
	var current, open phrase
	blocks, nested, indented := 0, false, false
	margin := 0 // the column of the first statement
	for k, t := range append(tokens, token{text: ";"}) {
		if len(open) == 0 && d.ends(current, t, tokens[min(k+1, len(tokens)):]) {
			if len(current) > 0 {
				all = append(all, statement{current, nested || indented || blocks > 0})
			}
			current, nested, indented = nil, blocks > 0, indented && t.text != "\n"
			continue
		}
		switch {
		case t.text == "\n":
			continue
		case t.nesting() > 0:
			if open = append(open, t); len(open) > maxDepth {
				return nil, t.errorf("brackets are nested deeper than the limit of %d", maxDepth)
			}
		case t.nesting() < 0 && len(open) == 0:
			return nil, t.errorf("this bracket was never opened")
		case t.nesting() < 0:
			open = open[:len(open)-1]
		case len(open) > 0:
		case in(t.text, d.blocks) && current.at(len(current)-1) != "end":
			blocks, nested = blocks+1, true
		case in(t.text, "end fi od") && blocks > 0:
			blocks--
		case in(t.text, "if else for while def") && len(current) == 0:
			// Python's block is the rest of the line, and what is indented.
			nested, indented = true, d == sage
		}
		if margin == 0 {
			margin = t.column
		}
		if d == sage && len(current) == 0 && (k == 0 || tokens[k-1].text == "\n") && t.column > margin {
			indented = true
		}
		current = append(current, t)
		if d == singular && t.text == "}" && len(open) == 0 {
			all, current, nested = append(all, statement{current, true}), nil, false
		}
	}
	if len(open) > 0 {
		return nil, open[0].errorf("this bracket is never closed")
	}
	return all, nil
}

// ends reports whether t, outside all brackets, ends the current statement.
func (d *dialect) ends(current phrase, t token, rest phrase) bool {
	switch t.text {
	case ":": // as in Maple, unless it follows a label
		return d == plain && (len(current) != 1 || current.at(0) == "restart")
	case "\n":
		if len(current) == 0 || d.freeForm || in(current.at(len(current)-1), "+ - * / ^ ** = := == , ->") {
			return len(current) == 0
		}
		if d != plain {
			return true
		}
		next := slices.IndexFunc(rest, func(t token) bool { return t.text != "\n" })
		return !in(rest.at(next), "+ - * / ^ = == /. // mod")
	}
	return t.text == ";"
}
