package cyclotomic

import (
	"fmt"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/ball"
)

// Sqrt returns the principal square root of x: the positive one if x > 0, and
// i·√|x| if x < 0. So √-2·√-3 = -√6. It is an error if the conductor of the
// root, which is about the squarefree part of x, is above [MaxConductor].
func Sqrt(x *big.Rat) (Number, error) {
	if x.Sign() == 0 {
		return Number{}, nil
	}
	factor, radicand, ok := arith.SplitSquare(x, MaxConductor)
	conductor := max(radicand, -radicand)
	if arith.Mod(radicand, 4) != 1 {
		conductor *= 4
	}
	if !ok || conductor > MaxConductor {
		return Number{}, fmt.Errorf("the square root needs roots of unity of an order above the limit of %d", MaxConductor)
	}
	// The product of the Gauss sums is i^turns·√|radicand|.
	root, turns := Rat(factor), 0
	for _, p := range arith.PrimeFactors(max(radicand, -radicand)) {
		root = root.Mul(gaussSum(p))
		if p%4 == 3 {
			turns++
		}
	}
	if radicand < 0 {
		turns--
	}
	return root.Mul(RootOfUnity(4, -turns)), nil
}

// gaussSum returns, by Gauss's theorem on its sign, i·√p for a prime p ≡ 3
// modulo 4 and √p for any other.
func gaussSum(p int) Number {
	if p == 2 {
		return RootOfUnity(8, 1).Add(RootOfUnity(8, -1))
	}
	sum := make([]int64, p)
	for k := range p {
		sum[k*k%p]++
	}
	return fromWords(sum, bigOne)
}

// Polar writes x as √square·ζ_n^k, with a positive rational square and k prime
// to n, 0 ≤ k < n. It reports false if x has no such form.
func (x Number) Polar() (square *big.Rat, n, k int, ok bool) {
	square, ok = x.Mul(x.Conj()).Rat()
	if !ok || x.IsZero() {
		return nil, 0, 0, false
	}
	// The roots of unity in the field of x have orders that divide twice the
	// conductor. If x²/square is one, the exact test leaves two values of k,
	// half a turn apart, and the angle tells them apart.
	n = 4 * x.n
	k = arith.Mod(int(math.Round(ball.Of(x, 64).Angle()/(2*math.Pi)*float64(n))), n)
	if !x.Mul(x).Equal(Rat(square).Mul(RootOfUnity(n, 2*k))) {
		return nil, 0, 0, false
	}
	common := arith.GCD(n, k)
	return square, n / common, k / common, true
}
