package count

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/count/internal/halt"
	"github.com/zariski-chambers/zariski/count/internal/recount"
)

// ErrMismatch is wrapped by the error of a [Recount] that found other numbers.
var ErrMismatch = errors.New("count: two routes gave different numbers")

// What the two routes of a [Recount] can have in common.
const (
	sharedLittle = "The second count shares only the reading of the matrix and the exact integer elimination with the first."
	sharedEngine = "An independent count would take too long, so the second has shuffled rows and a smaller group, " +
		"but shares its code with the first (floating-point kernel, formulas, sweep and orbit weights)"
)

// DoubleCheck is [Recount] without types, for a caller who needs only the verdict.
func DoubleCheck(ctx context.Context, m Matrix, opts Options, first *Result) error {
	_, err := Recount(ctx, m, opts, first, nil)
	return err
}

// Recount counts again by another route, and returns an error unless it finds the
// numbers of first, the result of [Chambers] or [ByType] for the same matrix and
// options. If types is not nil, it must find these too. It says in a sentence
// what the two routes had in common, and so could not check.
//
// The second route is a separate program, with integer arithmetic and rules of
// its own. Where that would take more than a minute or two, it is the first
// program on shuffled rows, under a proper subgroup of the automorphisms, and the
// two programs are compared on a part of m. A shard cannot be checked, and the check is not saved.
func Recount(ctx context.Context, m Matrix, opts Options, first *Result, types []TypeCount) (shared string, err error) {
	if err := opts.check(); err != nil {
		return "", err
	}
	if opts.Shard.Of > 1 {
		return "", errors.New("count: a shard cannot be double-checked, since another route cuts the work elsewhere")
	}
	opts.Resume, opts.Save = nil, nil
	return halt.Run(ctx, func(flag *halt.Flag) (string, error) {
		a, err := positiveForm(flag, m)
		if err != nil {
			return "", err
		}
		shared, err := recountSizes(a, opts.limit(m), opts, first)
		if err != nil || types == nil {
			return shared, err
		}
		if err := checkRoots(flag, m); err != nil {
			return "", err
		}
		return recountTypes(m, a, opts, first, types)
	})
}

func recountSizes(a *bareiss.Matrix, limit int, opts Options, first *Result) (string, error) {
	shared, second := sharedLittle, recount.BySize(a, opts.recountJob(limit, first))
	if second == nil {
		state, err := opts.engine(a, opts.detour()).Count(opts.job())
		if err != nil {
			return "", err
		}
		rows, err := recountParts(a, opts)
		if err != nil {
			return "", err
		}
		if shared, second = sharedEngine+".", state.BySize; rows > 0 {
			shared = fmt.Sprintf("%s; the independent program agrees with that code on %d of the curves.", sharedEngine, rows)
		}
	}
	return shared, compare(first.BySize, second, "by size")
}

// recountParts holds the engine to the independent program on growing parts of a,
// while that is quick, and returns the number of rows in the last.
func recountParts(a *bareiss.Matrix, opts Options) (checked int, err error) {
	opts.Progress = nil
	neighbours := a.Banded()
	for rows := 20; rows < a.Size(); rows += rows / 4 {
		part := a.Reduce(nil, neighbours[:rows])
		second := recount.BySize(part, recount.Job{Limit: atMost(opts.MaxSize, part.Size()), Threads: opts.Threads, Brief: true})
		if second == nil {
			break
		}
		first, err := opts.engine(part, opts.tuning()).Count(opts.job())
		if err != nil {
			return 0, err
		}
		if err := compare(first.BySize, second, fmt.Sprintf("on %d of the curves, by size", rows)); err != nil {
			return 0, err
		}
		checked = rows
	}
	return checked, nil
}

func compare(first, second []*big.Int, what string) error {
	if !slices.EqualFunc(first, second, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
		return fmt.Errorf("%w: %s %v, then %v", ErrMismatch, what, first, second)
	}
	return nil
}

func recountTypes(m Matrix, a *bareiss.Matrix, opts Options, first *Result, types []TypeCount) (string, error) {
	shared, second := sharedLittle, recount.ByType(a, opts.recountJob(opts.limit(m), first))
	if second == nil {
		again, err := classify(m, a, opts, opts.detour())
		if err != nil {
			return "", err
		}
		shared, second = sharedEngine+".", byName(again)
	}
	claimed := byName(types)
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(claimed)), slices.Sorted(maps.Keys(second))) {
		if x, y := orZero(claimed[name]), orZero(second[name]); x.Cmp(y) != 0 {
			return "", fmt.Errorf("%w: %v supports of type %s, then %v", ErrMismatch, x, name, y)
		}
	}
	return shared, nil
}

func byName(types []TypeCount) map[string]*big.Int {
	counts := map[string]*big.Int{}
	for _, t := range types {
		counts[t.Type] = new(big.Int).Add(orZero(counts[t.Type]), t.Count)
	}
	return counts
}

func orZero(x *big.Int) *big.Int {
	if x == nil {
		return new(big.Int)
	}
	return x
}

func (o Options) recountJob(limit int, first *Result) recount.Job {
	job := recount.Job{Limit: limit, Threads: o.Threads}
	for _, x := range first.BySize {
		sets, _ := x.Float64()
		job.Expected += sets
	}
	if o.Progress != nil {
		job.Tick = func() { o.Progress(Progress{}) }
	}
	return job
}

func (o Options) detour() engine.Tuning {
	tuning := o.tuning()
	tuning.Detour = true
	return tuning
}
