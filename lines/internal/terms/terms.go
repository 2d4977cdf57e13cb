// Package terms is an equation as both line finders receive it: a list of terms with
// cyclotomic coefficients.
package terms

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
)

// An Equation is a list of Terms, and a Field says which numbers they may have.
type (
	Field    = expr.Field[cyclotomic.Number]
	Equation = expr.Equation[cyclotomic.Number]
	Term     = expr.Term[cyclotomic.Number]
)

// Numbers reads such equations.
var Numbers = Field{Rat: cyclotomic.Rat, RootOfUnity: cyclotomic.RootOfUnity, Sqrt: cyclotomic.Sqrt}

// Radicals is like Numbers, and also reads all other roots, and division by a generator.
var Radicals = Field{Rat: Numbers.Rat, RootOfUnity: Numbers.RootOfUnity, Sqrt: Numbers.Sqrt, Radicals: true}

// CheckHomogeneous reports an error unless there are terms, and all have one degree
// of at least 3.
func CheckHomogeneous(e Equation, terms []Term) error {
	if len(terms) == 0 {
		return errors.New("the polynomial is zero")
	}
	degree := terms[0].Monomial.Degree()
	for _, t := range terms {
		if t.Monomial.Degree() != degree {
			return expr.Errorf(t.Column, "not homogeneous: the term in %s has degree %d, but the term in %s has degree %d",
				MonomialText(e, t), t.Monomial.Degree(), MonomialText(e, terms[0]), degree)
		}
	}
	return CheckDegree(degree)
}

// Product joins factors with "*". An empty one is 1, as from [expr.Power], and is left out.
func Product(factors ...string) string {
	return strings.Join(slices.DeleteFunc(factors, func(f string) bool { return f == "" }), "*")
}

// MonomialText writes the monomial of a term for a message.
func MonomialText(e Equation, t Term) string {
	power := func(v int) string { return expr.Power(expr.Shorten(e.Variables[v]), t.Monomial[v]) }
	return cmp.Or(Product(list.Map(e.Order(), power)...), "1")
}

// CheckDegree refuses a degree that no surface may have.
func CheckDegree(degree int) error {
	switch {
	case degree < 3:
		return fmt.Errorf("the degree is %d, but must be at least 3: below that a surface has infinitely many lines", degree)
	case degree > expr.MaxDegree:
		return fmt.Errorf("the degree %d is above the limit of %d", degree, expr.MaxDegree)
	}
	return nil
}
