package matrixfile

import (
	"fmt"
	"strconv"
	"strings"
)

// A statement is a line of the input, together with the following lines while
// a bracket is open. Comments and prompts are gone, and each quoted string is
// a placeholder: its index in parser.quoted, between two NULs.
type statement struct {
	source
	typed bool // it followed an input prompt
}

// A scanner cuts text into statements.
type scanner struct {
	*parser
	dialect
	edges      bool // the text is a graph, which may have many lines, and -- on each
	rest       string
	line       int
	statements []statement
	session    bool // there are prompts

	// The current statement is edited, followed by what has been kept of span.
	// Most statements need no edit, and so no copy.
	current statement
	edited  []byte
	span    string
	open    []int // the line of each open bracket
	owed    int   // line breaks that were dropped
	python  bool  // the last prompt was >>>
}

// scan returns the statements of a text, and whether it is a session.
func (p *parser) scan(text source, d dialect) ([]statement, bool, error) {
	s := scanner{parser: p, dialect: d, edges: d.comments == graphDialect.comments, rest: text.text, span: text.text, line: text.line}
	s.startLine()
	for {
		plain, rest := 0, s.rest
		for plain < len(rest) && (!special[rest[plain]] || rest[plain] == '-' && plain+1 < len(rest) && isDigit(rest[plain+1])) {
			plain++
		}
		if s.keep(plain); s.rest == "" {
			break
		}
		if err := s.step(); err != nil {
			return nil, false, err
		}
	}
	if len(s.open) > 0 {
		return nil, false, fmt.Errorf("line %d: a bracket opens here and is never closed: is the input cut short?", s.open[len(s.open)-1])
	}
	s.finish()
	return s.statements, s.session, nil
}

// special marks the characters that step must see.
var special = [256]bool{'\n': true, '"': true, '\'': true, '[': true, '(': true, '{': true, ']': true, ')': true, '}': true,
	'#': true, '%': true, '/': true, '\\': true, '-': true}

func (s *scanner) keep(n int)   { s.rest = s.rest[n:] }
func (s *scanner) kept() string { return s.span[:len(s.span)-len(s.rest)] }

// replace puts a text for the next n bytes. Within brackets their line breaks
// are made up for at the next one, so that line numbers stay right.
func (s *scanner) replace(n int, text string) {
	breaks := strings.Count(s.rest[:n], "\n")
	s.edited = append(append(s.edited, s.kept()...), text...)
	s.line, s.owed, s.rest, s.span = s.line+breaks, s.owed+breaks, s.rest[n:], s.rest[n:]
}

// behind returns the last bytes of the current statement.
func (s *scanner) behind() string {
	const enough = 200
	kept := s.kept()
	if len(kept) >= enough || len(s.edited) == 0 {
		return kept[max(0, len(kept)-enough):]
	}
	return string(s.edited[max(0, len(s.edited)-enough):]) + kept
}

func (s *scanner) step() error {
	c := s.rest[0]
	if n, err := s.comment(); n > 0 || err != nil {
		s.replace(n, " ")
		return err
	}
	switch {
	case c == '\n':
		if len(s.open) == 0 && !s.continues() {
			s.finish()
			s.span = s.rest[1:]
		} else if s.owed > 0 {
			s.replace(0, strings.Repeat("\n", s.owed))
		}
		s.keep(1)
		s.line, s.owed = s.line+1, 0
		s.startLine()
		if len(s.statements) > maxLines && !s.edges {
			return errTooLarge
		}
		return s.ctx.Err()
	case strings.HasPrefix(s.rest, "\\\n"): // GAP breaks even numbers in this way
		s.replace(2, "")
	case c == '"' || c == '\'':
		s.quote()
	case strings.IndexByte(openers, c) >= 0:
		if s.open = append(s.open, s.line); len(s.open) > maxDepth {
			return tooDeep(s.line)
		}
		s.keep(1)
	case strings.IndexByte(closers, c) >= 0 && len(s.open) > 0:
		s.open = s.open[:len(s.open)-1]
		s.keep(1)
	case strings.HasPrefix(s.rest, "//"):
		s.keep(2)
	default:
		s.keep(1)
	}
	return nil
}

func tooDeep(line int) error {
	return fmt.Errorf("line %d: brackets are nested more than %d deep", line, maxDepth)
}

// continues reports whether a matrix of Singular or Maple is still open.
func (s *scanner) continues() bool {
	head := source{text: string(s.edited[:min(len(s.edited), 200)]) + source{text: s.kept()}.head()}.head()
	behind := strings.TrimSpace(s.behind())
	return singularMatrix().MatchString(head) && !strings.Contains(behind, ";") ||
		mapleMatrix().MatchString(head) && (endsIn(behind, "<,|") || endsIn(behind, ";") && !strings.Contains(behind, ">") ||
			strings.HasPrefix(strings.TrimSpace(source{text: s.rest}.head()), ">") && !s.session)
}

func endsIn(text, these string) bool {
	return text != "" && strings.IndexByte(these, text[len(text)-1]) >= 0
}

func (s *scanner) finish() {
	if s.current.text = s.kept(); len(s.edited) > 0 {
		s.current.text = string(s.edited) + s.kept()
	}
	if strings.TrimSpace(s.current.text) != "" {
		s.statements = append(s.statements, s.current)
	}
	s.edited = s.edited[:0]
}

// startLine skips the prompt at the start of a line.
func (s *scanner) startLine() {
	head, _, _ := strings.Cut(s.rest[:min(len(s.rest), 60)], "\n")
	prompt := ""
	if s.behind() != "" {
		if s.current.typed {
			prompt = innerPrompt().FindString(head)
		}
		if s.python && prompt == "" && strings.HasPrefix(head, "... ") {
			prompt = "... "
		}
	} else {
		prompt = inputPrompt().FindString(head)
		s.current, s.python = statement{source{line: s.line}, prompt != ""}, strings.HasPrefix(prompt, ">>>")
		if prompt == "" {
			prompt = outputPrompt().FindString(head)
		}
	}
	if prompt != "" {
		s.session = true
		s.replace(len(prompt), "")
	}
	if strings.HasPrefix(s.rest, "[-") && len(s.open) == 0 { // Sage's rule between blocks: [--+--]
		if after := strings.TrimLeft(s.rest[1:], "-+"); strings.HasPrefix(after, "]") {
			s.replace(len(s.rest)-len(after)+1, "")
		}
	}
}

var (
	// What follows the # in a spreadsheet's cell that failed.
	cellError = pattern(`^([A-Z/0]+[!?]|N/A)`)
	// What follows a mark that may as well be an operator.
	numberOperand = pattern(`^ *[-(]?\d+([^\pL\d]|$)`)
	shortOperand  = pattern(`^ *(-?\d+|\pL\w?) *;? *$`)
	onlyWords     = pattern(`^ +\pL+ \pL[\pL\d ]*$`)
	// A second statement on the line, which assigns.
	laterAssignment = pattern(`;.*[=~]`)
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
	case outside && behind != "" && !endsIn(behind, " \t;])}") && (!s.owns(mark) || s.quotes == ""),
		mark == "#" && cellError().MatchString(after),
		mark == "--" && (after != "" && isDigit(after[0]) || s.edges),
		mark != "#" && endsIn(before, digits) && numberOperand().MatchString(after):
		return false
	case s.owns(mark):
		afterMatrix := outside && endsIn(before, closers) && strings.ContainsAny(before, "=,;")
		return s.sign != nil || !divides || !afterMatrix || !shortOperand().MatchString(after)
	case before == "":
		return !laterAssignment().MatchString(after)
	case divides && !endsIn(before, ",;\n"+openers) && (outside || !endsIn(before, closers)):
		return onlyWords().MatchString(after) && !strings.Contains(after, " if ") && !strings.Contains(after, " for ")
	}
	return !strings.ContainsAny(after, "=;~") && count(after, openers) == count(after, closers)
}

func count(text, these string) (n int) {
	for _, c := range these {
		n += strings.Count(text, string(c))
	}
	return n
}

// quote puts a placeholder for the string that starts here. In a program it
// has escapes, and in a table it is a field of CSV.
func (s *scanner) quote() {
	text, n, mark, behind := "", 0, s.rest[0], s.behind()
	switch {
	case strings.IndexByte(s.quotes, mark) >= 0, len(s.open) > 0 && (mark == '"' || endsIn(strings.TrimRight(behind, " \t"), "[({,=:\n")):
		text, n = programString(s.rest, s.owns("//") && s.quotes != "") // Magma and Singular
	case len(s.open) == 0 && mark == '"' && (behind == "" || endsIn(behind, " \t,;|=")):
		text, n = csvString(s.rest)
	}
	if _, ok := smallInt(text); n == 0 {
		s.keep(1)
	} else if ok && len(s.open) == 0 { // some programs quote every field
		s.replace(n, text)
	} else {
		s.replace(n, s.placeholder(text))
	}
}

// placeholder returns what stands for a string in a statement.
func (p *parser) placeholder(text string) string {
	p.quoted = append(p.quoted, text)
	return "\x00" + strconv.Itoa(len(p.quoted)-1) + "\x00"
}

// restore puts the strings back in place of their placeholders.
func (p *parser) restore(s string) string {
	if !strings.Contains(s, "\x00") {
		return s
	}
	parts := strings.Split(s, "\x00")
	for i := 1; i < len(parts); i += 2 {
		if k, err := strconv.Atoi(parts[i]); err == nil && i+1 < len(parts) && 0 <= k && k < len(p.quoted) {
			parts[i] = p.quoted[k]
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
