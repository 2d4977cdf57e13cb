package expr

import (
	"math/big"
	"slices"
)

// This file reads the roots of unity and their real parts that are written with π.

// angleAhead reports whether "^" and a bracket that holds π come next.
func (p *parser[N]) angleAhead() bool {
	if p.peek().kind != '^' || closing[p.tokens[1].kind] == end {
		return false
	}
	depth := 0
	for _, t := range p.tokens[1:] {
		if closing[t.kind] != end {
			depth++
		} else if slices.Contains([]kind{')', ']', '}'}, t.kind) {
			depth--
		}
		if depth == 0 || t.kind == pi || t.kind == '^' {
			return t.kind == pi
		}
	}
	return false
}

// circular reads the argument of exp, cos or sin. Within it there are no
// variables, and π takes the place of the first.
func (p *parser[N]) circular(name token) (polynomial[N], error) {
	wrong := Errorf(name.column, "only rational multiples of pi can be used, as in exp(2*pi*i/3) or cos(pi/5)")
	if p.inAngle {
		return nil, wrong
	}
	p.inAngle = true
	argument, err := p.argument("exp(2*pi*i/3)")
	p.inAngle = false
	if err != nil {
		return nil, err
	}
	t, ok := argument[Monomial{1}]
	if len(argument) > 1 || len(argument) == 1 && !ok {
		return nil, wrong
	}
	if name.text != "cos" && name.text != "sin" {
		t.Coefficient = t.Coefficient.Mul(p.RootOfUnity(4, 3))
	}
	angle, ok := t.Coefficient.Rat()
	if !ok {
		return nil, wrong
	}
	if name.text == "sin" {
		angle = new(big.Rat).Sub(angle, big.NewRat(1, 2))
	}
	value, err := p.halfTurns(angle)
	if err != nil || name.text != "cos" && name.text != "sin" {
		return value, name.blame(err)
	}
	z, _ := value.constant()
	value, err = p.halfTurns(new(big.Rat).Neg(angle))
	conjugate, _ := value.constant()
	if err == nil {
		value, err = p.term(Monomial{}, z.Add(conjugate).Mul(p.Rat(big.NewRat(1, 2))))
	}
	return value, name.blame(err)
}
