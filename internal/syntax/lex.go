package syntax

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// The limits of a text. Long lists of plain numbers are one token, so a matrix stays within them.
const (
	MaxStatements = 200_000
	MaxTokens     = 3_000_000
	maxWord       = 1_000_000
	MaxNesting    = 100 // brackets, signs, exponents and blocks within each other
)

// LongRun is the number of bytes from which a list of numbers is one token. It only spares time, and tests move it.
var LongRun = 64

type tokenKind uint8

const (
	end tokenKind = iota
	number
	word
	quoted
	run
	sign
	update      // the text is the operator of a += b
	superscript // the text is the exponent in ASCII
	faulty      // the text is the cause
)

type token struct {
	kind tokenKind
	text string
	Place
	stop  int    // the offset behind it
	index string // the digits of zeta_5 and sqrt3
	// A blank, a line break, or the border of a cell stands before it. A gap in LaTeX is a line break.
	spaced, broken, cell bool
}

// A position is all that the parser must put back in order to read a text again.
type position struct {
	token        // the next one
	last   token // the one before it
	at     Place // behind the next one
	closer string
	inMath bool // between dollar signs
	// display is the environment of LaTeX that is open, or \[ or $$.
	display string
	braced  bool // within gp's braces, where a line break is a blank
	// Within a word that is a product, so many bytes of it are left.
	factors int
	depth   int
}

// A parser reads one document in one dialect.
type parser struct {
	ctx context.Context
	*Dialect
	doc *Document
	position
	limit      int  // the offset at which the text ends
	hasItems   bool // the text is Markdown, outside the fences
	hasCounted bool // a row has had a bare number as its label
	inFence    bool
	alone      bool              // it is one formula
	shown      bool              // the statement is output or prose
	known      map[string]bool   // the names that a paper has defined; true for a function
	unknowns   Words             // the variables that a paper's formula has so far
	hasE       map[int]bool      // by line
	assignedBy map[string]string // the sign that has assigned to each name, which is := if that ever has
	cutAt      int               // the offset for isCut, or 0
	// So many have been read. Past mostMisfits the dialect is given up.
	tokens, count, mostMisfits int

	misfits int
	seen    map[string]int // the dialect's own words, each with 1 + the offset at which it first stands
	notes   map[int]Words
	doubt   int // the column of the last mark that a paper may mean in two ways
}

func newParser(ctx context.Context, doc *Document, d *Dialect, known []string) *parser {
	p := &parser{
		ctx: ctx, Dialect: d, doc: doc,
		known: map[string]bool{}, hasE: map[int]bool{}, assignedBy: map[string]string{},
		seen: map[string]int{}, notes: map[int]Words{}, unknowns: Words{},
	}
	for _, name := range known {
		p.known[Plain(name)] = false
	}
	delete(p.known, "") // which stands for no generator
	return p
}

func (p *parser) start(at Place, limit int) {
	p.position, p.limit = position{at: at}, limit
	p.advance()
	p.broken = true
}

func (at Place) after(text string) Place {
	return Place{at.Offset + len(text), at.Column + utf8.RuneCountInString(text), at.Line + strings.Count(text, "\n")}
}

func (p *parser) rest() string { return p.doc.Text[p.at.Offset:p.limit] }

// skip passes over n bytes, and returns them.
func (p *parser) skip(n int) string {
	text := p.rest()[:n]
	p.at = p.at.after(text)
	return text
}

// advance reads the next token, and returns the one that was the next.
func (p *parser) advance() token {
	if p.tokens++; p.tokens%1024 == 0 {
		halt.Check(p.ctx)
	}
	if p.tokens > MaxTokens {
		halt.Stop(fmt.Errorf("the text is longer than the limit of %d numbers, names and signs", MaxTokens))
	}
	p.last, p.token = p.token, token{}
	for p.kind == end && p.gap() {
		p.spaced = true
	}
	if p.kind == end {
		p.Place = p.at
		p.kind, p.text = p.lex()
	}
	if p.stop = p.at.Offset; p.stop-p.Offset > maxWord && (p.kind == word || p.kind == number) {
		halt.Stop(&Error{p.Column, fmt.Errorf("a name or a number is longer than the limit of %d bytes", maxWord)})
	}
	return p.last
}

// gap passes over a blank or a comment, and reports whether there was one.
func (p *parser) gap() bool {
	rest := p.rest()
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "" || IsDigit(r) || isLetter(r):
		return false
	case p.Dialect == Paper && p.layout():
		return true
	case unicode.IsSpace(r) || strings.ContainsRune("\ufeff\u200b\u2060\u2062", r):
		p.broken = p.broken || r == '\n' && !p.braced && !p.alone
	case p.Has(backslash) && strings.HasPrefix(rest, "\\\n"):
		size = 2
	case p.Dialect == GP && (r == '{' && !p.braced || r == '}' && p.braced):
		p.braced = !p.braced
	default:
		size = p.comment()
	}
	p.skip(size)
	return size > 0
}

// comment returns the length of the one that starts here. One that has no end becomes the token.
func (p *parser) comment() int {
	rest := p.rest()
	for k := 0; k < len(p.comments); k += 2 {
		open, closing := p.comments[k], p.comments[k+1]
		if !strings.HasPrefix(rest, open) {
			continue
		}
		if (p.broken || p.last.kind == end) && open != "#" && p.Dialect != Paper &&
			!isRow(rest[:lineLength(rest[:min(len(rest), 200)])]) {
			p.seen[open] = cmp.Or(p.seen[open], 1+p.at.Offset)
		}
		if n := lineLength(rest); closing == "$" && (p.Dialect != Singular || rest[n-1] != '\\') { // there it would go on
			return n
		}
		// Systems differ on whether /*/ is a whole comment.
		for n, depth := len(open), 1; n < len(rest) && closing != "$" && !strings.HasPrefix(rest[1:], closing); n++ {
			if strings.HasPrefix(rest[n:], closing) {
				if depth, n = depth-1, n+len(closing)-1; depth == 0 {
					return n + 1
				}
			} else if p.Has(nestsComment) && strings.HasPrefix(rest[n:], open) {
				depth, n = depth+1, n+len(open)-1
			}
		}
		delete(p.seen, open) // it may be the label (*), and points to no system
		p.kind, p.text, p.Place = faulty, "the comment that opens with "+open+" is never closed", p.at
		return len(rest)
	}
	return 0
}

func lineLength(text string) int {
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool {
	return unicode.IsLetter(r) && (r < utf8.RuneSelf || !unicode.Is(unicode.Lm, r))
}

func isASCII(text string) bool { return utf8.RuneCountInString(text) == len(text) }

// span returns the length of the start of a text whose characters pass the test.
func span(text string, test func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, test))
}

// Operator returns which of + - * / ( ) the character r stands for, as people type or paste them, or 0.
func Operator(r rune) rune {
	for _, spellings := range []string{"+", "-−–‐‑", "*·⋅×∗∙", "/⁄∕", "(", ")"} {
		if strings.ContainsRune(spellings, r) {
			return rune(spellings[0])
		}
	}
	return 0
}

func (p *parser) lex() (tokenKind, string) {
	rest := p.rest()
	r, size := utf8.DecodeRuneInString(rest)
	afterOperand := !p.spaced && (p.last.kind == word || p.last.text == ")" || p.last.text == "]")
	switch {
	case rest == "":
		return end, ""
	case (IsDigit(r) || r == '-' || r == '−' || r == '+') && p.run():
		return run, p.doc.Text[p.Offset:p.at.Offset]
	case IsDigit(r) || r == '.' && len(rest) > 1 && IsDigit(rune(rest[1])) && !afterOperand:
		return p.number()
	case strings.ContainsRune(superscripts, r):
		return superscript, p.digits(superscripts)
	case p.Dialect == Paper:
		if kind, text := p.symbol(); kind != end {
			return kind, text
		}
	case isLetter(r) || r == '_' && p.Dialect != Macaulay2 || r == '%' && p.Dialect == Maxima ||
		r == '@' && p.Dialect == Oscar && span(rest[1:], isLetter) > 0 || r == '#' && p.Dialect == Singular && p.closer != "":
		return p.word(size)
	case r == '%' && p.Recalls["%"] && p.last.kind == sign && !p.broken && !strings.Contains(")]};~'!", p.last.text) &&
		recall().MatchString(rest[:min(len(rest), 20)]):
		return word, p.take(0, func(r rune) bool { return r == '%' || IsDigit(r) })
	}
	for _, mark := range p.quotes {
		if strings.HasPrefix(rest, mark) {
			return p.quote(mark)
		}
	}
	if r == '\\' && len(rest) > 1 && rest[1] < utf8.RuneSelf && !isLetter(rune(rest[1])) && !p.infix[`\`] &&
		!p.prefix[`\`] && p.Has(backslash) {
		return faulty, fmt.Sprintf("%q may be part of a name", p.skip(2))
	}
	if r == '%' && p.Dialect == R { // an operator, up to the next such sign
		return sign, p.skip(2 + strings.IndexByte(rest[1:lineLength(rest)], '%'))
	}
	if strings.HasPrefix(rest, "<-") && !p.assigns["<-"] && p.Dialect != Maple &&
		p.Dialect != Magma { // which have <-2, 1>
		return faulty, p.skip(2) + " assigns only in R and Macaulay2"
	}
	if r >= utf8.RuneSelf && Operator(r) != 0 {
		p.skip(size)
		return sign, string(Operator(r))
	}
	if n := size + p.splice(rest[size:]); size < n && n < len(rest) && p.isSign(rest[:size]+rest[n:n+1]) {
		p.skip(n)
		return sign, rest[:size] + p.skip(1)
	}
	for n := min(3, len(rest)); n > size && (r != '>' || p.closer != ">"); n-- {
		if p.isSign(rest[:n]) {
			size = n
		}
	}
	return p.operator(sign, p.skip(size))
}

// recall matches the % that stands for an earlier value, unlike one that starts a comment of LaTeX.
var recall = lazy.Regexp(`^%%?\d* *(?:[-+*/^~.,;:)\[\]\n]|$)`)

func (p *parser) isSign(s string) bool {
	return p.infix[s] || p.assigns[s] || p.postfix[s] || p.prefix[s] || s == "->" && p.Has(arrows)
}

// splice returns the length of the escaped line breaks that start a text. A token goes on behind them, as where GAP
// breaks a long number, but not in Python.
func (p *parser) splice(text string) (n int) {
	for p.Has(backslash) && !p.Has(indents) && strings.HasPrefix(text[n:], "\\\n") {
		n += 2
	}
	return n
}

// take passes over n bytes and then all characters that pass a test. It returns them without the splices.
func (p *parser) take(n int, test func(rune) bool) string {
	text := p.rest()
	n += span(text[n:], test)
	for k := p.splice(text[n:]); k > 0 && span(text[n+k:], test) > 0; k = p.splice(text[n:]) {
		n += k + span(text[n+k:], test)
	}
	return strings.ReplaceAll(p.skip(n), "\\\n", "")
}

var updates = WordsOf(`+ - * / ^ ** // % \ \/ << >> & | @ ^^ ÷ div mod cat and or join meet diff`)

// operator joins an operator with the sign of assignment that follows it.
func (p *parser) operator(kind tokenKind, text string) (tokenKind, string) {
	if p.update != "" && p.infix[text] && updates[text] && strings.HasPrefix(p.rest(), p.update) {
		p.skip(len(p.update))
		return update, text
	}
	return kind, text
}

var laterWords = lazy.Regexp(`^(?: +\w+)+`)

// longestJoined bounds the bytes of a name of gp that has blanks in it.
const longestJoined = 100

func (p *parser) word(first int) (tokenKind, string) {
	text := p.take(first, func(r rune) bool {
		return isLetter(r) || IsDigit(r) || strings.ContainsRune(subscripts, r) || r == '_' && p.Dialect != Macaulay2 ||
			r == '.' && p.Dialect == R || r == '\'' && p.Dialect == Macaulay2
	})
	if p.Dialect == Oscar && strings.HasPrefix(p.rest(), "!(") {
		text += p.skip(1)
	}
	// Since gp drops blanks, a b is one name there. Unless that has a value, it is rather a product of another system.
	if p.Dialect == GP && strings.HasPrefix(p.rest(), " ") {
		more := laterWords().FindString(p.rest()[:min(len(p.rest()), longestJoined)])
		if joined := text + strings.ReplaceAll(more, " ", ""); p.assignedBy[joined] != "" {
			text, _ = joined, p.skip(len(more))
		}
	}
	return p.operator(word, text)
}

func (p *parser) number() (tokenKind, string) {
	text := p.take(0, IsDigit)
	p.skip(p.splice(p.rest()))
	rest := p.rest() + "   "[:max(0, 3-len(p.rest()))]
	switch {
	case rest[0] == '/' && p.Dialect == Singular && span(rest[1+p.splice(rest[1:]):], IsDigit) > 0:
		return number, text + p.take(1, IsDigit)
	case rest[0] == '.' && rest[1] != '.' && (p.Dialect != Paper || !endsSentence(rest[1:])):
		text += p.take(1, IsDigit)
	case p.Dialect == Singular: // 2e3 is a monomial
		return number, text
	}
	rest = p.rest()
	if rest == "" || p.Dialect == Mathematica || rest[0] != 'e' && rest[0] != 'E' {
		return number, text
	}
	r, size := utf8.DecodeRuneInString(rest[1:])
	exponentSign := string(Operator(r))
	if exponentSign != "+" && exponentSign != "-" {
		exponentSign, size = "", 0
	}
	digits := rest[1+size:][:span(rest[1+size:], IsDigit)]
	if digits == "" {
		return number, text
	}
	isBracketed := size > 0 && p.last.text == "(" && strings.HasPrefix(rest[1+size+len(digits):], ")") // as in (2e+1)
	if p.Dialect == Paper && (p.isVariable(rest[:1]) || isBracketed && len(text+digits) == 2) {
		if _, known := p.known[rest[:1]]; known && size > 0 && !strings.Contains(text, ".") {
			return number, text
		}
		p.skip(1)
		return faulty, "this may be a power of ten or a multiple of " + rest[:1] + ": write it with 10^k or with *"
	}
	p.skip(1 + size + len(digits))
	return number, text + "e" + exponentSign + digits
}

// hexEscapes gives the digits of a code point in Python and in Mathematica.
var hexEscapes = map[byte]int{'u': 4, 'U': 8, ':': 4, '|': 6}

func (p *parser) quote(mark string) (tokenKind, string) {
	var text strings.Builder
	s := p.rest()
	for i := len(mark); i < len(s) && (s[i] != '\n' || len(mark) > 1 || p.Has(longStrings)); i++ {
		switch {
		case strings.HasPrefix(s[i:], mark):
			p.skip(i + len(mark))
			return quoted, text.String()
		case s[i] != '\\' || i+1 == len(s) || len(mark) > 1 && !p.Has(indents): // these long strings are raw
			text.WriteByte(s[i])
			continue
		}
		i++
		n := hexEscapes[s[i]]
		if r, err := strconv.ParseUint(s[i+1:min(len(s), i+1+n)], 16, 31); err == nil {
			text.WriteRune(rune(r))
			i += n
		} else if k := strings.IndexByte("nt\\\"'$/", s[i]); k >= 0 {
			text.WriteByte("\n\t\\\"'$/"[k])
		} else if s[i] != '\n' {
			text.WriteString(s[i-1 : i+1])
		}
	}
	p.skip(len(mark))
	return faulty, "this string is never closed"
}

type runKey struct {
	offset   int
	fraction string
}

// run passes over the numbers of a list, if they are many, or if only blanks part them as in [1 -2].
func (p *parser) run() bool {
	first := p.last.kind == sign && strings.Contains("[;", p.last.text)
	blanks := p.closer == "]" && (first || p.broken && (p.last.kind == run || p.last.kind == number))
	commas := p.last.kind == sign && strings.Contains("([{,;|=", p.last.text)
	if p.doc.runs == nil || !blanks && !commas {
		return false
	}
	stop, ok := p.doc.runs[runKey{p.at.Offset, ""}]
	if !ok {
		stop, ok = p.doc.runs[runKey{p.at.Offset, p.fraction}]
	}
	if ok {
		p.at = stop
		return true
	}
	key, rest := runKey{offset: p.at.Offset}, p.rest()
	n := commaRun(rest, p.fraction)
	if strings.Contains(rest[:n], "/") {
		key.fraction = p.fraction
	}
	if n < LongRun || !strings.Contains(rest[:n], ",") {
		if n = 0; blanks {
			n = blankRun(rest)
		}
	}
	if p.skip(n); n >= LongRun {
		p.doc.runs[key] = p.at
	}
	return n > 0
}

// commaRun returns the length of the integers and fractions at the start that are whole items of a list.
func commaRun(text, fraction string) (n int) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case '0' <= c && c <= '9', c == ' ', c == '\n', c == '-' && i+1 < len(text) && text[i+1] != '-':
		case c == ',' && (i == 0 || IsDigit(rune(text[i-1]))):
			n = i
		case fraction != "" && strings.HasPrefix(text[i:], fraction) && span(text[i+len(fraction):], IsDigit) > 0:
			i += len(fraction) - 1
		default:
			return n
		}
	}
	return n
}

// blankRun returns the length of a row of several numbers that ends with its line or its bracket, or 0.
func blankRun(text string) int {
	rest := strings.TrimLeft(text, "0123456789+-−./eE| \t")
	row := strings.TrimRight(text[:len(text)-len(rest)], " \t")
	count := 0
	for entry := range strings.FieldsSeq(strings.ReplaceAll(row, "|", " ")) {
		if count++; !strings.ContainsAny(entry, "0123456789") {
			return 0
		}
	}
	if count < 2 || strings.IndexAny(rest, "];\n#") != 0 {
		return 0
	}
	return len(row)
}
