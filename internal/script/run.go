package script

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/zariski-chambers/zariski/internal/syntax"
)

// maxSteps bounds the nodes that are evaluated. A text has fewer, but a function is followed at each call.
const maxSteps = 4 * syntax.MaxTokens

// A reader follows the statements of a script in one dialect.
type reader struct {
	ctx context.Context
	syntax.Reading
	doc             *syntax.Document
	options         Options
	steps, oddities int

	scope       *scope
	values      []*value // of the statements so far
	subjects    []*subject
	lastSubject *value              // the last of those values that is a subject, or is made of one
	isAnswered  bool                // and a call or an operator has given another value since
	absorbed    map[*node]int       // the formulas that have gone into another, with the number of subjects by then
	spoiled     map[*value]bool     // with all that they hold
	contents    map[*value]contents // as far as they have been asked for
	unfollowed  map[*node]bool      // the definitions whose calls have only spoiled, within this outermost call
	free        map[string]*variable
	given       map[string]bool // the parameters of the options that have been used
	delayed     map[string][]string
	roots       map[string]*value // of Mod and RootOf, by their polynomial
	rings       []*ring
	types       map[string]string // with which names were declared
	// Singular has a current ring, and declares each name in one. Both hold nil for a ring that is not known.
	current    *ring
	declaredIn map[string][]*ring
	// doubt is the last statement that may choose a field other than Q without being understood.
	doubt      error
	abandoned  bool  // a ring that is not understood may have taken over names
	unread     error // the first statement that is not understood
	otherLevel error // the first that may mean another level of an affine polynomial than 0
	newSyntax  error // the first that changes how the system reads what follows
	// unreadUnder holds for a name the last statement that is not understood, and has it among its first words.
	unreadUnder map[string]*node

	top *node // the statement of the script itself
	// These hold the names that it has read, and those that any formula or definition has.
	used, everUsed map[string]bool
	// Within a block, an assignment may not run. While unsure is set, it only spoils its target. While
	// wary is, it spoils a target that has a value: it is output, or the script may have ended.
	unsure, wary  bool
	hasPolynomial bool  // one has come before it
	mayBePrime    *node // an assignment to p before any polynomial: unless a formula uses p, it may be the field's
	quiet         bool  // what it defines is no subject
	blocks        int   // so many enclose the statement
	calls         int   // and so many calls of functions
}

// A scope holds the names of the script, or the local ones of a function.
type scope struct {
	names    map[string]*value
	subjects map[string][]*subject // those that stand under each name
	parent   *scope
	globals  syntax.Words
	// before holds the values that names had when the section of a block began, or is nil.
	before        map[string]*value
	results       []*value
	comprehension bool
}

func newScope(parent *scope) *scope {
	return &scope{names: map[string]*value{}, subjects: map[string][]*subject{}, globals: syntax.Words{}, parent: parent}
}

func (s *scope) root() *scope {
	for s.parent != nil {
		s = s.parent
	}
	return s
}

func (s *scope) find(name string) *value {
	for ; s != nil; s = s.parent {
		if v, ok := s.names[name]; ok {
			return v
		}
	}
	return nil
}

func (r *reader) source(n *node) string { return r.doc.Text[min(n.Offset, n.End):n.End] }

func (r *reader) quote(n *node) string {
	text := r.source(n)
	return strconv.Quote(syntax.Shorten(strings.Join(strings.Fields(text[:min(len(text), 400)]), " ")))
}

// perhaps follows statements that may not run.
func (r *reader) perhaps(follow func()) {
	unsure, quiet := r.unsure, r.quiet
	r.unsure, r.quiet = true, true
	follow()
	r.unsure, r.quiet = unsure, quiet
}

func (r *reader) notComputed(n *node) error {
	return n.Errorf("%s is not computed: write out its value", r.quote(n))
}

func (r *reader) notFollowed(n *node) error {
	if n.Kind == syntax.Bad {
		return n.Errorf("%s; so %s is not understood, and may change what it mentions", n.Text, r.quote(n))
	}
	if r.calls > 0 && (n.Offset < r.top.Offset || n.Offset >= r.top.End) { // it is in a function that is called here
		n = r.top
	}
	return n.Errorf("%s may change what it mentions, and is not followed: remove it, and write out the result",
		r.quote(n))
}

// bind gives a name a value, by the statement n.
func (r *reader) bind(n *node, name string, v *value) {
	s := r.scope
	_, isLocal := s.names[name]
	// Except in Python, an inner function may assign to the names of the functions around it.
	isOuter := func() bool { return !r.IsPython() && s.parent.find(name) != s.root().find(name) }
	for s.parent != nil && !isLocal && (!r.Has(syntax.OwnLocals) || s.globals[name] || s.comprehension || isOuter()) {
		s = s.parent
		_, isLocal = s.names[name]
	}
	old := s.find(name)
	if r.unsure || s != r.scope || r.wary && old != nil {
		isDummy := v.isDummy
		if v = failed(v.err, old, v); v.err == nil {
			v.err = r.notFollowed(n)
		}
		v.unset, v.isDummy = old == nil || old.unset, isDummy
	}
	if r.options.Values[syntax.Plain(name)] != nil && v.variable() == nil && s.parent == nil {
		v = failed(n.Errorf("%s is given a value both here and from outside", syntax.Shorten(name)))
		r.given[syntax.Plain(name)] = true
	}
	if _, kept := s.before[name]; !kept && s.before != nil {
		s.before[name] = old
	}
	s.names[name] = v
	r.replace(n, s, name, v)
	if r.Has(syntax.Lazy) && s.parent == nil {
		r.reenter(n, name)
	}
}

// reenter spoils what a new value of a name enters afterwards, as it does in Maple and Mathematica.
func (r *reader) reenter(n *node, name string) {
	err := n.Errorf("%s gets a new value after a polynomial has used it: give it that before", syntax.Shorten(name))
	waiting := r.delayed[name]
	delete(r.delayed, name)
	if x := r.free[name]; x != nil {
		r.steps += len(r.scope.names) + len(r.subjects)
		for other, v := range r.scope.names {
			if v != nil && other != name && (v.has(x) || slices.ContainsFunc(v.items, func(v *value) bool { return v.has(x) })) {
				waiting = append(waiting, other)
			}
		}
		for _, s := range r.subjects {
			if s.value.has(x) && s.name != name {
				s.err = cmp.Or(s.err, err)
			}
		}
	}
	for _, other := range waiting {
		r.bind(n, other, failed(err))
	}
}

func (v *value) has(x *variable) bool { return slices.Contains(v.variables, x) }

// statement follows one, and returns its value.
func (r *reader) statement(n *node) *value {
	switch {
	case n.Kind == syntax.Prose || n.Kind == syntax.Bad:
		return r.passOver(n)
	case n.Kind == syntax.Update:
		sign := n.With(syntax.Binary, strings.Replace(n.Text, "**", "^", 1), n.Parts[0],
			n.With(syntax.List, "(", n.Parts[1]))
		switch {
		case n.Text == "-":
			sign.Parts[1] = n.With(syntax.Unary, "-", sign.Parts[1])
			fallthrough
		case n.Text == "+":
			sign.Kind = syntax.Sum
		case n.Text == "^" && r.Dialect == syntax.Python:
			sign.Text = "xor"
		}
		v := r.evaluate(sign)
		r.spoilValue(r.evaluate(n.Parts[0]), r.notFollowed(n)) // a list is changed in place
		r.assign(n, n.Parts[0], v)
		return v
	case n.Kind == syntax.Assign:
		return r.assignment(n)
	case n.Kind == syntax.Label:
		v := r.evaluate(n.Parts[1])
		if name := n.Parts[0].Text; v.isConstant() && syntax.IsVariable(name) {
			r.bind(n, name, v) // as in Maxima
		}
		r.offer(n, n.Parts[0].Text, v)
		return v
	case n.Is(syntax.Call, "") && n.Parts[0].Kind == syntax.Name && r.scope.find(n.Parts[0].Text) == nil:
		if v := r.command(n, n.Parts[0].Text, n.Parts[1]); v != nil {
			return v
		}
	}
	if r.Dialect == syntax.Maple && r.isWord(n) && vocabulary()[n.Text] == 0 { // as before Maxima's colon
		r.oddities++
	}
	v := r.evaluate(n)
	if n.Is(syntax.Binary, "") && (v.hasSum || v.hasPower) && strings.TrimFunc(r.source(n), unicode.IsLetter) == "" {
		return new(value) // a word with the letter of a polynomial, as Proof has f
	}
	if !isNameAgain(n) && !n.Is(syntax.List, "") {
		r.offer(n, "", v)
	}
	return v
}

// isNameAgain reports whether an expression is a name, or only shows it in another form, as expand(f) does.
func isNameAgain(n *node) bool {
	return n.Kind == syntax.Name ||
		n.Kind == syntax.Call && len(n.Parts) == 2 && vocabulary()[n.Parts[0].Text] == unchanged && isNameAgain(n.Parts[1])
}

// mayChooseField doubts the field if what is not read of a statement speaks of one, and none is given from outside.
func (r *reader) mayChooseField(statement *node, v *value) {
	const near = 20 // so many bytes are looked at behind the last letter, and not a whole row of numbers
	for n := range statement.All {
		words := ""
		switch {
		case n.Kind == syntax.Label:
			words = n.Parts[0].Text
		case n.Kind == syntax.Prose && n.Text == "" && r.Dialect == syntax.Paper: // a row of numbers: only the label counts
			words = r.doc.Text[n.Offset:min(n.End, n.Offset+reach)]
		case n.Is(syntax.Binary, "mod"):
			words = n.Text
		case n.Kind == syntax.Assign && rootName(n) == "p" && !strings.HasSuffix(r.doc.Text[:n.Offset], "$") &&
			(r.Dialect != syntax.Paper || !r.hasPolynomial): // a parameter, unless it is in prose or behind the formula
			if r.Dialect == syntax.Paper && v.number != nil && v.number.IsInt() && v.number.Sign() > 0 &&
				!r.options.HasField && !r.looksLikeCode(n) {
				r.mayBePrime = n
			}
		case n.Kind == syntax.Bad || n.Kind == syntax.Prose && n.Text != "",
			n.Kind == syntax.Assign && (v.number != nil || n.Parts[1].Kind == syntax.Number),
			n == statement && r.Dialect == syntax.Paper && n.Kind != syntax.Assign && !v.isRow():
			if words = r.source(n); strings.HasSuffix(words, "over") { // the field is the next formula
				words = r.doc.Text[n.Offset:min(len(r.doc.Text), n.End+near)]
			}
		}
		last := strings.LastIndexFunc(words, unicode.IsLetter)
		if words = words[:min(len(words), 10_000, last+near)]; last >= 0 && !r.options.HasField &&
			speaksOfField().MatchString(speaksOfNoField().ReplaceAllString(words, "")) {
			r.doubt = n.Errorf("%s %w", r.quote(n), ErrField)
		}
	}
	r.hasPolynomial = r.hasPolynomial || v.subject() != nil || v.isPolynomial()
}

// looksLikeCode reports whether a paper's definition has := or a semicolon, and no mark of LaTeX or heading before it.
func (r *reader) looksLikeCode(n *node) bool {
	const near = 40
	before := r.doc.Text[max(0, n.Offset-near):n.Offset]
	return (n.Text == ":=" || strings.HasPrefix(r.doc.Text[n.End:], ";")) &&
		!strings.ContainsAny(before, `$\`) && !strings.HasSuffix(before, ". ")
}

// command follows a word that declares, or that runs the statement behind it. It returns nil for any other.
func (r *reader) command(n *node, word string, argument *node) *value {
	isType := r.Dialect == syntax.Singular && syntax.SingularTypes[word]
	switch class := vocabulary()[word]; {
	case class == passesOn:
		return r.statement(argument)
	case class == imports:
		for name := range argument.All {
			if name.Is(syntax.Name, "*") {
				r.spoilAll(n)
			} else if name.Is(syntax.Binary, "as") {
				r.spoil(n, name.Parts[1])
			} else if name.Kind == syntax.Name && r.scope.find(name.Text) != nil {
				r.spoil(n, name)
			}
		}
	case class == declares || isType:
		targets := argument
		if argument.Kind == syntax.Assign {
			targets = argument.Parts[0]
		}
		for _, target := range targets.Items() {
			name := rootName(target)
			if r.calls == 0 {
				r.recordDeclaration(name)
			}
			r.scope.globals[name] = word == "global" || word == "nonlocal"
			r.scope.declare(name, r.scope.parent != nil && !r.scope.globals[name])
			if r.types[name] = word; isType && argument.Kind != syntax.Assign {
				r.bind(n, name, failed(n.Errorf("%s gives no value", r.quote(n))))
			}
		}
		if argument.Kind == syntax.Assign {
			return r.assignment(argument)
		}
		if word == "ring" {
			r.abandonRings(n, n.Errorf("the ring needs a field and variables"))
		}
	default:
		return nil
	}
	return failed(r.notFollowed(n))
}

// rootName returns the name of which an expression is a part: M for M[1][2].
func rootName(n *node) string {
	for n = n.Unpacked(); len(n.Parts) > 0; {
		n = n.Parts[0].Unpacked()
	}
	return n.Text
}

// block follows a condition or a loop. First it spoils all that the block assigns to. Then it follows each
// section by itself, for what is defined within it.
func (r *reader) block(n *node) *value {
	s, v := r.scope, failed(n.Errorf("the value of %s is not followed", r.quote(n)))
	follow := func(k int, part *node) {
		if k == 0 && n.Text == "for" {
			r.perhaps(func() { r.loop(part) })
		} else {
			r.followPart(v, part)
		}
	}
	r.blocks++
	r.perhaps(func() {
		for k, part := range n.Parts {
			follow(k, part)
		}
	})
	outer, current := s.before, r.current
	for k := 0; k < len(n.Parts) && !r.unsure; {
		s.before = map[string]*value{}
		for follow(k, n.Parts[k]); k+1 < len(n.Parts) && n.Parts[k+1].Before != ';'; k++ {
			follow(k+1, n.Parts[k+1])
		}
		changed := s.before
		s.before, r.current, k = outer, current, k+1
		for _, name := range slices.Sorted(maps.Keys(changed)) {
			r.leave(n, name, changed[name])
		}
	}
	r.blocks--
	return v
}

// followPart follows a statement of the block with the value v. In a function, any expression may give that value.
func (r *reader) followPart(v *value, n *node) {
	part := r.statement(n)
	if v.items = append(v.items, part); r.calls > 0 && n.Kind != syntax.Assign {
		v.origin = cmp.Or(v.origin, part.origin)
	}
}

// leave spoils a name at the end of a section. What the section defined under it remains a subject, unless
// the name had a value before.
func (r *reader) leave(n *node, name string, before *value) {
	s := r.scope
	v := failed(r.notFollowed(n), before, s.names[name])
	v.isDummy = s.names[name] != nil && s.names[name].isDummy
	if _, kept := s.before[name]; !kept && s.before != nil {
		s.before[name] = before
	}
	if s.names[name] = v; before != nil && !before.unset {
		r.replace(n, s, name, v)
	}
}

// loop spoils the variables of one, given its header, and returns what they run through.
func (r *reader) loop(header *node) *value {
	row, over := failed(r.notFollowed(header)), failed(r.notFollowed(header))
	row.isDummy = true
	var targets []*node
	for _, item := range header.Inner().Items() {
		switch {
		case item.Is(syntax.Binary, "in"):
			over, targets = r.evaluate(item.Parts[1]), append(targets, item.Parts[0])
			if row.vector = over.subject() != nil; !over.vector {
				row.items = append(row.items, over)
			}
		case item.Kind == syntax.Name:
			targets = append(targets, item)
		case item.Is(syntax.Call, ""): // a declaration
			r.statement(item)
		default:
			r.evaluate(item)
		}
	}
	for _, target := range targets {
		for name := range target.All {
			r.scope.declare(name.Text, r.scope.comprehension)
			r.bind(header, name.Text, row)
		}
	}
	return over
}

// declare makes a name local, if asked to.
func (s *scope) declare(name string, local bool) {
	if _, is := s.names[name]; local && !is {
		s.names[name] = nil
	}
}
