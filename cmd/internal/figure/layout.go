package figure

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A graph lists the neighbours of each vertex. Its places in the plane are complex numbers, in points.
type graph [][]int

const (
	layoutSide  = 290 // leaves room for labels
	longestEdge = 48

	// A layout is clear if each vertex is so far from the other vertices, and from the edges of others.
	vertexClearance = 3.4 * vertexRadius
	edgeClearance   = 1.8 * vertexRadius

	maxSpread = 64  // vertices; more are never clear
	starts    = 30  // of which a few suffice for a tree, but a symmetric graph needs luck
	sweeps    = 150 // straighten a chain
	nudges    = 2000
)

// spread returns a clear layout with little stress and few crossings, or nil.
func (g graph) spread() (best []complex128) {
	if g.isDense() || len(g) > maxSpread {
		return nil
	}
	distances, source, least := g.distances(), new(seeded.Source), math.Inf(1)
	uniform := func() float64 { return float64(source.Below(1<<30))/(1<<29) - 1 }
	for range starts {
		at := list.Of(len(g), func(int) complex128 { return complex(uniform(), uniform()) * layoutSide })
		stress := relax(at, distances)
		fitToPage(at)
		if crossings, lack := g.judge(at); crossings+lack+stress < least {
			best, least = at, crossings+lack+stress
		}
	}
	// Symmetry may put a vertex on an edge. Small moves that make nothing worse take it off.
	crossings, lack := g.judge(best)
	for k := 0; k < nudges && lack > 0; k++ {
		at, i := slices.Clone(best), k%len(g)
		at[i] += complex(uniform(), uniform()) * edgeClearance
		isOnPage := max(math.Abs(real(at[i])), math.Abs(imag(at[i]))) <= layoutSide/2
		if c, l := g.judge(at); isOnPage && l < lack && c+l < crossings+lack {
			best, crossings, lack = at, c, l
		}
	}
	if lack > 0 {
		return nil
	}
	return best
}

// distances returns the lengths of shortest paths. Components are a little further apart than any of those.
func (g graph) distances() [][]float64 {
	longest := 0.0
	all := list.Of(len(g), func(i int) []float64 {
		row := slices.Repeat([]float64{math.Inf(1)}, len(g))
		row[i] = 0
		for queue := []int{i}; len(queue) > 0; queue = queue[1:] {
			for _, j := range g[queue[0]] {
				if math.IsInf(row[j], 1) {
					row[j], queue = row[queue[0]]+1, append(queue, j)
					longest = max(longest, row[j])
				}
			}
		}
		return row
	})
	return list.Map(all, func(row []float64) []float64 {
		return list.Map(row, func(d float64) float64 { return min(d, longest+1) })
	})
}

// relax lowers the stress, which is the sum of the squared relative errors of the distances, and returns it.
// Each vertex in turn moves to the weighted mean of the places where the others want it.
func relax(at []complex128, distances [][]float64) (stress float64) {
	for sweep := 0; sweep < sweeps && len(at) > 1; sweep++ {
		stress = 0
		for i, row := range distances {
			sum, weights := 0i, 0.0
			for j, d := range row {
				if away := at[i] - at[j]; away != 0 {
					length := cmplx.Abs(away)
					sum += (at[j] + away*complex(d/length, 0)) * complex(1/(d*d), 0)
					weights, stress = weights+1/(d*d), stress+(length/d-1)*(length/d-1)
				}
			}
			at[i] = sum / complex(weights, 0)
		}
	}
	return stress
}

// fitToPage lays the longest axis of a layout flat, with the first vertex on the left, and centres and scales it.
func fitToPage(at []complex128) {
	var mean, moment complex128
	for _, z := range at {
		mean += z / complex(float64(len(at)), 0)
	}
	for _, z := range at {
		moment += (z - mean) * (z - mean)
	}
	turn := cmplx.Rect(1, -cmplx.Phase(moment)/2)
	if real((at[0]-mean)*turn) > 0 {
		turn = -turn
	}
	xs := list.Map(at, func(z complex128) float64 { return real(z * turn) })
	ys := list.Map(at, func(z complex128) float64 { return imag(z * turn) })
	low, high := complex(slices.Min(xs), slices.Min(ys)), complex(slices.Max(xs), slices.Max(ys))
	scale := min(longestEdge*math.Sqrt(max(1, float64(len(at))/4)), layoutSide/max(real(high-low), imag(high-low)))
	for i := range at {
		at[i] = (at[i]*turn - (low+high)/2) * complex(scale, 0)
	}
}

// An edge has the places of its ends.
type edge [2]complex128

func (g graph) edges(at []complex128) (all []edge) {
	for i, others := range g {
		for _, j := range others {
			if j < i {
				all = append(all, edge{at[i], at[j]})
			}
		}
	}
	return all
}

// seen returns z in the frame in which the edge runs from 0 to 1.
func (e edge) seen(z complex128) complex128 { return (z - e[0]) / (e[1] - e[0]) }

func (e edge) distance(z complex128) float64 {
	return cmplx.Abs(z - e[0] - (e[1]-e[0])*complex(min(1, max(0, real(e.seen(z)))), 0))
}

// parts reports whether the ends of f lie on different sides of e.
func (e edge) parts(f edge) bool {
	return !slices.Contains(e[:], f[0]) && !slices.Contains(e[:], f[1]) && imag(e.seen(f[0]))*imag(e.seen(f[1])) < 0
}

// judge counts the pairs of edges that cross, and adds up the room that vertices lack for a clear layout.
func (g graph) judge(at []complex128) (crossings, lack float64) {
	edges := g.edges(at)
	for i, z := range at {
		for _, w := range at[:i] {
			lack += max(0, vertexClearance-cmplx.Abs(z-w))
		}
		for _, e := range edges {
			if !slices.Contains(e[:], z) {
				lack += max(0, edgeClearance-e.distance(z))
			}
		}
	}
	for k, e := range edges {
		crossings += float64(list.Count(edges[:k], func(f edge) bool { return e.parts(f) && f.parts(e) }))
	}
	return crossings, lack
}

// isDense reports whether the vertices have more neighbours, on average, than in any planar graph.
func (g graph) isDense() bool { return len(slices.Concat(g...)) >= 6*len(g) }

// circle returns places on one, clockwise from the top. They follow a walk in depth, so that chains
// run along the rim. A dense graph has none to show, and keeps the order of its vertices.
func (g graph) circle(radius float64) []complex128 {
	at, placed, isDense := make([]complex128, len(g)), 0, g.isDense()
	var walk func(i int)
	walk = func(i int) {
		if at[i] == 0 {
			at[i], placed = cmplx.Rect(radius, math.Pi/2-2*math.Pi*float64(placed)/float64(len(g))), placed+1
			for k := 0; !isDense && k < len(g[i]); k++ {
				walk(g[i][k])
			}
		}
	}
	for i := range g {
		walk(i)
	}
	return at
}

// beside returns the middle of a label of vertex i, given half its width and height. It stands above
// the vertex, unless another side has more room from the edges, the vertices and the taken places.
func (g graph) beside(at []complex128, i int, half complex128, taken []complex128) (best complex128) {
	const directions, ample = 16, 6 // points of room
	most, edges, others := math.Inf(-1), g.edges(at), slices.Concat(at[:i], at[i+1:], taken)
	for k := range directions {
		side, room := cmplx.Rect(1, math.Pi/2+2*math.Pi*float64(k)/directions), float64(ample)
		middle := at[i] + side*complex(vertexRadius+1+math.Abs(real(half)*real(side))+math.Abs(imag(half)*imag(side)), 0)
		for _, part := range []float64{-0.8, -0.4, 0, 0.4, 0.8} {
			z := middle + complex(part*real(half), 0)
			for _, e := range edges {
				room = min(room, e.distance(z))
			}
			for _, w := range others {
				room = min(room, cmplx.Abs(z-w)-vertexRadius)
			}
		}
		if room > most {
			best, most = middle, room
		}
	}
	return best
}
