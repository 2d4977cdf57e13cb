package engine

import (
	"cmp"
	"context"
	"math/big"
	"slices"
	"time"

	"github.com/zariski-chambers/zariski/internal/halt"
)

// A State is the finished part of a count; package count documents it.
type State struct {
	Plan   string
	Pieces int
	Work   []byte
	Done   [][2]int
	BySize []*big.Int
	Parts  []byte
}

// A Job says which share to count and whom to tell.
type Job struct {
	Shard, Shards int  // Shards is at least 1
	ShareBlocks   bool // the shards will be put together by Merge
	Resume        *State
	Save          func(*State) error
	SaveEvery     time.Duration
	Cancel        func() // ends the context of the matrix, after Save has failed
	Progress      Progress
}

// Progress, unless it is nil, is told how far a count has come.
type Progress func(done float64, remaining time.Duration)

// Count counts the job's share and returns the final state.
func (e *Engine) Count(job Job) (*State, error) {
	return e.run(job, (*worker).countPiece)
}

// CountAll returns the whole count by size. It reads and saves no state, so only the
// context can stop it.
func (e *Engine) CountAll(progress Progress) []*big.Int {
	state, err := e.Count(Job{Shards: 1, SaveEvery: time.Hour, Progress: progress})
	halt.Stop(err)
	return state.BySize
}

// countPiece returns the summand of a piece, without its weight and its pivots.
func (w *worker) countPiece(p piece) (z polynomial) {
	q := w.problem(p.pivots, w.reduce(p.pivots, p.keep))
	limit := q.limit
	q.expected, q.weight = p.cost, p.weight
	if p.bundle != nil {
		z = w.walk(q, *p.bundle)
	} else {
		z = w.solve(q)
	}
	if p.factor.IsOne() {
		return z
	}
	return p.factor.Times(z, limit)
}

func (e *Engine) run(job Job, count func(*worker, piece) polynomial) (*State, error) {
	const tick = 100 * time.Millisecond
	l := &ledger{limit: e.limit, current: map[*worker]float64{}}
	var workErr error
	ended := halt.Start(func() { workErr = e.work(l, job, count) })

	ticks := time.NewTicker(tick)
	defer ticks.Stop()
	saves := time.NewTicker(job.SaveEvery)
	defer saves.Stop()
	// A thread may be slow to stop, and the program may not wait for it.
	defer context.AfterFunc(e.ctx, func() { saves.Reset(tick) })()
	for {
		select {
		case <-ticks.C:
			if job.Progress != nil {
				job.Progress(l.progress())
			}
		case <-saves.C:
			if err := l.save(job); err != nil {
				job.Cancel()
				<-ended //nolint:errcheck // its cause is the cancellation
				return nil, err
			}
		case cause := <-ended:
			if err := cmp.Or(workErr, l.save(job)); err != nil {
				return nil, err
			}
			if l.name == "" || slices.Contains(l.done, false) {
				halt.Stop(cause) // only that leaves a piece undone
			}
			if job.Progress != nil {
				job.Progress(1, 0)
			}
			if e.byLinks != nil {
				e.sums = partialSums{l.limit, l.products, l.sums}.multiply(len(e.byLinks.degrees), true).Sums
			}
			return l.result()
		}
	}
}

func (e *Engine) work(l *ledger, job Job, count func(*worker, piece) polynomial) error {
	workers := e.newWorkers()
	p, from, err := e.prepare(workers, job)
	if err != nil {
		return err
	}
	if err := l.open(p, from); err != nil {
		return err
	}
	// The plan is the same on every machine. Within a piece, a slower kernel makes more
	// shortcuts pay.
	if e.types == nil {
		local := *e
		local.Costs.Look /= workers[0].kernel.Slowness()
		local.Costs.Term /= workers[0].kernel.Slowness()
		workers = local.newWorkers()
	}
	halt.Parallel(len(workers), len(l.pieces), func(thread, i int) {
		if w := workers[thread]; l.begin(w, i) {
			l.finish(w, i, count(w, l.pieces[i]))
		}
	})
	return nil
}

// prepare returns the job's plan and the state to start from.
func (e *Engine) prepare(workers []*worker, job Job) (p plan, from *State, err error) {
	if job.Resume != nil {
		p, err = e.restore(job.Resume.Work, job)
		return p, job.Resume, err
	}
	p, name := e.planShard(workers, job)
	from = &State{Plan: name, Pieces: len(p.pieces)}
	if job.Save != nil {
		from.Work, err = e.store(p, job)
	}
	return p, from, err
}
