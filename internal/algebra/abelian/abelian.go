// Package abelian holds and writes finite abelian groups.
package abelian

import (
	"fmt"
	"math/big"
	"slices"
	"sort"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Text is the canonical form of the product of cyclic groups of the given
// positive orders: its invariant factors above 1, ascending, with their
// multiplicities as exponents, as in "2^2 4^2 8".
func Text(orders []*big.Int) string {
	var factors Chain
	for _, order := range orders {
		factors = factors.With(order)
	}
	slices.Reverse(factors)
	if len(factors) == 0 {
		return "trivial"
	}
	var words []string
	for equal := range list.Runs(factors, (*big.Int).Cmp) {
		word := equal[0].String()
		if len(equal) > 1 {
			word += fmt.Sprintf("^%d", len(equal))
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

// A Chain lists the invariant factors above 1 of a finite abelian group, from
// the largest down. Its numbers are never changed, so they may be shared.
type Chain []*big.Int

// With adds a cyclic summand, by Z/a ⊕ Z/b = Z/lcm ⊕ Z/gcd.
func (c Chain) With(order *big.Int) Chain {
	var remainder big.Int
	for !arith.IsOne(order) {
		k := sort.Search(len(c), func(k int) bool { return remainder.Rem(c[k], order).Sign() != 0 })
		if k == len(c) {
			return append(c, order)
		}
		c[k], order = arith.BigLCM(c[k], order), new(big.Int).GCD(nil, nil, c[k], order)
	}
	return c
}
