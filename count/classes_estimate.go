package count

import (
	"context"
	"slices"

	"github.com/zariski-chambers/zariski/count/internal/engine"
	"github.com/zariski-chambers/zariski/count/internal/sample"
	"github.com/zariski-chambers/zariski/count/internal/vectors"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// ranked returns an index, and the rows of negative square. In their order each has a short link among the earlier.
func (c *Classes) ranked(ctx context.Context) (*vectors.Index, []int32) {
	x := vectors.NewIndex(ctx, c.rows)
	return x, slices.Concat(x.Ranked(list.Of(c.Size(), func(i int) []int32 { return []int32{int32(i)} }))...)
}

// earlierLink returns the link of the last of some rows among the others.
func earlierLink(x *vectors.Index, rows []int32) []int32 {
	link := x.Partners(rows[len(rows)-1], rows[:len(rows)-1])
	if len(link) > intmat.MaxProducts {
		halt.Stop(ErrLongLinks)
	}
	return link
}

// sampler returns one that forms only links.
func (c *Classes) sampler(ctx context.Context, seed uint64, opts Options) *sample.Sampler {
	const (
		firstRows    = 500 // hold the largest sets, as a rule, and are soon searched
		mostProducts = 3e8 // take a few seconds; the exact number of pairs is worth no more
	)
	x, rows := c.ranked(ctx)
	l := sample.Links{Curves: int64(len(rows)), Pairs: sample.Unknown}
	if e := engine.NewByLinks(ctx, x, 2, opts.workers(), opts.tuning()); e.LinkCount()*len(rows) <= mostProducts {
		l.Pairs = 0
		if small := e.CountAll(nil); len(small) > 2 {
			l.Pairs = small[2].Int64()
		}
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
