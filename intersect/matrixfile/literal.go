package matrixfile

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/script"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// row reads numbers separated by commas or, if there are none, by blanks.
func (p *parser) row(s source) row {
	r := row{line: s.Trim().Line}
	p.extend(&r, s.Trim())
	return r
}

func (p *parser) extend(r *row, s source) {
	halt.Check(p.ctx)
	commas, delimiter, before := strings.Count(s.Text, ","), byte(','), len(r.small)
	if commas == 0 {
		delimiter = ' '
	}
	if before+commas > RowLimit*RowLimit {
		halt.Stop(errTooLarge)
	}
	r.small = append(r.small, make([]int64, commas+2)...)[:before]
	if len(s.Text) > longLine && numeral.PlainRun(s.Text, delimiter, &r.small) > 0 {
		return
	}
	if r.small = r.small[:before]; commas > 0 {
		s.Each(',', func(entry source) { p.add(r, entry.Text, entry.Line) })
		return
	}
	for text := range strings.Lines(s.Text) {
		for entry := range strings.FieldsSeq(strings.ReplaceAll(text, "|", " ")) {
			p.add(r, entry, s.Line)
		}
		s.Line++
	}
}

// A declaration is a matrix of a script, with the line for errors.
type declaration struct {
	*script.Literal
	line int
}

// An oblong is the error of a matrix that is declared not to be square.
type oblong struct{ error }

// literal reads the entries of a matrix, arranges them in rows, and holds them to what is declared.
func (p *parser) literal(d declaration) (g *grid, err error) {
	g = &grid{line: d.line}
	for _, entries := range d.Rows {
		r := row{line: cmp.Or(cmp.Or(entries...).Line, d.line)}
		for _, e := range entries {
			if e.Run {
				p.extend(&r, source{e.Text, e.Line})
			} else {
				p.add(&r, strings.ReplaceAll(e.Text, "\\\n", ""), e.Line)
			}
		}
		g.rows = append(g.rows, r)
	}
	n := len(g.rows)
	for _, size := range d.Size {
		if n = d.Size[0]; size > RowLimit {
			return g, errTooLarge
		}
		if size != n {
			return g, oblong{fmt.Errorf("line %d: the matrix is declared with %d rows and %d columns, so it is not square",
				d.line, n, size)}
		}
	}
	isTriangle := d.Symmetric || d.Either && d.Flat && len(g.rows[0].small) != n*n
	switch {
	case d.Places != nil:
		g, err = d.placed(&g.rows[0], max(0, n))
	case d.Flat && isTriangle:
		g.rows, err = d.fromTriangle(&g.rows[0])
	case d.Flat:
		g.rows, err = d.fromFlat(&g.rows[0], n)
	}
	if !d.Called {
		g.completeBareTriangle()
	} else if isTriangle && len(g.rows) > 0 && (len(g.rows[0].small) > 1) == d.Upper {
		g.completeTriangle()
	}
	if err == nil && d.Size != nil && len(g.rows) != n {
		err = fmt.Errorf("line %d: the matrix is declared with %d rows, but has %d", d.line, n, len(g.rows))
	}
	if err == nil && d.Integral {
		err = checkIntegral(g.rows)
	}
	return g, err
}

// placed reads Maple's "(1, 2) = 3, …". The other entries are 0.
func (d declaration) placed(all *row, n int) (*grid, error) {
	g, seen := zeroGrid(n), map[[2]int]bool{}
	if all.bad != nil || all.vague != nil || len(all.small) != len(d.Places) {
		return g, fmt.Errorf("line %d: each entry must be an integer or a fraction, with its row and column", d.line)
	}
	for k, at := range d.Places {
		if min(at[0], at[1]) < 1 || max(at[0], at[1]) > n || seen[at] {
			return g, fmt.Errorf("line %d: the entry (%d, %d) is outside the square, or given twice", d.line, at[0], at[1])
		}
		seen[at] = true
		g.rows[at[0]-1].set(at[1]-1, all.at(k))
	}
	return g, nil
}

func checkIntegral(rows []row) error {
	for i, r := range rows {
		for j := 0; r.wide != nil && j < len(r.small); j++ {
			if x := r.wide[j]; x != nil && !x.IsInt() {
				cause := x.RatString() + " is not an integer, but the matrix is declared over the integers"
				return (&fault{j, r.line, cause}).inRow(i)
			}
		}
	}
	return nil
}

func (d declaration) fromFlat(all *row, n int) ([]row, error) {
	switch total := len(all.small); {
	case all.bad != nil && n > 0:
		return nil, (&fault{all.bad.index % n, all.bad.line, all.bad.cause}).inRow(all.bad.index / n)
	case total == 0 || n < 1:
		return nil, fmt.Errorf("line %d: the matrix is empty", d.line)
	case d.Size == nil && total > 1:
		return nil, oblong{fmt.Errorf("line %d: one flat list of %d entries, with no size given, is not a square matrix",
			d.line, total)}
	case total != n*n:
		return nil, fmt.Errorf("line %d: the matrix is declared with %d rows and columns, which takes %s, but it has %d",
			d.line, n, entries(n*n), total)
	}
	return list.Of(n, func(i int) row { return all.slice(i*n, i*n+n) }), nil
}

// fromTriangle reads the lower triangle, row by row, as Magma does.
func (d declaration) fromTriangle(all *row) ([]row, error) {
	var rows []row
	for start := 0; start < len(all.small); start += len(rows) {
		end := start + len(rows) + 1
		r := all.slice(start, min(end, len(all.small)))
		switch {
		case r.bad != nil:
			return nil, r.bad.inRow(len(rows))
		case end > len(all.small):
			return nil, fmt.Errorf("line %d: row %d of the lower triangle has %s instead of %d",
				d.line, len(rows)+1, entries(len(r.small)), end-start)
		case len(rows) == RowLimit:
			return nil, errTooLarge
		}
		rows = append(rows, r)
	}
	return rows, nil
}

// The start of a row in brackets, which may have a name.
var startsRow = pattern(`^\s*(?:([\pL_][\pL\w ]*?) *(?::?=|:) *)?([\[({])\s*(?:[-−+]? ?\.?\d|-+\+)`)

// printedRows reads a line that is only rows in brackets, as in [-2 1] [1 -2], or returns false.
func printedRows(s source) (name string, rows []source, ok bool) {
	match := startsRow().FindStringSubmatchIndex(s.Head())
	if match == nil {
		return "", nil, false
	}
	name = s.Text[max(0, match[2]):max(0, match[3])]
	for s = s.From(match[4]); s.Text != "" && len(rows) <= RowLimit; {
		inner, rest, ok := s.Bracket()
		if !ok {
			return "", nil, false
		}
		if !strings.HasPrefix(inner.Text, "--") { // Sage's rule between blocks
			rows = append(rows, inner)
		}
		s = rest.From(len(rest.Text) - len(strings.TrimLeft(rest.Text, ",; ")))
	}
	return name, rows, true
}

// catalogue reads the section %GRAM of the Catalogue of Lattices by Nebe and Sloane: a line "n 0" before
// a lower triangle, or "n n" before all entries. It returns nothing for another text.
func (p *parser) catalogue(text string) ([]finding, error) {
	if len(text) > maxCatalogue || !strings.Contains(text, "DIMENSION") && !strings.Contains(text, "%GRAM") {
		return nil, nil
	}
	sections := gramSection().FindAllStringSubmatchIndex(text, 2)
	if sections == nil {
		return nil, nil
	}
	body := strings.TrimSpace(text[sections[0][2]:sections[0][3]])
	sizes, entries, _ := strings.Cut(body, "\n")
	line := source{text, 1}.From(sections[0][2]).Trim().Line
	d := declaration{&script.Literal{Flat: true, Called: true, Size: []int{0}}, line}
	columns := 0
	_, err := fmt.Sscanf(strings.TrimSpace(sizes), "%d %d\n", &d.Size[0], &columns)
	if err != nil || columns != 0 && columns != d.Size[0] || len(sections) > 1 {
		return nil, fmt.Errorf(`line %d: expected one section %%GRAM, which starts with "n 0" or "n n"`, d.line)
	}
	d.Symmetric, d.Rows = columns == 0, [][]script.Entry{{{Text: entries, Line: d.line + 1, Run: true}}}
	g, err := p.literal(d)
	return []finding{{grid: g, name: "GRAM", end: d.line + strings.Count(body, "\n"), err: err, amid: true}}, nil
}

var gramSection = pattern(`(?m)^%?GRAM[ \t]*\n((?:[^\pL%\n].*\n?|\n)*)`)

const maxCatalogue = 16 << 20 // bytes
