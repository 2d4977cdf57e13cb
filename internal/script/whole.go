package script

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// In a paper nothing need mark where a formula begins or ends, and a part of an equation is often another surface.
// So a side that no name, "= 0" or punctuation closes must pass the rule of beside.go. A number that a formula uses
// must be the only one that its sentence offers, and behind an unread command its display may have no further equation.

var (
	equalsZero    = lazy.Regexp(`= *0\s*$`)
	mayHoldHeader = lazy.Regexp(`\n\n|\n.* \p{Lu}$`)
	border        = lazy.Regexp(`[$|]|(?:^|[^\\])\\(?:[\[\]()]|begin|end)|\n\n`) // of a display
	setting       = lazy.Regexp(`^(?:[a-ek-t]\d*|\pL{4,}.*)$`)                   // the name of a number, unlike f
	// A name or a power of it, of which something is stated; and all that is only notation in that.
	statesValue = lazy.Regexp(`([\pL\pN_{}()\\]+) *(?:\^[^=]*)?(?::?=|≔|∈|\\(?:in|coloneqq)\b).*`)
	notation    = lazy.Regexp(`\\(?:mathrm|left|right)|[^\pL\pN=+\-−/√]`)
)

// checkWhole refuses the formula of the kth statement, unless it is whole on both sides.
func (r *reader) checkWhole(k int) {
	n, v := r.Statements[k], r.values[k]
	if (!v.isPolynomial() || v.most < 3) && (n.Kind != syntax.Assign || v.kind != formula && v.kind != function) {
		return
	}
	letters := "xyzw" // of which one may have been cut off
	for _, name := range v.names() {
		letters += strings.TrimRight(name, "0123456789")
	}
	var part *node
	if !r.isNamed(n, letters) && (n.Before != ';' || strings.HasPrefix(r.source(n), "+")) {
		part = r.partBeside(k, -1, letters)
	}
	if part == nil && !r.isClosed(k) {
		part = r.partBeside(k, +1, letters)
	}
	if part == nil && n.Kind == syntax.Assign && v.isConstant() && r.everUsed[rootName(n)] {
		part = r.furtherValue(k)
	}
	if end := n.End; part != nil {
		if n.Kind == syntax.Assign && r.everUsed[rootName(n)] {
			end = len(r.doc.Text)
		}
		r.blame(n.Offset, end, part.Errorf("%s may be a part of the formula of line %d: join them with nothing "+
			"between, or write the formula as in f = …;", r.quote(part), n.Line))
	} else if part = cmp.Or(r.furtherEquation(k, -1, letters), r.furtherEquation(k, +1, letters)); part != nil {
		r.blame(n.Offset, end, part.Errorf("%s stands in the display of line %d, but %w", r.quote(part), n.Line,
			errGenerators))
	}
}

// furtherValue returns what may be another value for the kth statement, or nil. Behind its comma only a word, a
// definition or a surface may follow, and behind one word no number, as in "t = 1, ..., 5" or "t = 1 or t = 2".
func (r *reader) furtherValue(k int) *node {
	n := r.Statements[k]
	for j := k + 1; j < min(k+3, len(r.values)); j++ {
		m, gap := r.Statements[j], r.gap(j)
		switch isOwn := m.Kind == syntax.Assign || r.values[j].isRow(); {
		case !isOwn && j == k+1 && strings.Trim(gap, " .") == "," &&
			strings.IndexFunc(r.source(m), unicode.IsLetter) != 0:
			return m
		case strings.ContainsAny(gap, ".;") || isOwn && (rootName(m) != rootName(n) || m.Line != n.Line):
			return nil
		case r.values[j].isConstant():
			return m
		}
	}
	return nil
}

// furtherEquation returns one in the display of the kth statement, such as follows \text{and}, or nil.
func (r *reader) furtherEquation(k, step int, letters string) *node {
	pastCommand := false
	for j := k + step; 0 <= j && j < len(r.values) && r.values[k].isRow() && !r.values[j].isRow(); j += step {
		m, later := r.Statements[j], max(j, j-step)
		if r.Statements[later].Before == '|' || border().MatchString(r.gap(later)) {
			break
		}
		pastCommand = pastCommand || strings.HasPrefix(r.source(m), `\`)
		text := r.outline(r.source(m), letters)
		if m.Kind == syntax.Assign {
			_, text, _ = strings.Cut(text, "=")
		}
		if pastCommand && strings.Contains(text, "=") && strings.Contains(text, "v") {
			return m
		}
	}
	return nil
}

// checkConstants refuses what has used a constant such as i, if the text states anything of it but its definition.
func (r *reader) checkConstants() {
	bare := func(text string) string { return notation().ReplaceAllString(text, "") }
	firstUse := map[string]int{}
	for k, statement := range slices.Backward(r.Statements) {
		mayBeNeeded := r.values[k].most > 2 || statement.Kind == syntax.Assign
		for n := range statement.All {
			if mayBeNeeded && (n.Kind == syntax.Constant || n.Is(syntax.Apply, "E")) {
				firstUse[bare(r.source(n))] = statement.Offset
			}
		}
	}
	for k, n := range r.Statements {
		if len(firstUse) == 0 || r.values[k].isRow() {
			continue
		}
		if match := statesValue().FindStringSubmatch(r.source(n)); match != nil {
			name := bare(match[1])
			usual := strings.ReplaceAll("i=sqrt-1 i=√-1 i2=-1 i2+1=0 zeta#=e2pii/# zeta#=exp2pii/# zeta#=efrac2pii#", "#",
				strings.TrimLeftFunc(name, unicode.IsLetter))
			stated := strings.NewReplacer("−", "-", "I", "i", "π", "pi", "ζ", "zeta").Replace(bare(match[0]))
			if start, isUsed := firstUse[name]; isUsed && !slices.Contains(strings.Fields(usual), stated) {
				delete(firstUse, name)
				r.blame(start, len(r.doc.Text), n.Errorf("%s may give another value to a constant that a formula has used: "+
					"remove it, or define the name before the formula", r.quote(n)))
			}
		}
	}
}

// isNamed reports whether a statement begins with a label, or with a name that is no product of variables.
// The number of an equation is neither, since each of its lines may have one.
func (r *reader) isNamed(n *node, letters string) bool {
	name, _, _ := strings.Cut(r.source(n), "=")
	return n.Kind == syntax.Label && strings.IndexAny(name, "([") != 0 ||
		n.Kind == syntax.Assign && strings.Trim(rootName(n), letters+"0123456789") != "" &&
			!strings.Contains(name, "\n\n")
}

// isHeaded reports whether a label stands above its formula, so that it may be the heading of further rows.
func isHeaded(n *node) bool { return n.Kind == syntax.Label && n.Parts[1].Line > n.Line }

// isClosed reports whether the kth statement ends with "= 0" or with punctuation. Behind a blank line, or behind
// an initial in a further line, a full stop may be that of a page's header.
func (r *reader) isClosed(k int) bool {
	n := r.Statements[k]
	return k+1 == len(r.values) || r.Statements[k+1].Before == ';' && !mayHoldHeader().MatchString(r.source(n)) ||
		equalsZero().MatchString(r.doc.Text[max(n.Offset, n.End-10):n.End])
}

// isSigned reports whether the kth statement begins with a sign, and not in the cell behind its label, or in
// the first of a record.
func (r *reader) isSigned(k int) bool {
	n, last := r.Statements[k], r.Statements[max(0, k-1)]
	isCell := n.Before == '|' && last.Line == n.Line && !strings.ContainsAny(r.source(last)+r.gap(k), `\+-^=`) ||
		r.doc.Separator != "" && strings.HasSuffix(strings.TrimSuffix(r.gap(k), `"`), "\n")
	return strings.HasPrefix(r.source(n), "+") || strings.IndexAny(r.source(n), "-−–") == 0 && n.Before != ';' && !isCell
}

// isOwn reports whether the jth statement is a formula of its own, and no part of the kth.
func (r *reader) isOwn(j, k int, letters string, pastWord bool) bool {
	first, second := min(j, k), max(j, k)
	n, a, b := r.Statements[first], r.values[first], r.values[second]
	switch {
	case isSection(a, b) || isSection(b, a) || r.isNamed(r.Statements[second], letters),
		n.Kind == syntax.Label && !r.isNamed(n, letters) && r.Statements[second].Kind == syntax.Label &&
			rootName(n) != rootName(r.Statements[second]) &&
			!strings.HasPrefix(r.source(n), rootName(r.Statements[second])): // each has a number of its own
		return true
	case r.values[k].isForm() && isMistyped(r.doc, r.Statements[j]) && r.Statements[j].Line != r.Statements[k].Line &&
		!r.isSigned(second):
		return true
	case !b.isRow() || r.Statements[second].Kind == syntax.Assign || r.isSigned(second) && !r.isClosed(first):
		return false
	case a.isRow() && (n.Kind != syntax.Label && !r.isNamed(n, letters) || isHeaded(n) || r.isClosed(first)):
		// An affine row may end with a coefficient of the form behind it. With a name it would yield to that unseen.
		mayBeCut := (n.Kind == syntax.Label || n.Kind == syntax.Assign) && a.isAffine() && b.isForm() && !r.isClosed(first)
		return !mayBeCut && (!pastWord || a.hasAll(b) || b.hasAll(a))
	}
	// A definition is the start of the formula behind it, unless it is needed, or is a setting.
	return n.Kind == syntax.Assign &&
		(r.everUsed[rootName(n)] || a.isConstant() && setting().MatchString(rootName(n)))
}

// plainRow matches a line that has only the signs of a formula and a label, and none at its ends that ties it to another.
var plainRow = lazy.Regexp(`^[\w(][-+*/^()\w.: ]*[\w)]$`)

// isMistyped reports whether a statement that is not understood looks like a row in a table of surfaces.
func isMistyped(doc *syntax.Document, n *node) bool {
	row := doc.Text[min(n.Offset, n.End):n.End]
	return n.Kind == syntax.Bad && (n.Offset == 0 || doc.Text[n.Offset-1] == '\n') && plainRow().MatchString(row) &&
		HasPowers(row) && (n.End == len(doc.Text) || doc.Text[n.End] == '\n')
}

// gap returns the text between the kth statement and the one before.
func (r *reader) gap(k int) string {
	start := r.Statements[k].Offset
	return r.doc.Text[min(r.Statements[max(0, k-1)].End, start):start]
}
