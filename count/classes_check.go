package count

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/bysize"
	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/count/internal/sample"
	"github.com/zariski-chambers/zariski/count/internal/vectors"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// This file has what [Estimate] and [Recount] do for [Classes] whose matrix is not formed.

// ranked returns an index, and the rows of negative square in an order in which each has a short link among the earlier.
func (c *Classes) ranked(ctx context.Context) (*vectors.Index, []int32) {
	x := vectors.NewIndex(ctx, c.rows)
	return x, slices.Concat(x.Ranked(list.Of(c.Size(), func(i int) []int32 { return []int32{int32(i)} }))...)
}

// earlierLink returns the link of the last of some rows among the others.
func earlierLink(x *vectors.Index, rows []int32) []int32 {
	link := x.Link(rows[len(rows)-1], rows[:len(rows)-1])
	if len(link) > engine.MaxFormedRows {
		halt.Stop(engine.ErrLinks)
	}
	return link
}

func (c *Classes) sampler(ctx context.Context, seed uint64, opts Options) *sample.Sampler {
	const firstRows = 500 // hold the largest sets, as a rule, and are soon searched
	opts.MaxSize = 2
	small, err := Chambers(ctx, c, opts)
	halt.Stop(err)
	x, rows := c.ranked(ctx)
	l := sample.Links{Curves: int64(len(rows))}
	if len(small.BySize) > 2 {
		l.Pairs = small.BySize[2].Int64()
	}
	l.Before = func(ctx context.Context, i int) sample.Matrix {
		t := x.Table(ctx, append(earlierLink(x, rows[:i+1]), rows[i]))
		t, last := t[:len(t)-1], t[len(t)-1]
		for a, row := range t { // the Schur complement, times a positive number
			for b := range t {
				row[b] = last[a]*last[b] - last[len(t)]*row[b]
			}
		}
		return table(t)
	}
	s := sample.New(ctx, table(x.Table(ctx, rows[:min(len(rows), firstRows)])), seed, opts.workers())
	s.UseLinks(l)
	return s
}

// recount counts the whole again by links, and holds the engine to the independent program on parts of some links.
func (c *Classes) recount(ctx context.Context, opts Options, first *Result) (shared string, err error) {
	const sampledLinks = 6 // each takes a second or two
	x, rows := c.ranked(ctx)
	random, fewest := seeded.Source(1), c.Size()
	for k := 0; k < sampledLinks && len(rows) > 0; k++ {
		last := random.Below(len(rows))
		link := x.Reduce(rows[last:last+1], earlierLink(x, rows[:last+1])).Renamed()
		checked, err := recountSomeRows(link, opts, list.Range[int32](link.Size()))
		if err != nil {
			return "", err
		}
		fewest = min(fewest, checked)
	}
	e := engine.NewByLinks(ctx, c.rows, opts.limit(c), opts.workers(), opts.detour())
	second := bysize.Polynomial(e.CountAll(opts.progress()))
	if err := compare(first.BySize, second, "by size"); err != nil {
		return "", err
	}
	if err := c.recountDegrees(ctx, opts, first, e.ByDegree()); err != nil {
		return "", err
	}
	group := "no symmetry"
	if order := e.GroupOrder(); order != nil && order.Cmp(big.NewInt(1)) > 0 {
		group = fmt.Sprintf("a subgroup of order %v", order)
	}
	return fmt.Sprintf("An independent count would take too long, so the second has another order of the orbits and %s, "+
		"but shares its code with the first; the independent program agrees with that code on the sizes for "+
		"at least %d curves in each of %d random links.", group, fewest, sampledLinks), nil
}

// recountDegrees checks first.ByDegree below the largest degree. Totals that the second count has not
// given on its way are checked with a double check of their own.
func (c *Classes) recountDegrees(ctx context.Context, opts Options, first *Result, second map[int]*big.Int) error {
	for d := len(first.ByDegree) - 2; d >= 0; d-- {
		if total := second[d]; total != nil {
			if err := compare(first.ByDegree[d:d+1], []*big.Int{total}, fmt.Sprint("up to degree ", d)); err != nil {
				return err
			}
		} else if lower := c.upTo(d); lower != nil {
			opts = Options{Threads: opts.Threads, NoSymmetry: opts.NoSymmetry, Progress: opts.Progress}
			again, err := Chambers(ctx, lower, opts)
			if err != nil {
				return err
			}
			return cmp.Or(compare(first.ByDegree[:len(again.ByDegree)], again.ByDegree, "by degree"),
				DoubleCheck(ctx, lower, opts, again))
		}
	}
	return nil
}
