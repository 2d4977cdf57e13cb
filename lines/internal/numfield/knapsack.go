package numfield

import (
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// feedBits is what one column adds to the determinant. Machine numbers reduce
// that reliably in some hundred dimensions.
const feedBits = 20

// A knapsack finds which of the r local factors g_i of f make up its factors.
//
// A coefficient of m′(α)·f·g′/g is additive in g, and small for a true factor g.
// Its coordinates in the basis of the place's kernel are then near integers. So
// each coordinate gives a column of fractions, one for each g_i, whose sum over a
// true factor is near an integer. The lattice always holds, for each true factor,
// the vector with the entries unit or 0 in its first r places, as g_i divides the
// factor or not, and with an entry of at most unit for each column.
type knapsack struct {
	part
	place     *Place
	cofactors [][]big.Int
	bound     *big.Int // from derivativeBound
	unit      int64
	width     int // a column is scaled by 2^width

	basis [][]int64
}

func newKnapsack(place *Place, whole part) *knapsack {
	s := &knapsack{part: whole, place: place, bound: place.k.derivativeBound(whole.f), unit: int64(len(whole.locals)/2 + 2)}
	s.width = bits.Len64(uint64(s.unit)) + feedBits
	image := list.Map(s.f, place.Reduce)
	for _, g := range s.locals {
		q, _ := ring.Divide(place, image, g)
		s.cofactors = append(s.cofactors, q)
	}
	place.reduceKernel()
	return s
}

// solve returns factors whose product is f, or nil if the precision is too low.
// They are irreducible if proved is set.
func (s *knapsack) solve(proved bool) []exact.Poly {
	r, p := len(s.locals), s.place
	s.basis = make([][]int64, r)
	for i := range s.basis {
		s.basis[i] = make([]int64, r)
		s.basis[i][i] = s.unit
	}
	different := p.Reduce(p.k.different())
	derivatives := list.Map(s.locals, func(g []big.Int) []big.Int { return ring.Scale(p, different, ring.Derivative(p, g)) })
	tried := 0
	for j := len(s.f) - 3; j >= 0; j-- {
		values := list.Of(r, func(i int) big.Int { return ring.ProductAt(p, s.cofactors[i], derivatives[i], j) })
		for _, dual := range p.dual.Transpose() {
			if s.addColumn(values, dual) && !s.reduce(proved) {
				return nil
			}
			if classes := s.classes(); len(classes) <= len(s.basis) && len(classes) != tried {
				if factors := s.multiply(classes); factors != nil {
					return factors
				}
				tried = len(classes)
			}
		}
	}
	return nil
}

// addColumn adds the fractions values[i]·dual[0]/M, unless they are not known to
// be near enough to an integer on true factors, or say nothing new. Their sum is
// off by at most 2^-width, and rounding them adds r/2 such units.
func (s *knapsack) addColumn(values, dual []big.Int) bool {
	m := s.place.modulus
	if slack := length(dual); slack.Lsh(slack.Mul(slack, s.bound), uint(s.width)).Cmp(m) > 0 {
		return false
	}
	fractions := list.Map(values, func(x big.Int) int64 {
		y := s.place.Mul(x, dual[0])
		return (new(big.Int).Div(new(big.Int).Lsh(&y, uint(s.width+1)), m).Int64() + 1) >> 1
	})
	column := list.Map(s.basis, func(row []int64) (sum int64) {
		for i, x := range fractions {
			sum += row[i] / s.unit * x // modulo 2^64, and so modulo 2^width
		}
		return sum << (64 - s.width) >> (64 - s.width)
	})
	if slices.Max(column) < 16*s.unit && slices.Min(column) > -16*s.unit {
		return false
	}
	for i := range s.basis {
		s.basis[i] = append(s.basis[i], column[i])
	}
	s.basis = slices.Insert(s.basis, 0, append(make([]int64, len(s.basis[0])-1), 1<<s.width))
	return true
}

// reduce reduces the basis. A last row whose Gram–Schmidt length exceeds that of
// the vectors sought is not needed for them, and is dropped. If proved is set,
// that length is computed exactly. It reports false if the entries grow too large.
func (s *knapsack) reduce(proved bool) bool {
	ctx, columns := s.place.k.ctx, len(s.basis[0])
	transform, lengths := intmat.Reduce(ctx, list.Map(s.basis, func(row []int64) []float64 {
		return list.Map(row, func(x int64) float64 { return float64(x) })
	}))
	if largest(transform)*largest(s.basis)*float64(len(s.basis)) > 1<<62 {
		return false
	}
	s.basis = list.Map(transform, func(c []int64) []int64 {
		row := make([]int64, columns, columns+1)
		for i, old := range s.basis {
			for j := 0; j < columns && c[i] != 0; j++ {
				row[j] += c[i] * old[j]
			}
		}
		return row
	})
	square, keep := s.unit*s.unit*int64(columns), len(s.basis)
	for keep > 1 && lengths[keep-1]*lengths[keep-1] > float64(square) {
		keep--
	}
	if proved && keep < len(s.basis) {
		// The ratios of these minors are the squares of the Gram–Schmidt lengths.
		basis := intmat.FromInts(s.basis)
		minors := basis.Mul(ctx, basis.Transpose()).LeadingMinors(ctx)
		for keep = len(s.basis); minors[keep].Cmp(new(big.Int).Mul(minors[keep-1], big.NewInt(square))) > 0; {
			keep--
		}
	}
	s.basis = s.basis[:keep]
	return true
}

func largest(rows [][]int64) (size float64) {
	for _, row := range rows {
		size = max(size, math.Abs(float64(slices.Max(row))), math.Abs(float64(slices.Min(row))))
	}
	return size
}

// classes groups the local factors on which all rows agree. A true factor is a
// union of classes, so a class that is a factor is irreducible.
func (s *knapsack) classes() (classes [][]int) {
	known := map[string]int{}
	for i := range s.locals {
		var column []byte
		for _, row := range s.basis {
			column = binary.AppendVarint(column, row[i])
		}
		key := string(column)
		if _, ok := known[key]; !ok {
			known[key], classes = len(classes), append(classes, nil)
		}
		classes[known[key]] = append(classes[known[key]], i)
	}
	return classes
}

// multiply returns the factors that the classes stand for, if their product is f.
func (s *knapsack) multiply(classes [][]int) (factors []exact.Poly) {
	if len(classes) == 1 {
		return []exact.Poly{s.f}
	}
	p := s.place
	for _, class := range classes {
		g := p.recoverProduct(list.Pick(s.locals, class))
		if g == nil {
			return nil
		}
		factors = append(factors, g)
	}
	if !p.k.Proportional(ring.Product(p.k, factors), s.f) {
		return nil
	}
	return factors
}
