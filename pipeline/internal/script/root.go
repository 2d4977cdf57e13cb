package script

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
)

var numbers = expr.Field[cyclotomic.Number]{Rat: cyclotomic.Rat, RootOfUnity: cyclotomic.RootOfUnity, Sqrt: cyclotomic.Sqrt}

type term = expr.Term[cyclotomic.Number]

// A root is the generator of a field. It has a value in the plain grammar, or
// else stays a letter, with the coefficients of its minimal polynomial.
type root struct {
	name    string
	line    int
	value   string
	minimal []*big.Rat
	given   bool // its field is not the script's, but is given with it
}

func (g *root) object(characteristic int) *object {
	return &object{pieces: []piece{{token: token{place{g.line, 1}, "(" + g.value + ")"}, root: g}}, characteristic: characteristic}
}

// polynomial writes the minimal polynomial in a letter.
func (g *root) polynomial(letter string) string {
	var terms []string
	for k, c := range slices.Backward(g.minimal) {
		if c.Sign() != 0 {
			terms = append(terms, expr.Product(c.RatString(), expr.Power(letter, k)))
		}
	}
	return expr.Sum(terms)
}

// adjoin returns a root of the polynomial m in one variable.
func (r *reader) adjoin(m *object, characteristic int, at token) *object {
	if m.err != nil {
		return m
	}
	if len(m.symbols()) != 1 || m.roots() != nil {
		return failed(at.errorf("a field needs a minimal polynomial in one variable, with rational coefficients"))
	}
	pieces := renamed(m.pieces, map[string]string{m.symbols()[0]: "a"})
	text, columns := render(pieces)
	_, minimal, err := numbers.MinimalPolynomial(text)
	if err != nil {
		return failed(locate(err, pieces, columns, at.line))
	}
	g := &root{name: "the generator", line: at.line, minimal: minimal}
	if characteristic = max(characteristic, m.characteristic); characteristic == 0 {
		if g.value, err = cyclotomicRoot(minimal); err != nil {
			return failed(at.errorf("%w", err))
		}
	}
	return g.object(characteristic)
}

// cyclotomicRoot returns a root of m if m is linear, quadratic or cyclotomic,
// and the root is within the limits. Otherwise it returns "".
func cyclotomicRoot(m []*big.Rat) (string, error) {
	degree := len(m) - 1
	if n := cyclotomicOrder(m); n > 0 {
		return cyclotomic.RootOfUnity(n, 1).String(), nil
	}
	if degree > 2 {
		return "", nil
	}
	mean := new(big.Rat).Quo(m[degree-1], new(big.Rat).Mul(m[degree], big.NewRat(int64(-degree), 1)))
	if degree == 1 {
		return mean.RatString(), nil
	}
	square := new(big.Rat).Mul(mean, mean)
	surd, err := numbers.Constant(fmt.Sprintf("sqrt(%s - (%s)/(%s))", square.RatString(), m[0].RatString(), m[2].RatString()))
	if _, rational := surd.Rat(); err == nil && rational {
		return "", fmt.Errorf("the minimal polynomial has the rational root %s, so it defines no field", expr.Shorten(surd.Add(cyclotomic.Rat(mean)).String()))
	}
	if err != nil {
		return "", nil
	}
	return surd.Add(cyclotomic.Rat(mean)).String(), nil
}

// maxCyclotomicDegree is the largest degree in which surfaces can be divided.
// Up to it, n is less than 5·φ(n).
const maxCyclotomicDegree = 128

// cyclotomicOrder returns the n for which m is a multiple of Φ_n, or 0. That is
// so exactly if m has degree φ(n) and vanishes at ζ_n.
func cyclotomicOrder(m []*big.Rat) int {
	degree := len(m) - 1
	for n := 3; n < 5*degree && degree <= maxCyclotomicDegree; n++ {
		if arith.Totient(n) != degree {
			continue
		}
		var sum cyclotomic.Number
		for k, c := range m {
			sum = sum.Add(cyclotomic.Rat(c).Mul(cyclotomic.RootOfUnity(n, k)))
		}
		if sum.IsZero() {
			return n
		}
	}
	return 0
}
