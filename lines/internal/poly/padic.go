package poly

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// maxLatticeWork bounds the square of a lattice's dimension times the bits of
// the vectors sought. Dimension 1 needs no reduction and has no bound.
const maxLatticeWork = 8192

// recognize returns the wanted number of roots in Q(ζ_n) of the monic f, given
// its simple roots modulo a prime, or nil. The roots times den are integral.
//
// Modulo a power q of the prime, ζ_n and the roots lift to integers ω and r.
// The vectors a with Σ a_j·ω^j ≡ den·r are a coset of a lattice of determinant
// q. If q is large enough, the coordinates of den·root are its shortest vector.
func (f Poly) recognize(ctx context.Context, n int, field residue.Field, residues []uint64, wanted int, den *big.Int) (roots []cyclotomic.Number) {
	dimension := arith.Totient(n)
	length := den.BitLen() + f.rootBits() + 4 + dimension/2
	if dimension > 1 && dimension*dimension*length > maxLatticeWork {
		return nil
	}
	// The margin is for Babai's rounding, and for telling a short vector from chance.
	margin := 32 + dimension
	digits := dimension*(length+margin)/(bits.Len64(field.P)-1) + 1
	prime := numfield.Prime{P: field.P, Root: field.Zeta(1)}
	place := numfield.New(ctx, arith.CyclotomicPolynomial(n)).Power(prime, digits)
	image := list.Map(f, func(c cyclotomic.Number) big.Int {
		numerator := make([]big.Int, n)
		for k, x := range c.Numerator() {
			numerator[k*(n/c.Conductor())] = *x
		}
		return place.Mul(place.Reduce(numerator), place.Inv(*c.Denominator()))
	})
	for _, r := range residues {
		short, ok := place.Short(place.Mul(*den, place.LiftRoot(image, r)))
		if !ok {
			continue
		}
		// Roots with different residues are different.
		root := combination(short, n, den)
		if _, ok := f.Quo(Poly{root.Neg(), cyclotomic.Int(1)}); ok {
			roots = append(roots, root)
			if len(roots) == wanted {
				return roots
			}
		}
	}
	return nil
}

// rootBits estimates log₂ of the largest conjugate of a root of the monic f,
// by Fujiwara's bound.
func (f Poly) rootBits() int {
	length := 0
	for k, c := range f[:f.Degree()] {
		for _, x := range c.Numerator() {
			length = max(length, (x.BitLen()-c.Denominator().BitLen())/(f.Degree()-k))
		}
	}
	return length + 2
}
