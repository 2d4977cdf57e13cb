package script

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// A call is a function that the script does not define, with its arguments. That of a method is the first.
type call struct {
	*node
	name      string
	arguments []*node
	values    []*value
}

// moreFunctions adds to those of a paper.
var moreFunctions = map[string]string{"RootOfUnity": "E", "ER": "sqrt", "SquareRoot": "sqrt"}

// isWord reports whether n is a name without a value, such as that of a function or a module.
func (r *reader) isWord(n *node) bool {
	if isMember(n) {
		return r.isWord(n.Parts[0]) && !slices.Contains([]class{numbers, integers}, vocabulary()[rootName(n)])
	}
	return n.Kind == syntax.Name && r.scope.find(n.Text) == nil && r.options.Values[n.Text] == nil && r.earlier(n) == nil
}

func (r *reader) call(n *node) *value {
	head, c := n.Parts[0], call{node: n, arguments: n.Parts[1:]}
	r.mayCallUnread(head)
	if n.Text == "." { // a member that is not called
		head, c.arguments = n, nil
	}
	switch {
	case isMember(head) && head.Parts[1].Kind == syntax.Number:
		return r.generator(n, r.evaluate(head.Parts[0]), r.literal(head.Parts[1]))
	case isMember(head):
		if c.name = head.Parts[1].Text; !r.isWord(head) {
			c.arguments = append([]*node{head.Parts[0]}, c.arguments...)
		}
	case head.Is(syntax.Call, "[") && head.Parts[0].Is(syntax.Name, "linalg", "LinearAlgebra", "Groebner") &&
		len(head.Parts) == 2: // a package of Maple
		c.name = head.Parts[1].Text
	case head.Is(syntax.Call, "{") && r.isWord(head.Parts[0]), // a type of Julia
		head.Is(syntax.Binary, "^") && r.Dialect == syntax.Macaulay2 && r.isWord(head.Parts[0]): // as in HH^1(F)
		c.name = head.Parts[0].Text
	case r.isWord(head),
		r.Dialect == syntax.R && head.Kind == syntax.Name && r.name(head).kind == formula: // as c <- 1 leaves c( )
		c.name = head.Text
	default:
		return r.apply(n, head)
	}
	class, isOwn := ownMeanings[r.Dialect][c.name]
	if !isOwn {
		class = classOf(c.name)
	}
	if class == aliases || class == declares {
		return r.declarations(c)
	}
	c.values = list.Map(c.arguments, r.evaluate)
	if isMember(head) && class == 0 { // a method, which a class of the script may define
		r.mayInvoke(c, r.scope.find(c.name))
	}
	if v := r.known(c, class); v != nil {
		return v
	}
	isOddForM2 := r.Dialect == syntax.Macaulay2 && len(c.values) == 1 && // as is_square(G) and f"…" are
		(r.isSubscript(c) && len(c.name) > 1 && r.isWord(c.arguments[0]) || len(c.name) == 1 && c.values[0].kind == text)
	if class == 0 && syntax.IsVariable(c.name) && c.Text == "(" || isOddForM2 {
		r.oddities++
	}
	return r.other(c, class)
}

// declarations follows Maple's alias(a = …) and macro(a = …), and gp's my(a = …).
func (r *reader) declarations(c call) *value {
	for _, argument := range c.arguments {
		if argument.Is(syntax.Binary, "=") && argument.Parts[0].Kind == syntax.Name {
			argument = argument.With(syntax.Assign, ":=", argument.Parts...)
		}
		if c.name == "macro" && (argument.Kind != syntax.Assign || argument.Parts[1].Has(r.isVariableName)) {
			r.changeSyntax(c.node) // it is put in as text, with the values of that time
		}
		if r.scope.parent == nil && classOf(c.name) != aliases {
			r.spoil(c.node, argument) // it holds only up to the end of the line
			r.wary = true
		} else {
			r.command(c.node, "local", argument)
		}
	}
	return failed(r.notFollowed(c.node))
}

func (r *reader) isVariableName(n *node) bool {
	return n.Kind == syntax.Name && (syntax.IsVariable(n.Text) || r.scope.find(n.Text) != nil)
}

// apply returns the value of a call or an index whose head has a value.
func (r *reader) apply(n, head *node) *value {
	valueOf := r.evaluate
	if head.Kind == syntax.Name {
		valueOf = r.name
	}
	f := valueOf(head)
	c := call{n, "", n.Parts[1:], list.Map(n.Parts[1:], r.evaluate)}
	switch {
	case f.kind == function:
		v := r.invoke(n, f, c.values)
		if f.origin != nil && v.err != nil && v.subject() == nil && slices.ContainsFunc(c.values, isOption) {
			return r.putIn(c, f, v.err)
		}
		return v
	case f.kind == domain && n.Text == "[":
		return r.adjoined(c, f)
	case (f.kind == domain || f.kind == space) && len(c.values) == 1:
		return r.convert(n, f, c.values[0])
	case f.ideal && !f.isBasis && n.Text == "[" && len(c.values) == 1 && c.values[0].equals(r.firstIndex()):
		return f.changed(func(v *value) { v.ideal, v.isGenerator = false, true })
	case f.kind == formula: // values are put in
		if head.Kind != syntax.Name || len(f.variables) < 2 {
			r.oddities++
		}
		return r.putIn(c, f, cmp.Or(f.err, n.Errorf("%s puts values in, or takes a part, which is not followed", r.quote(n))))
	case f.kind == text || f.kind == unknown &&
		(n.Text != "[" || r.Dialect == syntax.Macaulay2 || r.Dialect == syntax.Mathematica) && f.subject() == nil:
		r.mayInvoke(c, f) // it may be any function, also one of the script
		v := r.other(c, 0)
		v.origin = cmp.Or(v.origin, subjectIn(c.values), revived(append(c.values, f)))
		return v
	}
	v := r.index(n, f, c.values)
	if f.subject() != nil && n.Text == "(" && len(c.values) == 1 { // a twist
		v = failed(v.err, f)
		v.origin = f.subject()
	}
	return v
}

// mayInvoke follows a call of each function that an unknown value may be.
func (r *reader) mayInvoke(c call, f *value) {
	for _, held := range r.contentsOf(f).functions {
		r.invoke(c.node, held, c.values)
	}
}

// known returns the value of a call that is understood, or nil.
func (r *reader) known(c call, class class) *value {
	isSingle := len(c.values) == 1
	function := cmp.Or(syntax.Functions[c.name], moreFunctions[c.name])
	switch {
	case function != "" && isSingle && c.values[0].kind != formula && c.values[0].subject() != nil:
		return madeOf(r.notComputed(c.node), c.values...)
	case function == "root" && isSingle:
		return r.combine(c.With(syntax.Apply, function), c.values[0], r.whole(c.node, 3))
	case function != "" && isSingle && c.values[0].kind != domain:
		return r.combine(c.With(syntax.Apply, function), c.values[0])
	case c.Text != "(" && c.Text != "" && isSingle && syntax.IsVariable(c.name) &&
		(class == 0 || class.isHarmless() && r.Dialect != syntax.Mathematica): // whose N[2] is a number
		if k, ok := c.values[0].integer(); ok { // x[0]
			return r.symbol(c.node, c.name+"_"+strconv.Itoa(k), 0)
		}
	case class == unchanged && isSingle && c.values[0].kind == formula:
		keepsType := c.name == "bigint" || !r.Has(syntax.Floats) && c.name != "number" && c.name != "poly"
		return c.values[0].changed(func(v *value) { v.native = v.native && keepsType })
	case class == rational && c.Text == "(" && len(c.values) == 2:
		exact := c.values[0].changed(func(v *value) { v.native = false })
		return r.combine(c.With(syntax.Binary, "/"), exact, c.values[1])
	case class == ideal:
		return r.ideal(c)
	case class == returns:
		return r.returned(c)
	case class == makesVector:
		return &value{err: r.notFollowed(c.node), vector: true}
	case class == makesList:
		return newList(c.With(syntax.List, "(", c.arguments...), c.values)
	case class >= makesMatrix && class <= matrixSpace:
		return r.matrix(c, class, Literal{})
	}
	return r.algebraic(c, class)
}

func (r *reader) returned(c call) *value {
	v := failed(r.notFollowed(c.node), c.values...)
	if len(c.values) == 1 {
		v = c.values[0]
		r.offerWithin(c.node, c.arguments[0], v)
	}
	r.scope.results = append(r.scope.results, v)
	if r.blocks > 0 || r.unsure { // then it is not the only way out
		r.scope.results = append(r.scope.results, v)
	}
	return failed(r.notFollowed(c.node), v)
}

// ideal returns the generator of ideal(f), Scheme(P, [f]), R.ideal(f) or ideal<R | f>.
func (r *reader) ideal(c call) *value {
	values, characteristic := slices.DeleteFunc(slices.Clone(c.values), isOption), 0
	if len(values) > 1 && values[0].kind == domain {
		values, characteristic = values[1:], values[0].ring.characteristic
	} else if len(values) > 1 && values[0].kind == unknown && values[0].subject() == nil && values[0].ring != nil {
		return values[1].changed(func(v *value) { v.err = values[0].err })
	}
	if len(values) == 1 && values[0].kind == sequence && values[0].err == nil {
		values = slices.Clone(values[0].items)
	}
	if len(values) == 0 {
		return nil
	}
	v := r.system(c.node, values)
	if len(values) > 1 && v.kind == unknown {
		r.offerWithin(c.node, c.node, &value{err: v.err, origin: subjectIn(values)})
	}
	if v.kind != formula {
		made := failed(cmp.Or(v.err, c.Errorf("the ideal of %s is not understood", r.quote(c.node))), values...)
		made.origin = v.origin
		return made
	}
	v = r.modulo(c.node, v, characteristic)
	v.ideal, v.isBasis = true, v.isBasis || c.name == "std"
	return v
}

// other accounts for a call whose value is not known.
func (r *reader) other(c call, class class) *value {
	v := failed(r.notComputed(c.node))
	if class == 0 && c.values != nil && list.Count(c.values, (*value).isConstant) == len(c.values) {
		v.err = c.Errorf("%w", expr.RefuseNumber("%s is not computed", r.quote(c.node)))
	}
	isMacro := strings.HasSuffix(c.name, "!") || strings.HasPrefix(c.name, "@")
	mayGiveRow := class == measures && r.Has(syntax.SharesLists) // as the least of a list of rows
	class = c.narrowed(class)
	stated, isAsked := class, class == asks || class == 0 && r.isShown(c.node)
	if (class == asks || class == derives) && r.Has(syntax.SharesLists) &&
		slices.ContainsFunc(c.values, isOption) { // such as inplace=True
		class = 0
	}
	if class == removes &&
		slices.ContainsFunc(c.arguments, func(n *node) bool { return r.scope.find(rootName(n)) == nil }) {
		class = runsCode // as in kill(all)
	}
	isPure := class != 0 && class != stores && class != removes && class != runsCode
	hasLevel := slices.ContainsFunc(c.values, isLevel)
	for k, argument := range c.values {
		if hasLevel {
			r.doubtLevel(c.node, argument)
		}
		changes := class == 0 || class == stores && k == 0 ||
			k > 0 && r.IsPython() && takesOutput[c.name] && (isMember(c.Parts[0]) || argument.kind == matrix)
		switch mention := c.arguments[k]; {
		case class == removes || isMacro || class == 0 && r.Has(syntax.HoldsArguments):
			r.spoil(c.node, mention)
		case !isPure && argument.kind == text:
			r.spoil(c.node, argument.node)
		case changes && (r.Has(syntax.SharesLists) || argument.mutable):
			r.spoilValue(argument, r.notFollowed(c.node))
		case argument.kind == function && r.Has(syntax.SharesLists): // it may get the rows of a matrix beside it
			r.invoke(c.node, argument, []*value{{err: v.err, items: c.values, isDummy: true}})
		}
		if mayGiveRow && argument.isRows() || class != asks && class != shows && (class != holds || !isMember(c.Parts[0])) {
			v.items, v.ring = append(v.items, argument), cmp.Or(v.ring, argument.ring)
		}
		switch {
		case class == stores && argument.matrixOrigin() != nil && r.blocks == 0:
			r.offer(c.node, "", argument)
		case class == shows || class == stores || (class == asks || class == holds) && argument.kind != formula:
			r.offerWithin(c.node, c.arguments[k], argument)
		case !argument.isSurface() || isNameAgain(c.arguments[k]):
		case argument.ideal && argument.err == nil && argument.node.Inner().Offset < c.Offset: // that of a name
		case isAsked && !hasLevel && !slices.ContainsFunc(c.values, isSetting) && !r.mayBind(c, k):
			r.offer(c.node, "", argument)
		default:
			r.unread = cmp.Or(r.unread, c.Errorf("%s may make something else of its polynomial, and is not followed: "+
				"assign the surface to a name", r.quote(c.node)))
		}
	}
	if class == stores && len(c.values) > 0 && c.values[0].kind != formula {
		r.store(c.values[0], c.values[1:])
	}
	subject := subjectIn(c.values)
	if class == runsCode && (subject == nil || subject.kind != formula) {
		r.spoilAll(c.node)
	} else if v.origin = r.originOf(c, stated, subject); v.origin != nil || stated == derives && r.Dialect == syntax.Macaulay2 ||
		class == remakes || class == makesMatrix {
		v.ring = nil
	}
	if stated == 0 && subject != nil && subject.kind == formula && !subject.ideal {
		v.askedOf = subject
	} else if stated != asks {
		v.askedOf = askedIn(c.values)
	}
	r.wary = r.wary || class == quits
	v.ideal = c.name == "jacob" // so f + jacob(f) is no polynomial
	if class == remakes || class == makesLattice {
		r.offer(c.node, "", v)
	}
	if class.mayMakeRing() && choosesField().MatchString(c.name) && !strings.HasPrefix(strings.ToLower(c.name), "base") {
		v.err, v.ring = c.Errorf("the field or ring %s is not understood", r.quote(c.node)), new(ring)
		r.doubt = v.err
	}
	if r.Dialect == syntax.Macaulay2 && c.Text == "[" && !class.isHarmless() && !r.isSubscript(c) ||
		class == uses {
		r.spoil(c.node, c.arguments...)
		r.switchRing(c.node, c.Errorf("the ring %s is not understood", r.quote(c.node)))
	}
	if r.Dialect == syntax.Singular && r.calls > 0 && (c.name == "export" || c.name == "exportto") {
		r.export(c)
	}
	return v
}

// narrowed returns the class of a call whose arguments decide whether it asks. One that solves with a matrix written
// out in it may give the inverse.
func (c call) narrowed(class class) class {
	subject := subjectIn(c.values)
	switch {
	case slices.ContainsFunc(c.arguments, func(n *node) bool { return rootName(n) == "inplace" }): // as Maple has it
		return 0
	case class == measures && (subject == nil || c.values[0].subject() != nil),
		class == asksAlone && len(c.values) == 1 && c.values[0] == subject:
		return asks
	case class == asksAlone:
		return 0
	case class == measures,
		class == asks && strings.Contains(c.name, "solve") && len(c.values) > 1 && subject != nil && subject.kind == matrix &&
			subject.offset() > c.Offset:
		return derives
	}
	return class
}

// store adds items to a list. What is known of all that holds the list is then out of date, unless nothing could be
// changed or called through the items.
func (r *reader) store(in *value, items []*value) {
	in.items, in.held = append(in.items, items...), cmp.Or(in.held, subjectIn(items))
	if added := r.contentsOf(failed(nil, items...)); added.isSpoilable || added.matrix != nil || added.functions != nil {
		r.spoiled, r.contents = map[*value]bool{}, map[*value]contents{}
	}
}

// isSubscript reports whether a call is written with Macaulay2's underscore, as in OO_X.
func (r *reader) isSubscript(c call) bool {
	return c.Text == "[" && !strings.HasSuffix(r.source(c.node), "]")
}

// isSetting reports whether an argument may say over what, or by what, a polynomial beside it is taken.
func isSetting(v *value) bool {
	return v.kind == domain || v.kind == formula && !v.hasSum || isFieldOption(v)
}

func isFieldOption(v *value) bool {
	return v.node != nil && v.node.Is(syntax.Binary, "=>", "->") && speaksOfField().MatchString(v.node.Parts[0].Text)
}

// isLevel reports whether an argument makes a plot show where a polynomial has another value than 0.
func isLevel(v *value) bool {
	if v.node == nil || !v.node.Is(syntax.Binary, "=>", "->") || !levelOption().MatchString(v.node.Parts[0].Text) {
		return false
	}
	level := v.items[0]
	if len(level.items) == 1 && level.kind == sequence {
		level = level.items[0]
	}
	return !level.isZero()
}

var levelOption = lazy.Regexp(`(?i)^(?:contour|(?:iso_?)?(?:level|value))s?$`)

// doubtLevel accounts for a statement n that may mean where v has another value than 0.
func (r *reader) doubtLevel(n *node, v *value) {
	if v.isAffine() && r.otherLevel == nil {
		r.otherLevel = n.Errorf("%s may mean another level than 0: write the surface as one polynomial", r.quote(n))
	}
}

// mayBind reports whether another argument begins with a parameter of the kth, as {a, 1, 4} does in a Table.
func (r *reader) mayBind(c call, k int) bool {
	return c.arguments[k].Has(func(mention *node) bool {
		v := r.scope.find(mention.Text)
		beginsWith := func(other *node) bool { return other != c.arguments[k] && rootName(other) == mention.Text }
		return mention.Kind == syntax.Name && v != nil && v.variable() == nil && slices.ContainsFunc(c.arguments, beginsWith)
	})
}

// isShown reports whether the value of a call is thrown away or printed, so that it cannot be what is meant.
func (r *reader) isShown(n *node) bool {
	top := r.top
	for top != n && top.Kind == syntax.Call && len(top.Parts) > 1 &&
		(vocabulary()[top.Parts[0].Text] == shows || top.Parts[0].Is(syntax.Name, "MatrixForm", "TableForm")) {
		top = top.Parts[len(top.Parts)-1]
	}
	return top == n
}
