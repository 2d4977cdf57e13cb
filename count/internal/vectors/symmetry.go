package vectors

import (
	"cmp"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// maxBase is the most rows whose automorphisms are sought. That takes about a second.
const maxBase = 2000

// Symmetry returns a group of automorphisms that keep the degrees, and a base: a union of orbits on which
// it acts faithfully. Both are nil if none is found.
//
// The base consists of the rarest kinds of rows, by square and sum, until their vectors span all others. Every
// automorphism of the matrix permutes it, and is determined by that. The group is what search makes of
// the matrix of the base. If one of its generators does not extend to all rows, the base grows.
func (x *Index) Symmetry(search func(*bareiss.Matrix) *perm.Group) (group *perm.Group, base []int32) {
	byKind := func(i, j int32) int {
		return cmp.Or(cmp.Compare(x.Sums[i], x.Sums[j]), cmp.Compare(x.Squares[i], x.Squares[j]))
	}
	rows := list.Range[int32](len(x.Vectors))
	slices.SortStableFunc(rows, byKind)
	kinds := slices.Collect(list.Runs(rows, byKind))
	slices.SortStableFunc(kinds, func(a, b []int32) int { return len(a) - len(b) })
	rows = slices.Concat(kinds...)
	spanning := intmat.Generators(x.ctx, list.Pick(x.Vectors, rows))
	if len(spanning) == 0 {
		return nil, nil
	}
	var named map[string]int32
	end, tried := 0, 0
	for _, kind := range kinds {
		if end += len(kind); end > maxBase {
			break
		}
		if end <= slices.Max(spanning) || end < 2*tried && end < len(rows) {
			continue
		}
		if named == nil {
			named = map[string]int32{}
			x.eachKey(list.Pick(rows, spanning), func(i int32, key string) { named[key] = i })
		}
		base, tried = rows[:end], end
		group = search(x.Negated(x.ctx, base))
		if len(named) < len(rows) || group == nil {
			break
		}
		generators := list.Map(group.Generators(), func(g []int32) []int32 {
			return x.extend(named, list.Pick(base, list.Pick(g, spanning)))
		})
		if !slices.ContainsFunc(generators, func(g []int32) bool { return g == nil }) {
			return group.ActingBy(len(rows), generators), base
		}
	}
	return nil, nil
}

// eachKey visits each row with its products with some rows.
func (x *Index) eachKey(rows []int32, visit func(i int32, key string)) {
	duals := list.Map(rows, x.dual)
	for i, v := range x.Vectors {
		halt.Check(x.ctx)
		visit(int32(i), list.Key(intmat.Apply(duals, v)))
	}
}

// extend returns the inverse of the isometry that takes the spanning rows to the given images, as a permutation of
// all rows. It is nil if there is none that keeps the degrees.
func (x *Index) extend(named map[string]int32, images []int32) []int32 {
	inverse, fits := make([]int32, len(x.Vectors)), true
	x.eachKey(images, func(i int32, key string) {
		j, found := named[key]
		inverse[i], fits = j, fits && found && x.Degrees[i] == x.Degrees[j]
	})
	if !fits {
		return nil
	}
	return inverse
}
