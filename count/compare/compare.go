// Package compare decides whether two symmetric matrices are equal up to the order of their rows, or one
// is a principal submatrix of the other, and says what parts them if not. Rows are numbered from 0, but
// from 1 in sentences. Every search is complete: it ends with an answer, or with the error of its context.
package compare

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// A pair is the two matrices, with their graphs.
type pair struct {
	palette
	first, second count.Matrix
	a, b          *graph
}

func newPair(ctx context.Context, first, second count.Matrix) *pair {
	p := &pair{palette: palette{index: map[string]uint64{}}, first: first, second: second}
	p.a, p.b = p.graph(ctx, first), p.graph(ctx, second)
	return p
}

// Match returns distinct rows of the second matrix such that entry (i, j) of the first is its entry
// (rows[i], rows[j]), which is checked for all i and j. Unless within is set, they must be all its rows.
// If there are none, it returns a reason instead, as a sentence without a capital or a full stop.
func Match(ctx context.Context, first, second count.Matrix, within bool) (rows []int, reason string, err error) {
	defer halt.Catch(&err)
	p := newPair(ctx, first, second)
	images, reason := p.match(p.a, p.b, within)
	if reason != "" {
		return nil, reason, nil
	}
	rows = widen(images)
	if len(slices.Compact(slices.Sorted(slices.Values(rows)))) != first.Size() || p.differences(rows, 0) != nil {
		return nil, "", errors.New("compare: the rows that were found fail their check, which is a fault of this program")
	}
	return rows, "", nil
}

func widen(rows []int32) []int { return list.Map(rows, func(v int32) int { return int(v) }) }

func (p *pair) match(a, b *graph, within bool) (images []int32, reason string) {
	within = within && a.size() != b.size()
	if reason := p.obstacle(a, b, within); reason != "" {
		return nil, reason
	}
	sameRow := func(u int32) bool { return a.Colours[u] == b.Colours[u] && slices.Equal(a.Edges[u], b.Edges[u]) }
	if all := list.Range[int32](a.size()); list.Count(all, sameRow) == len(all) {
		return all, ""
	}
	if within {
		images, reason = embed(a, b), "a complete search found no rows of the second that have the first as their matrix"
	} else {
		images, reason = a.isomorphism(b), "a complete search found no order of the rows that makes them equal"
	}
	if images != nil {
		reason = ""
	}
	return images, reason
}

// obstacle names something that the two have in different numbers, or the first more often if it is to lie
// within the second. It is empty if a search has to decide.
func (p *pair) obstacle(a, b *graph, within bool) string {
	censuses := []func(*graph) map[string]int{
		func(g *graph) map[string]int { return map[string]int{"rows": g.size()} },
		func(g *graph) map[string]int { return p.entryCensus(g.diagonal(), "on") },
		func(g *graph) map[string]int { return p.entryCensus(g.entries(), "above") },
	}
	if !within {
		censuses = append(censuses, p.rowCensus, componentCensus)
	}
	for _, take := range censuses {
		x, y := take(a), take(b)
		for _, what := range slices.Sorted(maps.Keys(x)) { // the totals agree, so a lack shows as an excess too
			if x[what] > y[what] || x[what] < y[what] && !within {
				return fmt.Sprintf("the number of %s is %d in the first and %d in the second", what, x[what], y[what])
			}
		}
	}
	return ""
}

func (p *pair) entryCensus(counts tally, where string) map[string]int {
	census := map[string]int{}
	for colour, n := range counts {
		census["entries "+p.text(colour)+" "+where+" the diagonal"] = n
	}
	return census
}

func (p *pair) rowCensus(g *graph) map[string]int {
	census := map[string]int{}
	for v, counts := range g.tallies {
		halt.Check(g.Context)
		var parts []string
		for _, colour := range slices.Sorted(maps.Keys(counts)) {
			if colour != 0 {
				parts = append(parts, fmt.Sprintf("%d × %s", counts[colour], p.text(colour)))
			}
		}
		census[fmt.Sprintf("rows with %s on the diagonal and, apart from zeros, %s off it",
			p.text(g.Colours[v]), cmp.Or(strings.Join(parts, ", "), "nothing"))]++
	}
	return census
}

func componentCensus(g *graph) map[string]int {
	census := map[string]int{}
	for _, rows := range g.Components() {
		census[fmt.Sprintf("connected components of size %d", len(rows))]++
	}
	return census
}

// differences compares the matrices themselves, entry by entry, and stops after more than so many places.
func (p *pair) differences(rows []int, most int) (places [][2]int) {
	for i := range rows {
		halt.Check(p.a.Context)
		for j := i; j < len(rows) && len(places) <= most; j++ {
			x, xFits := p.first.Int64At(i, j)
			y, yFits := p.second.Int64At(rows[i], rows[j])
			if x != y || (!xFits || !yFits) && p.first.At(i, j).Cmp(p.second.At(rows[i], rows[j])) != 0 {
				places = append(places, [2]int{i, j})
			}
		}
	}
	return places
}
