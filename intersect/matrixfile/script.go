package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/syntax"
)

// A script is a program, a copy of a session or a table. Its statements are
// matrices in brackets, rows of a table, other code or prose.
type script struct {
	*parser
	session bool
	known   bool // its dialect
	found   []finding
	program bool     // there is code, and not only tables and prose
	all     []source // every statement and every line of a table
	other   []source // the code and the prose in which nothing was found
	labels  []source // the assignments of lists of labels
	target  string   // the name in a line such as "M =", for the matrix below it

	table   []source // the lines since the last bracket or prompt
	vectors []value  // the lists of numbers that have just followed each other
	first   finding  // the name and place of those
}

var (
	// What stands before a row of a table: its degree in Macaulay2, or a name.
	namedRow = pattern(`^(\s*\{-?\d+\} |\s*(\w+) :?= )(\|| *[-−]?\d+ +[-−]?\d)`)
	// A line without an assignment that is code, where there is code.
	codeLine = pattern(`^\s*((return|print|assert) |[\pL@].*(\w!?\(.*[);:]|=.*|[^;]+;)\s*$)`)
	// What Magma prints about a lattice: "Determinant: 3".
	property = pattern(`^\s*\p{Lu}[\pL ]{6,}: *-?\d+\s*$`)
	gpBlock  = pattern(`^\s*\{\s*\w+ *=[^>]`)
)

func (p *parser) readScript(text string) (*grid, error) {
	d, err := p.newScript(text)
	if err != nil {
		return nil, err
	}
	f, err := p.choose(d.candidates())
	if f.text != "" && !d.session && (err == nil || errors.Is(err, ErrVariable)) {
		err = cmp.Or(d.checkNeighbours(f, d.all), err)
	}
	if err == nil && f.minor && len(f.rows) == 1 && d.Variable == "" && len(d.variables) > 0 && f.name != "" {
		err = errNoMatrix // only a list, among other data
	}
	if err == nil {
		err = d.checkUses(f)
	}
	if err == nil {
		err = d.checkContext(f)
	}
	for _, echo := range d.found[:min(len(d.found), maxListed)] {
		if err == nil && d.session && echo.name == "" && echo.equal(f.grid) {
			err = d.checkContext(echo)
		}
	}
	if err != nil {
		return nil, err
	}
	d.label(f)
	if len(d.other) > 0 && (d.program || d.session) || len(d.found) > 1 {
		f.report(d.found)
	}
	return f.grid, nil
}

// newScript sorts the statements of a text into findings and the rest.
func (p *parser) newScript(text string) (*script, error) {
	dialect := syntax.DialectOf(text)
	statements, session, err := p.scan(syntax.At(text, 1), dialect)
	if err == nil {
		statements, err = p.withoutTypeLines(statements)
	}
	if err != nil {
		return nil, err
	}
	p.variables, p.lists = map[string]string{}, map[string]value{}
	d := &script{parser: p, session: session, known: dialect.Known()}
	for _, st := range statements {
		whole, err := d.normalize(st)
		if err != nil {
			return nil, err
		}
		inProgram := d.known || len(d.found) > 0 && d.found[0].name != "" && d.found[0].text != ""
		if !st.Typed && !isProgram(whole.Trim()) && (!inProgram || !codeLine().MatchString(whole.Head())) {
			d.endVectors()
			if d.visit(whole); property().MatchString(whole.Head()) {
				d.other = append(d.other, whole)
			} else {
				d.table = append(d.table, whole)
			}
			continue
		}
		d.endTable()
		parts := whole.Split(';')
		if len(parts) > syntax.MaxLines {
			return nil, fmt.Errorf("line %d has more than %d statements, which is the limit", st.Line, syntax.MaxLines)
		}
		for _, part := range parts {
			for i := colonAfter(part); i >= 0; i = colonAfter(part) {
				d.statement(syntax.At(part.Text[:i], part.Line).Trim())
				part = part.From(i + 1).Trim()
			}
			d.statement(part)
		}
	}
	d.endTable()
	d.endVectors()
	slices.SortStableFunc(d.other, func(a, b source) int { return a.Line - b.Line })
	return d, nil
}

// normalize rewrites the forms that only one system has.
func (d *script) normalize(st syntax.Statement) (source, error) {
	s := st.Source
	switch prefix := namedRow().FindStringSubmatch(s.Head()); {
	case prefix != nil && !st.Typed:
		if s = s.From(len(prefix[1])); prefix[2] != "" {
			d.endTable()
			d.target = prefix[2]
		}
	case gpBlock().MatchString(s.Head()):
		if inner, rest, ok := s.Trim().Bracket(); ok && rest.Text == "" {
			s = inner
		}
	case syntax.MapleMatrix().MatchString(s.Head()):
		if s.Text = mapleBrackets.Replace(s.Text); syntax.Depth(s.Text) > syntax.MaxDepth {
			return s, syntax.TooDeep(s.Line)
		}
	case strings.Contains(s.Head(), "linalg[matrix]"):
		s.Text = strings.Replace(s.Text, "linalg[matrix]", "matrix", 1)
	}
	return s, nil
}

// Maple's bars separate columns. Taking them for rows transposes the matrix.
var mapleBrackets = strings.NewReplacer("<", "[", ">", "]", "|", ",")

var (
	typeLine  = pattern(`^ *o+\d+ : `)
	matrixOfQ = pattern(`: (Matrix +(ZZ|QQ) +<|[^M])`)
	exponents = pattern(`^ +\d+ +\d+ *$`)
)

// withoutTypeLines drops Macaulay2's "o1 : Matrix ZZ <-- ZZ", and the line of
// exponents above it.
func (p *parser) withoutTypeLines(statements []syntax.Statement) ([]syntax.Statement, error) {
	kept := statements[:0]
	for _, s := range statements {
		if !typeLine().MatchString(source{Text: s.Text}.Head()) {
			kept = append(kept, s)
			continue
		}
		if !matrixOfQ().MatchString(s.Text) && !strings.Contains(s.Text, "MutableMatrix") {
			return nil, fmt.Errorf("line %d: %s is not a matrix of integers or rationals", s.Line, p.excerpt(s.Text))
		}
		if k := len(kept) - 1; k >= 0 && kept[k].Line == s.Line-1 && exponents().MatchString(kept[k].Text) {
			kept = kept[:k]
		}
	}
	return kept, nil
}

// statement records the matrix or the list in a statement, if it has one.
func (d *script) statement(s source) {
	halt.Check(d.ctx)
	if s.Text == "" {
		return
	}
	d.program = true
	name, right := cutAssignment(s)
	singular := syntax.SingularMatrix().FindStringSubmatch(s.Head())
	if singular == nil && (!isList(right) && !holdsMatrix(s.Text) && !d.fillsSpace(right) || vectorCall().MatchString(right.Head())) {
		d.endVectors()
		d.visit(s)
		d.pass(s, name, right)
		return
	}
	if name == "" {
		name = d.target
	}
	d.target = ""
	var v value
	var err error
	if singular != nil {
		name = singular[2]
		v, err = d.singular(singular, s.From(len(singular[0])))
	} else if isPrinted(right) {
		v.rows, err = d.bracketedRows(right)
	} else {
		v, err = d.value(right)
	}
	if d.visit(s); v.nested || name != "" || err != nil {
		d.endVectors()
	}
	f := finding{grid: &grid{line: s.Line, rows: v.rows, half: v.half}, name: name, end: s.LastLine(), text: s.Text, err: err}
	switch {
	case err != nil:
		f.minor = !d.mayHoldMatrix(right, err)
		d.found, d.other = append(d.found, f), append(d.other, s)
	case v.nested:
		if !v.called {
			f.completeBareTriangle()
			f.minor = f.half != "" && name != ""
		}
		d.found = append(d.found, f)
	default:
		if name != "" {
			d.lists[name] = v
		}
		if d.vectors == nil {
			f.rows = nil
			d.first = f
		}
		d.vectors, d.first.end = append(d.vectors, v), f.end
	}
}

// visit records a statement. A list that it names may have changed.
func (d *script) visit(s source) {
	d.all = append(d.all, s)
	for name := range d.lists {
		if len(d.lists) > maxListed || strings.Contains(s.Text, name) {
			delete(d.lists, name)
		}
	}
}

// fillsSpace reports whether a piece applies a named space of matrices.
func (d *script) fillsSpace(s source) bool {
	name, _, applied := strings.Cut(s.Head(), "(")
	space, _, _ := strings.Cut(d.variables[name], "(")
	return applied && matrixSpace().MatchString(space)
}

// mayHoldMatrix reports whether code that could not be read may be about an
// intersection matrix: it is not, if each matrix in it has the wrong shape.
func (d *script) mayHoldMatrix(s source, err error) bool {
	if _, is := errors.AsType[oblong](err); is {
		return false
	}
	tokens := s.Tokens()
	for i, t := range tokens {
		if !t.IsGroup() {
			continue
		}
		piece := t.Source
		if i > 0 && tokens[i-1].Kind == syntax.Word && constructor().MatchString(tokens[i-1].Text) {
			piece.Text = tokens[i-1].Text + t.Text
		} else if i > 0 && tokens[i-1].Text == "!" { // Magma makes vectors in this way too
			return i < 2 || tokens[i-2].Kind != syntax.Word || d.variables[tokens[i-2].Text] == "" || strings.Contains(d.variables[tokens[i-2].Text], "Matrix")
		}
		v, err := d.value(piece)
		switch {
		case err == nil && v.nested:
			if (&grid{rows: v.rows}).flaw() == "" {
				return true
			}
		case piece != t.Source && strings.ContainsAny(t.Text, "[{") && !strings.Contains(t.Text, " for "):
			if _, is := errors.AsType[oblong](err); !is {
				return true
			}
		case t.Kind != '(' && strings.Contains(t.Text, "\n") && !strings.Contains(t.Text, ","), d.mayHoldMatrix(t.Inner(), nil):
			return true
		}
	}
	return len(tokens) > 0 && syntax.SingularMatrix().MatchString(s.Head())
}

// pass takes note of a statement that holds no matrix.
func (d *script) pass(s source, name string, right source) {
	if slices.Contains([]string{"labels", "names", "curves"}, strings.ToLower(name)) && d.stringList(right) != nil {
		d.labels = append(d.labels, right)
		return
	}
	if strings.HasPrefix(s.Text, "ring ") { // Singular's current ring
		name = "ring"
	}
	if d.target = ""; right.Text == "" {
		d.target = name
	} else if name != "" {
		d.variables[name] = right.Text
	}
	d.other = append(d.other, s)
}

// label gives a finding the last list of labels. Among several matrices, a list
// is its own only if no other fits.
func (d *script) label(f finding) {
	if f.labels != nil || len(d.labels) == 0 {
		return
	}
	labels := d.stringList(d.labels[len(d.labels)-1])
	others := slices.DeleteFunc(d.candidates(), func(g finding) bool { return g.grid == f.grid || g.minor || g.flaw() != "" })
	if len(others) == 0 || len(d.labels) == 1 && len(labels) == len(f.rows) &&
		!slices.ContainsFunc(others, func(g finding) bool { return len(g.rows) == len(labels) }) {
		f.labels = labels
	}
}

// endVectors makes one matrix of the lists that followed each other.
func (d *script) endVectors() {
	if d.vectors == nil {
		return
	}
	f := d.first
	for _, v := range d.vectors {
		f.rows = append(f.rows, v.rows...)
	}
	if flat := d.vectors[0].flat; len(f.rows) == 1 && strings.Contains(flat.Text, "\n") && (f.name == "" || !strings.Contains(flat.Text, ",\n")) {
		f.rows = d.lines(flat)
	}
	f.completeBareTriangle()
	f.minor = len(f.rows) == 1 && f.name != ""
	d.found, d.vectors = append(d.found, f), nil
}

func (d *script) endTable() {
	if d.table == nil {
		return
	}
	t := d.newTable(d.table)
	d.table = nil
	g, end, rest := t.read()
	d.other = append(d.other, rest...)
	if g != nil {
		scalar := len(g.rows) == 1 && len(g.rows[0].small) == 1
		// In a program, a line such as "k, 2" is the rest of a statement.
		code := d.known && !slices.ContainsFunc(g.rows, func(r row) bool { return r.bad == nil }) && !g.isSquare()
		d.found = append(d.found, finding{grid: g, name: d.target, end: end, minor: scalar && d.session || code})
	}
	d.target = ""
}

// candidates returns the findings, without those that only show one again: a
// session has a matrix as it was typed and as it was printed.
func (d *script) candidates() []finding {
	var list []finding
	for _, f := range d.found {
		recent := list[max(0, len(list)-maxListed):]
		if d.session && f.err == nil && slices.ContainsFunc(recent, func(g finding) bool {
			return (f.name == "" || f.name == g.name || d.Variable == "") && g.err == nil && f.equal(g.grid)
		}) {
			continue
		}
		f.firm = f.name == "" && f.err == nil && !d.session
		list = append(list, f)
	}
	return list
}
