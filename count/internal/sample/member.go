package sample

import "slices"

// A member is one curve of a set, with its column of the Cholesky factors.
// Sets that grew from the same set share its members.
type member struct {
	previous *member
	curve    int32
	pivot    float64 // for H+δI, before the square root
	// column has the entries for the curves that could still join after this one.
	// It is indexed by curve, unless nearly all are zero: then it holds only the
	// others, and nonzero lists their curves, ascending.
	column  []pair
	nonzero []int32
	sparse  bool
}

// sparseShare is the ratio of curves to nonzero entries from which a column is
// kept sparse. A search in it then costs less than a pass over all candidates.
const sparseShare = 32

func (m *member) at(curve int32) pair {
	if !m.sparse {
		return m.column[curve]
	}
	if i, found := slices.BinarySearch(m.nonzero, curve); found {
		return m.column[i]
	}
	return pair{}
}

// store sets the column from its entries for some of the n curves, ascending.
func (m *member) store(curves []int32, entries []pair, nonzero, n int) {
	if m.sparse = (nonzero+1)*sparseShare <= n; !m.sparse {
		m.column = make([]pair, n)
	}
	for j, c := range curves {
		if !m.sparse {
			m.column[c] = entries[j]
		} else if entries[j] != (pair{}) {
			m.nonzero, m.column = append(m.nonzero, c), append(m.column, entries[j])
		}
	}
}

// subtract takes factor times the column from the entries for some curves, ascending.
func (m *member) subtract(entries []pair, curves []int32, factor pair) {
	entries = entries[:len(curves)]
	if !m.sparse {
		for j, c := range curves {
			entries[j].subtract(factor, m.column[c])
		}
		return
	}
	for i, c := range m.nonzero {
		if j, found := slices.BinarySearch(curves, c); found {
			entries[j].subtract(factor, m.column[i])
		}
	}
}

func (p *pair) subtract(x, y pair) {
	p.lower -= float64(x.lower * y.lower)
	p.upper -= float64(x.upper * y.upper)
}
