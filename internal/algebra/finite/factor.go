package finite

import (
	"iter"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

func quo[E any](k *Field[E], f, g []E) []E {
	quotient, _ := ring.Divide(k.Ring, f, g)
	return quotient
}

// Radical returns the monic polynomial that has each root of f ≠ 0 once.
func Radical[E any](k *Field[E], f []E) []E {
	if f = ring.Monic(k.Ring, f); len(f) <= 2 {
		return f
	}
	// The quotient by gcd(f, f′) has the roots whose multiplicity is prime to p.
	rest := ring.GCD(k.Ring, f, ring.Derivative(k.Ring, f))
	radical := quo(k, f, rest)
	for common := radical; len(common) > 1; {
		common = ring.GCD(k.Ring, rest, common)
		rest = quo(k, rest, common)
	}
	if len(rest) == 1 {
		return radical
	}
	// What is left is a p-th power.
	var root []E
	for i := 0; i < len(rest); i += int(k.P.Int64()) {
		root = append(root, ring.BigPow(k.Ring, rest[i], arith.Power(k.P, k.Degree-1)))
	}
	return ring.Mul(k.Ring, radical, Radical(k, root))
}

// ByDegree yields, for a monic squarefree f and for rising n, the product of its
// irreducible factors of degree n, if it has any. They divide x^(q^n) - x.
func ByDegree[E any](k *Field[E], f []E) iter.Seq2[int, []E] {
	return func(yield func(int, []E) bool) {
		x := ring.X(k.Ring)
		for n, conjugate := 1, x; 2*n < len(f); n++ {
			residues := ring.Over(k.Ring, f)
			conjugate = ring.BigPow(residues, residues.Reduce(conjugate), k.Order)
			if part := ring.GCD(k.Ring, f, residues.Sub(conjugate, x)); len(part) > 1 {
				if f = quo(k, f, part); !yield(n, part) {
					return
				}
			}
		}
		if len(f) > 1 {
			yield(len(f)-1, f)
		}
	}
}

// IsIrreducible reports whether the monic f is irreducible.
func IsIrreducible[E any](k *Field[E], f []E) bool {
	if ring.IsSquarefree(k.Ring, f) {
		for n := range ByDegree(k, f) {
			return n == len(f)-1
		}
	}
	return false
}

// irreducibles yields the monic irreducible polynomials of degree n, those with
// small coefficients first: in round b, the largest has the number b.
func irreducibles[E any](k *Field[E], n int) iter.Seq[[]E] {
	return func(yield func([]E) bool) {
		for b := 0; big.NewInt(int64(b)).Cmp(k.Order) < 0; b++ {
			elements := k.Nodes(b + 1)
			for digits := make([]int, n+1); digits[n] == 0; {
				f, largest := make([]E, n+1), 0
				for i, digit := range digits {
					f[i], largest = elements[digit], max(largest, digit)
				}
				if f[n] = k.One(); largest == b && IsIrreducible(k, f) && !yield(f) {
					return
				}
				i := 0
				for ; i < n && digits[i] == b; i++ {
					digits[i] = 0
				}
				digits[i]++
			}
		}
	}
}

// Irreducible returns a monic irreducible polynomial of degree n, which depends
// on nothing but k and n. Over a prime field its coefficients are small.
func Irreducible[E any](k *Field[E], n int) []E {
	if k.Degree == 1 || n == 1 {
		for f := range irreducibles(k, n) {
			return f
		}
	}
	// The first few elements may lie in a subfield, so all are drawn from. The
	// polynomials get more terms slowly.
	var source seeded.Source
	for try := 0; ; try++ {
		f := append(make([]E, n, n+1), k.One())
		for i := range min(n, 2+try/(2*n)) {
			f[i] = k.Random(&source)
		}
		if IsIrreducible(k, f) {
			return f
		}
	}
}

// Factor returns the monic irreducible factors of f ≠ 0, each once, by rising
// degree. The method is that of Cantor and Zassenhaus.
func Factor[E any](k *Field[E], f []E, source *seeded.Source) (factors [][]E) {
	for n, part := range ByDegree(k, Radical(k, f)) {
		for open := [][]E{part}; len(open) > 0; {
			g := open[len(open)-1]
			if open = open[:len(open)-1]; len(g) <= n+1 {
				if len(g) > 1 {
					factors = append(factors, g)
				}
				continue
			}
			h := list.Map(g[1:], func(E) E { return k.Random(source) })
			half := halve(k, g, ring.Trim(k.Ring, h), k.Degree*n)
			open = append(open, half, quo(k, g, half))
		}
	}
	return factors
}

// halve returns a factor of f, given that h takes values in the field of order
// p^n at its roots. The factor has the roots at which the value is a square, or
// for p = 2 has trace 0.
func halve[E any](k *Field[E], f, h []E, n int) []E {
	residues := ring.Over(k.Ring, f)
	if k.P.Bit(0) == 1 {
		exponent := arith.Power(k.P, n)
		return ring.GCD(k.Ring, f, residues.Sub(ring.BigPow(residues, h, exponent.Rsh(exponent, 1)), residues.One()))
	}
	trace := h
	for range n - 1 {
		trace = residues.Add(residues.Mul(trace, trace), h)
	}
	return ring.GCD(k.Ring, f, trace)
}

// Root returns a root in an extension of k of a monic squarefree polynomial over
// k that splits there. The extension must come from [Extend].
func Root[E any](k *Field[E], extension *Field[[]E], f []E, source *seeded.Source) []E {
	if len(f) == 2 {
		return ring.Constant(k.Ring, ring.Neg(k.Ring, f[0]))
	}
	residues, rest := ring.Over(k.Ring, f), ring.Constants(k.Ring, f)
	conjugates := Conjugates(residues, residues.Root(), k.Order, extension.Degree/k.Degree) // x^(q^i) modulo f
	for len(rest) > 2 {
		// A constant plus the trace of β·x takes values in k, which keeps the exponents short.
		beta, trace := extension.Random(source), make([][]E, len(f))
		trace[0] = ring.Constant(k.Ring, k.Random(source))
		for _, x := range conjugates {
			extension.AddMul(trace, beta, ring.Constants(k.Ring, x))
			beta = ring.BigPow(extension.Ring, beta, k.Order)
		}
		trace = ring.Mod(extension.Ring, ring.Trim(extension.Ring, trace), rest)
		if half := halve(extension, rest, trace, k.Degree); len(half) > 1 {
			rest = half
		}
	}
	return ring.Neg(extension.Ring, rest[0])
}
