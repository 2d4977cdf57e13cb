package recount

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"sync"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
)

// BySize returns the numbers of definite sets of a by size, or nil if that would
// take too long.
func BySize(a *bareiss.Matrix, job Job) (counts []*big.Int) {
	if !run(a, job, func(c *counter) { counts = c.sizes(a.Reduce(nil, checkedOrder(a, a.Banded())), job.Limit) }) {
		return nil
	}
	return counts
}

// sizes counts for a matrix with a positive diagonal.
func (c *counter) sizes(m *bareiss.Matrix, limit int) []*big.Int {
	const maxKnown = 256 << 20 // bytes
	c.spend(entrySteps * (20*m.Size() + m.Entries()))
	if limit <= 1 || m.Size() <= 1 {
		return c.pascal(m.Size(), limit)
	}
	sets := guess(m, limit)
	if limit == 2 || !worthSplitting(m, sets) {
		if counts := c.walk(m, limit); counts != nil {
			return counts
		}
	}
	if blocks := m.Components(); len(blocks) > 1 && areBlocks(m, blocks) {
		product := []*big.Int{big.NewInt(1)}
		for _, block := range blocks {
			var next []*big.Int
			part := c.sizes(m.Reduce(nil, block), limit)
			for size, x := range part {
				next = c.addShifted(next, x, size, product[:min(len(product), limit+1-size)])
			}
			product = next
		}
		return product
	}
	if isDefinite(m) {
		return c.pascal(m.Size(), limit)
	}
	graph := newGraph(m)
	search := perm.NewSearch(graph)
	key := text(m.Reduce(nil, checkedOrder(m, search.Order())), limit)
	if counts, ok := c.known.Load(key); ok {
		return counts.([]*big.Int)
	}
	var w *window
	if !isSparse(m) { // a window would only spoil the repetitions
		w = c.bestWindow(graph, search, m, limit, sets)
	}
	counts := c.split(m, w, limit, sets)
	if c.held.Add(int64(len(key)+len(counts)*(50+m.Size()/8))) < maxKnown {
		c.known.Store(key, counts)
	}
	return counts
}

// split counts the sets by their part within the window. Without a window it
// walks, or else asks whether the row of least diagonal belongs to the set. That
// one is next to the rows taken before, so what is left soon repeats itself.
func (c *counter) split(m *bareiss.Matrix, w *window, limit int, sets float64) (counts []*big.Int) {
	const longWalk = 1e8 // sets, which threads had better share
	if w == nil && !isSparse(m) && sets < longWalk {
		if counts := c.walk(m, limit); counts != nil {
			return counts
		}
	}
	if w == nil {
		row := m.Banded()[:1]
		for i, x := range m.Diagonal {
			if x.Less(m.Diagonal[row[0]]) {
				row[0] = int32(i)
			}
		}
		w = &window{row, []orbit{{nil, 1}, {row, 1}}}
	}
	var mutex sync.Mutex
	rest := w.outside(m.Size())
	c.each(len(w.orbits), func(i int) {
		o := w.orbits[i]
		part := c.sizes(m.Reduce(o.first, rest), limit-len(o.first))
		mutex.Lock()
		defer mutex.Unlock()
		counts = c.addShifted(counts, big.NewInt(o.members), len(o.first), part)
	})
	return counts
}

func isDefinite(m *bareiss.Matrix) bool {
	order := checkedOrder(m, m.Banded())
	e := bareiss.NewEliminator(m, order)
	for at, i := range slices.Backward(order) {
		if e.Living() <= at {
			return false
		}
		e.Push(i)
	}
	return true
}

// text writes out the limit and m up to a positive factor.
func text(m *bareiss.Matrix, limit int) string {
	content := m.Content()
	key := fmt.Append(nil, min(limit, m.Size()))
	for i, row := range m.EachRow {
		row = append(slices.Clone(row), bareiss.Entry{Column: int32(i), Value: m.Diagonal[i]})
		slices.SortFunc(row, func(x, y bareiss.Entry) int { return int(x.Column - y.Column) })
		for _, e := range row {
			if int(e.Column) <= i {
				key = strconv.AppendInt(append(key, ' '), int64(e.Column), 32)
				key = e.Value.Quo(content).Big().Append(append(key, ':'), 32)
			}
		}
		key = append(key, ';')
	}
	return string(key)
}

// pascal returns row n of Pascal's triangle, up to the place limit.
func (c *counter) pascal(n, limit int) []*big.Int {
	row := []*big.Int{big.NewInt(1)}
	for range n {
		if len(row) <= limit {
			row = append(row, new(big.Int))
		}
		c.spend(len(row) * (4 + n/500))
		for k := len(row) - 1; k > 0; k-- {
			row[k].Add(row[k], row[k-1])
		}
	}
	return row
}

// addShifted adds weight times the counts of part, for sets that are larger by
// shift, to sum and returns it.
func (c *counter) addShifted(sum []*big.Int, weight *big.Int, shift int, part []*big.Int) []*big.Int {
	c.spend(len(part) * (20 + len(weight.Bits())*len(part[len(part)/2].Bits())))
	for len(sum) < shift+len(part) {
		sum = append(sum, new(big.Int))
	}
	for size, x := range part {
		addProduct(sum[shift+size], weight, x)
	}
	return sum
}
