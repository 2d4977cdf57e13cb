package syntax

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

func (p *parser) terminates() bool {
	if p.kind != sign || len(p.text) > 1 || !strings.Contains(p.terminators, p.text) {
		return false
	}
	return p.Dialect != Paper || p.punctuates()
}

// statements reads up to the end of the text, or until stop says so.
func (p *parser) statements(stop func() bool) (all []*Node) {
	for {
		before := byte(0)
		if p.cell || strings.Contains(p.doc.Text[min(p.last.stop, p.Offset):p.Offset], "\n\n") {
			before = '|'
		}
		for p.terminates() {
			mayGroup := p.is(",") && p.followsNumber() // as in 1, 000
			if mark := p.advance(); mark.text == p.doc.Separator {
				before = cmp.Or(before, '|')
			} else if !mayGroup || p.kind != number || p.broken {
				before = ';'
			}
		}
		if p.kind == end || stop() || p.depth == 0 && p.misfits > p.mostMisfits {
			return all
		}
		if p.count++; p.count > MaxStatements {
			halt.Stop(fmt.Errorf("the text has more than %d statements and rows, which is the limit", MaxStatements))
		}
		n := p.guarded(stop)
		if all = append(all, n); p.Dialect == Paper {
			n.Before = before
		}
		p.doc.Pack(n)
	}
}

var errSign = errors.New("a line that starts with a sign does not continue the one before: " +
	"put the sign at the end of that")

var errTail = errors.New("this may continue the assignment before it, which is not understood")

// isCut reports whether an assignment that is not understood was cut off before the next token.
func (p *parser) isCut() bool { return p.cutAt > 0 && p.cutAt == p.Offset }

// guarded reads one statement, or passes over it if it is not understood.
func (p *parser) guarded(stop func() bool) (n *Node) {
	start, misfits, isTail := p.position, p.misfits, p.isCut()
	lineStart := strings.LastIndexByte(p.doc.Text[max(0, p.Offset-400):p.Offset], '\n') + 1 + max(0, p.Offset-400)
	if next, ok := p.doc.rows[lineStart]; ok && p.broken && next.Offset <= p.limit {
		n = &Node{Kind: Prose, Place: p.Place, End: next.Offset, At: p.Column}
		p.at = next
		p.advance()
		p.broken = true
		return n
	}
	if p.depth == 0 {
		p.shown = p.doc.Shown[p.Line]
	}
	err := halt.Try(func() {
		hasSign := p.Has(byLine) && !p.shown && p.is("+", "-") && p.last.kind != end && p.last.text != ";" && p.depth == 0
		if n = p.statement(); hasSign {
			halt.Stop(&Error{n.Column, errSign})
		}
		if isTail && n.Kind != Assign && (!n.Is(Call, "") || !p.commands[n.Parts[0].Text]) {
			halt.Stop(&Error{n.Column, errTail})
		}
		ends := p.broken && (p.Has(byLine) || p.Dialect == Paper || p.shown || p.doc.Shown[p.Line])
		if !ends && !p.terminates() && p.kind != end && !stop() &&
			(n.Kind == Name || p.last.text != "}" || !p.Has(braces)) {
			p.expected("an operator or the end")
		}
	})
	if cause, ok := errors.AsType[*Error](err); ok {
		p.position, p.misfits = start, misfits
		n = p.bad(cause, stop)
		// These are doubts, and no reason to prefer a dialect that has none.
		if errors.Is(cause, errSign) && p.doc.hasSemicolon || errors.Is(cause, errTail) || cause.Column == p.doubt {
			p.misfits = misfits
		}
		return n
	}
	halt.Stop(err)
	if n.Is(Binary, "=") && p.Dialect != Paper && n.Parts[0].Kind == Name && p.depth == 0 && !p.shown {
		p.misfits++ // a comparison that is thrown away
	}
	if n.Kind == Assign && n.Parts[0].Kind == Name && p.depth == 0 {
		if name := n.Parts[0].Text; n.Text == ":=" || p.assignedBy[name] != ":=" {
			p.assignedBy[name] = n.Text
		} else if n.Text == "=" && p.terminates() {
			p.misfits++ // it is as likely a comparison of GAP or Magma
		}
	}
	return n
}

func (p *parser) statement() *Node {
	if p.Dialect == Singular && p.is("static") && strings.HasPrefix(p.rest(), " proc ") {
		p.advance()
	}
	t := p.token
	switch {
	case p.Dialect == Paper:
		return p.row()
	case p.Has(indents) && p.among(p.opens):
		return p.indented()
	case !p.among(p.commands):
		return p.expression(assigning)
	}
	start := p.position
	command := p.leaf(Name)
	if t.text == "error" && p.is("if") || t.text == "@testset" && p.kind == quoted { // which belong to the command
		p.advance()
	}
	if p.ended(command) || !p.spaced && t.text != "return" || !p.startsOperand() && !p.among(p.prefix) {
		p.position = start
		return p.expression(assigning)
	}
	p.descend()
	argument := p.statement()
	p.depth--
	return p.node(t.Place, t.Column, Call, "", command, argument)
}

// body reads what a function returns. In gp that is all the statements up to the end of the line.
func (p *parser) body() *Node {
	first := p.nested(assigning)
	parts := []*Node{first}
	for p.Dialect == GP && p.is(";") {
		at := p.position
		if p.advance(); p.broken || p.kind == end || p.is(p.closer) {
			p.position = at
			break
		}
		if !p.is(";") {
			parts = append(parts, p.nested(assigning))
		}
	}
	if len(parts) == 1 {
		return first
	}
	return p.node(first.Place, first.At, Block, "", parts...)
}

// within reads statements inside a block, where the brackets around it do not join lines.
func (p *parser) within(stop func() bool) []*Node {
	outer := p.closer
	p.closer = ""
	all := p.statements(stop)
	p.closer = outer
	return all
}

// section adds statements to a block, after a keyword.
func section(parts []*Node, more ...*Node) []*Node {
	if len(more) > 0 {
		more[0].Before = ';'
	}
	return append(parts, more...)
}

func (p *parser) braces() *Node {
	p.descend()
	open := p.advance()
	parts := p.within(func() bool { return p.is("}") })
	if !p.is("}") {
		p.unclosed(open)
	}
	p.advance()
	p.depth--
	return p.node(open.Place, open.Column, Block, "", parts...)
}

// signature reads the name, if there is one, and the parameters of a function. It returns what makes a
// definition of them and the body.
func (p *parser) signature(keyword token) func(body *Node) *Node {
	var name *Node
	if p.kind == word {
		name = p.leaf(Name)
	}
	parameters := p.node(p.Place, p.Column, List, "(")
	if p.is("(") {
		parameters = p.list()
	}
	for k, typed := range parameters.Parts {
		if typed.Is(Call, "") {
			parameters.Parts[k] = typed.Parts[1]
		}
	}
	if p.Dialect == Singular && p.kind == quoted { // its help
		p.advance()
	} else if p.Has(indents) && p.is("-") && strings.HasPrefix(p.rest(), ">") { // the type of its value follows
		p.advance()
		p.advance()
	}
	return func(body *Node) *Node {
		function := p.node(keyword.Place, keyword.Column, Function, "", parameters, body)
		if name == nil {
			return function
		}
		return function.With(Assign, "=", name, function)
	}
}

// block reads a condition, a loop or a function that starts with a keyword.
func (p *parser) block() *Node {
	p.descend()
	keyword := p.advance()
	finish := func(n *Node) *Node { return n }
	name := keyword.text
	if name == "function" || name == "procedure" || name == "proc" {
		finish, name = p.signature(keyword), ""
	}
	var parts []*Node
	if p.closes != nil {
		parts = p.closedParts(keyword)
	} else {
		parts = p.openParts(name)
	}
	p.depth--
	return finish(p.node(keyword.Place, keyword.Column, Block, name, parts...))
}

func (p *parser) closedParts(keyword token) (parts []*Node) {
	// In Maple's header, while and do go on with the loop. After it they begin another.
	header := keyword.text == "for" || keyword.text == "while"
	stop := func() bool { return p.among(p.closes) || p.among(p.joins) && (header || !p.among(p.opens)) }
	for {
		parts = section(parts, p.within(stop)...)
		if p.kind == end {
			p.unclosed(keyword)
		}
		t := p.advance()
		if header = header && t.text != "do"; t.text == "until" {
			return section(parts, p.expression(assigning))
		}
		if p.closes[t.text] {
			if p.is(keyword.text, "do") && !p.broken {
				p.advance()
			}
			return parts
		}
	}
}

func (p *parser) openParts(keyword string) (parts []*Node) {
	if p.Has(braces) && keyword != "" {
		if !p.is("(") {
			p.expected(`"("`)
		}
		parts = append(parts, p.list())
	}
	for parts = section(parts, p.statement()); p.among(p.joins) && (!p.ended(nil) || p.depth > 1); {
		p.advance()
		parts = section(parts, p.statement())
	}
	return parts
}

// indent returns the number of bytes before the next token in its line.
func (p *parser) indent() int { return p.Offset - strings.LastIndexByte(p.doc.Text[:p.Offset], '\n') }

// indented reads a block of Python.
func (p *parser) indented() *Node {
	p.descend()
	margin, keyword := p.indent(), p.advance()
	finish := func(n *Node) *Node { return n }
	if keyword.text == "def" {
		finish, keyword.text = p.signature(keyword), ""
	}
	var parts []*Node
	if header := p.items(":"); header != nil {
		parts = append(parts, p.node(header[0].Place, header[0].At, List, "(", header...))
	}
	inline := !p.broken
	parts = section(parts, p.within(func() bool { return p.broken && (inline || p.indent() <= margin) })...)
	p.depth--
	return finish(p.node(keyword.Place, keyword.Column, Block, keyword.text, parts...))
}

// signOfCode matches what prose does not have.
var signOfCode = lazy.Regexp(`^\\[qr]\b|^\$\s*$|[=~^*+²³⁴-⁹]|<-|->|` +
	`^[a-z].*:\s*$|\pL--|\pL\pL\w*[(\[]|[\[{]\s*[\[{]|\pL.*;\s*$`)

// inlineMath matches a line with a formula between the marks of LaTeX, before any string or comment.
var inlineMath = lazy.Regexp(`^(?:[^#%"'/\\-]|\\\pL|[/-]\w)*?(?:\\\(.*\\\)|(?:^|[ (])\$[^\s$](?:[^$]*[^\s$])?\$)`)

// HasMath reports whether a statement starts in such a line, which is no code in any system.
func (doc *Document) HasMath(n *Node) bool {
	const paragraph = 1000 // so many bytes are looked at on each side
	start := max(0, n.Offset-paragraph)
	line := doc.Text[start+strings.LastIndexByte(doc.Text[start:n.Offset], '\n')+1 : min(len(doc.Text), n.Offset+paragraph)]
	line = line[:lineLength(line)]
	return strings.ContainsAny(line, `$\`) && inlineMath().MatchString(line)
}

// isHeader reports whether the tokens up to an offset open a block, as "if false then" does. Prose has names side
// by side, and only Julia ends a header without a keyword.
func (p *parser) isHeader(stop int) bool {
	start, is := p.position, p.among(p.opens)
	for wasName := false; is && p.kind != end && p.Offset < stop && !p.is("then", "do"); p.advance() {
		isName := p.kind == word && !p.among(p.opens) && !p.among(p.joins) && !p.among(p.infix) && !p.among(p.prefix)
		is, wasName = !wasName || !isName, isName
	}
	is = is && (p.is("then", "do") || p.opens[p.last.text] || p.Dialect == Oscar)
	p.position = start
	return is
}

// bad passes over a statement that is not understood. It ends where the dialect would end it, outside all
// brackets and blocks, or with a line that does not go on.
func (p *parser) bad(cause *Error, stop func() bool) *Node {
	start, first, margin := p.position, p.token, p.indent()
	line, _, _ := strings.Cut(p.doc.Text[first.Offset:min(p.limit, first.Offset+1000)], "\n")
	if k := strings.IndexAny(line, "$`"); k > 0 && p.Dialect == Paper && !p.inMath { // the words before a formula
		line = line[:k]
	}
	initial, _ := utf8.DecodeRuneInString(line)
	isProse := !signOfCode().MatchString(line) && !p.isHeader(first.Offset+len(line))
	n := &Node{Kind: Bad, Text: cause.Cause.Error(), Place: first.Place, At: cause.Column}
	extra := MaxStatements // the further lines that count as misfits: all, but for the body of a block
	depth, swallows, assigns := 0, p.among(p.opens) && p.closes == nil, p.isCut()
	joined := "" // the words and numbers in a row, which are one name to gp
	for p.kind != end {
		if p.Dialect != GP || p.kind != word && p.kind != number || len(joined) > longestJoined {
			joined = ""
		} else if joined += p.text; joined != p.text {
			n.Parts = append(n.Parts, p.node(p.Place, p.Column, Name, joined))
		}
		switch {
		case p.is("(", "[", "{") || p.closes != nil && p.among(p.opens) && !p.among(p.infix) && !p.is("do") &&
			p.last.text != "end":
			depth++
		case p.is(")", "]", "}") || p.among(p.closes):
			depth = max(0, depth-1)
		case p.kind == word:
			n.Parts = append(n.Parts, p.node(p.Place, p.Column, Name, p.text))
		case p.kind == quoted:
			n.Parts = append(n.Parts, p.node(p.Place, p.Column, String, p.text))
		}
		if p.closer = start.closer; depth > 0 { // so that long rows are one token
			p.closer = "]"
		}
		t := p.advance()
		// Behind the fault, the sign may be that of a sentence such as "The lattice has det = 3".
		if depth == 0 && t.Column <= cause.Column {
			assigns = assigns || t.kind == update || t.kind == sign && p.assigns[t.text]
		}
		isBody := p.Has(indents) && p.broken && p.kind != end && p.indent() > margin && !unicode.IsUpper(initial)
		if isBody && t.text == ":" {
			isProse, extra = false, 0
		}
		if depth > 0 || isBody || p.Has(indents) && !p.broken && swallows {
			continue
		}
		goesOn := !isProse &&
			(t.kind == sign && (p.infix[t.text] || p.assigns[t.text] || t.text == ",") || p.joins[t.text] ||
				!p.Has(byLine) && p.among(p.infix) && p.kind == sign)
		if p.terminates() && (p.Dialect != Paper || !p.is(",", ":")) || stop() ||
			p.broken && !goesOn && (!swallows || t.text != ")") {
			break
		}
	}
	if depth > 0 && (isProse || p.Dialect == Paper && !strings.ContainsAny(line, "=[{")) { // a smiley, or a slip in a row
		for p.position, n.Parts = start, nil; p.Offset < first.Offset+len(line); {
			p.advance()
		}
	}
	n.End, p.closer = p.last.stop, start.closer
	// The next line is read afresh, but the system may go on with it, unless a complete line ends a statement there.
	isOpen := !p.Has(byLine) || p.last.kind == sign && !strings.Contains(")]}", p.last.text) || p.last.kind == faulty
	if assigns && isOpen && !isProse && !p.terminates() && !p.shown {
		p.cutAt = p.Offset
	}
	isProse = isProse && (!p.is(";", "$") || p.Has(byLine) || p.Dialect == Paper)
	if text := p.doc.Text[n.Offset:n.End]; isProse && (p.last.Line == first.Line || !signOfCode().MatchString(text)) {
		n.Kind = Prose // whose words point to no system
		maps.DeleteFunc(p.seen, func(_ string, at int) bool { return n.Offset < at && at <= n.End })
	} else if p.unparsed != nil && p.unparsed().MatchString(text) {
		for _, name := range n.Parts {
			p.see(name)
		}
	} else if !p.shown {
		if p.misfits += min(p.last.Line-first.Line, extra); !p.doc.HasMath(n) {
			p.misfits++
		}
	}
	return n
}
