package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// The levels of the operators, from the loosest. One that is not of arithmetic has no value for us, and
// so needs no exact level.
const (
	none = iota
	assigning
	listing
	choosing // x if c else y
	relating
	adding
	adjoining // Macaulay2's K[x]
	multiplying
	dividing // Julia's //
	signed
	applying // Macaulay2's f x
	raising
	coercing // Magma's K!x
	calling
)

// maxChain bounds the operators in a row other than + and -, each of which makes the tree deeper.
const maxChain = 10_000

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "<": ">"}

// fail leaves the statement, with an error at a column.
func (p *parser) fail(column int, format string, details ...any) {
	halt.Stop(&Error{column, fmt.Errorf(format, details...)})
}

func (p *parser) expected(what string) {
	switch {
	case p.kind == faulty:
		p.fail(p.Column, "%s", p.text)
	case p.kind == end:
		p.fail(p.Column, "expected %s, but the expression ends", what)
	case strings.HasPrefix(p.head(), "...") || p.is("…", "⋯", "⋮"):
		p.fail(p.Column, "something is left out here: write or print it in full")
	case p.is(",") && p.Dialect == Paper:
		p.fail(p.Column, `unexpected ",": write decimals with a point, and no separators within numbers`)
	case p.kind == sign && !strings.ContainsAny(p.text, "+-*/^=()[]{}"):
		p.fail(p.Column, "unexpected character %q", []rune(p.text)[0])
	case p.kind == number && p.last.kind != sign || p.kind == number && p.last.text == ")":
		p.fail(p.Column, "an operator is missing before %q", Shorten(p.text))
	}
	p.fail(p.Column, "expected %s, but found %q", what, Shorten(p.doc.Text[p.Offset:p.stop]))
}

// is reports whether the next token is one of the signs or words.
func (p *parser) is(texts ...string) bool {
	return (p.kind == sign || p.kind == word) && slices.Contains(texts, p.text)
}

// among reports whether it is in the set.
func (p *parser) among(set Words) bool { return (p.kind == sign || p.kind == word) && set[p.text] }

// node returns one that starts at a place, and ends with the last token.
func (p *parser) node(start Place, at int, kind Kind, text string, parts ...*Node) *Node {
	return &Node{Kind: kind, Text: text, Parts: parts, Place: start, End: p.last.stop, At: at}
}

// leaf takes the next token.
func (p *parser) leaf(kind Kind) *Node {
	t := p.advance()
	return p.see(p.node(t.Place, t.Column, kind, t.text))
}

// see counts a leaf as a hint if it is one of the dialect's own words, and returns it. Those of Mathematica are
// English, and would parse as factors in a title, so they must be called.
func (p *parser) see(n *Node) *Node {
	if n.Kind == Name && p.own[n.Text] &&
		(p.Dialect != Mathematica || p.is("[") || strings.HasSuffix(strings.TrimRight(p.doc.Text[:n.Offset], " \n"), "//")) {
		p.seen[n.Text] = cmp.Or(p.seen[n.Text], 1+n.Offset)
	}
	return n
}

// descend counts one more level of nesting. The caller counts it off again, unless it fails.
func (p *parser) descend() {
	if p.depth++; p.depth > MaxNesting+1 {
		p.fail(p.Column, "the expression is nested deeper than the limit of %d", MaxNesting)
	}
}

// expression reads the operators of at least the given level.
func (p *parser) expression(least int) *Node {
	left := p.operand(least)
	for chain := 0; left.Kind != Run || p.is(","); chain++ {
		level := p.level(left)
		if level < least || left.Kind == Sum && level > adding { // which its last term has declined
			break
		}
		if chain == maxChain {
			p.fail(p.Column, "more than the limit of %d operators follow each other", maxChain)
		}
		left = p.infixed(left, level)
	}
	return left
}

// ended reports whether a line break ends the expression that stands before it.
func (p *parser) ended(left *Node) bool {
	switch {
	case !p.broken || p.closer != "" && (p.Dialect != Oscar || p.closer != "]"):
		return false
	case p.Dialect == Paper:
		return !p.continues(left)
	}
	return p.Has(byLine) || p.shown
}

// level returns that of the operator which comes next, or none.
func (p *parser) level(left *Node) int {
	switch {
	case p.ended(left) || p.is(p.closer):
		return none
	case p.kind == update || p.among(p.assigns):
		return assigning
	case p.kind == superscript:
		return raising
	case p.is(",") && p.Has(tuples) && p.closer == "":
		return listing
	case p.is("->") && p.Has(arrows):
		return choosing
	case p.among(p.postfix):
		return calling
	case p.among(p.infix):
		return p.levelOfInfix()
	case p.Dialect == Macaulay2 && p.is("["):
		return adjoining
	case p.Dialect == Macaulay2 && p.startsOperand() && (p.last.kind != number || p.is("(") && isFunctor(left)):
		return applying
	case p.Has(multiplies) && p.startsOperand() && (p.Dialect == Paper || !p.is("[")):
		if p.kind == number && (p.Dialect == Paper || left.Kind != Name) ||
			left.Kind == List && left.Text != "(" && p.is(left.Text) && variables(left) == nil { // rows of a matrix
			return none
		}
		return multiplying
	case p.Dialect == Paper || p.Dialect == Macaulay2 || left.Kind == Number || left.Kind == Block:
		return none
	case p.is("(", "[") && (!p.spaced || p.closer != "]"), p.is(".") && !p.spaced,
		p.is("<") && p.Dialect == Magma, p.is("{") && !p.spaced && (p.Dialect == Oscar || p.Dialect == gap):
		return calling
	}
	return none
}

// isFunctor reports whether n is a word with an exponent, as Macaulay2's HH^1 is.
func isFunctor(n *Node) bool {
	return n.Is(Binary, "^") && n.Parts[0].Kind == Name && !IsVariable(n.Parts[0].Text)
}

func (p *parser) levelOfInfix() int {
	switch p.text {
	case "+", "-":
		return adding
	case "//":
		return cmp.Or(map[*Dialect]int{Oscar: dividing, Mathematica: choosing}[p.Dialect], multiplying)
	case "*", "/", "%", "@", "@@", ".", "%*%", "div", "mod":
		return multiplying
	case "^", "**":
		if p.is("**") && p.Dialect == Macaulay2 {
			return relating
		}
		return raising
	case "_":
		return raising
	case "/.", "else":
		return choosing
	case "!":
		return coercing
	case "if", "for":
		if p.closer == "" && (p.Dialect == Oscar || p.is("for")) {
			return none
		}
		return choosing
	}
	return relating
}

func (p *parser) startsOperand() bool {
	return p.kind == number || p.kind == quoted || p.is("(", "[", "{") ||
		p.kind == word && !p.joins[p.text] && !p.closes[p.text]
}

func (p *parser) infixed(left *Node, level int) *Node {
	t := p.token
	binary := func(text string, right *Node) *Node { return p.node(left.Place, t.Column, Binary, text, left, right) }
	switch {
	case level == assigning:
		return p.assignment(left)
	case level == adding:
		return p.sum(left)
	case level == listing:
		items := []*Node{left}
		for p.is(",") {
			if p.advance(); !p.terminates() && p.kind != end && (!p.broken || !p.Has(indents)) {
				items = append(items, p.item(choosing, ','))
			}
		}
		return p.node(left.Place, t.Column, List, "", items...)
	case level == calling || level == adjoining:
		return p.postfixed(left)
	case t.kind == superscript:
		power := binary("^", p.leaf(Number))
		if p.kind == superscript || p.is("^", "**") {
			p.fail(p.Column, "a second exponent is ambiguous: use brackets")
		}
		return power
	case level == applying:
		argument := p.nested(applying)
		if argument.Is(List, "(") {
			return p.node(left.Place, left.At, Call, "(", append([]*Node{left}, argument.Parts...)...)
		}
		return p.node(left.Place, left.At, Call, "", left, argument)
	case !p.among(p.infix) && level == multiplying:
		return binary(p.juxtaposition(left), p.expression(signed))
	}
	p.advance()
	switch {
	case t.text == "->" && p.Has(arrows):
		return p.node(left.Place, t.Column, Function, "", left.With(List, "(", left.Items()...), p.body())
	case t.text == "_":
		index := p.nested(coercing)
		if index.Is(List, "{") && len(index.Parts) > 1 { // several columns
			return p.node(left.Place, left.At, Call, "[", left, index)
		}
		return p.node(left.Place, left.At, Call, "[", append([]*Node{left}, index.Items()...)...)
	case t.text == "^" && p.Dialect == Python:
		return binary("xor", p.nested(raising))
	case level == raising:
		return binary("^", p.nested(raising))
	case t.text == "//" && p.Dialect == Mathematica:
		function := p.expression(level + 1)
		return p.node(left.Place, function.At, Call, "[", function, left)
	}
	return binary(t.text, p.expression(level+1))
}

// juxtaposition returns the operator between two factors that follow each other.
func (p *parser) juxtaposition(left *Node) string {
	switch {
	case p.Dialect == Paper && p.broken && p.closer != "" && !p.continues(left) && p.doc.Text[p.last.stop] != '\n':
		p.fail(p.Column, "a gap or line break must stand beside +, - or =")
	case p.Dialect == Paper && p.followsNumber() && plainFraction().MatchString(p.head()):
		p.doubts("a number before a fraction may be a factor or a whole part: write * or + between them")
	case p.Dialect == Paper && !p.isMath() && strings.HasPrefix(p.doc.Text[p.last.stop:], "  ") &&
		(p.followsNumber() || p.kind == word && p.endsLine() && p.mayBeCell()):
		p.doubts("what stands beside this gap may be a factor or a cell of a table: join it with *, or part it with |")
	case p.Dialect == Paper:
		return ""
	case p.is("(") && !p.spaced && len(p.last.text) > 2 && p.last.kind == word: // a call of another system
		p.expected("an operator")
	}
	return "*"
}

// nested reads an expression one level deeper.
func (p *parser) nested(least int) *Node {
	p.descend()
	n := p.expression(least)
	p.depth--
	return n
}

func (p *parser) sum(first *Node) *Node {
	terms := []*Node{first}
	for p.level(terms[len(terms)-1]) == adding {
		mayBeRow := p.broken && !oneEquation[p.display]
		t := p.advance()
		term := p.expression(adding + 1)
		if t.text == "-" {
			term = p.node(term.Place, t.Column, Unary, "-", term)
		}
		if terms = append(terms, term); mayBeRow {
			term.Before = '\n'
		}
	}
	return p.node(first.Place, first.Column, Sum, "", terms...)
}

func isTarget(n *Node) bool {
	if n.Kind == List {
		return len(n.Parts) > 0 && !slices.ContainsFunc(n.Parts, func(part *Node) bool { return !isTarget(part) })
	}
	return n.Kind == Name || (n.Kind == Call && n.Text != "" || n.Is(Binary, "#", "$", "`")) && isTarget(n.Parts[0])
}

func (p *parser) assignment(target *Node) *Node {
	t := p.token
	// In Maxima := defines a function, and in Python it assigns to a name within an expression.
	if !isTarget(target) || t.text == ":=" &&
		(p.Dialect == Maxima && target.Kind != Call || p.Has(indents) && (p.closer == "" || target.Kind != Name)) {
		p.expected("an operator")
	}
	p.advance()
	if t.kind == update {
		return p.node(target.Place, t.Column, Update, t.text, target, p.nested(assigning))
	}
	if target.Is(Call, "(") {
		return p.node(target.Place, t.Column, Assign, t.text, target, p.body())
	}
	if p.broken && p.Has(indents) && !p.shown { // no code, but what follows is still meant
		p.misfits++
	}
	return p.node(target.Place, t.Column, Assign, t.text, target, p.nested(assigning))
}

// postfixed reads what follows an operand: a call, an index, a member or a sign.
func (p *parser) postfixed(left *Node) *Node {
	at := left.At
	switch {
	case p.is("++", "--") && isTarget(left):
		t := p.advance()
		return p.node(left.Place, t.Column, Update, t.text[:1], left, p.node(t.Place, t.Column, Number, "1"))
	case p.is("++", "--"):
		p.expected("an operator")
	case p.among(p.postfix):
		t := p.advance()
		return p.node(left.Place, t.Column, Unary, "postfix "+t.text, left)
	case p.is("."):
		if p.advance(); p.kind == word || p.kind == number {
			member := p.leaf(map[tokenKind]Kind{word: Name, number: Number}[p.kind])
			return p.node(left.Place, member.At, Call, ".", left, member)
		}
		if !p.is("<") || p.Dialect != Sage {
			p.expected("a name")
		}
	}
	list := p.list()
	for _, item := range list.Parts {
		if item.Is(Assign, p.option) && item.Parts[0].Kind == Name {
			item.Kind, item.Text = Binary, "=>"
		}
	}
	return p.node(left.Place, at, Call, list.Text, append([]*Node{left}, list.Parts...)...)
}

func (p *parser) operand(least int) *Node {
	t := p.token
	if p.Dialect == Paper && (p.broken || t.kind == number && p.spaced || p.is("(", "[")) && t.kind != end {
		p.checkNumber()
	} else if p.broken && p.is("(") && p.last.kind == sign && !p.doc.pointed[p.Dialect] && loneLabel().MatchString(p.head()) {
		p.doubtNumber() // the text may be a paper's, though it fits a system
	}
	switch {
	case p.Dialect == Paper && p.broken && p.is("-") && p.last.text == "-":
		p.doubts("this minus sign may only repeat that before the break: remove one, or use brackets")
	case p.Dialect == Paper && p.is("-") && p.last.text == "-" && !p.spaced && strings.IndexAny(p.rest(), " \n-") == 0:
		p.doubts("-- may be a dash, a comment or two signs: write one sign")
	case t.kind == number && (p.Dialect == Singular || p.Dialect == Oscar):
		return p.coefficient()
	case t.kind == number:
		return p.leaf(Number)
	case t.kind == run:
		return p.leaf(Run)
	case t.kind == quoted:
		return p.strings()
	case p.among(p.prefix):
		if p.advance(); t.text == "#" && t.broken && p.spaced && p.Dialect == Macaulay2 {
			p.misfits++ // a comment of another system, rather than a length
		}
		if t.text == "*" && (p.broken || p.kind == end || p.terminates()) { // from m import *
			return p.node(t.Place, t.Column, Name, "*")
		}
		return p.node(t.Place, t.Column, Unary, t.text, p.nested(max(least, signed)))
	case p.is("{") && p.Has(braces) && (p.Dialect == R || p.last.text != "="):
		return p.braces()
	case t.kind == sign && len(t.text) == 1 && strings.Contains(p.lists, t.text),
		p.is("[") && p.last.text == "[" && p.Dialect != R,
		p.is("{") && p.Dialect == gap && gapParameters().MatchString(p.head()):
		return p.list()
	case t.kind == word && p.Dialect == Paper:
		if _, known := p.known[t.text]; !known && IsVariable(t.text) {
			p.unknowns[t.text] = true
		}
		return p.named()
	case p.among(p.opens) && !p.Has(indents):
		return p.block()
	case p.is("lambda") && p.Has(indents):
		p.advance()
		parameters := p.items(":")
		return p.node(t.Place, t.Column, Function, "", p.node(t.Place, t.Column, List, "(", parameters...),
			p.nested(choosing))
	case t.kind != word || p.infix[t.text] || p.joins[t.text] || p.closes[t.text] && p.closer != "]":
		p.expected(`a number, a variable or "("`)
	}
	name := p.leaf(Name)
	if p.kind == quoted && !p.spaced && p.Has(indents) && len(t.text) <= 2 { // r"…", f"…"
		return p.strings()
	}
	return name
}

// gapParameters matches those of a short function, as in {u, v} -> u + v.
var gapParameters = lazy.Regexp(`^\{[\w\s,.]*\}\s*->`)

// strings reads a string, and refuses one that may assign where its system puts values into it.
func (p *parser) strings() *Node {
	if p.Has(indents) && p.last.kind == word && strings.Contains(p.text, ":=") ||
		p.Dialect == Oscar && strings.Contains(p.text, "$(") &&
			strings.Contains(p.text[strings.Index(p.text, "$("):], "=") {
		p.fail(p.Column, "this string may run an assignment")
	}
	return p.leaf(String)
}

// coefficient reads a number with the factor that touches it: Julia's 2x^3 and Singular's 2x3y.
func (p *parser) coefficient() *Node {
	n := p.leaf(Number)
	if p.spaced || p.kind != word && (!p.is("(") || p.Dialect == Singular) {
		return n
	}
	at := p.Column
	if p.Dialect == Oscar && n.Text != "0" { // which may start 0x1f
		return p.node(n.Place, at, Binary, "*", n, p.nested(raising))
	}
	monomial := p.leaf(Name)
	if p.Dialect == Oscar || p.is("^", "**", "(") {
		p.fail(at, "Singular raises the coefficient too in 2x^3, and Julia reads 0x3 in base 16: write * after the number")
	}
	return p.node(n.Place, at, Binary, "monomial", n, monomial)
}

// list reads a bracket.
func (p *parser) list() *Node {
	open := p.token
	p.descend()
	outer := p.closer
	p.closer = closers[open.text]
	p.advance()
	items := p.until(open, outer)
	p.depth--
	return p.node(open.Place, open.Column, List, open.text, items...)
}

// items reads a list that has no bracket before it, and the sign that ends it.
func (p *parser) items(closer string) []*Node {
	outer := p.closer
	p.closer = closer
	return p.until(p.last, outer)
}

// until reads items and the closer. Then the outer closer holds again.
func (p *parser) until(open token, outer string) (items []*Node) {
	for before := byte(0); !p.is(p.closer); {
		if p.kind == end && !p.alone {
			p.unclosed(open)
		}
		if p.is(",", ";", ":", "|") && !p.among(p.prefix) {
			if p.is(",") && (before == ',' || before == ':' || items == nil) || p.is(":") && (before != 0 || items == nil) ||
				p.is(";") && before == ';' && p.Dialect == Mathematica { // as in G[[2;;]]
				items = append(items, &Node{Kind: Name, Before: before, Place: p.Place, End: p.Offset, At: p.Column})
			}
			if before = p.advance().text[0]; before == ':' && p.is("]") { // as in G[1:]
				items = append(items, &Node{Kind: Name, Before: before, Place: p.Place, End: p.Offset, At: p.Column})
			}
			continue
		}
		if before == 0 && items != nil {
			// Only a printed matrix, or one of Julia, has items without a sign between them.
			previous := items[len(items)-1].Kind
			if p.closer != "]" || p.kind == end ||
				previous != Run && p.kind != run && p.Dialect != Oscar && (previous != List || !p.is("[")) {
				p.unclosed(open)
			}
			if before = ' '; p.broken {
				before = '\n'
			}
		}
		items, before = append(items, p.item(assigning, before)), 0
	}
	p.closer = outer
	p.advance()
	return items
}

// unclosed fails where the closer is missing.
func (p *parser) unclosed(open token) {
	switch {
	case p.alone:
		p.expected(fmt.Sprintf("%q to close the %q of column %d", p.closer, open.text, open.Column))
	case p.kind == end:
		p.fail(open.Column, "this %q is never closed: is the input cut short?", open.text)
	}
	p.expected(fmt.Sprintf("a comma, or what closes the %q of line %d", open.text, open.Line))
}

// declared matches what follows a type of Singular that declares a parameter, or the counter of a loop.
var declared = lazy.Regexp(`^ +[\pL#]`)

func (p *parser) item(least int, before byte) *Node {
	var item *Node
	if p.Dialect == Singular && p.among(SingularTypes) && declared().MatchString(p.rest()[:min(len(p.rest()), 20)]) {
		item = p.statement()
	} else {
		item = p.expression(least)
	}
	if item.Kind == Binary && item.Text == "//" && !p.Divides("//") && p.closer == "]" {
		p.misfits++ // a fraction of Julia, rather than a quotient that is rounded
	}
	if item.Is(Binary, "=") && p.Dialect == Paper && p.closer == "}" && !strings.HasPrefix(p.head(), `\`) {
		p.misfits++ // the braces of gp, rather than those of a set
	}
	if item.Is(List, "{") && p.Has(indents) && p.closer == "}" && before != ':' {
		p.misfits++ // a set of Python cannot hold another
	}
	if item.Before = before; before != 0 && !p.alone { // the list may be long
		p.doc.Pack(item)
	}
	return item
}
