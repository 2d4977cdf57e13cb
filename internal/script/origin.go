package script

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A script may go on to make another matrix or surface of the one that it writes out, and that may be the one that
// is meant. Such a value is not computed, but it keeps its origin, and so is a rival. A value loses its origin only
// where it is known to be an answer: that of a query, a comparison, an entry, a pairing, or the value at a point.

// madeOf returns an unknown value that keeps the origin of its parts.
func madeOf(err error, parts ...*value) *value {
	v := failed(err, parts...)
	v.origin = subjectIn(parts)
	return v
}

// subjectIn returns the first subject of some values, or else the first that they hold.
func subjectIn(values []*value) (held *value) {
	for _, v := range values {
		if subject := v.subject(); subject != nil {
			return subject
		}
		held = cmp.Or(held, v.held)
	}
	return held
}

// matrixOrigin returns the matrix that an unknown value is made of, or nil.
func (v *value) matrixOrigin() *value {
	if v.origin == nil || v.origin.kind == formula {
		return nil
	}
	return v.origin
}

// The contents of a value are what it is, holds in lists, is made of or may be.
type contents struct {
	matrix      *value // the first, or nil
	functions   []*value
	isSpoilable bool // there is a list, a table or a matrix that is not yet spoiled
}

func (r *reader) contentsOf(v *value) (c contents) {
	if v == nil || v.kind == formula || v.kind == text || v.kind == domain {
		return c
	}
	if v.kind == function {
		return contents{functions: []*value{v}}
	}
	c, isKnown := r.contents[v]
	if isKnown {
		return c
	}
	r.contents[v] = c // since a list may hold itself
	c.isSpoilable = v.kind != unknown && v.err == nil
	if made := v.subject(); made != nil && made.kind != formula {
		c.matrix = made
	}
	for _, item := range v.items {
		inner := r.contentsOf(item)
		r.steps += 1 + len(inner.functions)
		c.matrix, c.isSpoilable = cmp.Or(c.matrix, inner.matrix), c.isSpoilable || inner.isSpoilable
		isNew := func(f *value) bool { return !slices.Contains(c.functions, f) }
		c.functions = append(c.functions, list.Filter(inner.functions, isNew)...)
	}
	r.contents[v] = c
	return c
}

// matrixIn returns the first in the contents of some values, or nil.
func (r *reader) matrixIn(values ...*value) *value {
	return cmp.Or(list.Map(values, func(v *value) *value { return r.contentsOf(v).matrix })...)
}

// askedIn returns the first surface about which one of some values is taken for an answer, or nil.
func askedIn(values []*value) *value {
	return cmp.Or(list.Map(values, func(v *value) *value { return v.askedOf })...)
}

// revived returns that surface if another value is a polynomial. Then it was no answer, as in simplified(f) + x^3.
func revived(values []*value) *value {
	if !slices.ContainsFunc(values, (*value).isCompound) {
		return nil
	}
	return askedIn(values)
}

// isCompound reports whether v is a polynomial other than a constant or a variable.
func (v *value) isCompound() bool { return v.variables != nil && v.err == nil && v.variable() == nil }

// byEntries returns a matrix that is named two levels deep, as it is where another is made entry by entry, or nil.
// A level is a list, a loop within an expression, or a parameter of a function. So many enclose n already.
// Tests are passed over, unless what is made is surely a matrix.
func (r *reader) byEntries(n *node, levels int, isMatrix bool) (found *value) {
	if r.steps++; n.Kind == syntax.Name && levels > 1 {
		return r.matrixIn(r.scope.find(n.Text))
	}
	switch n = n.Unpacked(); {
	case !isMatrix && n.Is(syntax.Binary, "==", "=", "!=", "<>", "<", ">", "<=", ">=", "eq", "ne", "lt", "gt", "le", "ge"),
		levels < 2 && n.Kind == syntax.Call && n.Text == "(" && slices.Contains([]class{asks, measures}, classOf(n.Parts[0].Text)):
		return nil
	case n.Kind == syntax.Function:
		levels += len(n.Parts[0].Parts)
	case n.Is(syntax.Binary, "for"), n.Is(syntax.List, "[", "{"):
		levels++
	}
	for _, part := range n.Parts {
		if found == nil {
			found = r.byEntries(part, levels, isMatrix)
		}
	}
	return found
}

// originOf returns that of a call whose value is not known, or nil if the value is an answer.
// The subject is that of its arguments.
func (r *reader) originOf(c call, class class, subject *value) *value {
	levels := 0
	if len(c.values) > 2 { // as in Table[…, {i, 3}, {j, 3}] and gp's matrix(3, 3, i, j, …)
		levels = 2
	}
	switch {
	case class == remakes:
		return cmp.Or(subject, r.matrixIn(c.values...))
	case class == makesMatrix || class == makesLattice:
		lists := list.Filter(c.values, (*value).isSequence)
		return cmp.Or(subject, r.matrixIn(lists...), r.byEntries(c.node, max(1, levels), true))
	case subject == nil && (c.name == "Table" || c.name == "List") && !r.isShown(c.node):
		return r.byEntries(c.node, levels, false)
	case subject == nil, class == asks, class == shows, class == stores, class == removes,
		strings.EqualFold(c.name, "factor") && len(c.values) == 1 && c.values[0].isPlaneSection,
		class == holds && !slices.ContainsFunc(c.values, isMade),
		subject.kind == formula && r.asksOfSurface(c, class, subject),
		subject.kind != formula && r.asksOfMatrix(c, class, subject):
		return nil
	}
	return subject
}

func isMade(v *value) bool { return v.origin != nil || isOption(v) && v.items[0].origin != nil }

// asksOfSurface reports whether a call gives the value at a point, is only shown, or is unknown and has no other
// polynomials than the surfaces that the script has named, and no option that speaks of a field.
func (r *reader) asksOfSurface(c call, class class, subject *value) bool {
	isEarlier := func(n *node) bool { return n.Inner().Offset < c.Offset }
	if class == derives {
		numbers, areAll := countNumbers(c.values[1:])
		f := c.values[len(c.values)-1]
		isCoordinateRing := strings.HasPrefix(c.name, "quo") && len(c.values) == 2 && f.isSurface() && f.err == nil &&
			isEarlier(f.node) && c.values[0].kind == domain && c.values[0].ring == f.variables[0].ring
		isMap := (c.name == "map" || c.name == "hom") && subject.ideal // from or to the surface
		coordinates, isPoint := countNumbers([]*value{f})
		return areAll && numbers >= 4 || isPoint && coordinates >= 4 || isCoordinateRing || isMap
	}
	isChanged := func(v *value) bool { // as f + x^3 is
		return v.origin != nil || isFieldOption(v) || v.isCompound() && !v.isSurface() && !v.ideal ||
			v.isSurface() && len(v.variables) <= 4 && v.err == nil && !isEarlier(v.node) &&
				slices.ContainsFunc(v.node.Inner().Unpacked().Parts, isEarlier)
	}
	return r.isShown(c.node) || class.mayMakeRing() && !slices.ContainsFunc(c.values, isChanged)
}

// relative matches the name of a function that makes another lattice of one alone.
var relative = lazy.Regexp(`(?i)inverse|dual|adjoint|lattice$|complement`)

// asksOfMatrix reports whether a call with a matrix from before it is only shown, gives one of many minors in a loop,
// or is unknown and has that matrix alone.
func (r *reader) asksOfMatrix(c call, class class, m *value) bool {
	isAlone := len(c.values) == 1
	return m.offset() < c.Offset && (r.isShown(c.node) && (class != 0 || isAlone) ||
		class == derives && r.blocks > 0 && !isAlone && c.arguments[1].Has(r.isDummy) ||
		class.mayMakeRing() && isAlone && c.values[0] == m && !relative().MatchString(c.name))
}

func (r *reader) isDummy(n *node) bool {
	v := r.scope.find(n.Text)
	return n.Kind == syntax.Name && v != nil && v.isDummy
}

// mostItems are looked at in a list, so that many calls with one long list take no quadratic time.
const mostItems = 100

// countNumbers counts those among some arguments, also in lists and options, and reports whether none has a variable.
func countNumbers(values []*value) (n int, areAll bool) {
	for _, v := range values[:min(len(values), mostItems)] {
		switch {
		case v.variables != nil || v.kind == unknown && v.items != nil && !isOption(v) && !v.isDummy:
			return 0, false
		case v.isConstant():
			n++
		case isOption(v) || v.kind == sequence && !slices.ContainsFunc(v.items, (*value).isSequence):
			more, areNumbers := countNumbers(v.items)
			if n += more; !areNumbers {
				return 0, false
			}
		}
	}
	return n, true
}

// putIn returns the unknown value of a polynomial f, or of a function that gives one, with values for its variables.
func (r *reader) putIn(c call, f *value, err error) *value {
	v := failed(err)
	v.isPlaneSection = slices.ContainsFunc(c.values, (*value).isZero)
	if numbers, areAll := countNumbers(c.values); !areAll && (!v.isPlaneSection || !r.isShown(c.node)) {
		v.origin = f.subject()
	} else if numbers < 4 { // variables are left
		v.askedOf = f.subject()
	}
	return v
}

func (v *value) isSequence() bool { return v.kind == sequence }

// operated returns the value of an operation that is not computed. It may be another matrix or surface.
func (r *reader) operated(n *node, parts []*value) *value {
	v := &value{err: r.notComputed(n), items: parts, node: n}
	for _, part := range parts {
		if part.kind == unknown && part.origin == nil && !part.vector {
			v.err = part.err
		}
		v.origin = cmp.Or(v.origin, part.subject())
	}
	if n.Kind == syntax.Unary { // as in Magma's &+[f, g]
		v.origin = subjectIn(parts)
	}
	if n.Is(syntax.Unary, "-") && v.origin != nil { // which shares no memory with it
		v.items = nil
	}
	if v.origin != nil && (v.origin.kind == formula && slices.ContainsFunc(parts, func(p *value) bool { return p.ideal }) ||
		v.origin.kind != formula && n.Is(syntax.Binary, "*", "@", ".", "%*%") && r.hasVector(n, parts[0], parts[1])) ||
		parts[0].kind == text {
		v.origin, v.items = nil, nil
	}
	return v
}

// hasVector reports whether a product has one, so that it is no matrix. Of what is not known, a last factor with a
// small letter is taken for one, as in v*G*w. But behind a transpose, as in u~*G*u, a name with a value may be a basis.
func (r *reader) hasVector(product *node, left, right *value) bool {
	isVector := func(v *value) bool { return v.subject() == nil && v.hasSeveral() }
	first, last := product.Parts[0].Inner(), product.Parts[1].Inner()
	isSmall := func(n *node) bool { return strings.IndexFunc(rootName(n), unicode.IsLower) == 0 }
	isPlain := func(n *node) bool { return n.Kind == syntax.Name || n.Is(syntax.Call, "[") }
	hasThree := first.Kind == syntax.Binary && first.Text == product.Text
	switch {
	case isVector(left) || isVector(right):
		return true
	case right.subject() != nil || right.kind != unknown && right.variable() == nil:
		return false
	case last.Has(r.isDummy):
		return true
	}
	return isPlain(last) && isSmall(last) &&
		(hasThree && (isPlain(first.Parts[0]) || r.isWord(last)) || r.isWord(last) && right.kind == unknown)
}
