package matrixfile

import (
	"fmt"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
)

// A value is a list of numbers, or a list of such lists.
type value struct {
	rows   []row
	nested bool   // it is a list of rows, even if of only one
	flat   source // the text within the brackets, if it is not nested
	called bool   // a function has given it its shape
	half   string // the triangle that it was made from, if any
}

func (p *parser) notEvaluated(s source) error {
	return fmt.Errorf("line %d: %s is not part of a plain matrix, and expressions are not evaluated: give the entries themselves",
		s.Line, p.excerpt(s.Text))
}

// value reads a piece that is exactly one list, or one call that makes a matrix.
func (p *parser) value(s source) (value, error) {
	inner, rest, ok := s.Bracket()
	switch {
	case !ok:
		return p.call(s)
	case rest.Text != "" && !isDisplayForm(rest.Text):
		return value{}, p.notEvaluated(rest)
	}
	if body := inner.Trim(); s.Text[0] != '[' && strings.HasPrefix(body.Text, "[") {
		if _, after, ok := body.Bracket(); ok && after.Text == "" { // the braces of gp, or parentheses
			return p.value(body)
		}
	}
	return p.list(inner)
}

func isDisplayForm(text string) bool {
	form, ok := strings.CutPrefix(text, "//")
	form = strings.TrimSpace(form)
	return ok && (form == "MatrixForm" || form == "TableForm")
}

// list reads what stands between two brackets.
func (p *parser) list(s source) (value, error) {
	s = s.Trim()
	if _, _, ok := s.Bracket(); ok {
		rows, err := p.bracketedRows(s)
		return value{rows: rows, nested: true}, err
	}
	if !strings.Contains(s.Text, ";") {
		return value{rows: []row{p.row(s)}, flat: s}, nil
	}
	v := value{nested: true}
	for _, part := range s.Split(';') {
		halt.Check(p.ctx)
		v.rows = append(v.rows, p.row(part))
	}
	if s.Text == ";" || strings.HasSuffix(s.Text, ";;") { // [;] is empty in gp, and [a;;] is 1×1 in Julia
		v.rows = v.rows[:len(v.rows)-1]
	}
	return v, nil
}

// bracketedRows reads lists of numbers that follow each other.
func (p *parser) bracketedRows(s source) ([]row, error) {
	var rows []row
	for s.Text != "" {
		inner, rest, ok := s.Bracket()
		halt.Check(p.ctx)
		switch {
		case !ok && hasEllipsis(s.Text[:min(len(s.Text), 4)]):
			return nil, fmt.Errorf("row %d (line %d): rows are left out here: print the matrix in full", len(rows)+1, s.Line)
		case !ok:
			return nil, fmt.Errorf("row %d (line %d): %s is not a row of numbers in matching brackets", len(rows)+1, s.Line, p.excerpt(s.Text))
		case len(rows) == RowLimit || len(rows) > 0 && len(rows[0].small) > RowLimit:
			return nil, errTooLarge
		}
		if _, _, deeper := inner.Trim().Bracket(); deeper {
			return nil, fmt.Errorf("row %d (line %d) holds lists, not numbers: give one matrix at a time", len(rows)+1, s.Line)
		}
		rows = append(rows, p.row(inner))
		if s = rest; strings.HasPrefix(s.Text, ",") || strings.HasPrefix(s.Text, ";") {
			s = s.From(1).Trim()
		}
	}
	return rows, nil
}

// row reads numbers separated by commas or, if there are none, by blanks.
func (p *parser) row(s source) row {
	s = s.Trim()
	r := row{line: s.Line}
	commas, delimiter := strings.Count(s.Text, ","), byte(',')
	if commas == 0 {
		delimiter = ' '
	}
	if commas > RowLimit*RowLimit {
		return row{line: s.Line, small: []int64{0}, bad: &fault{0, s.Line, errTooLarge.Error()}}
	}
	r.small = make([]int64, 0, commas+1)
	if len(s.Text) > longLine && numeral.PlainRun(s.Text, delimiter, &r.small) > 0 {
		return r
	}
	if r.small = r.small[:0]; commas > 0 {
		s.Each(',', func(entry source) { p.add(&r, entry.Text, entry.Line) })
	} else {
		for text := range strings.Lines(s.Text) {
			for entry := range strings.FieldsSeq(strings.ReplaceAll(text, "|", " ")) {
				p.add(&r, entry, s.Line)
			}
			s.Line++
		}
	}
	return r
}

// lines reads a flat list as one row a line, the way Julia does.
func (p *parser) lines(s source) []row {
	var rows []row
	s.Each('\n', func(line source) {
		if line.Text != "" && len(rows) <= RowLimit { // enough to be refused
			rows = append(rows, p.row(line))
		}
	})
	return rows
}

// stringList reads a list of quoted strings, and returns nil for anything else.
func (p *parser) stringList(s source) []string {
	inner, rest, ok := s.Bracket()
	if !ok || rest.Text != "" {
		return nil
	}
	var list []string
	for _, item := range inner.Split(',') {
		if !strings.HasPrefix(item.Text, "\x00") {
			return nil
		}
		list = append(list, p.quoted.Restore(item.Text))
	}
	return list
}
