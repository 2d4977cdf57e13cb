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

// linesOnPage is the number of lines of a table that fit the page of an article.
const linesOnPage = 40

// latex writes a tabular environment that needs no package. A long table becomes several, between
// which a page can break. Its total then comes first as well, since a float shows only one page.
func (t *table) latex() string {
	const end = "\\hline\n\\end{tabular}\n"
	begin := `\begin{tabular}{` + t.align + "}\n\\hline\n" + strings.Join(t.heading, " & ") + " \\\\\n\\hline\n"
	parts, lines, total := []string{""}, 0, ""
	for _, row := range t.rows {
		text := strings.Join(row, " & ") + " \\\\\n"
		height := strings.Count(text, `\\`)
		if lines > 0 && lines+height > linesOnPage {
			parts, lines = append(parts, ""), 0
		}
		if row[0] == totalRow {
			total, text = text+"\\hline\n", "\\hline\n"+text
		}
		parts[len(parts)-1] += text
		lines += height
	}
	if len(parts) > 1 {
		parts[0] = total + parts[0]
	}
	return begin + strings.Join(parts, end+"\n\\medskip\n"+begin) + end
}
