// Package recount counts the positive definite sets of an integer matrix a second
// time, to check package engine. It is slower, and takes nothing from there:
//
//   - No floating-point number decides anything.
//   - There is no sweep, and its one formula is that all subsets of a definite set
//     are definite, with Pascal's triangle for the binomials.
//   - The weight of an orbit is the number of its members, which are all listed.
//   - Symmetries, blocks and orders of rows are only proposed by other packages, and
//     each is checked here.
//   - Dynkin types are read off the graph, with no determinant.
//
// What it shares is the exact elimination of package bareiss, and the plain loops of
// package list. Package bysize compares the two results.
package recount

import (
	"math/big"
	"sync"
	"sync/atomic"
	"time"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// A Job describes a count.
type Job struct {
	Limit    int     // the largest size wanted
	Threads  int     // at least 1
	Expected float64 // about how many sets there are; it only decides how long to try
	Brief    bool    // to give up after about a second in any case
	Tick     func()  // if set, it is called ten times a second
}

// Work is measured in steps of a few nanoseconds.
const (
	fullQuota   = 2e10 // a minute or two on one core
	sparseQuota = 3e9  // for a count that mostly repeats itself soon or never
	trialQuota  = 3e8  // for a count that only a shortcut could finish
	maxOrbits   = 3e9  // of sets, that the full quota has a chance to cover
	entrySteps  = 60   // for an entry of a matrix that is made, probed and searched
)

// A counter holds what the threads of one count share.
type counter struct {
	quota *halt.Quota
	idle  chan struct{} // a token for each free thread
	known sync.Map      // counts by the text of their matrix
	held  atomic.Int64  // the bytes in known
}

// spend unwinds the stack once the context has ended or the quota is used up.
func (c *counter) spend(steps int) { c.quota.Spend(int64(steps)) }

func (c *counter) giveUp() { c.quota.Spend(fullQuota + 1) }

// run calls work, and reports whether that stayed within the quota.
func run(a *bareiss.Matrix, job Job, work func(*counter)) (finished bool) {
	c := &counter{idle: make(chan struct{}, job.Threads)}
	for range job.Threads - 1 {
		c.idle <- struct{}{}
	}
	ended := halt.Start(func() {
		c.quota = halt.NewQuota(a.Context, stepsFor(a, job))
		finished = halt.Within(func() { work(c) })
	})
	ticks := time.NewTicker(100 * time.Millisecond)
	defer ticks.Stop()
	for {
		select {
		case cause := <-ended:
			halt.Stop(cause)
			return finished
		case <-ticks.C:
			if job.Tick != nil {
				job.Tick()
			}
		}
	}
}

func stepsFor(a *bareiss.Matrix, job Job) int64 {
	switch {
	case job.Brief:
		return trialQuota
	case isSparse(a):
		return sparseQuota
	case job.Expected > maxOrbits && job.Expected > maxOrbits*groupOrder(a):
		return trialQuota
	}
	return fullQuota
}

// each calls do for the numbers below n, on this thread and any that are free.
func (c *counter) each(n int, do func(i int)) {
	var next atomic.Int64
	var helpers sync.WaitGroup
	var stopped atomic.Pointer[error]
	try := func(work func()) {
		if cause := halt.Try(work); cause != nil {
			stopped.CompareAndSwap(nil, &cause)
		}
		c.idle <- struct{}{}
	}
	var work func()
	work = func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if i+1 < n && c.takeThread() {
				helpers.Go(func() { try(work) })
			}
			do(i)
		}
	}
	try(work) // this thread is free while it waits
	helpers.Wait()
	<-c.idle
	if cause := stopped.Load(); cause != nil {
		halt.Stop(*cause)
	}
}

func (c *counter) takeThread() bool {
	select {
	case <-c.idle:
		return true
	default:
		return false
	}
}

func isSparse(m *bareiss.Matrix) bool { return m.Entries() <= 4*m.Size() }

// guess returns roughly the number of definite sets of m, from the numbers of
// rows that can be added along two random chains of sets.
func guess(m *bareiss.Matrix, limit int) float64 {
	const chains, plenty = 2, 1e18
	var random seeded.Source
	total := 0.0
	for range chains {
		e, sets := bareiss.NewEliminator(m, list.Range[int32](m.Size())), 1.0
		for _, i := range random.Permutation(m.Size()) {
			if size := len(e.Pivots()); size < limit && total < plenty && e.Alive(i) {
				sets *= float64(e.Living()) / float64(size+1)
				total += sets
				e.Push(i)
			}
		}
	}
	return total / chains
}

// worthSplitting reports whether so many sets repay a search for shortcuts.
func worthSplitting(m *bareiss.Matrix, sets float64) bool {
	return sets > float64(lookCost*m.Size()*m.Size())
}

// lookCost is the cost of that search, in sets walked for each entry of the
// matrix. Tests lower it.
var lookCost = 200

// addProduct adds x·y to sum, which may be nil for 0, and returns it.
func addProduct(sum, x, y *big.Int) *big.Int {
	product := new(big.Int).Mul(x, y)
	if sum == nil {
		return product
	}
	return sum.Add(sum, product)
}
