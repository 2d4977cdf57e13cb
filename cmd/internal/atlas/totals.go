package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/pipeline"
)

const k3Heading = `# z(X) for the K3 surfaces with finitely many curves

These are the 118 Néron–Severi lattices of rank at least 3 that give finitely many (−2)-curves, but not none. The
[list](atlas/k3-lattices.txt) is that of Nikulin and Vinberg, at second hand; a lattice without a short name is given by
its Gram matrix. Each row is as from ` + "`zariski count LATTICE --k3 --double-check`" + `, which
[proves](k3.md) that no curve is missing. We know of no published table of z(X).
`

const delPezzoHeading = `# z(X) for the weak Del Pezzo surfaces

These are the 172 types of degree 1 to 7 in characteristic 0. A [name](k3.md#weak-del-pezzo-surfaces) has the degree,
the type of the (−2)-curves and the number of lines. Each row is as from
` + "`zariski count NAME --double-check`" + `. We know of no published table of z(X), but for the
smooth surfaces (Bauer, Funke and Neumann, at second hand).
`

// totalPages computes the pages of the surfaces whose negative curves are all known. That takes seconds.
func totalPages(ctx context.Context, docs string) (_ map[string][]byte, err error) {
	text, err := os.ReadFile(filepath.Join(docs, "atlas", "k3-lattices.txt"))
	if err != nil {
		return nil, err
	}
	var lattices, delPezzos []pipeline.Input
	for line := range strings.Lines(string(text)) {
		for i, name := range strings.Fields(line) {
			if i > 0 && line[0] != '#' {
				lattices = append(lattices, pipeline.Input{Path: name, K3: true})
			}
		}
	}
	for degree := 7; degree > 0; degree-- {
		for _, t := range curves.WeakDelPezzos(degree) {
			delPezzos = append(delPezzos, pipeline.Input{Path: t.String()})
		}
	}
	pages := map[string][]byte{}
	if pages["atlas-k3.md"], err = totalPage(ctx, k3Heading, lattices); err == nil {
		pages["atlas-del-pezzo.md"], err = totalPage(ctx, delPezzoHeading, delPezzos)
	}
	return pages, err
}

// totalPage has a row for each input, by rank and otherwise in their order.
func totalPage(ctx context.Context, heading string, inputs []pipeline.Input) ([]byte, error) {
	rows, ranks := map[string]string{}, map[string]int{}
	for _, in := range inputs {
		job, err := pipeline.Open(ctx, in)
		if err != nil {
			return nil, err
		}
		l, err := job.Lattice(ctx)
		counts, countErr := job.Count(ctx, pipeline.CountOptions{DoubleCheck: true})
		if err := cmp.Or(err, countErr); err != nil {
			return nil, fmt.Errorf("%s: %w", in.Path, err)
		}
		z, _ := counts.Total()
		ranks[in.Path], rows[in.Path] = l.Rank, fmt.Sprintf("| `%s` | %d | %v | %d | %s | %d |\n",
			in.Path, l.Rank, l.Discriminant, job.Subject().Curves, grouped(z.String()), len(counts.BySize)-1)
	}
	slices.SortStableFunc(inputs, func(a, b pipeline.Input) int { return ranks[a.Path] - ranks[b.Path] })
	page := heading + "\n| surface | rank | discriminant | curves | z(X) | largest support |\n" +
		"|---|--:|--:|--:|--:|--:|\n"
	for _, in := range inputs {
		page += rows[in.Path]
	}
	return []byte(page), nil
}
