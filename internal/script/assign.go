package script

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

func (r *reader) assignment(n *node) *value {
	target, right := n.Parts[0], n.Parts[1]
	name := rootName(target)
	isDelayed := r.Dialect == syntax.Mathematica && n.Text == ":="
	r.scope.declare(name, r.Dialect == syntax.Macaulay2 && n.Text == ":=" && r.scope.parent != nil)
	var v *value
	switch {
	case r.Dialect == syntax.Macaulay2 && n.Text == "<-": // it assigns to the name that its left side holds
		r.spoilAll(n)
		return r.passOver(n.With(syntax.Bad, "<- is not followed", n))
	case r.isSignature(target):
		parameters := target.With(syntax.List, "(", target.Parts[1:]...)
		v, target = r.define(n.With(syntax.Function, "", parameters, right)), target.Parts[0]
		for _, p := range parameters.Parts { // Sage makes them variables for good
			old := r.scope.find(p.Text)
			if r.Dialect == syntax.Sage && old != nil && (old.variable() == nil || old.characteristic != 0) {
				r.spoil(n, p)
			}
		}
	case isDelayed && right.Has(func(n *node) bool { return n.Kind == syntax.Assign || n.Kind == syntax.Update }):
		v = r.define(n.With(syntax.Function, "", n.With(syntax.List, "("), right))
	case r.Dialect == syntax.Singular:
		v, target = r.typed(n, target, right)
	case right.Kind == syntax.Assign:
		v = r.assignment(right)
	default:
		v = r.evaluate(right)
	}
	if r.Dialect == syntax.Paper && v.isZero() && r.scope.find(name).subject() != nil {
		return v // f = 0 is the equation
	}
	if len(name) > 2 && r.isWord(target) && strings.Trim(name, strings.Join(v.names(), "")) == "" { // xyz = w^3
		r.oddities++
	}
	if r.assign(n, target, v); r.Dialect == syntax.Maxima && name == "ibase" { // the base of numbers
		r.changeSyntax(n)
	}
	if r.IsPython() && right.Kind == syntax.Call && len(right.Parts) == 1 && right.Parts[0].Is(syntax.Name, "globals", "locals", "vars") {
		r.changeSyntax(n) // as after d = globals(), any name may change unseen
	}
	for used := range right.All {
		if isDelayed && used.Kind == syntax.Name && used.Text != name && v.kind != function {
			r.delayed[used.Text] = append(r.delayed[used.Text], name)
		}
	}
	return v
}

// isSignature reports whether a target is f(x, y), which defines a function.
func (r *reader) isSignature(target *node) bool {
	if target.Kind != syntax.Call || target.Parts[0].Kind != syntax.Name ||
		slices.Contains([]*syntax.Dialect{syntax.R, syntax.Maple, syntax.Singular}, r.Dialect) {
		return false
	}
	return !slices.ContainsFunc(target.Parts[1:], func(p *node) bool {
		return p.Kind != syntax.Name ||
			target.Text != "(" && (r.Dialect != syntax.Mathematica || !strings.HasSuffix(p.Text, "_"))
	})
}

// assign gives a value to a name, to several, or to a part of what a name stands for.
func (r *reader) assign(n, target *node, v *value) {
	switch {
	case target.Kind == syntax.Name:
		if r.Dialect == syntax.Macaulay2 && v.kind == unknown && v.ring != nil {
			r.abandonRings(n, v.err) // it may be a ring, which takes over the names of its variables
		}
		r.bind(n, target.Text, v)
		r.offer(n, target.Text, r.scope.find(target.Text))
		if len(v.roots) == 1 && v.node != nil && v.roots[0].Leaf == v.node.Inner() && v.roots[0].Leaf.Line == n.Line {
			v.roots[0].Name = target.Text
		}
	case target.Is(syntax.Call, "<"):
		r.declare(n, target.Parts[0], target.Parts[1:], v)
	case target.Kind == syntax.List:
		r.unpack(n, target, v)
	case r.Dialect == syntax.R && target.Kind == syntax.Call && target.Parts[0].Is(syntax.Name, "rownames", "colnames", "dimnames"):
	case r.Dialect == syntax.R: // diag(M) <- 1
		r.spoil(n, target)
		r.offerPart(n, target, v)
	default:
		r.assignPart(n, target, v)
	}
}

// unpack follows a, b = 1, 2 and R, (x, y) = polynomial_ring(…).
func (r *reader) unpack(n, targets *node, v *value) {
	parts := targets.Parts
	switch {
	case targets.Is(syntax.List, "(") && len(parts) == 1 && v.kind != sequence:
		r.assign(n, parts[0], v)
	case v.kind == domain && len(parts) == 2 && r.Dialect != syntax.Magma:
		names := parts[1].Items()
		if parts[1].Kind == syntax.Name && len(v.ring.generators) > 1 {
			names = []*node{parts[1].With(syntax.List, "[", parts[1])}
		}
		r.declare(n, parts[0], names, v)
	case v.kind == sequence && v.err == nil && v.entries == nil && len(v.items) == len(parts) &&
		(r.Dialect != syntax.GP || v.subject() == nil):
		r.rename(list.Map(parts, rootName), v.items)
		for k, part := range parts {
			r.assign(n, part, v.items[k])
		}
	default:
		if v.ring != nil {
			r.doubt = v.err
		}
		for k, part := range parts {
			item := &value{err: cmp.Or(v.err, r.notFollowed(n)), items: []*value{v}, isScalar: true}
			if k == 0 && v.matrixOrigin() == nil { // a function gives a surface first, and then maps to it
				item.origin = v.origin
			}
			r.assign(n, part, item)
		}
	}
}

// assignPart follows M[1][2] = 0, which spoils M, and N[1] = …, which adds to a table.
func (r *reader) assignPart(n, target *node, v *value) {
	name := rootName(target)
	old := cmp.Or(r.scope.find(name), r.earlier(target.With(syntax.Name, name)))
	indices := list.Map(target.Parts[1:], r.evaluate)
	k, isKey := 0, len(indices) == 1 && target.Parts[0].Kind == syntax.Name && !r.unsure && r.scope.parent == nil &&
		!isMember(target)
	if isKey {
		k, isKey = indices[0].integer()
	}
	isEmpty := old == nil || old.kind == unknown && old.items == nil || old.kind == sequence && len(old.items) == 0
	if !isKey || !isEmpty && old.kind != table {
		r.evaluate(target.Parts[0])
		if old == nil && target.Has(isMember) { // it may be the module of the script, as Julia's Main is
			r.spoilGlobal(n, target)
		}
		r.scope.declare(name, false)
		r.spoilValue(old, r.notFollowed(n))
		if r.scope.parent == nil || !r.Has(syntax.OwnLocals) || r.scope.names[name] != nil && !r.Has(syntax.SharesLists) {
			r.perhaps(func() { r.bind(n, name, failed(r.notFollowed(n), v)) })
		}
		r.offerPart(n, target, v)
		return
	}
	r.enter(n, name, k, v)
	r.replace(n, r.scope, r.compact(target), v)
	r.offer(n, r.compact(target), v)
}

func isMember(n *node) bool { return n.Is(syntax.Call, ".") }

// offerPart records what is put into a part of something, if it is made of a subject, or if two loops fill a matrix
// from another.
func (r *reader) offerPart(n, target *node, v *value) {
	var origin *value
	if r.blocks == 0 { // a loop stores one of many
		origin = v.origin
	} else if list.Count(slices.Collect(target.All), r.isDummy) > 1 {
		origin = r.byEntries(n.Parts[1], 2, false)
	}
	if origin != nil {
		r.offer(n, r.compact(target), &value{err: r.notFollowed(n), origin: origin})
	}
}

// enter puts a value into the table of a name.
func (r *reader) enter(n *node, name string, k int, v *value) {
	t := &value{kind: table, entries: map[string]*value{strconv.Itoa(k): v}, items: []*value{v}}
	if old := r.scope.find(name); old != nil && old.kind == table && old.err == nil && !r.unsure && r.blocks == 0 {
		old.entries[strconv.Itoa(k)] = v
		r.store(old, []*value{v})
	} else {
		r.bind(n, name, t)
	}
}
