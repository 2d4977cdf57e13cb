package compare

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A palette gives equal entries, and only those, the same colour, and opposite entries opposite colours
// modulo 2^64. A small integer x has the colour 2x, and the k-th other positive number has 2k+1.
type palette struct {
	others []*big.Rat
	index  map[string]uint64
}

func (p *palette) colour(m count.Matrix, i, j int) uint64 {
	const small = 1 << 61
	if x, fits := m.Int64At(i, j); fits && -small < x && x < small {
		return uint64(2 * x)
	}
	x := m.At(i, j)
	size := new(big.Rat).Abs(x)
	key := size.RatString()
	if p.index[key] == 0 {
		p.index[key], p.others = uint64(2*len(p.others)+1), append(p.others, size)
	}
	return uint64(x.Sign()) * p.index[key]
}

// text returns the entry that has a colour.
func (p *palette) text(colour uint64) string {
	switch x := int64(colour); {
	case x%2 == 0:
		return fmt.Sprint(x / 2)
	case x < 0:
		return "-" + p.text(-colour)
	}
	return p.others[colour/2].RatString()
}

// A graph is a matrix, with the diagonal as the colours of the vertices. The edges at a vertex ascend.
type graph struct{ perm.Graph }

func (p *palette) graph(ctx context.Context, m count.Matrix) *graph {
	n := m.Size()
	g := &graph{perm.Graph{Colours: make([]uint64, n), Edges: make([][]perm.Edge, n), Context: ctx}}
	var row []perm.Edge
	for i := range n {
		halt.Check(ctx)
		g.Colours[i], row = p.colour(m, i, i), row[:0]
		for j := range n {
			if colour := p.colour(m, i, j); colour != 0 && j != i {
				row = append(row, perm.Edge{To: int32(j), Colour: colour})
			}
		}
		g.Edges[i] = slices.Clone(row)
	}
	for i, edges := range g.Edges {
		halt.Check(ctx)
		for _, e := range edges {
			if p.colour(m, int(e.To), i) != e.Colour {
				halt.Stop(fmt.Errorf("compare: a matrix is not symmetric at row %d, column %d", i+1, e.To+1))
			}
		}
	}
	return g
}

func (g *graph) size() int { return len(g.Colours) }

func (g *graph) find(u, v int32) (at int, found bool) {
	return slices.BinarySearchFunc(g.Edges[u], v, func(e perm.Edge, v int32) int { return cmp.Compare(e.To, v) })
}

// at returns the colour of an entry.
func (g *graph) at(u, v int32) uint64 {
	if u == v {
		return g.Colours[u]
	}
	if at, found := g.find(u, v); found {
		return g.Edges[u][at].Colour
	}
	return 0
}

// with returns a copy in which one symmetric pair of entries has another colour.
func (g *graph) with(u, v int32, colour uint64) *graph {
	h := *g
	h.Colours, h.Edges = slices.Clone(g.Colours), slices.Clone(g.Edges)
	if u == v {
		h.Colours[u] = colour
		return &h
	}
	for from, to := range map[int32]int32{u: v, v: u} {
		h.Edges[from] = slices.DeleteFunc(slices.Clone(g.Edges[from]), func(e perm.Edge) bool { return e.To == to })
		if at, _ := h.find(from, to); colour != 0 {
			h.Edges[from] = slices.Insert(h.Edges[from], at, perm.Edge{To: to, Colour: colour})
		}
	}
	return &h
}

func (g *graph) negated() *graph {
	h := *g
	h.Colours = list.Map(g.Colours, func(colour uint64) uint64 { return -colour })
	h.Edges = list.Map(g.Edges, func(edges []perm.Edge) []perm.Edge {
		return list.Map(edges, func(e perm.Edge) perm.Edge { return perm.Edge{To: e.To, Colour: -e.Colour} })
	})
	return &h
}

// minus subtracts a colour from all off the diagonal.
func (g *graph) minus(colour uint64) *graph {
	h := *g
	h.Edges = list.Of(g.size(), func(u int) (edges []perm.Edge) {
		halt.Check(g.Context)
		for v := range int32(g.size()) {
			if x := g.at(int32(u), v); x != colour && int(v) != u {
				edges = append(edges, perm.Edge{To: v, Colour: x - colour})
			}
		}
		return edges
	})
	return &h
}

func (g *graph) withoutDiagonal() *graph {
	h := *g
	h.Colours = make([]uint64, g.size())
	return &h
}

// on returns the principal submatrix of some ascending rows.
func (g *graph) on(rows []int32) *graph {
	h := *g
	h.Colours, h.Edges = list.Pick(g.Colours, rows), list.Pick(g.Edges, rows)
	for i := 0; i < len(rows) && len(rows) < g.size(); i++ {
		halt.Check(g.Context)
		h.Edges[i] = nil
		for _, e := range g.Edges[rows[i]] {
			if j, found := slices.BinarySearch(rows, e.To); found {
				h.Edges[i] = append(h.Edges[i], perm.Edge{To: int32(j), Colour: e.Colour})
			}
		}
	}
	return &h
}

// components returns the connected components, each ascending.
func (g *graph) components() (all [][]int32) {
	seen := make([]bool, g.size())
	for v := range int32(g.size()) {
		if seen[v] {
			continue
		}
		rows := []int32{v}
		seen[v] = true
		for i := 0; i < len(rows); i++ {
			for _, e := range g.Edges[rows[i]] {
				if !seen[e.To] {
					seen[e.To], rows = true, append(rows, e.To)
				}
			}
		}
		slices.Sort(rows)
		all = append(all, rows)
	}
	return all
}

// isomorphism returns the image in h of each vertex, or nil. It pairs off the components, since a search
// of the whole would try the failures of one in all combinations with the others. The entry that parts
// them is 0, unless another fills more than half of the matrix.
func (g *graph) isomorphism(h *graph) []int32 {
	for colour, n := range g.entries() {
		if colour != 0 && 4*n > g.size()*(g.size()-1) {
			g, h = g.minus(colour), h.minus(colour)
		}
	}
	images, free := make([]int32, g.size()), h.components()
	for _, rows := range g.components() {
		search := perm.NewSearch(&g.on(rows).Graph)
		var found []int32
		at := slices.IndexFunc(free, func(others []int32) bool {
			if halt.Check(g.Context); len(others) == len(rows) {
				found = search.Isomorphism(&h.on(others).Graph)
			}
			return found != nil
		})
		if at < 0 {
			return nil
		}
		for i, v := range rows {
			images[v] = free[at][found[i]]
		}
		free = slices.Delete(free, at, at+1)
	}
	return images
}
