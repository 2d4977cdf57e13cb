// Package perm finds the automorphisms of a coloured graph and works with
// permutation groups that are too large to list.
//
// Nothing here depends on the machine or on a clock: equal inputs give equal
// outputs.
package perm

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Graph has coloured vertices 0, 1, ... and coloured, undirected edges.
type Graph struct {
	Colours []uint64
	// Edges lists each edge at both of its ends. There are no loops.
	Edges [][]Edge
	// Context is checked by the search, and by the groups that come of it.
	Context context.Context
}

// An Edge leads to a neighbour. Its colour is not 0.
type Edge struct {
	To     int32
	Colour uint64
}

// Components returns the connected ones, each ascending, in the order of their least vertices.
func (g *Graph) Components() [][]int32 {
	c := newClasses(len(g.Edges))
	for v, edges := range g.Edges {
		for _, e := range edges {
			c.unite(int32(v), e.To)
		}
	}
	return c.list()
}

// A Search walks the tree whose nodes are refined partitions and whose
// branches give one more vertex a cell of its own, as in B. McKay, Practical
// graph isomorphism (1981). A leaf orders the vertices, and two leaves may
// differ by an automorphism.
type Search struct {
	*refiner
	leaf   *partition   // the first
	path   []descent    // from the root to it
	trial  []*partition // scratch space for other paths, from the leaves up
	colour []uint64     // scratch space for one row of the adjacency matrix
	budget int
}

// A descent is one step of the first path. It holds only what the step changed, since a graph
// with many like parts has nearly as many steps as vertices.
type descent struct {
	trace        uint64
	cells, added int // after the step, and by it
	changes      []change
	traces       []uint64 // on the way to trace
}

// A change is a place in the store of a partition, with the value that it had.
type change struct{ at, value int32 }

// NewSearch descends to the first leaf.
func NewSearch(g *Graph) *Search {
	s := &Search{refiner: newRefiner(g)}
	s.leaf = s.byColour()
	before := newPartition(len(g.Colours))
	var changes []change
	for !s.leaf.discrete() {
		before.set(s.leaf)
		trace := s.single(s.leaf, s.leaf.largestCell()[0])
		for at, value := range before.store {
			if s.leaf.store[at] != value {
				changes = append(changes, change{int32(at), value})
			}
		}
		s.path = append(s.path, descent{
			trace, s.leaf.cells, s.leaf.cells - before.cells, slices.Clone(changes), slices.Clone(s.traces),
		})
		changes = changes[:0]
	}
	return s
}

// Order returns the vertices in the order of the first leaf. Isomorphic graphs
// nearly always become equal in this order, but that is not guaranteed.
func (s *Search) Order() []int32 { return s.leaf.order }

// Depth returns the number of vertices chosen on the way to the first leaf. Only
// the identity fixes them all.
func (s *Search) Depth() int { return len(s.path) }

// Automorphisms returns the automorphism group and true. Every generator has
// been checked on all vertices and edges. If that takes more than the given
// number of steps, it returns instead the subgroup that fixes the first few
// vertices of the first path, and false.
func (s *Search) Automorphisms(steps int) (*Group, bool) {
	n := len(s.graph.Colours)
	s.budget, s.colour = s.work+steps, make([]uint64, n)
	node := newPartition(n)
	node.set(s.leaf)
	group := &Group{degree: n, order: big.NewInt(1), ctx: s.graph.Context}
	orbits := newClasses(n)
	// From the leaf upwards, group is the whole stabiliser of the vertices
	// chosen above this level. The orbit of the next one gives the index.
	for level, step := range slices.Backward(s.path) {
		for _, c := range step.changes {
			node.store[c.at] = c.value
		}
		node.cells, s.trial = step.cells-step.added, append(s.trial, newPartition(n))
		cell := node.largestCell()
		gens, tried := group.gens, []int32{cell[0]}
		for _, v := range cell {
			halt.Check(s.graph.Context)
			if slices.ContainsFunc(tried, func(u int32) bool { return orbits.find(u) == orbits.find(v) }) {
				continue
			}
			if g := s.below(node, level, v); g != nil {
				gens = append(gens, g)
				orbits.uniteAlong(g)
			} else if s.work > s.budget {
				return group, false
			} else {
				tried = append(tried, v)
			}
		}
		group.gens = gens
		group.order.Mul(group.order, big.NewInt(int64(orbits.size(cell[0]))))
	}
	return group, true
}

// below looks under the branch v of p for a leaf equivalent to the first.
func (s *Search) below(p *partition, level int, v int32) permutation {
	if s.work > s.budget {
		return nil
	}
	next := s.trial[len(s.path)-1-level]
	next.set(p)
	if s.single(next, v) != s.path[level].trace || next.cells != s.path[level].cells {
		return nil
	}
	if next.discrete() {
		return s.mapTo(s.refiner, next)
	}
	for _, u := range next.largestCell() {
		if g := s.below(next, level+1, u); g != nil {
			return g
		}
	}
	return nil
}

// mapTo returns the map from the first leaf to a leaf of the refiner's graph, or nil if it is no isomorphism.
func (s *Search) mapTo(r *refiner, leaf *partition) permutation {
	g := list.Pick(leaf.order, s.leaf.place)
	for v, edges := range s.graph.Edges {
		images := r.graph.Edges[g[v]]
		if s.graph.Colours[v] != r.graph.Colours[g[v]] || len(edges) != len(images) {
			return nil
		}
		halt.Check(s.graph.Context)
		r.work += len(edges)
		for _, e := range images {
			s.colour[e.To] = e.Colour
		}
		differs := slices.ContainsFunc(edges, func(e Edge) bool { return s.colour[g[e.To]] != e.Colour })
		for _, e := range images {
			s.colour[e.To] = 0
		}
		if differs {
			return nil
		}
	}
	return g
}
