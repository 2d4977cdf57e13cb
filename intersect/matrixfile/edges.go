package matrixfile

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

const edgeList, adjacencyList = "edge list", "adjacency list"

// An item is a line of a graph, or a member of its list in brackets:
//
//	a b      a b 2      a -- b -- c      an edge, one of multiplicity 2, a path
//	a -2     a: -2      a a -2           a weight
//	a: b c   a (-2): b c      a b c d    neighbours
type item struct {
	line   int
	cells  []string
	weight string
	form   byte // ':' for neighbours, '-' for a path, ' ' for bare cells
}

var (
	// A list in brackets, alone or in a call of Sage, networkx or Mathematica.
	listedGraph = pattern(`^(?:\w+ *:?= *)?(?:(?:\w+\.)?(?:(?:Multi)?(?:Graph|EdgeDataView)|EdgeView|` +
		`add_(?:weighted_)?edges(?:_from)?) *[(\[]\s*)?[\[{]`)
	listEnd      = pattern(`^(, *multiedges *= *True *)?[)\]]?;*$`)
	edgeSign     = pattern(`\s*(<->|->|--|\\\[UndirectedEdge\]|[—↔→~])\s*|\s+[-–]\s+|\b[-–]\b`)
	severalEdges = pattern(`[)\]}] *[,;] *[(\[{]|\w *(-|--|<?->|[–—↔→~]) *\w+ *[,;]`)
	edgeData     = pattern(`(?:\{(?:\x00\d+\x00: *([\d.]+))?\}|, *None)\)?$`) // as networkx and Sage write it
	jsonEdges    = pattern(`(?s)^(\s*)\{(\s*)"edges" *:(.*)\}\s*$`)
	// The statements around a graph that leave it as it is.
	scaffolding = pattern(`^(import \w[\w., ]*|from \S+ import [\w*, ]+|\w+ *= *(\w+\.)?(Multi)?Graph` +
		`\((multiedges *= *True)?\)|` +
		`(\w+ *= *|print\()?(\w+\.)*(show|plot|draw\w*|adjacency_matrix|to_numpy_array)\([\w, =]*\)\)?);?$`)
	ownWeight  = pattern(`^(\S+) *[(\[] *([-+−]?\d[\d/]*) *[)\]]$`)
	vertexName = pattern(`^([\pL\d_][\pL\pN_'.]*|\x00\d+\x00)$`)
	// The first line of a spreadsheet, or of nauty's showg.
	graphHeader = pattern(`(?i)^(edges:?|(source|from|u|v1|i|node1)\W+(target|to|v|v2|j|node2)\W+(weight|multiplicity|` +
		`mult)|(source|from|node1)\W+(target|to|node2)|Graph \d+, order \d+\.)$`)
	cellMarks = strings.NewReplacer(",", " ", ";", " ", "(", " ", ")", " ", "[", " ", "]", " ", "{", " ", "}", " ",
		"−", "-")
)

// readLists reads a list of edges or of neighbours. It returns nothing if the
// text has another form.
func (p *parser) readLists(text string) (*grid, error) {
	if strings.Contains(source{Text: text}.Head(), `"edges"`) {
		text = jsonEdges().ReplaceAllString(text, "$1$2$3")
	}
	statements := p.records(source{text, 1}, true)
	all := len(statements)
	statements = slices.DeleteFunc(statements, func(s source) bool { return scaffolding().MatchString(s.Trim().Head()) })
	m, err := p.readItems(p.items(statements), strings.Contains(text, "nx.Graph("))
	if m != nil && len(statements) < all {
		m.notes[0] += fmt.Sprintf("; it is in lines %d to %d, and the rest was passed over", statements[0].Line,
			statements[len(statements)-1].LastLine())
	}
	return m, err
}

func (p *parser) readItems(items []item, simple bool) (*grid, error) {
	if len(items) == 0 {
		return nil, nil
	}
	if base := positionalBase(items); base >= 0 {
		if !slices.ContainsFunc(items, func(it item) bool { return len(it.cells) != 2 }) {
			return nil, errors.New("the pairs may be edges, or the neighbours of each vertex in turn: " +
				"write them as in 1 -- 2, or as in 1: 2 3")
		}
		for i, it := range items {
			items[i].form, items[i].cells = ':', slices.Insert(it.cells, 0, strconv.Itoa(base+i))
		}
	}
	g := p.newGraph(edgeList)
	if g.simple, g.lists = simple, listsNeighbours(items); g.lists {
		g.kind = adjacencyList
	}
	numbered, named := false, false // vertices outside paths
	for i, it := range items {
		cells, multiplicity := it.cells, ""
		switch {
		case it.form != ' ' || g.lists:
		case len(cells) == 3 && p.isNumber(cells[2]):
			cells, multiplicity = cells[:2], cells[2]
		case len(cells) > 2, len(cells) == 1 && it.weight == "" && (i == 0 || p.isProse(cells[0])):
			return nil, nil
		}
		for _, cell := range cells {
			if !vertexName().MatchString(cell) {
				return nil, nil
			}
			isNumber := p.isNumber(cell)
			numbered, named = numbered || it.form != '-' && isNumber, named || it.form != '-' && !isNumber
		}
		if err := g.enter(it, cells, multiplicity); err != nil {
			return nil, fmt.Errorf("line %d: %w", it.line, err)
		}
	}
	first := items[0]
	isVertex := func(s string) bool {
		return !p.isProse(s) || slices.ContainsFunc(items[1:], func(it item) bool { return slices.Contains(it.cells, s) })
	}
	switch {
	case numbered && named, len(g.edges) == 0 && first.form != ':',
		len(items) == 2 && first.form == ' ' && items[1].weight != "",
		first.form == ' ' && !slices.ContainsFunc(first.cells, isVertex):
		return nil, nil // a title, or a table with labels or parameters
	case !g.lists && countsTheRest(items, len(g.names)):
		return nil, fmt.Errorf("line %d may be an edge, or the numbers of vertices and edges: "+
			"remove it, or write it as %s -- %s", first.line, first.cells[0], first.cells[1])
	}
	return g.grid()
}

func (g *graph) enter(it item, cells []string, multiplicity string) error {
	name := func(i int) string { return g.quoted.Restore(cells[i]) }
	g.vertex(name(0))
	if multiplicity != "" && name(0) == name(1) {
		return g.weigh(name(0), multiplicity)
	}
	var err error
	if it.weight != "" {
		err = g.weigh(name(0), it.weight)
	}
	for i := 1; i < len(cells) && err == nil; i++ {
		from := 0
		if it.form == '-' {
			from = i - 1
		}
		err = g.join(name(from), name(i), multiplicity)
	}
	halt.Check(g.ctx)
	return err
}

// items cuts statements into items, or returns nil at the first that is none.
func (p *parser) items(statements []source) []item {
	var pieces []source
	for i, st := range statements {
		s := st.Trim()
		if start := listedGraph().FindString(s.Head()); start != "" && len(statements) == 1 {
			inner, rest, ok := s.From(len(start) - 1).Bracket()
			if !ok || !listEnd().MatchString(rest.Text) {
				return nil
			}
			inner.Each(',', func(piece source) { pieces = append(pieces, piece) })
		} else if strings.Count(s.Text, "->") == 1 && !strings.Contains(s.Text, "<->") {
			pieces = append(pieces, source{strings.Replace(s.Text, "->", ":", 1), s.Line})
		} else if severalEdges().MatchString(s.Head()) && !strings.Contains(s.Head(), ":") {
			s.Each(';', func(part source) { part.Each(',', func(piece source) { pieces = append(pieces, piece) }) })
			if last := pieces[len(pieces)-1]; !edgeSign().MatchString(last.Text) && !endsIn(last.Text, closers) {
				return nil // it may be a vertex, a neighbour or a multiplicity
			}
		} else if i > 0 || !graphHeader().MatchString(p.quoted.Restore(s.Head())) {
			pieces = append(pieces, s)
		}
	}
	var items []item
	for _, s := range pieces {
		halt.Check(p.ctx)
		it, ok := p.item(s)
		if !ok {
			return nil
		}
		items = append(items, it)
	}
	return items
}

func (p *parser) item(s source) (it item, ok bool) {
	const longest = 20 * RowLimit // a vertex with all the others as neighbours
	it = item{line: s.Line, form: ' '}
	if len(s.Text) > longest {
		return it, false
	}
	text := s.Text
	if data := edgeData().FindStringSubmatch(text); data != nil &&
		(data[1] == "" || strings.Contains(p.quoted.Restore(data[0]), "{weight:")) {
		text = strings.TrimSuffix(text, data[0]) + data[1]
	}
	head, rest, colon := strings.Cut(text, ":")
	rest = strings.ReplaceAll(rest, ": {}", "") // networkx's dictionary of dictionaries
	if own := ownWeight().FindStringSubmatch(strings.TrimSpace(head)); own != nil {
		head, it.weight = own[1], own[2]
	}
	path := edgeSign().Split(head, -1)
	it.cells = strings.Fields(cellMarks.Replace(strings.Join(path, " ")))
	switch {
	case colon && len(it.cells) == 1 && !strings.Contains(rest, ":") &&
		strings.IndexAny(rest, openers) == strings.LastIndexAny(rest, openers):
		it.form, it.cells = ':', append(it.cells, strings.Fields(cellMarks.Replace(rest))...)
	case len(path) == 2 && len(it.cells)+len(strings.Fields(rest)) == 3 && len(strings.Fields(path[0])) == 1 &&
		strings.ContainsAny(path[1]+rest, numeral.Digits) && !strings.Contains(head, ">"):
		it.cells = append(it.cells, strings.Fields(rest)...) // an edge with its multiplicity
	case colon || len(path) > 1 && len(path) != len(it.cells):
		return it, false
	case len(path) > 1:
		it.form = '-'
	}
	if len(it.cells) == 2 && it.form != '-' && it.weight == "" && strings.IndexAny(it.cells[1], "-+") == 0 &&
		p.isNumber(it.cells[1]) {
		it.cells, it.weight = it.cells[:1], it.cells[1]
	}
	// Bare cells that repeat are a row of a matrix.
	return it, len(it.cells) > 0 && (it.form != ' ' || len(it.cells) <= 3 ||
		len(slices.Compact(slices.Sorted(slices.Values(it.cells)))) == len(it.cells))
}

// listsNeighbours tells "1 2 3" as a vertex with two neighbours from an edge of
// multiplicity 3. Without colons, each vertex must start exactly one line, and
// some line must make no sense as an edge.
func listsNeighbours(items []item) bool {
	if slices.ContainsFunc(items, func(it item) bool { return it.form == ':' && len(it.cells) > 1 }) {
		return !slices.ContainsFunc(items, func(it item) bool { return it.form == ' ' && len(it.cells) > 1 })
	}
	starts := map[string]item{}
	for _, it := range items {
		starts[it.cells[0]] = it
	}
	sure := false
	for _, it := range items {
		for _, cell := range it.cells[1:] {
			own, ok := starts[cell]
			if !ok || it.form != ' ' {
				return false
			}
			sure = sure || len(it.cells) > 3 || len(own.cells) == 1 && own.weight == "" ||
				!numeral.IsDigit(cell[0]) && len(it.cells) == 3
		}
	}
	return sure && len(starts) == len(items)
}

// positionalBase returns the number of the first vertex if the items only list
// the neighbours of each vertex in turn, as GAP does. Otherwise it returns -1.
func positionalBase(items []item) int {
	for base := range 2 {
		fits := len(items) > 2 && len(items) <= RowLimit
		for i := 0; fits && i < len(items); i++ {
			fits = items[i].form == ' ' && items[i].weight == "" && !slices.ContainsFunc(items[i].cells, func(cell string) bool {
				j, err := strconv.Atoi(cell)
				j -= base
				return err != nil || j < 0 || j >= len(items) || j == i || !slices.Contains(items[j].cells, strconv.Itoa(base+i))
			})
		}
		if fits {
			return base
		}
	}
	return -1
}

// countsTheRest reports whether the first line may be "vertices edges".
func countsTheRest(items []item, vertices int) bool {
	first := items[0]
	n, ok := numeral.SmallInt(first.cells[0])
	isAbove := func(s string) bool { k, _ := numeral.SmallInt(s); return k > n }
	exceeds := func(it item) bool { return slices.ContainsFunc(it.cells[:min(2, len(it.cells))], isAbove) }
	return ok && first.form == ' ' && len(first.cells) == 2 && first.cells[1] == strconv.Itoa(len(items)-1) &&
		n >= int64(vertices)-2 && n > 1 && !slices.ContainsFunc(items[1:], exceeds)
}

func (p *parser) isProse(cell string) bool {
	return proseWord().MatchString(cell) && !strings.ContainsAny(cell, numeral.Digits)
}
