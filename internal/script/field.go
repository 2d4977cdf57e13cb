package script

import (
	"cmp"
	"math/big"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/syntax"
)

// field returns the value of a call that makes a field with a generator, or an element of one, or nil.
func (r *reader) field(c call, class class) *value {
	base, values, letters := new(ring), c.values, []string(nil)
	if last := values[len(values)-1]; len(values) > 1 && class != finiteField {
		if isOption(last) && last.node.Parts[0].Is(syntax.Name, "names") {
			last = last.items[0]
		}
		if letters = variableNames(last.text()); letters != nil {
			values = values[:len(values)-1]
		}
	}
	if class == numberField && values[0].kind == domain {
		base, values = values[0].ring, values[1:]
	}
	if class == finiteField || class == residues {
		return r.finiteField(c, class == residues)
	}
	if class == residue && len(values) == 2 {
		return r.residue(c.node, values[0], values[1])
	}
	if len(values) != 1 {
		return nil
	}
	n, isInteger := values[0].integer()
	switch {
	case class == rootOf:
		return r.sameRoot(c.arguments[0], values[0])
	case class == byCoefficients && values[0].kind == sequence && values[0].err == nil:
		return r.polynomialOf(c.node, values[0].items)
	case class == cyclotomicField && isInteger:
		unity := r.combine(c.With(syntax.Apply, "E"), values[0])
		return r.extension(c.node, base, letters, unity)
	case class == quadraticField && isInteger:
		square := r.polynomialOf(c.node, []*value{r.whole(c.node, -n), r.whole(c.node, 0), r.whole(c.node, 1)})
		return r.extension(c.node, base, letters, r.adjoin(c.node, square, 0))
	case class == numberField:
		polynomials := values
		if values[0].kind == sequence && values[0].err == nil && len(values[0].items) > 0 {
			polynomials = values[0].items
		}
		adjoin := func(m *value) *value { return r.adjoin(c.node, m, base.characteristic) }
		return r.extension(c.node, base, letters, list.Map(polynomials, adjoin)...)
	}
	return nil
}

// extension returns the field with some generators.
func (r *reader) extension(n *node, base *ring, letters []string, generators ...*value) *value {
	k := &ring{characteristic: base.characteristic, generators: generators, letters: letters}
	k.lines = append(slices.Clip(base.lines), n.Line)
	for _, g := range generators {
		k.characteristic = max(k.characteristic, g.characteristic)
	}
	r.announce(n, k, r.Dialect == syntax.Macaulay2 || r.Dialect == syntax.Singular)
	return k.value()
}

// polynomialOf returns the polynomial with some coefficients, from the constant up.
func (r *reader) polynomialOf(n *node, coefficients []*value) *value {
	x := (&variable{leaf: n.With(syntax.Name, "x")}).value(0)
	terms := []*value{r.whole(n, 0)}
	for k, c := range coefficients {
		terms = append(terms,
			r.combine(n.With(syntax.Binary, "*"), c, r.combine(n.With(syntax.Binary, "^"), x, r.whole(n, k))))
	}
	return r.combine(n.With(syntax.Sum, ""), terms...)
}

// adjoin returns a root of the polynomial m in one variable.
func (r *reader) adjoin(n *node, m *value, characteristic int) *value {
	if m.kind != formula || m.err != nil || len(m.variables) != 1 || m.roots != nil {
		err := cmp.Or(m.err, n.Errorf("a field needs a minimal polynomial in one variable, with rational coefficients"))
		return &value{kind: formula, err: err, shape: shape{characteristic: characteristic}}
	}
	g := &Root{Name: "the generator", Polynomial: m.node, Letter: m.variables[0].leaf.Text}
	g.Leaf = n.With(syntax.Name, "the generator of column "+strconv.Itoa(m.node.Column))
	return g.value(max(characteristic, m.characteristic))
}

// sameRoot adjoins a root of m once, however often the script spells it out.
func (r *reader) sameRoot(n *node, m *value) *value {
	key := strings.Join(strings.Fields(r.source(cmp.Or(m.node, n).Inner())), "") + " in " + strconv.Itoa(m.characteristic)
	if old := r.roots[key]; old == nil || old.err != nil || m.err != nil || !sameTree(old.roots[0].Polynomial, m.node) {
		r.roots[key] = r.adjoin(n, m, 0)
	}
	return r.roots[key]
}

// residue returns Mod(3, 7) or Mod(2*t + 1, t^2 + 1).
func (r *reader) residue(n *node, v, modulus *value) *value {
	if v.kind != formula {
		return nil
	}
	if p, ok := modulus.integer(); ok && p > 1 {
		return r.modulo(n, v, p)
	}
	g := r.sameRoot(n, modulus)
	class := r.combine(n.With(syntax.Sum, ""), v, g) // for its shape
	if class.err == nil && slices.ContainsFunc(v.variables, func(x *variable) bool { return x != modulus.variables[0] }) {
		class.err = n.Errorf("a residue may hold only the variable of its modulus")
	}
	if class.err == nil {
		class.node = v.node.Substitute(map[string]*node{g.roots[0].Letter: g.node})
		class.variables, class.least, class.most, class.size = nil, 0, 0, 2*v.size
	}
	return class
}

// finiteField reads the arguments of GF: the order or a prime and a degree, a name, and a modulus. For a
// ring of residues, the order must be a prime.
func (r *reader) finiteField(c call, mustBePrime bool) *value {
	order, ok := c.values[0].integer()
	p, degree := primePower(order)
	if !ok {
		return nil
	}
	if degree == 0 || mustBePrime && degree > 1 {
		r.doubt = c.Errorf("the coefficients have no field: %d is not a prime", order)
		return &value{err: r.doubt, ring: new(ring)}
	}
	r.doubt = c.Errorf("a finite field is declared, but the polynomial's variables are not declared over it")
	var letters []string
	var generator *value
	for _, v := range c.values[1:] {
		key := ""
		if isOption(v) {
			key = v.node.Parts[0].Text
		}
		n, isInteger := v.integer()
		switch {
		case key == "modulus":
			generator = r.adjoin(c.node, v.items[0], p)
		case key == "name" || key == "names" || key == "Variable":
			letters = variableNames(r.source(v.node.Parts[1]))
		case isInteger && degree == 1 && n > 0:
			degree = n
		case v.kind == text:
			letters = variableNames(v.text())
		default:
			return nil
		}
	}
	base := &ring{characteristic: p, lines: []int{c.Line}}
	switch one := r.whole(c.node, 1); {
	case generator != nil:
	case degree == 1:
		return base.value()
	case p == 2 && degree == 2: // the only irreducible polynomial
		generator = r.adjoin(c.node, r.polynomialOf(c.node, []*value{one, one, one}), p)
	default:
		generator = failed(c.Errorf("the generator of this finite field is used, " +
			"but the script does not give its minimal polynomial"))
	}
	if letters == nil && r.Dialect == syntax.Macaulay2 {
		letters = []string{"a"}
	}
	return r.extension(c.node, base, letters, generator)
}

// primePower writes n as p^k for a prime p, or returns k = 0.
func primePower(n int) (p, k int) {
	for k = 1; n > 1 && n>>k > 0; k++ {
		p, exact := sort.Find(n+1,
			func(p int) int { return big.NewInt(int64(n)).Cmp(arith.Power(big.NewInt(int64(p)), k)) })
		if exact && arith.IsPrime(uint64(p)) {
			return p, k
		}
	}
	return 0, 0
}

// quotient returns ZZ/p, or a ring modulo an ideal. With four variables or more that defines a surface.
// Otherwise it is a field, given by one polynomial for each variable.
func (r *reader) quotient(n *node, of, by *value) *value {
	k := of.ring
	if k.integral && k.generators == nil && by.kind == formula {
		field := r.finiteField(call{node: n, values: []*value{by}}, true)
		return cmp.Or(field, &value{err: n.Errorf("the field %s is not understood", r.quote(n)), ring: k})
	}
	polynomials, err := []*value{by}, n.Errorf("the quotient ring %s is not understood", r.quote(n))
	if by.kind == sequence || by.kind == unknown && by.items != nil {
		polynomials = slices.Clone(by.items)
	}
	if len(k.generators) >= 4 && len(polynomials) > 0 {
		v := r.system(n, polynomials).changed(func(v *value) { v.ideal = true })
		r.abandonRings(n, n.Errorf("%w", errQuotient))
		return v
	}
	generators := list.Map(k.generators, func(x *value) *value {
		i := slices.IndexFunc(polynomials, func(m *value) bool { return slices.Equal(m.variables, x.variables) })
		if i < 0 || len(polynomials) != len(k.generators) || x.variables == nil {
			return failed(err)
		}
		return r.adjoin(n, polynomials[i], k.characteristic)
	})
	if len(generators) == 0 || slices.ContainsFunc(generators, func(g *value) bool { return g.kind == unknown }) {
		return r.failedRing(n, k.letters, err)
	}
	r.rings = slices.DeleteFunc(r.rings, func(other *ring) bool { return other == k })
	field := r.extension(n, k, k.letters, generators...)
	r.announce(n, field.ring, true)
	return field
}
