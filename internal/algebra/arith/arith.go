// Package arith is elementary number theory: orders of roots of unity, residues
// and common denominators.
package arith

import (
	"math/big"
	"math/bits"
)

// GCD returns the greatest common divisor of a, b ≥ 0.
func GCD(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// LCM returns the least common multiple of a, b ≥ 1. It panics rather than
// overflow.
func LCM(a, b int) int {
	if a == b || b == 1 {
		return a
	}
	high, low := bits.Mul(uint(a/GCD(a, b)), uint(b))
	if high != 0 || int(low) < 0 {
		panic("arith: the least common multiple overflows")
	}
	return int(low)
}

// PrimeFactors returns the primes that divide n ≥ 1, ascending.
func PrimeFactors(n int) []int {
	var primes []int
	for p := 2; p <= n/p; p++ {
		if n%p == 0 {
			primes = append(primes, p)
			for n%p == 0 {
				n /= p
			}
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// Totient returns Euler's function of n ≥ 1, the degree of Q(ζ_n).
func Totient(n int) int {
	for _, p := range PrimeFactors(n) {
		n -= n / p
	}
	return n
}

// Order returns the multiplicative order of a unit a modulo n.
func Order(a, n int) int {
	order := Totient(n)
	for _, p := range PrimeFactors(order) {
		for order%p == 0 && PowMod(a, order/p, n) == 1 {
			order /= p
		}
	}
	return order
}

// IsPrime reports whether n is prime. ProbablyPrime makes no mistake below 2^64.
func IsPrime(n uint64) bool { return new(big.Int).SetUint64(n).ProbablyPrime(0) }

// CyclotomicPolynomial returns the coefficients of the minimal polynomial of ζ_n,
// from the constant one up. For n > 1 it is the power series Π (1-t^(n/s))^μ(s)
// over the squarefree divisors s of n.
func CyclotomicPolynomial(n int) []big.Int {
	primes := PrimeFactors(n)
	series := make([]big.Int, Totient(n)+1)
	series[0].SetInt64(1)
	for subset := range uint(1) << len(primes) {
		e := n
		for i, p := range primes {
			if subset>>i&1 == 1 {
				e /= p
			}
		}
		if bits.OnesCount(subset)%2 == 0 {
			for k := len(series) - 1; k >= e; k-- {
				series[k].Sub(&series[k], &series[k-e])
			}
		} else {
			for k := e; k < len(series); k++ {
				series[k].Add(&series[k], &series[k-e])
			}
		}
	}
	if n == 1 {
		series[0], series[1] = series[1], series[0]
	}
	return series
}
