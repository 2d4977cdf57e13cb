// Package germ studies a surface near one singular point, over any field: which
// rational double point it is, and where the lines through it meet its resolution.
// See docs/proofs/singularities.md.
package germ

import (
	"cmp"
	"fmt"
)

// A Type is the Dynkin diagram of a rational double point: the graph of the
// exceptional curves on its minimal resolution. The zero value stands for any
// other singular point.
type Type struct {
	Letter byte // 'A', 'D' or 'E'
	Rank   int  // the number of curves
}

// Node is the type A1.
var Node = Type{'A', 1}

func (t Type) String() string { return fmt.Sprintf("%c%d", t.Letter, t.Rank) }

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
	switch t.Letter {
	case 'D':
		edges[t.Rank-2] = [2]int{t.Rank - 2, t.Rank}
	case 'E':
		edges[0], edges[1] = [2]int{1, 3}, [2]int{2, 4}
	}
	return edges
}
