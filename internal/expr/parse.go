package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"
)

// A parser expands the expression while it descends through the grammar.
type parser[N Number[N]] struct {
	algebra[N]
	tokens       []token // those still to be read
	variables    []string
	maxVariables int
	depth        int
	inAngle      bool // within the argument of exp, cos or sin
}

var closing = map[kind]kind{'(': ')', '[': ']', '{': '}'}

func (p *parser[N]) peek() token { return p.tokens[0] }

func (p *parser[N]) take() token {
	t := p.peek()
	if t.kind != end {
		p.tokens = p.tokens[1:]
	}
	return t
}

// blame gives an error of the algebra the column of t.
func (t token) blame(err error) error {
	if err == nil {
		return nil
	}
	return Errorf(t.column, "%w", err)
}

func (t token) unexpected(expected string) error {
	switch t.kind {
	case end:
		return Errorf(t.column, "expected %s, but the expression ends", expected)
	case superscript:
		return Errorf(t.column, "expected %s, but found an exponent", expected)
	case unity, squareRoot:
		return Errorf(t.column, "expected %s, but found a root", expected)
	}
	return Errorf(t.column, "expected %s, but found %q", expected, Shorten(t.text))
}

func (p *parser[N]) equation() (Equation[N], error) {
	total := polynomial[N]{}
	if err := p.sumInto(total, false); err != nil {
		return Equation[N]{}, err
	}
	onLeft, equals := len(p.variables), 0
	if p.peek().kind == '=' {
		equals = p.take().column
		if err := p.sumInto(total, true); err != nil {
			return Equation[N]{}, err
		}
	}
	if t := p.peek(); t.kind != end {
		return Equation[N]{}, t.unexpected("an operator or the end")
	}
	e, err := p.expanded(total)
	e.Variables, e.OnLeft, e.Equals = p.variables, onLeft, equals
	return e, err
}

// sumInto reads a sum and adds it to total, or subtracts it.
func (p *parser[N]) sumInto(total polynomial[N], subtract bool) error {
	for minus := false; ; minus = p.take().kind == '-' {
		start := p.peek()
		summand, err := p.product()
		if err != nil {
			return err
		}
		if minus != subtract {
			if err := p.negate(summand); err != nil {
				return start.blame(err)
			}
		}
		for _, t := range sortedTerms(summand) {
			t.Column = start.column
			if err := p.addTerm(total, t); err != nil {
				return start.blame(err)
			}
		}
		if next := p.peek().kind; next != '+' && next != '-' {
			return nil
		}
	}
}

func (p *parser[N]) product() (polynomial[N], error) {
	value, err := p.signed()
	for divided := false; err == nil; {
		t := p.peek()
		switch t.kind {
		case '*', '/':
			p.take()
		case number:
			return nil, Errorf(t.column, "an operator is missing before %q", Shorten(t.text))
		case variable, generator, imaginary, unity, pi, circular, squareRoot, radical, fraction, '(', '[', '{':
		default:
			return value, nil
		}
		var factor polynomial[N]
		if factor, err = p.signed(); err != nil {
			return nil, err
		}
		// Only one reading of 1/2x is a polynomial, but 1/2i has two.
		if factor.degree() == 0 && divided && t.kind != '*' && t.kind != '/' {
			return nil, Errorf(t.column, "a product after a division is ambiguous: write a/b*c or a/(b*c)")
		}
		if divided && t.text == "//" { // Julia divides from the right here
			return nil, Errorf(t.column, "// after a division is ambiguous: use brackets")
		}
		if divided = t.kind == '/'; divided {
			value, err = p.quo(value, factor)
		} else {
			value, err = p.mul(value, factor)
		}
		err = t.blame(err)
	}
	return nil, err
}

// nested calls read one level deeper.
func (p *parser[N]) nested(read func() (polynomial[N], error)) (polynomial[N], error) {
	if p.depth == MaxNesting {
		return nil, Errorf(p.peek().column, "the expression is nested deeper than the limit of %d", MaxNesting)
	}
	p.depth++
	defer func() { p.depth-- }()
	return read()
}

func (p *parser[N]) signed() (polynomial[N], error) {
	sign := p.peek()
	if sign.kind != '+' && sign.kind != '-' {
		return p.power()
	}
	p.take()
	value, err := p.nested(p.signed)
	if err != nil || sign.kind == '+' {
		return value, err
	}
	return value, sign.blame(p.negate(value))
}

func (p *parser[N]) power() (polynomial[N], error) {
	base, err := p.atom()
	t := p.peek()
	if err != nil || t.kind != '^' && t.kind != superscript {
		return base, err
	}
	var exponent polynomial[N]
	if p.take(); t.kind == '^' {
		exponent, err = p.nested(p.signed)
	} else if next := p.peek(); next.kind == '^' || next.kind == superscript {
		err = Errorf(next.column, "a second exponent is ambiguous: use brackets")
	} else {
		exponent, err = p.literal(t)
	}
	if err != nil {
		return nil, err
	}
	k, ok := exponent.rational()
	if !ok {
		return nil, t.blame(errExponent)
	}
	if !k.IsInt() {
		if base, err = p.principalRoot(base, k.Denom()); err != nil {
			return nil, t.blame(err)
		}
	}
	if k.Num().CmpAbs(big.NewInt(MaxExponent)) > 0 {
		return nil, Errorf(t.column, "the exponent %s is beyond the limit of %d", Shorten(k.RatString()), MaxExponent)
	}
	value, err := p.pow(base, int(k.Num().Int64()))
	return value, t.blame(err)
}

func (p *parser[N]) atom() (polynomial[N], error) {
	t := p.take()
	switch {
	case (t.kind == variable && t.text == "e" || t.kind == unity && t.text == "E") && p.angleAhead():
		p.take()
		return p.circular(t)
	case p.inAngle && (t.kind == variable || t.kind == generator):
		return nil, t.unexpected("a rational multiple of pi")
	}
	switch t.kind {
	case number:
		return p.literal(t)
	case pi:
		if !p.inAngle {
			return nil, unknownName(t.column, t.text)
		}
		return p.term(Monomial{1}, p.one())
	case circular:
		return p.circular(t)
	case variable:
		value, err := p.variable(t.text)
		return value, t.blame(err)
	case generator:
		value, err := p.term(Monomial{Generator: 1}, p.one())
		return value, t.blame(err)
	case imaginary:
		value, err := p.irrational(p.RootOfUnity(4, 1))
		return value, t.blame(err)
	case '(', '[', '{':
		return p.nested(func() (polynomial[N], error) { return p.bracket(t) })
	case unity, squareRoot, radical:
		return p.function(t)
	case fraction:
		return p.fraction(t)
	default:
		return nil, t.unexpected(`a number, a variable or "("`)
	}
}

// bracket reads what follows an opening bracket.
func (p *parser[N]) bracket(open token) (polynomial[N], error) {
	value := polynomial[N]{}
	if err := p.sumInto(value, false); err != nil {
		return nil, err
	}
	if t := p.take(); t.kind != closing[open.kind] {
		return nil, t.unexpected(fmt.Sprintf(`"%c" to close the %q of column %d`, closing[open.kind], open.text, open.column))
	}
	return value, nil
}

// argument reads an expression in brackets.
func (p *parser[N]) argument(example string) (polynomial[N], error) {
	if t := p.peek(); closing[t.kind] == end {
		return nil, t.unexpected("an argument in brackets, as in " + example)
	}
	return p.atom()
}

func (p *parser[N]) function(name token) (value polynomial[N], err error) {
	apply := p.sqrt
	switch next := p.peek(); {
	case name.kind == unity && name.text != "" && name.text != "E":
		apply = p.rootOfUnity
		value, err = p.literal(name)
	case name.kind == unity:
		apply = p.rootOfUnity
		value, err = p.argument("E(5) or zeta(5)")
	case name.kind == radical && next.kind == '-':
		p.take()
		if value, err = p.nested(p.atom); err == nil {
			err = next.blame(p.negate(value))
		}
	case name.kind == radical:
		value, err = p.nested(p.atom)
	case name.text == `\sqrt` && next.kind == number && len(next.text) > 1:
		err = Errorf(next.column, "LaTeX puts only one digit under the root: use braces")
	case name.text == `\sqrt` && next.kind == number:
		value, err = p.atom()
	case name.text != `\sqrt` && name.text != "":
		value, err = p.literal(name)
	default:
		value, err = p.argument("sqrt(3)")
		if err == nil && next.kind == '[' && (p.peek().kind == '{' || name.text == `\sqrt`) {
			err = Errorf(next.column, "only square roots can be taken")
		}
	}
	if err != nil {
		return nil, err
	}
	value, err = apply(value)
	return value, name.blame(err)
}

func (p *parser[N]) fraction(name token) (value polynomial[N], err error) {
	var parts [2]polynomial[N]
	for i := range parts {
		// Without braces, LaTeX takes one digit.
		switch t := p.peek(); {
		case t.kind != number:
			parts[i], err = p.argument(`\frac{1}{2}`)
		case len(t.text) == 1:
			parts[i], err = p.atom()
		default:
			p.tokens[0] = token{number, t.column + 1, t.text[1:]}
			parts[i], err = p.literal(token{number, t.column, t.text[:1]})
		}
		if err != nil {
			return nil, err
		}
	}
	value, err = p.quo(parts[0], parts[1])
	return value, name.blame(err)
}

// literal returns the exact value of a decimal number.
func (p *parser[N]) literal(t token) (polynomial[N], error) {
	mantissa, exponent, scientific := strings.Cut(t.text, "e")
	if len(mantissa) > MaxDigits {
		return nil, t.blame(errDigits)
	}
	shift, err := strconv.Atoi(exponent)
	if scientific && (err != nil || shift > MaxExponent || shift < -MaxExponent) {
		return nil, Errorf(t.column, "the exponent %s is beyond the limit of %d", Shorten(exponent), MaxExponent)
	}
	words := float64(len(mantissa)+max(shift, -shift)) / 19
	if err := p.spend(10 * words * words); err != nil {
		return nil, t.blame(err)
	}
	r, ok := new(big.Rat).SetString(t.text)
	if !ok {
		return nil, Errorf(t.column, "%q is not a number", Shorten(t.text))
	}
	value, err := p.term(Monomial{}, p.Rat(r))
	return value, t.blame(err)
}

func (p *parser[N]) variable(name string) (polynomial[N], error) {
	index := slices.Index(p.variables, name)
	switch {
	case index >= 0:
	case p.maxVariables == 0:
		return nil, fmt.Errorf("expected a number, but found the variable %q: numbers are built from i, sqrt(r) and E(n)", Shorten(name))
	case len(p.variables) == p.maxVariables:
		return nil, errors.New(Shorten(name) + " is one variable too many, after " + Shorten(strings.Join(p.variables, ", ")) +
			" (letters side by side are a product)")
	default:
		index, p.variables = len(p.variables), append(p.variables, name)
	}
	var m Monomial
	m[index] = 1
	return p.term(m, p.one())
}
