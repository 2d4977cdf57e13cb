package script

import (
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

// index returns the item of a list, the entry of a table, or a part of a matrix.
func (r *reader) index(n *node, of *value, indices []*value) *value {
	k, isInteger := 0, false
	if len(indices) == 1 {
		k, isInteger = indices[0].integer()
	}
	items := of.items
	if of.kind == domain {
		items = of.ring.generators
	}
	isPlain := of.kind == domain || of.kind == sequence && (of.node == nil || !slices.ContainsFunc(of.node.Parts,
		func(part *node) bool { return part.Kind == syntax.Run || part.Before != 0 && part.Before != ',' }))
	position := k - r.firstIndex()
	var entry *value
	if isInteger {
		entry = of.entries[strconv.Itoa(k)]
	} else if len(indices) == 1 {
		entry = of.entries[r.key(indices[0])]
	}
	switch {
	case of.err != nil && (of.origin == nil || n.Parts[0].Kind == syntax.Name): // unlike G[0:2][:, 0:2]
		return &value{err: of.err, items: []*value{of}, isScalar: !of.holdsLists()}
	case of.err != nil:
	case entry != nil:
		return entry
	case isInteger && isPlain && position >= 0 && position < len(items) && of.subject() == nil:
		return items[position]
	}
	return r.partOf(n, of, indices)
}

func (r *reader) firstIndex() int {
	if r.Has(syntax.FromZero) {
		return 0
	}
	return 1
}

// partOf returns the unknown value of an index. Where no list or range stands for the rows or the columns of a matrix,
// it is a vector or an entry. Any other part may be a matrix, unless it is only shown or one of many minors in a loop
// or a function.
func (r *reader) partOf(n *node, of *value, indices []*value) *value {
	v, parts := failed(n.Errorf("%s takes a part of something, which is not followed", r.quote(n)), of), n.Parts[1:]
	if r.Dialect == syntax.Mathematica && len(indices) == 1 && parts[0].Kind == syntax.List && indices[0].isSequence() {
		parts, indices = parts[0].Parts, indices[0].items // G[[1, 2]]
	}
	if r.Dialect == syntax.Macaulay2 && !r.isSubscript(call{node: n}) { // which is no index there
		r.oddities++
	}
	numbers, startsIndex := 0, func(k int) bool { return k == len(parts) || parts[k].Before == 0 || parts[k].Before == ',' }
	for k, index := range indices[:min(len(parts), len(indices))] {
		isNumber := index.isDummy || !index.hasSeveral() && !parts[k].Is(syntax.Name, "", "All") && !index.isComputedList()
		leavesOut := r.Dialect == syntax.R && parts[k].Is(syntax.Unary, "-")
		if isNumber && !leavesOut && startsIndex(k) && startsIndex(k+1) && n.Text != "{" {
			numbers++
		}
	}
	switch {
	case n == r.top:
	case numbers > 1 || numbers == 1 && of.vector:
		v.items = nil
	case numbers == 1:
		v.vector, v.isScalar = of.subject() != nil, !of.holdsLists()
	case r.blocks > 0 && n.Has(r.isDummy), r.blocks+r.calls > 0 && slices.ContainsFunc(indices, (*value).isComputedList):
	default:
		v.origin = of.subject()
	}
	return v
}

// holdsLists reports whether one of the first items of v is a list or a vector.
func (v *value) holdsLists() bool {
	return slices.ContainsFunc(v.items[:min(len(v.items), mostItems)], (*value).hasSeveral)
}

// isComputedList reports whether an unknown value is made of a list or a range, and so may be one.
func (v *value) isComputedList() bool {
	return v.kind == unknown && !v.vector && !v.isScalar && slices.ContainsFunc(v.items, (*value).hasSeveral)
}

func (v *value) hasSeveral() bool { return v.isSequence() || v.vector }
