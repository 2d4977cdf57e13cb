package syntax

import (
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// quote puts a placeholder for the string that starts here. In a program it
// has escapes, and in a table it is a field of CSV.
func (s *scanner) quote() {
	text, n, mark, behind := "", 0, s.rest[0], s.behind()
	switch {
	case strings.IndexByte(s.stringMarks, mark) >= 0, len(s.open) > 0 && (mark == '"' || EndsIn(strings.TrimRight(behind, " \t"), "[({,=:\n")):
		text, n = programString(s.rest, s.owns("//") && s.stringMarks != "") // Magma and Singular
	case len(s.open) == 0 && mark == '"' && (behind == "" || EndsIn(behind, " \t,;|=")):
		text, n = csvString(s.rest)
	}
	if _, ok := numeral.SmallInt(text); n == 0 {
		s.keep(1)
	} else if ok && len(s.open) == 0 { // some programs quote every field
		s.replace(n, text)
	} else {
		s.replace(n, s.quoted.Placeholder(text))
	}
}

// Quotes holds the strings of a text, which placeholders stand for.
type Quotes []string

// Placeholder returns what stands for a string in a statement.
func (q *Quotes) Placeholder(text string) string {
	*q = append(*q, text)
	return "\x00" + strconv.Itoa(len(*q)-1) + "\x00"
}

// Restore puts the strings back in place of their placeholders.
func (q *Quotes) Restore(s string) string {
	if !strings.Contains(s, "\x00") {
		return s
	}
	parts := strings.Split(s, "\x00")
	for i := 1; i < len(parts); i += 2 {
		if k, err := strconv.Atoi(parts[i]); err == nil && i+1 < len(parts) && 0 <= k && k < len(*q) {
			parts[i] = (*q)[k]
		}
	}
	return strings.Join(parts, "")
}

// csvString reads a quoted field, and returns its length, or 0 if it has no end.
func csvString(s string) (string, int) {
	for i := 1; ; i += 2 {
		k := strings.IndexByte(s[i:], '"')
		if k < 0 {
			return "", 0
		}
		if i += k; !strings.HasPrefix(s[i:], `""`) {
			return strings.ReplaceAll(s[1:i], `""`, `"`), i + 1
		}
	}
}

// programString reads a string literal, and returns its length, or 0 if it
// does not end, on its line unless it may have several.
func programString(s string, multiline bool) (string, int) {
	var text strings.Builder
	for i := 1; i < len(s) && (multiline || s[i] != '\n'); i++ {
		if s[i] == s[0] {
			return text.String(), i + 1
		}
		if s[i] != '\\' || i+1 == len(s) {
			text.WriteByte(s[i])
			continue
		}
		i++
		if n := hexEscapes[s[i]]; n > 0 && i+n < len(s) {
			if r, err := strconv.ParseUint(s[i+1:i+1+n], 16, 31); err == nil {
				text.WriteRune(rune(r))
				i += n
				continue
			}
		}
		switch s[i] {
		case 'n':
			text.WriteByte('\n')
		case 't':
			text.WriteByte('\t')
		case '\n':
		case '\\', '"', '\'', '$', '/':
			text.WriteByte(s[i])
		default:
			text.WriteString(s[i-1 : i+1])
		}
	}
	return "", 0
}

// hexEscapes gives the digits of a code point in Python and in Mathematica.
var hexEscapes = map[byte]int{'u': 4, 'U': 8, ':': 4, '|': 6}
