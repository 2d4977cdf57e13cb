package report

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/pipeline"
)

// text returns the report for a terminal. The report of a whole run, which has
// an origin, is packed to fit one screen.
func (r *Report) text() string {
	var p page
	summary := r.Origin != nil
	headingOf(r.Subject).text(&p)
	if r.NotReached != nil {
		p.field("not reached", strings.Join(r.NotReached, ", "))
	}
	if r.Lattice != nil {
		r.latticeText(&p, summary)
	}
	if r.Counts != nil {
		r.countsText(&p)
		if sizes := r.sizeTable(); len(sizes.rows) > 0 && summary {
			p.block(sizes.folded())
		} else if len(sizes.rows) > 0 {
			p.block(sizes.lines())
		}
		if r.Counts.ByType != nil {
			p.block(r.typeTable().lines())
		}
	}
	if len(r.Claims) > 0 {
		p.block(r.claimTable(summary).lines())
		p.line("")
		p.paragraph("", r.verdict())
	}
	for _, note := range r.notes() {
		p.paragraph("Note: ", note)
	}
	return p.String()
}

func (r *Report) countsText(p *page) {
	c := r.Counts
	if c.GroupOrder != nil {
		p.field("symmetry", "a group of order "+c.GroupOrder.String())
	}
	if total, ok := c.Total(); ok {
		p.field("chambers", fmt.Sprintf("%s, the nef chamber included; largest support %d", total, len(c.BySize)-1))
		if r.HasAllNegativeCurves() {
			p.field("total", "a cubic has no other negative curves, so these are all chambers of the surface")
		}
	} else {
		p.field("incomplete", shortfall(c))
	}
	if c.LowerBounds != nil {
		p.field("proved", fmt.Sprintf("at least %s chambers, as a support of %d curves was found",
			roundedDown(c.AtLeast()), len(c.BySize)+len(c.LowerBounds)-1))
	}
	if e := c.Estimate; e != nil && !c.Complete {
		p.field("estimate", marked("about "+approximate(e.Total)+" chambers", e.Total))
		p.field("sampling", fmt.Sprintf("%d samples, seed %d; ± is one standard error", e.Samples, e.Seed))
	}
	if r.FullCount != "" {
		p.line("full count    " + r.FullCount) // on one line, to be copied
		p.field("its time", FullCountTime(c))
	}
	if c.DoubleChecked {
		compared := "numbers"
		if c.ByType != nil {
			compared = "numbers, by size and by type"
		}
		p.field("checked", "a second count, by another route, gave the same "+compared+". "+c.Shared)
	}
}

// shortfall says why there is no total.
func shortfall(c *pipeline.Counts) string {
	if len(c.BySize) == 0 {
		return "the count did not finish"
	}
	return fmt.Sprintf("only supports of at most %s were counted exactly", plural(len(c.BySize)-1, "curve"))
}

// sizeTable lists the chambers by size, beside the stated numbers if there are any.
func (r *Report) sizeTable() *table {
	t := &table{align: "rr", heading: []string{"size", "chambers"}}
	for size, n := range r.Counts.BySize {
		t.add(strconv.Itoa(size), n.String())
	}
	for _, row := range further(r.Counts) {
		t.add(strconv.Itoa(row.size), row.text(func(n *big.Int) string { return "≥ " + roundedDown(n) }, func(a count.Approximation) string {
			if !a.Reliable {
				return "unreliable ≈ " + approximate(a)
			}
			return "≈ " + approximate(a)
		}))
	}
	stated := map[int]string{}
	for _, o := range r.Claims {
		if o.Key == bySizeKey {
			stated[o.Size] = o.Stated
		}
	}
	if len(stated) > 0 {
		t.align, t.heading = "rrr", append(t.heading, "stated")
		for size := range t.rows {
			t.rows[size] = append(t.rows[size], stated[size])
		}
	}
	return t
}

func (r *Report) typeTable() *table {
	t := &table{align: "rlr", heading: []string{"size", "type", "chambers"}}
	for _, row := range r.Counts.ByType {
		t.add(strconv.Itoa(row.Size), row.Type, row.Count.String())
	}
	return t
}
