package expr

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A kind of token is the ASCII character of an operator, or one of these.
type kind rune

const (
	end kind = -iota
	number
	variable
	generator // of the field of the coefficients
	imaginary
	unity // the text is E, or the index of zeta if it has one
	pi
	circular    // exp, cos or sin, as the text says
	squareRoot  // the word sqrt; the text is \sqrt, or the digits of sqrt3
	radical     // the sign √, whose argument needs no brackets
	fraction    // \frac
	superscript // the text is the exponent in ASCII
)

type token struct {
	kind   kind
	column int
	text   string
}

var (
	// These add to the operators of [Operator].
	moreOperators = map[rune]kind{
		'∙': '*', '÷': '/', '^': '^', 'ˆ': '^', '=': '=', '√': radical,
		'[': '[', ']': ']', '{': '{', '}': '}',
	}
	words = map[string]kind{
		"sqrt": squareRoot, "Sqrt": squareRoot, "zeta": unity, "ζ": unity, "E": unity,
		"i": imaginary, "I": imaginary, "ⅈ": imaginary, "ii": imaginary, "im": imaginary,
		"pi": pi, "Pi": pi, "PI": pi, "π": pi,
		"exp": circular, "Exp": circular, "cos": circular, "Cos": circular, "sin": circular, "Sin": circular,
	}
	commands = map[string]kind{"cdot": '*', "times": '*', "frac": fraction, "tfrac": fraction, "dfrac": fraction}
	// These commands change only the look.
	sizes = strings.Fields("left right big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr")
	// Any other run of letters is a product, as in xy.
	greekNames = strings.Fields("alpha beta gamma delta kappa lambda mu nu rho sigma tau theta")
	// These would be misread as products. Capitals matter only in two letters,
	// where xI is a product. The Greek names often stand for constants. Words
	// of five or more different letters make too many variables anyway.
	unknownWords = strings.Fields(`sin cos tan cot sec csc cis sinh cosh tanh asin acos atan exp log ln sqrt sqr cbrt surd root rootof
		conj abs arg sgn sign re imag real norm det gcd lcm mod div min max sum prod diff sub subs eval poly ideal ring
		inf infty infinity nan oo zeta eta xi phi chi psi iota omega eps epsilon Re Im II QQ ZZ RR CC GF`)

	errComma = errors.New(`unexpected ",": write decimals with a point, and no separators within numbers`)
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
	digits       = "0123456789"
	// ignored holds invisible characters that come with pasted text, and the
	// dollar signs of LaTeX.
	ignored = "\ufeff\u200b\u2060\u2062$"
)

// maxTokens bounds the memory that scanning takes.
const maxTokens = 300_000

type scanner struct {
	text      []rune
	at        int
	tokens    []token
	generator string
}

// scan splits the text into tokens, the last of which is end.
func scan(text, generator string) ([]token, error) {
	s := scanner{generator: generator, text: []rune(text)}
	for s.at < len(s.text) {
		if err := s.next(); err != nil {
			return nil, err
		}
		if len(s.tokens) > maxTokens {
			return nil, Errorf(s.at, "the expression is longer than the limit of %d numbers, names and signs", maxTokens)
		}
	}
	if len(s.tokens) == 0 {
		return nil, errors.New("the expression is empty")
	}
	return append(s.tokens, token{end, s.at + 1, ""}), nil
}

func (s *scanner) peek(ahead int) rune {
	if s.at+ahead < len(s.text) {
		return s.text[s.at+ahead]
	}
	return 0
}

func (s *scanner) accept(prefix string) bool {
	for i, r := range []rune(prefix) {
		if s.peek(i) != r {
			return false
		}
	}
	s.at += utf8.RuneCountInString(prefix)
	return true
}

// run consumes characters of an alphabet and returns them as digits and signs.
func (s *scanner) run(alphabet string) string {
	var ascii []byte
	for letters := []rune(alphabet); slices.Contains(letters, s.peek(0)); s.at++ {
		ascii = append(ascii, (digits + "+-")[slices.Index(letters, s.peek(0))])
	}
	return string(ascii)
}

// Operator returns which of + - * / ( ) the character r stands for, as people
// type or paste them, or 0.
func Operator(r rune) rune {
	for _, spellings := range []string{"+", "-−–‐‑", "*·⋅×∗", "/⁄∕", "(", ")"} {
		if strings.ContainsRune(spellings, r) {
			return rune(spellings[0])
		}
	}
	return 0
}

func operator(r rune) kind { return cmp.Or(kind(Operator(r)), moreOperators[r]) }

// IsDigit reports whether r is one of 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

func isLetter(r rune) bool { return unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r) }

func (s *scanner) emit(k kind, start int, text string) {
	s.tokens = append(s.tokens, token{k, start + 1, text})
}

func (s *scanner) next() error {
	start, r := s.at, s.peek(0)
	switch {
	case unicode.IsSpace(r) || strings.ContainsRune(ignored, r):
		s.at++
	case IsDigit(r) || r == '.' && IsDigit(s.peek(1)):
		s.number()
	case strings.ContainsRune(superscripts, r):
		s.emit(superscript, start, s.run(superscripts))
	case s.accept("**"):
		s.emit('^', start, "**")
	case s.accept("//"):
		s.emit('/', start, "//")
	case s.accept(`\mathrm{i}`) || s.accept(`\imath`):
		s.name("", "i", start)
	case s.accept(`\mathrm{e}`):
		s.name("", "e", start)
	case s.alignment():
		return s.lineBreak(start)
	case s.accept("=="):
		s.emit('=', start, "==")
	case operator(r) != end:
		s.at++
		s.emit(operator(r), start, string(r))
	case r == '\\':
		return s.command()
	case isLetter(r):
		return s.letters()
	case r == ',':
		return &Error{start + 1, errComma}
	default:
		return Errorf(start+1, "unexpected character %q", r)
	}
	return nil
}

func (s *scanner) number() {
	start := s.at
	text := s.run(digits)
	if s.accept(".") {
		text += "." + s.run(digits)
	}
	if e := s.peek(0); e == 'e' || e == 'E' {
		if sign := operator(s.peek(1)); (sign == '+' || sign == '-') && IsDigit(s.peek(2)) {
			s.at += 2
			text += "e" + string(rune(sign)) + s.run(digits)
		} else if IsDigit(s.peek(1)) {
			s.at++
			text += "e" + s.run(digits)
		}
	}
	s.emit(number, start, text)
}

// word returns the run of letters ahead, without consuming it.
func (s *scanner) word() string {
	length := 0
	for isLetter(s.peek(length)) {
		length++
	}
	return string(s.text[s.at : s.at+length])
}

// alignment consumes one of the marks by which LaTeX lays out several lines.
func (s *scanner) alignment() bool {
	return (s.peek(0) == '&' || s.peek(0) == '\\') &&
		slices.ContainsFunc([]string{"&", `\\`, `\quad`, `\qquad`, `\nonumber`, `\notag`}, s.accept)
}

// lineBreak passes over such marks beside a sign. Elsewhere they may separate
// two formulas, or a formula from its number.
func (s *scanner) lineBreak(start int) error {
	for s.alignment() || s.accept("{}") || unicode.IsSpace(s.peek(0)) && s.accept(string(s.peek(0))) {
	}
	signs := []kind{'+', '-', '='}
	if s.at == len(s.text) || len(s.tokens) == 0 || slices.Contains(signs, operator(s.peek(0))) || slices.Contains(signs, s.tokens[len(s.tokens)-1].kind) {
		return nil
	}
	return Errorf(start+1, "a gap or line break must stand beside +, - or =")
}

// command reads a LaTeX command.
func (s *scanner) command() error {
	start := s.at
	s.at++
	name := s.word()
	switch {
	case name == "" && strings.ContainsRune(" ,;!", s.peek(0)):
		s.at++
	case slices.Contains(sizes, name):
		s.accept(name)
	case commands[name] != end:
		s.accept(name)
		s.emit(commands[name], start, `\`+name)
	case name == "sqrt":
		s.accept(name)
		s.emit(squareRoot, start+1, `\sqrt`)
	case name != "" && name == s.generator || slices.Contains(greekNames, name) || slices.Contains([]kind{unity, pi, circular}, words[name]):
		return s.letters()
	default:
		return Errorf(start+1, "unknown command %q", Shorten(`\`+name))
	}
	return nil
}

func unknownName(column int, word string) error {
	return Errorf(column, "unknown name %q: numbers are built from i, sqrt(r) and E(n)", Shorten(word))
}

// IsVariable reports whether a word, such as x, x_1 or alpha, is one variable.
func IsVariable(word string) bool {
	tokens, err := scan(word, "")
	return err == nil && len(tokens) == 2 && tokens[0].kind == variable
}

// letters reads a run of letters as one name, or as a product of names.
func (s *scanner) letters() error {
	word := s.word()
	if words[word] != end || slices.Contains(greekNames, word) || word == strings.TrimRight(s.generator, "_"+digits) {
		s.name(word, word, s.at)
		return nil
	}
	if slices.Contains(unknownWords, word) || len(word) > 2 && slices.Contains(unknownWords, strings.ToLower(word)) {
		return unknownName(s.at+1, word)
	}
	for word != "" {
		_, length := utf8.DecodeRuneInString(word)
		for _, known := range []string{"sqrt", "Sqrt", "zeta", "exp", "ii"} {
			if strings.HasPrefix(word, known) {
				length = len(known)
			}
		}
		s.name(word[:length], word[:length], s.at)
		word = word[length:]
	}
	return nil
}

// name consumes what is left of the spelling of a name, and its index.
func (s *scanner) name(spelling, name string, start int) {
	s.accept(spelling)
	k, after := words[name], s.at
	switch index := s.index(); {
	case name+index == strings.ReplaceAll(s.generator, "_", ""):
		s.emit(generator, start, s.generator)
	case k == unity && name != "E":
		s.emit(k, start, index)
	case k == squareRoot:
		s.at = after
		s.emit(k, start, s.run(digits))
	case k == unity: // E3 is no name, since 2E3 is a number
		s.at = after
		s.emit(k, start, name)
	case k == end || k == imaginary && index != "" && utf8.RuneCountInString(name) == 1:
		s.emit(variable, start, name+index)
	default:
		s.at = after
		s.emit(k, start, strings.ToLower(name))
	}
}

// index consumes the digits of x0, x_0, x_{0}, x[0] or x₀, if there are any.
func (s *scanner) index() string {
	start := s.at
	for _, marks := range [][2]string{{"", ""}, {"_", ""}, {"_{", "}"}, {"[", "]"}} {
		if s.accept(marks[0]) {
			if index := s.run(digits); index != "" && s.accept(marks[1]) {
				return index
			}
		}
		s.at = start
	}
	return s.run(subscripts)
}
