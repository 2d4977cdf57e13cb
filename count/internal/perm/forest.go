package perm

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// ActingBy returns the same group in another faithful action, given by generators.
func (g *Group) ActingBy(degree int, generators [][]int32) *Group {
	gens := list.Map(generators, func(gen []int32) permutation { return gen })
	return &Group{degree: degree, gens: gens, order: g.order, ctx: g.ctx}
}

// A Forest leads from each point to the least of its orbit, the root, by a word in the generators (a
// Schreier vector). Unlike a transversal it holds no element for each point, so it serves for millions of them.
type Forest struct {
	group    *Group
	inverses []permutation
	step     []int32 // the inverse that takes a point towards its root, or −1
}

// Forest returns that of g.
func (g *Group) Forest() *Forest {
	f := &Forest{group: g, step: slices.Repeat([]int32{-1}, g.degree)}
	f.inverses = list.Map(g.gens, func(gen permutation) permutation { return list.Inverse(gen) })
	for root := range int32(g.degree) {
		if f.step[root] >= 0 {
			continue
		}
		for queue := []int32{root}; len(queue) > 0; queue = queue[1:] {
			halt.Check(g.ctx)
			for i, gen := range g.gens {
				if v := gen[queue[0]]; v != root && f.step[v] < 0 {
					f.step[v], queue = int32(i), append(queue, v)
				}
			}
		}
	}
	return f
}

// back returns the images of some points under an element that takes v to its root.
func (f *Forest) back(v int32, points []int32) permutation {
	halt.Check(f.group.ctx)
	images := permutation(slices.Clone(points))
	for f.step[v] >= 0 {
		inverse := f.inverses[f.step[v]]
		images.then(inverse)
		v = inverse[v]
	}
	return images
}

// Orderly returns an [Orderly] for subsets of an orbit of the given size, which holds its root already. It
// names the points by their place in near: the root, and then its neighbours in some invariant graph. Only
// sets of mutual neighbours may be tested. The group must act faithfully on the base, a union of orbits.
func (f *Forest) Orderly(orbitSize int, near, base []int32) *Orderly {
	points, place := []int32(nil), map[int32]int32{}
	for _, v := range slices.Concat(near, base) {
		if _, known := place[v]; !known {
			place[v], points = int32(len(points)), append(points, v)
		}
	}
	renamed := func(images permutation) permutation { // an image that is no neighbour is never looked at
		return list.Map(images, func(v int32) int32 { return place[v] })
	}
	// A random walk in the group, led back to the root each time, gives elements of its stabiliser.
	const stride = 16 // steps between two of them; any number gives the same group in the end
	var random seeded.Source
	walker, index := permutation(slices.Clone(points)), big.NewInt(int64(orbitSize))
	stabiliser := &Group{degree: len(points), order: new(big.Int).Quo(f.group.order, index), ctx: f.group.ctx}
	stabiliser.gens = newChain(f.group.ctx, len(points), stabiliser.order, func() permutation {
		for range stride + random.Below(stride) {
			walker.then(f.group.gens[random.Below(len(f.group.gens))])
		}
		return renamed(f.back(walker[0], walker))
	}).gens

	o := NewOrderly(Trivial(len(points)))
	top := o.stages[0]
	top.group, top.next = f.group, &transversal{number: make([]int32, len(points))}
	for i, v := range near {
		top.least[i] = 0
		top.next.add(tileImage{[]int32{int32(i)}, renamed(f.back(v, near))})
	}
	o.stages = append(o.stages, newStage(stabiliser, index))
	o.append(0)
	return o
}
