package perm

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A permutation g takes the point v to g[v].
type permutation []int32

func identity(n int) permutation { return list.Range[int32](n) }

// then replaces g by "first g, then h". The two must not share memory.
func (g permutation) then(h permutation) {
	for v, image := range g {
		g[v] = h[image]
	}
}

// A Group is a group of permutations of 0, 1, ..., known by generators and its
// exact order. It is immutable.
type Group struct {
	degree int
	gens   []permutation
	order  *big.Int
	ctx    context.Context
}

// Trivial returns the group of order 1 on n points.
func Trivial(n int) *Group { return &Group{degree: n, order: big.NewInt(1), ctx: context.Background()} }

// Order returns the number of elements.
func (g *Group) Order() *big.Int { return new(big.Int).Set(g.order) }

// Generators returns the generators, which must not be changed.
func (g *Group) Generators() [][]int32 {
	return list.Map(g.gens, func(gen permutation) []int32 { return gen })
}

// IsTrivial reports whether the order is 1.
func (g *Group) IsTrivial() bool { return len(g.gens) == 0 }

func (g *Group) orbits() classes {
	c := newClasses(g.degree)
	for _, gen := range g.gens {
		c.uniteAlong(gen)
	}
	return c
}

// Orbits returns the orbits, each ascending, in the order of their least points.
func (g *Group) Orbits() [][]int32 { return g.orbits().list() }

// Tiles returns tiles of the given orbit, one of each size found, all through
// its first point. A tile, or block of imprimitivity, is a set that is equal to or disjoint
// from each of its images, so that these tile the orbit. The single point and the whole
// orbit are among them.
func (g *Group) Tiles(orbit []int32) [][]int32 {
	tiles := [][]int32{orbit, orbit[:1]}
	// A tile through two points depends only on the orbit of the second under
	// the stabiliser of the first. Joining found tiles reaches larger ones.
	partners := g.Stabiliser(orbit[:1]).orbits()
	for i := 1; i < len(tiles); i++ {
		for _, v := range orbit {
			if partners.find(v) != v || slices.Contains(tiles[i], v) {
				continue
			}
			tile := g.leastTile(append(slices.Clone(tiles[i]), v), orbit)
			if !slices.ContainsFunc(tiles, func(b []int32) bool { return len(b) == len(tile) }) {
				tiles = append(tiles, tile)
			}
		}
	}
	return tiles
}

// leastTile returns the least tile that holds the given points of an orbit:
// their class in the finest invariant relation that unites them (Atkinson).
func (g *Group) leastTile(points, orbit []int32) []int32 {
	c := newClasses(g.degree)
	var pairs [][2]int32
	for _, v := range points[1:] {
		c.unite(points[0], v)
		pairs = append(pairs, [2]int32{points[0], v})
	}
	for i := 0; i < len(pairs); i++ {
		halt.Check(g.ctx)
		for _, gen := range g.gens {
			if u, v := gen[pairs[i][0]], gen[pairs[i][1]]; c.unite(u, v) {
				pairs = append(pairs, [2]int32{u, v})
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(orbit), func(v int32) bool { return c.find(v) != c.find(points[0]) })
}

// Stabiliser returns the subgroup that takes a tile (or a point) to itself.
func (g *Group) Stabiliser(tile []int32) *Group {
	return g.stabiliser(newTransversal(g.ctx, g.degree, tile, g.gens))
}

func (g *Group) stabiliser(t *transversal) *Group {
	if len(t.images) == 1 {
		return g
	}
	order := new(big.Int).Quo(g.order, big.NewInt(int64(len(t.images))))
	if order.BitLen() == 1 {
		return Trivial(g.degree)
	}
	source := newRandomElements(g.gens)
	c := newChain(g.ctx, g.degree, order, func() permutation {
		h := source.next()
		h.then(t.back(h[t.images[0].points[0]]))
		return h
	})
	return &Group{degree: g.degree, gens: c.gens, order: order, ctx: g.ctx}
}

// On returns the action on an invariant set, whose i-th point is renamed i.
func (g *Group) On(points []int32) *Group {
	action := Trivial(len(points))
	if g.IsTrivial() {
		return action
	}
	// With these points first, the top of the chain describes the action and
	// the rest its kernel.
	name := slices.Repeat([]int32{-1}, g.degree)
	for i, v := range points {
		name[v] = int32(i)
	}
	for v, next := 0, int32(len(points)); v < g.degree; v++ {
		if name[v] < 0 {
			name[v], next = next, next+1
		}
	}
	order := list.Inverse(name)
	renamed := list.Map(g.gens, func(gen permutation) permutation { return list.Pick(name, list.Pick(gen, order)) })
	c := newChain(g.ctx, g.degree, g.order, newRandomElements(renamed).next)
	action.order, action.ctx = c.order(len(points)), g.ctx
	for i, gen := range c.gens {
		if c.firstMoved[i] < len(points) {
			action.gens = append(action.gens, gen[:len(points)])
		}
	}
	return action
}

// Images calls visit for each image of a set, ascending, until it returns
// false, and reports whether all were visited. It holds the orbit in memory.
func (g *Group) Images(set []int32, visit func([]int32) bool) bool {
	var key []byte
	seen := map[string]bool{}
	isNew := func(image []int32) bool {
		key = key[:0]
		for _, v := range image {
			key = binary.AppendUvarint(key, uint64(v))
		}
		if seen[string(key)] {
			return false
		}
		seen[string(key)] = true
		return true
	}
	isNew(set)
	image := make([]int32, len(set))
	for queue := [][]int32{set}; len(queue) > 0; queue = queue[1:] {
		halt.Check(g.ctx)
		if !visit(queue[0]) {
			return false
		}
		for _, gen := range g.gens {
			copy(image, queue[0])
			permutation(image).then(gen)
			slices.Sort(image)
			if isNew(image) {
				queue = append(queue, slices.Clone(image))
			}
		}
	}
	return true
}
