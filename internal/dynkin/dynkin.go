// Package dynkin has the Dynkin diagrams A_n, D_n, E_6, E_7 and E_8: the graphs of negative
// definite sets of (−2)-curves, and so the types of rational double points and root lattices.
package dynkin

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A Type is a connected diagram. The zero value stands for none.
type Type struct {
	Letter byte // 'A', 'D' or 'E'; in [Of] also 'B'
	Rank   int  // the number of curves
}

// A, D and E return the type of that letter.
func A(rank int) Type { return Type{'A', rank} }
func D(rank int) Type { return Type{'D', rank} }
func E(rank int) Type { return Type{'E', rank} }

// Named is the inverse of [Type.String]. The name must be one that String gives.
func Named(name string) Type {
	rank, _ := strconv.Atoi(name[1:])
	return Type{name[0], rank}
}

func (t Type) String() string { return Sum([]Type{t}, "") }

// Compare orders by letter, then by rank.
func (t Type) Compare(other Type) int {
	return cmp.Or(cmp.Compare(t.Letter, other.Letter), t.Rank-other.Rank)
}

// Edges returns the pairs of curves that meet. The curves are numbered from 1, as
// by Bourbaki: A_n is the chain 1, …, n; D_n is the chain 1, …, n-1 with n at n-2;
// and E_n is the chain 1, 3, 4, …, n with 2 at 4.
func (t Type) Edges() (edges [][2]int) {
	for i := 1; i < t.Rank; i++ {
		edges = append(edges, [2]int{i, i + 1})
	}
	switch {
	case t == D(2): // a name for 2A1
		return nil
	case t.Letter == 'D':
		edges[t.Rank-2] = [2]int{t.Rank - 2, t.Rank}
	case t.Letter == 'E':
		edges[0], edges[1] = [2]int{1, 3}, [2]int{2, 4}
	}
	return edges
}

// Sum sorts types such as A3, A1, A1 in place, and writes them as "2A1+A3", with the given
// plus sign. It is empty if there are none.
func Sum(types []Type, plus string) string {
	slices.SortFunc(types, Type.Compare)
	text := make([]byte, 0, 64)
	for len(types) > 0 { // with list.Runs, each line of a listing would put its types on the heap
		t, copies := types[0], 1
		for copies < len(types) && types[copies] == t {
			copies++
		}
		if len(text) > 0 {
			text = append(text, plus...)
		}
		if copies > 1 {
			text = strconv.AppendInt(text, int64(copies), 10)
		}
		text, types = strconv.AppendInt(append(text, t.Letter), int64(t.Rank), 10), types[copies:]
	}
	return string(text)
}

// SumOfNames writes the names of types as "2A1 + A3".
func SumOfNames(names []string) string { return Sum(list.Map(names, Named), " + ") }
