package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

const digits = "0123456789"

// An expander multiplies out a formula.
type expander[N Number[N]] struct {
	algebra[N]
	generator    string
	variables    []string
	maxVariables int
	inAngle      bool // within the argument of exp, cos or sin
}

// Expand is [Field.ParseOver] for a formula that is parsed already.
func (f Field[N]) Expand(formula *syntax.Node, variables int, generator string) (Equation[N], error) {
	a := algebra[N]{Field: f, conductor: 1, products: [][]int{nil}, numbers: map[string]int{}}
	x := expander[N]{algebra: a, generator: syntax.Plain(generator), maxVariables: variables}
	sides, equals := []*syntax.Node{formula.Inner()}, 0
	if sides[0].Is(syntax.Binary, "=", "==") {
		sides, equals = sides[0].Parts, sides[0].At
	}
	if len(sides) == 2 && sides[0].Is(syntax.Binary, "=", "==") {
		return Equation[N]{}, Errorf(equals, `expected an operator or the end, but found "="`)
	}
	total, onLeft := polynomial[N]{}, 0
	for k, side := range sides {
		if err := x.sumInto(total, side.Inner(), k == 1); err != nil {
			return Equation[N]{}, err
		}
		if k == 0 {
			onLeft = len(x.variables)
		}
	}
	return Equation[N]{x.variables, sortedTerms(total), onLeft, equals, x.symbols, x.products}, nil
}

// Blame gives an error the column of a node, unless it has one.
func Blame(n *syntax.Node, err error) error {
	if _, placed := errors.AsType[*Error](err); placed || err == nil {
		return err
	}
	return n.Errorf("%w", err)
}

// sumInto adds the terms of n to total, or subtracts them.
func (x *expander[N]) sumInto(total polynomial[N], n *syntax.Node, subtract bool) error {
	terms := []*syntax.Node{n}
	if n.Kind == syntax.Sum {
		terms = n.Unpacked().Parts
	}
	for _, term := range terms {
		summand, err := x.value(term)
		if err == nil && subtract {
			err = x.negate(summand)
		}
		for _, t := range sortedTerms(summand) {
			if t.Column = term.Column; err == nil {
				err = x.addTerm(total, t)
			}
		}
		if err != nil {
			return Blame(term, err)
		}
	}
	return nil
}

func (x *expander[N]) value(n *syntax.Node) (value polynomial[N], err error) {
	switch {
	case n.Kind == syntax.Number:
		value, err = x.literal(n.Text)
	case n.Kind == syntax.Name:
		value, err = x.variable(n.Text)
	case n.Is(syntax.Constant, "i"):
		value, err = x.irrational(x.RootOfUnity(4, 1))
	case n.Kind == syntax.Constant && x.inAngle: // π takes the place of the first variable
		value, err = x.term(Monomial{1}, x.one())
	case n.Kind == syntax.Constant:
		err = RefuseNumber(`unknown name "pi": it may stand only as in exp(2*pi*i/3) or cos(pi/5)`)
	case n.Kind == syntax.Sum:
		value = polynomial[N]{}
		err = x.sumInto(value, n, false)
	case n.Kind == syntax.List && len(n.Parts) == 1, n.Is(syntax.Unary, "+"):
		return x.value(n.Parts[0])
	case n.Is(syntax.Unary, "-"):
		if value, err = x.value(n.Parts[0]); err == nil {
			err = x.negate(value)
		}
	case n.Is(syntax.Binary, "^"):
		value, err = x.power(n)
	case n.Is(syntax.Binary, "", "*", "/", "//"):
		value, err = x.product(n)
	case n.Kind == syntax.Apply:
		value, err = x.function(n)
	case n.Kind == syntax.Call:
		err = fmt.Errorf("unknown name %q: numbers are built from i, sqrt(r) and E(n)", Shorten(n.Parts[0].Text))
	case n.Kind == syntax.Binary:
		err = errors.New(`expected an operator or the end, but found "="`)
	default:
		err = errors.New("a list stands where one number or polynomial is needed")
	}
	return value, Blame(n, err)
}

func (x *expander[N]) operands(n *syntax.Node) (left, right polynomial[N], err error) {
	if left, err = x.value(n.Parts[0]); err == nil {
		right, err = x.value(n.Parts[1])
	}
	return left, right, err
}

func (x *expander[N]) product(n *syntax.Node) (polynomial[N], error) {
	left, right, err := x.operands(n)
	divided := n.Parts[0].Is(syntax.Binary, "/", "//")
	switch {
	case err != nil:
		return nil, err
	case divided && n.Text == "" && right.degree() == 0: // only one reading of 1/2x is a polynomial, but 1/2i has two
		return nil, errors.New("a product after a division is ambiguous: write a/b*c or a/(b*c)")
	case divided && n.Text == "//": // Julia divides from the right here
		return nil, errors.New("// after a division is ambiguous: use brackets")
	case n.Text == "/" || n.Text == "//":
		if right, err = x.inverse(right); err != nil {
			return nil, err
		}
	}
	return x.mul(left, right)
}

func (x *expander[N]) power(n *syntax.Node) (polynomial[N], error) {
	if syntax.IsExponential(n) {
		return x.circular("exp", n.Parts[1])
	}
	base, exponent, err := x.operands(n)
	if err != nil {
		return nil, err
	}
	k, ok := exponent.rational()
	if !ok {
		return nil, errExponent
	}
	if !k.IsInt() {
		if base, err = x.principalRoot(base, k.Denom()); err != nil {
			return nil, err
		}
	}
	if k.Num().CmpAbs(big.NewInt(MaxExponent)) > 0 {
		return nil, fmt.Errorf("the exponent %s is beyond the limit of %d", Shorten(k.RatString()), MaxExponent)
	}
	return x.pow(base, int(k.Num().Int64()))
}

func (x *expander[N]) function(n *syntax.Node) (polynomial[N], error) {
	switch n.Text {
	case "exp", "cos", "sin":
		return x.circular(n.Text, n.Parts[0])
	case "root":
		return x.realRoot(n)
	}
	argument, err := x.value(n.Parts[0])
	switch {
	case err != nil:
		return nil, err
	case n.Text == "E":
		return x.rootOfUnity(argument)
	}
	return x.sqrt(argument)
}

// realRoot reads ∛r. Of a negative number most people mean the real root by it, and not the principal one.
func (x *expander[N]) realRoot(n *syntax.Node) (polynomial[N], error) {
	radicand, order, err := x.operands(n)
	if err != nil {
		return nil, err
	}
	k, ok := order.rational()
	if !ok || !k.IsInt() || k.Sign() <= 0 {
		return nil, errors.New("the order of a root must be a positive integer")
	}
	if r, ok := radicand.rational(); (!ok || r.Sign() < 0) && !syntax.IsPositive(n.Parts[0]) {
		return nil, RefuseNumber("this root may be the real or the principal one: take the sign out, or write it as r^(1/3)")
	}
	return x.principalRoot(radicand, k.Num())
}

// circular returns exp, cos or sin of an argument. Within that there are no variables.
func (x *expander[N]) circular(name string, n *syntax.Node) (polynomial[N], error) {
	wrong := RefuseNumber("only rational multiples of pi can be used, as in exp(2*pi*i/3) or cos(pi/5)")
	if x.inAngle {
		return nil, wrong
	}
	x.inAngle = true
	argument, err := x.value(n)
	x.inAngle = false
	if err != nil {
		return nil, err
	}
	t, ok := argument[Monomial{1}]
	if len(argument) > 1 || len(argument) == 1 && !ok {
		return nil, wrong
	}
	if name == "exp" {
		t.Coefficient = t.Coefficient.Mul(x.RootOfUnity(4, 3))
	}
	angle, ok := t.Coefficient.Rat()
	if !ok {
		return nil, wrong
	}
	if name == "sin" {
		angle = new(big.Rat).Sub(angle, big.NewRat(1, 2))
	}
	value, err := x.halfTurns(angle)
	if err != nil || name == "exp" {
		return value, err
	}
	z, _ := value.constant()
	if value, err = x.halfTurns(new(big.Rat).Neg(angle)); err != nil {
		return nil, err
	}
	conjugate, _ := value.constant()
	return x.term(Monomial{}, z.Add(conjugate).Mul(x.Rat(big.NewRat(1, 2))))
}

// literal returns the exact value of a decimal number.
func (x *expander[N]) literal(text string) (polynomial[N], error) {
	mantissa, exponent, scientific := strings.Cut(text, "e")
	if len(mantissa) > MaxDigits {
		return nil, errDigits
	}
	shift, err := strconv.Atoi(exponent)
	if scientific && (err != nil || shift > MaxExponent || shift < -MaxExponent) {
		return nil, fmt.Errorf("the exponent %s is beyond the limit of %d", Shorten(exponent), MaxExponent)
	}
	words := float64(len(mantissa)+max(shift, -shift)) / 19
	if err := x.spend(10 * words * words); err != nil {
		return nil, err
	}
	r, ok := new(big.Rat).SetString(text)
	if !ok {
		return nil, fmt.Errorf("%q is not a number", Shorten(text))
	}
	return x.term(Monomial{}, x.Rat(r))
}

func (x *expander[N]) variable(name string) (polynomial[N], error) {
	index := slices.Index(x.variables, name)
	switch {
	case x.inAngle:
		return nil, fmt.Errorf("expected a rational multiple of pi, but found %q", Shorten(name))
	case syntax.Plain(name) == x.generator:
		index = Generator
	case index >= 0:
	case x.maxVariables == 0:
		return nil, fmt.Errorf("expected a number, but found the variable %q: "+
			"numbers are built from i, sqrt(r) and E(n)", Shorten(name))
	case len(x.variables) == x.maxVariables:
		return nil, fmt.Errorf("%s is one variable too many, after %s (letters side by side are a product)",
			Shorten(name), Shorten(strings.Join(x.variables, ", ")))
	default:
		index, x.variables = len(x.variables), append(x.variables, name)
	}
	var m Monomial
	m[index] = 1
	return x.term(m, x.one())
}
