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
type graph struct {
	perm.Graph
	tallies []tally // of each row, off the diagonal
}

// A tally says how often each colour occurs.
type tally map[uint64]int

// newGraph returns that of the symmetric matrix whose entries have the given colours.
func newGraph(ctx context.Context, n int, entry func(u, v int32) uint64) *graph {
	g := &graph{Graph: perm.Graph{Context: ctx}}
	var row []perm.Edge
	for u := range int32(n) {
		halt.Check(ctx)
		row = row[:0]
		for v := range int32(n) {
			if colour := entry(u, v); colour != 0 && v != u {
				row = append(row, perm.Edge{To: v, Colour: colour})
			}
		}
		counts := tally{0: n - 1 - len(row)}
		for _, e := range row {
			counts[e.Colour]++
		}
		g.Colours, g.Edges = append(g.Colours, entry(u, u)), append(g.Edges, slices.Clone(row))
		g.tallies = append(g.tallies, counts)
	}
	return g
}

func (p *palette) graph(ctx context.Context, m count.Matrix) *graph {
	return newGraph(ctx, m.Size(), func(u, v int32) uint64 {
		colour := p.colour(m, int(u), int(v))
		if colour != 0 && p.colour(m, int(v), int(u)) != colour {
			halt.Stop(fmt.Errorf("compare: a matrix is not symmetric at row %d, column %d", u+1, v+1))
		}
		return colour
	})
}

func (g *graph) size() int { return len(g.Colours) }

// at returns the colour of an entry.
func (g *graph) at(u, v int32) uint64 {
	if u == v {
		return g.Colours[u]
	}
	at, found := slices.BinarySearchFunc(g.Edges[u], v, func(e perm.Edge, v int32) int { return cmp.Compare(e.To, v) })
	if !found {
		return 0
	}
	return g.Edges[u][at].Colour
}

// entries counts the colours above the diagonal.
func (g *graph) entries() tally {
	total := tally{}
	for _, counts := range g.tallies {
		halt.Check(g.Context)
		for colour, n := range counts {
			total[colour] += n
		}
	}
	for colour := range total {
		total[colour] /= 2
	}
	return total
}

// diagonal counts the colours on the diagonal.
func (g *graph) diagonal() tally { return list.Tally(g.Colours) }

// mapped returns the graph in which each entry has the colour that a function makes of its old one.
func (g *graph) mapped(image func(u, v int32, colour uint64) uint64) *graph {
	return newGraph(g.Context, g.size(), func(u, v int32) uint64 { return image(u, v, g.at(u, v)) })
}

// on returns the principal submatrix of some ascending rows. If they are all, that is g itself.
func (g *graph) on(rows []int32) *graph {
	if len(rows) == g.size() {
		return g
	}
	return newGraph(g.Context, len(rows), func(u, v int32) uint64 { return g.at(rows[u], rows[v]) })
}

// isomorphism returns the image in h of each vertex, or nil. It pairs off the components, since a search
// of the whole would try the failures of one in all combinations with the others. The entry that parts
// them is 0, unless another fills more than half of the matrix.
func (g *graph) isomorphism(h *graph) []int32 {
	for colour, n := range g.entries() {
		if colour != 0 && 4*n > g.size()*(g.size()-1) {
			minus := func(_, _ int32, x uint64) uint64 { return x - colour }
			g, h = g.mapped(minus), h.mapped(minus)
		}
	}
	images, free := make([]int32, g.size()), h.Components()
	for _, rows := range g.Components() {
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
