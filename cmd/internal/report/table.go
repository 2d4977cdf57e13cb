package report

import (
	"strings"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A table has a heading and rows of equal length. One function builds each table for all
// formats, and gives its cells through a [style].
type table struct {
	align   string // 'l' or 'r' for each column
	heading []string
	rows    [][]string
}

func newTable(align string, heading ...string) *table { return &table{align: align, heading: heading} }

func (t *table) add(cells ...string) { t.rows = append(t.rows, cells) }

// lines returns the heading and the rows, padded to one width.
func (t *table) lines() []string {
	all := append([][]string{t.heading}, t.rows...)
	widths := make([]int, len(t.heading))
	for _, row := range all {
		for j, cell := range row {
			widths[j] = max(widths[j], width(cell))
		}
	}
	lines := make([]string, len(all))
	for i, row := range all {
		cells := make([]string, len(row))
		for j, cell := range row {
			padding := strings.Repeat(" ", widths[j]-width(cell))
			cells[j] = cell + padding
			if t.align[j] == 'r' {
				cells[j] = padding + cell
			}
		}
		lines[i] = strings.Join(cells, gap)
	}
	return lines
}

// folded returns the lines of a long table in two halves side by side, if they
// fit the screen.
func (t *table) folded() []string {
	const long, between = 12, gap + gap + gap
	lines := t.lines()
	heading, rows := lines[0], lines[1:]
	if len(rows) <= long || 2*width(heading)+len(between) > screenWidth {
		return lines
	}
	half := (len(rows) + 1) / 2
	folded := []string{heading + between + heading}
	for i, row := range rows[:half] {
		if i+half < len(rows) {
			row += between + rows[i+half]
		}
		folded = append(folded, row)
	}
	return folded
}

// csvTables writes tables with an empty line between two.
func csvTables(tables []*table) string {
	return strings.Join(list.Map(tables, func(t *table) string {
		var b strings.Builder
		for _, row := range append([][]string{t.heading}, t.rows...) {
			b.WriteString(strings.Join(row, ",") + "\n")
		}
		return b.String()
	}), "\n")
}

// totalRow begins a row that LaTeX sets off by a rule.
const totalRow = "total"

// latex writes a tabular environment that needs no package.
func (t *table) latex() string {
	var b strings.Builder
	b.WriteString(`\begin{tabular}{` + t.align + "}\n\\hline\n" + strings.Join(t.heading, " & ") + " \\\\\n\\hline\n")
	for _, row := range t.rows {
		if row[0] == totalRow {
			b.WriteString("\\hline\n")
		}
		b.WriteString(strings.Join(row, " & ") + " \\\\\n")
	}
	return b.String() + "\\hline\n\\end{tabular}\n"
}
