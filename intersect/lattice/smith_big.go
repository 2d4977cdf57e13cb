package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// smithModulo returns the gcd of q > 1 with each of the first rank Smith
// invariants of m. It diagonalises m over Z/q, and needs no factor of q.
func smithModulo(ctx context.Context, m *intersect.Matrix, q *big.Int, rank int) ([]*big.Int, error) {
	rows := make([][]*big.Int, m.Size())
	for i := range rows {
		rows[i] = make([]*big.Int, m.Size())
		for j := range rows[i] {
			x := entry(new(big.Int), m, i, j)
			rows[i][j] = x.Mod(x, q)
		}
	}
	var diagonal []*big.Int
	for moveNonzeroToCorner(rows) {
		g, err := isolateCorner(ctx, rows, q)
		if err != nil {
			return nil, err
		}
		diagonal, rows = append(diagonal, g), rows[1:]
		for i := range rows {
			rows[i] = rows[i][1:]
		}
	}
	for len(diagonal) < rank {
		diagonal = append(diagonal, new(big.Int).Set(q))
	}
	sortByDivisibility(diagonal)
	return diagonal[:rank], nil
}

// moveNonzeroToCorner reports false if the matrix is zero.
func moveNonzeroToCorner(rows [][]*big.Int) bool {
	for i, row := range rows {
		if j := slices.IndexFunc(row, func(x *big.Int) bool { return x.Sign() != 0 }); j >= 0 {
			rows[0], rows[i] = rows[i], rows[0]
			for _, row := range rows {
				row[0], row[j] = row[j], row[0]
			}
			return true
		}
	}
	return false
}

// isolateCorner makes the corner of the square matrix a direct summand, and
// returns its gcd with q. Each further round makes that gcd smaller.
func isolateCorner(ctx context.Context, rows [][]*big.Int, q *big.Int) (*big.Int, error) {
	for {
		g, err := clearFirstColumn(ctx, rows, q)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(rows[0], func(x *big.Int) bool { return new(big.Int).Rem(x, g).Sign() != 0 }) {
			return g, nil // column operations would clear the row and change nothing else
		}
		for i := range rows {
			for j := range i {
				rows[i][j], rows[j][i] = rows[j][i], rows[i][j]
			}
		}
	}
}

// clearFirstColumn clears the column below the corner by row operations, and
// returns the gcd of the new corner with q.
func clearFirstColumn(ctx context.Context, rows [][]*big.Int, q *big.Int) (*big.Int, error) {
	top := rows[0]
	var unit, c, remainder, product, quotient big.Int
	g := new(big.Int).GCD(&unit, nil, top[0], q) // unit·top[0] ≡ g
	for _, row := range rows[1:] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if row[0].Sign() == 0 {
			continue
		}
		if c.QuoRem(row[0], g, &remainder); remainder.Sign() != 0 {
			combineRows(top, row, q)
			g.GCD(&unit, nil, top[0], q)
			continue
		}
		c.Mul(&c, &unit).Neg(&c).Mod(&c, q)
		for j, x := range row {
			quotient.QuoRem(product.Add(product.Mul(&c, top[j]), x), q, x)
		}
	}
	return g, nil
}

// combineRows replaces the leading entries of x and y by their gcd and 0, by a
// row operation of determinant 1.
func combineRows(x, y []*big.Int, q *big.Int) {
	var s, t, u, v, g, first, second, product big.Int
	g.GCD(&s, &t, x[0], y[0])
	u.Quo(y[0], &g)
	v.Quo(x[0], &g)
	for j := range x {
		first.Add(first.Mul(&s, x[j]), product.Mul(&t, y[j]))
		second.Sub(second.Mul(&v, y[j]), product.Mul(&u, x[j]))
		x[j].Mod(&first, q)
		y[j].Mod(&second, q)
	}
}

// sortByDivisibility turns the orders of cyclic groups into the invariant
// factors of their sum, by Z/a ⊕ Z/b = Z/gcd ⊕ Z/lcm.
func sortByDivisibility(orders []*big.Int) {
	var g big.Int
	for i, a := range orders {
		for _, b := range orders[i+1:] {
			if arith.IsOne(a) {
				break
			}
			g.GCD(nil, nil, a, b)
			b.Mul(b, a.Quo(a, &g))
			a.Set(&g)
		}
	}
}
