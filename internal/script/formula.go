package script

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/lazy"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// smallBits bounds the numbers that are computed here. They serve as exponents, sizes and characteristics.
const smallBits = 256

func (r *reader) literal(n *node) *value {
	if numerator, denominator, ok := strings.Cut(n.Text, "/"); ok { // one number in Singular, which is not rounded
		parts := []*value{r.literal(n.With(syntax.Number, numerator)), r.literal(n.With(syntax.Number, denominator))}
		parts[0].native = false
		return r.combine(n.With(syntax.Binary, "/"), parts...)
	}
	v := &value{kind: formula, node: n, shape: shape{size: 1}, native: true}
	if len(n.Text) < smallBits/4 && !strings.Contains(n.Text, "e") {
		v.number, _ = new(big.Rat).SetString(n.Text)
	}
	if r.Has(syntax.Floats) {
		v.precision = literalPrecision(n.Text, v.number)
	}
	if len(n.Text) > 1 && n.Text[0] == '0' && syntax.IsDigit(rune(n.Text[1])) && r.Dialect != syntax.Paper {
		v.err = n.Errorf("a number that starts with 0 is in base 8 in some systems")
	}
	return v
}

// whole returns an integer as a formula at the place of n.
func (r *reader) whole(n *node, k int) *value {
	v := r.literal(n.With(syntax.Number, strings.TrimPrefix(big.NewInt(int64(k)).String(), "-")))
	if v.native = false; k < 0 {
		return r.combine(n.With(syntax.Unary, "-"), v)
	}
	return v
}

// combine returns the formula that the operator of n makes of some values.
func (r *reader) combine(n *node, parts ...*value) *value {
	v := &value{kind: formula, node: n.With(n.Kind, n.Text), native: n.Kind != syntax.Apply, shape: shape{size: 1}}
	v.node.Before = n.Before
	for k, part := range parts {
		if v.err = cmp.Or(v.err, part.err); v.err == nil && (part.kind != formula || part.ideal) {
			v.err = n.Errorf("%s has a part that is no number or polynomial", r.quote(n))
		}
		if v.err == nil && min(v.characteristic, part.characteristic) > 0 && v.characteristic != part.characteristic {
			v.err = n.Errorf("the characteristics %d and %d are mixed", v.characteristic, part.characteristic)
		}
		v.node.Parts, v.native = append(v.node.Parts, part.node), v.native && part.native
		v.variables, v.roots = union(v.variables, part.variables), union(v.roots, part.roots)
		v.size, v.characteristic = min(maxSize, v.size+part.size), max(v.characteristic, part.characteristic)
		v.hasSum, v.hasPower, v.rounded = v.hasSum || part.hasSum, v.hasPower ||
			part.hasPower, cmp.Or(v.rounded, part.rounded)
		switch {
		case n.Is(syntax.Binary, "", "*"):
			v.least, v.most = min(maxDegree, v.least+part.least), min(maxDegree, v.most+part.most)
		case k == 0 || parts[0].isZero() && k == 1:
			v.least, v.most = part.least, part.most
		case (n.Kind == syntax.Sum || n.Is(syntax.Binary, "=")) && !part.isZero():
			v.least, v.most, v.hasSum = min(v.least, part.least), max(v.most, part.most), v.hasSum || v.variables != nil
		}
	}
	if n.Is(syntax.Binary, "^") {
		k, _ := parts[1].integer()
		k = min(max(k, 1), maxDegree)
		v.least, v.most = min(maxDegree, k*v.least), min(maxDegree, k*v.most)
	}
	v.hasPower = v.hasPower || n.Is(syntax.Binary, "^", "*")
	if v.err == nil {
		if v.number = fold(n, parts); r.Has(syntax.Floats) {
			v.measure(n, parts)
		}
		if v.err = r.otherwise(n, v, parts); v.rounded == nil && r.mayRound(n, v, parts) {
			v.rounded = n
		}
	}
	return v
}

func (v *value) isZero() bool { return v.number != nil && v.number.Sign() == 0 }

// fold returns the value of an operation on small rationals, or nil.
func fold(n *node, parts []*value) *big.Rat {
	if slices.ContainsFunc(parts, func(v *value) bool { return v.number == nil }) {
		return nil
	}
	x, y := new(big.Rat).Set(parts[0].number), parts[len(parts)-1].number
	exponent, isInteger := parts[len(parts)-1].integer()
	switch {
	case n.Kind == syntax.Sum:
		for _, part := range parts[1:] {
			x.Add(x, part.number)
		}
	case n.Is(syntax.Unary, "-"):
		x.Neg(x)
	case n.Is(syntax.Binary, "", "*"):
		x.Mul(x, y)
	case n.Is(syntax.Binary, "/", "//") && y.Sign() != 0:
		x.Quo(x, y)
	case n.Is(syntax.Binary, "^") && isInteger && x.Sign() != 0 && max(exponent, -exponent) < smallBits:
		if exponent < 0 {
			x, exponent = x.Inv(x), -exponent
		}
		x.SetFrac(arith.Power(x.Num(), exponent), arith.Power(x.Denom(), exponent))
	case n.Kind != syntax.List && n.Kind != syntax.Unary:
		return nil
	}
	if x.Num().BitLen()+x.Denom().BitLen() > smallBits {
		return nil
	}
	return x
}

// otherwise returns an error if the system may give the operation another value than a reader would.
func (r *reader) otherwise(n *node, v *value, parts []*value) error {
	divides, raises := n.Is(syntax.Binary, "/"), n.Is(syntax.Binary, "^")
	isFraction := func(p *value) bool { return p.number != nil && !p.number.IsInt() }
	x, bits := v.number, 0 // of the integers of the system, if they overflow
	if r.Dialect == syntax.Singular {
		bits = 31
	} else if r.Dialect == syntax.Oscar && r.Hints > 0 && !slices.ContainsFunc(parts, isFraction) {
		bits = 63
	}
	switch {
	case v.size >= maxSize:
		return n.Errorf("substituting the script's definitions takes more work than the limit allows")
	case raises && parts[1].characteristic != 0:
		return n.Errorf("the exponent is a residue, not an integer")
	case raises && !r.Has(syntax.PrincipalRoots) && parts[1].number != nil && parts[1].number.Denom().BitLen() > 1 &&
		parts[1].number.Denom().Cmp(big.NewInt(2)) != 0 && !syntax.IsPositive(parts[0].node):
		return n.Errorf("%s may not take the principal root here", r.Name)
	case r.Dialect == syntax.Singular && divides && slices.ContainsFunc(v.variables, func(x *variable) bool {
		return x.ring != nil && x.ring.integral
	}), r.Dialect == syntax.Singular && v.native && (x == nil || !x.IsInt()) && (divides || raises):
		return n.Errorf("Singular rounds a quotient of integers: write it as in (2/3) or number(a)/b")
	case bits > 0 && v.native && n.Kind != syntax.List && (x == nil || x.Num().BitLen() > bits) &&
		!slices.ContainsFunc(parts, func(p *value) bool { return p.number == nil || p.number.Num().BitLen() > bits }):
		return n.Errorf("this overflows in %s: write the number out", r.Name)
	case r.Has(syntax.Floats) && (v.isInexact(n, parts) || v.isRounded):
		return n.Errorf("%s rounds %s: write it exactly, as in w**3/3, Rational(1, 3) or sqrt(2)", r.Name, r.quote(n))
	}
	return nil
}

// isInexact reports whether v is a quotient or a power of plain numbers that floating point cannot hold.
func (v *value) isInexact(n *node, parts []*value) bool {
	x, raises := v.number, n.Is(syntax.Binary, "^")
	if !v.native || !n.Is(syntax.Binary, "/") && !raises || raises && x != nil && x.IsInt() {
		return false
	}
	if _, isInteger := parts[1].integer(); x == nil { // a root, or a large number
		return !raises || !isInteger
	}
	return !fitsFloat(x)
}

// mayRound reports whether the system of the text may round v, where it is meant and taken exactly.
func (r *reader) mayRound(n *node, v *value, parts []*value) bool {
	isJulia := r.Dialect == syntax.Oscar && (r.Hints > 0 || strings.HasSuffix(r.options.File, ".jl"))
	if n.Is(syntax.Apply, "sqrt") {
		module, _, _ := strings.Cut(r.source(n), ".")
		return parts[0].native && (isJulia || slices.Contains([]string{"math", "cmath", "np", "numpy"}, module))
	}
	return v.hasFloat && v.isEndless || v.isInexact(n, parts) && (isJulia && !strings.Contains(r.source(n), "//") || r.Hints == 0 && r.doc.MayBePython)
}

// arithmetic returns the value of a sum, a product, a quotient or a power.
func (r *reader) arithmetic(n *node, parts []*value) *value {
	for k, part := range parts {
		if word := n.Parts[k]; word.Kind == syntax.Name && part.kind == unknown && r.isWord(word) {
			r.oddities++
		}
	}
	if n.Is(syntax.Binary, "") && (parts[1].kind != formula ||
		!parts[0].hasSum && len(union(parts[0].variables, parts[1].variables)) == mostVariables) {
		r.oddities++
	}
	isOther := func(v *value) bool {
		return v.kind != formula && (v.kind != unknown || v.origin != nil || r.matrixIn(v) != nil) || v.ideal
	}
	switch {
	case parts[0].kind == domain && n.Is(syntax.Binary, "/"):
		return r.quotient(n, parts[0], parts[1])
	case slices.ContainsFunc(parts, isOther),
		!slices.ContainsFunc(parts, func(v *value) bool { return v.kind == formula }):
		return r.operated(n, parts)
	}
	v := r.combine(n, parts...)
	if v.err != nil && !v.isSurface() {
		if v.askedOf = askedIn(parts); revived(parts) != nil {
			return &value{err: v.err, origin: v.askedOf}
		}
	}
	hasSlash := func(n *node) bool { return n.Kind == syntax.Number && strings.Contains(n.Text, "/") }
	if n.Is(syntax.Binary, "^") && slices.ContainsFunc(n.Parts, hasSlash) ||
		n.Is(syntax.Binary, "/") && hasSlash(n.Parts[1]) {
		v.err = n.Errorf("Singular takes a fraction such as 2/3 as one number: use brackets")
	}
	if n.Is(syntax.Binary, "^") && !r.Has(syntax.Towers) {
		exponent := n.Parts[1]
		for exponent.Kind == syntax.Unary {
			exponent = exponent.Parts[0]
		}
		if exponent.Is(syntax.Binary, "^") {
			v.err = exponent.Errorf("systems differ on a power of a power: use brackets")
		}
	}
	return v
}

// equation returns left = right.
func (r *reader) equation(n *node, left, right *value) *value {
	if r.Dialect == syntax.Maple && n.Parts[0].Is(syntax.Name, "imaginaryunit") { // which I then no longer is
		r.spoil(n, n.With(syntax.Name, "I"), n.Parts[1])
	}
	if left.kind != formula || right.kind != formula || left.variables == nil && right.variables == nil ||
		n.Parts[0].Kind == syntax.Name && (r.Dialect != syntax.Paper || left.variable() == nil) && !right.isZero() {
		if right.kind == formula && right.err == nil {
			r.doubtLevel(n, left)
		}
		v := failed(n.Errorf("%s is a comparison", r.quote(n)))
		isValue := r.Has(syntax.Lazy) || r.Dialect == syntax.Maxima || r.Dialect == syntax.Sage && r.rings == nil
		if isValue && r.top.Kind == syntax.Assign && r.top.Parts[1].Inner() == n && left.kind == formula && !right.isZero() {
			v.origin = left.subject() // a name gets the equation itself
		}
		return v
	}
	if left.err == nil && left.node.Inner().Is(syntax.Binary, "=") && right.isZero() &&
		n.Parts[0].Is(syntax.Binary, "=") {
		sides := list.Map(n.Parts[0].Parts, r.evaluate) // f = g = 0
		return r.system(n, sides)
	}
	if right.isZero() && n.Parts[0].Kind == syntax.Name {
		return left
	}
	return r.combine(n.With(syntax.Binary, "="), left, right)
}

var errGenerators = errors.New("a surface has one equation")

// system returns the polynomial of the surface on which some equations hold. That is the only one, or else
// what is left of a form in five variables when a linear form is solved for its last.
func (r *reader) system(n *node, equations []*value) *value {
	if len(equations) == 1 {
		return equations[0]
	}
	v := failed(n.Errorf("the ideal has %d generators, but %w", len(equations), errGenerators))
	if len(equations) != 2 || !isSection(equations[0], equations[1]) && !isSection(equations[1], equations[0]) {
		return v
	}
	slices.SortFunc(equations, func(a, b *value) int { return a.most - b.most })
	r.absorbed[equations[1].node.Inner()] = len(r.subjects)
	plane, form := r.difference(equations[0]), r.difference(equations[1])
	last := plane.variables[len(plane.variables)-1]
	name := last.leaf.Text
	at := func(k int) *value { return plane.as(plane.node.Substitute(map[string]*node{name: r.whole(n, k).node})) }
	solved := r.combine(n.With(syntax.Binary, "/"), at(0), r.minus(n, at(0), at(1)))
	v = r.combine(n.With(syntax.Sum, ""), form, solved) // for its shape
	if v.err == nil && form.size*solved.size >= maxSize {
		v.err = n.Errorf("eliminating a variable takes more work than the limit allows")
	}
	if v.err == nil {
		v.node, v.size = form.node.Substitute(map[string]*node{name: solved.node}), form.size*solved.size
	}
	v.variables = slices.DeleteFunc(slices.Clone(v.variables), func(x *variable) bool { return x == last })
	v.least, v.eliminated = form.least, last
	return v
}

// isSection reports whether a hyperplane and a hypersurface of P⁴ are given.
func isSection(plane, form *value) bool {
	return plane.err == nil && form.err == nil && plane.isPolynomial() && plane.least == 1 && plane.most == 1 &&
		form.most > 2 && form.least == form.most && len(union(form.variables, plane.variables)) == 5
}

func (r *reader) minus(n *node, a, b *value) *value {
	return r.combine(n.With(syntax.Sum, ""), a, r.combine(n.With(syntax.Unary, "-"), b))
}

// difference returns that of the sides of an equation.
func (r *reader) difference(v *value) *value {
	if n := v.node.Inner(); n.Is(syntax.Binary, "=") {
		return v.as(n.With(syntax.Sum, "", n.Parts[0], n.With(syntax.Unary, "-", n.Parts[1])))
	}
	return v
}

var shortFactor = lazy.Regexp(`^(\pL)(\d*)`)

// monomial reads Singular's x2y, which is a product of powers of the ring's variables.
func (r *reader) monomial(n *node) *value {
	var product *value
	for rest := n.Text; rest != "" || product == nil; {
		match := shortFactor().FindStringSubmatch(rest)
		var factor *value
		for k := r.current; k != nil && match != nil && len(n.Text) < 400; k = k.parameters {
			if i := slices.Index(k.letters, match[1]); i >= 0 {
				factor = r.named(n.With(syntax.Name, match[1]), k.generators[i])
			}
		}
		if factor == nil {
			return r.notDefined(n)
		}
		if rest = rest[len(match[0]):]; match[2] != "" {
			factor = r.combine(n.With(syntax.Binary, "^"), factor, r.literal(n.With(syntax.Number, match[2])))
		}
		if product != nil {
			factor = r.combine(n.With(syntax.Binary, "*"), product, factor)
		}
		product = factor
	}
	return product
}
