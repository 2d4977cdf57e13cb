package script

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A subject is a value that the script may be about.
type subject struct {
	name  string
	at    *node // its statement
	top   *node // the outermost one that was followed
	value *value
	owner *value // the list that holds it, if any
	err   error  // what has happened to it since
	// within is set for an argument, and for what a block or a function defines. It yields to any other.
	within bool
	// replaced says that its name has a later value, and dropped that this was made from it.
	replaced, dropped bool
}

var latticeName = lazy.Regexp(`^(?:[ADE]_?\d*|[UH]|II?_?\d*)$`)

// isPolynomial reports whether v is one with several terms, and no sum of lattices such as U + A1^3.
func (v *value) isPolynomial() bool {
	return v.kind == formula && v.hasSum &&
		slices.ContainsFunc(v.variables, func(x *variable) bool { return !latticeName().MatchString(x.leaf.Text) })
}

// isSurface reports whether v may be the equation of one in P³, or of an affine one.
func (v *value) isSurface() bool {
	if v.kind != formula || v.most < 3 || len(v.variables) < 3 || !v.isPolynomial() {
		return false
	}
	if k := v.variables[0].ring; len(v.variables) == 3 {
		return v.least < v.most && (k == nil || len(k.generators) == 3) && v.hasPower
	}
	return len(v.variables) == 4 || v.hasPower
}

// isForm reports whether v is homogeneous in four variables, so that it lacks no constant term and no variable factor.
func (v *value) isForm() bool { return v.least == v.most && len(v.variables) == 4 }

// isAffine reports whether v may be the equation of an affine surface.
func (v *value) isAffine() bool { return v.isSurface() && len(v.variables) == 3 }

// isRow reports whether v is fit to be a row in a table of surfaces, even if it is a cone.
func (v *value) isRow() bool {
	return v.isPolynomial() && v.most > 2 && len(v.variables) > 2 && (v.hasPower || v.isSurface())
}

// offer records the value of a statement, which may have a name.
func (r *reader) offer(n *node, name string, v *value) {
	if r.quiet || v == nil || v.isGenerator {
		return
	}
	if v.kind == function {
		v = cmp.Or(v.origin, v)
	}
	add := func(index string, at *node, item, owner *value) *subject {
		s := &subject{name: name + index, at: at, top: r.top, value: item, owner: owner, err: r.newSyntax}
		s.within = r.blocks+r.calls > 0 && (!item.ideal || r.calls > 0)
		item.isOffered = item.subject() == item
		r.subjects, r.scope.subjects[name] = append(r.subjects, s), append(r.scope.subjects[name], s)
		return s
	}
	switch {
	case v.kind == unknown && v.origin != nil && r.used[name] && r.scope.parent == nil && v.origin.isOffered:
		// What stood under the name has been spoiled.
	case n.Kind == syntax.Assign && isNameAgain(n.Parts[1]) && r.lastSubject.subject() == r.lastSubject &&
		n.Parts[1].Has(func(n *node) bool { return r.earlier(n) != nil }):
		// It only gets a name.
	case n.Kind == syntax.Assign && len(r.subjects) > 0 && r.subjects[len(r.subjects)-1].at == n.Parts[1] && v.subject() == nil:
		// The name gets the answer to a question about a surface.
	case v.err != nil && v.subject() == nil && (name != "" || v.kind == formula) && HasPowers(r.source(n)):
		add("", n, &value{kind: formula, err: v.err, shape: resembling}, nil).within = v.kind != formula || r.blocks+r.calls > 0
	case name == "" && v.isRows() && v.items[0].kind != sequence && !strings.Contains(r.source(v.node), ";"):
		// It may be one printed row that takes several lines.
	case v.kind == sequence && v.text() == "" && v.subject() == nil:
		r.offerItems(v, add)
	case name != "" || v.subject() != nil || v.variables != nil && (v.hasSum || v.hasPower):
		add("", n, v, nil)
	}
}

// offerWithin records an argument, unless it is only a name.
func (r *reader) offerWithin(n, argument *node, v *value) {
	if argument.Kind != syntax.Name && v.subject() != nil && (v.kind != unknown || v.origin.kind == formula) {
		r.blocks++
		r.offer(n, "", v)
		r.blocks--
	}
}

var (
	powers = lazy.Regexp(`(?:\b|\d)[a-zWXYZ]+(?:_?\{?\d\}?|\[\d\]|\(\d\))?(?:\^\{?\d|\*\*\d|[²³⁴-⁹])|` +
		`[-+] ?\d*(?:[a-z]\d){1,4}\b`)
	// Numbers in two brackets, or in one with semicolons, or in a call that makes a matrix.
	rowsOfNumbers = lazy.Regexp(`[\[{]\s*[\[{(]\s*[-−+]?\d|\[\s*[-−]?\d[^\[\]]*;|` +
		`(?i:matrix|mat|array|gram)\b[^;\n]*[\[{=]\s*[-−]?\d+\s*,`)
	quoted = lazy.Regexp(`"[^"]*("|$)`)
	// resembling is the shape of what cannot be read, but looks like a surface.
	resembling = shape{variables: slices.Repeat([]*variable{{leaf: new(node)}}, 4), most: 3, hasSum: true}
)

// HasPowers reports whether a text has three powers of variables or more in its first 10 000 bytes.
func HasPowers(source string) bool {
	return len(powers().FindAllStringIndex(source[:min(len(source), 10_000)], 3)) == 3
}

// offerUnread records a statement that is not understood, if it looks like a surface or a matrix.
func (r *reader) offerUnread(n *node) {
	source, err := r.source(n), n.Errorf("%s", n.Text)
	source = quoted().ReplaceAllString(source[:min(len(source), 10_000)], "")
	switch {
	case n.Kind == syntax.Prose:
	case HasPowers(source):
		r.offer(n, "", &value{kind: formula, err: err, shape: resembling})
	case rowsOfNumbers().MatchString(source):
		r.offer(n, "", &value{kind: matrix, err: err, literal: &Literal{Offset: n.Offset}})
	default:
		r.unread = cmp.Or(r.unread, err)
	}
}

// replace tells the subjects under a name that it has a new value.
func (r *reader) replace(n *node, in *scope, name string, v *value) {
	for _, s := range in.subjects[name] {
		isMatrix := s.value.subject() == s.value && s.value.kind != formula
		switch {
		case v.err != nil && v.subject() != v, s.within && r.blocks == 0 && in.parent == nil, isMatrix && v.subject() != v:
			s.err = cmp.Or(s.err, r.notFollowed(n))
		case r.used[name]:
			s.dropped = true
		default:
			s.replaced = true
		}
	}
	delete(in.subjects, name)
}

// continuation matches a line that would go on with the one before, if the system let it.
var continuation = lazy.Regexp(`^(?:[-+*/^%]\s*[\w(][^ ]*(?:$| [^\pL]| \pL\b)|\.\pL)`)

// neighbours accounts for the kth statement and the one before, which a person may read as one. A linear
// equation and one more in five variables are a surface.
func (r *reader) neighbours(k int) {
	first, second, a, b := r.Statements[k-1], r.Statements[k], r.values[k-1], r.values[k]
	isEquation := func(n *node, v *value) bool {
		return v.kind == formula && v.variables != nil && (n.Kind != syntax.Assign || n.Parts[1].Is(syntax.Binary, "=")) &&
			n.Kind != syntax.Name && n.Kind != syntax.Update && !v.ideal
	}
	switch {
	case r.doc.Shown[second.Line]:
	case (second.Kind == syntax.Bad || second.Kind == syntax.Prose && !strings.Contains(r.source(second), " ")) &&
		!strings.ContainsAny(r.gap(k), ";$") &&
		continuation().MatchString(r.source(second)) && first.Kind != syntax.Prose:
		err := second.Errorf("%s does not continue the line before, and is not evaluated: join the lines", r.quote(second))
		if r.blame(first.Offset, first.End, err); first.Kind == syntax.Assign || first.Kind == syntax.Update {
			r.bind(second, rootName(first), failed(err))
		}
	case !isEquation(first, a) || !isEquation(second, b) || r.Dialect != syntax.Paper && r.rings != nil:
	case isSection(a, b) || isSection(b, a):
		r.offer(first.With(syntax.Sum, ""), "", r.system(first, []*value{a, b}))
		r.subjects[len(r.subjects)-1].at.End = second.End
	case a.isRow() != b.isRow() && (first.Kind != syntax.Label || second.Kind != syntax.Label) &&
		(a.isRow() && a.hasAll(b) || b.isRow() && b.hasAll(a)):
		r.blame(first.Offset, second.End,
			second.Errorf("a second formula stands right beside that of line %d, but %w", first.Line, errGenerators))
	}
}

// hasAll reports whether v has all the variables of another formula, which is then no word of prose.
func (v *value) hasAll(other *value) bool {
	return len(v.variables) < mostVariables && len(union(v.variables, other.variables)) == len(v.variables)
}

// blame spoils the subjects of the statements between two offsets.
func (r *reader) blame(start, end int, err error) {
	first := sort.Search(len(r.subjects), func(k int) bool { return r.subjects[k].top.End > start })
	for _, s := range r.subjects[first:] {
		if s.at.Offset >= end && s.top.Offset >= end {
			break
		}
		s.err = cmp.Or(s.err, err)
	}
}

// checkRows refuses rows that start with a minus sign, if they are surfaces both apart and together.
func (r *reader) checkRows(n *node, v *value) {
	if n.Kind == syntax.Label {
		n = n.Parts[1]
	}
	if r.Dialect != syntax.Paper || n.Kind != syntax.Sum || !v.isSurface() {
		return
	}
	n = n.Unpacked()
	var starts []int
	for k, term := range n.Parts {
		if k > 0 && term.Before != '\n' {
			continue
		}
		lineStart := strings.LastIndexByte(r.doc.Text[:term.Offset], '\n')
		isIndented := strings.HasPrefix(r.doc.Text[lineStart+1:], " ") &&
			(n.Offset > 0 && r.doc.Text[n.Offset-1] != ' ' || n.Offset == 0 && r.doc.Text[term.Offset-1] == ' ')
		if term.Before == '\n' && (!term.Is(syntax.Unary, "-") || isIndented) {
			return
		}
		starts = append(starts, k)
	}
	ends := slices.Concat(starts[1:], []int{len(n.Parts)})
	for k, start := range starts {
		row := n.With(syntax.Sum, "", n.Parts[start:ends[k]]...)
		if len(starts) == 1 || len(r.evaluate(row).variables) < len(v.variables) {
			return
		}
	}
	r.blame(n.Offset, n.End, n.Parts[starts[1]].Errorf(
		"this line starts with a minus sign, so it may go on with the one before or be another surface: "+
			"move the sign to the end of that line, or end each surface with a semicolon"))
}
