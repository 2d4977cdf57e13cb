package padic

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A class is a p-adic number up to squares, in bits that add under
// multiplication: an odd valuation, a unit with the sign minus, and at 2 a
// unit that is 3 modulo 4.
type class uint

const (
	oddValuation class = 1 << iota
	minusUnit
	threeModFour
	classBits = 3
)

func (s Symbol) class(x *big.Int) (c class) {
	k := arith.Valuation(x, s.Prime)
	x, c = new(big.Int).Quo(x, s.Order(k)), class(k%2)
	if s.Minus(x) {
		c |= minusUnit
	}
	if s.dyadic() && mod8(x)%4 == 3 {
		c |= threeModFour
	}
	return c
}

// SpinorGenera returns k such that the genus holds at most 2^k spinor genera.
// The rank must be at least 3, and the symbols the canonical ones at 2 and at
// every prime of the discriminant. A definite lattice must be positive.
//
// The proper spinor genera are a quotient of the product, over those primes, of
// the p-adic numbers up to squares: by the rational numbers, positive ones if
// the lattice is definite, and by the spinor norms of its p-adic rotations. A
// reflection at each prime at once then joins mirror images. Each norm used
// here comes from reflections that are exhibited, so k is never too small.
func SpinorGenera(ctx context.Context, symbols []Symbol, definite bool) int {
	span := map[int]*big.Int{} // independent vectors of bits, by their length
	add := func(v *big.Int) {
		for v.Sign() != 0 && span[v.BitLen()] != nil {
			v.Xor(v, span[v.BitLen()])
		}
		if v.Sign() != 0 {
			span[v.BitLen()] = v
		}
	}
	at := func(k int, c class) *big.Int { return new(big.Int).Lsh(big.NewInt(int64(c)), uint(classBits*k)) }
	addRational := func(x *big.Int) {
		v := new(big.Int)
		for k, s := range symbols {
			v.Or(v, at(k, s.class(x)))
		}
		add(v)
	}
	mirror := new(big.Int)
	for k, s := range symbols {
		halt.Check(ctx)
		squares := s.reflections()
		for _, c := range squares {
			add(at(k, c^squares[0]))
		}
		mirror.Or(mirror, at(k, squares[0]))
		addRational(s.Prime)
	}
	add(mirror)
	if !definite {
		addRational(big.NewInt(-1))
	}
	return 2*len(symbols) + 1 - len(span)
}

// reflections returns squares of vectors whose reflections keep the lattice.
func (s Symbol) reflections() (squares []class) {
	var diagonal []Block
	for _, b := range s.Model(1) {
		scale := class(b.Scale % 2)
		if b.Plane { // it has the square 2·2^Scale·u for every unit u
			scale ^= oddValuation
			squares = append(squares, scale, scale|minusUnit, scale|threeModFour)
			continue
		}
		squares, diagonal = append(squares, scale^s.class(big.NewInt(b.Corner))), append(diagonal, b)
	}
	if !s.dyadic() {
		for _, c := range s.Constituents {
			if scale := class(c.Scale % 2); c.Dimension > 1 {
				squares = append(squares, scale, scale|minusUnit)
			}
		}
		return squares
	}
	// At 2, small combinations of three neighbours on the diagonal give the
	// norms of Conway and Sloane's rules. The reflection in v keeps the lattice
	// if v² divides 2·v·x for every x.
	for k := range diagonal {
		near := diagonal[k:min(k+3, len(diagonal))]
		for choice := 1; choice < 1<<(2*len(near)); choice++ {
			square, products := new(big.Int), new(big.Int)
			for i, b := range near {
				x := int64(choice >> (2 * i) & 3)
				product := new(big.Int).Lsh(big.NewInt(x*b.Corner), uint(b.Scale-near[0].Scale))
				products.Or(products, product) // which has the least valuation of them
				square.Add(square, product.Mul(product, big.NewInt(x)))
			}
			if square.TrailingZeroBits() <= products.TrailingZeroBits()+1 {
				squares = append(squares, class(near[0].Scale%2)^s.class(square))
			}
		}
	}
	return squares
}
