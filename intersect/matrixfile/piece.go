package matrixfile

import (
	"strings"
	"unicode"
)

// The brackets, in the same order.
const (
	openers = "[({"
	closers = "])}"
)

var nesting = [256]int8{'[': 1, '(': 1, '{': 1, ']': -1, ')': -1, '}': -1}

// A source is a piece of the text.
type source struct {
	Text string
	Line int // where it starts
}

// From returns the piece without its first n bytes.
func (s source) From(n int) source {
	return source{s.Text[n:], s.Line + strings.Count(s.Text[:n], "\n")}
}

// Trim returns the piece without the blanks around it.
func (s source) Trim() source {
	s = s.From(len(s.Text) - len(strings.TrimLeftFunc(s.Text, unicode.IsSpace)))
	s.Text = strings.TrimRightFunc(s.Text, unicode.IsSpace)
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

// Each calls f on the trimmed parts between separators outside all brackets.
// A separator may also follow the last part.
func (s source) Each(separator byte, f func(source)) {
	for s = s.Trim(); s.Text != ""; {
		i := indexOutside(s.Text, separator)
		if i < 0 {
			f(s.Trim())
			return
		}
		f(source{s.Text[:i], s.Line}.Trim())
		s = s.From(i + 1)
	}
}

// Split returns the parts that Each visits, or more than a matrix may have rows.
func (s source) Split(separator byte) []source {
	var parts []source
	s.Each(separator, func(part source) {
		if len(parts) <= RowLimit {
			parts = append(parts, part)
		}
	})
	return parts
}

// Bracket splits a piece that starts with a bracket into what that holds and
// what follows it.
func (s source) Bracket() (inner, rest source, ok bool) {
	if s.Text == "" || nesting[s.Text[0]] <= 0 {
		return s, s, false
	}
	end := indexOutside(s.Text, closers[strings.IndexByte(openers, s.Text[0])])
	if end < 0 {
		return s, s, false
	}
	return source{s.Text[1:end], s.Line}, s.From(end + 1).Trim(), true
}

// Head returns the start of a piece, which is all that patterns need to see.
func (s source) Head() string { return s.Text[:min(len(s.Text), 200)] }

// LastLine returns the line where the piece ends.
func (s source) LastLine() int { return s.Line + strings.Count(s.Text, "\n") }

// endsIn reports whether the last byte of a text is one of these.
func endsIn(text, these string) bool {
	return text != "" && strings.IndexByte(these, text[len(text)-1]) >= 0
}
