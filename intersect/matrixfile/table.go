package matrixfile

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// A table is a run of lines whose cells are separated by one delimiter: rows
// of numbers, perhaps with labels, between titles and notes.
type table struct {
	*parser
	lines     []tableLine
	delimiter string // " " for any blanks
	buffer    []string
	latex     bool // a blank cell is a zero
}

type tableLine struct {
	source
	indent  int  // empty cells at the start
	width   int  // cells from the first to the last that is not empty
	numbers int  // how many of those are numbers
	named   bool // the first of them is not
	// The end of a long line, if numeral.PlainRun reads it. It is cut from the text.
	tail string
}

func (l tableLine) pure() bool    { return l.numbers == l.width }
func (l tableLine) rowLike() bool { return l.numbers > 0 && 2*l.numbers >= l.width }

var (
	// A line that is empty, or is only drawn: a rule, a fence of Markdown.
	decoration = pattern("^([\\s,;|&]*|[-=+|:_\\s─━═┼├┤┌┐└┘┬┴]{3,}|```\\w*|(?i:sep)=.*)$")
	// The pieces of tall brackets.
	tallBrackets = strings.NewReplacer("⎡", " ", "⎢", " ", "⎣", " ", "⎤", " ", "⎥", " ", "⎦", " ",
		"⎛", " ", "⎜", " ", "⎝", " ", "⎞", " ", "⎟", " ", "⎠", " ", "│", "|")
)

func (p *parser) newTable(lines []source) *table {
	t := &table{parser: p}
	var kept []source
	for _, s := range lines {
		if strings.Contains(s.Text, "\xe2\x8e") || strings.Contains(s.Text, "│") {
			s.Text = tallBrackets.Replace(s.Text)
		}
		if !decoration().MatchString(s.Text) {
			kept = append(kept, s)
		}
	}
	if len(kept) == 1 { // all rows on one line: -2 1; 1 -2
		if parts := kept[0].Split(';'); len(parts) > 1 && strings.ContainsAny(parts[0].Text, " ,") {
			kept = parts
		}
	}
	t.chooseDelimiter(kept)
	t.measure(kept)
	return t
}

// chooseDelimiter takes the one that cuts the most lines into numbers. Judging
// by lines, not cells, keeps the commas of -2,0;1,0 from winning.
func (t *table) chooseDelimiter(lines []source) {
	best, bestScore := " ", 0
	for _, t.delimiter = range []string{";", "\t", "|", "&", ",", " "} {
		score := 0
		for i := 0; i < len(lines); i += 1 + len(lines)/32 {
			switch l := t.measured(source{Text: lines[i].Head()}); {
			case l.width > 1 && l.pure():
				score += 4
			case l.width > 1 && l.named && l.numbers == l.width-1:
				score += 3
			case l.width > 1 && l.rowLike():
				score++
			}
		}
		if score > bestScore {
			best, bestScore = t.delimiter, score
		}
	}
	t.delimiter = best
}

func (t *table) measure(lines []source) {
	for _, s := range lines {
		halt.Check(t.ctx)
		if l := t.measured(s); l.width > 0 || t.latex && strings.Contains(s.Text, "&") {
			t.lines = append(t.lines, l)
			if l.numbers > RowLimit+1 && l.rowLike() {
				halt.Stop(errTooLarge)
			}
		}
	}
}

func (t *table) measured(s source) tableLine {
	l := tableLine{source: s}
	if len(s.Text) > longLine {
		at := longLine + strings.Index(s.Text[longLine:], t.delimiter)
		if head := strings.TrimRight(s.Text[:at], " "); at >= longLine && endsIn(head, numeral.Digits) {
			if l.numbers = numeral.PlainRun(s.Text[at+1:], t.delimiter[0], nil); l.numbers > 0 {
				l.Text, l.tail = head, s.Text[at+1:]
			}
		}
	}
	cells := t.cells(l.Text)
	l.indent = max(0, slices.IndexFunc(cells, func(c string) bool { return c != "" }))
	l.width = len(cells) - l.indent + l.numbers
	for j, cell := range cells[l.indent:] {
		if t.isNumber(cell) {
			l.numbers++
		} else if j == 0 {
			l.named = true
		}
	}
	return l
}

// cells splits a line, leaving out empty cells at its end, and those so far
// past the limit that they do not matter. The next call overwrites the result.
func (t *table) cells(text string) []string {
	cells := t.buffer[:0]
	parts := strings.SplitSeq(strings.TrimRight(text, " \t;"), t.delimiter)
	if t.delimiter == " " {
		parts = strings.FieldsSeq(strings.ReplaceAll(strings.TrimRight(text, " \t;,"), "|", " "))
	}
	for cell := range parts {
		if cell = strings.TrimSpace(cell); cell != "" && cell[0] == 0 && strings.TrimSpace(t.quoted.Restore(cell)) == "" {
			cell = ""
		}
		if cells = append(cells, cell); len(cells) > 2*RowLimit && cell != "" {
			break
		}
	}
	t.buffer = cells
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// read returns the matrix in the table, if any, its last line, and the lines
// that are not part of it.
func (t *table) read() (g *grid, end int, rest []source) {
	first, last := t.body()
	if first < last {
		g, first = t.labelled(first, last)
		end = t.lines[last-1].Line
	}
	for _, l := range slices.Concat(t.lines[:first], t.lines[last:]) {
		rest = append(rest, l.source)
	}
	return g, end, rest
}

// body returns the range of lines that are rows. It errs on the side of taking
// too many, since a stray line among the rows is reported, never skipped.
func (t *table) body() (first, last int) {
	votes, width := map[int]int{}, 0
	for _, l := range t.lines {
		if l.rowLike() {
			if votes[l.width]++; votes[l.width] >= votes[width] && (votes[l.width] > votes[width] || l.width > width) {
				width = l.width
			}
		}
	}
	isRow := func(l tableLine) bool { return l.pure() || l.rowLike() && l.width == width }
	if first = slices.IndexFunc(t.lines, isRow); first < 0 {
		return 0, 0
	}
	for last = len(t.lines); !isRow(t.lines[last-1]); {
		last--
	}
	// A line like "Table 1" is a title if the rows have no labels and are
	// enough without it. Next to rows with labels it may be a short row.
	pure := list.Count(t.lines[first:last], tableLine.pure)
	if pure >= t.lines[last-1].width || pure >= t.lines[first].width && !t.lines[last-1].named || pure >= width {
		for !t.lines[first].pure() && t.hasWord(t.lines[first].Text) {
			first++
		}
		for !t.lines[last-1].pure() && t.hasWord(t.lines[last-1].Text) {
			last--
		}
	}
	stray := func(l, neighbour tableLine) bool {
		return l.rowLike() && (l.named && neighbour.named && l.numbers == l.width-1 ||
			!t.hasWord(l.Text) && !statedSize().MatchString(l.Text)) ||
			l.width == neighbour.width && !l.named && (t.delimiter != " " || !t.hasWord(l.Text))
	}
	for first > 0 && stray(t.lines[first-1], t.lines[first]) {
		first--
	}
	stair := func(l, above tableLine) bool { // the next row of an upper triangle with labels
		return l.named && above.named && l.width == above.width && l.numbers > 0 && l.numbers == above.numbers-1
	}
	for last < len(t.lines) && (stray(t.lines[last], t.lines[last-1]) || stair(t.lines[last], t.lines[last-1])) {
		last++
	}
	return first, last
}

// hasWord reports whether the text has three letters in a row.
func (t *table) hasWord(text string) bool {
	isBreak := func(r rune) bool { return !unicode.IsLetter(r) }
	isWord := func(letters string) bool { return utf8.RuneCountInString(letters) > 2 }
	return slices.ContainsFunc(strings.FieldsFunc(t.quoted.Restore(text), isBreak), isWord)
}

// grid reads the entries of the lines, from the given cell on.
func (t *table) grid(lines []tableLine, indent int) *grid {
	n := len(lines)
	g := &grid{line: lines[0].Line, rows: make([]row, n)}
	isFilled := func(cell string) bool { return cell != "" }
	last := t.cells(lines[n-1].Text)
	stairs := !t.latex && n > 2 && slices.IndexFunc(last[min(indent, len(last)):], isFilled) == n-1 // an upper triangle
	var b blanks
	for i, l := range lines {
		halt.Check(t.ctx)
		cells := t.cells(l.Text)
		if cells = cells[min(indent, len(cells)):]; stairs && slices.IndexFunc(cells, isFilled) == i {
			cells = cells[i:]
		}
		r := row{line: l.Line, small: make([]int64, 0, l.width)}
		for _, cell := range cells {
			if t.latex && cell == "" {
				cell = "0"
			}
			t.add(&r, cell, l.Line)
		}
		numeral.PlainRun(l.tail, t.delimiter[0], &r.small)
		if t.latex {
			b.fill(&r, i, n, cells, strings.Count(l.Text, "&")-indent)
		} else if l.numbers == 0 && r.bad != nil && t.hasWord(l.Text) && !hasEllipsis(l.Text) {
			r.bad.cause = t.excerpt(l.Text) + " stands among the rows; if a second matrix follows, give one at a time"
		}
		g.rows[i] = r
	}
	if t.latex {
		b.settle(g)
	} else {
		g.completeBareTriangle()
	}
	return g
}
