// Package intersect holds intersection matrices of curves on a surface and
// computes the matrix of a set of lines.
//
// Its subpackages work on such a matrix: they find the lattice that the curves
// span, read and write matrix files, and so on.
package intersect

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/internal/indices"
)

// A Matrix is a symmetric matrix of rational numbers with a label for each
// row: entry (i, j) is the intersection number of the curves i and j. Rows are
// numbered from 0. A Matrix is immutable and safe for concurrent use.
type Matrix struct {
	labels []string
	// Entries are stored row by row, in a byte each, since a pass over thousands of rows
	// costs what their memory does. An entry marked as elsewhere has the same index in the
	// field words, if it is an int64, or else in the field wide.
	small []int8
	words []int64 // nil until an entry needs it
	wide  map[int]*big.Rat
}

const elsewhere = math.MinInt8

// New returns the matrix with the given rows. With nil labels the curves are
// named C1, C2, and so on. It is an error if the matrix is empty, not square
// or not symmetric, or if a label is empty or repeated.
func New(rows [][]*big.Rat, labels []string) (*Matrix, error) {
	m, err := allocate(rows, labels)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		for j, x := range row {
			if x == nil {
				return nil, fmt.Errorf("row %d, column %d: the entry is missing", i+1, j+1)
			}
			m.set(i, j, x)
		}
	}
	return m.ifSymmetric()
}

// FromInts is like [New] for a matrix of machine integers.
func FromInts(rows [][]int64, labels []string) (*Matrix, error) {
	m, err := allocate(rows, labels)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		for j, x := range row {
			m.setInt(i*len(rows)+j, x)
		}
	}
	return m.ifSymmetric()
}

// allocate checks the shape and the labels, and returns a zero matrix.
func allocate[T int64 | *big.Rat](rows [][]T, labels []string) (*Matrix, error) {
	n := len(rows)
	if n == 0 {
		return nil, errors.New("the matrix is empty")
	}
	for i, row := range rows {
		if len(row) != n {
			return nil, fmt.Errorf("row %d has %d entries, but the matrix has %d rows", i+1, len(row), n)
		}
	}
	if labels == nil {
		for i := range n {
			labels = append(labels, "C"+strconv.Itoa(i+1))
		}
	}
	if len(labels) != n {
		return nil, fmt.Errorf("%d labels for %d curves", len(labels), n)
	}
	first := make(map[string]int, n)
	for i, label := range labels {
		if label == "" {
			return nil, fmt.Errorf("curve %d has an empty label", i+1)
		}
		if j, ok := first[label]; ok {
			return nil, fmt.Errorf("curves %d and %d have the same label %q", j+1, i+1, label)
		}
		first[label] = i
	}
	return zero(slices.Clone(labels)), nil
}

func zero(labels []string) *Matrix {
	return &Matrix{labels: labels, small: make([]int8, len(labels)*len(labels)), wide: map[int]*big.Rat{}}
}

func (m *Matrix) set(i, j int, x *big.Rat) {
	if k := m.index(i, j); x.IsInt() && x.Num().IsInt64() {
		m.setInt(k, x.Num().Int64())
	} else {
		m.small[k], m.wide[k] = elsewhere, new(big.Rat).Set(x)
	}
}

func (m *Matrix) setInt(k int, x int64) {
	if elsewhere < x && x <= math.MaxInt8 {
		m.small[k] = int8(x)
		return
	}
	if m.words == nil {
		m.words = make([]int64, len(m.small))
	}
	m.small[k], m.words[k] = elsewhere, x
}

func (m *Matrix) index(i, j int) int {
	if n := m.Size(); i < 0 || i >= n || j < 0 || j >= n {
		panic("intersect: index out of range")
	}
	return i*m.Size() + j
}

func (m *Matrix) ifSymmetric() (*Matrix, error) {
	for i := range m.Size() {
		for j := i + 1; j < m.Size(); j++ {
			x, xFits := m.Int64At(i, j)
			y, yFits := m.Int64At(j, i)
			if xFits && yFits && x == y || m.At(i, j).Cmp(m.At(j, i)) == 0 {
				continue
			}
			return nil, fmt.Errorf("the matrix is not symmetric: row %d, column %d is %s, but row %d, column %d is %s",
				i+1, j+1, m.At(i, j).RatString(), j+1, i+1, m.At(j, i).RatString())
		}
	}
	return m, nil
}

// Size returns the number of curves.
func (m *Matrix) Size() int { return len(m.labels) }

// Label returns the name of curve i.
func (m *Matrix) Label(i int) string { return m.labels[i] }

// Labels returns the names of all curves, in the order of the rows.
func (m *Matrix) Labels() []string { return slices.Clone(m.labels) }

// At returns a copy of entry (i, j).
func (m *Matrix) At(i, j int) *big.Rat {
	if x, ok := m.Int64At(i, j); ok {
		return new(big.Rat).SetInt64(x)
	}
	return new(big.Rat).Set(m.wide[m.index(i, j)])
}

// Int64At returns entry (i, j) and true if it is an integer that fits an
// int64, and otherwise 0 and false.
func (m *Matrix) Int64At(i, j int) (int64, bool) {
	k := m.index(i, j)
	if x := m.small[k]; x != elsewhere {
		return int64(x), true
	}
	if m.wide[k] != nil {
		return 0, false
	}
	return m.words[k], true
}

// IsIntegral reports whether every entry is an integer.
func (m *Matrix) IsIntegral() bool {
	for _, x := range m.wide {
		if !x.IsInt() {
			return false
		}
	}
	return true
}

// Select returns the principal submatrix of the given curves, in the given
// order. It is an error to select no curve, an unknown one, or one twice.
func (m *Matrix) Select(curves []int) (*Matrix, error) {
	if len(curves) == 0 {
		return nil, errors.New("no curve is selected")
	}
	if err := indices.Check(curves, m.Size()); err != nil {
		return nil, err
	}
	sub := zero(list.Pick(m.labels, curves))
	for a, i := range curves {
		for b, j := range curves {
			if x, ok := m.Int64At(i, j); ok {
				sub.setInt(sub.index(a, b), x)
			} else {
				sub.set(a, b, m.At(i, j))
			}
		}
	}
	return sub, nil
}

// Negate returns the matrix with the sign of every entry changed.
func (m *Matrix) Negate() *Matrix {
	negated := zero(m.labels)
	for i := range m.Size() {
		for j := range m.Size() {
			if x, ok := m.Int64At(i, j); ok && x != math.MinInt64 {
				negated.setInt(m.index(i, j), -x)
			} else {
				negated.set(i, j, new(big.Rat).Neg(m.At(i, j)))
			}
		}
	}
	return negated
}
