package script

import (
	"cmp"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// evaluate returns the value of an expression, and spoils what the expression may change.
func (r *reader) evaluate(n *node) *value {
	if r.steps++; r.steps%1024 == 0 {
		halt.Check(r.ctx)
	}
	if r.steps > maxSteps {
		halt.Stop(n.Errorf("following the script takes more work than the limit allows"))
	}
	switch n.Kind {
	case syntax.Number:
		return r.literal(n)
	case syntax.Run:
		return failed(n.Errorf("a list stands where one number is needed"))
	case syntax.String:
		return &value{kind: text, node: n}
	case syntax.Constant:
		return &value{kind: formula, node: n, shape: shape{size: 1}}
	case syntax.Name:
		return r.mentioned(n)
	case syntax.List:
		return r.list(n)
	case syntax.Call:
		return r.call(n)
	case syntax.Function:
		return r.define(n)
	case syntax.Unary:
		return r.unary(n)
	case syntax.Binary:
		return r.binary(n)
	case syntax.Sum, syntax.Apply:
		unpacked := n.Unpacked()
		v := r.arithmetic(unpacked, list.Map(unpacked.Parts, r.operand))
		if unpacked != n && v.kind == formula && v.size < maxSize {
			r.doc.Pack(v.node)
		}
		return v
	case syntax.Block:
		return r.block(n)
	}
	// An assignment within an expression runs at a time that is not known, or not at all.
	var v *value
	r.perhaps(func() { v = r.statement(n) })
	assigned := failed(n.Errorf("%s assigns within an expression, which is not followed", r.quote(n)), v)
	assigned.origin = v.origin
	return assigned
}

// operand evaluates one. In a paper any bracket groups it, as in x^{3} and 2[x + y].
func (r *reader) operand(n *node) *value {
	if r.Dialect == syntax.Paper && n.Kind == syntax.List && len(n.Parts) == 1 && !n.Parts[0].Is(syntax.List, "[") {
		n = n.With(syntax.List, "(", n.Parts[0])
	}
	return r.evaluate(n)
}

// mentioned returns the value of a name that is not called. Whoever gets a function may call it.
func (r *reader) mentioned(n *node) *value {
	r.mayCallUnread(n)
	v := r.name(n)
	if v.kind != function {
		return v
	}
	if result := r.invoke(n, v, nil); result.isSurface() {
		return result
	}
	return v
}

func (r *reader) name(n *node) *value { return r.named(n, r.scope.find(n.Text)) }

// named returns the value of a name that stands for v, or for nothing.
func (r *reader) named(n *node, v *value) *value {
	if given := r.options.Values[syntax.Plain(n.Text)]; given != nil && (v == nil || v.variable() != nil) {
		r.given[syntax.Plain(n.Text)] = true
		v = r.evaluate(given).changed(func(v *value) { v.native = false })
	}
	r.used[n.Text] = true
	switch {
	case v == nil:
		return r.undefined(n)
	case v.kind == formula && v.err == nil:
		return v.changed(func(v *value) { v.node, v.size = n.With(syntax.List, "(", v.node), v.size+1 })
	}
	return v
}

// undefined returns what a name means that the script gives no value.
func (r *reader) undefined(n *node) *value {
	r.wary = r.wary || r.isQuit(n.Text)
	switch {
	case r.earlier(n) != nil:
		return r.earlier(n)
	case r.Dialect == syntax.Singular && vocabulary()[n.Text] == 0 && r.current != nil:
		return r.monomial(n)
	case r.isPlainSymbol(n.Text):
		r.oddities++
		return r.symbol(n, n.Text, 0)
	case syntax.Constants[n.Text] != "" && r.Dialect != syntax.Paper:
		return r.evaluate(n.With(syntax.Constant, syntax.Constants[n.Text]))
	case syntax.IsVariable(n.Text) || n.Text == "_Z": // which is Maple's in RootOf
		return r.symbol(n, n.Text, 0).changed(func(v *value) { v.node = n.With(syntax.List, "(", v.node) })
	case vocabulary()[n.Text] == numbers || vocabulary()[n.Text] == integers:
		return r.primeField(n, n.Text)
	}
	return r.notDefined(n)
}

// recallsOlder holds the words for the value before the last.
var recallsOlder = syntax.WordsOf("%% __ ooo")

// earlier returns the value of a word by which a system recalls one, or nil. It may be the last subject.
func (r *reader) earlier(n *node) *value {
	word := strings.TrimRight(n.Text, "0123456789")
	isLast := word == n.Text && !recallsOlder[word]
	if n.Kind != syntax.Name || !r.Recalls[word] || r.lastSubject == nil || r.isAnswered && isLast ||
		r.scope.find(n.Text) != nil {
		return nil
	}
	return madeOf(n.Errorf("%s recalls an earlier value, which is not followed: use a name", n.Text), r.lastSubject)
}

// isPlainSymbol reports whether a name is √−1 elsewhere, but a symbol like any other in this system.
func (r *reader) isPlainSymbol(name string) bool {
	if r.Dialect == syntax.Maxima {
		return syntax.Constants[name] == "i" && name != "%i"
	}
	return (r.Has(syntax.Lazy) || r.Dialect == syntax.GP) && (name == "i" || name == "ii" || name == "im")
}

func (r *reader) notDefined(n *node) *value {
	return failed(cmp.Or(r.doubt, n.Errorf("%q is not defined in the script, or not understood", syntax.Shorten(n.Text))))
}

// isQuit reports whether a word ends the script.
func (r *reader) isQuit(word string) bool {
	return vocabulary()[word] == quits && r.scope.find(word) == nil && r.Dialect != syntax.Paper && word != "q" &&
		(word != "end" || r.Dialect == syntax.Macaulay2)
}

// symbol returns the free variable of a name.
func (r *reader) symbol(n *node, name string, characteristic int) *value {
	if r.free[name] == nil {
		r.free[name] = &variable{leaf: n.With(syntax.Name, name)}
	}
	return r.free[name].value(characteristic)
}

func (r *reader) list(n *node) *value {
	if n.Is(syntax.List, "(") && len(n.Parts) == 1 && n.Parts[0].Kind != syntax.Run &&
		!strings.HasSuffix(r.source(n), ",)") {
		v := r.operand(n.Parts[0])
		if v.kind == formula && !v.ideal && v.eliminated == nil {
			return r.combine(n, v)
		}
		return v
	}
	v := newList(n, list.Map(n.Parts, r.evaluate))
	if n.Text == "{" && len(n.Parts) == 1 && n.Parts[0].Is(syntax.List, "[") { // the braces of gp
		return v.items[0]
	}
	v.entries = r.dictionary(n, v.items)
	for k, part := range n.Parts {
		if n.Text == "{" && part.Kind == syntax.Assign && (r.Dialect != syntax.Mathematica || n == r.top) { // the braces of gp
			r.oddities++
		}
		typed := k == 1 && part.Before == '|' && v.items[0].kind == domain
		if part.Is(syntax.Binary, "for", "if") || part.Before == ':' && v.entries == nil ||
			part.Before == '|' && !typed && n.Text != "<" && part.Kind != syntax.Run {
			made := failed(r.notComputed(n), v)
			made.origin = cmp.Or(v.items[k].origin, v.items[0].matrixOrigin())
			if part.Is(syntax.Binary, "for") && k+1 < len(n.Parts) { // two loops of Julia
				made.origin = cmp.Or(made.origin, r.byEntries(part, 1, false))
			}
			return made
		}
		if v.held != nil && !v.holdsSurface() && (part.Before == ';' || part.Before == ' ') { // it has blocks
			return madeOf(r.notComputed(n), v.items...)
		}
	}
	return v
}

func (r *reader) unary(n *node) *value {
	v := r.operand(n.Parts[0])
	switch {
	case n.Text == "+" || n.Text == "-":
		return r.arithmetic(n, []*value{v})
	case n.Text == `\` && v.kind == sequence: // Magma's compact list
		return v
	case n.Text == ":" && n.Parts[0].Kind == syntax.Name: // Julia's symbol
		return &value{kind: text, node: n.Parts[0]}
	case n.Text == "'" && r.Dialect == syntax.GP && n.Parts[0].Kind == syntax.Name:
		return r.symbol(n, n.Parts[0].Text, 0)
	case n.Text == "~" && !r.Has(syntax.FromZero), n.Text == "&" && r.Dialect == syntax.GP, n.Text == "'":
		r.spoil(n, n.Parts[0]) // it is passed by reference
	case n.Text == "#": // a length
		return failed(r.notComputed(n))
	case n.Text == "postfix '" && v.kind == formula: // gp's derivative
	case (n.Text == "postfix ~" || n.Text == "postfix '" && r.Dialect == syntax.Oscar) &&
		(v.subject() != nil && v.kind != formula || v.vector): // the transpose
		return v
	case n.Text == "postfix ~" && v.isSequence():
		return &value{err: r.notComputed(n), items: []*value{v}, vector: true}
	case !answers[n.Text]:
		return madeOf(r.notComputed(n), v)
	}
	return failed(r.notComputed(n), v)
}

func (r *reader) binary(n *node) *value {
	switch {
	case n.Text == "for": // a list that is made item by item
		outer := r.scope
		r.scope = newScope(outer)
		r.scope.comprehension = true
		over := r.loop(n.Parts[1])
		v := failed(r.notComputed(n), over, r.evaluate(n.Parts[0]))
		v.origin, r.scope = cmp.Or(over.subject(), v.items[1].matrixOrigin(), r.byEntries(n.Parts[0], 1, false)), outer
		return v
	case n.Text == "^" && syntax.IsExponential(n) && r.scope.find(n.Parts[0].Text) == nil:
		return r.combine(n.With(syntax.Apply, "exp"), r.operand(n.Parts[1]))
	case n.Text == "monomial":
		return r.combine(n.With(syntax.Binary, "*"), r.literal(n.Parts[0]), r.monomial(n.Parts[1]))
	}
	if r.Dialect != syntax.Paper && n.Text == "^" && n.Parts[1].Is(syntax.List, "{") { // as in LaTeX
		r.oddities++
	}
	left, right := r.operand(n.Parts[0]), r.operand(n.Parts[1])
	switch n.Text {
	case "", "*", "^", "/", "//":
		if n.Text != "//" || r.Divides(n.Text) {
			return r.arithmetic(n, []*value{left, right})
		}
	case "xor": // of a polynomial it is an error, so a power is meant
		if left.variables != nil {
			return r.arithmetic(n.With(syntax.Binary, "^", n.Parts...), []*value{left, right})
		}
	case "=", "==":
		return r.equation(n, left, right)
	case "=>", "->":
		return &value{err: n.Errorf("%s is an option", r.quote(n)), node: n, items: []*value{right}, held: subjectIn([]*value{right})}
	case "..", ":":
		return &value{err: r.notComputed(n), items: []*value{left, right}, vector: true}
	case "as":
		r.spoil(n, n.Parts[1])
	case "!":
		if left.kind == domain || left.kind == space {
			return r.convert(n, left, right)
		}
		return &value{err: cmp.Or(left.err, r.notComputed(n)), origin: right.subject()}
	}
	switch {
	case !computes[n.Text] && answers[n.Text]:
		return failed(r.notComputed(n), left, right)
	case !computes[n.Text]:
		return madeOf(r.notComputed(n), left, right)
	case left.kind == formula && right.kind == formula:
		v := r.combine(n.With(syntax.Binary, "*"), left, right)
		v.err, v.number = n.Errorf("the operator %s of %s is not computed, and may round", n.Text, r.Name), nil
		if n.Text == "xor" {
			v.err = n.Errorf("^ is no power in Python: write **")
		}
		return v
	}
	return r.operated(n, []*value{left, right})
}

var (
	// computes holds the further operators of arithmetic.
	computes = syntax.WordsOf(`// % %% %/% \ \/ ÷ div mod xor ** ^^ << >> @ . %*% /. ++ & | || cat`)
	// answers holds those that test, count, print, take a member or combine ideals. Any other may make a surface or
	// a matrix of one.
	answers = syntax.WordsOf("< <= > >= != <> === =!= eq ne lt le gt ge cmpeq cmpne in notin subset and or && ! not " +
		"assigned # #? << $ ` meet join diff")
)
