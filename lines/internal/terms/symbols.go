package terms

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
)

// maxName is the length at which the name of a radical is cut, since nesting can multiply it.
const maxName = 300

// Names writes the radicals of an equation as they can be typed.
type Names struct {
	Symbols  []string
	products [][]int
}

// NewNames returns those of e.
func NewNames(e Equation) Names {
	n := Names{products: e.Products}
	for _, s := range e.Symbols {
		name := "sqrt(" + n.Sum(s.Base) + ")"
		if s.Index != 2 {
			name = fmt.Sprintf("%s^(%s)", Bracketed(n.Sum(s.Base)), big.NewRat(1, int64(s.Index)).RatString())
		}
		n.Symbols = append(n.Symbols, escape.Clip(name, maxName, maxName-3, "..."))
	}
	return n
}

// Bracketed returns a text that can stand as a factor or a base.
func Bracketed(text string) string {
	if strings.ContainsAny(text, " -*/^") {
		return "(" + text + ")"
	}
	return text
}

// Sum writes the sum of the coefficients of some terms, each times its radicals.
func (n Names) Sum(sum []Term) string {
	return expr.Sum(list.Map(sum, func(t Term) string {
		var factors []string
		for k, exponent := range n.products[t.Monomial[expr.Radicals]] {
			name := n.Symbols[k]
			if exponent > 1 {
				name = Bracketed(name)
			}
			factors = append(factors, expr.Power(name, exponent))
		}
		return expr.Product(t.Coefficient.String(), Product(factors...))
	}))
}

// DivisionByZero returns the error for a denominator whose terms have the sum 0.
func DivisionByZero(denominator []Term) error {
	return At(denominator[0], errors.New("division by zero: the value of a denominator is 0"))
}

// At gives an error the column of a term, if that has one.
func At(t Term, err error) error {
	if t.Column == 0 {
		return err
	}
	return &expr.Error{Column: t.Column, Cause: err}
}
