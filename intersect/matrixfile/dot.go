package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/syntax"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

const dotGap = `(?:[ \t\n]|/\*(?s:.*?)\*/|(?://|#).*(?:\n|$))*`
const dotName = `(-?(?:\d+\.?\d*|\.\d+)|[\w[:^ascii:]]+|"(?s:[^"\\]|\\.)*"|<(?:[^<>]|<[^<>]*>)*>)`
const maxDOT = 1 << 23 // steps, to bound time and memory: one for an attribute or four bytes, a few for an edge

var (
	dotStart    = pattern(`(?i)^` + dotGap + `(strict\s+)?(di)?graph\b` + dotGap + dotName + `?` + dotGap + `\{`)
	dotToken    = pattern(`^(` + dotGap + `)(` + dotName + `|--|->|.|$)`)
	dotKeywords = syntax.WordsOf("strict graph digraph subgraph node edge")
	dotEscapes  = strings.NewReplacer(`\\`, `\\`, `\"`, `"`, "\\\n", "")
	// The attributes that hold a self-intersection and a multiplicity. A label may too, as "E1 (-2)" does.
	dotWeight       = pattern(`^(self([-_]?intersection|int)?|square|weight)$`)
	dotMultiplicity = syntax.WordsOf("multiplicity mult weight")
	dotLabel        = syntax.WordsOf("label xlabel")
	labelledWeight  = pattern(`(?s)^(?:.*[\s:=(\[])?\$?([-+]?\d+(?:/\d+)?)\$?[)\]]?$`)
	negative        = pattern(`(^|\W)-\d`)
	loneNumber      = pattern(`^(\D*[^\d\pL_{])?x?\d+\D*$|∞`) // which is not the index of a name
	lineBreak       = pattern(`\\[nlr]|(?i)<br\b[^>]*>`)
	typeface        = pattern(`(?i)</?([biu]|font)\b[^>]*>`)
	unseenLine      = pattern(`^color=(none|invis|transparent|#.{6}00)$|^penwidth=[0.]+$`)
)

type attributes map[string]string

// A part is a node, which has only a name, or an edge from name to head.
type part struct {
	kind, name, head, key string
	line                  int  // of its first mention, or of the last that gave it attributes
	reversed              bool // its ends were swapped, to sort them
	attributes
}

// A subgraph that has a name can be opened again within the same parent.
type subgraph struct {
	children      map[string]*subgraph
	members       map[string]bool
	own, defaults map[string]attributes // by the kind of part; the defaults include the inherited ones
}

// A drawing is a graph in the DOT language, built as Graphviz builds it. Its methods refuse by [halt.Stop].
type drawing struct {
	*graph
	*halt.Quota
	class, token, rest string // the class is "name", or else the token in lower case
	line               int
	strict, directed   bool
	parts              []*part
	known              map[[4]string]*part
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
	d := drawing{graph: p.newGraph("DOT file"), rest: block.Text, line: block.Line, known: map[[4]string]*part{}}
	err := halt.Try(d.read)
	if errors.Is(err, halt.ErrQuota) {
		err = errors.New("it is larger than the limit: give a list of edges")
	}
	if err != nil {
		return nil, fmt.Errorf("line %d of the DOT graph: %w", d.line, err)
	}
	return d.grid()
}

func (d *drawing) read() {
	d.Quota = halt.NewQuota(d.ctx, maxDOT)
	d.Spend(int64(len(d.rest) / 4))
	d.accept("")
	d.strict, d.directed = d.accept("strict"), d.accept("digraph")
	d.expect(d.directed || d.accept("graph"), "the word graph")
	d.subgraph(&subgraph{children: map[string]*subgraph{}, members: map[string]bool{}}, 0)
	d.expect(d.class == "", "one graph and nothing after it")
	labelled := false // labels that are numbers only name the vertices, unless one is negative
	for _, v := range d.parts {
		for key, value := range v.attributes {
			d.Spend(int64(1 + (len(key)+len(value))/16)) // a shared attribute is read for each part
			labelled = labelled || v.kind == "node" && dotLabel[strings.ToLower(key)] && negative().MatchString(value)
		}
	}
	for _, v := range d.parts {
		d.line = v.line
		if v.kind == "node" {
			d.addNode(v, labelled)
		} else {
			d.addEdge(v)
		}
	}
}

// accept moves on to the next token if this one is of the given class.
func (d *drawing) accept(class string) bool {
	if d.class != class {
		return false
	}
	match := dotToken().FindStringSubmatch(d.rest) // the gap, the token, and that again if it is a name
	d.line += strings.Count(d.token+match[1], "\n")
	d.token, d.class, d.rest = match[2], strings.ToLower(match[2]), d.rest[len(match[0]):]
	if match[3] != "" && !dotKeywords[d.class] {
		d.class = "name"
	}
	return true
}

func (d *drawing) expect(ok bool, what string) {
	if !ok {
		halt.Stop(fmt.Errorf("expected %s, but found %s", what, d.excerpt(cmp.Or(d.token, "the end"))))
	}
}

func (d *drawing) name() string {
	text := d.token
	d.expect(d.accept("name"), "a name or a value")
	if text[0] != '"' {
		return strings.TrimSuffix(strings.TrimPrefix(text, "<"), ">")
	}
	pieces := []string{text[1 : len(text)-1]}
	for d.accept("+") {
		text = d.token
		d.expect(strings.HasPrefix(text, `"`) && d.accept("name"), "a quoted string")
		pieces = append(pieces, text[1:len(text)-1])
	}
	return dotEscapes.Replace(strings.Join(pieces, ""))
}

func (d *drawing) attributes() attributes {
	list := attributes{}
	for d.accept("[") {
		for !d.accept("]") {
			key := d.name()
			d.expect(d.accept("="), "=")
			value := d.name()
			drawn := html.UnescapeString(typeface().ReplaceAllString(lineBreak().ReplaceAllString(value, " "), ""))
			list[key] = strings.TrimSpace(plainSpaces(numeral.PlainSigns.Replace(drawn)))
			if key == "key" {
				list[key] = "=" + value // as it is written, and never empty
			}
			_ = d.accept(",") || d.accept(";")
		}
	}
	return list
}

// with returns the old attributes overlaid by a list. It changes neither, since parts share them.
func (d *drawing) with(old, list attributes) attributes {
	d.Spend(int64(len(old) + len(list)))
	both := maps.Collect(maps.All(old))
	maps.Copy(both, list)
	return both
}

func (d *drawing) subgraph(parent *subgraph, depth int) *subgraph {
	d.expect(depth <= syntax.MaxNesting, fmt.Sprint("subgraphs nested within the limit of ", syntax.MaxNesting))
	s := &subgraph{map[string]*subgraph{}, map[string]bool{}, map[string]attributes{}, map[string]attributes{}}
	if d.class == "name" {
		name := d.name()
		s = cmp.Or(parent.children[name], s)
		parent.children[name] = s
	}
	s.defaults["node"] = d.with(parent.defaults["node"], s.own["node"])
	s.defaults["edge"] = d.with(parent.defaults["edge"], s.own["edge"])
	d.expect(d.accept("{"), "{")
	for ; !d.accept("}"); d.accept(";") {
		d.statement(s, depth)
	}
	d.Spend(int64(16 + len(s.members))) // its maps take the memory of so many steps
	maps.Copy(parent.members, s.members)
	return s
}

func (d *drawing) statement(s *subgraph, depth int) {
	kind, line := d.class, d.line
	if d.accept("node") || d.accept("edge") || d.accept("graph") {
		d.expect(d.class == "[", "[")
		list := d.attributes()
		s.own[kind], s.defaults[kind] = d.with(s.own[kind], list), d.with(s.defaults[kind], list)
		return
	}
	var ends []iter.Seq[string] // a subgraph stands for the members that it has at the end of the statement
	var names []string
	for ends == nil || d.directed && d.accept("->") || !d.directed && d.accept("--") {
		if d.accept("subgraph") || d.class == "{" {
			ends = append(ends, maps.Keys(d.subgraph(s, depth+1).members))
			continue
		}
		for names = nil; names == nil || d.accept(","); {
			name := d.name()
			if ends == nil && names == nil && d.accept("=") { // an attribute of the graph
				d.name()
				return
			}
			for ports := 0; ports < 2 && d.accept(":"); ports++ {
				d.name()
			}
			names, s.members[name] = append(names, name), true
			d.mention(part{kind: "node", name: name, line: line, attributes: s.defaults["node"]}, nil, depth)
		}
		ends = append(ends, slices.Values(names))
	}
	list := d.attributes()
	for i := 0; len(ends) == 1 && i < len(names); i++ {
		d.mention(part{kind: "node", name: names[i], line: line}, list, depth)
	}
	all := d.with(s.defaults["edge"], list)
	for i := range ends[1:] {
		tails, heads := slices.Sorted(ends[i]), slices.Sorted(ends[i+1])
		d.Spend(int64(len(tails)+len(heads)) + 3*int64(len(tails))*int64(len(heads))) // to sort, and for the edges
		for _, tail := range tails {
			for _, head := range heads {
				d.mention(part{"edge", tail, head, list["key"], line, !d.directed && tail > head, all}, list, depth)
			}
		}
	}
}

// mention adds a part, or updates the one that it repeats. An edge repeats one only by its key, or in a strict graph.
func (d *drawing) mention(v part, list attributes, depth int) {
	if v.reversed {
		v.name, v.head = v.head, v.name
	}
	id := [4]string{v.kind, v.name, v.head, v.key}
	if d.strict {
		id[3] = ""
	}
	switch old := d.known[id]; {
	case old == nil, v.kind == "edge" && v.key == "" && !d.strict:
		d.known[id], d.parts = &v, append(d.parts, &v)
	case v.key != "" && v.key != old.key: // Graphviz drops this mention, but only if it notices the first
		if depth > 0 || v.reversed != old.reversed {
			halt.Stop(errors.New("an edge of a strict graph is repeated with another key: give it once"))
		}
	case len(list) > 0:
		old.line, old.attributes = v.line, d.with(old.attributes, list)
	}
}

func (d *drawing) addNode(v *part, labelled bool) {
	d.vertex(v.name)
	for _, written := range slices.Sorted(maps.Keys(v.attributes)) {
		key, value := strings.ToLower(written), v.attributes[written]
		end, signs := labelledWeight().FindStringSubmatch(value), len(negative().FindAllString(value, 2))
		switch {
		case dotWeight().MatchString(key) && value != "":
			halt.Stop(d.weigh(v.name, value))
		case dotLabel[key] && labelled && end != nil && value != v.name && signs == strings.Count(end[1], "-"):
			halt.Stop(d.weigh(v.name, end[1]))
		case dotLabel[key] && signs > 0, strings.HasPrefix(value, "-") && d.isNumber(value) && key != "x" && key != "y":
			halt.Stop(fmt.Errorf("%s of the vertex %s may be its self-intersection: write that as weight=N",
				d.excerpt(key+"="+value), d.excerpt(v.name)))
		case key == "style" && strings.Contains(value, "invis"):
			halt.Stop(fmt.Errorf("%s is invisible, so it may be no curve: remove it, or its style", d.excerpt(v.name)))
		}
	}
}

func (d *drawing) addEdge(e *part) {
	var stated []string
	doubtful, hidden, unseen := false, strings.Contains(e.attributes["style"], "invis"), false
	for written, value := range e.attributes {
		key := strings.ToLower(written)
		if dotMultiplicity[key] && value != "" || dotLabel[key] && d.isNumber(value) {
			stated = append(stated, strings.TrimSuffix(value, ".0"))
		}
		doubtful = doubtful || dotLabel[key] && loneNumber().MatchString(value) || key == "color" && strings.Contains(value, ":")
		unseen = unseen || unseenLine().MatchString(key+"="+value)
	}
	multiplicity := cmp.Or(stated...)
	switch {
	case hidden && multiplicity != "0", unseen && multiplicity == "":
		halt.Stop(errors.New("an invisible edge may be there only for the layout: remove it, or make it visible"))
	case len(slices.Compact(stated)) > 1, doubtful && multiplicity == "":
		halt.Stop(fmt.Errorf("the multiplicity of the edge from %s to %s is in doubt: give only multiplicity=N",
			d.excerpt(e.name), d.excerpt(e.head)))
	case e.name == e.head && strings.HasPrefix(multiplicity, "-"):
		halt.Stop(d.weigh(e.name, multiplicity))
	default:
		halt.Stop(d.join(e.name, e.head, multiplicity))
	}
}
