// Package graph6 reads graph6 and sparse6, the formats of nauty, and writes the first.
//
// A character holds six bits plus 63. First comes the number of vertices. In
// graph6 the upper triangle follows, column by column. Sparse6 starts with a
// colon, and lists the edges instead.
package graph6

import (
	"errors"
	"fmt"
	"math/bits"
	"strings"
)

// Encode returns the line for a simple graph. It calls joined with i < j.
func Encode(n int, joined func(i, j int) bool) []byte {
	line := []byte{byte(n)}
	if n >= 63 {
		line = []byte{63, byte(n >> 12), byte(n >> 6 & 63), byte(n & 63)}
	}
	k := 6 * len(line)
	line = append(line, make([]byte, length(n))...)
	for j := range n {
		for i := range j {
			if joined(i, j) {
				line[k/6] |= 1 << (5 - k%6)
			}
			k++
		}
	}
	for i := range line {
		line[i] += 63
	}
	return line
}

// length returns the number of characters that hold the edges in graph6.
func length(n int) int { return (n*(n-1)/2 + 5) / 6 }

// A Graph is a line whose edges are still packed.
type Graph struct {
	Vertices int
	sparse   bool
	edges    string
}

// Parse reports whether a line has the characters and the length of a graph.
func Parse(line string) (g Graph, ok bool) {
	line, g.sparse = strings.CutPrefix(line, ":")
	if line == "" || strings.ContainsFunc(line, func(r rune) bool { return r < 63 || r > 126 }) {
		return g, false
	}
	g.Vertices, g.edges = int(line[0]-63), line[1:]
	if g.Vertices == 63 && len(g.edges) >= 3 {
		g.Vertices, g.edges = bitsAt(g.edges, 0, 18), g.edges[3:]
	}
	pairs := g.Vertices * (g.Vertices - 1) / 2
	return g, g.sparse || len(g.edges) == length(g.Vertices) && bitsAt(g.edges, pairs, 6*len(g.edges)-pairs) == 0
}

// bitsAt returns the number in k bits from the given one on.
func bitsAt(text string, start, k int) (x int) {
	for i := start; i < start+k; i++ {
		x = x<<1 | int((text[i/6]-63)>>(5-i%6)&1)
	}
	return x
}

// Edges calls join once for each edge. A loop is an error.
func (g Graph) Edges(join func(i, j int)) error {
	if g.sparse {
		return g.sparseEdges(join)
	}
	k := 0
	for j := range g.Vertices {
		for i := range j {
			if bitsAt(g.edges, k, 1) == 1 {
				join(i, j)
			}
			k++
		}
	}
	return nil
}

// sparseEdges reads pairs of one bit and a vertex x. The bit moves the current
// vertex v on by one. Then a larger x becomes v, and any other is joined to it.
func (g Graph) sparseEdges(join func(i, j int)) error {
	k, end := bits.Len(uint(max(g.Vertices-1, 1))), 6*len(g.edges)
	at := 0
	for v := 0; at+1+k <= end; at += 1 + k {
		v += bitsAt(g.edges, at, 1)
		x := bitsAt(g.edges, at+1, k)
		if x >= g.Vertices || v >= g.Vertices {
			break
		}
		if x == v {
			return fmt.Errorf("vertex %d has a loop, which does not say what its self-intersection is", v)
		}
		if v = max(v, x); x < v {
			join(x, v)
		}
	}
	// What is left fills up the last character with ones, perhaps after a zero.
	if left := end - at; left >= 6 || left > 1 && bitsAt(g.edges, at+1, left-1) != 1<<(left-1)-1 {
		return errors.New("the sparse6 text is damaged or cut short")
	}
	return nil
}
