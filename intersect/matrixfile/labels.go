package matrixfile

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/zariski-chambers/zariski/internal/escape"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// labelled reads the rows of a table, lines first up to last, with the labels
// above and beside them. It also returns the first line that it used.
func (t *table) labelled(first, last int) (*grid, int) {
	top := first
	var header []string
	switch {
	case t.isSizeLine(first, last):
		first++
	case (t.isNumberedHeader(first, last) || t.isEchoed(first, last)) &&
		!t.isParametric(t.names(t.lines[first]), last-first-1):
		header = t.names(t.lines[first])
		first++
	case first > 0:
		header = t.names(t.lines[first-1])
	}
	lines := t.lines[first:last]
	n := len(lines)
	if n > RowLimit {
		return &grid{line: lines[0].Line, rows: make([]row, n)}, top
	}
	if top == first && first > 0 && t.isParametric(header, n) && t.lines[first].width == n+1 {
		return t.grid(t.lines[first-1:last], t.lines[first-1].indent), top - 1
	}
	indent := slices.MinFunc(lines, func(a, b tableLine) int { return a.indent - b.indent }).indent
	side, words, wide := make([]string, n), 0, list.Count(lines, func(l tableLine) bool { return l.width == n+1 })
	for i, l := range lines {
		if l.indent == indent && l.width > 0 {
			side[i] = t.name(t.cells(l.Text)[indent])
		}
		if l.named && strings.ContainsFunc(side[i],
			func(r rune) bool { return unicode.IsLetter(r) || r == '[' || r == '(' }) {
			words++
		}
	}
	fits := len(header) == n || len(header) == n+1
	for i := range side { // a blank label is the one above
		if fits && side[i] == "" && words > 0 && lines[i].indent == indent+1 {
			side[i] = header[len(header)-n+i]
		}
	}
	echoed := fits && slices.Equal(header[len(header)-n:], side)
	switch {
	case echoed && (wide > 0 || words == n), n > 1 && words > 1 && 2*words > n,
		wide == n && isNumbering(side) && (fits || n > 2), wide == n && fits && words > 0:
		indent++
	default:
		if side = nil; len(header) == n+1 && t.delimiter != " " && first > 0 && t.lines[first-1].indent == indent-1 {
			header = header[1:] // the corner above a column of blank labels
		}
	}
	g := t.grid(lines, indent)
	if side != nil && len(header) == n+1 && isNumbering(header[1:]) && header[0] != "" {
		g.note("the first row and column, which start with %s, were read as labels", t.excerpt(header[0]))
	}
	if !echoed && top == first && !t.isHeader(header, n, side != nil) {
		header = nil
	}
	if header != nil && top == first {
		top--
	}
	if g.check(true) == nil {
		g.labels, g.mislabelled = t.reconcile(header, side, lines)
	}
	return g, top
}

// names returns the cells of a line as labels.
func (t *table) names(l tableLine) []string {
	return list.Map(t.cells(strings.TrimSuffix(l.Text+t.delimiter+l.tail, t.delimiter))[l.indent:], t.name)
}

func (t *table) name(cell string) string {
	if t.delimiter == " " && len(cell) > 1 {
		cell = strings.TrimSuffix(cell, ":")
	}
	if t.delimiter == "|" { // the emphasis of Markdown
		cell = strings.Trim(cell, "*`$")
	}
	return norm.NFC.String(escape.FromCSV(t.quoted.Restore(cell)))
}

// isNumbering reports whether the labels count up from 0 or from 1.
func isNumbering(labels []string) bool {
	for i, label := range labels {
		if labels[0] != "0" {
			i++
		}
		if label != strconv.Itoa(i) {
			return false
		}
	}
	return len(labels) > 0
}

// isSizeLine reports whether the first line is "n" or "n n" above n rows.
func (t *table) isSizeLine(first, last int) bool {
	l, n := t.lines[first], last-first-1
	return l.width <= 2 && l.width < n && t.lines[first+1].width == t.lines[last-1].width &&
		!slices.ContainsFunc(t.names(l), func(s string) bool { return s != strconv.Itoa(n) })
}

// isNumberedHeader reports whether the first line numbers the n rows below it.
// With fewer than three columns and no labels beside the rows, it could too
// easily be a row itself.
func (t *table) isNumberedHeader(first, last int) bool {
	l, n := t.lines[first], last-first-1
	if n == 0 || l.width != n && (l.width != n+1 || !l.named) {
		return false
	}
	return isNumbering(t.names(l)[l.width-n:]) && (n > 2 || n == 2 && t.lines[first+1].width == 3)
}

// isEchoed reports whether the first line, which has numbers among its cells,
// repeats what the rows below it start with. If none has a letter, it
// may as well be a row that lacks its first entry.
func (t *table) isEchoed(first, last int) bool {
	names, n := t.names(t.lines[first]), last-first-1
	if n == 0 || len(names) != n && len(names) != n+1 {
		return false
	}
	names = names[len(names)-n:]
	for i, l := range t.lines[first+1 : last] {
		if l.width == 0 || t.name(t.cells(l.Text)[l.indent]) != names[i] {
			return false
		}
	}
	isName := func(s string) bool { return !t.isNumber(s) && strings.ContainsFunc(s, unicode.IsLetter) }
	return slices.ContainsFunc(names, isName)
}

var (
	// What a parameter looks like: d, 2k, -n, a_1, 2g-2, \alpha.
	parameter = pattern(`^[-+−]?(\d+ ?\*? ?\pL|[-+−]\pL|\p{Ll}|\\(alpha|beta|gamma|delta|lambda|mu|` +
		`ell))'?(_?\d+)?( ?[-+−*/^].*)?$|^[-−]\pL$`)
	// What a corner says above rows that are only numbered.
	cornerWord = pattern(`(?i)^([\pL. _]{4,}|id|no\.?|nr\.?|row|\PL*|\pL ?[\\/] ?\pL|\\\w+)$`)
	oneLetter  = pattern(`^\pL$`)
)

// isParametric reports whether the cells above n rows may be a first row with
// parameters. A symmetric matrix repeats its first row down its side just as a
// table repeats its labels, so the corner must show which it is.
func (t *table) isParametric(cells []string, n int) bool {
	entry := func(s string) bool { return t.isNumber(s) || parameter().MatchString(s) }
	if len(cells) != n+1 || n == 0 {
		return false
	}
	corner, names := cells[0], cells[1:]
	if t.isNumber(corner) || strings.IndexAny(corner, numeral.Digits) == 0 || entry(corner) && corner[0] == '-' {
		return true
	}
	if !slices.ContainsFunc(names, func(s string) bool { return !t.isNumber(s) }) {
		return !cornerWord().MatchString(corner) || entry(corner)
	}
	return (entry(corner) || oneLetter().MatchString(corner)) &&
		!slices.ContainsFunc(names, func(s string) bool { return !entry(s) })
}

// isHeader tells labels above the rows from a title.
func (t *table) isHeader(cells []string, n int, besideRows bool) bool {
	if len(cells) < 2 {
		return false
	}
	if t.delimiter != " " && (len(cells) == n || besideRows && len(cells) == n+1) {
		return true
	}
	return !slices.ContainsFunc(cells, func(s string) bool {
		return proseWord().MatchString(s) ||
			!strings.ContainsFunc(texSigns.Replace(s), func(r rune) bool { return unicode.IsLetter(r) || r == ',' })
	})
}

var (
	proseWord = pattern(`^\(?\pL{3,}([^\pL\d_]|$)|[=:]$`)
	indexOfR  = pattern(`^\[(,\d+|\d+,)\]$`)
)

// reconcile returns the labels of a square grid, or how those above and beside
// its rows disagree. Mere numbering yields to names.
func (t *table) reconcile(header, side []string, lines []tableLine) ([]string, error) {
	n := len(lines)
	if side != nil && len(header) == n+1 {
		header = header[1:] // the corner
	}
	if header != nil && len(header) != n {
		return nil, fmt.Errorf("there are %d labels above line %d, but the matrix has %d columns", len(header),
			lines[0].Line, n)
	}
	if header != nil && t.delimiter == " " && indexOfR().MatchString(header[0]) {
		header = nil
	}
	if side != nil && t.delimiter == " " && indexOfR().MatchString(side[0]) {
		side = nil
	}
	switch {
	case side == nil, header != nil && isNumbering(side) && !isNumbering(header):
		return header, nil
	case header == nil, isNumbering(header) && !isNumbering(side):
		return side, nil
	}
	for i := range n {
		if header[i] != side[i] {
			f := &fault{i, lines[i].Line, fmt.Sprintf("the row is labelled %s, but the column %s: "+
				"rows and columns must name the same curves in the same order", t.excerpt(side[i]), t.excerpt(header[i]))}
			return nil, f.inRow(i)
		}
	}
	return side, nil
}
