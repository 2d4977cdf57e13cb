package expr

import (
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
)

// Order sorts the variables by name and then by index, except that beside x or z
// the alphabet starts at x, as in x, y, z, w.
func (e Equation[N]) Order() []int {
	fromX := slices.ContainsFunc(e.Variables, func(name string) bool {
		return strings.EqualFold(name, "x") || strings.EqualFold(name, "z")
	})
	key := func(v int) string {
		letters := strings.TrimRight(e.Variables[v], digits)
		index := e.Variables[v][len(letters):]
		if fromX && strings.ToLower(letters) < "x" {
			letters = "~" + letters
		}
		return fmt.Sprintf("%s %06d %s", strings.ToLower(letters), len(index), e.Variables[v])
	}
	order := list.Range[int](len(e.Variables))
	slices.SortFunc(order, func(a, b int) int { return strings.Compare(key(a), key(b)) })
	return order
}

// Pairs orders the four variables so that no term mixes the first two with the
// last two. If it cannot, it returns nil and the term that rules out the last way.
func (e Equation[N]) Pairs() (order []int, mixed Term[N]) {
	v := e.Order()
	splits := [][]int{{v[0], v[1], v[2], v[3]}, {v[0], v[2], v[1], v[3]}, {v[0], v[3], v[1], v[2]}}
	if e.OnLeft == 2 {
		// The variables 0 and 1 are those of the left side.
		slices.SortStableFunc(v, func(a, b int) int { return a/2 - b/2 })
		splits = slices.Insert(splits, 0, v)
	}
	for _, s := range splits {
		k := slices.IndexFunc(e.Terms, func(t Term[N]) bool {
			return t.Monomial[s[0]]+t.Monomial[s[1]] > 0 && t.Monomial[s[2]]+t.Monomial[s[3]] > 0
		})
		if k < 0 {
			return s, Term[N]{}
		}
		if e.Terms[k].Column > mixed.Column {
			mixed = e.Terms[k]
		}
	}
	return nil, mixed
}
