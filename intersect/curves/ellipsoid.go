package curves

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/arith"
)

// An ellipsoid lists the integer vectors on which a positive definite form Q
// takes a given value. It is the method of Fincke and Pohst, in integers.
//
// Let U be the triangular matrix of Bareiss's elimination, D_k the leading
// minor of k rows, and y_k = Σ_{j≥k} U[k][j]·x_j, so that U[k][k] = D_{k+1}. Then
//
//	Q(x) = Σ_k y_k² / (D_k·D_{k+1}).
//
// Coordinates are chosen from the last to the first. With the terms from k on
// taken from the value, what is left, times D_k, is an integer R_k, and
//
//	R_k = (D_k·R_{k+1} − y_k²) / D_{k+1}
//
// must not be negative. That confines x_k to an interval.
type ellipsoid struct {
	u      [][]big.Int
	minors []*big.Int // D_0 = 1, D_1, …
	levels []level
	x      []int64
}

// A level holds the numbers in use while one coordinate runs through its values.
type level struct {
	room, y, left, scratch, remainder big.Int
}

// newEllipsoid prepares the positive definite form with the given Gram matrix.
func newEllipsoid(gram [][]int64) *ellipsoid {
	n := len(gram)
	e := &ellipsoid{u: make([][]big.Int, n), minors: []*big.Int{big.NewInt(1)}, levels: make([]level, n), x: make([]int64, n)}
	for i, row := range gram {
		e.u[i] = make([]big.Int, n)
		for j, x := range row {
			e.u[i][j].SetInt64(x)
		}
	}
	for k, top := range e.u {
		for i := k + 1; i < n; i++ {
			arith.Eliminate(e.u[i][i:], &top[k], &top[i], top[i:], e.minors[k])
		}
		e.minors = append(e.minors, &top[k])
	}
	return e
}

// each calls visit for every x with Q(x) = value and the given last
// coordinate, until it returns an error. The slice x is used again. The caller
// knows that the coordinates of real vectors with Q(x) ≤ value fit an int64.
func (e *ellipsoid) each(ctx context.Context, value, last int64, visit func(x []int64) error) error {
	k := len(e.x) - 1
	// Here R_{k+1} = D_{k+1}·value and y_k = D_{k+1}·last.
	left := new(big.Int).Mul(e.minors[k], big.NewInt(value))
	left.Sub(left, new(big.Int).Mul(e.minors[k+1], big.NewInt(last*last)))
	if left.Sign() < 0 {
		return nil
	}
	e.x[k] = last
	return e.descend(ctx, k-1, left, visit)
}

// descend tries every value of x_k, given the later coordinates and R_{k+1}.
func (e *ellipsoid) descend(ctx context.Context, k int, above *big.Int, visit func(x []int64) error) error {
	if k < 0 {
		if above.Sign() != 0 {
			return nil
		}
		return visit(e.x)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	v, step := &e.levels[k], e.minors[k+1]
	v.room.Mul(e.minors[k], above)
	v.y.SetInt64(0)
	for j := k + 1; j < len(e.x); j++ {
		if e.x[j] != 0 {
			v.y.Add(&v.y, v.left.Mul(&e.u[k][j], v.scratch.SetInt64(e.x[j])))
		}
	}
	// Start from the least y_k ≥ 0 and go up, then from the one before and go down.
	v.scratch.DivMod(&v.y, step, &v.remainder)
	start, nearest := -v.scratch.Int64(), new(big.Int).Set(&v.remainder)
	for _, direction := range [...]int64{1, -1} {
		e.x[k] = start
		v.y.Set(nearest)
		for first := direction > 0; ; first = false {
			if !first {
				e.x[k] += direction
				v.y.Add(&v.y, v.left.Mul(step, v.scratch.SetInt64(direction)))
			}
			if v.scratch.Sub(&v.room, v.scratch.Mul(&v.y, &v.y)).Sign() < 0 {
				break
			}
			v.left.QuoRem(&v.scratch, step, &v.remainder)
			if err := e.descend(ctx, k-1, &v.left, visit); err != nil {
				return err
			}
		}
	}
	return nil
}
