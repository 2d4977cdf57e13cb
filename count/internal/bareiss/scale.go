package bareiss

import (
	"math"
	"math/big"
	"slices"
)

// EachValue yields the diagonal, and the entries below it that are not zero.
func (m *Matrix) EachValue(yield func(Int) bool) {
	for i, row := range m.EachRow {
		if !yield(m.Diagonal[i]) {
			return
		}
		for _, e := range row {
			if int(e.Column) < i && !yield(e.Value) {
				return
			}
		}
	}
}

// Content returns the greatest common divisor of the entries, or 1 if all are 0.
func (m *Matrix) Content() (content Int) {
	for x := range m.EachValue {
		if content = GCD(content, x); content == one {
			break
		}
	}
	if content.IsZero() {
		return one
	}
	return content
}

// Divided returns a new start with the same definite sets: the entries over a positive
// common divisor, with no row eliminated.
func (m *Matrix) Divided(divisor Int) *Matrix {
	if divisor == one && m.Det == one {
		return m
	}
	divided := &Matrix{Det: one, Names: m.Names, Context: m.Context}
	for i, row := range m.EachRow {
		row = slices.Clone(row)
		for at, e := range row {
			row[at].Value = e.Value.Quo(divisor)
		}
		divided.Diagonal, divided.Rows = append(divided.Diagonal, m.Diagonal[i].Quo(divisor)), append(divided.Rows, row)
	}
	return divided
}

// Shrunk returns m, or m divided by its content if the determinant has outgrown a word
// and that leaves a small diagonal.
func (m *Matrix) Shrunk() *Matrix {
	const small = 1 << 20 // then a minor of three rows fits in a word
	if m.Det.wide == nil {
		return m
	}
	content := m.Content()
	if slices.ContainsFunc(m.Diagonal, content.Mul(NewInt(small)).Less) {
		return m
	}
	return m.Divided(content)
}

// Cosines scales a matrix with a positive diagonal to the diagonal 1, in floating point.
// For each row it holds 1/√B_ii.
type Cosines []wideFloat

// A wideFloat is mantissa·2^exponent.
type wideFloat struct {
	mantissa float64
	exponent int
}

// float rounds x once. The exponent is even, and 0 for a small number.
func (x Int) float() wideFloat {
	if x.wide == nil {
		return wideFloat{mantissa: float64(x.small)}
	}
	exponent := x.wide.BitLen() &^ 1
	f := new(big.Float).SetPrec(53).SetInt(x.wide)
	mantissa, _ := f.SetMantExp(f, -exponent).Float64()
	return wideFloat{mantissa, exponent}
}

// Cosines returns the scaling of m, in the given space if it fits.
func (m *Matrix) Cosines(space Cosines) Cosines {
	c := slices.Grow(space[:0], m.Size())
	for _, x := range m.Diagonal {
		d := x.float()
		c = append(c, wideFloat{1 / math.Sqrt(d.mantissa), -d.exponent / 2})
	}
	return c
}

// Of returns B_ij/√(B_ii·B_jj) for an entry of row i, however large the numbers. Its
// relative error is that of 8 roundings, unless it underflows. From 1 on, no definite set
// has both rows, so it is cut off at ±2.
func (c Cosines) Of(i int, e Entry) float64 {
	x := e.Value.float()
	cosine := float64(x.mantissa * float64(c[i].mantissa*c[e.Column].mantissa))
	if exponent := x.exponent + c[i].exponent + c[e.Column].exponent; exponent != 0 {
		cosine = math.Ldexp(cosine, exponent)
	}
	return max(-2, min(2, cosine))
}
