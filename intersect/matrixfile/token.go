package matrixfile

import (
	"strings"
	"unicode"
)

const (
	openers = "[({"
	closers = "])}"
)

var nesting = [256]int8{'[': 1, '(': 1, '{': 1, ']': -1, ')': -1, '}': -1}

// A source is a piece of a statement.
type source struct {
	text string
	line int // where it starts
}

// from returns the piece without its first n bytes.
func (s source) from(n int) source {
	return source{s.text[n:], s.line + strings.Count(s.text[:n], "\n")}
}

func (s source) trim() source {
	s = s.from(len(s.text) - len(strings.TrimLeftFunc(s.text, unicode.IsSpace)))
	s.text = strings.TrimRightFunc(s.text, unicode.IsSpace)
	return s
}

// indexOutside returns the first place of c outside all brackets, or -1.
func indexOutside(text string, c byte) int {
	depth := 0
	for i := range len(text) {
		b := text[i]
		if b == c && depth+min(0, int(nesting[b])) <= 0 {
			return i
		}
		depth += int(nesting[b])
	}
	return -1
}

// depth returns how deep the brackets in a text are nested.
func depth(text string) (deepest int) {
	open := 0
	for i := range len(text) {
		open = max(0, open+int(nesting[text[i]]))
		deepest = max(deepest, open)
	}
	return deepest
}

// each calls f on the trimmed parts between separators outside all brackets.
// A separator may also follow the last part.
func (s source) each(separator byte, f func(source)) {
	for s = s.trim(); s.text != ""; {
		i := indexOutside(s.text, separator)
		if i < 0 {
			f(s.trim())
			return
		}
		f(source{s.text[:i], s.line}.trim())
		s = s.from(i + 1)
	}
}

func (s source) split(separator byte) []source {
	var parts []source
	s.each(separator, func(part source) {
		if len(parts) <= maxLines { // enough to be refused
			parts = append(parts, part)
		}
	})
	return parts
}

// bracket splits a piece that starts with a bracket into what that holds and
// what follows it.
func (s source) bracket() (inner, rest source, ok bool) {
	if s.text == "" || strings.IndexByte(openers, s.text[0]) < 0 {
		return s, s, false
	}
	end := indexOutside(s.text, closers[strings.IndexByte(openers, s.text[0])])
	if end < 0 {
		return s, s, false
	}
	return source{s.text[1:end], s.line}, s.from(end + 1).trim(), true
}

// head returns the start of a piece, which is all that patterns need to see.
func (s source) head() string { return s.text[:min(len(s.text), 200)] }

// withoutBlanks returns the head of a piece, closed up.
func (s source) withoutBlanks() string { return strings.Join(strings.Fields(s.head()), "") }

func (s source) lastLine() int { return s.line + strings.Count(s.text, "\n") }

// A token is a word, a number, the placeholder of a string, an operator, or a
// pair of brackets with all that it holds. So the entries of a large matrix
// never become tokens.
type token struct {
	source
	kind byte // one of the constants below, or the opening bracket
}

const (
	word     = 'w'
	number   = '0'
	quoted   = '"'
	operator = '+'
)

var atom = pattern(`^(?:([\pL_][\pL\w']*!?)|(\d+(?:\.\d+)?)|(\x00\d+\x00)|[-+*/^.|&@%]{0,2}:?=|[<>!=]=|<->|[-<]-|->|\.\.|//|(?s:.))`)

func (s source) tokens() []token {
	var list []token
	for s = s.trim(); s.text != "" && len(list) < maxLines; s = s.trim() {
		t := token{s, operator}
		if inner, _, ok := s.bracket(); ok {
			t.kind, t.text = s.text[0], s.text[:len(inner.text)+2]
		} else {
			at := atom().FindStringSubmatchIndex(s.head())
			t.text = s.text[:at[1]]
			if strings.HasPrefix(s.text, "==") {
				t.text = "=="
			} else if called := strings.HasPrefix(s.text[at[1]:], "("); len(t.text) > 1 && (endsIn(t.text, "!") && !called || endsIn(t.text, "_") && called) {
				// Julia's f!(x) has one word, unlike Magma's R![x] and Macaulay2's M_(i, j).
				t.text = t.text[:at[1]-1]
			}
			for i, kind := range []byte{word, number, quoted} {
				if at[2*i+2] >= 0 && t.text != "_" {
					t.kind = kind
				}
			}
		}
		list, s = append(list, t), s.from(len(t.text))
	}
	if s.text != "" {
		list = append(list, token{s, operator}) // too many to look at
	}
	return list
}

func (t token) isGroup() bool { return nesting[t.kind] > 0 }

// inner returns what a pair of brackets holds.
func (t token) inner() source { return source{t.text[1 : len(t.text)-1], t.line}.trim() }

// shape spells the kinds of the tokens, with operators as they are: "w(.w".
func shape(tokens []token) string {
	var b strings.Builder
	for _, t := range tokens {
		if t.kind == operator {
			b.WriteString(t.head())
		} else {
			b.WriteByte(t.kind)
		}
	}
	return b.String()
}
