package dynkin

import (
	"slices"
)

// A Matrix gives intersection numbers. Int64At reports false for an entry
// that is not an int64.
type Matrix interface {
	Int64At(i, j int) (int64, bool)
}

// stackCurves is the largest support whose graph is kept off the heap.
const stackCurves = 64

// A vertex is a curve of the support. In a Dynkin diagram it has at most three
// neighbours.
type vertex struct {
	neighbours [3]int32
	degree     uint8
	seen       bool
	short      bool // a (−1)-curve
}

// Of returns the type of the given distinct curves, such as "2A1+A3+D4":
// the components by letter and by rank, equal ones collected. The empty set has type "0".
// B_n is a chain with a (−1)-curve at one end, the short root. It reports false if some curve has
// a square other than −1 and −2, if two have a negative intersection number, or if the set is not
// negative definite, which it is exactly when its graph is a union of these diagrams.
func Of(m Matrix, support []int) (string, bool) {
	if len(support) == 0 {
		return "0", true
	}
	graph := slices.Grow(make([]vertex, 0, stackCurves), len(support))[:len(support)]
	if !connect(graph, m, support) {
		return "", false
	}
	diagrams := make([]Type, 0, stackCurves)
	// Branched components are walked from the branch point, and then chains
	// from an end. What is left after that lies on a cycle.
	for _, branched := range [...]bool{true, false} {
		for v := range graph {
			if graph[v].seen || branched && graph[v].degree != 3 || !branched && graph[v].degree > 1 {
				continue
			}
			d, ok := component(graph, v)
			if !ok {
				return "", false
			}
			diagrams = append(diagrams, d)
		}
	}
	if slices.ContainsFunc(graph, func(v vertex) bool { return !v.seen }) {
		return "", false
	}
	return Sum(diagrams, "+"), true
}

// connect fills in the graph, and reports whether it is a simple graph of
// (−1)- and (−2)-curves with at most three neighbours each.
func connect(graph []vertex, m Matrix, support []int) bool {
	for a, i := range support {
		square, ok := m.Int64At(i, i)
		if !ok || square != -2 && square != -1 {
			return false
		}
		graph[a].short = square == -1
		for b, j := range support[:a] {
			x, ok := m.Int64At(i, j)
			if ok && x == 0 {
				continue
			}
			v, w := &graph[a], &graph[b]
			if !ok || x != 1 || v.degree == 3 || w.degree == 3 {
				return false
			}
			v.neighbours[v.degree], w.neighbours[w.degree] = int32(b), int32(a)
			v.degree++
			w.degree++
		}
	}
	return true
}

// component marks and names the component of start, which is a branch point,
// the end of a chain or an isolated vertex.
func component(graph []vertex, start int) (Type, bool) {
	graph[start].seen = true
	var arms [3]int
	short := graph[start].short
	for k, next := range graph[start].neighbours[:graph[start].degree] {
		for previous := int32(start); ; {
			v := &graph[next]
			// Here is a second branch point, a cycle back to the first, or a misplaced (−1)-curve.
			if v.degree == 3 || v.short && (short || v.degree > 1) {
				return Type{}, false
			}
			v.seen, short = true, short || v.short
			arms[k]++
			if v.degree == 1 {
				break
			}
			previous, next = next, v.neighbours[0]+v.neighbours[1]-previous
		}
	}
	slices.Sort(arms[:])
	rank := 1 + arms[0] + arms[1] + arms[2]
	switch {
	case short:
		return Type{'B', rank}, arms[0] == 0
	case arms[0] == 0:
		return A(rank), true
	case arms[1] == 1:
		return D(rank), true
	default:
		return E(rank), arms[0] == 1 && arms[1] == 2 && rank <= 8
	}
}
