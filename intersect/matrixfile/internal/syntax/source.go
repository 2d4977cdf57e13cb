// Package syntax cuts text into statements, and statements into tokens. It knows
// nothing of matrices beyond where one ends. All that differs between the
// systems is in the table of dialects.
package syntax

import (
	"strings"
	"unicode"
)

// The limits of a text.
const (
	MaxLines = 100_000 // rows, titles and statements together
	MaxDepth = 32      // brackets within brackets
)

// The brackets, in the same order.
const (
	Openers = "[({"
	Closers = "])}"
)

var nesting = [256]int8{'[': 1, '(': 1, '{': 1, ']': -1, ')': -1, '}': -1}

// A Source is a piece of a statement.
type Source struct {
	Text string
	Line int // where it starts
}

// At returns a text as a piece that starts in the given line.
func At(text string, line int) Source { return Source{text, line} }

// From returns the piece without its first n bytes.
func (s Source) From(n int) Source {
	return Source{s.Text[n:], s.Line + strings.Count(s.Text[:n], "\n")}
}

// Trim returns the piece without the blanks around it.
func (s Source) Trim() Source {
	s = s.From(len(s.Text) - len(strings.TrimLeftFunc(s.Text, unicode.IsSpace)))
	s.Text = strings.TrimRightFunc(s.Text, unicode.IsSpace)
	return s
}

// IndexOutside returns the first place of c outside all brackets, or -1.
func IndexOutside(text string, c byte) int {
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

// Depth returns how deep the brackets in a text are nested.
func Depth(text string) (deepest int) {
	open := 0
	for i := range len(text) {
		open = max(0, open+int(nesting[text[i]]))
		deepest = max(deepest, open)
	}
	return deepest
}

// Each calls f on the trimmed parts between separators outside all brackets.
// A separator may also follow the last part.
func (s Source) Each(separator byte, f func(Source)) {
	for s = s.Trim(); s.Text != ""; {
		i := IndexOutside(s.Text, separator)
		if i < 0 {
			f(s.Trim())
			return
		}
		f(Source{s.Text[:i], s.Line}.Trim())
		s = s.From(i + 1)
	}
}

// Split returns the parts that Each visits.
func (s Source) Split(separator byte) []Source {
	var parts []Source
	s.Each(separator, func(part Source) {
		if len(parts) <= MaxLines { // enough to be refused
			parts = append(parts, part)
		}
	})
	return parts
}

// Bracket splits a piece that starts with a bracket into what that holds and
// what follows it.
func (s Source) Bracket() (inner, rest Source, ok bool) {
	if s.Text == "" || strings.IndexByte(Openers, s.Text[0]) < 0 {
		return s, s, false
	}
	end := IndexOutside(s.Text, Closers[strings.IndexByte(Openers, s.Text[0])])
	if end < 0 {
		return s, s, false
	}
	return Source{s.Text[1:end], s.Line}, s.From(end + 1).Trim(), true
}

// Head returns the start of a piece, which is all that patterns need to see.
func (s Source) Head() string { return s.Text[:min(len(s.Text), 200)] }

// WithoutBlanks returns the head of a piece, closed up.
func (s Source) WithoutBlanks() string { return strings.Join(strings.Fields(s.Head()), "") }

// LastLine returns the line where the piece ends.
func (s Source) LastLine() int { return s.Line + strings.Count(s.Text, "\n") }

// EndsIn reports whether the last byte of a text is one of these.
func EndsIn(text, these string) bool {
	return text != "" && strings.IndexByte(these, text[len(text)-1]) >= 0
}

// Count returns how many bytes of a text are among these.
func Count(text, these string) (n int) {
	for _, c := range these {
		n += strings.Count(text, string(c))
	}
	return n
}
