// Package expr reads polynomials with cyclotomic coefficients as people type
// and paste them, within limits that keep any input quick and small.
//
// Package syntax parses them.
//
// The package is generic in the type of the coefficients only because package
// cyclotomic, which defines that type, reads its numbers through it.
package expr

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

// The limits on an expression. Those on values hold for its parts too.
const (
	MaxLength    = 2_000_000 // characters
	MaxExponent  = 10_000    // in absolute value
	MaxDegree    = 100
	MaxConductor = 10_000 // of all numbers together
	MaxDigits    = 30_000 // of a numerator or denominator
	MaxVariables = 4

	MaxFieldDegree = 32 // of the field of coefficients on the general route
)

// A Number is an immutable element of a cyclotomic field, whose zero value is 0.
type Number[N any] interface {
	Add(N) N
	Mul(N) N
	Neg() N
	Inv() (N, error)
	IsZero() bool
	Equal(N) bool
	Rat() (*big.Rat, bool)
	Conductor() int
	Denominator() *big.Int
	Size() (terms, bits int)
}

// A Field makes the numbers that an expression can name.
type Field[N Number[N]] struct {
	Rat         func(*big.Rat) N
	RootOfUnity func(n, k int) N
	Sqrt        func(*big.Rat) (N, error)

	// Radicals admits all roots of numbers, and division by the generator. Each becomes a [Symbol], as does
	// every square root but those of squares and their negatives.
	Radicals bool
}

// A Monomial holds the exponent of each variable, and then has three more places.
type Monomial [Denominators + 1]int

// The further places of a [Monomial]. The last two hold a number in [Equation.Products].
const (
	Generator    = MaxVariables + iota // the exponent of that of [Field.ParseOver]
	Radicals                           // a product of symbols without the generator
	Denominators                       // a product of symbols with it
)

// A Symbol stands for the principal value of Base^(1/Index), and so for 1/Base if the index is −1. The base
// has no variables, and only earlier symbols. It may be 0 without showing it, and so may a sum of terms.
type Symbol[N Number[N]] struct {
	Base  []Term[N]
	Index int
}

// HasGenerator reports whether s depends on the generator. Its index is then −1.
func (s Symbol[N]) HasGenerator() bool {
	has := func(t Term[N]) bool { return t.Monomial[Generator]+t.Monomial[Denominators] > 0 }
	return slices.ContainsFunc(s.Base, has)
}

// Degree returns the total degree in the variables, without the generator.
func (m Monomial) Degree() int { return m[0] + m[1] + m[2] + m[3] }

// A Term is a nonzero multiple of a monomial.
type Term[N Number[N]] struct {
	Monomial    Monomial
	Coefficient N
	Column      int // where the first summand that contributes to it starts
}

// An Equation is an expanded polynomial, or the difference of the two sides.
type Equation[N Number[N]] struct {
	Variables []string  // in the order of their first use, as in a Monomial
	Terms     []Term[N] // by column
	OnLeft    int       // so many variables are used before the "="
	Equals    int       // the column of the "=", or 0

	Symbols  []Symbol[N]
	Products [][]int // each has an exponent for the first symbols; number 0 is empty
}

// Homogeneous reports whether all terms have one degree.
func (e Equation[N]) Homogeneous() bool {
	return !slices.ContainsFunc(e.Terms,
		func(t Term[N]) bool { return t.Monomial.Degree() != e.Terms[0].Monomial.Degree() })
}

// ErrNumber is wrapped by the refusal of a number that might be given in terms of the generator of a field.
var ErrNumber = errors.New("the number is out of reach")

type refusal struct{ error }

func (r refusal) Unwrap() []error { return []error{r.error, ErrNumber} }

// RefuseNumber returns an error with just this text that wraps [ErrNumber].
func RefuseNumber(format string, details ...any) error {
	return refusal{fmt.Errorf(format, details...)}
}

// An Error has a cause at a column, counted in characters from 1.
type Error = syntax.Error

// Errorf returns an [Error].
func Errorf(column int, format string, details ...any) error {
	return &Error{Column: column, Cause: fmt.Errorf(format, details...)}
}

func sortedTerms[N Number[N]](p polynomial[N]) []Term[N] {
	return slices.SortedFunc(maps.Values(p), func(s, t Term[N]) int {
		return cmp.Or(s.Column-t.Column, slices.Compare(t.Monomial[:], s.Monomial[:]))
	})
}

// Sum joins terms with " + " and " - ". The empty sum is "0".
func Sum(terms []string) string {
	return cmp.Or(strings.ReplaceAll(strings.Join(terms, " + "), " + -", " - "), "0")
}

// Product writes a coefficient times a factor, where an empty factor is 1. A
// coefficient that comes from [Sum] is bracketed.
func Product(coefficient, factor string) string {
	switch {
	case factor == "":
		return coefficient
	case coefficient == "1" || coefficient == "-1":
		return strings.TrimSuffix(coefficient, "1") + factor
	case strings.Contains(coefficient, " "):
		return "(" + coefficient + ")*" + factor
	}
	return coefficient + "*" + factor
}

// Power writes a power of a variable, and nothing for the exponent 0.
func Power(name string, exponent int) string {
	switch exponent {
	case 0:
		return ""
	case 1:
		return name
	}
	return fmt.Sprintf("%s^%d", name, exponent)
}

// Shorten cuts a text that is too long to quote in a message.
func Shorten(text string) string { return syntax.Shorten(text) }
