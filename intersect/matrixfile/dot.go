package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

var (
	dotStart = pattern(`(?is)^\s*(/\*.*?\*/\s*)?(strict\s+)?(di)?graph(\s+([\pL\w]+|"[^"]*"))?\s*\{`)
	// The attributes that hold a self-intersection and a multiplicity. So does a
	// label that is a number, or ends in one as "E1 (-2)" does.
	dotWeights        = []string{"self_intersection", "self-intersection", "selfintersection", "selfint", "self", "square", "weight"}
	dotMultiplicities = []string{"multiplicity", "mult", "weight"}
	dotLabels         = []string{"label", "xlabel"}
	labelledWeight    = pattern(`^(?:.*(?:\\n|[\s:=(\[]))?\$?([-+]?\d+(?:/\d+)?)\$?[)\]]?$`)
	negativeNumber    = pattern(`(^|\W|\\n)-\d`)
	timesNumber       = pattern(`^[x×] ?\d+$|^\d+ ?[x×]$`)
	dotErrorPlace     = pattern(`line=(\d+), column=(\d+)|^(\d+):(\d+)`)
)

// maxDOT bounds the input of the parser, which takes some hundred bytes of
// memory for each that it reads.
const maxDOT = 16 << 20

type attributes map[string]string

func (a attributes) with(list []*ast.Attr) attributes {
	b := attributes{}
	maps.Copy(b, a)
	for _, attr := range list {
		b[strings.ToLower(unquote(attr.Key))] = strings.TrimSpace(numeral.PlainSigns.Replace(unquote(attr.Val)))
	}
	return b
}

func unquote(id string) string {
	if len(id) > 1 && (id[0] == '"' || id[0] == '<') {
		return strings.ReplaceAll(id[1:len(id)-1], `\"`, `"`)
	}
	return id
}

// A drawing is a graph in the DOT language of Graphviz.
type drawing struct {
	*graph
	file  *ast.Graph
	nodes map[string]attributes
}

// readDOT returns nothing if the text is not in DOT.
func (p *parser) readDOT(text string) (*grid, error) {
	block, around := cutFence(text, dotStart)
	if block.Text == "" {
		return nil, nil
	}
	if err := p.checkProse(around, block); err != nil {
		return nil, err
	}
	if len(block.Text) > maxDOT || strings.Count(block.Text, "{") > syntax.MaxLines {
		return nil, fmt.Errorf("the DOT graph has more than %d MiB or %d subgraphs, which is the limit: give a list of edges", maxDOT>>20, syntax.MaxLines)
	}
	file, err := dot.ParseString(strings.Repeat("\n", block.Line-1) + block.Text + "\n")
	if err != nil {
		if at := dotErrorPlace().FindStringSubmatch(err.Error()); at != nil {
			return nil, fmt.Errorf("line %s, column %s: this is not valid DOT", at[1]+at[3], at[2]+at[4])
		}
		return nil, fmt.Errorf("invalid DOT: %s", escape.Terminal(escape.Clip(err.Error(), 200, 200, "…")))
	}
	if len(file.Graphs) > 1 {
		return nil, errors.New("a second graph follows the first: give one graph at a time")
	}
	d := drawing{p.newGraph("DOT file"), file.Graphs[0], map[string]attributes{}}
	if _, err := d.walk(d.file.Stmts, nil, nil); err != nil {
		return nil, err
	}
	// Labels that are numbers only name the vertices, unless one is negative.
	weighted := slices.ContainsFunc(d.names, func(name string) bool {
		return negativeNumber().MatchString(d.nodes[name]["label"] + " " + d.nodes[name]["xlabel"])
	})
	for _, name := range d.names {
		if err := d.weighNode(name, weighted); err != nil {
			return nil, err
		}
	}
	return d.grid()
}

// walk reads statements under the given defaults, and returns their vertices.
func (d *drawing) walk(statements []ast.Stmt, node, edge attributes) (names []string, err error) {
	visit := func(v ast.Vertex) []string {
		var these []string
		switch v := v.(type) {
		case *ast.Node:
			name := unquote(v.ID)
			if d.vertex(name); d.nodes[name] == nil {
				d.nodes[name] = node.with(nil)
			}
			these = []string{name}
		case *ast.Subgraph:
			var inner error
			these, inner = d.walk(v.Stmts, node, edge)
			err = cmp.Or(err, inner)
		}
		names = append(names, these...)
		return these
	}
	for _, statement := range statements {
		switch s := statement.(type) {
		case *ast.AttrStmt:
			switch s.Kind {
			case ast.NodeKind:
				node = node.with(s.Attrs)
			case ast.EdgeKind:
				edge = edge.with(s.Attrs)
			}
		case *ast.NodeStmt:
			name := visit(s.Node)[0]
			d.nodes[name] = d.nodes[name].with(s.Attrs)
		case *ast.Subgraph:
			visit(s)
		case *ast.EdgeStmt:
			from := visit(s.From)
			for next := s.To; next != nil && err == nil; next = next.To {
				to := visit(next.Vertex)
				err = cmp.Or(err, d.joinAll(from, to, edge.with(s.Attrs)))
				from = to
			}
		}
		halt.Check(d.ctx)
		if err != nil {
			return nil, err
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(names))), nil
}

func (d *drawing) joinAll(from, to []string, a attributes) error {
	var stated []string
	doubtful := strings.Contains(a["color"], ":") // draws parallel lines
	for _, key := range slices.Concat(dotMultiplicities, dotLabels) {
		if value := a[key]; value != "" && (d.isNumber(value) || !slices.Contains(dotLabels, key)) {
			stated = append(stated, strings.TrimSuffix(value, ".0"))
		}
		doubtful = doubtful || timesNumber().MatchString(a[key]) || a[key] == "∞"
	}
	stated = slices.Compact(stated)
	for _, u := range from {
		for _, v := range to {
			if len(stated) > 1 || len(stated) == 0 && (doubtful || a["style"] == "invis") {
				return fmt.Errorf("the attributes of the edge from %s to %s leave its multiplicity in doubt: give only multiplicity=N", d.excerpt(u), d.excerpt(v))
			}
			if err := d.joinPair(u, v, strings.Join(stated, "")); err != nil {
				return err
			}
		}
	}
	return nil
}

// joinPair follows DOT, where parallel edges are distinct unless the graph is
// strict, and only arrows have a first end.
func (d *drawing) joinPair(u, v, multiplicity string) error {
	if u == v && strings.HasPrefix(multiplicity, "-") {
		return d.weigh(u, multiplicity)
	}
	if !d.file.Directed && u > v {
		u, v = v, u
	}
	if _, known := d.edges[[2]int{d.index[u], d.index[v]}]; known && d.file.Strict && multiplicity == "" {
		return nil
	}
	return d.join(u, v, multiplicity)
}

func (d *drawing) weighNode(name string, labelled bool) error {
	a := d.nodes[name]
	for _, key := range slices.Sorted(maps.Keys(a)) {
		value, isLabel := a[key], slices.Contains(dotLabels, key)
		var err error
		switch match := labelledWeight().FindStringSubmatch(value); {
		case slices.Contains(dotWeights, key):
			err = d.weigh(name, value)
		case isLabel && labelled && match != nil && value != name && len(negativeNumber().FindAllString(value, 2)) == strings.Count(match[1], "-"):
			err = d.weigh(name, match[1])
		case isLabel && negativeNumber().MatchString(value), strings.HasPrefix(value, "-") && d.isNumber(value) && key != "x" && key != "y":
			err = fmt.Errorf("%s of the vertex %s may be its self-intersection: write that as weight=N", d.excerpt(key+"="+value), d.excerpt(name))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
