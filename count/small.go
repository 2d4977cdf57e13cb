package count

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// smallSets holds the numbers of supports of one and two curves. They can be read
// off the matrix, with no copy of it, no group and no plan.
type smallSets struct{ single, disjoint, meeting int64 }

// countSmall counts the supports of up to limit ≤ 2 curves.
func countSmall(form *positiveForm, limit int) (s smallSets) {
	diagonal, one := make([]bareiss.Int, form.size), bareiss.NewInt(1)
	for i := range diagonal {
		halt.Check(form.ctx)
		diagonal[i] = form.entry(i, i)
		if !diagonal[i].Positive() {
			continue
		}
		s.single++
		for j := 0; j < i && limit == 2; j++ {
			switch x := form.entry(i, j); {
			case !diagonal[j].Positive():
			case x.IsZero():
				s.disjoint++
			case bareiss.Step(diagonal[i], diagonal[j], x, x, one).Positive():
				s.meeting++
			}
		}
	}
	return s
}

func (s smallSets) bySize() []*big.Int {
	return bysize.FromWords([]uint64{1, uint64(s.single), uint64(s.disjoint + s.meeting)})
}

// byType holds for (−2)-curves.
func (s smallSets) byType() []TypeCount {
	types := []TypeCount{
		{"0", 0, big.NewInt(1)}, {"A1", 1, big.NewInt(s.single)}, {"2A1", 2, big.NewInt(s.disjoint)}, {"A2", 2, big.NewInt(s.meeting)},
	}
	return slices.DeleteFunc(types, func(t TypeCount) bool { return t.Count.Sign() == 0 })
}

// groupIsCheap reports whether m is so small that its automorphisms are found in
// a fraction of a second. A count of small supports then still gives their number.
func groupIsCheap(ctx context.Context, m Matrix) bool {
	const maxRows, maxPairs = 2048, 100_000
	pairs := 0
	for i := 0; i < m.Size() && m.Size() <= maxRows; i++ {
		halt.Check(ctx)
		for j := range i {
			if x, fits := m.Int64At(i, j); x != 0 || !fits {
				pairs++
			}
		}
	}
	return m.Size() <= maxRows && pairs <= maxPairs
}
