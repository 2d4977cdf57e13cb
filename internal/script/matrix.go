package script

import (
	"cmp"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A Literal is a matrix as it is written out, with what is declared about it.
type Literal struct {
	Offset int // of its entries, which tells it from others
	Rows   [][]Entry
	Flat   bool // the one row holds all entries
	// Places holds the row and the column of each entry, if they are given one by one.
	Places [][2]int
	Called bool // a function has made a matrix of the list
	Size   []int
	// Symmetric says that a triangle is enough, Upper that it is the upper one, and Either that a flat
	// list may be the lower triangle or the whole.
	Integral, Symmetric, Upper, Either bool
}

// An Entry is the text of one, or of a run of many.
type Entry struct {
	Text string
	Line int
	Run  bool
}

// subject returns v if it is a matrix or a surface, or what it was made from if it may be another, or nil.
func (v *value) subject() *value {
	if v == nil || v.kind == matrix || v.isSurface() || v.isRows() {
		return v
	}
	return v.origin
}

// entryNodes returns those of a list with their values, without the type that Magma may put first.
func (v *value) entryNodes() ([]*node, []*value) {
	if v.kind != sequence || v.node == nil {
		return nil, nil
	}
	if len(v.node.Parts) > 1 && v.items[0].kind == domain && v.node.Parts[1].Before == '|' {
		return v.node.Parts[1:], v.items[1:len(v.node.Parts)]
	}
	return v.node.Parts, v.items[:len(v.node.Parts)]
}

// isRows reports whether v is a list of rows that have numbers, and no surface.
func (v *value) isRows() bool {
	if v.kind != sequence || v.node == nil || v.node.Is(syntax.List, "") {
		return false
	}
	nodes, items := v.entryNodes()
	if len(items) > 0 && items[0].kind == sequence {
		return slices.ContainsFunc(items[:min(2, len(items))], (*value).hasNumber) && !v.holdsSurface()
	}
	return v.hasNumber() &&
		slices.ContainsFunc(nodes[1:], func(n *node) bool { return n.Before == ';' || n.Before == '\n' })
}

func (v *value) hasNumber() bool {
	nodes, items := v.entryNodes()
	return slices.ContainsFunc(nodes, func(n *node) bool { return n.Kind == syntax.Run }) ||
		slices.ContainsFunc(items, func(item *value) bool { return item.kind == formula && item.variables == nil })
}

// rows adds the entries of a list to a literal.
func (r *reader) rows(l *Literal, v *value) error {
	nodes, items := v.entryNodes()
	over := v.ring
	if len(nodes) < len(v.node.Parts) {
		over = v.items[0].ring
	}
	err := l.over(v.node, over)
	if len(items) > 0 && items[0].kind == sequence {
		for k, item := range items {
			if rows := len(l.Rows); item.kind != sequence || item.node == nil || item.isRows() {
				err = cmp.Or(err, nodes[k].Errorf("row %d, %s, is not a row of numbers", rows+1, r.quote(nodes[k])))
			} else {
				err = cmp.Or(err, r.rows(l, item))
			}
		}
		l.Flat = false
		return err
	}
	hasCommas := slices.ContainsFunc(nodes, func(n *node) bool { return n.Before == ',' })
	l.Rows, l.Flat = append(l.Rows, nil), true
	for k, n := range nodes {
		if k > 0 && (n.Before == ';' || n.Before == '\n' && !hasCommas && v.isRows() && l.Offset == v.node.Offset) {
			l.Rows, l.Flat = append(l.Rows, nil), false
		}
		if k > 0 && hasCommas && (n.Before == ' ' || n.Before == '\n') {
			err = cmp.Or(err, n.Errorf("a comma is missing before %s", r.quote(n)))
		}
		e := Entry{Text: r.source(n), Line: n.Line, Run: n.Kind == syntax.Run}
		if n.Is(syntax.Binary, "=") && len(n.Parts[0].Parts) == 2 && n.Parts[0].Kind == syntax.List { // Maple's (1, 2) = 3
			row, _ := r.evaluate(n.Parts[0].Parts[0]).integer()
			column, _ := r.evaluate(n.Parts[0].Parts[1]).integer()
			l.Places, e.Text = append(l.Places, [2]int{row, column}), r.source(n.Parts[1])
		} else if items[k].kind == formula && strings.Contains(e.Text, "/") &&
			strings.Trim(e.Text, "0123456789/-() ") == "" { // the system may round it
			err = cmp.Or(err, items[k].err)
		}
		l.Rows[len(l.Rows)-1] = append(l.Rows[len(l.Rows)-1], e)
	}
	return err
}

// over declares the ring of the entries, which may be nil.
func (l *Literal) over(n *node, k *ring) error {
	if k != nil && (k.characteristic != 0 || k.generators != nil) {
		return n.Errorf("the matrix is over a ring other than the integers or rationals")
	}
	l.Integral = l.Integral || k != nil && k.integral
	return nil
}

func (v *value) offset() int {
	if v.kind == matrix {
		return v.literal.Offset
	}
	return v.node.Offset
}

// written returns the literal of a matrix or of a list.
func (r *reader) written(v *value) (*Literal, error) {
	if v.kind == matrix {
		return v.literal, nil
	}
	l := &Literal{Offset: v.node.Offset}
	return l, r.rows(l, v)
}

var (
	// The options that leave the entries as they are, and those that round them.
	harmless = lazy.Regexp(`^(?:(?:sparse|immutable|cached|check|byrow|CheckPositive|Sparse):?=\w+|` +
		`dtype=(?:\w+\.)?(?:float|float64|object)|datatype=(?:rational|anything)|storage=rectangular|order=\w+|shape=\[\])$`)
	integral             = lazy.Regexp(`^(?:dtype=(?:\w+\.)?int(?:64)?|datatype=integer)$`)
	symmetricShape       = lazy.Regexp(`^(?:shape=)?\[?symmetric\]?$`)
	upperScan            = lazy.Regexp(`^scan=\[?triangular\[upper\]\]?$`)
	longNumber, floating = lazy.Regexp(`\d{16}`), lazy.Regexp(`\d[.e]|float|/`)
	// The keywords whose value is a ring, a size or the entries.
	keywords = syntax.WordsOf("gram entries data ring base_ring nrow nrows ncol ncols")
)

func (r *reader) compact(n *node) string {
	return strings.Join(strings.Fields(r.source(n)[:min(n.End-n.Offset, 400)]), "")
}

// matrix returns the one that a call makes of a list or of another matrix, or a space of matrices, or nil.
func (r *reader) matrix(c call, class class, l Literal) *value {
	isList := func(v *value) bool { return v.kind == sequence && v.node != nil }
	if len(c.values) > 1 && (c.name == "matrix" || strings.HasSuffix(c.name, "bind")) &&
		!slices.ContainsFunc(c.values, func(v *value) bool { return !isList(v) || v.isRows() }) ||
		len(c.values) == 1 && c.name == "Mat" && c.values[0].kind == formula {
		rows := &value{kind: sequence, node: c.With(syntax.List, "[", c.arguments...), items: c.values}
		c.arguments, c.values = []*node{c.node}, []*value{rows} // Maxima has an argument for each row
	}
	l.Called, l.Symmetric, l.Size = true, c.name == "SymmetricMatrix", slices.Clip(l.Size)
	var entries *value
	var err error
	for k, v := range c.values {
		n, option, key := c.arguments[k], r.compact(c.arguments[k]), ""
		if isOption(v) && keywords[n.Parts[0].Text] {
			key, v = n.Parts[0].Text, v.items[0]
		} else if n.Is(syntax.Binary, "..") && n.Parts[0].Is(syntax.Number, "1") { // Maple gives ranges
			v = r.evaluate(n.Parts[1])
		}
		size, isSize := v.integer()
		switch {
		case isSize && len(l.Size) < 2 && (entries == nil || key != "" || r.Dialect == syntax.R):
			l.Size = append(l.Size, size)
		case harmless().MatchString(option):
		case integral().MatchString(option):
			l.Integral = true
		case symmetricShape().MatchString(option):
			l.Symmetric = true
		case upperScan().MatchString(option):
			l.Upper = true
		case v.kind == domain && l.over(n, v.ring) == nil:
		case entries == nil && (isList(v) || v.kind == matrix) && (class != makesLattice || key == "gram"):
			entries = v
		default:
			err = cmp.Or(err,
				n.Errorf("%s is neither the ring of integers or rationals, nor a size, nor a list of entries", r.quote(n)))
		}
	}
	source := r.source(c.node)
	if r.Has(syntax.Floats) && longNumber().MatchString(source) &&
		(r.Dialect == syntax.R || floating().MatchString(source)) {
		err = c.Errorf("%s rounds integers of more than 15 digits here", r.Name)
	}
	v := &value{kind: matrix, node: c.node, literal: &l, err: err, mutable: c.name == "mutableMatrix"}
	switch {
	case class == matrixSpace:
		return &value{kind: space, literal: &l, err: err}
	case entries == nil || entries.kind == sequence && !entries.hasNumber() && !entries.isRows() && !hasPlaces(entries):
		return nil
	case err != nil && (entries.kind == matrix || entries.isOffered):
		return nil // it is another matrix
	case entries.kind == matrix:
		sizes, integral := l.Size, l.Integral
		l, v.mutable = *entries.literal, v.mutable || entries.mutable
		l.Size, l.Integral = append(sizes, l.Size...), integral || l.Integral
	default:
		l.Offset = entries.node.Offset
		v.err = cmp.Or(v.err, r.rows(&l, entries))
		l.Either = c.name == "LatticeWithGram"
		if l.Flat && l.Size == nil && !l.Symmetric && c.name != "Mat" && len(entries.items) > 1 {
			return &value{err: c.Errorf("one flat list, with no size given, is not a square matrix"), vector: true}
		}
	}
	if entries != nil {
		v.err = cmp.Or(v.err, entries.failure())
		if c.name != "deepcopy" && c.name != "StructuralCopy" {
			v.items = []*value{entries}
		}
	}
	return v
}

func hasPlaces(v *value) bool { return len(v.node.Parts) > 0 && v.node.Parts[0].Is(syntax.Binary, "=") }
