package tidy

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

// maxPrime bounds the primes at which an order is made maximal. It falls short
// only where conjugate lines coincide modulo a prime, and those primes are small
// on the surfaces that have small fields.
const maxPrime = 1000

// span returns a basis of the module that Z[α, t] and the elements generate.
func (a *algebra) span(x elements) elements {
	return reduced(x.rows.Span(a.ctx, a.dimension, x.den), x.den)
}

// An order is a ring of algebraic integers.
type order struct {
	elements               // a triangular basis
	table    intmat.Matrix // the coordinates of the products of its elements i ≤ j
}

// order returns the one that algebraic integers generate.
func (a *algebra) order(integers elements) order {
	for basis := a.span(integers); ; {
		products := a.products(basis, basis, 1)
		if table := a.integerCoordinates(products, basis); table != nil {
			return order{basis, table}
		}
		basis = a.span(products)
	}
}

// integerCoordinates returns those of x in a triangular basis, or nil if some are fractions.
func (a *algebra) integerCoordinates(x, basis elements) intmat.Matrix {
	if !arith.Divides(x.den, basis.den) {
		return nil
	}
	rows := scaled(x.rows, basis.den, x.den)
	var rest big.Int
	for _, v := range rows {
		halt.Check(a.ctx)
		for j, b := range basis.rows {
			if v[j].QuoRem(&v[j], &b[j], &rest); rest.Sign() != 0 {
				return nil
			}
			intmat.AddMultiple(v[j+1:], rest.Neg(&v[j]), b[j+1:])
		}
	}
	return rows
}

// maximize returns a basis of an order that holds the algebraic integers given,
// and is maximal at the small primes. This is Zassenhaus's Round 2.
func (a *algebra) maximize(integers elements) elements {
	known := a.order(integers)
	basis, discriminant := known.elements, a.traces(known.elements, known.elements).rows.AbsDet(a.ctx)
	scale := big.NewInt(1) // takes the basis into the known order
	for p := uint64(2); p < maxPrime; p++ {
		for arith.BigMod(discriminant, p*p) == 0 && arith.IsPrime(p) {
			prime := new(big.Int).SetUint64(p)
			if !arith.Power(prime, 2*arith.Valuation(scale, prime)+2).IsInt64() {
				known, scale = order{basis, a.integerCoordinates(a.products(basis, basis, 1), basis)}, big.NewInt(1)
			}
			multipliers := a.multipliers(a.actions(known, basis, scale, prime), p)
			if len(multipliers) == 0 {
				break
			}
			// The multipliers of an ideal are a ring.
			basis = a.span(join(basis, elements{multipliers.Mul(a.ctx, basis.rows), product(basis.den, prime)}))
			scale = product(scale, prime)
		}
	}
	return basis
}

func residues(r ring.Ring[uint64], m intmat.Matrix) [][]uint64 {
	return list.Map(m, func(row []big.Int) []uint64 { return ring.Ints(r, row) })
}

// combination returns Σ c[i]·rows[i].
func combination(r ring.Ring[uint64], c []uint64, rows [][]uint64) []uint64 {
	sum := make([]uint64, len(rows[0]))
	for i, row := range rows {
		if c[i] != 0 {
			r.AddMul(sum, c[i], row)
		}
	}
	return sum
}

// actions returns the matrices of the multiplications by the basis of a larger order, modulo p² and up to a common
// unit. They come from the known table by a change of basis, which is far cheaper than exact products. That gives
// them times the square of the scale, so p² times the power of p in that square must fit a word.
func (a *algebra) actions(known order, basis elements, scale, p *big.Int) [][][]uint64 {
	n, lost := a.dimension, arith.Power(p, 2*arith.Valuation(scale, p)).Uint64()
	r := ring.Word(a.ctx, lost*p.Uint64()*p.Uint64())
	multiples := reduced(scaled(basis.rows, scale, big.NewInt(1)), basis.den)
	into := residues(r, a.integerCoordinates(multiples, known.elements))
	back := residues(r, a.integerCoordinates(known.elements, basis))
	products := ring.MatrixProduct(r, residues(r, known.table), back)
	old := list.Of(n, func(i int) []uint64 {
		rows := list.Of(n, func(j int) []uint64 { return products[min(i, j)*(2*n-min(i, j)-1)/2+max(i, j)] })
		return slices.Concat(ring.MatrixProduct(r, into, rows)...)
	})
	return list.Map(ring.MatrixProduct(r, into, old), func(entries []uint64) [][]uint64 {
		return slices.Collect(slices.Chunk(list.Map(entries, func(x uint64) uint64 { return x / lost }), n))
	})
}

// multipliers returns the x, modulo p, for which x/p maps the radical of p into
// itself. There are none exactly if the order is maximal at p.
func (a *algebra) multipliers(actions [][][]uint64, p uint64) intmat.Matrix {
	r, square, n := ring.Word(a.ctx, p), ring.Word(a.ctx, p*p), a.dimension
	// The radical is the kernel of a power of x → x^p that is at least n.
	frobenius := list.Of(n, func(i int) []uint64 {
		power := ring.Padded(append(make([]uint64, i), 1), n)
		for range p - 1 {
			power = combination(square, power, actions[i])
		}
		return list.Map(power, func(x uint64) uint64 { return x % p })
	})
	for exponent := p; exponent < uint64(n); exponent *= exponent {
		frobenius = ring.MatrixProduct(r, frobenius, frobenius)
	}
	prime := new(big.Int).SetUint64(p)
	radical := kernel(r, frobenius).Span(a.ctx, n, prime)
	adjugate, det := radical.Invert(a.ctx)
	// The radical holds the multiples of p. So p times its inverse is integral, and residues modulo p² suffice.
	basis, inverse := residues(square, radical), residues(square, scaled(adjugate, prime, det))
	return kernel(r, list.Map(actions, func(m [][]uint64) []uint64 {
		action := ring.MatrixProduct(square, ring.MatrixProduct(square, basis, m), inverse)
		return list.Map(slices.Concat(action...), func(x uint64) uint64 { return x / p })
	}))
}

// kernel returns the combinations of the rows that are 0, by their basis in echelon form.
func kernel(r ring.Ring[uint64], rows [][]uint64) intmat.Matrix {
	basis, _ := ring.Kernel(r, list.Transposed(rows))
	ring.Echelon(r, basis)
	return list.Map(basis, numfield.Lift)
}
