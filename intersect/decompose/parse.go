package decompose

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/suggest"
)

// Limits on the text of a divisor, far above real use.
const (
	maxText   = 1 << 18 // bytes
	maxDepth  = 50      // parentheses inside one another
	maxDigits = 1000    // of a numerator or denominator
)

const longNumber = "a coefficient has more than %d digits, which is the limit"

var tooLong = arith.Power(big.NewInt(10), maxDigits)

// A combination maps monomials to their coefficients. Either all of them have a
// curve, or none has: then it is a scalar.
type combination map[monomial]*big.Rat

// A monomial is a curve, a class or noCurve, times a power of the parameter.
type monomial struct{ curve, power int }

const noCurve = -1

func (c combination) isScalar() bool {
	return c[monomial{noCurve, 0}] != nil || c[monomial{noCurve, 1}] != nil
}

// add blames the token for a sum that is too long.
func (c combination) add(m monomial, x *big.Rat, at token) {
	if c[m] != nil {
		x.Add(x, c[m])
	}
	c[m] = x
	if x.Num().CmpAbs(tooLong) >= 0 || x.Denom().Cmp(tooLong) >= 0 {
		at.refuse(longNumber, maxDigits)
	}
}

// times returns c multiplied or divided by a scalar, as the operator says.
func (c combination) times(operator rune, scalar combination, at token) combination {
	result := combination{}
	for n, y := range scalar {
		for m, x := range c {
			z := new(big.Rat)
			switch {
			case m.power+n.power > 1 || n.power > 0 && operator == '/':
				at.refuse("the divisor must be linear in the parameter")
			case operator == '*':
				z.Mul(x, y)
			case y.Sign() != 0:
				z.Quo(x, y)
			case len(scalar) == 1:
				at.refuse("division by zero")
			}
			result.add(monomial{m.curve, m.power + n.power}, z, at)
		}
	}
	return result
}

// A parser reads the grammar
//
//	sum    = term {("+" | "-") term}
//	term   = ["+" | "-"] factor {["*" | "/"] factor}
//	factor = number | parameter | label | "(" sum ")"
//
// in which at most one factor of a term holds curves.
type parser struct {
	labels    []string
	classes   []string // the last labels
	parameter string   // or empty
	curves    map[string]int
	tokens    []token // those not yet read; the end stays
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.peek()
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

// sum reads a sum and the token that closes it.
func (p *parser) sum(depth int, closing rune) combination {
	total := combination{}
	for sign := int64(1); ; {
		start := p.peek()
		term := p.term(depth, sign)
		// Numbers are added up only inside a coefficient, as in (1 + 1/2)*C.
		if term.isScalar() && depth == 0 || len(total) > 0 && term.isScalar() != total.isScalar() {
			start.refuse("a term is a number without a curve; a label that is a number goes in double quotes")
		}
		for m, x := range term {
			total.add(m, x, start)
		}
		switch t := p.take(); t.kind {
		case '+':
			sign = 1
		case '-':
			sign = -1
		case closing:
			return total
		case endToken:
			t.refuse("a closing parenthesis is missing")
		case ')':
			t.refuse("this parenthesis was never opened")
		default:
			t.refuse("expected + before %q", t.text)
		}
	}
}

// term reads a product, and returns it times sign.
func (p *parser) term(depth int, sign int64) combination {
	if k := p.peek().kind; (k == '+' || k == '-') && p.take().kind == '-' {
		sign = -sign
	}
	// The curves are multiplied only once, since there may be many.
	var curves combination
	coefficient, start := combination{{noCurve, 0}: big.NewRat(sign, 1)}, p.peek()
	for operator := '*'; operator != 0; operator = p.productOperator(curves != nil) {
		start = p.peek()
		switch factor := p.factor(depth); {
		case factor.isScalar():
			coefficient = coefficient.times(operator, factor, start)
		case curves != nil || operator == '/':
			start.refuse("curves can be added, but not multiplied together or divided by")
		default:
			curves = factor
		}
	}
	if curves == nil {
		return coefficient
	}
	return curves.times('*', coefficient, start)
}

// productOperator reads the operator before a further factor, or returns 0 at
// the end of a term. The * may be left out only between a coefficient and its
// curves, so that a forgotten + is an error.
func (p *parser) productOperator(afterCurves bool) rune {
	switch k := p.peek().kind; {
	case k == '*' || k == '/':
		return p.take().kind
	case !afterCurves && (k == labelToken || k == '('):
		return '*'
	}
	return 0
}

func (p *parser) factor(depth int) combination {
	t := p.take()
	switch t.kind {
	case numberToken:
		return combination{{noCurve, 0}: t.number}
	case labelToken:
		return combination{p.monomial(t): big.NewRat(1, 1)}
	case '(':
		if depth == maxDepth {
			t.refuse("parentheses are nested more than %d deep, which is the limit", maxDepth)
		}
	case endToken:
		t.refuse("expected a curve or a number, but the text ends")
	default:
		t.refuse("expected a curve or a number, not %q", t.text)
	}
	return p.sum(depth+1, ')')
}

// monomial reads a label, the parameter, or both as in uE1.
func (p *parser) monomial(t token) monomial {
	if i, ok := p.curves[t.text]; ok {
		return monomial{i, 0}
	}
	rest, hasParameter := strings.CutPrefix(t.text, p.parameter)
	i, ok := p.curves[rest]
	if rest == "" {
		i, ok = noCurve, true
	}
	if !ok || !hasParameter || p.parameter == "" {
		t.refuse("%w", p.unknown(t.text))
	}
	return monomial{i, 1}
}

func (p *parser) unknown(label string) error {
	for _, whole := range p.labels {
		if label != "" && strings.HasPrefix(whole, label) && quote(whole) != whole {
			return fmt.Errorf("there is no curve %q; a label such as %q must be typed with its quotes", label, whole)
		}
	}
	if nearest, ok := suggest.Nearest(label, p.labels); ok {
		return fmt.Errorf("there is no curve %q; did you mean %q?", label, nearest)
	}
	message := fmt.Sprintf("there is no curve %q", label)
	if curves := len(p.labels) - len(p.classes); curves > 0 {
		message += fmt.Sprintf("; the labels run from %q to %q", p.labels[0], p.labels[curves-1])
	}
	if len(p.classes) > 0 {
		message += "; the classes are " + escape.List(p.classes, quote)
	}
	return errors.New(message)
}
