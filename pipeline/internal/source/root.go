package source

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/script"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

type (
	numbers  = expr.Field[cyclotomic.Number]
	expanded = expr.Equation[cyclotomic.Number]
)

var (
	cyclotomics = numbers{Rat: cyclotomic.Rat, RootOfUnity: cyclotomic.RootOfUnity, Sqrt: cyclotomic.Sqrt}
	radicals    = numbers{Rat: cyclotomic.Rat, RootOfUnity: cyclotomic.RootOfUnity, Sqrt: cyclotomic.Sqrt, Radicals: true}
)

// takeRoots puts a value for each generator of a script's field that has one among the cyclotomic numbers.
// One other may stay, as the generator of p.
func (p *polynomial) takeRoots(roots []*script.Root) error {
	values := map[string]*syntax.Node{}
	for _, g := range roots {
		var minimal []*big.Rat
		var value string
		var err error
		if g.Polynomial != nil {
			minimal, err = cyclotomics.Coefficients(g.Polynomial, g.Letter)
		}
		if err == nil && minimal != nil && p.characteristic == 0 {
			value, err = cyclotomicRoot(minimal)
		}
		switch {
		case err != nil:
			return expr.Blame(g.Leaf, err)
		case value != "":
			p.notes = append(p.notes,
				fmt.Sprintf("%s of line %d is taken as %s", expr.Shorten(g.Name), g.Leaf.Line, expr.Shorten(value)))
			if values[g.Leaf.Text], err = constant(value, "", g.Leaf.Place); err != nil {
				return err
			}
		case p.generator != "":
			return g.Leaf.Errorf("the coefficients need a second generator: give their field by one minimal polynomial")
		default:
			p.generator, p.field = g.Leaf.Text, inLetter(minimal, p.freeName(g.Name, "a", "t", "s", "r", "q", "p"))
		}
	}
	if len(values) > 0 {
		p.formula = p.formula.Substitute(values)
	}
	return nil
}

// constant parses a number that is to stand at a place of another text.
func constant(text, generator string, at syntax.Place) (*syntax.Node, error) {
	formula, err := expr.Formula(text, generator)
	if err == nil {
		_, err = radicals.Expand(formula, 0, generator)
	}
	if err != nil {
		return nil, withoutColumn(err)
	}
	for n := range formula.All {
		n.Place, n.End, n.At = at, at.Offset, at.Column
	}
	return formula, nil
}

// inLetter writes a polynomial, given its coefficients from the constant up. It is empty if there are none.
func inLetter(coefficients []*big.Rat, letter string) string {
	var terms []string
	for k, c := range slices.Backward(coefficients) {
		if c.Sign() != 0 {
			terms = append(terms, expr.Product(c.RatString(), expr.Power(letter, k)))
		}
	}
	if terms == nil {
		return ""
	}
	return expr.Sum(terms)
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
	radicand := new(big.Rat).Quo(m[0], m[2])
	surd, err := cyclotomics.Constant("sqrt(" + radicand.Sub(square, radicand).RatString() + ")")
	if err != nil {
		return "", nil
	}
	root := surd.Add(cyclotomic.Rat(mean)).String()
	if _, rational := surd.Rat(); rational {
		return "", fmt.Errorf("the minimal polynomial has the rational root %s, so it defines no field", expr.Shorten(root))
	}
	return root, nil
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
