package recount

import (
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/list"
)

// Orders, blocks and windows are proposed by code that the first count uses too. So each
// is checked, and a wrong one only costs time.

// areRows reports whether the numbers are different rows of m.
func areRows(m *bareiss.Matrix, rows []int32) bool {
	seen := make([]bool, m.Size())
	for _, i := range rows {
		if i < 0 || int(i) >= len(seen) || seen[i] {
			return false
		}
		seen[i] = true
	}
	return true
}

// checkedOrder returns the order if it has each row of m once, or else the given order of m.
func checkedOrder(m *bareiss.Matrix, order []int32) []int32 {
	if len(order) == m.Size() && areRows(m, order) {
		return order
	}
	return list.Range[int32](m.Size())
}

// areBlocks reports whether each row of m lies in one of the blocks, and no entry joins two.
func areBlocks(m *bareiss.Matrix, blocks [][]int32) bool {
	if all := slices.Concat(blocks...); len(all) != m.Size() || !areRows(m, all) {
		return false
	}
	blockOf := make([]int, m.Size())
	for b, rows := range blocks {
		for _, i := range rows {
			blockOf[i] = b
		}
	}
	for i, row := range m.EachRow {
		if slices.ContainsFunc(row, func(e bareiss.Entry) bool { return blockOf[e.Column] != blockOf[i] }) {
			return false
		}
	}
	return true
}
