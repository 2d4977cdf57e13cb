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
// matrix is then a problem of its own, with its own automorphisms, and is
// settled by the first rule that applies (solve.go):
//
//  1. A cheap one is walked by package kernel.
//  2. Blocks of a block diagonal matrix multiply.
//  3. If all sets up to some size are definite, Z has binomial coefficients.
//  4. One that was met before, up to order and scale, comes from a cache.
//  5. A sparse one is swept row by row (sweep.go).
//  6. A symmetric one is split along a window (window.go).
//  7. Any other is walked, or split along a single row if it is large.
//
// The top of this recursion is unrolled into a list of pieces (plan.go), which
// threads, shards and checkpoints share out (run.go).
//
// Estimates (probe.go) choose among these rules and never enter a count. They
// use only correctly rounded operations, written so that no compiler may fuse
// them, and seeded choices. So the pieces are the same on every machine.
package engine

import (
	"math/big"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/halt"
	"github.com/zariski-chambers/zariski/count/internal/kernel"
)

// Tuning selects among routes that all give the same counts. Costs are in units
// of one set walked by the kernel, a few nanoseconds.
type Tuning struct {
	NoBlocks, NoFormula, NoGroups bool
	// Direct is the cost below which a small matrix is walked without a look.
	Direct float64
	// Plain is the cost below which a matrix with no symmetry is walked.
	Plain float64
	// Term is the cost of setting up one small term of a window's sum.
	Term float64
	// SweepShare is the part of a walk's cost that may go into trying a sweep.
	SweepShare float64
	// CacheBytes caps the cache; with 0 it keeps nothing.
	CacheBytes int
	// HeldEntries caps, roughly, the entries that a thread's recursion holds.
	HeldEntries int
	Kernel      kernel.Tuning
}

// DefaultTuning is the tuning that the benchmarks favour.
func DefaultTuning() Tuning {
	return Tuning{
		Direct: 200e3, Plain: 100e6, Term: 2e3, SweepShare: 0.1,
		CacheBytes: 64 << 20, HeldEntries: 6e6, Kernel: kernel.Tuning{LaneRows: 12},
	}
}

// An Engine counts for one matrix.
type Engine struct {
	root    *bareiss.Matrix // the rows with a positive diagonal, named by their index here
	origin  []int32         // their names before
	limit   int             // the largest size wanted
	threads int
	tuning  Tuning
	order   *big.Int
	marks   []uint8 // for each row, a colour that automorphisms must keep
	typed   bool    // automorphisms must keep the type of a set, not only its size
	cache   *cache
}

// New prepares to count the definite sets of a with at most limit rows. With 0
// threads it takes one for each core. All work ends with the flag a.Halt.
func New(a *bareiss.Matrix, limit, threads int, tuning Tuning) *Engine {
	if threads == 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	e := &Engine{limit: limit, threads: threads, tuning: tuning, cache: newCache(tuning.CacheBytes)}
	// An order that comes from the matrix makes the time independent of the given one.
	s := newShape(a, nil)
	if !tuning.NoGroups {
		if group, complete := s.automorphisms(); complete {
			e.order = group.Order()
		}
	}
	e.setRoot(a.Reduce(nil, s.search.Order()))
	return e
}

func (e *Engine) setRoot(m *bareiss.Matrix) {
	e.root, e.origin, e.marks = m.Renamed(), m.Names, make([]uint8, m.Size())
}

// GroupOrder returns the order of the matrix's automorphism group, or nil if it
// was not sought or the search gave up.
func (e *Engine) GroupOrder() *big.Int { return e.order }

// A worker is one thread.
type worker struct {
	*Engine
	kernel  *kernel.Kernel
	spent   atomic.Uint64 // the cost of the walks since the last piece began
	skipped atomic.Bool   // a shortcut has settled a matrix that no walk could
	effort  float64       // the cost of its planning; unlike time, the same in every run
}

func (e *Engine) newWorkers() []*worker {
	workers := make([]*worker, e.threads)
	for i := range workers {
		workers[i] = &worker{Engine: e, kernel: kernel.New()}
	}
	return workers
}

// share calls do for each number below n, each time with a worker that is free.
func (e *Engine) share(workers []*worker, n int, do func(w *worker, i int)) {
	var next atomic.Int64
	var running sync.WaitGroup
	for _, w := range workers[:min(n, len(workers))] {
		running.Go(func() {
			halt.Catch(func() {
				for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
					do(w, i)
				}
			})
		})
	}
	running.Wait()
	e.root.Halt.Check()
}
