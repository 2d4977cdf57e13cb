package curves

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/permutation"
	"github.com/zariski-chambers/zariski/intersect"
)

// A baseSymmetry is the group of permutations of some curves that keep products and degrees.
//
// Any class can be moved so that it meets the first of the chosen curves at least as often as any other in the
// orbit of that curve; then, by the stabiliser of the first, so that the same holds for the second; and so on.
type baseSymmetry struct {
	generators  [][]int
	chosen      []int
	comparisons [][2]int // a chosen curve, and another in its orbit
}

// newBaseSymmetry takes the intersection matrix of the curves, and spoils it.
func newBaseSymmetry(ctx context.Context, rows [][]int64, degrees []int64) (b baseSymmetry) {
	for i := range rows {
		rows[i][i] = degrees[i] // all squares are −2, so the diagonal is free for marks
	}
	for len(rows) > 0 {
		m, _ := intersect.FromInts(rows, nil) // it is symmetric
		group, err := count.Automorphisms(ctx, m)
		if halt.Check(ctx); err != nil || len(group.Generators) == 0 {
			break // fewer comparisons only lengthen the search
		}
		if b.generators == nil {
			b.generators = group.Generators
		}
		orbits := permutation.Orbits(len(rows), group.Generators...)
		orbit := slices.MaxFunc(orbits, func(x, y []int) int { return len(x) - len(y) })
		for _, other := range orbit[1:] {
			b.comparisons = append(b.comparisons, [2]int{orbit[0], other})
		}
		b.chosen = append(b.chosen, orbit[0])
		rows[orbit[0]][orbit[0]] = -int64(len(b.chosen))
	}
	return b
}

// matrices returns the isometries of the lattice that permutations of the base stand for. It returns nil
// unless h and the pivots span the lattice over Q, and all these isometries are integral.
func (s *search) matrices(ctx context.Context, permutations [][]int, pivots []int) (moves [][][]int64) {
	if len(pivots)+1 < len(s.degrees) {
		return nil
	}
	forms := func(curves []int) intmat.Matrix {
		return intmat.FromInts(append(list.Pick(s.duals, curves), s.degrees))
	}
	adjugate, det := forms(pivots).Invert(ctx)
	for _, g := range permutations {
		move := adjugate.Mul(ctx, forms(list.Pick(g, pivots)))
		for _, row := range move {
			for k := range row {
				if _, rest := row[k].QuoRem(&row[k], det, new(big.Int)); rest.Sign() != 0 {
					return nil
				}
			}
		}
		moves = append(moves, list.Map(move, words))
	}
	return moves
}
