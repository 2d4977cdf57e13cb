// Package report lays out results as text, JSON, CSV and LaTeX.
//
// Two rules hold in every format. Only a complete exact count is shown as a
// total. Users' text, such as names and labels, stays text.
package report

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/pipeline"
)

// The formats of a [Report].
const (
	Text  = "text"
	JSON  = "json"
	CSV   = "csv"
	LaTeX = "latex"
)

// Formats returns the formats of a [Report], the default first.
func Formats() []string { return []string{Text, JSON, CSV, LaTeX} }

// A Document can be written in some of the formats.
type Document interface {
	Bytes(format string) ([]byte, error)
}

// A Report holds the results of one command. Parts that are nil are left out.
type Report struct {
	pipeline.Results
	Origin  *Origin  // of a whole run
	Listing *Listing // for JSON; text shows only the curves of an undecided search
	// FullCount is the command for the exact total, if the count was past its budget.
	FullCount string
	// LeftOut is a sentence that says why a run that should give the matrix does not.
	LeftOut string

	Configuration *Configuration

	matrix  *intersect.Matrix
	entries []byte // of the matrix, in JSON
}

// An Origin records what made a report, so that it can be made again.
type Origin struct {
	Program string `json:"program"`
	// Arguments are the input and the flags that bear on the results.
	Arguments []string `json:"arguments"`
	Config    string   `json:"config,omitempty"` // its whole text
	SHA256    string   `json:"sha256,omitempty"` // of the config or the matrix file
}

// Bytes returns the report in one of the [Formats].
func (r *Report) Bytes(format string) ([]byte, error) {
	switch format {
	case Text:
		return []byte(r.text()), nil
	case JSON:
		return r.json()
	case CSV:
		return []byte(csvTables(r.tables(CSV))), nil
	case LaTeX:
		return []byte(r.latex()), nil
	case GAP:
		return r.gap()
	}
	return nil, fmt.Errorf("a report has no format %q", format)
}

// text returns the report for a terminal. The report of a whole run, which has
// an origin, is packed to fit one screen.
func (r *Report) text() string {
	var p page
	summary := r.Origin != nil
	headingOf(r.Subject).text(&p)
	if r.NotReached != nil {
		p.field("not reached", strings.Join(r.NotReached, ", "))
	}
	if r.Configuration != nil {
		r.Configuration.text(&p)
	}
	if r.Lattice != nil {
		r.latticeText(&p, summary)
	}
	if r.Listing != nil && r.Census != nil && r.Census.Unlisted && len(r.Listing.Classes) > 0 {
		p.field("so far", plural(len(r.Listing.Classes), "curve")+" found")
		p.block(r.Listing.classTable(Text).lines())
	}
	if r.Counts != nil {
		r.countsText(&p)
		if sizes := r.sizeTable(Text); len(sizes.rows) > 0 && summary {
			p.block(sizes.folded())
		} else if len(sizes.rows) > 0 {
			p.block(sizes.lines())
		}
		if r.Counts.ByType != nil {
			p.block(r.typeTable(Text).lines())
		}
		if t := r.degreeTable(Text); t != nil {
			p.block(t.lines())
		}
	}
	if len(r.Claims) > 0 {
		p.block(r.claimTable(Text, summary).lines())
		p.line("")
		p.paragraph("", r.verdict())
	}
	for _, note := range r.notes(Text) {
		p.paragraph("Note: ", note)
	}
	return p.String()
}

// tables returns those of CSV and LaTeX.
func (r *Report) tables(s style) (tables []*table) {
	if r.Configuration != nil {
		tables = append(tables, r.Configuration.table(s))
	}
	if r.Lattice != nil {
		tables = append(tables, r.latticeTable(s))
	}
	if r.Counts != nil {
		tables = append(tables, r.tableWithTotal(s))
		if t := r.degreeTable(s); t != nil && s != CSV { // programs add up the columns of CSV
			tables = append(tables, t)
		}
	}
	if r.Census != nil && r.Census.Unlisted {
		t := newTable("l", "chambers")
		t.add(map[bool]string{true: s.pick("", "infinite", `$\infty$`), false: "undecided"}[r.Census.Infinite])
		tables = append(tables, t)
	}
	if r.NotReached != nil {
		t := newTable("l", "not reached")
		for _, stage := range r.NotReached {
			t.add(s.words(stage))
		}
		tables = append(tables, t)
	}
	if r.Claims != nil {
		tables = append(tables, r.claimTable(s, false))
	}
	return tables
}

// latex returns the report's tables as tabular environments that need no package.
func (r *Report) latex() string {
	var b strings.Builder
	h := headingOf(r.Subject)
	b.WriteString("% " + escape.LaTeX(r.Name) + "\n")
	if h.surface != nil { // the equation is written by us, not copied from the input
		b.WriteString("% " + h.typed + "; " + h.Route + " route\n")
		if h.Field != "" {
			b.WriteString("% over " + escape.LaTeX(h.Field) + "\n")
		}
	}
	if h.Curves != nil {
		b.WriteString("% curves: " + escape.LaTeX(h.curves()) + "\n")
	}
	for _, t := range r.tables(LaTeX) {
		b.WriteString(t.latex())
	}
	return b.String() + paragraphs(r.notes(LaTeX))
}

func decimals(numbers []*big.Int) []string { return list.Map(numbers, (*big.Int).String) }

// plural returns "1 curve" or "2 curves".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
