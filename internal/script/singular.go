package script

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// Singular declares each name with a type, and has one current ring to which all polynomials belong.

// typed returns the value that an assignment gives, in the type of its target, and the target without its size.
func (r *reader) typed(n, target, right *node) (*value, *node) {
	name := rootName(target)
	if r.types[name] == "" && r.isWord(target) && name != "minpoly" {
		r.oddities++
	}
	switch kind := r.types[name]; {
	case kind == "ring" && right.Is(syntax.List, "") && len(right.Parts) == 3 && len(right.Parts[0].Items()) > 0:
		return r.singularRing(right), target
	case name == "minpoly":
		return r.minpoly(n, r.evaluate(right)), target
	case kind == "ideal" && target.Kind == syntax.Name:
		values := list.Map(right.Items(), r.evaluate)
		return r.ideal(call{n, "", right.Items(), values}), target
	case (kind == "intmat" || kind == "bigintmat" || kind == "matrix") && n != r.top && len(target.Parts) == 2 &&
		len(target.Parts[0].Parts) == 2 && target.Parts[0].Kind == syntax.Call:
		return r.singularMatrix(n, kind, target, right), target.Parts[0].Parts[0]
	}
	v := r.evaluate(right)
	if target.Kind == syntax.List && v.kind == sequence && len(v.items) == len(target.Parts) {
		for k, part := range target.Parts {
			v.items[k] = r.cast(n, r.types[rootName(part)], v.items[k])
		}
		return v, target
	}
	return r.cast(n, r.types[name], v), target
}

func (r *reader) cast(n *node, kind string, v *value) *value {
	switch {
	case kind == "ring" && (v.kind != domain || v.ring != r.current):
		r.switchRing(n, cmp.Or(v.err, r.notFollowed(n)))
	case kind == "qring":
		r.abandonRings(n, cmp.Or(v.err, n.Errorf("%w", errQuotient)))
	case v.origin != nil && slices.Contains([]string{"int", "bigint", "number", "intvec", "string"}, kind):
		return failed(v.err) // an answer
	case (kind == "int" || kind == "bigint") && v.err == nil &&
		(v.kind != formula || !v.native || v.number == nil && kind == "int"),
		kind == "int" && v.err == nil && (!v.number.IsInt() || v.number.Num().BitLen() > 31):
		return failed(n.Errorf("this is converted to an integer, which may round or overflow"))
	case (kind == "number" || kind == "poly") && v.kind == formula:
		v = r.modulo(n, v, cmp.Or(r.current, new(ring)).characteristic)
		v.native = false
	case kind != "def" && kind != "list" && kind != "intvec" && kind != "string" && kind != "" && v.kind == sequence:
		return failed(r.notFollowed(n))
	}
	return v
}

func (r *reader) singularMatrix(n *node, kind string, target, right *node) *value {
	entries := r.list(right.With(syntax.List, "[", right.Inner().Items()...))
	arguments := []*node{target.Parts[0].Parts[1], target.Parts[1], right}
	values := []*value{r.evaluate(arguments[0]), r.evaluate(arguments[1]), entries}
	v := cmp.Or(r.matrix(call{n, "", arguments, values}, makesMatrix, Literal{Integral: kind != "matrix"}),
		&value{err: r.notFollowed(n), origin: cmp.Or(list.Map(entries.items, (*value).matrixOrigin)...)})
	if k := r.current; kind == "matrix" && (r.doubt != nil && k == nil || k != nil && k.characteristic != 0) {
		v.err = n.Errorf("the matrix is over a ring other than the integers or rationals: declare it as intmat")
	}
	return v
}

// singularRing reads 0, (x, y, z, w), dp and (7, a), x(0..3), dp.
func (r *reader) singularRing(n *node) *value {
	coefficients := n.Parts[0].Items()
	base := r.primeField(n, "QQ")
	if coefficients[0].Is(syntax.Name, "integer") {
		base = r.primeField(n, "ZZ")
	} else if !coefficients[0].Is(syntax.Name, "QQ") && !coefficients[0].Is(syntax.Number, "0") {
		base = r.finiteField(call{node: n, values: []*value{r.evaluate(coefficients[0])}}, true)
	}
	letters := variableNames(r.source(n.Parts[1]))
	if base == nil || base.err != nil || letters == nil || len(coefficients) > 1 && base.ring.integral ||
		slices.ContainsFunc(coefficients[1:], func(p *node) bool { return p.Kind != syntax.Name }) {
		return r.failedRing(n, letters, n.Errorf("the field %s is not understood", r.quote(n.Parts[0])))
	}
	if !unweighted().MatchString(r.compact(n.Parts[2])) {
		return r.failedRing(n, letters, n.Errorf("weights and the order %s are not supported", r.quote(n.Parts[2])))
	}
	v := r.polynomialRing(call{node: n.With(syntax.Call, "["), arguments: n.Parts[1:2], values: []*value{{}}}, base.ring,
		0)
	// A parameter is a variable of its own ring, until minpoly is set.
	v.ring.parameters = &ring{characteristic: base.ring.characteristic, letters: list.Map(coefficients[1:], rootName)}
	for _, name := range v.ring.parameters.letters {
		v.ring.parameters.addVariable(n, name)
	}
	r.announce(n, v.ring, true)
	return v
}

func (r *reader) minpoly(n *node, m *value) *value {
	if k := r.current; k == nil || r.unsure || k.parameters == nil || len(k.parameters.letters) != 1 {
		r.abandonRings(n, r.notFollowed(n))
	} else {
		k.parameters.generators, k.lines = []*value{r.adjoin(n, m, k.characteristic)}, append(k.lines, n.Line)
		r.announce(n, k, true)
	}
	return failed(r.notFollowed(n))
}

// anyName stands in declaredIn for those that loaded code may declare.
const anyName = ""

// recordDeclaration notes that the current ring may have a name.
func (r *reader) recordDeclaration(name string) {
	if (r.current != nil || r.abandoned) && !slices.Contains(r.declaredIn[name], r.current) {
		r.declaredIn[name] = append(r.declaredIn[name], r.current)
	}
}

// returnToRing accounts for a statement that may make an earlier ring the current one. A name that two rings may
// have may get its earlier value back. If that is a surface or a matrix, no other must be chosen in its place.
func (r *reader) returnToRing(n *node) {
	if r.Dialect != syntax.Singular {
		return
	}
	r.steps += len(r.subjects)
	isShared := func(name string) bool { return len(r.declaredIn[name])+len(r.declaredIn[anyName]) > 1 }
	isAtStake := slices.ContainsFunc(r.subjects, func(s *subject) bool {
		name, _, _ := strings.Cut(s.name, "[")
		return name != "" && s.value.subject() != nil && isShared(name)
	})
	r.spoilValues(n, func(name string) bool { return isAtStake || isShared(name) })
}

// switchRing accounts for a statement that may make any ring the current one.
func (r *reader) switchRing(n *node, err error) {
	r.returnToRing(n)
	r.abandonRings(n, err)
}

var mayDeclareRing = lazy.Regexp(`^<|\b(?:execute|keepring)\b`)

// export follows the statement by which a procedure puts its names in the place of the script's.
func (r *reader) export(c call) {
	r.spoilGlobal(c.node, c.arguments...)
	for name := range c.All {
		if name.Kind != syntax.Name {
			continue
		}
		r.recordDeclaration(name.Text)
		if made := r.scope.find(name.Text).subject(); made != nil && r.quiet { // it is called, and not only defined
			rival := &value{err: r.notFollowed(c.node), origin: made}
			r.subjects = append(r.subjects, &subject{name: name.Text, at: r.top, top: r.top, value: rival})
		}
	}
}

// leaveRing forgets the numbers and polynomials of the current ring. They remain subjects.
func (r *reader) leaveRing(n *node) {
	r.steps += len(r.scope.names)
	for _, name := range slices.Sorted(maps.Keys(r.scope.names)) {
		if v := r.scope.names[name]; v != nil && (v.kind == formula && !v.native || v.kind == sequence || v.kind == table) {
			r.scope.names[name] = failed(n.Errorf("%s belongs to the ring before this line", syntax.Shorten(name)), v)
			r.scope.names[name].origin = v.subject() // imap may fetch it
		}
	}
}
