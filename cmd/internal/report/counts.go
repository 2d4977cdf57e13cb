package report

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/pipeline"
)

func (r *Report) countsText(p *page) {
	c := r.Counts
	if c.GroupOrder != nil {
		p.field("symmetry", "a group of order "+c.GroupOrder.String())
	}
	if total, ok := c.Total(); ok {
		p.field("chambers", fmt.Sprintf("%s, %s;", total, counted(r.Subject)))
		p.field("", fmt.Sprintf("the nef chamber included; largest support %d", len(c.BySize)-1))
		if r.HasAllNegativeCurves() {
			p.field("total", "these are all chambers of the surface")
		}
	} else {
		p.field("incomplete", whyNoTotal(c))
		p.field("supports", counted(r.Subject))
	}
	if c.LowerBounds != nil {
		p.field("proved", fmt.Sprintf("at least %s chambers, as a support of %d curves was found",
			roundedDown(c.AtLeast()), len(c.BySize)+len(c.LowerBounds)-1))
	}
	if e := c.Estimate; e != nil && !c.Complete {
		p.field("estimate", withWarning("about "+approximate(e.Total)+" chambers", e.Total))
		p.field("sampling", sampling(e))
	}
	if r.FullCount != "" {
		p.line("full count    " + r.FullCount) // on one line, to be copied
		p.field("its time", FullCountTime(c))
	}
	if c.DoubleChecked {
		p.field("checked", "a "+secondCount(c))
	}
}

// counted names the curves of a count, and says whether they are known to be all.
func counted(s pipeline.Subject) string {
	curves, all := s.Kind, "not known to be all negative curves"
	if s.Selection != "" {
		curves = "selected curves"
	}
	if s.Curves > 1 || s.Curves == 0 && headingOf(s).Curves != nil {
		curves = strconv.Itoa(s.Curves) + " " + curves
	}
	if s.HasAllNegativeCurves() {
		all = "all negative curves"
	} else if c := s.Census; c != nil && (c.Infinite || c.Total > s.Curves && c.Finite) {
		all = "not all negative curves"
	}
	return fmt.Sprintf("on the %s (%s)", curves, all)
}

func countedSentence(s pipeline.Subject) string {
	return "The chambers are those " + counted(s) + ", the nef chamber included."
}

func sampling(e *pipeline.Estimate) string {
	return fmt.Sprintf("%d samples, seed %d; ± is one standard error", e.Samples, e.Seed)
}

func secondCount(c *pipeline.Counts) string {
	compared := "numbers"
	if c.ByType != nil {
		compared = "numbers, by size and by type"
	}
	return "second count, by another route, gave the same " + compared + ". " + c.Shared
}

// whyNoTotal says why there is no total.
func whyNoTotal(c *pipeline.Counts) string {
	if len(c.BySize) == 0 {
		return "the count did not finish"
	}
	return fmt.Sprintf("only supports of at most %s were counted exactly", plural(len(c.BySize)-1, "curve"))
}

// sizeTable lists the chambers by size. Text has the stated numbers beside them, if there are any.
func (r *Report) sizeTable(s style) *table {
	t := newTable("rr", "size", "chambers")
	for size, n := range r.Counts.BySize {
		t.add(strconv.Itoa(size), s.integer(n))
	}
	for _, row := range furtherSizes(r.Counts) {
		var parts []string
		if row.estimate != nil {
			parts = append(parts, s.estimate(*row.estimate))
		}
		if row.atLeast != nil {
			parts = append(parts, s.atLeast(row.atLeast))
		}
		t.add(strconv.Itoa(row.size), strings.Join(parts, "; "))
	}
	stated := map[int]string{}
	for _, o := range r.Claims {
		if o.Key == bySizeKey {
			stated[o.Size] = o.Stated
		}
	}
	if s == Text && len(stated) > 0 {
		t.align, t.heading = "rrr", append(t.heading, "stated")
		for size := range t.rows {
			t.rows[size] = append(t.rows[size], stated[size])
		}
	}
	return t
}

// byDegree returns z_1, …, z_D for curves up to a degree D, if the count is complete.
func byDegree(s pipeline.Subject, c *pipeline.Counts) []*big.Int {
	if !s.Bounded || c.ByDegree == nil || !c.Complete {
		return nil
	}
	return list.Of(s.CurveDegree, func(k int) *big.Int { return c.ByDegree[min(k+1, len(c.ByDegree)-1)] })
}

// degreeTable lists the curves and chambers up to each degree, or is nil.
func (r *Report) degreeTable(s style) *table {
	totals := byDegree(r.Subject, r.Counts)
	if totals == nil {
		return nil
	}
	t := newTable("rrrr", "up to degree", "curves", "chambers", "ratio")
	_, degrees := r.Degrees()
	for k, total := range totals {
		curves, ratio := list.Count(degrees, func(d int) bool { return d <= k+1 }), ""
		if k > 0 {
			ratio = new(big.Rat).SetFrac(total, totals[k-1]).FloatString(1)
		}
		t.add(strconv.Itoa(k+1), strconv.Itoa(curves), s.integer(total), ratio)
	}
	return t
}

func (r *Report) typeTable(s style) *table {
	t := newTable("rlr", "size", "type", "chambers")
	for _, row := range r.Counts.ByType {
		t.add(strconv.Itoa(row.Size), s.math(row.Type), s.integer(row.Count))
	}
	return t
}

// tableWithTotal lists the chambers by type if that is known, and else by size. Its last
// row is the total, or says that there is none.
func (r *Report) tableWithTotal(s style) *table {
	c, build := r.Counts, r.sizeTable
	if c.ByType != nil {
		build = r.typeTable
	}
	t := build(s)
	add := func(name, value string) {
		t.add(slices.Concat([]string{name}, make([]string, len(t.heading)-2), []string{value})...)
	}
	if c.LowerBounds != nil {
		add("proved", s.atLeast(c.AtLeast()))
	}
	for _, caveat := range c.Caveats {
		if s == CSV { // other notes go beside it: see [Report.BesideCSV]
			add("note", s.words(caveat))
		}
	}
	switch total, complete := c.Total(); {
	case complete:
		add(totalRow, s.integer(total))
	case c.Estimate != nil:
		add("estimate", s.estimate(c.Estimate.Total))
	default:
		add("incomplete", fmt.Sprintf("sizes from %d were not counted", len(c.BySize)))
	}
	return t
}
