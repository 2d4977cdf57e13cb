package script

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

// offerItems adds the subjects in a list or a dictionary, each behind its index. An item may be a record. Beside a
// surface that is written out, any item but a name or data is refused. Elsewhere a list that writes one out
// is refused too, but yields.
func (r *reader) offerItems(v *value, add func(index string, at *node, item, owner *value) *subject) {
	isSystem := slices.ContainsFunc(v.items, func(item *value) bool { return item.variables != nil && item.most < 3 })
	parts, items := v.entryNodes()
	indexOf := func(k int) string {
		if v.entries != nil {
			return items[k-k%2].text()
		}
		return cmp.Or(items[k].label(), fmt.Sprint(k+r.firstIndex()))
	}
	var others []int
	writesSurface := false
	r.steps += len(parts)
	for k, part := range parts {
		owner, item := v, items[k]
		if at := item.surfaceOfRecord(); at >= 0 && (v.entries != nil || item.entries != nil || item.label() != "") {
			owner, item, part = item, item.items[at], item.node.Parts[at]
		}
		switch {
		case v.entries != nil && v.entries[r.key(items[k-k%2])] != items[k]: // it is a key, or has been overwritten
		case v.entries != nil && part.Kind == syntax.Name && item.isOffered: // a matrix counts only under its own name
		case item.subject() == item || item.matrixOrigin() != nil:
			s := add("["+indexOf(k)+"]", part, item, owner)
			isWritten := item.kind == formula && part.Kind != syntax.Name
			if writesSurface = writesSurface || isWritten; isSystem && isWritten {
				s.err = part.Errorf("the list may be a system of equations, but %w: assign it to a name", errGenerators)
			} else if item.kind == formula && len(items) < len(v.node.Parts) && v.items[0].ring.characteristic != item.characteristic {
				s.err = part.Errorf("the type of the list changes the field, which is not followed")
			}
		case !isSystem && part.Kind != syntax.Name && part.Kind != syntax.Run && !areData(items[k:k+1]):
			others = append(others, k)
		}
	}
	for _, k := range others {
		part, item := parts[k], items[k]
		if writesSurface || item.holdsSurface() && (item.held.node.Inner().Offset >= part.Offset || HasPowers(r.source(part))) {
			err := part.Errorf("%s is no surface, and no record of a label, one surface and plain data", r.quote(part))
			s := add("["+indexOf(k)+"]", part, &value{kind: formula, err: err, shape: resembling}, v)
			s.within = s.within || !writesSurface
		}
	}
}

// holdsSurface reports whether the first subject in a list is a surface.
func (v *value) holdsSurface() bool { return v.held != nil && v.held.kind == formula }

// surfaceOfRecord returns the position of the surface in a list whose other items are data, or else -1.
func (v *value) surfaceOfRecord() int {
	at := slices.IndexFunc(v.items, (*value).isSurface)
	isWritten := v.isSequence() && v.node != nil && len(v.node.Parts) == len(v.items) // and nothing has been appended
	repeatsKey := v.entries != nil && 2*len(v.entries) != len(v.items)
	if !isWritten || at < 0 || repeatsKey || !areData(v.items[:at]) || !areData(v.items[at+1:]) {
		return -1
	}
	return at
}

// areData reports whether some values are words, constants, matrices or fields in characteristic 0, or lists of those
// and of variables.
func areData(values []*value) bool {
	isPlain := func(v *value) bool {
		return v.kind == text && !HasPowers(v.text()) || v.kind == matrix || v.isRows() || v.isConstant() && v.characteristic == 0 ||
			v.kind == domain && v.ring.characteristic == 0
	}
	isOther := func(v *value) bool { return !isPlain(v) && v.variable() == nil }
	return !slices.ContainsFunc(values, func(v *value) bool {
		return !isPlain(v) && (!v.isSequence() || slices.ContainsFunc(v.items, isOther))
	})
}

// label returns the string with which a record such as ("Cayley", f) begins, or nothing.
func (v *value) label() string {
	if _, items := v.entryNodes(); len(items) > 1 && items[0].kind == text && v.entries == nil {
		return items[0].text()
	}
	return ""
}

// key returns the index into entries for a string. It returns nothing for any other value, and where a prefix or an
// escape may make the string differ from its text, as in Python's f"{k}".
func (r *reader) key(v *value) string {
	if v.kind != text {
		return ""
	}
	before, _ := utf8.DecodeLastRuneInString(r.doc.Text[:v.node.Offset])
	if unicode.IsLetter(before) || strings.Contains(r.source(v.node), `\`) {
		return ""
	}
	return strconv.Quote(v.text())
}

// dictionary returns the last value for each key in braces, or nil unless all keys are known.
func (r *reader) dictionary(n *node, items []*value) (entries map[string]*value) {
	for k := 0; k < len(items) && n.Text == "{"; k += 2 {
		if k+1 == len(items) || n.Parts[k+1].Before != ':' || r.key(items[k]) == "" {
			return nil
		}
		if k == 0 {
			entries = map[string]*value{}
		}
		entries[r.key(items[k])] = items[k+1]
	}
	return entries
}
