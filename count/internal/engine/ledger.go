package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"
)

// A ledger records which pieces are finished and what they add up to.
type ledger struct {
	mutex sync.Mutex
	plan
	name    string // of the plan; empty until that is made
	limit   int
	work    []byte // its stored form, if the job is saved
	done    []bool
	sums    []polynomial
	current map[*worker]float64 // the cost of the piece that each worker is on

	total, finished, resumed float64 // costs
	began                    time.Time
	shown                    float64 // the largest fraction reported
	skipped                  bool    // as of any worker
}

func (l *ledger) open(p plan, from *State) error {
	pieces := p.pieces
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if from.Plan == "" || from.Pieces != len(pieces) {
		return fmt.Errorf("count: the saved state has the plan %q with %d pieces, but lists %d", from.Plan, from.Pieces, len(pieces))
	}
	if polynomial(from.BySize).IsInvalid() {
		return errors.New("count: the saved state has a missing or negative count")
	}
	l.plan, l.done, l.total = p, make([]bool, len(pieces)), totalCost(pieces)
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
	l.sums = make([]polynomial, countSums(p.products))
	if len(l.sums) > 1 && len(from.Done) > 0 {
		saved, err := from.partialSums()
		if err != nil || !saved.fits(l.limit, p.products) {
			return errPartialSums
		}
		l.sums = saved.Sums
	}
	l.sums[0] = polynomial(from.BySize).Clone()
	l.name, l.work, l.began = from.Plan, from.Work, time.Now()
	return nil
}

// begin reports whether piece i is still to be counted.
func (l *ledger) begin(w *worker, i int) bool {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if !l.done[i] {
		l.current[w] = l.pieces[i].cost
		w.walkedSets.Store(0)
	}
	return !l.done[i]
}

func (l *ledger) finish(w *worker, i int, counts polynomial) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	p := l.pieces[i]
	l.sums[p.sum], l.done[i] = l.sums[p.sum].AddMul(p.weight, len(p.pivots), counts), true
	l.finished += p.cost
	delete(l.current, w)
}

// progress extrapolates from the estimated costs of the pieces. These are costs
// of walks, which a shortcut can undercut by any factor. So the work of this run
// counts only once it is a fair part of the whole, or else if it has been steady
// walking for a while.
func (l *ledger) progress() (float64, time.Duration) {
	const fairPart, aWhile = 1e-3, time.Second
	const nearlyDone = 0.9 // the most that counts of a piece under way, since its cost is a guess
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.name == "" || l.total == 0 {
		return 0, 0
	}
	worked, elapsed := l.finished, time.Since(l.began)
	for w, cost := range l.current {
		worked += min(float64(w.walkedSets.Load())*w.Costs.Set, nearlyDone*cost)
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

// state returns a copy of what is finished, with the given sums.
func (l *ledger) state(b partialSums) (s *State, err error) {
	s = &State{Plan: l.name, Pieces: len(l.pieces), Work: l.work, BySize: b.Sums[0].Clone()}
	for i, done := range l.done {
		if last := len(s.Done) - 1; done && last >= 0 && s.Done[last][1] == i {
			s.Done[last][1]++
		} else if done {
			s.Done = append(s.Done, [2]int{i, i + 1})
		}
	}
	if len(b.Products) > 0 {
		s.Parts, err = json.Marshal(b)
	}
	return s, err
}

// result returns the state with its products formed, once all threads have ended.
func (l *ledger) result() (*State, error) {
	return l.state(partialSums{l.limit, l.products, l.sums}.multiply(0, false))
}

func (l *ledger) save(job Job) error {
	l.mutex.Lock()
	if job.Save == nil || l.name == "" {
		l.mutex.Unlock()
		return nil
	}
	s, err := l.state(partialSums{l.limit, l.products, l.sums})
	l.mutex.Unlock()
	if err != nil {
		return err
	}
	return job.Save(s)
}
