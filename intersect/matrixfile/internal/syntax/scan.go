package syntax

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// A Statement is a line of the input, together with the following lines while
// a bracket is open. Comments and prompts are gone, and each quoted string is
// a placeholder: its index in the [Quotes], between two NULs.
type Statement struct {
	Source
	Typed bool // it followed an input prompt
}

// ErrTooLong is the error for more than [MaxLines] statements.
var ErrTooLong = errors.New("the text has too many lines")

// A scanner cuts text into statements.
type scanner struct {
	ctx    context.Context
	quoted *Quotes
	Dialect
	rest       string
	line       int
	statements []Statement
	session    bool // there are prompts

	// The current statement is edited, followed by what has been kept of span.
	// Most statements need no edit, and so no copy.
	current Statement
	edited  []byte
	span    string
	open    []int // the line of each open bracket
	owed    int   // line breaks that were dropped
	python  bool  // the last prompt was >>>
}

// Scan returns the statements of a text, and whether it is a session.
func Scan(ctx context.Context, text Source, d Dialect, quoted *Quotes) ([]Statement, bool, error) {
	s := scanner{ctx: ctx, quoted: quoted, Dialect: d, rest: text.Text, span: text.Text, line: text.Line}
	s.startLine()
	for {
		plain, rest := 0, s.rest
		for plain < len(rest) && (!special[rest[plain]] || rest[plain] == '-' && plain+1 < len(rest) && numeral.IsDigit(rest[plain+1])) {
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
		if len(s.statements) > MaxLines && !s.edges {
			return ErrTooLong
		}
		halt.Check(s.ctx)
	case strings.HasPrefix(s.rest, "\\\n"): // GAP breaks even numbers in this way
		s.replace(2, "")
	case c == '"' || c == '\'':
		s.quote()
	case strings.IndexByte(Openers, c) >= 0:
		if s.open = append(s.open, s.line); len(s.open) > MaxDepth {
			return TooDeep(s.line)
		}
		s.keep(1)
	case strings.IndexByte(Closers, c) >= 0 && len(s.open) > 0:
		s.open = s.open[:len(s.open)-1]
		s.keep(1)
	case strings.HasPrefix(s.rest, "//"):
		s.keep(2)
	default:
		s.keep(1)
	}
	return nil
}

// TooDeep is the error for more than [MaxDepth] open brackets.
func TooDeep(line int) error {
	return fmt.Errorf("line %d: brackets are nested more than %d deep", line, MaxDepth)
}

// continues reports whether a matrix of Singular or Maple is still open.
func (s *scanner) continues() bool {
	head := Source{Text: string(s.edited[:min(len(s.edited), 200)]) + Source{Text: s.kept()}.Head()}.Head()
	behind := strings.TrimSpace(s.behind())
	return SingularMatrix().MatchString(head) && !strings.Contains(behind, ";") ||
		MapleMatrix().MatchString(head) && (EndsIn(behind, "<,|") || EndsIn(behind, ";") && !strings.Contains(behind, ">") ||
			strings.HasPrefix(strings.TrimSpace(Source{Text: s.rest}.Head()), ">") && !s.session)
}

func (s *scanner) finish() {
	if s.current.Text = s.kept(); len(s.edited) > 0 {
		s.current.Text = string(s.edited) + s.kept()
	}
	if strings.TrimSpace(s.current.Text) != "" {
		s.statements = append(s.statements, s.current)
	}
	s.edited = s.edited[:0]
}

// startLine skips the prompt at the start of a line.
func (s *scanner) startLine() {
	head, _, _ := strings.Cut(s.rest[:min(len(s.rest), 60)], "\n")
	prompt := ""
	if s.behind() != "" {
		if s.current.Typed {
			prompt = innerPrompt().FindString(head)
		}
		if s.python && prompt == "" && strings.HasPrefix(head, "... ") {
			prompt = "... "
		}
	} else {
		prompt = inputPrompt().FindString(head)
		s.current, s.python = Statement{Source{Line: s.line}, prompt != ""}, strings.HasPrefix(prompt, ">>>")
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
