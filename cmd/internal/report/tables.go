package report

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/pipeline"
)

// csv returns the report's tables, with an empty line between two.
func (r *Report) csv() string {
	var tables []string
	for _, t := range r.tables(csvStyle) {
		lines := []string{strings.Join(t.heading, ",")}
		for _, row := range t.rows {
			lines = append(lines, strings.Join(row, ","))
		}
		tables = append(tables, strings.Join(lines, "\n")+"\n")
	}
	return strings.Join(tables, "\n")
}

// latex returns the report's tables as tabular environments that need no package.
func (r *Report) latex() string {
	var b strings.Builder
	h := headingOf(r.Subject)
	b.WriteString("% " + escape.LaTeX(r.Name) + "\n")
	if h.surface != nil { // the equation is written by us, not copied from the input
		b.WriteString("% " + h.Equation + "; " + h.Route + " route\n")
		if h.Field != "" {
			b.WriteString("% over " + escape.LaTeX(h.Field) + "\n")
		}
	}
	if h.Curves != nil {
		b.WriteString("% curves: " + escape.LaTeX(h.curves()) + "\n")
	}
	for _, t := range r.tables(latexStyle) {
		b.WriteString(`\begin{tabular}{` + t.align + "}\n\\hline\n" + strings.Join(t.heading, " & ") + " \\\\\n\\hline\n")
		for _, row := range t.rows {
			if row[0] == totalRow {
				b.WriteString("\\hline\n")
			}
			b.WriteString(strings.Join(row, " & ") + " \\\\\n")
		}
		b.WriteString("\\hline\n\\end{tabular}\n")
	}
	for _, sentence := range append(slices.Clone(r.notes()), r.Theorem, r.Assumption) {
		if sentence != "" {
			b.WriteString("\n" + escape.LaTeX(sentence) + "\n")
		}
	}
	return b.String()
}

// A style writes the cells of a table.
type style struct {
	text        func(string) string // any text
	math        func(string) string // a formula of ours, or an ADE type
	integer     func(*big.Int) string
	group       func([]*big.Int) string
	approximate func(value, standardError string) string
	atLeast     func(*big.Int) string
	formula     func(text, latex string) string
	notesInRows bool // there is no place for sentences outside a table
}

var csvStyle = style{
	text:        escape.CSV,
	math:        quoteCommas,
	formula:     func(text, _ string) string { return escape.CSV(text) },
	notesInRows: true,
	atLeast:     func(n *big.Int) string { return "at least " + roundedDown(n) },
	integer:     (*big.Int).String,
	group:       func(factors []*big.Int) string { return strings.Join(decimals(factors), " ") },
	approximate: func(value, standardError string) string {
		return "about " + value + " +/- " + standardError
	},
}

func quoteCommas(s string) string {
	if strings.Contains(s, ",") {
		return `"` + s + `"`
	}
	return s
}

var (
	adeRank  = regexp.MustCompile(`([ADE])(\d+)`)
	exponent = regexp.MustCompile(`e\+?(-?)0*(\d+)$`)
)

var latexStyle = style{
	text:    escape.LaTeX,
	math:    func(s string) string { return "$" + adeRank.ReplaceAllString(s, "${1}_{$2}") + "$" },
	integer: latexInteger,
	formula: func(_, latex string) string { return "$" + latex + "$" },
	group:   func(factors []*big.Int) string { return groupLaTeX(abelian.Text(factors)) },
	approximate: func(value, standardError string) string {
		return `$\approx ` + latexScientific(value) + ` \pm ` + latexScientific(standardError) + "$"
	},
	atLeast: func(n *big.Int) string { return `$\geq ` + latexScientific(roundedDown(n)) + "$" },
}

func latexScientific(number string) string {
	return exponent.ReplaceAllString(number, `\cdot 10^{$1$2}`)
}

// latexInteger groups the digits of a long number by threes.
func latexInteger(x *big.Int) string {
	digits, negative := strings.CutPrefix(x.String(), "-")
	var b strings.Builder
	if negative {
		b.WriteByte('-')
	}
	for i := range len(digits) {
		if len(digits) > 4 && i > 0 && (len(digits)-i)%3 == 0 {
			b.WriteString(`\,`)
		}
		b.WriteByte(digits[i])
	}
	return "$" + b.String() + "$"
}

const totalRow = "total"

func (r *Report) tables(s style) []*table {
	var tables []*table
	if r.Lattice != nil {
		tables = append(tables, r.latticeTable(s))
	}
	if r.Counts != nil {
		tables = append(tables, countsTable(r.Counts, s))
	}
	if r.NotReached != nil {
		t := &table{align: "l", heading: []string{"not reached"}}
		for _, stage := range r.NotReached {
			t.add(s.text(stage))
		}
		tables = append(tables, t)
	}
	if r.Claims != nil {
		t := &table{align: "lrrl", heading: []string{"claim", "stated", "computed", "verdict"}}
		for _, o := range r.Claims {
			t.add(s.text(o.Name()), s.value(o.Key, o.Stated), s.value(o.Key, o.Computed), string(o.Verdict))
		}
		tables = append(tables, t)
	}
	return tables
}

// value writes the canonical text of a claimed or computed value.
func (s style) value(key, text string) string {
	if key == singularitiesKey && adeRank.MatchString(text) {
		return s.math(text)
	}
	if x, ok := new(big.Int).SetString(text, 10); ok {
		return s.integer(x)
	}
	return s.text(text)
}

func (r *Report) latticeTable(s style) *table {
	l := r.Lattice
	t := &table{align: "lr", heading: []string{"invariant", "value"}}
	t.add("curves", strconv.Itoa(r.Curves))
	t.add("rank", strconv.Itoa(l.Rank))
	t.add("signature", s.math(l.Signature.String()))
	t.add("parity", parity(l))
	t.add("discriminant", s.integer(l.Discriminant))
	t.add("discriminant group", s.group(l.DiscriminantGroup))
	if c := r.Classification; c != nil && c.Genus != nil && c.Genus.Unfactored == nil {
		for _, symbol := range c.Genus.Symbols {
			t.add("genus at "+symbol.Prime.String(), s.formula(symbol.Text, symbol.LaTeX))
		}
		t.add("discriminant form", s.formula(c.Genus.Form.String(), c.Genus.Form.LaTeX()))
	}
	if c := r.Classification; c != nil && c.Transcendental != nil {
		t.add("complement in the K3 lattice", s.text(c.Transcendental.String()))
	}
	return t
}

// table lists the chambers by type if that is known, and else by size. Its last
// row is the total, or says that there is none.
func countsTable(c *pipeline.Counts, s style) *table {
	t := &table{align: "rr", heading: []string{"size", "chambers"}}
	last := func(name, value string) { t.add(name, value) }
	if c.ByType != nil {
		t = &table{align: "rlr", heading: []string{"size", "type", "chambers"}}
		last = func(name, value string) { t.add(name, "", value) }
		for _, row := range c.ByType {
			t.add(strconv.Itoa(row.Size), s.math(row.Type), s.integer(row.Count))
		}
	} else {
		for size, n := range c.BySize {
			t.add(strconv.Itoa(size), s.integer(n))
		}
	}
	for _, row := range further(c) {
		last(strconv.Itoa(row.size), row.text(s.atLeast, s.estimate))
	}
	if c.LowerBounds != nil {
		last("proved", s.atLeast(c.AtLeast()))
	}
	for _, caveat := range c.Caveats {
		if s.notesInRows {
			last("note", s.text(caveat))
		}
	}
	total, complete := c.Total()
	switch {
	case complete:
		last(totalRow, s.integer(total))
	case c.Estimate != nil:
		last("estimate", s.estimate(c.Estimate.Total))
	default:
		last("incomplete", fmt.Sprintf("sizes from %d were not counted", len(c.BySize)))
	}
	return t
}

func (s style) estimate(a count.Approximation) string {
	return marked(s.approximate(scientific(a)), a)
}
