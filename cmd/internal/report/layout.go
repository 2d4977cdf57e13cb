package report

import (
	"strings"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/escape"
)

const (
	screenWidth = 80
	gap         = "  " // between columns
)

func width(s string) int { return utf8.RuneCountInString(s) }

// A page collects text for a terminal. All that goes into it is escaped.
type page struct{ strings.Builder }

func (p *page) line(text string) {
	p.WriteString(strings.TrimRight(escape.Terminal(text), " "))
	p.WriteByte('\n')
}

// paragraph writes text after a heading of fixed width, broken at spaces.
func (p *page) paragraph(heading, text string) {
	line, empty := heading, true
	for word := range strings.SplitSeq(text, " ") {
		if !empty && width(line)+1+width(word) > screenWidth {
			p.line(line)
			line, empty = strings.Repeat(" ", width(heading)), true
		}
		if !empty {
			line += " "
		}
		line, empty = line+word, false
	}
	p.line(line)
}

// field writes one named result. A name that does not fit its column gets a line of its own.
func (p *page) field(name, text string) {
	const column = 14
	if width(name) >= column {
		p.line(name)
		name = ""
	}
	p.paragraph(name+strings.Repeat(" ", column-width(name)), text)
}

// block writes lines after an empty one.
func (p *page) block(lines []string) {
	p.line("")
	for _, line := range lines {
		p.line(line)
	}
}

// A table has a heading and rows of equal length.
type table struct {
	align   string // 'l' or 'r' for each column
	heading []string
	rows    [][]string
}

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
			if cells[j] = cell + padding; t.align[j] == 'r' {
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
