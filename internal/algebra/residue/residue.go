// Package residue reduces cyclotomic numbers modulo primes.
//
// For a prime p ≡ 1 modulo n, sending ζ_n to an element of order n of F_p is a
// ring homomorphism on the numbers of Q(ζ_n) whose denominator is prime to p.
// So a nonzero residue proves a number nonzero. A zero residue proves nothing.
package residue

import (
	"iter"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Number is a cyclotomic.Number, whose package lies above this one.
type Number[N any] interface {
	Mul(N) N
	Conductor() int
	Numerator() iter.Seq2[int, *big.Int]
	Denominator() *big.Int
}

// Large is where to start for primes that rarely divide anything by chance.
const Large = 1 << 30

// A Field is F_p with an image of ζ_n. The prime is below 2^31, so a sum of
// four products of residues fits a uint64.
type Field struct {
	P      uint64
	powers []uint64 // of the image of ζ_n, from 0 to n-1
}

// Fields yields a field for each prime p ≡ 1 modulo n with from < p < 2^31.
func Fields(n, from int) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for p := int64((from+n-1)/n*n + 1); p < 1<<31; p += int64(n) {
			if arith.IsPrime(uint64(p)) && !yield(newField(n, int(p))) {
				return
			}
		}
	}
}

func newField(n, p int) Field {
	zeta, primes := 0, arith.PrimeFactors(n)
	for g := 1; zeta == 0; g++ {
		zeta = arith.PowMod(g, (p-1)/n, p)
		for _, q := range primes {
			if arith.PowMod(zeta, n/q, p) == 1 {
				zeta = 0
			}
		}
	}
	return Field{uint64(p), list.Iterate(n, 1, func(power uint64) uint64 { return power * uint64(zeta) % uint64(p) })}
}

// Zeta returns the image of ζ_n^k.
func (f Field) Zeta(k int) uint64 { return f.powers[arith.Mod(k, len(f.powers))] }

// Conjugate returns the field in which ζ_n has the image that ζ_n^k has in f,
// for k prime to n.
func (f Field) Conjugate(k int) Field {
	return Field{f.P, list.Of(len(f.powers), func(j int) uint64 { return f.Zeta(j * k) })}
}

// Reduce returns the residues of numbers of Q(ζ_n). It reports false if the
// prime divides a denominator.
func Reduce[N Number[N]](f Field, numbers []N) ([]uint64, bool) {
	residues := make([]uint64, len(numbers))
	for i, x := range numbers {
		if len(f.powers)%x.Conductor() != 0 {
			panic("residue: the number is not in the field")
		}
		for k, c := range x.Numerator() {
			residues[i] = (residues[i] + arith.BigMod(c, f.P)*f.powers[k*(len(f.powers)/x.Conductor())]) % f.P
		}
		switch den := arith.BigMod(x.Denominator(), f.P); den {
		case 0:
			return nil, false
		case 1:
		default:
			residues[i] = residues[i] * arith.InvMod(den, f.P) % f.P
		}
	}
	return residues, true
}

// Conductor returns the least n for which Q(ζ_n) holds all the numbers. If that
// is above limit, it returns some value above limit.
func Conductor[N Number[N]](limit int, numbers ...N) int {
	n := 1
	for _, x := range numbers {
		if n = arith.LCM(n, x.Conductor()); n > limit {
			break
		}
	}
	return n
}

// Denominator returns the least common denominator of the numbers.
func Denominator[N Number[N]](numbers []N) *big.Int {
	common := big.NewInt(1)
	for _, x := range numbers {
		common = arith.BigLCM(common, x.Denominator())
	}
	return common
}

// Integral returns the numbers times their least common denominator, which rat
// turns into a number.
func Integral[N Number[N]](numbers []N, rat func(*big.Rat) N) []N {
	scale := rat(new(big.Rat).SetInt(Denominator(numbers)))
	return list.Map(numbers, func(x N) N { return x.Mul(scale) })
}
