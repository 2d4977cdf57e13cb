package engine

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sync"
	"time"
)

// A ledger records which pieces are finished and what they add up to.
type ledger struct {
	mutex   sync.Mutex
	plan    string // empty until the plan is made
	pieces  []piece
	work    []byte // their stored form, if the job is saved
	done    []bool
	sum     polynomial
	current map[*worker]float64 // the cost of the piece that each worker is on

	total, finished, resumed float64 // costs
	began                    time.Time
	shown                    float64 // the largest fraction reported
	skipped                  bool    // as of any worker
}

func (l *ledger) open(pieces []piece, from *State) error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if from.Plan == "" || from.Pieces != len(pieces) {
		return fmt.Errorf("count: the saved state has the plan %q with %d pieces, but lists %d", from.Plan, from.Pieces, len(pieces))
	}
	if slices.ContainsFunc(from.BySize, func(x *big.Int) bool { return x == nil || x.Sign() < 0 }) {
		return errors.New("count: the saved state has a missing or negative count")
	}
	l.pieces, l.done, l.total = pieces, make([]bool, len(pieces)), totalCost(pieces)
	end := 0
	for _, r := range from.Done {
		if r[0] < end || r[1] <= r[0] || r[1] > len(pieces) {
			return fmt.Errorf("count: the saved state has the impossible range of pieces %d to %d", r[0], r[1])
		}
		for end = r[0]; end < r[1]; end++ {
			l.done[end] = true
			l.resumed += pieces[end].cost
		}
	}
	l.sum = l.sum.add(unit[0], 0, from.BySize)
	l.plan, l.work, l.began = from.Plan, from.Work, time.Now()
	return nil
}

// begin reports whether piece i is still to be counted.
func (l *ledger) begin(w *worker, i int) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if !l.done[i] {
		l.current[w] = l.pieces[i].cost
		w.spent.Store(0)
	}
	return !l.done[i]
}

func (l *ledger) finish(w *worker, i int, counts polynomial) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	p := l.pieces[i]
	l.sum, l.done[i] = l.sum.add(p.weight, len(p.pivots), counts), true
	l.finished += p.cost
	delete(l.current, w)
}

// progress extrapolates from the estimated costs of the pieces. These are costs
// of walks, which a shortcut can undercut by any factor. So the work of this run
// counts only once it is a fair part of the whole, or else if it has been steady
// walking for a while.
func (l *ledger) progress() (float64, time.Duration) {
	const fairPart, aWhile = 1e-3, time.Second
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.plan == "" || l.total == 0 {
		return 0, 0
	}
	worked, elapsed := l.finished, time.Since(l.began)
	for w, cost := range l.current {
		worked += min(float64(w.spent.Load()), 0.9*cost)
		l.skipped = l.skipped || w.skipped.Load()
	}
	if worked == 0 || worked < fairPart*(l.total-l.resumed) && (l.skipped || elapsed < aWhile) {
		return max(l.shown, l.resumed/l.total), 0
	}
	l.shown = max(l.shown, min(1, (l.resumed+worked)/l.total))
	remaining := float64(elapsed) / worked * (l.total - l.resumed - worked)
	if remaining >= math.MaxInt64 {
		return l.shown, math.MaxInt64
	}
	return l.shown, max(1, time.Duration(remaining))
}

// state returns a copy of what is finished, or nil before the plan is made.
func (l *ledger) state() *State {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.plan == "" {
		return nil
	}
	s := &State{Plan: l.plan, Pieces: len(l.pieces), Work: l.work, BySize: polynomial(nil).add(unit[0], 0, l.sum)}
	for i, done := range l.done {
		if last := len(s.Done) - 1; done && last >= 0 && s.Done[last][1] == i {
			s.Done[last][1]++
		} else if done {
			s.Done = append(s.Done, [2]int{i, i + 1})
		}
	}
	return s
}

func (l *ledger) save(job Job) error {
	if job.Save == nil {
		return nil
	}
	if s := l.state(); s != nil {
		return job.Save(s)
	}
	return nil
}
