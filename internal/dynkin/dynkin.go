// Package dynkin writes sums of Dynkin types.
package dynkin

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// Sum writes types such as A3, A1, A1 as "2A1 + A3". It is empty if there are none.
func Sum(types []string) string {
	types = slices.SortedFunc(slices.Values(types), func(a, b string) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), len(a)-len(b), cmp.Compare(a, b))
	})
	var parts []string
	for first, next := 0, 1; first < len(types); next++ {
		if next < len(types) && types[next] == types[first] {
			continue
		}
		part := types[first]
		if next-first > 1 {
			part = strconv.Itoa(next-first) + part
		}
		parts, first = append(parts, part), next
	}
	return strings.Join(parts, " + ")
}
