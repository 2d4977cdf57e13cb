package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// A piece is an orthogonal summand over the p-adic integers: p^scale times a
// unimodular lattice. At 2 it is odd of dimension 1, or even.
type piece struct {
	scale, dimension int
	// unit is the determinant of the unimodular lattice. It is known modulo the
	// power of p that the elimination had left at this scale.
	unit *big.Int
}

// planePieces splits p^scale·[a b; b c], where p divides a and not b.
func planePieces(p *big.Int, scale int, a, b, c *big.Int) []piece {
	determinant := new(big.Int).Mul(a, c)
	determinant.Sub(determinant, new(big.Int).Mul(b, b))
	if arith.Divides(p, c) {
		return []piece{{scale, 2, determinant}}
	}
	return []piece{{scale, 1, c}, {scale, 1, determinant.Mul(determinant, c)}}
}

// split returns a Jordan decomposition at the prime p, with units that are
// known up to squares: modulo 8 at 2, and otherwise modulo p.
func (s summand) split(ctx context.Context, p *big.Int) []piece {
	top, digits := 0, 1
	if len(s.group) > 0 {
		top = arith.Valuation(s.group[0], p)
	}
	if p.Bit(0) == 0 {
		digits = 3
	} else if !arith.Divides(p, s.previous) {
		// All pivots but the last span a unimodular summand.
		last := new(big.Int).Quo(s.order, arith.Power(p, top))
		last.Mul(last, s.previous).Mul(last, big.NewInt(int64(s.determinant.Sign())))
		return []piece{{0, s.rank() - 1, s.previous}, {top, 1, last}}
	}
	q := arith.Power(p, top+digits)
	if q.BitLen() > modulusBits {
		pieces, _ := splitInBig(ctx, s.frame, p, q, math.MaxInt)
		return pieces
	}
	if s.sparse != nil {
		if pieces, complete := splitInBig(ctx, s.frame, p, q, longestSparseRow); complete {
			return pieces
		}
	}
	if pieces := s.jordan[p.Uint64()]; pieces != nil {
		return pieces
	}
	pieces, _ := splitInWords(ctx, s.frame, p.Uint64())
	return pieces
}

// A pivot row longer than this leaves a dense block, for which words are best.
const longestSparseRow = 500

// splitInBig splits a block modulo q, a power of p that divides none of its
// invariants. It gives up at a pivot row of more than longest entries.
//
// A pivot has the least valuation of all entries. It is on the diagonal, or is
// followed by its mirror image, so what is left is symmetric again.
func splitInBig(ctx context.Context, f *frame, p, q *big.Int, longest int) (pieces []piece, complete bool) {
	m := newRelations(ctx, f.size(), f.each, q)
	choose := func(i int, allowed func(cell) bool) (j, fill int) {
		length := len(m.rows[i])
		if x := m.rows[i].at(i); x != nil && allowed(cell{i, x}) {
			return i, length * length
		}
		if j, fill = m.cheapest(i, allowed); fill < math.MaxInt {
			length += len(m.rows[j]) - 2
			fill = length * length
		}
		return j, fill
	}
	complete = m.ascend(ctx, p, choose, func(scale, i, j int) bool {
		if max(len(m.rows[i]), len(m.rows[j])) > longest {
			return false
		}
		divisor := arith.Power(p, scale)
		at := func(i, j int) *big.Int {
			if x := m.rows[i].at(j); x != nil {
				return new(big.Int).Quo(x, divisor)
			}
			return new(big.Int)
		}
		if i == j {
			pieces = append(pieces, piece{scale, 1, at(i, i)})
		} else {
			pieces = append(pieces, planePieces(p, scale, at(i, i), at(i, j), at(j, j))...)
			m.isolate(ctx, i, j)
		}
		m.isolate(ctx, j, i)
		return true
	})
	return pieces, complete
}

// splitInWords is the dense twin of splitInBig, modulo the largest power q of
// p that is a modulus. The pieces come by ascending scale, and are complete
// unless q divides an invariant.
//
// Each round eliminates with units for as long as there is one. What is left
// is then divisible by p, and is divided by it together with q.
func splitInWords(ctx context.Context, f *frame, p uint64) (pieces []piece, complete bool) {
	q, prime := wordPower(p), new(big.Int).SetUint64(p)
	rows := make([][]uint64, f.size())
	for i := range rows {
		halt.Check(ctx)
		rows[i] = make([]uint64, f.size())
		for j := range rows[i] {
			rows[i][j] = f.residue(i, j, q)
		}
	}
	at := func(i, j int) *big.Int { return new(big.Int).SetUint64(rows[i][j]) }
	corank := f.size() - f.rank()
	for scale := 0; q > 1 && len(rows) > corank; scale, q = scale+1, q/p {
		// A row without a unit gains none in this round, so one pass is enough.
		for i := 0; i < len(rows) && len(rows) > corank; {
			halt.Check(ctx)
			last := len(rows) - 1
			if rows[i][i]%p != 0 {
				pieces = append(pieces, piece{scale, 1, at(i, i)})
				swapCurves(rows, i, last)
				rows = eliminateLast(ctx, rows, last, q)
			} else if j := slices.IndexFunc(rows[i], func(x uint64) bool { return x%p != 0 }); j >= 0 {
				pieces = append(pieces, planePieces(prime, scale, at(i, i), at(i, j), at(j, j))...)
				swapCurves(rows, j, last) // i < j, as the rows before i have no unit
				swapCurves(rows, i, last-1)
				rows = eliminateLast(ctx, eliminateLast(ctx, rows, last-1, q), last-1, q)
			} else {
				i++
			}
		}
		for _, row := range rows {
			halt.Check(ctx)
			for j := range row {
				row[j] /= p
			}
		}
	}
	return pieces, len(rows) == corank
}

func swapCurves(rows [][]uint64, i, j int) {
	rows[i], rows[j] = rows[j], rows[i]
	for _, row := range rows {
		row[i], row[j] = row[j], row[i]
	}
}

// eliminateLast returns the Schur complement modulo q of the last entry of row
// i, a unit.
func eliminateLast(ctx context.Context, rows [][]uint64, i int, q uint64) [][]uint64 {
	top, last := rows[i], len(rows)-1
	inverse := arith.InvMod(top[last], q)
	rows = slices.Delete(rows, i, i+1)
	for k, row := range rows {
		rows[k] = row[:last]
		if row[last] != 0 {
			halt.Check(ctx)
			arith.AddMulMod(row, arith.MulMod(q-row[last], inverse, q), top[:last], q)
		}
	}
	return rows
}
