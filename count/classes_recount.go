package count

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
)

// recount counts the whole again by links, and holds the engine to the independent program on parts of some links.
func (c *Classes) recount(ctx context.Context, opts Options, first *Result) (shared string) {
	const (
		sampledLinks = 6    // each takes a second or two
		mostRows     = 1000 // of a link; the independent program rarely gets so far
	)
	x, rows := c.ranked(ctx)
	random, rowsChecked := seeded.Source(1), 0
	for k := 0; k < sampledLinks && len(rows) > 0; k++ {
		last := random.Below(len(rows))
		earlier := x.Partners(rows[last], rows[:last])
		link := x.Reduce(rows[last:last+1], earlier[:min(len(earlier), mostRows)]).Renamed()
		rowsChecked += recountSomeRows(link, opts, list.Range[int32](link.Size()))
	}
	e := engine.NewByLinks(ctx, x, opts.limit(c), opts.workers(), opts.detour())
	mustAgree(first.BySize, e.CountAll(opts.progress()), "by size")
	c.recountDegrees(ctx, opts, first, e.ByDegree())
	group := "no symmetry"
	if order := e.GroupOrder(); order != nil && order.Cmp(big.NewInt(1)) > 0 {
		group = fmt.Sprintf("a subgroup of order %v", order)
		if first.GroupOrder != nil && order.Cmp(first.GroupOrder) == 0 {
			group = "the same group"
		}
	}
	shared = fmt.Sprintf("An independent count would take too long, so the second has shuffled orbits and %s, "+
		"but shares its code with the first", group)
	if rowsChecked > 0 {
		shared += fmt.Sprintf("; the independent program agrees with that code on the sizes for %d curves in all, "+
			"of %d random links", rowsChecked, sampledLinks)
	}
	return shared + "."
}

// recountDegrees checks first.ByDegree below the largest degree. Totals that the second count has not
// given on its way are checked with a double check of their own.
func (c *Classes) recountDegrees(ctx context.Context, opts Options, first *Result, second map[int]*big.Int) {
	for d := len(first.ByDegree) - 2; d >= 0; d-- {
		if total := second[d]; total != nil {
			mustAgree(first.ByDegree[d:d+1], []*big.Int{total}, fmt.Sprint("up to degree ", d))
		} else if lower := c.upTo(d); lower != nil {
			opts = Options{Threads: opts.Threads, NoSymmetry: opts.NoSymmetry, Progress: opts.Progress}
			again, err := Chambers(ctx, lower, opts)
			halt.Stop(cmp.Or(err, ctx.Err())) // only the context leaves out again.ByDegree
			mustAgree(first.ByDegree[:len(again.ByDegree)], again.ByDegree, "by degree")
			halt.Stop(DoubleCheck(ctx, lower, opts, again))
			return
		}
	}
}
