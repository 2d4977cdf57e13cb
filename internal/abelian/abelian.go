// Package abelian writes finite abelian groups.
package abelian

import (
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// Text is the canonical form of the product of cyclic groups of the given
// positive orders: its invariant factors above 1, ascending, with their
// multiplicities as exponents, as in "2^2 4^2 8".
func Text(orders []*big.Int) string {
	factors := invariantFactors(orders)
	if len(factors) == 0 {
		return "trivial"
	}
	var words []string
	for i := 0; i < len(factors); {
		first := i
		for i < len(factors) && factors[i].Cmp(factors[first]) == 0 {
			i++
		}
		word := factors[first].String()
		if i-first > 1 {
			word += fmt.Sprintf("^%d", i-first)
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// invariantFactors applies Z/a × Z/b = Z/gcd × Z/lcm until each order divides
// the next, and drops the trivial factors.
func invariantFactors(orders []*big.Int) []*big.Int {
	factors := slices.SortedFunc(slices.Values(orders), (*big.Int).Cmp)
	var rest big.Int
	for i := 1; i < len(factors); i++ {
		// factors[:i] is a chain. The new order sinks to its place in it.
		for j := i; j > 0 && rest.Rem(factors[j], factors[j-1]).Sign() != 0; j-- {
			gcd := new(big.Int).GCD(nil, nil, factors[j-1], factors[j])
			lcm := new(big.Int).Quo(factors[j-1], gcd)
			factors[j-1], factors[j] = gcd, lcm.Mul(lcm, factors[j])
		}
	}
	return slices.DeleteFunc(factors, func(x *big.Int) bool { return x.BitLen() == 1 })
}
