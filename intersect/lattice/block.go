package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/bitset"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
)

// A block is a connected set of curves of an integral matrix. The lattice is
// the orthogonal sum of those of its blocks. Within a block, a curve's number
// is its place in curves.
type block struct {
	m      *intersect.Matrix
	curves []int
	// sparse has the rows if elimination in their order keeps them short, and
	// is nil otherwise.
	sparse []sparseRow
}

// A sparseRow lists the entries that are not 0, by ascending column.
type sparseRow []cell

type cell struct {
	column int
	value  *big.Int
}

// A block is sparse if at most one entry in sparseShare is not 0, and if
// elimination then takes at most one in sparseGain of the dense products. A
// sparse product costs about four dense ones, and the Smith form much more.
const (
	sparseShare = 16
	sparseGain  = 32
)

func (b *block) size() int { return len(b.curves) }

// entry sets z to entry (i, j), and returns z.
func (b *block) entry(z *big.Int, i, j int) *big.Int {
	if x, ok := b.m.Int64At(b.curves[i], b.curves[j]); ok {
		return z.SetInt64(x)
	}
	return z.Set(b.m.At(b.curves[i], b.curves[j]).Num())
}

// residue returns entry (i, j) modulo q.
func (b *block) residue(i, j int, q uint64) uint64 {
	x, ok := b.m.Int64At(b.curves[i], b.curves[j])
	if !ok {
		return arith.BigMod(b.m.At(b.curves[i], b.curves[j]).Num(), q)
	}
	if uint64(x) >= q {
		x = arith.Mod(x, int64(q))
	}
	return uint64(x)
}

// each calls visit with the entries of row i that are not 0, by ascending
// column. It must neither change nor keep x.
func (b *block) each(i int, visit func(j int, x *big.Int)) {
	if b.sparse != nil {
		for _, c := range b.sparse[i] {
			visit(c.column, c.value)
		}
		return
	}
	var x big.Int
	for j, curve := range b.curves {
		if meet(b.m, b.curves[i], curve) {
			visit(j, b.entry(&x, i, j))
		}
	}
}

func meet(m *intersect.Matrix, i, j int) bool {
	x, ok := m.Int64At(i, j)
	return x != 0 || !ok
}

// splitBlocks returns the blocks of the given curves.
func splitBlocks(ctx context.Context, m *intersect.Matrix, curves []int) []*block {
	n := len(curves)
	graph := make([]bitset.Set, n)
	for i := range graph {
		halt.Check(ctx)
		graph[i] = bitset.New(n, i)
		for j, curve := range curves {
			if meet(m, curves[i], curve) {
				graph[i].Add(j)
			}
		}
	}
	var blocks []*block
	left, near := bitset.New(n, list.Range[int](n)...), bitset.New(n)
	for left.Least() >= 0 {
		members := []int{left.Least()}
		left.Remove(members[0])
		for k := 0; k < len(members); k++ {
			for w, word := range graph[members[k]] {
				near[w] = word & left[w]
			}
			members = near.AppendTo(members)
			left.Subtract(near)
		}
		slices.Sort(members)
		blocks = append(blocks, newBlock(m, curves, graph, members))
		halt.Check(ctx)
	}
	return blocks
}

// newBlock returns the block of a component of the graph of the curves.
func newBlock(m *intersect.Matrix, curves []int, graph []bitset.Set, members []int) *block {
	order := sparseOrder(graph, members)
	if order == nil {
		return &block{m: m, curves: list.Pick(curves, members)}
	}
	b, place := &block{m: m, curves: list.Pick(curves, order)}, make([]int, len(curves))
	for k, i := range order {
		place[i] = k
	}
	b.sparse = make([]sparseRow, len(order))
	for k, i := range order {
		for _, j := range graph[i].AppendTo(nil) {
			if x := b.entry(new(big.Int), k, place[j]); x.Sign() != 0 {
				b.sparse[place[j]] = append(b.sparse[place[j]], cell{k, x})
			}
		}
	}
	return b
}

// sparseOrder returns an order of elimination for a component, or nil if it is
// not sparse. Eliminating a vertex joins all its neighbours, so the next is one
// with the fewest; up to two are as good as none. Of those, it is the one left
// alone the longest. That halves a chain again and again, and so most pivots
// depend on few others.
func sparseOrder(graph []bitset.Set, members []int) []int {
	n, entries := len(members), list.Sum(members, func(i int) int { return graph[i].Len() })
	if entries > n*n/sparseShare {
		return nil
	}
	filled, key := make([]bitset.Set, len(graph)), make([]int, len(graph))
	rate := func(i, time int) { key[i] = max(filled[i].Len()-1, 2)*(n+1) + time }
	for _, i := range members {
		filled[i] = slices.Clone(graph[i])
		rate(i, 0)
	}
	order, products := slices.Clone(members), 0
	for k := range order {
		best := k
		for c := k + 1; c < n; c++ {
			if key[order[c]] < key[order[best]] {
				best = c
			}
		}
		order[k], order[best] = order[best], order[k]
		v := order[k]
		neighbours := filled[v].AppendTo(nil)
		if products += len(neighbours) * len(neighbours) / 2; products > n*n*n/6/sparseGain {
			return nil
		}
		filled[v].Remove(v)
		for _, i := range neighbours {
			filled[i].Unite(filled[v])
			filled[i].Remove(v)
			rate(i, k+1)
		}
	}
	return order
}
