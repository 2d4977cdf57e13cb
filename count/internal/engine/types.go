package engine

import (
	"math/big"
	"sync"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A Class is the definite sets that have one Dynkin type.
type Class struct {
	Example []int32 // one of them, by the rows' names
	Count   *big.Int
}

// Classify counts the definite sets of a by Dynkin type. The diagonal must be 1 or 2, and
// no other entry positive.
//
// It runs the usual recursion without the rules that know only sizes. Its walks tally
// the types, and return the polynomial 0.
func Classify(a *bareiss.Matrix, limit, threads int, tuning Tuning, progress Progress) []Class {
	tuning.NoBlocks, tuning.NoFormula, tuning.NoSweep, tuning.NoTwins, tuning.CacheBytes = true, true, true, true, 0
	tuning.NoModules, tuning.NoSpread = true, true
	tuning.NoScaling = true // the types are read off determinants
	tuning.Costs.Set *= typedSet
	tuning.Costs.Term *= typedTerm
	e := New(a, limit, threads, tuning)
	e.types = newThreadTallies(e.root)
	e.CountAll(progress)
	var classes []Class
	totals := map[string]*big.Int{}
	for _, d := range e.types.threads {
		for key, t := range d.types {
			if t.total.Sign() == 0 {
				continue
			}
			if totals[key] == nil {
				totals[key] = new(big.Int)
				classes = append(classes, Class{list.Pick(e.origin, t.example), totals[key]})
			}
			totals[key].Add(totals[key], &t.total)
		}
	}
	return classes
}

// threadTallies holds what the threads of a count by type have found.
type threadTallies struct {
	meets   [][]uint8 // 1 where two curves meet, and on the diagonal for a (−1)-curve
	mutex   sync.Mutex
	threads []*diagrams
}

func newThreadTallies(m *bareiss.Matrix) *threadTallies {
	t := &threadTallies{}
	for i, row := range m.EachRow {
		meets := make([]uint8, m.Size())
		for _, e := range row {
			meets[e.Column] = 1
		}
		if m.Diagonal[i].Equal(bareiss.NewInt(1)) {
			meets[i] = 1
		}
		t.meets = append(t.meets, meets)
	}
	return t
}

// walkByType is walk for a count by type.
func (w *worker) walkByType(q problem, s split) {
	if w.diagrams == nil {
		w.diagrams = newDiagrams(w.types.meets)
		w.types.mutex.Lock()
		w.types.threads = append(w.types.threads, w.diagrams)
		w.types.mutex.Unlock()
	}
	d := w.diagrams
	e := bareiss.NewEliminator(w.root, q.pivots)
	d.push(0, w.root, e, q.pivots)
	e.Release()
	e = bareiss.NewEliminator(q.m, list.Range[int32](q.m.Size()))
	defer e.Release()
	var weight, sets, product big.Int
	for terms := range list.Runs(s.terms, byWeight) {
		for _, t := range terms {
			d.push(len(q.pivots), q.m, e, t.pivots)
			d.walk(len(q.pivots)+len(t.pivots), q.m, e, s.keep, q.limit-len(t.pivots))
		}
		weight.Mul(q.weight, terms[0].weight)
		for _, kind := range d.met {
			w.walkedSets.Add(kind.count)
			kind.total.Add(&kind.total, product.Mul(&weight, sets.SetUint64(kind.count)))
			kind.count = 0
		}
		d.met = d.met[:0]
	}
}
