// Package engine counts the positive definite principal submatrices of a
// symmetric integer matrix, fast.
//
// Let Z(B) be the polynomial whose k-th coefficient is the number of definite
// sets of k rows of B, and B/T the reduced matrix that a definite set T leaves
// (see package bareiss). For any set W of rows, a window,
//
//	Z(B) = Σ x^|T| · Z(B/T without W),
//
// summed over the definite T ⊂ W. An automorphism of B that preserves W takes
// one term to an equal one, so one T from each orbit is enough. Each reduced
// matrix is then a problem of its own, with its own automorphisms.
//
// There is one recursion (rules.go). Its top is unrolled into a list of pieces
// (plan.go), which threads, shards and checkpoints share out (run.go). Its leaves
// are walked by package kernel, or for a count by type in types.go.
//
// Estimates (probe.go) and a model of costs (costs.go) choose among the rules, and
// never enter a count. They use only correctly rounded operations, written so that
// no compiler may fuse them, and seeded choices. So the pieces are the same on
// every machine.
package engine

import (
	"context"
	"math/big"
	"sync/atomic"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
	"github.com/zariski-chambers/zariski/count/internal/perm"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A polynomial holds counts by size, such as Z(B).
type polynomial = bysize.Polynomial

var unit = bysize.One

// Tuning selects among routes that all give the same counts.
type Tuning struct {
	NoBlocks, NoFormula, NoSweep, NoModules, NoGroups, NoTwins, NoSpread bool
	// NoMarking leaves every window to orderly generation.
	NoMarking bool
	// NoScaling leaves common factors in the matrices.
	NoScaling bool
	// Detour shuffles the rows, and keeps only a proper subgroup of the group that
	// the usual first window keeps. So the pieces, their weights and the orders of
	// elimination all differ.
	Detour bool
	// CacheBytes caps the cache; with 0 it keeps nothing.
	CacheBytes int
	// HeldEntries caps, roughly, the entries that a thread's recursion holds.
	HeldEntries int
	Costs       Costs
	Kernel      kernel.Tuning
}

// DefaultTuning is the tuning that the benchmarks favour.
func DefaultTuning() Tuning {
	return Tuning{CacheBytes: 64 << 20, HeldEntries: 6e6, Costs: measuredCosts, Kernel: kernel.DefaultTuning()}
}

// An Engine counts for one matrix. Only its cache and its types ever change.
type Engine struct {
	Tuning
	ctx       context.Context
	root      *bareiss.Matrix                            // the rows with a positive diagonal, named by their index here
	byLinks   *linkPlanner                               // in place of the root, if that is too large
	reduce    func(pivots, keep []int32) *bareiss.Matrix // of either
	sums      []polynomial                               // of a finished count by links: see [linkPlanner].degrees
	origin    []int32                                    // their names before
	content   bareiss.Int                                // the common factor that was taken out of them
	limit     int                                        // the largest size wanted
	threads   int
	order     *big.Int
	marks     []uint8 // for each row, a colour that automorphisms must keep
	rootShape *shape  // with these marks; kept, since its group is mostly needed twice
	cache     *cache
	types     *threadTallies // nil for a count by size
}

// New prepares to count the definite sets of a with at most limit rows, on one
// or more threads. All work ends with a.Context.
func New(a *bareiss.Matrix, limit, threads int, tuning Tuning) *Engine {
	e := newEngine(a.Context, limit, threads, tuning)
	if !tuning.NoScaling {
		e.content = a.Content()
		a = a.Divided(e.content)
	}
	// An order that comes from the matrix makes the time independent of the given one.
	given := newShape(a, nil)
	order := given.search.Order()
	if tuning.Detour {
		random := seeded.Source(1)
		order = random.Permutation(len(order))
	}
	m := a.Reduce(nil, order)
	e.root, e.origin, e.marks = m.Renamed(), m.Names, make([]uint8, m.Size())
	e.rootShape, e.reduce = newShape(e.root, nil), e.root.Reduce
	allRows := given // the group that is reported also moves the rows that are in no set
	if m.Size() == a.Size() {
		allRows = e.rootShape
	}
	if !tuning.NoGroups {
		if group, complete := allRows.automorphisms(); complete {
			e.order = group.Order()
		}
	}
	if tuning.Detour {
		e.marks = e.newWorker().subgroupMarks()
		e.rootShape = newShape(e.root, e.marks)
	}
	return e
}

func newEngine(ctx context.Context, limit, threads int, tuning Tuning) *Engine {
	return &Engine{
		Tuning: tuning, ctx: ctx, limit: limit, threads: threads, cache: newCache(tuning.CacheBytes),
		content: bareiss.NewInt(1),
	}
}

// subgroupMarks colours the usual first window, and then a tile of least index
// under the group that keeps it.
func (w *worker) subgroupMarks() []uint8 {
	marks := make([]uint8, w.root.Size())
	group := w.usableGroup(w.rootShape)
	if group.IsTrivial() {
		return marks
	}
	p := w.probe(w.root)
	for _, i := range w.split(p, group, rough(group.Order()), w.limit, p.estimate(whole(w.root), w.limit, 1, 0)).keep {
		marks[i] = 1
	}
	for _, i := range largestTile(w.usableGroup(newShape(w.root, marks))) {
		marks[i] |= 2
	}
	return marks
}

// GroupOrder returns the order of the matrix's automorphism group, or nil if it
// was not sought or the search gave up.
func (e *Engine) GroupOrder() *big.Int { return e.order }

// A worker is one thread.
type worker struct {
	*Engine
	kernel     *kernel.Kernel
	prober     prober
	marker     perm.Marker
	diagrams   *diagrams
	walkedSets atomic.Uint64 // since the last piece began
	skipped    atomic.Bool   // a shortcut has settled a matrix that no walk could
	effort     float64       // the cost of its planning; unlike time, the same in every run
}

func (e *Engine) newWorker() *worker { return &worker{Engine: e, kernel: kernel.New(e.Kernel)} }

func (e *Engine) newWorkers() []*worker {
	return list.Of(e.threads, func(int) *worker { return e.newWorker() })
}
