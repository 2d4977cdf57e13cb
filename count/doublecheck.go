package count

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bareiss"
	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/count/internal/recount"
	"github.com/zariski-chambers/zariski/internal/halt"
)

// ErrMismatch is wrapped by the error of a [Recount] that found other numbers.
var ErrMismatch = errors.New("count: two routes gave different numbers")

// A secondRoute says where the first program had to stand in for the independent one.
type secondRoute struct {
	sameForSizes, sameForTypes bool
	checkedRows                int // on which the two programs agree, if sameForSizes
}

// shared says what the two counts had in common.
func (r secondRoute) shared() string {
	const same = "An independent count of the %s would take too long, so the second has shuffled rows, but shares its code with the first"
	what := "sizes"
	switch {
	case !r.sameForSizes && !r.sameForTypes:
		return "The second count shares only the reading of the matrix and the exact integer elimination with the first."
	case !r.sameForSizes:
		return fmt.Sprintf(same+"; the independent program agrees on the sizes.", "types")
	case r.sameForTypes:
		what = "sizes and types"
	}
	if r.checkedRows == 0 {
		return fmt.Sprintf(same+".", what)
	}
	return fmt.Sprintf(same+"; the independent program agrees with that code on the sizes for %d of the curves.", what, r.checkedRows)
}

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
// program on shuffled rows, under a proper subgroup of any group that it used, and
// the two programs are compared on a part of m.
//
// A shard cannot be checked, and the check is not saved.
func Recount(ctx context.Context, m Matrix, opts Options, first *Result, types []TypeCount) (shared string, err error) {
	if err := opts.check(); err != nil {
		return "", err
	}
	if opts.Shard.Of > 1 {
		return "", errors.New("count: a shard cannot be double-checked, since another route cuts the work elsewhere")
	}
	defer halt.Catch(&err)
	if c, ok := unformed(m); ok && types == nil {
		return c.recount(ctx, opts, first), nil
	}
	a, route := newPositiveForm(ctx, m).matrix(), secondRoute{}
	route.recountSizes(a, opts, first)
	if c, ok := m.(*Classes); ok {
		c.recountDegrees(ctx, opts, first, nil)
	}
	if types != nil {
		route.recountTypes(m, a, opts, first, types)
	}
	return route.shared(), nil
}

func (r *secondRoute) recountSizes(a *bareiss.Matrix, opts Options, first *Result) {
	second := recount.BySize(a, opts.recountJob(a, first))
	if second == nil {
		second = opts.engine(a, opts.detour()).CountAll(opts.progress())
		// To a reference algorithm, the engine is as foreign as the independent program.
		r.sameForSizes = opts.Algorithm == Fast
	}
	if r.sameForSizes {
		r.checkedRows = recountSomeRows(a, opts, a.Banded())
	}
	mustAgree(first.BySize, second, "by size")
}

// recountSomeRows holds the engine to the independent program on more and more rows of a,
// while that is quick, and returns the number of rows in the last.
func recountSomeRows(a *bareiss.Matrix, opts Options, order []int32) (checked int) {
	const fewest = 20 // rows, which take a moment whatever the entries
	for rows := min(fewest, a.Size()); checked < a.Size(); rows = min(rows+rows/4, a.Size()) {
		part := a.Reduce(nil, order[:rows])
		job := recount.Job{Limit: atMost(opts.MaxSize, part.Size()), Threads: opts.workers(), Brief: true}
		second := recount.BySize(part, job)
		if second == nil {
			break
		}
		first := opts.engine(part, opts.tuning()).CountAll(nil)
		mustAgree(first, second, fmt.Sprintf("on %d of the curves, by size", rows))
		checked = rows
	}
	return checked
}

// mustAgree stops the work with [ErrMismatch] if two counts differ.
func mustAgree(first, second bysize.Polynomial, what string) {
	if !first.Equal(second) {
		halt.Stop(fmt.Errorf("%w: %s %v, then %v", ErrMismatch, what, first, second))
	}
}

func (r *secondRoute) recountTypes(m Matrix, a *bareiss.Matrix, opts Options, first *Result, types []TypeCount) {
	halt.Stop(checkRoots(a.Context, m))
	second := recount.ByType(a, opts.recountJob(a, first))
	if second == nil {
		second, r.sameForTypes = byName(classify(m, a, opts, opts.detour())), true
	}
	claimed := byName(types)
	for _, name := range slices.Concat(slices.Sorted(maps.Keys(claimed)), slices.Sorted(maps.Keys(second))) {
		if x, y := orZero(claimed[name]), orZero(second[name]); x.Cmp(y) != 0 {
			halt.Stop(fmt.Errorf("%w: %v supports of type %s, then %v", ErrMismatch, x, name, y))
		}
	}
}

func byName(types []TypeCount) map[string]*big.Int {
	counts := map[string]*big.Int{}
	for _, t := range types {
		counts[t.Type] = new(big.Int).Add(orZero(counts[t.Type]), t.Count)
	}
	return counts
}

func orZero(x *big.Int) *big.Int { return cmp.Or(x, new(big.Int)) }

func (o Options) recountJob(a *bareiss.Matrix, first *Result) recount.Job {
	job := recount.Job{Limit: atMost(o.MaxSize, a.Size()), Threads: o.workers()}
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
