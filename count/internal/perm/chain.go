package perm

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A transversal holds the orbit of a tile and the way back from each image.
type transversal struct {
	images []tileImage // the first is the tile itself
	number []int32     // for each point, 1 more than the index of the image through it, or 0
	ctx    context.Context
}

type tileImage struct {
	points []int32
	back   permutation // takes them to the tile
}

func newTransversal(ctx context.Context, degree int, tile []int32, gens []permutation) *transversal {
	t := &transversal{number: make([]int32, degree), ctx: ctx}
	t.add(tileImage{tile, identity(degree)})
	t.close(gens)
	return t
}

func (t *transversal) add(x tileImage) {
	t.images = append(t.images, x)
	for _, v := range x.points {
		t.number[v] = int32(len(t.images))
	}
}

// has reports whether an image holds v.
func (t *transversal) has(v int32) bool { return t.number[v] > 0 }

// back takes the image through v to the tile.
func (t *transversal) back(v int32) permutation { return t.images[t.number[v]-1].back }

// close extends the orbit until the generators preserve it.
func (t *transversal) close(gens []permutation) {
	for i := 0; i < len(t.images); i++ {
		halt.Check(t.ctx)
		from := t.images[i]
		for _, g := range gens {
			if t.has(g[from.points[0]]) {
				continue
			}
			store := make(permutation, len(g)+len(from.points))
			back, points := store[:len(g)], store[len(g):]
			for v, u := range from.back {
				back[g[v]] = u
			}
			copy(points, from.points)
			points.then(g)
			t.add(tileImage{points, back})
		}
	}
}

// A chain is a stabiliser chain for the base 0, 1, 2, ...: levels[v] is the
// orbit of v under the generators that fix all smaller points, or nil if they
// fix v too.
type chain struct {
	levels     []*transversal
	gens       []permutation
	firstMoved []int // for each generator
	ctx        context.Context
}

// newChain builds the chain of a group of known order from random elements of
// it (the Schreier–Sims method). The product of the orbit lengths is a lower
// bound for the order of the group generated, so once it equals the known
// order the chain is complete: chance affects the time alone.
func newChain(ctx context.Context, degree int, order *big.Int, random func() permutation) *chain {
	c := &chain{levels: make([]*transversal, degree), ctx: ctx}
	for c.order(degree).Cmp(order) < 0 {
		for !c.insert(random()) {
			halt.Check(ctx)
		}
	}
	if c.order(degree).Cmp(order) != 0 {
		panic("perm: a group has more elements than its order")
	}
	return c
}

// order returns the product of the orbit lengths of the points below limit.
func (c *chain) order(limit int) *big.Int {
	order, length := big.NewInt(1), new(big.Int)
	for _, t := range c.levels[:limit] {
		if t != nil {
			order.Mul(order, length.SetInt64(int64(len(t.images))))
		}
	}
	return order
}

// insert sifts g, which it may change and keep, and reports whether the chain grew.
func (c *chain) insert(g permutation) bool {
	for v, t := range c.levels {
		if int(g[v]) == v {
			continue
		}
		if t != nil && t.has(g[v]) {
			g.then(t.back(g[v]))
			continue
		}
		at, _ := slices.BinarySearch(c.firstMoved, v)
		c.gens, c.firstMoved = slices.Insert(c.gens, at, g), slices.Insert(c.firstMoved, at, v)
		if t == nil {
			c.levels[v] = newTransversal(c.ctx, len(g), []int32{int32(v)}, nil)
		}
		for u, above := range c.levels[:v+1] {
			if above != nil {
				from, _ := slices.BinarySearch(c.firstMoved, u)
				above.close(c.gens[from:])
			}
		}
		return true
	}
	return false
}

// randomElements gives pseudo-random elements of a group by product replacement: its
// slots always generate the group.
type randomElements struct {
	slots   []permutation
	product permutation
	random  seeded.Source
}

func newRandomElements(gens []permutation) *randomElements {
	s := &randomElements{product: identity(len(gens[0]))}
	for i := range len(gens) + 3 {
		s.slots = append(s.slots, slices.Clone(gens[i%len(gens)]))
	}
	for range 2 * len(s.slots) {
		s.replace()
	}
	return s
}

func (s *randomElements) replace() {
	i := s.random.Below(len(s.slots))
	j := (i + 1 + s.random.Below(len(s.slots)-1)) % len(s.slots)
	s.slots[i].then(s.slots[j])
	s.product.then(s.slots[i])
}

func (s *randomElements) next() permutation {
	s.replace()
	return slices.Clone(s.product)
}
