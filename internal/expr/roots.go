package expr

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

var errExponent = errors.New("an exponent must be an integer, except as in 3^(1/2) and (-1)^(1/3)")

// halfTurns returns e^(πi·r).
func (a *algebra[N]) halfTurns(r *big.Rat) (polynomial[N], error) {
	turns := new(big.Rat).Mul(r, big.NewRat(1, 2))
	n := turns.Denom()
	if n.Cmp(big.NewInt(MaxConductor)) > 0 {
		return nil, errOrder
	}
	return a.irrational(a.RootOfUnity(int(n.Int64()), int(new(big.Int).Mod(turns.Num(), n).Int64())))
}

// principalRoot returns the n-th root whose argument lies in (−π/n, π/n].
func (a *algebra[N]) principalRoot(base polynomial[N], n *big.Int) (polynomial[N], error) {
	switch r, ok := base.rational(); {
	case ok && r.Cmp(big.NewRat(-1, 1)) == 0:
		return a.halfTurns(new(big.Rat).SetFrac(big.NewInt(1), n))
	case ok && n.Cmp(big.NewInt(2)) == 0:
		return a.sqrt(base)
	case base.degree() > 0:
		return nil, errExponent
	case !a.Radicals:
		return nil, RefuseNumber("%w", errExponent)
	case n.Cmp(big.NewInt(MaxFieldDegree)) > 0:
		return nil, RefuseNumber("the index of the root is above the limit of %d", MaxFieldDegree)
	}
	return a.symbol(base, int(n.Int64()))
}

func (a *algebra[N]) sqrt(radicand polynomial[N]) (polynomial[N], error) {
	r, ok := radicand.rational()
	switch {
	case radicand.degree() > 0:
		return nil, errors.New("a square root can be taken only of a number")
	case !ok && a.Radicals:
		return a.symbol(radicand, 2)
	case !ok:
		return nil, RefuseNumber("a square root can be taken only of a rational number")
	}
	// Trial division finds the squarefree part.
	words := float64(r.Num().BitLen()+r.Denom().BitLen())/64 + 1
	if err := a.spend(MaxConductor*(20+5*words) + 100*words*words); err != nil {
		return nil, err
	}
	if a.Radicals && r.Sign() != 0 {
		factor, rest, isSmall := arith.SplitSquare(r, MaxConductor)
		if !isSmall {
			return a.symbol(radicand, 2)
		} else if rest*rest > 1 {
			root, err := a.symbol(constant(a.Rat(big.NewRat(int64(rest), 1))), 2)
			if err != nil {
				return nil, err
			}
			return a.mul(constant(a.Rat(factor)), root)
		}
	}
	root, err := a.Sqrt(r)
	if err != nil {
		return nil, RefuseNumber("%w", err)
	}
	return a.irrational(root)
}

func constant[N Number[N]](c N) polynomial[N] { return polynomial[N]{{}: {Coefficient: c}} }

// symbol returns one for base^(1/index), where base has no variables.
func (a *algebra[N]) symbol(base polynomial[N], index int) (polynomial[N], error) {
	s, place := Symbol[N]{Base: sortedTerms(base), Index: index}, Radicals
	switch {
	case len(base) == 0:
		return base, nil
	case s.HasGenerator() && index > 0:
		return nil, RefuseNumber("a root of an expression in the generator has no certain value: " +
			"write it in the generator of a field that holds it")
	case s.HasGenerator():
		place = Denominators
	}
	same := func(s, t Term[N]) bool { return s.Monomial == t.Monomial && s.Coefficient.Equal(t.Coefficient) }
	k := slices.IndexFunc(a.symbols, func(t Symbol[N]) bool {
		return t.Index == index && slices.EqualFunc(t.Base, s.Base, same)
	})
	if k < 0 {
		k, a.symbols = len(a.symbols), append(a.symbols, s)
	}
	if k == maxSymbols {
		return nil, RefuseNumber("there are more than the limit of %d different roots and denominators", maxSymbols)
	}
	var m Monomial
	var err error
	if m[place], err = a.numbered(append(make([]int, k), 1)); err != nil {
		return nil, err
	}
	return a.term(m, a.one())
}

// numbered returns the number of the product of symbols with these exponents, of which the last is not 0.
func (a *algebra[N]) numbered(exponents []int) (int, error) {
	if slices.Max(exponents) > MaxExponent {
		return 0, fmt.Errorf("the exponent of a root or a denominator is beyond the limit of %d", MaxExponent)
	}
	key := fmt.Sprint(exponents)
	if a.numbers[key] == 0 {
		a.numbers[key], a.products = len(a.products), append(a.products, exponents)
		a.stored += 12 * float64(len(exponents))
	}
	return a.numbers[key], a.spend(100 * float64(len(exponents)))
}

// times multiplies two monomials.
func (a *algebra[N]) times(m, n Monomial) (product Monomial, err error) {
	for v := range m {
		product[v] = m[v] + n[v]
		if v >= Radicals && m[v] > 0 && n[v] > 0 && err == nil {
			x, y := a.products[m[v]], a.products[n[v]]
			sum := make([]int, max(len(x), len(y)))
			copy(sum, x)
			for k, e := range y {
				sum[k] += e
			}
			product[v], err = a.numbered(sum)
		}
	}
	if product[Generator] > MaxExponent {
		err = fmt.Errorf("the exponent of the generator is beyond the limit of %d", MaxExponent)
	}
	return product, err
}
