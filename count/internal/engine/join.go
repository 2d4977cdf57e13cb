package engine

import (
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/list"
)

// sweepJoin is sweepWithin for a dense matrix.
//
// In a join, such as a wreath product over a complete graph, nearly all entries are
// one number −c < 0. Then m is what is left of the sparse matrix m + c·J with a
// border of c's, once the border is taken as a pivot. So the sets of m are those of
// the bordered matrix that hold the border.
func sweepJoin(m *bareiss.Matrix, limit int, steps float64) polynomial {
	bordered := borderedJoin(m)
	if bordered == nil {
		return nil
	}
	s := &sweep{sorter{m: bordered, limit: limit + 1, budget: steps}}
	all := s.run()
	if all == nil {
		return nil
	}
	s.m = bordered.Reduce(nil, list.Range[int32](m.Size()))
	without := s.run()
	if without == nil {
		return nil
	}
	return all.Clone().AddMul(big.NewInt(-1), 0, without)[1:].Trimmed()
}

// borderedJoin returns the bordered matrix of a join, with the border last, or nil.
func borderedJoin(m *bareiss.Matrix) *bareiss.Matrix {
	n := m.Size()
	if n*(n-1)-m.Entries() > maxBorder*n {
		return nil
	}
	// The vote of Boyer and Moore finds an entry that makes up more than half.
	var common bareiss.Int
	lead, others := 0, n*(n-1)
	for x := range m.EachValue {
		if lead == 0 {
			common = x
		}
		if lead--; x.Equal(common) {
			lead += 2
		}
	}
	for x := range m.EachValue {
		if x.Equal(common) {
			others -= 2
		}
	}
	if common.Positive() || others > maxBorder*n {
		return nil
	}
	c, row := common.Abs(), make([]bareiss.Int, n)
	return bareiss.NewMatrix(m.Context, n+1, func(i, j int) bareiss.Int {
		if i == n {
			return c
		}
		if j == 0 { // the entries are asked for row by row
			clear(row)
			for _, e := range m.Rows[i] {
				row[e.Column] = e.Value
			}
			row[i] = m.Diagonal[i]
		}
		return row[j].Add(c)
	})
}
