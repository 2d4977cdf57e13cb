package matrixfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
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

func (p *parser) newScript(text string) (*script, error) {
	dialect := dialectOf(text)
	statements, session, err := p.scan(source{text, 1}, dialect)
	if err == nil {
		statements, err = p.withoutTypeLines(statements)
	}
	if err != nil {
		return nil, err
	}
	p.variables, p.lists = map[string]string{}, map[string]value{}
	d := &script{parser: p, session: session, known: dialect.sign != nil}
	for _, st := range statements {
		whole := st.source
		if prefix := namedRow().FindStringSubmatch(whole.head()); prefix != nil && !st.typed {
			if whole = whole.from(len(prefix[1])); prefix[2] != "" {
				d.endTable()
				d.target = prefix[2]
			}
		} else if gpBlock().MatchString(whole.head()) {
			if inner, rest, ok := whole.trim().bracket(); ok && rest.text == "" {
				whole = inner
			}
		} else if mapleMatrix().MatchString(whole.head()) {
			if whole.text = mapleBrackets.Replace(whole.text); depth(whole.text) > maxDepth {
				return nil, tooDeep(st.line)
			}
		} else if strings.Contains(whole.head(), "linalg[matrix]") {
			whole.text = strings.Replace(whole.text, "linalg[matrix]", "matrix", 1)
		}
		inProgram := d.known || len(d.found) > 0 && d.found[0].name != "" && d.found[0].text != ""
		if !st.typed && !isProgram(whole.trim()) && (!inProgram || !codeLine().MatchString(whole.head())) {
			d.endVectors()
			if d.visit(whole); property().MatchString(whole.head()) {
				d.other = append(d.other, whole)
			} else {
				d.table = append(d.table, whole)
			}
			continue
		}
		d.endTable()
		parts := whole.split(';')
		if len(parts) > maxLines {
			return nil, fmt.Errorf("line %d has more than %d statements, which is the limit", st.line, maxLines)
		}
		for _, part := range parts {
			for i := colonAfter(part); i >= 0; i = colonAfter(part) {
				d.statement(source{part.text[:i], part.line}.trim())
				part = part.from(i + 1).trim()
			}
			d.statement(part)
		}
	}
	d.endTable()
	d.endVectors()
	slices.SortStableFunc(d.other, func(a, b source) int { return a.line - b.line })
	return d, p.ctx.Err()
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
func (p *parser) withoutTypeLines(statements []statement) ([]statement, error) {
	kept := statements[:0]
	for _, s := range statements {
		if !typeLine().MatchString(source{text: s.text}.head()) {
			kept = append(kept, s)
			continue
		}
		if !matrixOfQ().MatchString(s.text) && !strings.Contains(s.text, "MutableMatrix") {
			return nil, fmt.Errorf("line %d: %s is not a matrix of integers or rationals", s.line, p.excerpt(s.text))
		}
		if k := len(kept) - 1; k >= 0 && kept[k].line == s.line-1 && exponents().MatchString(kept[k].text) {
			kept = kept[:k]
		}
	}
	return kept, nil
}

var (
	assignment = pattern(`^(?:return |(?:[\pL_\x00][\pL\w\x00 .']* )?([\pL_\x00][\pL\w\x00.']*(?: +\d[\w.]*)?(?:\[[^\]]*\]|<\w+>)?)(?:::\w+)?\s*(?::=|=|<-|:))\s*`)
	// A name that makes a matrix, with its opening bracket.
	matrixCall = pattern(`\b((Symmetric)?[Mm]atrix|Mat|array|LatticeWithGram)\($|\b(ZZ|QQ)\[$|! *\[$`)
	vectorCall = pattern(`^[Vv]ector *\(`)
)

// cutAssignment splits "local M := x" into M and x. The name keeps an index, as
// in N[1].
func cutAssignment(s source) (name string, right source) {
	match := assignment().FindStringSubmatch(s.head())
	if match == nil || strings.HasPrefix(s.text[len(match[0]):], "=") {
		return "", s
	}
	return match[1], s.from(len(match[0]))
}

func startsWithNumber(text string) bool {
	text = plainSigns.Replace(text[:min(len(text), 200)])
	text = strings.TrimLeft(text, " \t\n-+.")
	return text != "" && isDigit(text[0])
}

// holdsMatrix reports whether a statement has numbers in nested brackets, in
// brackets with semicolons or line breaks, or in a call that makes a matrix.
func holdsMatrix(text string) bool {
	for i := 0; ; {
		k := strings.IndexAny(text[i:], openers)
		if k < 0 {
			return false
		}
		i += k + 1
		body := strings.TrimLeft(text[i:], " \t\n"+openers)
		within := body
		if end := strings.IndexAny(body, openers+closers); end >= 0 {
			within = body[:end]
		}
		nested := strings.ContainsAny(text[i:len(text)-len(body)], openers)
		if startsWithNumber(body) && (nested || text[i-1] != '(' && strings.ContainsAny(within, ";\n")) ||
			nested && within == "" || matrixCall().MatchString(text[max(0, i-20):i]) {
			return true
		}
	}
}

// isList reports whether a piece is in brackets that start with a number.
func isList(s source) bool {
	text := strings.TrimRight(s.text, " \t,;")
	return len(text) > 1 && strings.IndexByte(openers, text[0]) >= 0 && strings.IndexByte(closers, text[len(text)-1]) >= 0 &&
		(startsWithNumber(text[1:]) || strings.Trim(text, openers+closers+"; ") == "")
}

// isProgram reports whether a line is program text, and not part of a table.
func isProgram(s source) bool {
	name, right := cutAssignment(s)
	return name != "" && strings.ContainsAny(s.text[:len(s.text)-len(right.text)], "=<") && !strings.EqualFold(name, "sep") ||
		isList(right) || singularMatrix().MatchString(s.head()) || strings.ContainsAny(s.text, openers) && holdsMatrix(s.text)
}

// colonAfter returns the place of the colon that ends the first statement, as in
// Maple and in Python's "if x: M = …", or -1.
func colonAfter(s source) int {
	for at := 0; strings.Contains(s.text[at:], ":"); {
		i := indexOutside(s.text[at:], ':')
		if i < 0 {
			break
		}
		at += i + 1
		rest := source{text: s.text[at:]}
		if !strings.HasPrefix(rest.text, "=") && (endsIn(strings.TrimSpace(s.text[:at-1]), ")]") && s.text[0] != '[' && !isList(rest.trim()) || nextAssignment().MatchString(rest.head())) {
			return at - 1
		}
	}
	return -1
}

var nextAssignment = pattern(`^\s+\w+ *:?=`)

func (d *script) statement(s source) {
	if s.text == "" || d.stopped() {
		return
	}
	d.program = true
	name, right := cutAssignment(s)
	singular := singularMatrix().FindStringSubmatch(s.head())
	if singular == nil && (!isList(right) && !holdsMatrix(s.text) && !d.fillsSpace(right) || vectorCall().MatchString(right.head())) {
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
		v, err = d.singular(singular, s.from(len(singular[0])))
	} else if isPrinted(right) {
		v.rows, err = d.bracketedRows(right)
	} else {
		v, err = d.value(right)
	}
	if d.visit(s); v.nested || name != "" || err != nil {
		d.endVectors()
	}
	f := finding{grid: &grid{line: s.line, rows: v.rows, half: v.half}, name: name, end: s.lastLine(), text: s.text, err: err}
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
		if len(d.lists) > maxListed || strings.Contains(s.text, name) {
			delete(d.lists, name)
		}
	}
}

// isPrinted reports whether a piece is printed rows on one line, or a row and
// its comma.
func isPrinted(s source) bool {
	if s.text == "" || holdsMatrix("("+s.from(1).head()) {
		return false
	}
	inner, rest, ok := s.bracket()
	return ok && strings.IndexAny(rest.text, ","+openers) == 0 && !strings.Contains(inner.text, ";")
}

// fillsSpace reports whether a piece applies a named space of matrices.
func (d *script) fillsSpace(s source) bool {
	name, _, applied := strings.Cut(s.head(), "(")
	space, _, _ := strings.Cut(d.variables[name], "(")
	return applied && matrixSpace().MatchString(space)
}

// mayHoldMatrix reports whether code that could not be read may be about an
// intersection matrix: it is not, if each matrix in it has the wrong shape.
func (d *script) mayHoldMatrix(s source, err error) bool {
	if _, is := errors.AsType[oblong](err); is {
		return false
	}
	tokens := s.tokens()
	for i, t := range tokens {
		if !t.isGroup() {
			continue
		}
		piece := t.source
		if i > 0 && tokens[i-1].kind == word && constructor().MatchString(tokens[i-1].text) {
			piece.text = tokens[i-1].text + t.text
		} else if i > 0 && tokens[i-1].text == "!" { // Magma makes vectors in this way too
			return i < 2 || tokens[i-2].kind != word || d.variables[tokens[i-2].text] == "" || strings.Contains(d.variables[tokens[i-2].text], "Matrix")
		}
		v, err := d.value(piece)
		switch {
		case err == nil && v.nested:
			if (&grid{rows: v.rows}).flaw() == "" {
				return true
			}
		case piece != t.source && strings.ContainsAny(t.text, "[{") && !strings.Contains(t.text, " for "):
			if _, is := errors.AsType[oblong](err); !is {
				return true
			}
		case t.kind != '(' && strings.Contains(t.text, "\n") && !strings.Contains(t.text, ","), d.mayHoldMatrix(t.inner(), nil):
			return true
		}
	}
	return len(tokens) > 0 && singularMatrix().MatchString(s.head())
}

// pass takes note of a statement that holds no matrix.
func (d *script) pass(s source, name string, right source) {
	if slices.Contains([]string{"labels", "names", "curves"}, strings.ToLower(name)) && d.stringList(right) != nil {
		d.labels = append(d.labels, right)
		return
	}
	if strings.HasPrefix(s.text, "ring ") { // Singular's current ring
		name = "ring"
	}
	if d.target = ""; right.text == "" {
		d.target = name
	} else if name != "" {
		d.variables[name] = right.text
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
	if flat := d.vectors[0].flat; len(f.rows) == 1 && strings.Contains(flat.text, "\n") && (f.name == "" || !strings.Contains(flat.text, ",\n")) {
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
