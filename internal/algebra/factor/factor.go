// Package factor finds the primes of an integer as far as a bounded search
// does. Every prime that it names is proved to be one.
package factor

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

const (
	trialLimit = 1 << 16
	// Past maxBits one test of primality takes too long to be interrupted.
	maxBits = 2048
	// Pollard's method has work steps in all on numbers of one word, and fewer
	// on longer ones. That finds primes of about 12 digits within half a second.
	work = 1 << 22
	// Its differences are multiplied together, with one gcd for each batch.
	batch = 64
)

type search struct {
	ctx  context.Context
	work int
}

// Primes returns primes that divide the product of some positive numbers,
// ascending. It may miss some.
func Primes(ctx context.Context, numbers ...*big.Int) []*big.Int {
	s := &search{ctx, work}
	var primes []*big.Int
	for _, n := range numbers {
		primes = s.extend(primes, n)
	}
	slices.SortFunc(primes, (*big.Int).Cmp)
	return primes
}

// Without returns the largest divisor of n > 0 that is coprime to all of others.
func Without(n *big.Int, others ...*big.Int) *big.Int {
	n = new(big.Int).Set(n)
	var g big.Int
	for _, other := range others {
		for g.GCD(nil, nil, n, other); !arith.IsOne(&g); g.GCD(nil, nil, n, g.Mul(&g, &g)) {
			n.Quo(n, &g)
		}
	}
	return n
}

// Small returns the primes of n > 0 that trial division finds, ascending and
// below 2^32, and what is left of n without them.
func Small(ctx context.Context, n *big.Int) (primes []*big.Int, rest *big.Int) {
	var d, quotient, remainder big.Int
	for p := int64(2); p < trialLimit && !arith.IsOne(n); p += 1 + p%2 {
		halt.Check(ctx)
		if n.Cmp(d.SetInt64(p*p)) < 0 {
			return append(primes, new(big.Int).Set(n)), big.NewInt(1)
		}
		if quotient.QuoRem(n, d.SetInt64(p), &remainder); remainder.Sign() == 0 {
			primes, n = append(primes, big.NewInt(p)), Without(n, &d)
		}
	}
	return primes, n
}

// extend appends the primes of n that are new.
func (s *search) extend(primes []*big.Int, n *big.Int) []*big.Int {
	small, rest := Small(s.ctx, Without(n, primes...))
	primes = append(primes, small...)
	for pending := []*big.Int{rest}; len(pending) > 0; pending = pending[1:] {
		halt.Check(s.ctx)
		n := Without(pending[0], primes...)
		if arith.IsOne(n) || n.BitLen() > maxBits {
			continue
		}
		if n.ProbablyPrime(0) {
			if s.prove(n) {
				primes = append(primes, n)
			}
		} else if root := new(big.Int).Sqrt(n); new(big.Int).Mul(root, root).Cmp(n) == 0 {
			pending = append(pending, root)
		} else if d := s.divisor(n); d != nil {
			pending = append(pending, d, n.Quo(n, d))
		}
	}
	return primes
}

// divisor returns a proper divisor of the composite n, or nil. It is Pollard's
// rho method, with Brent's way to notice a cycle.
func (s *search) divisor(n *big.Int) *big.Int {
	words := (n.BitLen() + 63) / 64
	var t, u, quotient, g big.Int
	for c, stride := int64(1), batch; ; c, stride = c+1, 1 { // a batch caught all primes at once
		x, saved, product, shift := big.NewInt(2), new(big.Int), big.NewInt(1), big.NewInt(c)
		for step := 1; g.Cmp(n) != 0; step++ {
			if step&(step-1) == 0 {
				saved.Set(x)
			}
			quotient.QuoRem(t.Add(t.Mul(x, x), shift), n, x)
			quotient.QuoRem(t.Mul(product, u.Sub(x, saved)), n, product)
			if step%stride != 0 {
				continue
			}
			halt.Check(s.ctx)
			s.work -= stride * words * (1 + words/8)
			if s.work < 0 {
				return nil
			}
			if g.GCD(nil, nil, product, n); !arith.IsOne(&g) && g.Cmp(n) != 0 {
				return &g
			}
		}
		g.SetInt64(0)
	}
}

// prove reports whether n, which passes the test of Baillie and PSW, is proved
// prime. That test makes no mistake below 2^64. Above, it is the theorem of
// Pocklington: let F divide n − 1, and let there be for each prime q of F an a
// with a^(n−1) ≡ 1 and a^((n−1)/q) − 1 coprime to n. Then all primes of n are 1
// modulo F, so n is prime if F² > n. If only F³ > n, then n is prime or
// (xF + 1)(yF + 1) with xy and x + y as its digits in base F, which a
// discriminant tells (Brillhart, Lehmer and Selfridge).
func (s *search) prove(n *big.Int) bool {
	if n.IsUint64() {
		return true
	}
	one := big.NewInt(1)
	order := new(big.Int).Sub(n, one)
	primes := s.extend(nil, order)
	cofactor := Without(order, primes...)
	f := new(big.Int).Quo(order, cofactor)
	if arith.Power(f, 3).Cmp(n) <= 0 {
		return false
	}
	product, sum := new(big.Int).QuoRem(cofactor, f, new(big.Int))
	if product.Sign() > 0 {
		d := sum.Sub(sum.Mul(sum, sum), product.Lsh(product, 2))
		if d.Sign() >= 0 && product.Mul(product.Sqrt(d), product).Cmp(d) == 0 {
			return false
		}
	}
	for _, q := range primes {
		x, exponent := big.NewInt(1), new(big.Int).Quo(order, q)
		for a := int64(2); arith.IsOne(x); a++ {
			halt.Check(s.ctx)
			if a == trialLimit {
				return false
			}
			x.Exp(big.NewInt(a), exponent, n)
		}
		if !arith.IsOne(new(big.Int).Exp(x, q, n)) || !arith.IsOne(x.GCD(nil, nil, x.Sub(x, one), n)) {
			return false
		}
	}
	return true
}
