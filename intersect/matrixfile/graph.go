package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/graph6"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// A graph is a dual graph: a vertex for each curve, weighted by its
// self-intersection, and as many edges between two as their intersection number.
type graph struct {
	*parser
	kind    string   // for the note
	names   []string // in the order of first mention
	index   map[string]int
	weights map[int]*big.Rat
	edges   map[[2]int]edge // from the end that was named first

	// If lists is set, each vertex has a list of neighbours, so an edge may well
	// be given from both ends.
	lists bool
	// A simple graph of networkx keeps only one of two parallel edges.
	simple bool
}

type edge struct {
	multiplicity int64
	mentions     int
	counted      bool // the multiplicity was written out
}

// maxMultiplicity keeps the sum over all the edges of an input within an int64.
const maxMultiplicity = 1 << 30

func (p *parser) newGraph(kind string) *graph {
	return &graph{parser: p, kind: kind, index: map[string]int{}, weights: map[int]*big.Rat{}, edges: map[[2]int]edge{}}
}

func (g *graph) vertex(name string) int {
	i, ok := g.index[name]
	if !ok {
		i = len(g.names)
		g.index[name], g.names = i, append(g.names, name)
	}
	return i
}

// weigh gives a vertex its self-intersection.
func (g *graph) weigh(name, weight string) error {
	x, err := g.entry(weight)
	if err != nil {
		return fmt.Errorf("the self-intersection of %s: %w", g.excerpt(name), err)
	}
	i := g.vertex(name)
	if old := g.weights[i]; old != nil && old.Cmp(x) != 0 {
		return fmt.Errorf("%s has the two self-intersections %s and %s", g.excerpt(name), old.RatString(), x.RatString())
	}
	g.weights[i] = x
	return nil
}

// join adds an edge. Its multiplicity is "" if it is a plain one.
func (g *graph) join(from, to, multiplicity string) error {
	k, ok := numeral.SmallInt(cmp.Or(strings.TrimSuffix(multiplicity, ".0"), "1"))
	ends := [2]int{g.vertex(from), g.vertex(to)}
	e := g.edges[ends]
	switch {
	case len(g.names) > RowLimit:
		return errTooLarge
	case from == to:
		return fmt.Errorf("%s has a loop, which does not say what its self-intersection is: give that as a weight",
			g.excerpt(from))
	case !ok || k < 0 || k > maxMultiplicity:
		return fmt.Errorf("the multiplicity %s of the edge from %s to %s is not an integer from 0 to 2^30",
			g.excerpt(multiplicity), g.excerpt(from), g.excerpt(to))
	case e.counted, e.mentions > 0 && multiplicity != "":
		return g.repeated(from, to)
	}
	g.edges[ends] = edge{e.multiplicity + k, e.mentions + 1, multiplicity != ""}
	return nil
}

func (g *graph) repeated(from, to string) error {
	return fmt.Errorf("the edge between %s and %s is given more than once, so its multiplicity is in doubt: "+
		"give it once, with its multiplicity", g.excerpt(from), g.excerpt(to))
}

// order returns the row of each vertex: by number if all are numbered, and
// otherwise by first mention. It also returns a number that is left out.
func (g *graph) order() (rows []int, gap string) {
	numbers, vertices := make([]int64, len(g.names)), make([]int, len(g.names))
	numbered := true
	for i, name := range g.names {
		k, ok := numeral.SmallInt(name)
		numbers[i], vertices[i], numbered = k, i, numbered && ok
	}
	if numbered {
		slices.SortStableFunc(vertices, func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) })
	}
	rows = make([]int, len(vertices))
	next := int64(1)
	for row, i := range vertices {
		if numbered && numbers[i] > next && gap == "" {
			gap = fmt.Sprint(next)
		}
		rows[i], next = row, numbers[i]+1
	}
	return rows, gap
}

// grid returns the intersection matrix.
func (g *graph) grid() (*grid, error) {
	n := len(g.names)
	if n > RowLimit {
		return nil, errTooLarge
	}
	if n == 0 {
		return nil, errors.New("the graph has no vertex")
	}
	rows, gap := g.order()
	m := zeroGrid(n)
	m.labels = make([]string, n)
	var total int64
	var oneWay, bothWays, repeated bool
	var doubt []int // the first pair of vertices whose multiplicity is unclear
	for ends, e := range g.edges {
		back, mirrored := g.edges[[2]int{ends[1], ends[0]}]
		oneWay, bothWays, repeated = oneWay || !mirrored, bothWays || mirrored, repeated || e.mentions > 1
		if (mirrored && (!g.lists || back.multiplicity != e.multiplicity) || g.simple && e.mentions > 1) &&
			(doubt == nil || slices.Compare(ends[:], doubt) < 0) {
			doubt = slices.Clone(ends[:])
		}
		if !mirrored || ends[0] < ends[1] {
			total += e.multiplicity
		}
		i, j := rows[ends[0]], rows[ends[1]]
		m.rows[i].small[j], m.rows[j].small[i] = e.multiplicity, e.multiplicity
	}
	if doubt != nil {
		if !g.lists && !oneWay && len(g.edges) > 2 { // every edge is given from both ends
			g.lists = true
			return g.grid()
		}
		return nil, g.repeated(g.names[doubt[0]], g.names[doubt[1]])
	}
	if total == 0 && len(g.edges) > 0 {
		return nil, errors.New("every edge has the multiplicity 0: if those are the keys of a multigraph, leave them out")
	}
	for i, name := range g.names {
		weight := cmp.Or(g.weights[i], g.SelfIntersection)
		if weight == nil {
			return nil, fmt.Errorf("in this %s, %s has no weight: %w", g.kind, g.excerpt(name), ErrSelfIntersection)
		}
		m.labels[rows[i]] = name
		m.rows[rows[i]].set(rows[i], weight)
	}
	m.note("read the %s as a dual graph: vertices %d, edges %d", g.kind, n, total)
	if bothWays && g.kind != adjacencyList {
		m.notes[0] += "; an edge given from both ends counts once"
	}
	if repeated {
		m.notes[0] += "; repeated edges add up"
	}
	if len(g.weights) > 0 && g.SelfIntersection != nil {
		m.notes[0] += "; the vertices with weights keep their own"
	}
	if gap != "" {
		m.note("the graph does not mention a vertex %s, so there is no such curve; "+
			"to add one that meets no other, give it a line of its own", gap)
	}
	return m, nil
}

// matrixOrGraph settles whether a text is the matrix that it was read as, or a
// list of edges or neighbours. Few texts can be both, and then the matrix wins.
func (p *parser) matrixOrGraph(text string, matrix *grid, notMatrix error) (*grid, error) {
	if p.Variable != "" && notMatrix == nil || notMatrix == nil && len(matrix.rows) > 3 && matrix.half == "" ||
		errors.Is(notMatrix, ErrVariable) {
		return matrix, notMatrix
	}
	if matrix != nil && len(matrix.rows) == 1 && matrix.labels != nil { // rather the weight of one vertex among others
		g, err := p.readLists(text)
		if errors.Is(err, ErrSelfIntersection) || err == nil && g != nil && len(g.rows) > 1 {
			return g, err
		}
	}
	isNegative := func(r row) bool { return slices.Min(r.small) < 0 }
	if matrix != nil && matrix.check(true) == nil && matrix.flaw() == "" && slices.ContainsFunc(matrix.rows, isNegative) {
		return matrix, notMatrix // no accident: it is symmetric, and has curves' negative entries
	}
	g, notGraph := p.readLists(text)
	lacksDiagonal := errors.Is(notGraph, ErrSelfIntersection)
	switch {
	case g == nil && notGraph == nil, notMatrix == nil && notGraph != nil && !lacksDiagonal:
		return matrix, notMatrix
	case notMatrix == nil && matrix.half != "" && !lacksDiagonal:
		return nil, errors.New("the text may be a triangle of a matrix or a graph: " +
			"give the matrix in full, or write the edges as in 1 -- 2")
	case notMatrix == nil:
		if !strings.ContainsAny(text, openers) || strings.Contains(text, "edges") {
			matrix.note("the rows were read as a matrix; if they list the edges of a graph, write them as in 1 -- 2")
		}
		return matrix, nil
	case notGraph == nil || errors.Is(notMatrix, errNoMatrix) || drawsEdges().MatchString(text[:min(len(text), 4096)]):
		return g, notGraph
	case lacksDiagonal || p.SelfIntersection != nil:
		return nil, fmt.Errorf("as a matrix: %s; as a graph: %w", notMatrix.Error(), notGraph) // with the graph's remedy
	}
	return nil, notMatrix
}

var drawsEdges = pattern(`(?m)^\s*\w+ *(--|->|<->|: *\w)|Graph[(\[]|View\(|add_\w*edges`)

// readGraph6 returns nothing unless the text starts with a graph in graph6 or
// sparse6. Their alphabet has no digits, so text with a digit is something else.
func (p *parser) readGraph6(text string) (*grid, error) {
	text = strings.TrimSpace(belowComments(text).Text)
	body := strings.TrimSpace(strings.TrimPrefix(strings.TrimPrefix(text, ">>graph6<<"), ">>sparse6<<"))
	line, rest, _ := strings.Cut(body, "\n")
	packed, ok := graph6.Parse(strings.TrimSpace(line))
	switch {
	case len(body) == len(text) && (!ok || strings.ContainsAny(text, numeral.Digits)):
		return nil, nil
	case !ok:
		return nil, errors.New("line 1: the graph6 text is damaged: " +
			"its length or its characters do not fit its number of vertices")
	case packed.Vertices > RowLimit:
		return nil, errTooLarge
	case p.SelfIntersection == nil:
		return nil, ErrSelfIntersection
	case rest != "":
		return nil, errors.New("the lines after the first graph are not all graphs in graph6 or sparse6")
	}
	g := zeroGrid(packed.Vertices)
	err := packed.Edges(func(i, j int) {
		g.rows[i].small[j]++
		g.rows[j].small[i]++
	})
	if err != nil {
		return nil, fmt.Errorf("line 1: %w", err)
	}
	return g, g.setDiagonal(p.SelfIntersection)
}
