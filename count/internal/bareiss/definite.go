package bareiss

import "slices"

// AllDefinite tries to prove that the definite sets with at most limit rows are
// simply all the sets up to some size, which it returns. It gives up when stop,
// told the number of entries computed, returns true. So false proves nothing.
func (m *Matrix) AllDefinite(limit int, stop func(steps int) bool) (size int, ok bool) {
	if m.dominant(limit) {
		return limit, true
	}
	var total Int // the value of the quadratic form at (1, ..., 1)
	for i, row := range m.EachRow {
		total = total.Add(m.Diagonal[i])
		for _, e := range row {
			total = total.Add(e.Value)
		}
	}
	if total.Less(Int{}) {
		return 0, false
	}
	// Backwards through a banded order, elimination fills in few zeros.
	order := m.Banded()
	e := NewEliminator(m, order)
	for at := len(order) - 1; at > 0; at-- {
		if e.Living() <= at || stop(e.Steps) {
			return 0, false
		}
		e.Push(order[at])
	}
	if e.Living() == 1 {
		return limit, true
	}
	// Zariski's lemma: if a connected matrix with no positive entry off the
	// diagonal is semidefinite, then every proper subset is definite. A vector
	// in the kernel stays there when its signs are dropped, and then a zero
	// entry would make its neighbours zero.
	anyPositive := func(row []Entry) bool {
		return slices.ContainsFunc(row, func(e Entry) bool { return e.Value.Positive() })
	}
	semidefinite := e.diagonal[order[0]].value.IsZero()
	return min(limit, m.Size()-1), semidefinite && !slices.ContainsFunc(m.Rows, anyPositive) && len(m.Components()) == 1
}

// dominant reports whether each diagonal entry outweighs any size−1 other entries
// of its row. Then the sets up to that size are definite, by Gershgorin's theorem.
func (m *Matrix) dominant(size int) bool {
	others := NewInt(int64(size - 1))
	for i, row := range m.EachRow {
		var sum, largest Int
		for _, e := range row {
			x := e.Value.Abs()
			if sum = sum.Add(x); largest.Less(x) {
				largest = x
			}
		}
		if !sum.Less(m.Diagonal[i]) && !largest.Mul(others).Less(m.Diagonal[i]) {
			return false
		}
	}
	return true
}
