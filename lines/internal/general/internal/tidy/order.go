package tidy

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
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

// order returns the ring that algebraic integers generate, and its table: entry i
// is the matrix of the multiplication by element i of its basis.
func (a *algebra) order(integers elements) (basis elements, table []intmat.Matrix) {
	for basis = a.span(integers); ; {
		products := a.mul(basis, basis)
		adjugate, det := basis.rows.Invert(a.ctx)
		inverse := reduced(scaled(adjugate, basis.den, big.NewInt(1)), det)
		if constants := reduced(products.rows.Mul(a.ctx, inverse.rows), product(inverse.den, products.den)); arith.IsOne(constants.den) {
			for i := range a.dimension {
				table = append(table, constants.rows[i*a.dimension:(i+1)*a.dimension])
			}
			return basis, table
		}
		basis = a.span(products)
	}
}

// maximize returns a basis of an order that holds the algebraic integers given,
// and is maximal at the small primes. This is Zassenhaus's Round 2.
func (a *algebra) maximize(integers elements) elements {
	basis, table := a.order(integers)
	discriminant := a.traces(basis, basis).rows.AbsDet(a.ctx)
	for p := uint64(2); p < maxPrime; p++ {
		for arith.BigMod(discriminant, p*p) == 0 && arith.IsPrime(p) {
			multipliers := a.multipliers(table, p)
			if len(multipliers) == 0 {
				break
			}
			more := elements{multipliers.Mul(a.ctx, basis.rows), product(basis.den, new(big.Int).SetUint64(p))}
			basis, table = a.order(join(basis, more))
		}
	}
	return basis
}

// multipliers returns the x, modulo p, for which x/p maps the radical of p into
// itself. There are none exactly if the order is maximal at p.
func (a *algebra) multipliers(table []intmat.Matrix, p uint64) intmat.Matrix {
	r, n := ring.Word(a.ctx, p), a.dimension
	residues := func(m intmat.Matrix) [][]uint64 {
		return list.Map(m, func(row []big.Int) []uint64 { return ring.Ints(r, row) })
	}
	// The radical is the kernel of a power of x → x^p that is at least n.
	exponent := p
	for exponent < uint64(n) {
		exponent *= p
	}
	frobenius := make([][]uint64, n)
	for i, m := range list.Map(table, residues) {
		frobenius[i] = make([]uint64, n)
		frobenius[i][i] = 1
		for range exponent - 1 {
			next := make([]uint64, n)
			for j, c := range frobenius[i] {
				r.AddMul(next, c, m[j])
			}
			frobenius[i] = next
		}
	}
	radical := kernel(r, frobenius).Span(a.ctx, n, new(big.Int).SetUint64(p))
	adjugate, det := radical.Invert(a.ctx)
	return kernel(r, list.Map(table, func(m intmat.Matrix) []uint64 {
		action := scaled(radical.Mul(a.ctx, m).Mul(a.ctx, adjugate), big.NewInt(1), det)
		return slices.Concat(residues(action)...)
	}))
}

// kernel returns the combinations of the rows that are 0, by their basis in echelon form.
func kernel(r ring.Ring[uint64], rows [][]uint64) intmat.Matrix {
	basis, _ := ring.Kernel(r, list.Transposed(rows))
	ring.Echelon(r, basis)
	return list.Map(basis, numfield.Lift)
}
