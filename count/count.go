// Package count counts, lists and estimates the negative definite principal
// submatrices of a symmetric matrix.
//
// If the matrix holds the intersection numbers of negative curves on a surface,
// these submatrices are the supports of Zariski chambers [BFN, Prop. 1.1]. The
// empty one stands for the nef chamber and is always counted. The package
// knows no geometry: any symmetric rational matrix will do.
//
// References:
//
//	[BFN] Th. Bauer, M. Funke, S. Neumann, Counting Zariski chambers on
//	      Del Pezzo surfaces, J. Algebra 324 (2010), 92-101.
//	[BS]  Th. Bauer, D. Schmitz, Zariski chambers on surfaces of high
//	      Picard number (2012).
package count

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"runtime"
	"time"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// An Algorithm is a way to count. All give the same numbers.
type Algorithm int

const (
	// Fast uses the matrix's symmetry and all cores. It is the default.
	Fast Algorithm = iota
	// Paper is the Grow/Shrink/IsPosDef algorithm of [BS], on one core.
	Paper
	// Determinant is the algorithm of [BFN], on one core: a fresh determinant
	// for each set.
	Determinant
)

// A Shard names one of several disjoint shares of a count. The shares depend
// on the matrix and the options alone, not on the machine or the threads, and
// their counts add up to the whole. The zero Shard is the whole count.
type Shard struct {
	Index int // from 0 to Of-1
	Of    int
}

// Options control a count. The zero value counts everything, on all cores.
type Options struct {
	// MaxSize leaves out the supports of more curves. 0 means no limit.
	MaxSize int
	// Threads is the largest number of workers. There is at most one for each core, as for 0.
	Threads int
	// Algorithm selects a reference algorithm in place of the fast one. The
	// references cannot be sharded, saved or resumed.
	Algorithm Algorithm
	// NoSymmetry ignores the automorphisms of the matrix.
	NoSymmetry bool
	// Shard restricts the count to one share.
	Shard Shard
	// ShareBlocks lets the shards share out every block of a block diagonal matrix.
	// Their results must then be put together by [Merge], since the counts of blocks
	// multiply. Without it, each shard counts all blocks but the costliest in full.
	ShareBlocks bool

	// Progress, if set, is called about ten times a second, never concurrently.
	Progress func(Progress)

	// Resume continues from a saved state. It must come from the same matrix,
	// MaxSize and Shard. A digest in the state guards against a mix-up. A shard that
	// has shared out blocks resumes only under ShareBlocks.
	Resume *State
	// Save, if set, receives the state every SaveEvery (by default a minute),
	// when the context ends, and when the count is finished. An error from it
	// stops the count.
	Save      func(*State) error
	SaveEvery time.Duration
}

// Progress says how far a count has come.
type Progress struct {
	// Done is the estimated fraction of the work that is finished, including
	// the work before a resumption. It lies between 0 and 1, and does not move
	// while there is no forecast.
	Done float64
	// Remaining is the forecast of the time still needed, or 0 while there is none.
	Remaining time.Duration
}

// A State is the finished part of a count. The work is cut into numbered
// pieces, and a shard takes its own in a fixed order.
type State struct {
	// Plan is that of the [Result].
	Plan string
	// Pieces is the number of pieces in this shard.
	Pieces int
	// Work describes these pieces, in a form that later releases read too. It
	// is shared between the states of a count, and must not be changed.
	Work []byte
	// Done lists the finished pieces as ascending half-open ranges.
	Done [][2]int
	// BySize is the sum over the finished pieces, but for those in Parts.
	BySize []*big.Int
	// Parts holds the sums that do not simply add to BySize, such as those of blocks.
	Parts []byte
}

// A Result holds exact counts.
type Result struct {
	// BySize[k] is the number of negative definite principal submatrices with
	// k rows, so BySize[0] is 1. It has no trailing zeros. For a shard it is
	// that shard's share.
	BySize []*big.Int
	// ByDegree[d] is the number of all those whose rows have at most the degree d, up to the largest that occurs.
	// It is nil unless the count is complete, and of [Classes], and the context did not end just after it.
	ByDegree []*big.Int
	// Complete reports that nothing is left out: this is no shard, and MaxSize
	// cut nothing off.
	Complete bool
	// GroupOrder is the order of the automorphism group of the whole matrix, or
	// nil if none was sought or the search for it was given up.
	GroupOrder *big.Int
	// Plan describes how the work was cut into shards. Their results fit
	// together only if their plans are equal.
	Plan string
	// Shard is that of the [Options].
	Shard Shard
	// Parts is nil, except in a shard under [Options].ShareBlocks. Then it holds the
	// shard's counts of blocks, which are not in BySize, for [Merge].
	Parts []byte
}

// Total returns the number of chambers, the sum of BySize. If the result is
// not complete it returns nil and false.
func (r *Result) Total() (*big.Int, bool) {
	if !r.Complete {
		return nil, false
	}
	return bysize.Polynomial(r.BySize).Total(), true
}

// Chambers counts the negative definite principal submatrices of m by size.
// If ctx ends first, it returns the context's error and no result.
func Chambers(ctx context.Context, m Matrix, opts Options) (_ *Result, err error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	defer halt.Catch(&err)
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	result := &Result{Shard: opts.Shard}
	e := opts.byLinks(ctx, m, opts.tuning())
	if e == nil {
		whole := formed(ctx, m)
		switch form := newPositiveForm(ctx, whole); {
		case opts.Algorithm != Fast:
			result.BySize = countByReference(form, opts.limit(m), opts)
		case opts.limit(m) <= 2 && !opts.isShared() && !groupIsCheap(ctx, whole):
			result.BySize = countSmall(form, opts.limit(m)).bySize()
		default:
			e = opts.engine(form.matrix(), opts.tuning())
		}
	}
	var byDegree map[int]*big.Int
	if e != nil {
		job := opts.job()
		job.Cancel = cancel
		state, err := e.Count(job)
		if err != nil {
			return nil, err
		}
		result.BySize, result.Plan, result.Parts = state.BySize, state.Plan, state.Parts
		result.GroupOrder, byDegree = e.GroupOrder(), e.ByDegree()
	}
	result.Complete = opts.leavesNothingOut(m, result.BySize)
	if c, ok := m.(*Classes); ok && result.Complete {
		result.ByDegree = c.byDegree(ctx, opts, bysize.Polynomial(result.BySize).Total(), byDegree)
	}
	return result, nil
}

const (
	maxShards  = 100_000
	maxThreads = 4096
)

func (o Options) check() error {
	switch {
	case o.MaxSize < 0:
		return fmt.Errorf("count: the largest size %d is negative", o.MaxSize)
	case o.Threads < 0:
		return fmt.Errorf("count: the number of threads %d is negative", o.Threads)
	case o.Algorithm < Fast || o.Algorithm > Determinant:
		return fmt.Errorf("count: unknown algorithm %d", o.Algorithm)
	case o.Shard != Shard{} && (o.Shard.Index < 0 || o.Shard.Index >= o.Shard.Of):
		return fmt.Errorf("count: there is no shard %d of %d: shards are numbered from 0", o.Shard.Index, o.Shard.Of)
	case o.Shard.Of > maxShards || o.Threads > maxThreads:
		return fmt.Errorf("count: at most %d shards and %d threads are supported", maxShards, maxThreads)
	case o.Algorithm != Fast && o.isShared():
		return errors.New("count: the reference algorithms cannot be sharded, saved or resumed")
	}
	return nil
}

// workers returns at most one for each core. More would only take memory, and be slow to stop.
func (o Options) workers() int { return min(cmp.Or(o.Threads, maxThreads), runtime.GOMAXPROCS(0)) }

func (o Options) isShared() bool { return o.Shard != Shard{} || o.Resume != nil || o.Save != nil }

// limit returns the largest size to count.
func (o Options) limit(m Matrix) int { return atMost(o.MaxSize, m.Size()) }

func atMost(maxSize, rows int) int {
	if maxSize == 0 {
		return rows
	}
	return min(maxSize, rows)
}

// leavesNothingOut relies on heredity: if no set has the largest size counted,
// none is larger.
func (o Options) leavesNothingOut(m Matrix, bySize []*big.Int) bool {
	return o.Shard.Of <= 1 && (o.limit(m) == m.Size() || len(bySize) <= o.limit(m))
}

func (o Options) tuning() engine.Tuning {
	tuning := engine.DefaultTuning()
	tuning.NoGroups = o.NoSymmetry
	return tuning
}

func (o Options) engine(a *bareiss.Matrix, tuning engine.Tuning) *engine.Engine {
	return engine.New(a, atMost(o.MaxSize, a.Size()), o.workers(), tuning)
}

func (o Options) job() engine.Job {
	job := engine.Job{
		Shard: o.Shard.Index, Shards: max(o.Shard.Of, 1), ShareBlocks: o.ShareBlocks,
		Resume: (*engine.State)(o.Resume), SaveEvery: time.Minute, Progress: o.progress(),
	}
	if o.SaveEvery > 0 {
		job.SaveEvery = o.SaveEvery
	}
	if o.Save != nil {
		job.Save = func(s *engine.State) error { return o.Save((*State)(s)) }
	}
	return job
}

func (o Options) progress() engine.Progress {
	if o.Progress == nil {
		return nil
	}
	return func(done float64, remaining time.Duration) { o.Progress(Progress{done, remaining}) }
}
