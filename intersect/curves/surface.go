package curves

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// A Surface is a quartic that is smooth, or the minimal resolution of one with rational
// double points. It is a K3 surface either way.
type Surface struct {
	// Matrix holds all its lines, and then its exceptional curves. A smooth one may have all its conics instead.
	Matrix *intersect.Matrix
	// Exceptional or Conics is the number of those last rows.
	Exceptional int
	// Characteristic is 0 for a complex surface. For a prime, the surface is over the
	// closure of that prime field.
	Characteristic uint64
	Conics         int
}

// lines returns the number of lines.
func (s Surface) lines() int { return s.Matrix.Size() - s.Exceptional - s.Conics }

// degree returns that of the curve in row i.
func (s Surface) degree(i int) int64 {
	switch {
	case i < s.lines():
		return 1
	case s.Conics > 0:
		return 2
	}
	return 0
}

// curves names the rows in a sentence.
func (s Surface) curves() string {
	switch {
	case s.Exceptional > 0:
		return "the lines and exceptional curves"
	case s.Conics > 0:
		return "the lines and conics"
	}
	return "the lines"
}

// maxLines is the most lines on a smooth quartic (Segre; Rams and Schütt). In
// characteristic 2 there are even fewer.
func maxLines(characteristic uint64) int {
	if characteristic == 3 {
		return 112
	}
	return 64
}

// maxRank is the largest Picard number of a K3 surface.
func maxRank(characteristic uint64) int {
	if characteristic == 0 {
		return 20
	}
	return k3Rank
}

const notGenerated = "the lines do not generate the Néron–Severi lattice of a quartic: "

var errNoPlaneSection = errors.New(notGenerated +
	"no integer combination h of them is a plane section, with h² = 4 and h·L = 1 for every line L")

// A span is a surface with the entries and the lattice of its matrix.
type span struct {
	Surface
	rows    [][]int64
	lattice *lattice.Lattice
}

// span checks that a quartic can have such curves.
func (surface Surface) span(ctx context.Context) (s *span, err error) {
	s = &span{Surface: surface}
	switch {
	case s.Characteristic != 0 && !arith.IsPrime(s.Characteristic):
		return nil, fmt.Errorf("the characteristic %d is neither 0 nor a prime", s.Characteristic)
	case s.Exceptional < 0 || s.Exceptional > s.Matrix.Size():
		return nil, fmt.Errorf("a matrix of %d curves cannot hold %d exceptional ones", s.Matrix.Size(), s.Exceptional)
	case s.Conics < 0 || s.Conics > s.Matrix.Size() || s.Conics > 0 && s.Exceptional > 0:
		return nil, fmt.Errorf("a matrix of %d curves, %d of them exceptional, cannot hold %d conics",
			s.Matrix.Size(), s.Exceptional, s.Conics)
	}
	if s.rows, err = s.entries(); err != nil {
		return nil, err
	}
	if s.lattice, err = lattice.Of(ctx, s.Matrix, lattice.Options{}); err != nil {
		return nil, err
	}
	if s.lattice.Signature.Positive > 1 || s.lattice.Rank > maxRank(s.Characteristic) {
		return nil, s.wrongSignature()
	}
	return s, nil
}

func (s *span) wrongSignature() error {
	return fmt.Errorf(notGenerated+"their lattice has signature %v, not (1, n) with n < %d",
		s.lattice.Signature, maxRank(s.Characteristic))
}

// entries returns those of the matrix, if curves on a quartic can have them.
func (s Surface) entries() ([][]int64, error) {
	lines, limit := s.Matrix, maxLines(s.Characteristic)
	rows := make([][]int64, lines.Size())
	for i := range rows {
		if x, ok := lines.Int64At(i, i); !ok || x != -2 {
			return nil, fmt.Errorf("curves of higher degree are found on quartics only, where a line has square -2, "+
				"but %q has square %s", lines.Label(i), lines.At(i, i).RatString())
		}
	}
	if s.lines() > limit && s.Exceptional == 0 {
		return nil, fmt.Errorf("a smooth quartic has at most %d lines, but the matrix has %d curves", limit, s.lines())
	}
	for i := range rows {
		for j := range rows {
			x, ok := lines.Int64At(i, j)
			most, pair := int64(1), "two lines have intersection number 0 or 1"
			if s.Conics > 0 && max(i, j) >= s.lines() {
				most, pair = s.degree(i)*s.degree(j), "a conic meets a line at most twice, and a conic at most 4 times"
			}
			if i != j && (!ok || x < 0 || x > most) {
				return nil, fmt.Errorf("row %d, column %d: %s, not %s", i+1, j+1, pair, lines.At(i, j).RatString())
			}
			rows[i] = append(rows[i], x)
		}
	}
	return rows, nil
}

// hasPlaneSection reports whether the lattice holds a class h with h² = 4, whose product
// with each curve is its degree. That is so exactly when one more generator with these
// products changes neither rank nor discriminant.
func (s *span) hasPlaneSection(ctx context.Context) bool {
	var extended [][]int64
	var h []int64
	for i, row := range s.rows {
		extended, h = append(extended, append(slices.Clone(row), s.degree(i))), append(h, s.degree(i))
	}
	m, _ := intersect.FromInts(append(extended, append(h, 4)), nil) // it is symmetric
	with, err := lattice.Of(ctx, m, lattice.Options{})
	halt.Stop(err)
	return with.Rank == s.lattice.Rank && with.Discriminant.Cmp(s.lattice.Discriminant) == 0
}
