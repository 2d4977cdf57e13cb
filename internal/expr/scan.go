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
	unity       // E or zeta; the text is the order, if it came as an index
	squareRoot  // the word sqrt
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
	further = map[rune]kind{
		'∙': '*', '÷': '/', '^': '^', 'ˆ': '^', '=': '=', '√': radical,
		'[': '[', ']': ']', '{': '{', '}': '}',
	}
	words = map[string]kind{
		"sqrt": squareRoot, "Sqrt": squareRoot, "zeta": unity, "ζ": unity, "E": unity,
		"i": imaginary, "I": imaginary, "ⅈ": imaginary,
	}
	commands = map[string]kind{"cdot": '*', "times": '*', "frac": fraction, "tfrac": fraction, "dfrac": fraction}
	// Any other run of letters is a product, as in xy.
	greekNames = strings.Fields("alpha beta gamma delta lambda mu nu rho sigma tau theta")
	// These would be misread as products. The last ones often name constants.
	unknownWords = strings.Fields("sin cos tan exp log ln cbrt root conj abs pi Pi π im eta xi phi psi omega")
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
	if utf8.RuneCountInString(text) > MaxLength {
		return nil, Errorf(MaxLength+1, "the expression is longer than the limit of %d characters", MaxLength)
	}
	s := scanner{generator: generator, text: []rune(strings.TrimSuffix(strings.TrimRightFunc(text, unicode.IsSpace), ";"))}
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

func operator(r rune) kind { return cmp.Or(kind(Operator(r)), further[r]) }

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
		return Errorf(start+1, `unexpected ",": write decimals with a point, and no separators within numbers`)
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

// command reads a LaTeX command.
func (s *scanner) command() error {
	start := s.at
	s.at++
	name := s.word()
	switch {
	case name == "" && strings.ContainsRune(" ,;!", s.peek(0)):
		s.at++
	case name == "left" || name == "right":
		s.accept(name)
	case commands[name] != end:
		s.accept(name)
		s.emit(commands[name], start, `\`+name)
	case name == "sqrt" || name == "zeta" || name != "" && name == s.generator || slices.Contains(greekNames, name):
		return s.letters()
	default:
		return Errorf(start+1, "unknown command %q", Shorten(`\`+name))
	}
	return nil
}

// letters reads a run of letters as a product of names.
func (s *scanner) letters() error {
	word := s.word()
	if slices.Contains(greekNames, word) || word == strings.TrimRight(s.generator, "_"+digits) {
		s.name(word)
		return nil
	}
	if slices.Contains(unknownWords, word) {
		return Errorf(s.at+1, "unknown name %q: numbers are built from i, sqrt(r) and E(n)", word)
	}
	for word != "" {
		_, length := utf8.DecodeRuneInString(word)
		if len(word) >= 4 && words[word[:4]] != end {
			length = 4
		}
		s.name(word[:length])
		word = word[length:]
	}
	return nil
}

// name consumes a name that is known to come next, with its index.
func (s *scanner) name(name string) {
	start := s.at
	s.accept(name)
	if name+s.index() == strings.ReplaceAll(s.generator, "_", "") {
		s.emit(generator, start, s.generator)
		return
	}
	s.at = start + utf8.RuneCountInString(name)
	k := words[name]
	if k == squareRoot || name == "E" { // E3 is no name, since 2E3 is a number
		s.emit(k, start, "")
		return
	}
	switch index := s.index(); {
	case k == unity:
		s.emit(k, start, index)
	case k == imaginary && index == "":
		s.emit(k, start, name)
	default:
		s.emit(variable, start, name+index)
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
