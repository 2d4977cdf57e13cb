package conics

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/p3"
)

// Curves are all lines and then all conics of a smooth quartic, over a field or as enclosures.
type Curves[E any] struct {
	Arithmetic[E]
	Lines  [][2][4]E // two points of each
	Meet   func(i, j int) bool
	Conics []p3.Conic[E]
}

// Products returns the intersection numbers of the curves and their rank with h, or nil if the enclosures are too
// wide to prove them.
//
// Only some rows are computed from the equations, until these curves and the plane section h span all others.
// The complement of their span is negative definite, by Hodge's index theorem. So a curve lies in the span exactly
// if its projection has the square −2, and then its products are those of its projection.
func (c Curves[E]) Products(ctx context.Context) (_ [][]int8, rank int) {
	sections, n := c.sections(ctx), len(c.Lines)+len(c.Conics)
	if len(sections) < len(c.Conics) {
		return nil, 0
	}
	products := list.Of(n, func(i int) []int64 { return []int64{c.degree(i)} }) // with h and the chosen curves
	chosen := [][]int64{{4}}                                                    // the matrix of those
	adjugate, det := intmat.FromInts(chosen).Invert(ctx)
	// A principal minor of the curves, projected to the complement of h, is at most 3^21 by Hadamard's inequality.
	// So det < 2^36. These are the coordinates of curve i times det, and by Cramer's rule are far below 2^52.
	coordinates := func(i int) []int64 {
		return list.Map(adjugate.Combine(intmat.FromInts(products[i : i+1])[0]), func(x big.Int) int64 { return x.Int64() })
	}
	for i := range n {
		if intmat.DotWords(coordinates(i), products[i]) == -2*det.Int64() {
			continue
		}
		row := c.row(ctx, i, sections)
		if row == nil {
			return nil, 0
		}
		for j, x := range row {
			products[j] = append(products[j], x)
		}
		for k := range chosen {
			chosen[k] = append(chosen[k], products[i][k])
		}
		chosen = append(chosen, slices.Clone(products[i]))
		adjugate, det = intmat.FromInts(chosen).Invert(ctx)
	}
	return list.Of(n, func(i int) []int8 {
		x := coordinates(i)
		return list.Map(products, func(y []int64) int8 { return int8(intmat.DotWords(x, y) / det.Int64()) })
	}), len(chosen)
}

func (c Curves[E]) degree(i int) int64 {
	if i < len(c.Lines) {
		return 1
	}
	return 2
}

// sections returns for each conic the curves of its plane section. It stops at one that has too many candidates.
func (c Curves[E]) sections(ctx context.Context) (all [][]int) {
	for _, conic := range c.Conics {
		halt.Check(ctx)
		var curves []int
		degree := 0
		for i, line := range c.Lines {
			if c.MayBeZero(c.dot(conic.Plane(), line[0])) && c.MayBeZero(c.dot(conic.Plane(), line[1])) {
				curves, degree = append(curves, i), degree+1
			}
		}
		for i, other := range c.Conics {
			if c.mayBeCoplanar(conic, other) {
				curves, degree = append(curves, len(c.Lines)+i), degree+2
			}
		}
		if degree != 4 {
			break
		}
		all = append(all, curves)
	}
	return all
}

// row returns the products of curve i with all curves, or nil. Each is known from above. They are exact if they
// add up to the degree of the curve over every plane section. A line may lie in none of these sections, so its
// products are added up over that of conic i.
func (c Curves[E]) row(ctx context.Context, i int, sections [][]int) []int64 {
	row := halt.Map(list.Range[int](len(c.Lines)+len(c.Conics)), func(j int) int64 {
		halt.Check(ctx)
		return c.atMost(i, j)
	})
	for _, curves := range sections {
		if list.Sum(curves, func(j int) int { return int(row[j]) }) != int(c.degree(i)) {
			return nil
		}
	}
	for line := 0; line < len(c.Lines) && i >= len(c.Lines); line++ {
		if list.Sum(sections[i-len(c.Lines)], func(j int) int { return int(c.atMost(line, j)) }) != 1 {
			return nil
		}
	}
	return row
}

// atMost bounds the product of two curves. Over a field it is the product.
func (c Curves[E]) atMost(i, j int) int64 {
	i, j, lines := min(i, j), max(i, j), len(c.Lines)
	switch {
	case i == j:
		return -2
	case i >= lines:
		return c.twoConics(c.Conics[i-lines], c.Conics[j-lines])
	case j >= lines:
		return c.lineAndConic(c.Lines[i], c.Conics[j-lines])
	case c.Meet(i, j):
		return 1
	}
	return 0
}
