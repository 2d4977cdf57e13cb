package sample

import (
	"context"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// A Matrix is a symmetric matrix of rational numbers, as in package count.
type Matrix interface {
	Size() int
	At(i, j int) *big.Rat
	Int64At(i, j int) (int64, bool)
}

// A form is the negative A of a matrix, restricted to the curves of negative
// square, since no other curve lies in a definite set. "Definite" means
// positive definite for A. A form is immutable. It clears denominators and
// eliminates by itself on purpose: code shared with the counter would not check it.
type form struct {
	matrix Matrix
	rows   []int // the matrix's row for each curve of the form
	// cosine[i][j] is h_ij = a_ij/√(a_ii·a_jj), the entry of the matrix H that is
	// congruent to A and has unit diagonal, with an absolute error of at most 4u
	// (u = 2⁻⁵³). It is 0 exactly where a_ij is, and clash exactly where |h_ij| ≥ 1.
	cosine [][]float64
	// Row i of A times scale[i] is integral, and unit[i] is scale[i]·a_ii rounded
	// to a float64, perhaps +Inf. So det H_S · Π unit[i] is nearly an integer.
	scale []*big.Int
	unit  []float64
	// room[i] is the roughLog of the share of the curves that do not clash with i,
	// counting i itself.
	room  []int64
	shift float64 // δ; see definite.go
	pairs int64   // the number of definite sets of two curves
}

// clash marks two curves that are not definite together.
const clash = 2

// newForm prepares m for sampling. It obeys the context as package halt describes.
func newForm(ctx context.Context, m Matrix) *form {
	f := &form{matrix: m}
	for i := range m.Size() {
		if m.At(i, i).Sign() < 0 {
			f.rows = append(f.rows, i)
		}
	}
	n := len(f.rows)
	f.shift = float64(n) * float64(n+8) * 0x1p-52
	for i, row := range f.rows {
		halt.Check(ctx)
		cosines, scale, compatible := make([]float64, n), big.NewInt(1), 1
		for j, column := range f.rows {
			entry, integral := m.Int64At(row, column)
			if !integral || entry != 0 {
				cosines[j] = cosine(m, row, column)
			}
			if cosines[j] != clash {
				compatible++
			}
			if !integral {
				denominator := m.At(row, column).Denom()
				scale.Mul(scale, new(big.Int).Quo(denominator, new(big.Int).GCD(nil, nil, scale, denominator)))
			}
		}
		f.pairs += int64(compatible - 1)
		f.cosine, f.scale = append(f.cosine, cosines), append(f.scale, scale)
		unit, _ := f.integral(i, i).Float64()
		f.unit, f.room = append(f.unit, unit), append(f.room, roughLog(float64(compatible)/float64(n)))
	}
	f.pairs /= 2
	return f
}

// size returns the number of curves of negative square.
func (f *form) size() int { return len(f.rows) }

// integral returns scale[i]·a_ij.
func (f *form) integral(i, j int) *big.Int {
	x := new(big.Int)
	if small, ok := f.matrix.Int64At(f.rows[i], f.rows[j]); ok {
		x.Mul(x.SetInt64(small), f.scale[i])
	} else {
		entry := f.matrix.At(f.rows[i], f.rows[j])
		x.Quo(x.Mul(entry.Num(), f.scale[i]), entry.Denom())
	}
	return x.Neg(x)
}

func cosine(m Matrix, i, j int) float64 {
	square, sign, clashes := squaredCosine(m, i, j)
	switch {
	case clashes:
		return clash
	case sign == 0:
		return 0
	}
	return -float64(sign) * max(math.Sqrt(square), 0x1p-500)
}

// squaredCosine returns h_ij² correctly rounded, the sign of m's entry, and
// whether h_ij² ≥ 1.
func squaredCosine(m Matrix, i, j int) (square float64, sign int, clashes bool) {
	short := func(i, j int) (float64, bool) { // products of two are exact
		x, ok := m.Int64At(i, j)
		return float64(x), ok && -1<<26 < x && x < 1<<26
	}
	a, aShort := short(i, i)
	b, bShort := short(i, j)
	c, cShort := short(j, j)
	if aShort && bShort && cShort {
		return b * b / (a * c), int(max(-1, min(1, b))), b*b >= a*c
	}
	// The fraction is not reduced: for long entries, a common divisor costs far more than the rest.
	product := func(w, x, y, z *big.Int) *big.Float {
		return new(big.Float).SetInt(new(big.Int).Mul(new(big.Int).Mul(w, x), new(big.Int).Mul(y, z)))
	}
	first, entry, second := m.At(i, i), m.At(i, j), m.At(j, j)
	above := product(entry.Num(), entry.Num(), first.Denom(), second.Denom())
	below := product(entry.Denom(), entry.Denom(), first.Num(), second.Num())
	square, _ = new(big.Float).SetPrec(53).Quo(above, below).Float64()
	return square, entry.Sign(), above.Cmp(below) >= 0
}

// definite decides in integers whether the given curves are a definite set. It
// eliminates in the rows scale[i]·a_ij and only ever multiplies a row by a positive
// number, so the pivots have the signs of those of A, and Sylvester's criterion
// applies. Zeros cost nothing. If ctx ends, the answer means nothing.
func (f *form) definite(ctx context.Context, curves []int32) bool {
	type entry struct {
		column int
		value  *big.Int
	}
	reduced := make([][]entry, len(curves)) // each row from its pivot on, without zeros
	row := make([]big.Int, len(curves))
	var factor, product, content big.Int
	for a, i := range curves {
		for b, j := range curves {
			if row[b].SetInt64(0); f.cosine[i][j] != 0 {
				row[b].Set(f.integral(int(i), int(j)))
			}
		}
		for b, top := range reduced[:a] {
			if row[b].Sign() == 0 {
				continue
			}
			if ctx.Err() != nil {
				return false
			}
			factor.Set(&row[b])
			for c := b; c < len(row); c++ {
				if row[c].Sign() != 0 {
					row[c].Mul(&row[c], top[0].value)
				}
			}
			for _, e := range top {
				row[e.column].Sub(&row[e.column], product.Mul(&factor, e.value))
			}
			removeContent(row[b+1:], &content)
		}
		if row[a].Sign() <= 0 {
			return false
		}
		for c := a; c < len(row); c++ {
			if row[c].Sign() != 0 {
				reduced[a] = append(reduced[a], entry{c, new(big.Int).Set(&row[c])})
			}
		}
	}
	return true
}

// removeContent divides a row by the greatest common divisor of its entries, which
// keeps them no larger than minors.
func removeContent(row []big.Int, content *big.Int) {
	content.SetInt64(0)
	for c := 0; c < len(row) && content.BitLen() != 1; c++ {
		if row[c].Sign() != 0 {
			content.GCD(nil, nil, content, &row[c])
		}
	}
	for c := 0; c < len(row) && content.BitLen() > 1; c++ {
		if row[c].Sign() != 0 {
			row[c].Quo(&row[c], content)
		}
	}
}
