package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/lazy"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉"
)

var (
	// Functions and Constants give the usual name for each spelling. The function root is the real one,
	// and has its order as a second argument.
	Functions = map[string]string{
		"sqrt": "sqrt", "Sqrt": "sqrt", "E": "E", "zeta": "E", "ζ": "E", "cbrt": "root",
		"exp": "exp", "Exp": "exp", "cos": "cos", "Cos": "cos", "sin": "sin", "Sin": "sin",
	}
	Constants = map[string]string{
		"i": "i", "I": "i", "ⅈ": "i", "ii": "i", "im": "i", "%i": "i",
		"pi": "pi", "Pi": "pi", "PI": "pi", "π": "pi", "%pi": "pi",
	}
	greek = WordsOf("alpha beta gamma delta kappa lambda mu nu rho sigma tau theta")
	// Any other run of letters is a product, as in xy, but for these words of mathematics and those with
	// more different letters than a surface has. Capitals matter only in two letters, where xI is a product.
	terms = WordsOf(`tan cot sec csc cis sinh cosh tanh asin acos atan log ln sqr surd root rootof conj abs arg sgn
		sign re imag real norm det gcd lcm mod div min max sum prod diff sub subs eval poly ring inf nan oo eta xi phi
		time omega chi psi iota eps Re Im II III QQ ZZ RR CC GF sin cos exp sqrt zeta`)
	signs = map[string]string{`\cdot`: "*", `\times`: "*", "÷": "/", "ˆ": "^", `\{`: "{", `\}`: "}"}
	// These take an argument that needs no bracket.
	radicals = WordsOf(`√ ∛ ∜ \sqrt \frac \tfrac \dfrac`)

	// The marks of LaTeX that change only the look, and those that part formulas.
	look = lazy.Regexp(`^(?:\\[ ,:;!]|~+|\{\}|\\(?:left|right|[bB]igg?[lr]?)(?:\.|\b)|\\l?eqno *\([^()]*\)|` +
		`\\(?:nonumber|notag|displaystyle|allowbreak)\b|\\(?:label|tag|[hv]?phantom|hspace)\*?\{(?:[^{}]|\{\})*\}|` +
		`(?:\\subset(?:eq)?|⊂)\s*(?:\\mathb[bf]\s*\{?P\}?|\\?P+|ℙ)(?:\^[34]|\^\{[34]\}|[³⁴])` +
		`(?:_\{?\\(?:mathb[bf]\s*\{C\}|mathb[bf] C|CC?)\}?)?)`)
	parting = lazy.Regexp(`^(?:\\\\\*?(?:\[-?[\d.]+ ?[a-z]{2}\])?|\\[\[\]()]|\\(?:q?quad|hline|hfill|\w+rule|item)\b|` +
		`\\begin\{(?:tabular|array|longtable|alignat\*?)\}\{(?:[^{}]|\{[^{}]*\})*\}|\\(?:begin|end)\{[\w*]+\}(?:\[[tbc]\])?)`)
	// A formula may go on in the next $…$.
	nextSpan = lazy.Regexp(`^\$ *\n? *\$[^$]`)
	// What opens a display, and a cell that is only a number with a sign.
	ofMath       = lazy.Regexp(`^\\[\[(]|.*(?:equation|align|gather|multline|split|eqnarray|displaymath).*`)
	signedNumber = lazy.Regexp(`^\+ ?\d+\W*(?:$|[$&|\n])`)
	// The displays of one equation, however it is broken.
	oneEquation = WordsOf(`\begin{multline} \begin{multline*} \begin{split}`)
	// The cells that end a row of a table.
	numbersLast = lazy.Regexp(`^(?: +[-+]?\d+)+ *$`)
	// A fraction that may end a mixed number.
	plainFraction = lazy.Regexp(`^[{\s]*\\[td]?frac\s*(?:\d|\{\s*\d+\s*\})`)
	// An item of a list in Markdown, rather than a further factor.
	starredItem = lazy.Regexp(`^\* +[\w ]+:`)
	// What Markdown strikes out. Only in LaTeX is a tilde surely a blank.
	struck = lazy.Regexp(`^~~?[^~]+~~?`)
	// Within a line these marks start a comment only before a word, since they are also operators.
	remark = lazy.Regexp(`^(?:%\s*$|(?:%|//|--) +\pL{3}[\pL ]*(?:$|[^-+*/^(]))`)
)

// layout passes over a mark of LaTeX or of a table, a comment, or the number of an equation.
func (p *parser) layout() bool {
	rest := p.rest()
	if p.last.text == "0" && len(p.unknowns) > 1 && strings.HasPrefix(rest, " and ") && !p.alone || // between two equations
		rest[0] == '*' && p.hasItems && (p.broken || p.last.kind == end) && !p.isMath() &&
			starredItem().MatchString(rest[:min(len(rest), 200)]) {
		p.skip(1 + strings.IndexByte(rest[1:], ' '))
		p.broken, p.cell = true, true
		return true
	}
	if rest[0] == ' ' && !strings.HasPrefix(rest, "  ") || strings.IndexByte("+*^)\n", rest[0]) >= 0 {
		return false
	}
	head := rest[:lineLength(rest[:min(len(rest), 200)])]
	n := 0
	switch c := rest[0]; {
	case c == ' ' && !p.alone && (p.last.kind != sign || p.last.text == ")") && numbersLast().MatchString(head):
		n, p.broken, p.cell = 1, true, true
	case c == '$' && p.inMath && nextSpan().MatchString(rest[:min(len(rest), 200)]):
		n, p.broken = 2+strings.IndexByte(rest[1:], '$'), true
	case strings.HasPrefix(rest, "$$") && !p.inMath:
		n, p.broken, p.cell, p.display = 2, true, true, strings.TrimPrefix("$$", p.display)
	case c == '$' || c == '&' || c == '`' ||
		p.closer == "" && (c == '|' || c == '\t' && !p.broken && !p.alone || c == '"' && p.quotesCell()):
		if c == '$' && !p.inMath && !p.spaced && p.last.kind != end && (p.last.kind != sign || p.last.text == ")") {
			p.misfits++ // it ends a statement of Maxima
		} else if c == '$' {
			p.inMath = !p.inMath
		}
		// An ampersand only aligns at the start of a line, or in an environment for equations.
		aligns := c == '&' && (p.broken || p.doc.hasAlign) &&
			(p.last.kind != number || !p.last.broken || p.display != "" ||
				strings.Contains(p.doc.Text[p.last.stop:p.at.Offset], `\\`))
		n, p.broken, p.cell = 1, true, p.cell || !aligns
	case c == '\\' && parting().MatchString(head):
		mark := parting().FindString(head)
		if n, p.broken = len(mark), true; mark == `\]` || mark == `\)` || strings.HasPrefix(mark, `\end`) {
			p.cell, p.display = true, ""
		} else if mark == `\[` || mark == `\(` || strings.HasPrefix(mark, `\begin`) {
			p.cell, p.display = true, ofMath().FindString(mark)
		}
	case c == '~' && !p.isMath() && struck().MatchString(rest) &&
		(p.hasItems || rest[1] == '~' && !p.doc.pointed[Paper]):
		n, p.kind, p.text, p.Place = len(struck().FindString(rest)), faulty, "this may be struck out: remove it, or its tildes", p.at
	case c == '\\' || c == '{' || c == '~' || c >= utf8.RuneSelf:
		n = len(look().FindString(head))
	case c == '(' || c == '[':
		n = p.equationNumber(head)
	case c == '%' || strings.HasPrefix(head, "//") || strings.HasPrefix(head, "-- "):
		first := p.last.kind == end && !p.alone || p.last.Line < p.at.Line || p.last.text == ";"
		if first && !strings.HasPrefix(head, "%i") && !strings.HasPrefix(head, "%pi") || remark().MatchString(head) {
			n = lineLength(rest)
		}
	}
	p.skip(n)
	return n > 0
}

// quotesCell reports whether a quotation mark stands at the border of a cell of CSV.
func (p *parser) quotesCell() bool {
	before, after := p.doc.Text[max(0, p.at.Offset-1):p.at.Offset], p.rest()[1:min(2, len(p.rest()))]
	return p.doc.Separator != "" && (strings.Contains(",;\t\n", before) || strings.Contains(",;\t\n", after))
}

// endsSentence reports whether a full stop before this text is one, and no decimal point.
func endsSentence(text string) bool {
	rest := strings.TrimLeft(text, " ")
	r, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || r == '\n' || r == '$' || r == '\\' && parting().MatchString(rest[:min(len(rest), 40)]) ||
		len(rest) < len(text) && unicode.IsUpper(r)
}

// punctuates reports whether the next sign ends a formula, and is not within one as in 1,5 or x.y or 1:2.
func (p *parser) punctuates() bool {
	rest := p.rest()
	switch p.text {
	case ",":
		return p.last.kind != number || p.spaced || span(rest, IsDigit) == 0 ||
			p.doc.Separator == "," && strings.HasSuffix(p.doc.Text[:p.last.Offset], "^")
	case ".":
		return endsSentence(rest) || !p.spaced && rest[0] == ' '
	case ":":
		return strings.TrimSpace(rest[:lineLength(rest)]) == "" || p.last.text == ")"
	}
	return true
}

// followsNumber reports whether the last token is a number, and no exponent.
func (p *parser) followsNumber() bool {
	return p.last.kind == number && !strings.HasSuffix(p.doc.Text[:p.last.Offset], "^")
}

// continues reports whether a formula goes on after a line break or a gap.
func (p *parser) continues(left *Node) bool {
	gap := p.doc.Text[p.last.stop:p.Offset]
	isCell := left.Kind == Number && p.last.cell // a number that fills one
	if _, isRow := p.doc.rows[p.Offset]; isRow || left.Is(Number, "0") || p.cell && (isCell || p.is("-") || signedNumber().MatchString(p.head())) {
		return false
	}
	return p.among(p.infix) || (p.inMath || p.display != "") && strings.Trim(gap, " \t") == "\n" || // a blank to TeX
		p.is("(") && p.last.text == ")" && !strings.ContainsAny(gap, "$&|\\") && !bracketed().MatchString(p.head()) &&
			!rowLabel().MatchString(p.head())
}

// digits consumes characters of an alphabet, and returns them as digits and signs.
func (p *parser) digits(alphabet string) string {
	letters := []rune(alphabet)
	text := p.skip(span(p.rest(), func(r rune) bool { return slices.Contains(letters, r) }))
	return strings.Map(func(r rune) rune { return rune("0123456789+-"[slices.Index(letters, r)]) }, text)
}

// symbol reads a name or a command of LaTeX. It returns end for any other token.
func (p *parser) symbol() (tokenKind, string) {
	rest := p.rest()
	r, n := utf8.DecodeRuneInString(rest)
	for _, spelling := range [][2]string{{`\mathrm{i}`, "i"}, {`\imath`, "i"}, {`\mathrm{e}`, "e"}} {
		if strings.HasPrefix(rest, spelling[0]) {
			p.skip(len(spelling[0]))
			return word, spelling[1]
		}
	}
	if r == '\\' && len(rest) > 1 {
		n += max(1, span(rest[1:], isLetter))
	}
	switch text := rest[:n]; {
	case signs[text] != "":
		return sign, signs[p.skip(n)]
	case radicals[text]:
		return word, p.skip(n)
	case r == '\\' && p.isWhole(text[1:]):
		p.skip(1)
	case r == '\\':
		return faulty, fmt.Sprintf("unknown command %q", Shorten(p.skip(n)))
	case !isLetter(r):
		return end, ""
	}
	return p.letters()
}

func (p *parser) isWhole(name string) bool {
	_, known := p.known[name]
	return known || greek[name] || Functions[name] != "" || Constants[name] != ""
}

// letters reads one name of a word, which may be a product, with its index.
func (p *parser) letters() (tokenKind, string) {
	rest := p.rest()
	if n := span(rest, func(r rune) bool { return isLetter(r) || IsDigit(r) || r == '_' }); n < 100 && p.factors == 0 {
		if _, known := p.known[Plain(rest[:n])]; known && rest[n-1] != '_' && !strings.HasPrefix(rest[n:], "[") {
			return word, Plain(p.skip(n))
		}
	}
	n := p.factors
	if n == 0 {
		n = span(rest, isLetter)
	}
	name := rest[:n]
	if p.factors > 0 || !p.isWhole(name) {
		if p.factors == 0 && !p.alone && isCall(name, rest[n:]) {
			p.misfits++
		}
		if p.factors == 0 && isTerm(name) {
			return word, p.skip(n)
		}
		_, size := utf8.DecodeRuneInString(name)
		for _, inner := range []string{"sqrt", "Sqrt", "zeta", "exp", "ii"} {
			if strings.HasPrefix(name, inner) {
				size = len(inner)
			}
		}
		name = name[:size]
	}
	p.factors = n - len(p.skip(len(name)))
	switch _, known := p.known[name]; {
	case name == "E" && !known, len(name) > 1 && Constants[name] != "",
		name == "π": // E3 is no name, since 2E3 is a number
		return word, name
	case Functions[name] != "" && !known:
		p.index = p.subscript(name != "sqrt" && name != "Sqrt")
		return word, name
	}
	return word, name + p.subscript(true)
}

// isCall reports whether a word before a bracket is rather a function of some system than a product.
func isCall(word, rest string) bool {
	return len(word) > 3 && strings.IndexAny(rest[:min(1, len(rest))], "([{") == 0 && strings.ContainsAny(word, "aeiou") &&
		strings.Trim(word, "abcde") != "" && !strings.EqualFold(word, "ideal") && !strings.Contains(word, "sqrt")
}

func isTerm(text string) bool {
	const most = 6 // four coordinates, a parameter and a generator
	letters := strings.NewReplacer("sqrt", "", "Sqrt", "", "zeta", "", "exp", "").Replace
	return terms[text] || len(text) > 2 && terms[strings.ToLower(text)] || text == "ideal" || text == "Ideal" ||
		len(text) > 200 ||
		len(text) > most && len(slices.Compact(slices.Sorted(slices.Values([]rune(letters(text)))))) > most
}

// subscript consumes the digits of x0, x_0, x_{0} or x₀, and with brackets those of x[0].
func (p *parser) subscript(brackets bool) string {
	rest := p.rest()
	for _, around := range [][2]string{{"", ""}, {"_", ""}, {"_{", "}"}, {"[", "]"}} {
		inner, ok := strings.CutPrefix(rest, around[0])
		n := span(inner, IsDigit)
		if ok && n > 0 && strings.HasPrefix(inner[n:], around[1]) && (brackets || around[0] != "[") {
			p.skip(len(around[0]) + n + len(around[1]))
			return inner[:n]
		}
	}
	return p.digits(subscripts)
}

// Plain returns a name without the marks around its index: x0 for x_{0}.
func Plain(name string) string {
	if !strings.ContainsAny(name, `\_{`) {
		return name
	}
	return strings.NewReplacer(`\`, "", "_", "", "{", "", "}", "").Replace(name)
}

// IsVariable reports whether a name is one that a paper would take for a variable, such as x, x_1 or alpha.
func IsVariable(name string) bool {
	letters := strings.TrimRight(name, "0123456789_"+subscripts)
	r, n := utf8.DecodeRuneInString(letters)
	return greek[letters] || n == len(letters) && isLetter(r) && Functions[letters] == "" && Constants[name] == ""
}

// letterE matches the letter where it is neither in a power of ten, nor the base in e^{2\pi i/3}.
var letterE = lazy.Regexp(`(^|[^\pL\d.])e($|[^\pL\d^])|\de($|[^-+−\pL\d^])|(^|\PL)e\^\{?\d+($|[^\d\\pπi])`)

// isVariable reports whether the letter e or E is a name in this line, so that 2e+1 may not be 20.
func (p *parser) isVariable(letter string) bool {
	if _, known := p.known[letter]; known || letter == "E" {
		return known
	}
	if _, searched := p.hasE[p.at.Line]; !searched {
		line := p.doc.Text[strings.LastIndexByte(p.doc.Text[:p.at.Offset], '\n')+1:]
		p.hasE[p.at.Line] = letterE().MatchString(line[:lineLength(line)])
	}
	return p.hasE[p.at.Line]
}

// named reads a name, or a function with its arguments.
func (p *parser) named() *Node {
	t := p.advance()
	apply := func(function string, parts ...*Node) *Node {
		return p.node(t.Place, t.Column, Apply, function, parts...)
	}
	digits := func(text string) *Node { return p.node(t.Place, t.Column, Number, text) }
	isFunction, known := p.known[t.text]
	switch function := Functions[t.text]; {
	case (isFunction || !known && len(t.text) > 1 && !p.isWhole(t.text) && isTerm(t.text)) && p.is("(", "[", "{"):
		if !isFunction && !strings.EqualFold(t.text, "ideal") {
			p.misfits++
		}
		name, list := p.node(t.Place, t.Column, Name, t.text), p.list()
		return p.node(t.Place, t.Column, Call, "(", append([]*Node{name}, list.Parts...)...)
	case known || t.text == "E" && p.is("^"):
	case strings.HasSuffix(t.text, "frac") && radicals[t.text]:
		quotient := p.node(t.Place, t.Column, Binary, "/", p.argument(true), p.argument(true))
		return p.node(t.Place, t.Column, List, "(", quotient)
	case t.text == `\sqrt` && p.is("["):
		order := p.list()
		return apply("root", p.argument(false), order)
	case t.text == `\sqrt`:
		return apply("sqrt", p.argument(false))
	case t.text == "√":
		return apply("sqrt", p.nested(calling))
	case t.text == "∛" || t.text == "∜":
		return apply("root", p.nested(calling), digits(map[string]string{"∛": "3", "∜": "4"}[t.text]))
	case function == "root" && t.index == "":
		return apply(function, p.bracket(), digits("3"))
	case function == "root":
		return apply(function, digits(t.index), digits("3"))
	case function != "" && t.index == "":
		return apply(function, p.bracket())
	case function != "":
		return apply(function, digits(t.index))
	case Constants[t.text] != "":
		return p.node(t.Place, t.Column, Constant, Constants[t.text])
	case !IsVariable(t.text):
		p.fail(t.Column, "unknown name %q: numbers are built from i, sqrt(r) and E(n)", Shorten(t.text))
	}
	return p.node(t.Place, t.Column, Name, t.text)
}

func (p *parser) bracket() *Node {
	if !p.is("(", "[", "{") {
		p.fail(p.Column, "expected an argument in brackets, as in sqrt(3) or E(5)")
	}
	return p.list()
}

// argument reads one of LaTeX, which is a bracket or one digit.
func (p *parser) argument(mayBeFollowed bool) *Node {
	switch {
	case p.kind != number:
		return p.bracket()
	case len(p.text) == 1:
		return p.leaf(Number)
	case !mayBeFollowed:
		p.fail(p.Column, "LaTeX puts only one digit under the root: use braces")
	}
	p.at, p.text = p.after(p.text[:1]), p.text[:1]
	return p.leaf(Number)
}

// IsExponential reports whether a power is one of e with π in its exponent, as in e^{2\pi i/3}.
func IsExponential(power *Node) bool {
	isPi := func(n *Node) bool { return n.Is(Constant, "pi") || n.Kind == Name && Constants[n.Text] == "pi" }
	return power.Parts[0].Is(Name, "e", "E", "%e") && power.Parts[1].Has(isPi)
}

// IsPositive reports whether a formula shows that it is: it has only numbers, roots, and signs other than -.
func IsPositive(formula *Node) bool {
	return !formula.Has(func(n *Node) bool {
		return n.Kind != Number && n.Kind != Sum && n.Kind != Binary && n.Kind != List && !n.Is(Apply, "sqrt", "root")
	})
}
