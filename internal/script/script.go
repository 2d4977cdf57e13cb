// Package script finds the surfaces and the matrices in a text: formulas as in a paper, or a script for one
// of the systems of package syntax. It runs nothing.
//
// A statement is either understood, with the meaning that it has in its system, or it spoils every name that
// it may change. What rests on a spoiled name is refused. A text that fits several systems equally well is
// followed in each, and what they disagree on is refused too. See docs/equations.md.
//
//	run.go, assign.go       statements and blocks, and the names that they bind
//	function.go             the functions that a script defines
//	spoil.go                what is not understood, and the names that it spoils
//	evaluate.go, call.go    expressions; vocabulary.go has the words that are understood
//	index.go                items of lists, and parts of matrices
//	formula.go              polynomials, as trees for package expr; precision.go tells when floating point rounds them
//	ring.go, field.go       their coefficients and variables
//	singular.go             the types of Singular
//	matrix.go               matrices, as the texts of their entries
//	whole.go, beside.go     whether the formula of a paper is all there
//	origin.go               what a script makes of them, which may be what it is about
//	items.go                the surfaces in lists, records and dictionaries
//	subject.go, result.go   which of all that the text may be about
package script

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// Options hold what is given with a text.
type Options struct {
	File      string           // its name, whose ending may tell the system
	Generator string           // the letter of a field
	HasField  bool             // the characteristic is given, so that words in the text cannot choose it
	Values    map[string]*node // of parameters
}

// A Script is what a text holds. Its errors have a column, for [syntax.Locate].
type Script struct {
	*syntax.Document
	Surfaces []*Surface
	Matrices []Matrix
	Labels   []Labels
	// Code holds the statements that assign or call, and Rest the others, which may be the lines of a table.
	Code, Rest []*node
	// Unread says why there may be no surface or matrix: it is something that was not understood.
	Unread error
	Unused []string // among the names of Options.Values

	original string
	oddities int // what parses, but is hardly meant so: a variable that is called, or a word that is a product
}

// Read follows a text. It fails only past a limit, or if the context ends.
func Read(ctx context.Context, text string, options Options) (s *Script, err error) {
	if kept, ok := ctx.Value(keptScript{}).(*Script); ok && kept.original == text && text != "" {
		return kept, nil
	}
	defer halt.Catch(&err)
	s = read(ctx, text, options)
	s.original = text
	return s, nil
}

type keptScript struct{}

// Keep returns a context in which [Read] gives s again for the same text.
func (s *Script) Keep(ctx context.Context) context.Context {
	return context.WithValue(ctx, keptScript{}, s)
}

func read(ctx context.Context, text string, options Options) (s *Script) {
	doc := syntax.NewDocument(ctx, options.File, surfer(options.File, text))
	known := append(slices.Collect(maps.Keys(options.Values)), options.Generator)
	var all, doubts []syntax.Reading
	var paper, chosen syntax.Reading
	mostMisfits := math.MaxInt
	for _, d := range doc.Dialects() {
		reading := doc.Parse(ctx, d, mostMisfits, known...)
		if d == syntax.Paper {
			if paper, s = reading, formulas(ctx, doc, reading, options, known); s != nil {
				return s
			}
		}
		if d == syntax.Python && reading.Hints == 0 {
			continue
		}
		if len(all) > 0 && compare(reading, all[0]) >= 0 {
			reading.Statements = nil // many dialects may fit, and their trees are not held all at once
		}
		all = append(all, reading)
		// The best come first. Another stays only while its own words speak for it.
		slices.SortStableFunc(all, compare)
		best := all[0]
		mostMisfits = best.Misfits + tolerated
		all = slices.DeleteFunc(all, func(r syntax.Reading) bool {
			return r.Misfits > mostMisfits || r.Misfits > best.Misfits && r.Hints == 0
		})
	}
	for _, reading := range all {
		isBest := compare(reading, all[0]) == 0
		if !isBest && reading.Hints <= all[0].Hints {
			continue
		}
		if reading.Statements == nil {
			reading = doc.Parse(ctx, reading.Dialect, math.MaxInt, known...)
		}
		if !isBest {
			doubts = append(doubts, reading)
			continue
		}
		other := follow(ctx, doc, reading, options)
		isCode := func(f *Surface) bool { return !doc.HasMath(f.at) }
		switch {
		case chosen.Dialect == syntax.Paper && s.hasSurface(true) && other.Matrices == nil &&
			!slices.ContainsFunc(other.Surfaces, isCode): // it has found nothing beside the paper's formulas
		case s == nil || other.oddities < s.oddities:
			s, chosen = other, reading
		case other.oddities == s.oddities:
			if !s.hasSurface(true) {
				chosen = reading
			}
			s.merge(other, reading.Name)
		}
	}
	if paper.Dialect != nil && chosen.Dialect != syntax.Paper && s.mayBePaper(chosen, paper) {
		doubts = append(doubts, paper)
	}
	for _, reading := range doubts {
		s.merge(follow(ctx, doc, reading, options), reading.Name)
	}
	return s
}

// mayBePaper reports whether a text that a system has won may be a paper all the same. Formulas amid prose, or
// without a name, may well be those of one, unless something points to the system.
func (s *Script) mayBePaper(system, paper syntax.Reading) bool {
	if !s.hasSurface(true) {
		return s.Matrices == nil && compare(paper, system) == 0
	}
	isProse := func(n *node) bool { return n.Kind == syntax.Bad || n.Kind == syntax.Prose && n.Text != "" }
	isBare := func(f *Surface) bool { return f.Rank <= Affine && f.IsRow() }
	isReturned := func(f *Surface) bool { return f.Rank <= Affine && rootName(f.at) == "return" }
	return system.Hints == 0 && s.hasSurface(false) && !slices.ContainsFunc(s.Surfaces, isReturned) &&
		(s.oddities > 0 || slices.ContainsFunc(system.Statements, isProse) || slices.ContainsFunc(s.Surfaces, isBare))
}

// tolerated is the number of lines by which a dialect may fit worse than the best, if more words point to it. Those
// lines may be in its grammar, but not in ours.
const tolerated = 3

// compare orders the dialects by how much of the text they parse, and then by what points to them.
func compare(a, b syntax.Reading) int { return cmp.Or(a.Misfits-b.Misfits, b.Hints-a.Hints) }

// formulas follows a text in which nothing tells of a system, or returns nil. It is one statement, or formulas that
// define nothing, and no comment may hide an assignment.
func formulas(ctx context.Context, doc *syntax.Document, r syntax.Reading, options Options, known []string) *Script {
	apart := sync.OnceValue(func() *Script { return follow(ctx, doc, r, options) })
	// Lines are broken between the factors of a term if only together they are a form.
	isSum := func(n *node) bool { return n.Kind == syntax.Sum }
	followsZero := func(n *node) bool { return equalsZero().MatchString(doc.Text[max(0, n.Offset-10):n.Offset]) }
	const mostBreaks = 1000 // a longer text is a table, and as one formula its tree would not be packed
	if r.Misfits == 0 && len(r.Statements) > 1 && len(r.Statements) <= mostBreaks && r.Statements[0].Has(isSum) {
		if n, err := syntax.ParseFormula(ctx, doc.Text, known...); err == nil &&
			!slices.ContainsFunc(r.Statements, followsZero) {
			s := follow(ctx, doc, syntax.Reading{Dialect: r.Dialect, Statements: []*node{n}, Notes: r.Notes}, options)
			if len(s.Surfaces) == 1 && s.Surfaces[0].value.isForm() && !mayBeTable(apart().Surfaces) {
				return s
			}
		}
	}
	mayBeMaxima := strings.ContainsAny(doc.Text, ";$")
	defines := func(n *node) bool { return n.Kind == syntax.Assign || n.Kind == syntax.Label && mayBeMaxima }
	mayHide := strings.Contains(doc.Text, "#") && strings.Contains(doc.Text, ":=")
	slips := list.Count(r.Statements, func(n *node) bool { return isMistyped(doc, n) })
	if r.Misfits == slips && 2*slips < len(r.Statements) && !doc.Session && !mayHide &&
		(len(r.Statements) == 1 || !slices.ContainsFunc(r.Statements, defines)) {
		if s := apart(); s.oddities == 0 && s.hasSurface(errors.Is(s.Unread, ErrField)) {
			return s
		}
	}
	return nil
}

// mayBeTable reports whether several rows are surfaces as they stand, with no name but a heading.
func mayBeTable(rows []*Surface) bool {
	isPart := func(f *Surface) bool {
		return f.Name != "" && !isHeaded(f.at) || !f.value.isForm() && !f.value.isAffine()
	}
	return len(rows) > 1 && !slices.ContainsFunc(rows, isPart)
}

var surferSetting = lazy.Regexp(`(?m)^surface_(?:equation|parameter_(\pL)) *=`)

// surfer leaves of the settings of the program SURFER only the equation and the parameters, which it has in
// any order. They become a formula with the values written in, at the same line.
func surfer(file, text string) string {
	if !strings.HasSuffix(file, ".jsurf") && !strings.Contains(text, "\ncamera_type=") {
		return text
	}
	var parameters, equation strings.Builder
	for line := range strings.Lines(text) {
		switch match := surferSetting().FindStringSubmatch(line); {
		case match != nil && match[1] != "":
			parameters.WriteString(match[1] + "=" + strings.TrimSpace(line[len(match[0]):]) + "; ")
		case match != nil:
			equation.WriteString(strings.TrimSuffix(line, "\n"))
		}
		equation.WriteString("\n")
	}
	if strings.TrimSpace(equation.String()) == "" {
		return text
	}
	return parameters.String() + equation.String()
}

func follow(ctx context.Context, doc *syntax.Document, reading syntax.Reading, options Options) *Script {
	r := &reader{
		ctx: ctx, Reading: reading, doc: doc, options: options, scope: newScope(nil), free: map[string]*variable{},
		given: map[string]bool{}, delayed: map[string][]string{}, roots: map[string]*value{}, types: map[string]string{},
		absorbed: map[*node]int{}, everUsed: map[string]bool{}, spoiled: map[*value]bool{},
		unfollowed: map[*node]bool{}, declaredIn: map[string][]*ring{}, unreadUnder: map[string]*node{},
		contents: map[*value]contents{},
	}
	if name := options.Generator; name != "" {
		g := &Root{Name: name, Leaf: &node{Kind: syntax.Name, Text: "the generator"}}
		r.scope.names[name], r.scope.names[syntax.Plain(name)] = g.value(0), g.value(0)
	}
	s, ended := &Script{Document: doc}, false
	for k, n := range r.Statements {
		if (n.Kind == syntax.Name || n.Kind == syntax.Call) && r.isQuit(rootName(n)) && !doc.Shown[n.Line] {
			break
		}
		if r.isEcho(k) {
			r.values, s.Rest = append(r.values, new(value)), append(s.Rest, n)
			continue
		}
		r.top, r.used, r.wary = n, map[string]bool{}, ended || doc.Shown[n.Line]
		before := len(r.subjects)
		v := r.statement(n)
		ended = ended || r.wary && !doc.Shown[n.Line]
		if r.mayChooseField(n, v); v.isRow() || n.Kind == syntax.Assign {
			maps.Copy(r.everUsed, r.used)
		}
		if r.values = append(r.values, v); v.kind == function {
			r.values[k] = cmp.Or(v.origin, v)
		}
		if v.subject() != nil {
			r.lastSubject, r.isAnswered = v, false
		} else if (n.Kind == syntax.Call || n.Kind == syntax.Binary) && !doc.Shown[n.Line] &&
			vocabulary()[rootName(n)] != shows && vocabulary()[rootName(n)] != imports {
			r.isAnswered = true
		}
		if r.checkRows(n, v); k > 0 {
			r.neighbours(k)
		}
		if r.isCode(n, v, r.subjects[before:]) {
			s.Code = append(s.Code, n)
		} else {
			s.Rest = append(s.Rest, n)
		}
	}
	for k := 0; k < len(r.values) && r.Dialect == syntax.Paper; k++ {
		halt.Check(ctx)
		r.checkWhole(k)
	}
	if r.Dialect == syntax.Paper {
		r.checkConstants()
	}
	if n := r.mayBePrime; n != nil && !r.everUsed["p"] {
		r.doubt = n.Errorf("%s %w", r.quote(n), ErrField)
	}
	r.results(s)
	return s
}

// isEcho reports whether the kth statement only shows a polynomial that was typed before it: with its exponents in
// the line above, or as Maple repeats an assignment, without the semicolon that any input has.
func (r *reader) isEcho(k int) bool {
	n := r.Statements[k]
	if !r.doc.Session || !r.doc.Shown[n.Line] || r.lastSubject == nil || !r.lastSubject.isSurface() {
		return false
	}
	start := strings.LastIndexByte(r.doc.Text[:n.Offset], '\n') + 1
	return exponentsLast().MatchString(r.doc.Text[max(0, start-200):start]) && !strings.Contains(r.source(n), "^") ||
		n.Is(syntax.Assign, ":=") && r.top.Is(syntax.Assign, ":=") && rootName(n) == rootName(r.top) &&
			!n.Parts[1].Has(func(name *node) bool { return name.Is(syntax.Name, rootName(n)) }) &&
			r.doc.Prompted[r.top.Line] && strings.IndexAny(strings.TrimLeft(r.doc.Text[n.End:], " "), ";:") != 0
}

var exponentsLast = lazy.Regexp(`\n +\d[ \d]*\n$`)

// isCode reports whether a statement, with its value and its subjects, is no line of a table.
func (r *reader) isCode(n *node, v *value, subjects []*subject) bool {
	isMatrix := func(s *subject) bool { return s.value.subject() != nil && s.value.subject().kind != formula }
	switch {
	case slices.ContainsFunc(subjects, isMatrix), r.doc.Prompted[n.Line]:
		return true
	case v.kind == sequence && v.hasNumber(): // a printed row, unless it is a list among other data
		return n.Kind == syntax.Assign && len(r.Statements) > 1 &&
			(strings.Contains(r.source(v.node), ",") || v.node.Parts[0].Kind != syntax.Run)
	}
	return n.Kind == syntax.Assign || n.Kind == syntax.Update || n.Kind == syntax.Block ||
		n.Kind == syntax.Call && n.Parts[0].Kind != syntax.List && len(r.scope.names) > 0
}

// merge spoils what another system reads otherwise, and adds what only that finds.
func (s *Script) merge(other *Script, system string) {
	disagree := func(f Finding, cause error) error {
		if cause != nil {
			return cause
		}
		return &syntax.Error{Column: f.at.Column, Cause: fmt.Errorf("the text may be for %s, which reads this otherwise "+
			"than other systems: give the file the usual ending of its system", system)}
	}
	// A surface is known by the end of its statement, and a matrix by its entries and its name.
	end := func(f *Surface) int { return len(strings.TrimRight(s.Text[:f.at.End], "}")) } // gp drops braces
	unmatched, matrices, first := map[int]*Surface{}, map[string]*Matrix{}, map[int]*Matrix{}
	named := map[string]*Surface{} // since f = g = … gives two with one end
	for _, g := range other.Surfaces {
		unmatched[end(g)], named[fmt.Sprint(end(g), " ", g.Name)] = g, g
	}
	for k, g := range other.Matrices {
		matrices[fmt.Sprint(g.Offset, g.Name)] = &other.Matrices[k]
		first[g.Offset] = cmp.Or(first[g.Offset], &other.Matrices[k])
	}
	hasSurface := other.hasSurface(true)
	hasMatrix := slices.ContainsFunc(other.Matrices, func(m Matrix) bool { return m.Rows != nil })
	hasDefined := slices.ContainsFunc(other.Surfaces, func(g *Surface) bool { return g.Rank == Defined && !g.Replaced })
	for _, f := range s.Surfaces {
		g := cmp.Or(named[fmt.Sprint(end(f), " ", f.Name)], unmatched[end(f)])
		isDue := hasSurface || system == syntax.Paper.Name && f.IsRow()
		isOutranked := g != nil && hasDefined && f.Rank == Defined && g.Rank != Defined // the other would not choose it
		if f.Err == nil && (g == nil && isDue && f.Rank <= Affine || g != nil && !f.equal(g) || isOutranked) {
			f.Err = disagree(f.Finding, cmp.Or(g, new(Surface)).Err)
		}
		if f.Rank == Affine && !f.IsRow() && g != nil && g.IsRow() { // xyz = … is an equation there, and does not yield
			f.Rank = min(f.Rank, g.Rank)
		}
		if f.Rank <= Affine {
			delete(unmatched, end(f))
		}
	}
	// A paper takes a row to be whole because the next is a surface of its own. So that one must not get lost.
	if system == syntax.Paper.Name && s.hasSurface(false) {
		isLost := func(g *Surface) bool { return unmatched[end(g)] != nil && g.Rank <= Affine && g.IsRow() }
		s.Surfaces = append(s.Surfaces, list.Filter(other.Surfaces, isLost)...)
		slices.SortStableFunc(s.Surfaces, func(f, g *Surface) int { return f.Line - g.Line })
	}
	for k, f := range s.Matrices {
		g := matrices[fmt.Sprint(f.Offset, f.Name)]
		// A word before a colon is a name in one system, and a title in another.
		if h := first[f.Offset]; g == nil && hasMatrix && h != nil && (f.Name == "" || h.Name == "") && h.Remade == nil {
			g = h
		}
		if f.Err == nil && (g == nil && hasMatrix || g != nil && !f.equal(*g)) {
			s.Matrices[k].Err = disagree(f.Finding, cmp.Or(g, new(Matrix)).Err)
		}
		s.Matrices[k].Remade = cmp.Or(f.Remade, cmp.Or(g, new(Matrix)).Remade)
	}
	if !s.hasSurface(true) && other.hasSurface(true) {
		s.Surfaces, s.Unused = other.Surfaces, other.Unused
	}
	if s.Matrices == nil && other.Matrices != nil {
		s.Matrices, s.Labels, s.Code, s.Rest = other.Matrices, other.Labels, other.Code, other.Rest
	}
	// What the other has spoiled must not pass for rows of numbers between prose.
	for _, f := range s.Matrices {
		delete(first, f.Offset)
	}
	for _, g := range other.Matrices {
		if first[g.Offset] != nil && g.Err != nil && g.Rows != nil && g.Name != "" {
			s.Matrices = append(s.Matrices, g)
		}
	}
}

func (s *Script) hasSurface(orFailed bool) bool {
	counts := func(f *Surface) bool { return f.Rank <= Affine && (orFailed || f.Err == nil) }
	return slices.ContainsFunc(s.Surfaces, counts)
}

// sameTree reports whether two formulas are the same but for brackets and the spelling of products.
func sameTree(a, b *node) bool {
	a, b = a.Inner(), b.Inner()
	sameText := syntax.Plain(a.Text) == syntax.Plain(b.Text) ||
		a.Is(syntax.Binary, "", "*") && b.Is(syntax.Binary, "", "*")
	return a == b || a.Kind == b.Kind && sameText && slices.EqualFunc(a.Unpacked().Parts, b.Unpacked().Parts, sameTree)
}
