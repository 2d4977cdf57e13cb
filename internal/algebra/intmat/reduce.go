package intmat

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// lovasz is the factor in Lovász's condition.
const lovasz = 0.9

// Reduce returns a unimodular matrix that makes independent rows about
// LLL-reduced, and the approximate Gram–Schmidt lengths of the new rows. It
// overwrites the rows.
//
// Machine numbers can take out some 30 bits, so callers feed it gradually and
// keep the exact lattice themselves. Rounding can spoil the quality of the
// basis, but never the lattice.
func Reduce(ctx context.Context, rows [][]float64) (transform [][]int64, lengths []float64) {
	u := words{make([][]int64, len(rows)), make([]int64, len(rows))}
	for i := range rows {
		u.rows[i] = make([]int64, len(rows))
		u.rows[i][i], u.bounds[i] = 1, 1
	}
	return u.rows, reduce(ctx, rows, make([]int, len(rows)), u)
}

// A follower repeats the operations on the rows exactly.
type follower interface {
	swap(i, j int)

	// subtract takes q·2^shift times row j from row i, or reports false to stop.
	subtract(i, j int, q float64, shift int) bool
}

// words are rows of machine integers, with a bound of the absolute values in each.
type words struct {
	rows   [][]int64
	bounds []int64
}

func (u words) swap(i, j int) {
	u.rows[i], u.rows[j], u.bounds[i], u.bounds[j] = u.rows[j], u.rows[i], u.bounds[j], u.bounds[i]
}

// subtract stops before an overflow.
func (u words) subtract(i, j int, q float64, _ int) bool {
	if float64(math.Abs(q)*float64(u.bounds[j]))+float64(u.bounds[i]) > 1<<62 {
		return false
	}
	var bound int64
	factor, row := int64(q), u.rows[i][:len(u.rows[j])]
	for k, x := range u.rows[j] {
		row[k] -= factor * x
		bound |= max(row[k], -row[k])
	}
	u.bounds[i] = bound
	return true
}

func (m Matrix) swap(i, j int) { m[i], m[j] = m[j], m[i] }

func (m Matrix) subtract(i, j int, q float64, shift int) bool {
	factor, _ := big.NewFloat(-q).Int(nil)
	AddMultiple(m[i], factor.Lsh(factor, uint(shift)), m[j])
	return true
}

// reduce is the algorithm of Lenstra, Lenstra and Lovász on the vectors
// rows[i]·2^scales[i]. Products are rounded before they are added, so that all
// machines get the same result.
func reduce(ctx context.Context, rows [][]float64, scales []int, exact follower) (lengths []float64) {
	// Row i of r has the coordinates of that row in an orthonormal basis.
	r := make([][]float64, len(rows))
	for i, row := range rows {
		halt.Check(ctx)
		r[i] = make([]float64, len(rows))
		for j, unit := range rows[:i] {
			r[i][j] = dot(row, unit)
			subtract(row, r[i][j], unit)
		}
		r[i][i] = math.Sqrt(dot(row, row))
		for k := range row {
			row[k] /= r[i][i]
		}
	}
	for k := 1; k < len(r) && shorten(r, scales, k, exact); {
		halt.Check(ctx)
		a, b := r[k][k-1], r[k][k]
		length := math.Sqrt(float64(a*a) + float64(b*b))
		if ratio := math.Ldexp(length/r[k-1][k-1], scales[k]-scales[k-1]); !(ratio*ratio < lovasz) {
			k++
			continue
		}
		r[k-1], r[k], scales[k-1], scales[k] = r[k], r[k-1], scales[k], scales[k-1]
		exact.swap(k-1, k)
		cos, sin := a/length, b/length
		for _, row := range r[k-1:] {
			x, y := row[k-1], row[k]
			row[k-1], row[k] = float64(cos*x)+float64(sin*y), float64(cos*y)-float64(sin*x)
		}
		r[k-1][k], k = 0, max(1, k-1)
	}
	for i := range r {
		lengths = append(lengths, math.Abs(r[i][i]))
	}
	return lengths
}

// shorten subtracts multiples of the earlier rows from row k.
func shorten(r [][]float64, scales []int, k int, exact follower) bool {
	const mantissa = 64 // bits; a larger factor is shifted
	for j := k - 1; j >= 0; j-- {
		q, gap := r[k][j]/r[j][j], min(scales[k]-scales[j], mantissa)
		if gap != 0 {
			q = math.Ldexp(q, gap)
		}
		if math.Abs(q) <= 0.51 {
			continue
		}
		if q = math.Round(q); !(math.Abs(q) < math.MaxFloat64) || !exact.subtract(k, j, q, scales[k]-scales[j]-gap) {
			return false
		}
		subtract(r[k], math.Ldexp(q, -gap), r[j][:j+1])
	}
	return true
}

// dot keeps two sums, which do not wait for each other.
func dot(x, y []float64) float64 {
	var sum, other float64
	for i := range x {
		sum, other = other, sum+float64(x[i]*y[i])
	}
	return sum + other
}

func subtract(z []float64, c float64, x []float64) {
	z = z[:len(x)]
	for i := range x {
		z[i] -= float64(c * x[i])
	}
}

// improve returns a unimodular matrix that reduces the first columns of m, which
// must be nearly reduced. The rows may differ in length by any factor.
func (m Matrix) improve(ctx context.Context, columns int) Matrix {
	const alike = 30 // bits by which rows may differ, if the transform is to fit words
	scales := list.Of(len(m), func(i int) int { return m[i : i+1].bits(columns) })
	if slices.Max(scales)-slices.Min(scales) <= alike {
		transform, _ := Reduce(ctx, m.Floats(columns))
		return FromInts(transform)
	}
	transform := Identity(len(m))
	reduce(ctx, list.Of(len(m), func(i int) []float64 { return m[i : i+1].Floats(columns)[0] }), scales, transform)
	return transform
}

// Shorten returns a unimodular matrix that makes the rows of a square matrix about
// LLL-reduced, and the new rows. No vector of the lattice is much shorter than 2^unit.
//
// It reduces the rows together with the transform, which weighs a little less in
// each round. So each round asks only a little of machine numbers.
func (m Matrix) Shorten(ctx context.Context, unit int) (transform, short Matrix) {
	const step = 16 // bits
	n := len(m)
	transform, both := Identity(n), Zero(n, 2*n)
	for weight := m.bits(n) - step; weight+transform.bits(n) > unit-2*step; weight -= step {
		for i, row := range both {
			for j := range n {
				row[j].Lsh(&m[i][j], uint(max(0, -weight)))
				row[n+j].Lsh(&transform[i][j], uint(max(0, weight)))
			}
		}
		next := both.improve(ctx, 2*n)
		m, transform = next.Mul(ctx, m), next.Mul(ctx, transform)
	}
	return transform, m
}
