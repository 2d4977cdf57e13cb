package gram

import (
	"context"
	"iter"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// An Ellipsoid lists the integer vectors on which a positive definite form Q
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
type Ellipsoid struct {
	// U and Minors = D_0, D_1, … must not be changed.
	U      intmat.Matrix
	Minors []*big.Int
}

// MaxCoordinate bounds the coordinates that an [Ellipsoid] lists. A search that
// would pass it stops with [halt.ErrQuota].
const MaxCoordinate = 1 << 31

// A descent is one search in an ellipsoid, for the coordinates from low on.
// Each R_k is multiplied by D_low.
type descent struct {
	*Ellipsoid
	quota  *halt.Quota
	low    int
	levels []level
	x      []int64
	yield  func(x []int64, left *big.Int) bool
	admits Filter
}

// A Filter is asked whether a search should go on from the coordinates x[k:].
type Filter func(k int, x []int64) bool

// A level holds the numbers in use while one coordinate runs through its values.
type level struct {
	room, y, nearest, left, scratch, remainder big.Int
}

// addToY adds c·x to y. Most coordinates of a short vector are 0 or ±1.
func (v *level) addToY(c int64, x *big.Int) {
	switch c {
	case 0:
	case 1:
		v.y.Add(&v.y, x)
	case -1:
		v.y.Sub(&v.y, x)
	default:
		v.y.Add(&v.y, v.left.Mul(x, v.scratch.SetInt64(c)))
	}
}

// NewEllipsoid prepares the positive definite form of a basis.
func NewEllipsoid(ctx context.Context, b *Basis) *Ellipsoid {
	u := b.Gram.Clone()
	return &Ellipsoid{u, u.LeadingMinors(ctx)}
}

func (e *Ellipsoid) start(quota *halt.Quota, low int, yield func([]int64, *big.Int) bool) *descent {
	return &descent{e, quota, low, make([]level, len(e.U)), make([]int64, len(e.U)), yield, nil}
}

// Slice yields every x with Q(x) = value and the given last coordinate. The slice x is used again.
func (e *Ellipsoid) Slice(quota *halt.Quota, value, last int64) iter.Seq[[]int64] {
	return e.FilteredSlice(quota, value, last, nil)
}

// FilteredSlice is Slice for the x that the filter admits at every k.
func (e *Ellipsoid) FilteredSlice(quota *halt.Quota, value, last int64, admits Filter) iter.Seq[[]int64] {
	return func(yield func([]int64) bool) {
		k := len(e.U) - 1
		// Here R_{k+1} = D_{k+1}·value and y_k = D_{k+1}·last.
		left := new(big.Int).Mul(e.Minors[k], big.NewInt(value))
		left.Sub(left, new(big.Int).Mul(e.Minors[k+1], big.NewInt(last*last)))
		if left.Sign() >= 0 {
			d := e.start(quota, 0, func(x []int64, left *big.Int) bool { return left.Sign() != 0 || yield(x) })
			d.x[k], d.admits = last, admits
			d.descend(k-1, left)
		}
	}
}

// Within yields every vector of the projection orthogonal to the first low vectors whose
// square is at most bound/D_low. Its first low coordinates are 0. With it comes D_low² times
// what the square leaves of that bound. Both are used again.
func (e *Ellipsoid) Within(quota *halt.Quota, low int, bound *big.Int) iter.Seq2[[]int64, *big.Int] {
	return func(yield func([]int64, *big.Int) bool) {
		n := len(e.U)
		e.start(quota, low, yield).descend(n-1, new(big.Int).Mul(e.Minors[n], bound))
	}
}

// descend tries every value of x_k, given the later coordinates and R_{k+1}. It
// reports whether the search goes on.
func (e *descent) descend(k int, above *big.Int) bool {
	e.quota.Spend(Cost(8+len(e.x)/4, above))
	if e.admits != nil && !e.admits(k+1, e.x) {
		return true
	}
	if k < e.low {
		return e.yield(e.x, above)
	}
	v, step := &e.levels[k], e.Minors[k+1]
	v.room.Mul(e.Minors[k], above)
	v.y.SetInt64(0)
	for j := k + 1; j < len(e.x); j++ {
		v.addToY(e.x[j], &e.U[k][j])
	}
	// Start from the least y_k ≥ 0 and go up, then from the one before and go down.
	v.scratch.DivMod(&v.y, step, &v.nearest)
	if v.scratch.BitLen() > 32 {
		halt.Stop(halt.ErrQuota)
	}
	start := -v.scratch.Int64()
	for _, direction := range [...]int64{1, -1} {
		e.x[k] = start
		v.y.Set(&v.nearest)
		for first := direction > 0; ; first = false {
			if !first {
				e.x[k] += direction
				v.addToY(direction, step)
			}
			if v.scratch.Mul(&v.y, &v.y); e.low > 0 {
				v.scratch.Mul(v.left.Set(&v.scratch), e.Minors[e.low])
			}
			if v.scratch.Sub(&v.room, &v.scratch).Sign() < 0 {
				break
			}
			if max(e.x[k], -e.x[k]) > MaxCoordinate {
				halt.Stop(halt.ErrQuota)
			}
			v.left.QuoRem(&v.scratch, step, &v.remainder)
			if !e.descend(k-1, &v.left) {
				return false
			}
		}
	}
	return true
}
