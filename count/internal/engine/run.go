package engine

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"sync"
	"time"

	"github.com/zariski-chambers/zariski/count/internal/halt"
)

// A State is the finished part of a count; package count documents it.
type State struct {
	Plan   string
	Pieces int
	Work   []byte
	Done   [][2]int
	BySize []*big.Int
}

// A Job says which share to count and whom to tell.
type Job struct {
	Shard, Shards int // Shards is at least 1
	Resume        *State
	Save          func(*State) error
	SaveEvery     time.Duration
	Progress      func(done float64, remaining time.Duration)
}

// Count counts the job's share and returns the final state.
func (e *Engine) Count(job Job) (*State, error) {
	return e.run(job, (*worker).countPiece)
}

// countPiece returns the summand of a piece, without its weight and its pivots.
func (w *worker) countPiece(p piece) polynomial {
	limit := w.limit - len(p.pivots)
	m := w.root.Reduce(p.pivots, p.keep)
	if p.bundle != nil {
		return p.factor.times(w.walk(m, limit, *p.bundle), limit)
	}
	return p.factor.times(w.solve(p.pivots, m, limit), limit)
}

// countAtOnce is countPiece on all threads, for a piece with no weight or factor.
func (e *Engine) countAtOnce(all piece) (z polynomial) {
	var mutex sync.Mutex
	workers := e.newWorkers()
	pieces := e.plan(workers, []piece{all})
	e.share(workers, len(pieces), func(w *worker, i int) {
		counts := w.countPiece(pieces[i])
		mutex.Lock()
		defer mutex.Unlock()
		z = z.add(pieces[i].weight, len(pieces[i].pivots)-len(all.pivots), counts)
	})
	return z
}

func (e *Engine) run(job Job, count func(*worker, piece) polynomial) (*State, error) {
	l := &ledger{current: map[*worker]float64{}}
	ended := make(chan error)
	go func() {
		var err error
		halt.Catch(func() { err = e.work(l, job, count) })
		ended <- err
	}()

	ticks := time.NewTicker(100 * time.Millisecond)
	defer ticks.Stop()
	saves := time.NewTicker(job.SaveEvery)
	defer saves.Stop()
	for {
		select {
		case <-ticks.C:
			if job.Progress != nil {
				job.Progress(l.progress())
			}
		case <-saves.C:
			if err := l.save(job); err != nil {
				e.root.Halt.Set()
				return nil, errors.Join(err, <-ended)
			}
		case err := <-ended:
			if err := cmp.Or(err, l.save(job)); err != nil {
				return nil, err
			}
			if l.plan == "" || slices.Contains(l.done, false) {
				e.root.Halt.Check() // only that leaves a piece undone
			}
			if job.Progress != nil {
				job.Progress(1, 0)
			}
			return l.state(), nil
		}
	}
}

func (e *Engine) work(l *ledger, job Job, count func(*worker, piece) polynomial) error {
	workers := e.newWorkers()
	pieces, from, err := e.prepare(workers, job)
	if err != nil {
		return err
	}
	if err := l.open(pieces, from); err != nil {
		return err
	}
	e.share(workers, len(l.pieces), func(w *worker, i int) {
		if l.begin(w, i) {
			l.finish(w, i, count(w, l.pieces[i]))
		}
	})
	return nil
}

// prepare returns the job's pieces and the state to start from.
func (e *Engine) prepare(workers []*worker, job Job) (pieces []piece, from *State, err error) {
	if job.Resume != nil {
		pieces, err = e.restore(job.Resume.Work, job)
		return pieces, job.Resume, err
	}
	pieces, plan := e.planShard(workers, job.Shard, job.Shards)
	from = &State{Plan: plan, Pieces: len(pieces)}
	if job.Save != nil {
		from.Work, err = e.store(pieces, job)
	}
	return pieces, from, err
}
