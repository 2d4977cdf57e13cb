package script

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// Words do not end a formula, since they may be a page's header. So all the text on an open side, up to the next
// formula of its own, is reduced to an outline with a letter for each kind of thing:
//
//	w W    a word, small or capital     v    a variable, or a name with a value     l    another letter
//	n      a number                     b    a label, such as (2a) or [3]           ?    anything else
//	+ - =  themselves                   * ^  a product or a quotient, a power       .    punctuation
//
// Words and the ends of lines and cells cut it into pieces. Each must have a shape that cannot continue the formula.
// What has none of these shapes refuses it.

// reach is the number of bytes that are looked at on each side. They hold a page break, or the rest of a row.
const reach = 300

// things holds patterns, each behind its letter. A blank is for what changes only the look.
var things = []string{
	`W!?\[[^\]]*\]\((?:https?:|[\w./%-]+\.[a-z]{3,4}\b)[^)]*\)`, // a link of Markdown
	`b` + syntax.LabelPattern,
	` \\(?:begin|end|label|[a-z]*ref|cite[a-z]*|[hv]space|usepackage|documentclass)\*?(?:\[[^\]]*\])?\{[^{}]*\}`,
	` \\(?:text[a-z]*|math[a-z]+|operatorname|mbox|emph|(?:sub)*section|caption|title|author|maketitle)\b\*?`,
	` \\(?:noindent|centering|par|item|(?:small|med|big)skip|q?quad|left|right)\b|\\[ ,;:!#\[\]()]|</?[a-z]\w*>`,
	`W\b\p{Lu}\pL{3,} [\d.]+$`, `w(?:\d+ |[-*] ?)?\pL+(?:_?\{?\d+\}?|_\pL)?[\^*²³⁴]?`, // a heading, and any letters
	` [ \t\f\r{}$~"'’_\x60]|\*\*\B`, `^\^|\*\*|[²³⁴-⁹]`, `n\d+(?:\.\d+)*`, `+[+±∓…⋯]|\.\.+|\\(?:pm|mp|[cl]?dots\w?)\b`,
	`-[-−–]`, `==`, `*[*/·⋅×∗]|\\(?:cdot|times)\b`, `.[.,:;!?]`, "\n" + `[\n&|]|\\\\`, `([(\[]`, `)[)\]]`, `?\\\pL+|.`,
}

var (
	thing = lazy.Regexp("(" + strings.Join(list.Map(things, func(s string) string { return s[1:] }), ")|(") + ")")
	// A word has a vowel, or is a capital with an index, such as A_1.
	isWord    = lazy.Regexp(`^(?:\pL*(?:[aeiouAEIOU]|[^\PL\p{Greek}\p{Lm}a-zA-Z])\pL*|by|[A-Z]\pL*)$`)
	nonlinear = lazy.Regexp(`v[*l(]*v|v.*\)[*^(v]|v\^`)
	aside     = strings.NewReplacer("(", "", ")", "", "b", "", ".", "")
	cellGap   = lazy.Regexp(`^  +$|[&|\t]`)
	ruleGap   = lazy.Regexp(`\\(?:hline|\w+rule)`)
)

// outline returns that of a text, in which the given letters are variables.
func (r *reader) outline(text, letters string) (outline string) {
	for _, match := range thing().FindAllStringSubmatch(text, -1) {
		kind := things[slices.Index(match[1:], match[0])][:1]
		if kind == "w" {
			kind = r.outlineOfLetters(match[0], letters)
		}
		outline += strings.Trim(kind, " ")
	}
	return outline
}

// outlineOfLetters tells a word from a product. The text may have a number or a sign before it, and one behind.
func (r *reader) outlineOfLetters(text, letters string) string {
	start := strings.IndexFunc(text, unicode.IsLetter)
	before, name := text[:start], strings.TrimRight(text[start:], "^*²³⁴")
	stem, _, _ := strings.Cut(strings.TrimRight(name, "0123456789{}"), "_")
	product := strings.Map(func(c rune) rune {
		if strings.ContainsRune(letters, c) || r.scope.find(string(c)) != nil {
			return 'v'
		}
		return 'l'
	}, stem)
	others, after := strings.Count(product, "l"), text[start+len(name):]
	switch isSigned := strings.ContainsAny(before, "-*"); {
	case r.scope.find(syntax.Plain(name)) != nil:
		product = "v"
	case !isWord().MatchString(stem) || others == 0 || others < 3 && after != "" || others < 2 && isSigned:
	case strings.ToLower(stem) == stem:
		return "w"
	default:
		return "W"
	}
	return r.outline(before, "") + product + r.outline(after, "")
}

// A walk goes from a formula through the text on one of its sides.
type walk struct {
	isBefore, isForm, isAffine bool
	// It has passed the border of the display, a word, and running prose or a rule, as no header has them.
	pastBorder, pastWord, pastProse bool
}

// allows reports whether a piece cannot continue the formula, given the mark between the two: a word, punctuation, the
// end of a line or a cell, or $ for any other.
func (w walk) allows(piece string, mark byte) bool {
	if w.isAffine { // any letter may be a fourth variable
		piece = strings.ReplaceAll(piece, "l", "v")
	}
	bare := aside.Replace(piece)
	if bare == "" {
		return true
	}
	facing, hasVariable := bare[0], strings.Contains(bare, "v")
	if w.isBefore {
		facing = bare[len(bare)-1]
	}
	isOperand := strings.IndexByte("nlv", facing) >= 0
	switch {
	case !w.pastBorder && !w.pastWord || nonlinear().MatchString(piece):
		return false
	case mark == 'w' || mark == '.' && w.isBefore: // it is within a sentence
		return true
	case w.pastProse || w.pastWord && mark != '\n': // a form lacks no number
		return isOperand || !hasVariable && (w.isForm && !w.isBefore || facing == '?' || facing == '=' && mark == '$')
	case w.isBefore:
		return false
	}
	return !hasVariable && (w.isForm && (isOperand || facing == '?' || bare == "-n") ||
		isOperand && !strings.ContainsAny(bare, "+-="))
}

// partBeside returns a statement before or after the kth that may be a part of it, or nil.
func (r *reader) partBeside(k, step int, letters string) *node {
	n, v := r.Statements[k], r.values[k]
	w, sameRow := walk{isBefore: step < 0, isForm: v.isForm(), isAffine: v.isPolynomial() && !v.isForm()}, true
	var cell *node // one before the formula, which may be its coefficient unless it is in the row of another
	for j := k + step; 0 <= j && j < len(r.values); j += step {
		m, later := r.Statements[j], max(j, j-step)
		gap, before, mark := r.gap(later), r.Statements[later].Before, byte('$')
		endsRow := strings.Contains(gap, `\\`) || strings.Contains(gap, "\n") && !strings.Contains(gap, "&")
		if endsRow && cell != nil {
			return cell
		} else if before == ';' && (w.isBefore || !endsRow) {
			mark, w.pastWord = '.', true
		} else if endsRow || r.isCell(later) {
			mark = '\n'
		}
		w.pastBorder, sameRow = w.pastBorder || before != 0, sameRow && !endsRow
		if r.isOwn(j, k, letters, w.pastWord) {
			return nil
		} else if max(m.Offset-n.End, n.Offset-m.End) > reach && w.pastBorder {
			break
		}
		isTable := m.Kind == syntax.Prose && m.Text == "" // a row of numbers, or a rule
		if ruleGap().MatchString(gap) || isTable && (w.pastBorder || !strings.ContainsFunc(r.source(m), syntax.IsDigit)) {
			w.pastBorder, w.pastProse = true, true
		}
		if isTable && w.pastProse ||
			m.Kind == syntax.Name && r.values[j].variable() != nil && w.isForm && v.hasAll(r.values[j]) {
			continue // a form lacks no factor, so the name lists a coordinate
		}
		if far := j + step; m.Kind == syntax.Number && m.Line != n.Line && 0 <= far && far < len(r.values) &&
			r.values[far].isRow() && r.Statements[far].Line == m.Line && r.isOwn(far, k, letters, false) {
			return nil // it is a cell in the row of another surface
		}
		text := r.source(m)
		if text = text[:min(len(text), reach)]; w.isBefore {
			text = r.doc.Text[max(m.Offset, m.End-reach):m.End]
		}
		outline, inRow := r.outline(text, letters), r.isCell(j) || r.isCell(j+1)
		if w.isBefore && inRow && w.pastBorder && !w.pastProse && !strings.ContainsAny(outline, "v\n") &&
			strings.LastIndexAny(outline, "nl?)") == len(outline)-1 {
			aligns := j == k-1 && strings.Contains(r.doc.Text[max(0, m.Offset-reach):m.Offset], "{array}") &&
				!slices.ContainsFunc(r.values[k+1:], (*value).isRow) && !slices.ContainsFunc(r.values[:k], (*value).isRow)
			if (!sameRow || aligns) && strings.ContainsAny(outline, "n?") { // an array with one formula is no table
				cell = m
			}
		} else if !w.pass(outline, mark) {
			return cmp.Or(cell, m)
		}
		w.pastProse = w.pastProse || !inRow && (strings.HasPrefix(outline, "w") ||
			strings.HasSuffix(outline, "w") && j+1 < len(r.values) && r.Statements[j+1].Before == ';')
	}
	return cell
}

// pass goes through the outline of a statement, and reports whether all its pieces are allowed.
func (w *walk) pass(outline string, mark byte) bool {
	for outline = strings.ReplaceAll(outline, "W", "w"); ; {
		k := strings.IndexAny(outline+"w", "w\n")
		piece, rest := outline[:k], outline[min(k+1, len(outline)):]
		if w.isBefore {
			k = strings.LastIndexAny(outline, "w\n")
			piece, rest = outline[k+1:], outline[:max(k, 0)]
		}
		if isAllowed := w.allows(piece, mark); !isAllowed || piece == outline {
			return isAllowed
		}
		mark, outline = outline[k], rest
		w.pastWord = w.pastWord || mark == 'w'
	}
}

// isCell reports whether the border of a cell stands before the kth statement.
func (r *reader) isCell(k int) bool {
	return k > 0 && k < len(r.values) &&
		(cellGap().MatchString(r.gap(k)) || r.doc.Separator != "" && strings.Contains(r.gap(k), r.doc.Separator))
}
