package script

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

// offerItems adds the subjects in a list or a dictionary, each behind its index. Of the lists within it only records
// are understood. A surface in any other is refused, and yields unless it stands beside one that is read.
func (r *reader) offerItems(v *value, add func(index string, at *node, item, owner *value) *subject) {
	isSystem := slices.ContainsFunc(v.items, func(item *value) bool { return item.variables != nil && item.most < 3 })
	parts, items := v.entryNodes()
	keys, hasSurface := v.keys(), false
	var nested []*subject
	r.steps += len(v.items)
	for k, part := range parts {
		owner, item, index := v, items[k], cmp.Or(items[k].label(), fmt.Sprint(k+r.firstIndex()))
		hasKey := part.Before == ':' && k > 0
		if hasKey {
			index = items[k-1].text()
		}
		if at := item.surfaceOfRecord(); at >= 0 && (hasKey || item.label() != "" || item.keys() != nil) {
			owner, item, part = item, item.items[at], item.node.Parts[at]
		}
		switch {
		case keys[index] > k: // the key has a later value
		case item.subject() == item || item.matrixOrigin() != nil:
			s := add("["+index+"]", part, item, owner)
			if isSystem && item.kind == formula && part.Kind != syntax.Name {
				s.err = part.Errorf("the list may be a system of equations, but %w: assign it to a name", errGenerators)
			}
			hasSurface = hasSurface || item.kind == formula
		case item.held != nil && item.held.kind == formula && part.Kind != syntax.Name:
			err := part.Errorf("%s is no label with one surface: assign the surface to a name", r.quote(part))
			nested = append(nested, add("["+index+"]", part, &value{err: err, origin: item.held}, owner))
		}
	}
	for _, s := range nested {
		s.within = s.within || !hasSurface
	}
}

// surfaceOfRecord returns the position of the one in a list that has no other polynomial and no finite field, or -1.
func (v *value) surfaceOfRecord() int {
	_, items := v.entryNodes()
	at := slices.IndexFunc(items, (*value).isSurface)
	for k, item := range items {
		isField := item.ring != nil && (item.err != nil || item.ring.characteristic != 0)
		if k != at && (item.variables != nil || isField || item.held != nil && item.held.kind == formula) {
			return -1
		}
	}
	if at < 0 || len(items) != len(v.items) {
		return -1
	}
	return at
}

// label returns the string with which a record such as ("Cayley", f) begins, or nothing.
func (v *value) label() string {
	if parts, items := v.entryNodes(); len(parts) > 1 && items[0].kind == text && parts[1].Before != ':' {
		return items[0].text()
	}
	return ""
}

// keys returns the position of the last value for each key of a dictionary. It is nil for any other value, and if a
// key is no string, or has a brace where Python may put something in.
func (v *value) keys() (keys map[string]int) {
	parts, items := v.entryNodes()
	for k := 0; k < len(parts); k += 2 {
		if k+1 == len(parts) || parts[k+1].Before != ':' || items[k].kind != text || strings.Contains(items[k].text(), "{") {
			return nil
		}
		if k == 0 {
			keys = map[string]int{}
		}
		keys[items[k].text()] = k + 1
	}
	return keys
}
