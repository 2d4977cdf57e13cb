package perm

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func graph(n int, colour func(u, v int) uint64) *Graph {
	g := &Graph{Colours: make([]uint64, n), Edges: make([][]Edge, n), Context: context.Background()}
	for u := range n {
		g.Colours[u] = colour(u, u)
		for v := range u {
			if c := colour(u, v); c != 0 {
				g.Edges[u], g.Edges[v] = append(g.Edges[u], Edge{int32(v), c}), append(g.Edges[v], Edge{int32(u), c})
			}
		}
	}
	return g
}

func simpleGraph(n int, adjacent func(u, v int) bool) *Graph {
	return graph(n, func(u, v int) uint64 {
		if u != v && (adjacent(u, v) || adjacent(v, u)) {
			return 1
		}
		return 0
	})
}

func rook(d int) *Graph {
	return simpleGraph(d*d, func(u, v int) bool { return u/d == v/d || u%d == v%d })
}

func groupOf(t *testing.T, g *Graph) *Group {
	t.Helper()
	group, complete := NewSearch(g).Automorphisms(1 << 30)
	require.True(t, complete)
	return group
}

// allAutomorphisms tries every image for one vertex after the other.
func allAutomorphisms(g *Graph) (all []permutation) {
	colour := map[[2]int32]uint64{}
	for u, edges := range g.Edges {
		colour[[2]int32{int32(u), int32(u)}] = g.Colours[u]
		for _, e := range edges {
			colour[[2]int32{int32(u), e.To}] = e.Colour
		}
	}
	var extend func(p permutation)
	extend = func(p permutation) {
		u := int32(len(p) - 1)
		for v, image := range p {
			if colour[[2]int32{u, int32(v)}] != colour[[2]int32{p[u], image}] {
				return
			}
		}
		if len(p) == len(g.Edges) {
			all = append(all, slices.Clone(p))
		}
		for image := range int32(len(g.Edges)) {
			if !slices.Contains(p, image) {
				extend(append(p, image))
			}
		}
	}
	extend(nil)
	return all
}

// smallGraphs are random, circulant or made of equal parts, in a shuffled order.
func smallGraphs() (graphs []*Graph) {
	r := rand.New(rand.NewPCG(1, 2))
	for i := range 90 {
		n, part := 1+r.IntN(9), 2+r.IntN(3)
		order, colours := r.Perm(n), make([]uint64, n*n+2*part*part)
		for c := range colours {
			colours[c] = r.Uint64N(3) * r.Uint64N(2)
		}
		g := graph(n, func(u, v int) uint64 {
			u, v = max(order[u], order[v]), min(order[u], order[v])
			switch {
			case i%3 == 0:
				return colours[u*n+v]
			case i%3 == 1:
				return colours[min(u-v, n-u+v)]
			case u/part == v/part && u != v:
				return 1 + colours[u%part+v%part]
			}
			return 0
		})
		if n < 8 || len(g.Edges[0]) > 0 && len(g.Edges[0]) < n-1 {
			graphs = append(graphs, g)
		}
	}
	return graphs
}

func TestOrdersAgreeWithBruteForce(t *testing.T) {
	for _, g := range smallGraphs() {
		group, all := groupOf(t, g), allAutomorphisms(g)
		require.EqualValues(t, len(all), group.Order().Int64())
		for _, orbit := range group.Orbits() {
			actions := map[[9]int32]bool{}
			for _, p := range all {
				var action [9]int32
				for i, v := range orbit {
					action[i] = p[v]
				}
				actions[action] = true
			}
			require.EqualValues(t, len(actions), group.On(orbit).Order().Int64())
			for _, tile := range group.Tiles(orbit) {
				keeping := 0
				for _, p := range all {
					inside := len(slices.DeleteFunc(slices.Clone(tile), func(v int32) bool { return !slices.Contains(tile, p[v]) }))
					require.Contains(t, []int{0, len(tile)}, inside, "not a tile")
					keeping += inside / len(tile)
				}
				require.EqualValues(t, keeping, group.Stabiliser(tile).Order().Int64())
			}
		}
	}
}

func TestKnownOrders(t *testing.T) {
	wreath := new(big.Int).Exp(big.NewInt(6), big.NewInt(40), nil)
	shrikhande := func(u, v int) bool {
		x, y := (u/4-v/4+4)%4, (u-v+16)%4
		return x+y == 1 || x == 1 && y == 1
	}
	for want, g := range map[string]*Graph{
		"1":        rook(0),
		"50803200": rook(7),
		"192":      simpleGraph(16, shrikhande),
		"400":      simpleGraph(200, func(u, v int) bool { return u == (v+1)%200 }),
		// Refinement cannot tell these two parts apart.
		"221184": simpleGraph(32, func(u, v int) bool {
			return u < 16 && v < 16 && shrikhande(u, v) || u >= 16 && v >= 16 && (u/4 == v/4 || u%4 == v%4)
		}),
		wreath.Mul(wreath, new(big.Int).MulRange(1, 40)).String(): simpleGraph(120, func(u, v int) bool { return u/3 == v/3 }),
	} {
		require.Equal(t, want, groupOf(t, g).Order().String())
	}
}

func TestAShortSearchGivesASubgroupWithItsTrueOrder(t *testing.T) {
	partial := 0
	for steps := 0; steps < 3000; steps += 100 {
		group, complete := NewSearch(rook(4)).Automorphisms(steps)
		elements := []permutation{identity(16)}
		seen := map[[16]int32]bool{[16]int32(elements[0]): true}
		for i := 0; i < len(elements); i++ {
			for _, gen := range group.gens {
				p := slices.Clone(elements[i])
				if p.then(gen); !seen[[16]int32(p)] {
					seen[[16]int32(p)], elements = true, append(elements, p)
				}
			}
		}
		require.EqualValues(t, len(elements), group.Order().Int64())
		require.Equal(t, complete, len(elements) == 1152)
		if !complete && len(elements) > 1 {
			partial++
		}
	}
	require.Positive(t, partial)
}

// before orders sets of one size lexicographically.
func before(a, b uint32) bool { return a != b && a>>bits.TrailingZeros32(a^b)&1 == 1 }

func TestOrderlyAndMarkerFindEachOrbit(t *testing.T) {
	for _, g := range append(smallGraphs(), rook(3)) {
		n, all, group := int32(len(g.Edges)), allAutomorphisms(g), groupOf(t, g)
		if len(all) > 1000 {
			continue
		}
		want := map[uint32]int64{}
		for set := uint32(1); set < 1<<n; set++ {
			least := set
			for _, p := range all {
				image := uint32(0)
				for v := range n {
					image |= set >> v & 1 << p[v]
				}
				if before(image, least) {
					least = image
				}
			}
			want[least]++
		}
		got, o := map[uint32]int64{}, NewOrderly(group)
		var extend func(set, never uint32, from int32)
		extend = func(set, never uint32, from int32) {
			for v := from; v < n; v++ {
				if o.Test(v) == Never {
					never |= 1 << v
				}
			}
			for v := from; v < n; v++ {
				if never>>v&1 == 0 && o.Test(v) == Least {
					got[set|1<<v] = o.OrbitSize(v).Int64()
					o.Push(v)
					images := int64(0)
					group.Images(o.set, func([]int32) bool { images++; return true })
					require.Equal(t, want[set|1<<v], images)
					extend(set|1<<v, never, v+1)
					o.Pop()
				}
			}
		}
		extend(0, 0, 0)
		require.Equal(t, want, got)

		var marker Marker
		marker.Reset(group, identity(int(n)))
		for set, size := range want {
			require.EqualValues(t, size, marker.MarkOrbit(set))
		}
		for set := uint32(1); set < 1<<n; set++ {
			require.Zero(t, marker.MarkOrbit(set))
		}
	}
}
