package engine

import (
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
)

// An orbitWalk visits the definite sets that are lexicographically least in
// their orbits, one from each, in lexicographic order.
type orbitWalk struct {
	eliminator *bareiss.Eliminator // holds the set
	orderly    *perm.Orderly       // holds it too, but for its last row during a visit
	// The sets visited have from least to limit rows.
	least, limit int
	// useful, if set, is told the rows that may follow the set, and returns how
	// many of the first are worth taking as the next.
	useful func(later []int32) int

	// orbitSize is that of the set being visited, if the walk is weighted.
	weighted  bool
	orbitSize *big.Int

	rows    int
	later   [][]int32    // by size
	weights [][]*big.Int // by size, for each of later; nil if it may not come next
}

func newOrbitWalk(m *bareiss.Matrix, group *perm.Group, limit int, weighted bool) *orbitWalk {
	return &orbitWalk{
		eliminator: bareiss.NewEliminator(m, list.Range[int32](m.Size())), orderly: perm.NewOrderly(group),
		limit: limit, weighted: weighted, orbitSize: big.NewInt(1),
		rows: m.Size(), later: make([][]int32, m.Size()+1), weights: make([][]*big.Int, m.Size()+1),
	}
}

// run calls visit for each set until that returns false or its steps are used up,
// and reports whether it came to the end.
func (o *orbitWalk) run(visit func(set []int32) bool) bool {
	return (o.least > 0 || visit(nil)) && (o.limit == 0 || o.extend(list.Range[int32](o.rows), visit))
}

// extend treats the supersets of the current set that add some of the given rows.
func (o *orbitWalk) extend(rows []int32, visit func(set []int32) bool) bool {
	size := len(o.eliminator.Pivots())
	later, weights := o.later[size][:0], o.weights[size][:0]
	for _, i := range rows {
		if o.eliminator.Alive(i) {
			later = append(later, i)
		}
	}
	o.later[size] = later
	spare, kept := size+len(later)-o.least, 0
	for _, i := range later {
		if spare < 0 {
			return true
		}
		var weight *big.Int
		switch o.orderly.Test(i) {
		case perm.Never:
			spare--
			continue
		case perm.Least:
			if weight = unit[0]; o.weighted && size+1 >= o.least {
				weight = o.orderly.OrbitSize(i)
			}
		}
		later[kept], weights, kept = i, append(weights, weight), kept+1
	}
	later, o.weights[size] = later[:kept], weights
	next := min(kept, spare+1)
	if o.useful != nil && next > 0 {
		next = min(next, o.useful(later))
	}
	for at := 0; at < next; at++ {
		if o.orbitSize = weights[at]; o.orderly.Exhausted() || o.orbitSize != nil && !o.enter(later[at], later[at+1:], visit) {
			return false
		}
	}
	return !o.orderly.Exhausted()
}

func (o *orbitWalk) enter(i int32, later []int32, visit func(set []int32) bool) bool {
	o.eliminator.Push(i)
	defer o.eliminator.Pop()
	set := o.eliminator.Pivots()
	if len(set) >= o.least && !visit(set) {
		return false
	}
	if len(later) == 0 || len(set) == o.limit {
		return true
	}
	o.orderly.Push(i)
	defer o.orderly.Pop()
	return o.extend(later, visit)
}
