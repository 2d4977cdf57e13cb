package matrixfile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/numeral"
	"github.com/zariski-chambers/zariski/intersect/matrixfile/internal/syntax"
)

// A declaration is what the arguments of a call say about the entries.
type declaration struct {
	line             int
	integral         bool
	symmetric, upper bool // a triangle is enough, and it is the upper one
	size             []int64
	entries          *value
}

// cutCallee returns the function that the tokens start with, without its
// module or the parameters of its type, and the tokens after it.
func cutCallee(tokens []syntax.Token) (name string, rest []syntax.Token) {
	for strings.HasPrefix(syntax.Shape(tokens[:min(len(tokens), 3)]), "w.w") {
		tokens = tokens[2:]
	}
	if len(tokens) == 0 || tokens[0].Kind != syntax.Word {
		return "", nil
	}
	if form := syntax.Shape(tokens); strings.HasPrefix(form, "w{(") || strings.HasPrefix(form, "w{[") {
		return tokens[0].Text, tokens[2:]
	}
	return tokens[0].Text, tokens[1:]
}

// arguments splits the inside of a call. Its options follow a semicolon in
// Julia, and a colon in Magma.
func arguments(s source) []source {
	var parts []source
	for _, part := range s.Split(',') {
		at := syntax.IndexOutside(part.Text, ';')
		if colon := syntax.IndexOutside(part.Text, ':'); colon >= 0 && !strings.HasPrefix(part.Text[colon:], ":=") {
			at = colon
		}
		if at > 0 {
			parts = append(parts, syntax.At(part.Text[:at], part.Line).Trim())
		}
		parts = append(parts, part.From(at+1).Trim())
	}
	return parts
}

// call reads a function applied to entries, as in Matrix(Integers(), 2, 2, [...]),
// matrix {{...}}, MatrixRing(Z, 2) ! [...] and ZZ[...].
func (p *parser) call(s source) (value, error) {
	name, rest := cutCallee(s.Tokens())
	if space, args := cutCallee(syntax.At(p.resolve(name), s.Line).Tokens()); matrixSpace().MatchString(space) {
		name, rest = space, append(args, rest...)
	}
	if n := len(rest); n > 2 && isDisplayForm(rest[n-2].Text+rest[n-1].Head()) {
		rest = rest[:n-2]
	}
	d := declaration{line: s.Line, symmetric: name == "SymmetricMatrix"}
	var parts []source
	switch form := syntax.Shape(rest); {
	case matrixSpace().MatchString(name) && (form == "((" || form == "(!["):
		last := rest[len(rest)-1]
		if last.Kind == '(' && syntax.EndsIn(last.Inner().Text, "]") && len(last.Inner().Split(',')) == 1 {
			last.Source = last.Inner()
		}
		parts = append(arguments(rest[0].Inner()), last.Source)
	case len(rest) == 0 || !rest[0].IsGroup():
		return value{}, p.notEvaluated(s)
	case len(rest) > 1:
		return value{}, p.notEvaluated(syntax.At(strings.TrimPrefix(s.Text[max(0, strings.Index(s.Text, rest[0].Text)):], rest[0].Text), rest[1].Line))
	case form == "(" && (name == "c" || name == "intvec"), form == "[" && p.ring(&d, syntax.At(name, s.Line)) == nil:
		v, err := p.list(rest[0].Inner()) // a list with a type
		if err == nil && d.integral {
			err = checkIntegral(v.rows)
		}
		return v, err
	case !constructor().MatchString(name) && (!gramByKeyword().MatchString(name) || !gramKeyword().MatchString(rest[0].Head())):
		return value{}, p.notEvaluated(s)
	case form == "(" || name == "MatrixForm":
		parts = arguments(rest[0].Inner())
	default:
		parts = []source{rest[0].Source}
	}
	if name == "Mat" && len(parts) == 1 && p.isNumber(parts[0].Head()) {
		return value{rows: []row{p.row(parts[0])}, nested: true}, nil
	}
	if name == "matrix" && len(parts) > 1 && !slices.ContainsFunc(parts, func(s source) bool { return !strings.HasPrefix(s.Text, "[") }) {
		return p.list(rest[0].Inner()) // Maxima has an argument for each row
	}
	for _, part := range parts {
		if err := p.argument(&d, part); err != nil {
			return value{}, err
		}
	}
	if d.entries == nil {
		return value{}, p.notEvaluated(s)
	}
	if name == "LatticeWithGram" && len(d.size) == 1 && !d.entries.nested { // all entries, or the lower triangle
		d.symmetric = int64(len(d.entries.rows[0].small)) != d.size[0]*d.size[0]
	}
	if v := d.entries; !v.nested && len(d.size) == 0 && !d.symmetric && !strings.Contains(v.flat.Text, ",") {
		d.entries = &value{rows: p.lines(v.flat), nested: true}
	}
	return d.shape()
}

var (
	gramKeyword = pattern(`^\([\s;]*gram\s*=`)
	withKeyword = pattern(`^(\w+)\s*=\s*`)
)

// cutKeyword splits "gram = G". It leaves any other argument or option whole.
func cutKeyword(s source) (key string, rest source) {
	if match := withKeyword().FindStringSubmatch(s.Head()); match != nil && keyword().MatchString(match[1]) {
		return match[1], s.From(len(match[0]))
	}
	return "", s
}

func (p *parser) argument(d *declaration, s source) error {
	option := s.WithoutBlanks()
	key, s := cutKeyword(s)
	size, isSize := numeral.SmallInt(strings.TrimPrefix(p.resolve(s.Text), "1..")) // Maple gives ranges
	switch {
	case size > RowLimit:
		return errTooLarge
	case isSize && len(d.size) < 2 && (d.entries == nil || key != ""):
		d.size = append(d.size, size)
	case harmlessOption().MatchString(option):
	case d.entries == nil && p.lists[s.Head()].rows != nil:
		d.entries = new(p.lists[s.Head()])
	case symmetricShape().MatchString(option):
		d.symmetric = true
	case upperScan().MatchString(option):
		d.upper = true
	case !strings.ContainsAny(s.Text, "[{") && !strings.HasPrefix(s.Text, "(") && !strings.HasPrefix(s.Text, "c("):
		return p.ring(d, s)
	case d.entries != nil:
		return p.notEvaluated(s)
	case len(d.size) > 0 && indexedSet().MatchString(s.Head()) && syntax.EndsIn(s.Text, "}"):
		return p.indexedEntries(d, syntax.At(s.Text[1:len(s.Text)-1], s.Line))
	default:
		s = s.From(len(s.Text) - len(strings.TrimPrefix(s.Text, `\`))) // Magma's \[1, 2]
		read := p.value
		if ring, _, found := strings.Cut(s.Head(), "|"); found && s.Text[0] == '[' && syntax.EndsIn(s.Text, "]") && !strings.ContainsAny(ring[1:], "[,") {
			if err := p.ring(d, syntax.At(ring[1:], s.Line).Trim()); err != nil { // and its [Integers() | 1, 2]
				return err
			}
			s, read = syntax.At(s.Text[:len(s.Text)-1], s.Line).From(len(ring)+1), p.list
		}
		v, err := read(s)
		d.entries = &v
		return err
	}
	return nil
}

var (
	indexedSet   = pattern(`^\{\s*\(\d+, *\d+\) *[=:]`)
	indexedEntry = pattern(`^\((\d+), *(\d+)\) *=\s*`)
)

// indexedEntries reads Maple's "(1, 2) = 3, …". The other entries are 0.
func (p *parser) indexedEntries(d *declaration, s source) error {
	n := max(0, d.size[0])
	g, seen := zeroGrid(int(n)), map[[2]int64]bool{}
	parts := s.Split(',')
	if len(parts) > syntax.MaxLines {
		return fmt.Errorf("line %d: more than %d entries are given one by one, which is the limit: give the rows", s.Line, syntax.MaxLines)
	}
	for _, part := range parts {
		match := indexedEntry().FindStringSubmatch(part.Head())
		if match == nil {
			return p.notEvaluated(part)
		}
		i, _ := numeral.SmallInt(match[1])
		j, _ := numeral.SmallInt(match[2])
		if min(i, j) < 1 || max(i, j) > n || seen[[2]int64{i, j}] {
			return fmt.Errorf("line %d: the entry (%s, %s) is outside the square, or given twice", part.Line, match[1], match[2])
		}
		x, err := p.entry(part.Text[len(match[0]):])
		if err != nil {
			return fmt.Errorf("row %d, column %d (line %d): %w", i, j, part.Line, err)
		}
		seen[[2]int64{i, j}] = true
		g.rows[i-1].set(int(j-1), x)
	}
	d.entries = &value{rows: g.rows, nested: true}
	return nil
}

// singular reads the entries after a match of syntax.SingularMatrix.
func (p *parser) singular(match []string, entries source) (value, error) {
	if inner, rest, ok := entries.Trim().Bracket(); ok && rest.Text == "" && syntax.EndsIn(entries.Text, ")") {
		entries = inner
	}
	d := declaration{line: entries.Line, integral: match[1] != "matrix", entries: &value{rows: []row{p.row(entries)}}}
	if ring := p.variables["ring"]; !d.integral && ring != "" && !characteristicZero().MatchString(ring) {
		return value{}, fmt.Errorf("line %d: the matrix is over the ring %s, not the integers or rationals: declare it as intmat", d.line, p.excerpt(ring))
	}
	for _, text := range match[3:] {
		size, ok := numeral.SmallInt(p.resolve(text))
		if !ok || size > RowLimit {
			return value{}, fmt.Errorf("line %d: the size %s is not a number up to %d", d.line, p.excerpt(text), RowLimit)
		}
		d.size = append(d.size, size)
	}
	return d.shape()
}

var characteristicZero = pattern(`^\(?\s*(0|QQ|ZZ|integer)\s*[,\[]`)

// resolve returns the text assigned to a name, or else the name.
func (p *parser) resolve(name string) string {
	if text, ok := p.variables[source{Text: name}.Head()]; ok {
		return text
	}
	return name
}

func (p *parser) ring(d *declaration, s source) error {
	name := strings.ReplaceAll(p.resolve(s.Text), " ", "")
	if integers().MatchString(name) {
		d.integral = true
	} else if !rationals().MatchString(name) {
		return fmt.Errorf("line %d: %s is neither the ring of integers or rationals, nor a size, nor a list of entries", s.Line, p.excerpt(name))
	}
	return nil
}

// An oblong is the error of a matrix that is declared not to be square.
type oblong struct{ error }

// shape arranges the entries in rows, and holds them to the declaration.
func (d *declaration) shape() (value, error) {
	g := grid{rows: d.entries.rows, half: d.entries.half}
	var err error
	switch {
	case len(d.size) == 2 && d.size[0] != d.size[1]:
		err = oblong{fmt.Errorf("line %d: the matrix is declared with %d rows and %d columns, so it is not square", d.line, d.size[0], d.size[1])}
	case !d.entries.nested && d.symmetric:
		g.rows, err = d.fromTriangle(&g.rows[0])
	case !d.entries.nested:
		g.rows, err = d.fromFlat(&g.rows[0])
	}
	if err != nil {
		return value{}, err
	}
	if d.symmetric && len(g.rows) > 0 && (len(g.rows[0].small) > 1) == d.upper {
		g.completeTriangle()
	}
	if len(d.size) > 0 && int64(len(g.rows)) != d.size[0] {
		err = fmt.Errorf("line %d: the matrix is declared with %d rows, but has %d", d.line, d.size[0], len(g.rows))
	} else if d.integral {
		err = checkIntegral(g.rows)
	}
	return value{rows: g.rows, nested: true, called: true, half: g.half}, err
}

func checkIntegral(rows []row) error {
	for i, r := range rows {
		for j := 0; r.wide != nil && j < len(r.small); j++ {
			if x := r.wide[j]; x != nil && !x.IsInt() {
				return (&fault{j, r.line, x.RatString() + " is not an integer, but the matrix is declared over the integers"}).inRow(i)
			}
		}
	}
	return nil
}

func (d *declaration) fromFlat(all *row) ([]row, error) {
	n, total := 1, len(all.small)
	if len(d.size) > 0 {
		n = int(d.size[0])
	}
	switch {
	case all.bad != nil && n > 0:
		return nil, (&fault{all.bad.index % n, all.bad.line, all.bad.cause}).inRow(all.bad.index / n)
	case total == 0 || n < 1:
		return nil, fmt.Errorf("line %d: the matrix is empty", d.line)
	case len(d.size) == 0 && total > 1:
		return nil, oblong{fmt.Errorf("line %d: one flat list of %d entries, with no size given, is not a square matrix", d.line, total)}
	case total != n*n:
		return nil, fmt.Errorf("line %d: the matrix is declared with %d rows and columns, which takes %s, but it has %d", d.line, n, entries(n*n), total)
	}
	rows := make([]row, n)
	for i := range rows {
		rows[i] = all.slice(i*n, i*n+n)
	}
	return rows, nil
}

// fromTriangle reads the lower triangle, row by row, as Magma does.
func (d *declaration) fromTriangle(all *row) ([]row, error) {
	var rows []row
	for start := 0; start < len(all.small); start += len(rows) {
		end := start + len(rows) + 1
		r := all.slice(start, min(end, len(all.small)))
		switch {
		case r.bad != nil:
			return nil, r.bad.inRow(len(rows))
		case end > len(all.small):
			return nil, fmt.Errorf("line %d: row %d of the lower triangle has %s instead of %d", d.line, len(rows)+1, entries(len(r.small)), end-start)
		case len(rows) == RowLimit:
			return nil, errTooLarge
		}
		rows = append(rows, r)
	}
	return rows, nil
}
