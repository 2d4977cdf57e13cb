package engine

import (
	"math/big"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/perm"
)

// A Class is the definite sets that have one Dynkin type.
type Class struct {
	Example []int32 // one of them, by the rows' names
	Count   *big.Int
}

// Classify counts the definite sets by Dynkin type. The diagonal must be 2.
// The job gives only the receiver of the progress.
func (e *Engine) Classify(job Job) ([]Class, error) {
	// Equal reduced matrices can complete a set to different types, so only
	// automorphisms of the whole configuration help.
	e.typed, e.tuning.NoBlocks, e.tuning.NoFormula, e.tuning.SweepShare = true, true, true, 0
	c := &classifier{classes: map[string]*Class{}, meets: make([][]bool, e.root.Size())}
	for i, row := range e.root.EachRow {
		c.meets[i] = make([]bool, len(c.meets))
		for _, x := range row {
			c.meets[i][x.Column] = true
		}
	}
	if _, err := e.run(job, func(w *worker, p piece) polynomial {
		c.classify(w, p.pivots, p.keep, p.weight)
		return nil
	}); err != nil {
		return nil, err
	}
	var classes []Class
	for _, class := range c.classes {
		classes = append(classes, Class{names(e.origin, class.Example), class.Count})
	}
	return classes, nil
}

// groupAfter returns the automorphisms that a split of m, the matrix left by
// the pivots, may use.
func (e *Engine) groupAfter(pivots []int32, m *bareiss.Matrix) *perm.Group {
	if !e.typed {
		return e.group(newShape(m, e.marks))
	}
	marks := make([]uint8, e.root.Size())
	for _, i := range pivots {
		marks[i] = 1
	}
	both := e.root.Reduce(nil, slices.Concat(m.Names, pivots))
	return e.group(newShape(both, marks)).On(bareiss.All(m.Size()))
}

type classifier struct {
	meets   [][]bool
	mutex   sync.Mutex
	classes map[string]*Class
}

// classify adds the sets that consist of the pivots and rows from keep.
func (c *classifier) classify(w *worker, pivots, keep []int32, weight *big.Int) {
	const perSet = 20 // the cost of a set here, against one in the kernel
	m, limit := w.root.Reduce(pivots, keep), w.limit-len(pivots)
	p := w.newProber(m)
	if cost := perSet * p.cost(nil, bareiss.All(m.Size()), limit, 2); cost > w.direct(m.Size()) && limit > 0 {
		if group := w.groupAfter(pivots, m); !group.IsTrivial() {
			s := w.split(p, group, limit, cost)
			for _, t := range s.terms {
				c.classify(w, slices.Concat(pivots, names(m.Names, t.pivots)), names(m.Names, s.keep), new(big.Int).Mul(weight, t.weight))
			}
			return
		}
	}
	d := newDiagrams(c.meets, len(pivots)+m.Size())
	e := bareiss.NewEliminator(w.root, pivots)
	for size, i := range pivots {
		e.Push(i)
		d.set(size+1, i, e.Det())
	}
	d.count(len(pivots))
	walker := bareiss.Walker{Visit: func(size int, row int32, det bareiss.Int) bool {
		d.set(len(pivots)+size, m.Names[row], det)
		d.count(len(pivots) + size)
		return true
	}}
	walker.Walk(m, limit)

	c.mutex.Lock()
	defer c.mutex.Unlock()
	for key, t := range d.types {
		if t.count == 0 {
			continue
		}
		if c.classes[key] == nil {
			c.classes[key] = &Class{Example: t.example, Count: new(big.Int)}
		}
		sets := new(big.Int).SetUint64(t.count)
		c.classes[key].Count.Add(c.classes[key].Count, sets.Mul(sets, weight))
		w.spent.Add(t.count)
	}
}
