// Package ade names the Dynkin diagram of a set of (−2)-curves.
//
// A set of (−2)-curves with non-negative intersection numbers is negative
// definite exactly when its graph is a disjoint union of the trees A_n, D_n,
// E_6, E_7 and E_8.
package ade

import (
	"cmp"
	"slices"
	"strconv"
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
}

// A diagram is a connected Dynkin diagram, such as D4.
type diagram struct {
	family byte
	rank   int32
}

// Type returns the type of the given distinct curves, such as "2A1+A3+D4":
// the components in the order A, D, E and by rank, equal ones collected. The
// empty set has type "0". Type reports false if some curve is not a
// (−2)-curve, if two have a negative intersection number, or if the set is not
// negative definite.
func Type(m Matrix, support []int) (string, bool) {
	if len(support) == 0 {
		return "0", true
	}
	graph := slices.Grow(make([]vertex, 0, stackCurves), len(support))[:len(support)]
	if !connect(graph, m, support) {
		return "", false
	}
	diagrams := make([]diagram, 0, stackCurves)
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
	return name(diagrams), true
}

// connect fills in the graph, and reports whether it is a simple graph of
// (−2)-curves with at most three neighbours each.
func connect(graph []vertex, m Matrix, support []int) bool {
	for a, i := range support {
		if x, ok := m.Int64At(i, i); !ok || x != -2 {
			return false
		}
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
func component(graph []vertex, start int) (diagram, bool) {
	graph[start].seen = true
	var arms [3]int32
	for k, next := range graph[start].neighbours[:graph[start].degree] {
		for previous := int32(start); ; {
			v := &graph[next]
			if v.degree == 3 { // a second branch point, or a cycle back to the first
				return diagram{}, false
			}
			v.seen = true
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
	case arms[0] == 0:
		return diagram{'A', rank}, true
	case arms[1] == 1:
		return diagram{'D', rank}, true
	default:
		return diagram{'E', rank}, arms[0] == 1 && arms[1] == 2 && rank <= 8
	}
}

func name(diagrams []diagram) string {
	slices.SortFunc(diagrams, func(a, b diagram) int {
		return cmp.Or(cmp.Compare(a.family, b.family), cmp.Compare(a.rank, b.rank))
	})
	text := make([]byte, 0, 64)
	for len(diagrams) > 0 {
		d, copies := diagrams[0], 1
		for copies < len(diagrams) && diagrams[copies] == d {
			copies++
		}
		if len(text) > 0 {
			text = append(text, '+')
		}
		if copies > 1 {
			text = strconv.AppendInt(text, int64(copies), 10)
		}
		text = strconv.AppendInt(append(text, d.family), int64(d.rank), 10)
		diagrams = diagrams[copies:]
	}
	return string(text)
}
