package matrixfile

import (
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// A table or a list of edges is no code, but records: lines of cells, which may be quoted as in CSV.

var (
	remark = pattern(`^(?:#|%|//|\\\\|-- )`)
	// A cell that failed in a spreadsheet, and a mark that may as well be an operator.
	noRemark = pattern(`^(?:#(?:[A-Z/0]+[!?]|N/A)|(?:%|//|\\\\|--) *[-(]?\d+(?:[^\pL\d]|$)|\\\\ *-[ \\]*(?m:$))`)
)

// records returns the lines of a text that are not blank, without comments. A line goes on while a bracket
// that holds numbers is open. A quoted cell becomes a placeholder. In a graph, -- starts no comment.
func (p *parser) records(text source, isGraph bool) (all []source) {
	var edited strings.Builder
	s, start, depth := text.Text, 0, 0
	replace := func(i, n int, by string) int {
		edited.WriteString(s[start:i] + by)
		start = i + n
		return start - 1
	}
	for i, first := 0, 0; i <= len(s); i++ {
		if i < len(s) && !special[s[i]] {
			continue
		}
		rest, isApart := s[i:], i == first || endsIn(s[:i], " \t\n;])}")
		switch {
		case i == len(s) || s[i] == '\n' && (depth <= 0 ||
			!isGraph && !startsRow().MatchString(source{Text: s[first:]}.Head())):
			line := s[start:i]
			if edited.Len() > 0 {
				line = edited.String() + line
			}
			if strings.TrimSpace(line) != "" {
				all = append(all, source{line, text.Line})
			}
			edited.Reset()
			text.Line += 1 + strings.Count(s[first:i], "\n")
			start, first, depth = i+1, i+1, 0
			halt.Check(p.ctx)
		case s[i] == '"' || s[i] == '\'' && depth > 0:
			if cell, n := quotedCell(rest); n > 0 && (isApart || endsIn(s[:i], ",|=:"+openers)) {
				if _, isNumber := numeral.SmallInt(cell); !isNumber || depth > 0 { // some programs quote every field
					cell = p.quoted.Placeholder(cell)
				}
				i = replace(i, n, cell)
			}
		case strings.HasPrefix(rest, "/*") && strings.Contains(rest, "*/"):
			i = replace(i, strings.Index(rest, "*/")+2, " ")
		case strings.HasPrefix(rest, "(* ") && strings.Contains(rest, "*)"):
			i = replace(i, strings.Index(rest, "*)")+2, " ")
		case nesting[s[i]] != 0:
			depth += int(nesting[s[i]])
		case isApart && (s[i] != '-' || !isGraph && strings.HasPrefix(rest, "--")) &&
			remark().MatchString(source{Text: rest}.Head()):
			if head := (source{Text: rest}).Head(); !noRemark().MatchString(head) || i == first && s[i] != '#' {
				line, _, _ := strings.Cut(rest, "\n")
				i = replace(i, len(line), " ")
			}
		}
	}
	return all
}

var special = [256]bool{
	'\n': true, '"': true, '\'': true, '[': true, '(': true, '{': true, ']': true, ')': true, '}': true,
	'#': true, '%': true, '/': true, '\\': true, '-': true,
}

// quotedCell reads one, and returns its length, or 0 if it has no end.
func quotedCell(s string) (string, int) {
	mark := s[:1]
	for i := 1; ; i += 2 {
		k := strings.Index(s[i:], mark)
		if k < 0 {
			return "", 0
		}
		if i += k; !strings.HasPrefix(s[i+1:], mark) {
			return strings.ReplaceAll(s[1:i], mark+mark, mark), i + 1
		}
	}
}

// quotes holds the quoted cells of a text, which placeholders stand for.
type quotes []string

// Placeholder returns what stands for a cell: its index between two NULs.
func (q *quotes) Placeholder(text string) string {
	*q = append(*q, text)
	return "\x00" + strconv.Itoa(len(*q)-1) + "\x00"
}

// Restore puts the cells back in place of their placeholders.
func (q *quotes) Restore(s string) string {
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
