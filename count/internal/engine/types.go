package engine

import (
	"math/big"
	"slices"
	"sync"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
)

// A Class is the definite sets that have one Dynkin type.
type Class struct {
	Example []int32 // one of them, by the rows' names
	Count   *big.Int
}

// Classify counts the definite sets of a by Dynkin type. The diagonal must be 2, and
// no other entry positive. The job gives only the receiver of the progress.
//
// It runs the usual recursion, but the coefficients of a polynomial belong to types.
// So the rules that know only sizes are left out.
func Classify(a *bareiss.Matrix, limit, threads int, tuning Tuning, job Job) ([]Class, error) {
	tuning.NoBlocks, tuning.NoFormula, tuning.NoSweep, tuning.NoTwins, tuning.CacheBytes = true, true, true, true, 0
	tuning.Costs.Set *= typedSet
	tuning.Costs.Term *= typedTerm
	e := New(a, limit, threads, tuning)
	e.types = newTypeTable(e.root)
	state, err := e.Count(job)
	if err != nil {
		return nil, err
	}
	var classes []Class
	for number, count := range state.BySize {
		if count.Sign() > 0 {
			classes = append(classes, Class{names(e.origin, e.types.examples[number]), count})
		}
	}
	return classes, nil
}

// A typeTable numbers the types that the threads of a count meet.
type typeTable struct {
	meets    [][]uint8 // 1 where two curves meet
	mutex    sync.Mutex
	numbers  map[string]int // by the codes of the components
	examples [][]int32
}

func newTypeTable(m *bareiss.Matrix) *typeTable {
	t := &typeTable{numbers: map[string]int{}}
	for _, row := range m.EachRow {
		meets := make([]uint8, m.Size())
		for _, e := range row {
			meets[e.Column] = 1
		}
		t.meets = append(t.meets, meets)
	}
	return t
}

// number returns the number of a type, of which example is a set.
func (t *typeTable) number(key string, example []int32) int {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if _, known := t.numbers[key]; !known {
		t.numbers[key], t.examples = len(t.examples), append(t.examples, slices.Clone(example))
	}
	return t.numbers[key]
}

// walkByType is walk for a count by type.
func (w *worker) walkByType(q problem, s split) (z polynomial) {
	if w.diagrams == nil {
		w.diagrams = newDiagrams(w.types)
	}
	d := w.diagrams
	d.push(0, w.root, q.pivots, nil)
	for i, t := range s.terms {
		m := d.push(len(q.pivots), q.m, t.pivots, s.keep).Matrix(s.keep)
		d.walk(len(q.pivots)+len(t.pivots), m, q.limit-len(t.pivots))
		if i+1 < len(s.terms) && s.terms[i+1].weight.Cmp(t.weight) == 0 {
			continue
		}
		var sets big.Int
		for _, kind := range d.met {
			w.spent.Add(kind.count)
			z, kind.count = z.add(t.weight, kind.number, polynomial{sets.SetUint64(kind.count)}), 0
		}
		d.met = d.met[:0]
	}
	return z
}
