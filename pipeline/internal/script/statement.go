package script

import (
	"maps"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A reader follows the statements of a script in order.
type reader struct {
	*dialect
	names   map[string]*object
	unnamed []*object // polynomials that are statements
	rings   []*domain
	roots   map[string]*object // of Mod and RootOf, by their polynomial
	// parameters holds those of Singular's last ring, and indeterminates the
	// variables that GAP declares one by one.
	parameters, indeterminates *domain
	// doubt is the last statement that may choose a field other than Q, or
	// that may declare a ring in a way that is not understood.
	doubt error

	// These describe the current statement.
	place
	uses map[string]bool
	from map[int]bool

	work, depth int
}

const (
	assignments = "= := <- += -= *= /= ^= +:= -:= *:= /:= ^:="
	types       = "poly ideal number int bigint def ring qring map list const local global my"
	// substitutions holds what makes another polynomial of a given one.
	substitutions = "subs subst substvec substpol substitute Substitute sub algsubs eval Eval evaluate Evaluate Value /. ReplaceAll " +
		"map imap fetch hom ChangeRing change_ring change_base_ring map_coefficients BaseChange base_change BaseExtend base_extend " +
		"mod Mod modp % PolynomialMod reduce NormalForm homogenize homog Homogenization quo quotient quotient_ring"
	derivatives = "jacobian jacob diff derivative Derivative JacobianIdeal jacobian_ideal singularLocus"
	ideals      = "ideal Ideal Scheme Surface subscheme Hypersurface hypersurface variety projectiveVariety std"
)

// run follows the statements.
func (r *reader) run(statements []statement) error {
	for k, s := range statements {
		r.place, r.uses, r.from = s.phrase[0].place, map[string]bool{}, map[int]bool{k: true}
		switch p := s.phrase; {
		case r.work > maxWork:
			return r.errorf("%w", errWork)
		case s.nested:
			r.passOver(p)
		case in(p.String(), "end quit exit quit() exit()"):
			return nil
		case in(p.at(0), "+ - * /") && k > 0 && !r.freeForm && statements[k-1].find(assignments) >= 0:
			return r.errorf("a line that starts with a sign does not continue the one before: put the sign at the end of that")
		default:
			r.statement(p)
		}
		r.work += len(r.names)
	}
	return nil
}

// objects returns all that has a value, with a name or without.
func (r *reader) objects() []*object {
	return slices.DeleteFunc(slices.Concat(slices.Collect(maps.Values(r.names)), r.unnamed), func(o *object) bool { return o == nil })
}

// bind gives a name to a copy of o.
func (r *reader) bind(name string, o *object) {
	named := *o
	named.name, named.place, named.uses, named.from = name, r.place, r.uses, r.from
	if old := r.names[name]; o.err != nil && old.mayBeSurface() {
		named.isCandidate = true
	}
	if r.names[name] = &named; name == "" {
		r.unnamed = append(r.unnamed, &named)
		delete(r.names, name)
	}
}

func (r *reader) spoil(names []string, err error) {
	for _, name := range names {
		r.bind(name, failed(err))
	}
}

func (r *reader) bindGenerators(d *domain) {
	for k, name := range d.names[:min(len(d.names), len(d.generators))] {
		r.bind(name, d.generators[k])
		if g := d.generators[k].pieces; len(g) == 1 && g[0].root != nil {
			g[0].root.name = name
		}
	}
}

// assign binds a name. Maple and Mathematica put the new value into earlier
// polynomials, and elsewhere a new value for a coordinate may be meant so.
func (r *reader) assign(name string, o *object) {
	ring := r.names[name].ringOf()
	isCoordinate := ring != nil && slices.Contains(ring.names, name)
	if len(r.rings) == 0 || isCoordinate && o.ringOf() == nil {
		for _, earlier := range r.objects() {
			if earlier.uses[name] && earlier.name != name && earlier.isSurface() {
				earlier.isCandidate, earlier.err = true, r.errorf("%s gets a new value after the polynomial of line %d has used it", expr.Shorten(name), earlier.line)
			}
		}
	}
	r.bind(name, o)
	if len(o.pieces) == 1 && o.pieces[0].root != nil && o.pieces[0].root.line == r.line {
		o.pieces[0].root.name = name
	}
}

func (r *reader) statement(p phrase) {
	head, arguments := p.call()
	if head.String() == "alias" && len(arguments) > 0 {
		for _, a := range arguments {
			r.statement(a)
		}
		return
	}
	kind := ""
	if in(p.at(0), types) && len(p) > 1 && p[1].isName() {
		kind, p = p.at(0), p[1:]
	}
	k := p.find(assignments)
	switch {
	case k > 0 && k < len(p)-1 && r.assignment(kind, p[:k], p[k], p[k+1:]):
	case len(p) > 1 && in(p.at(0), "use setring AssignGeneratorVariables"):
		r.use(p[1:])
	case head.at(2) == "inject_variables" && len(head) == 3:
		r.use(head[:1])
	case in(head.String(), "var symbols") && len(arguments) == 1:
		r.symbols(p, variableNames(arguments[0]))
	default:
		if o := r.value(p); kind == "" && (o.isPolynomial() || o.isCandidate) {
			r.bind("", o)
		} else if o.domain != nil && o.domain.isRing() {
			r.bindGenerators(o.domain)
		} else if o.isDomain && o.err != nil {
			r.abandonRings(o.err)
		}
		if kind == "ring" { // Singular's default has characteristic 32003
			r.abandonRings(r.errorf("the ring needs a field and variables"))
		} else if r.polynomial(p).err != nil {
			r.passOver(p)
		}
	}
}

func (r *reader) use(p phrase) {
	if o := r.base(p); o.err != nil {
		r.abandonRings(o.err)
	} else {
		if r.parameters != nil && o.domain.line != r.parameters.line {
			r.spoil(r.parameters.names, r.errorf("the parameters are not followed through a change of rings"))
		}
		r.bindGenerators(o.domain)
	}
}

// abandonRings spoils all variables, since another ring may have taken them over.
func (r *reader) abandonRings(err error) {
	r.doubt = err
	for _, ring := range r.rings {
		r.spoil(slices.DeleteFunc(slices.Clone(ring.names), func(name string) bool {
			return r.names[name] == nil || len(r.names[name].pieces) != 1
		}), err)
	}
}

// symbols declares symbolic variables. Four of them are the coordinates.
func (r *reader) symbols(p phrase, names []string) {
	if len(names) == expr.MaxVariables {
		r.bindGenerators(r.ring(p, &object{domain: &domain{}}, nil, names, 0).domain)
		return
	}
	for _, name := range names {
		if delete(r.names, name); !expr.IsVariable(name) {
			r.bind(name, failed(r.errorf("%s is declared as a variable: declare exactly the four coordinates together", name)))
		}
	}
}

var (
	// These match R<x,y> and R.<x,y>; R,(x,y) and x,y; and f(x,y) and f[x_,y_].
	angled   = lazy.Regexp(`^(\w+)\.?<(.+)>$`)
	tuple    = lazy.Regexp(`^[(\[]?[\pL\w]+(?:,\(?[\pL\w]+,?\)?)+[)\]]?$`)
	function = lazy.Regexp(`^[\pL\w]+(?:\([\pL][\pL\w]*(?:,\pL[\pL\w]*)*\)|\[\pL[\pL\d]*_(?:,\pL[\pL\d]*_)*\])$`)
)

func namesOf(p phrase) (names []string) {
	for _, t := range p {
		if t.isName() {
			names = append(names, t.text)
		}
	}
	return names
}

// assignment follows "left sign right", and reports whether left can be assigned to.
func (r *reader) assignment(kind string, left phrase, sign token, right phrase) bool {
	defer r.descend()()
	if r.work > maxWork {
		return false
	}
	names, text, arrow := namesOf(left), left.String(), right.find("->")
	head, arguments := right.call()
	switch operator := strings.TrimRight(sign.text, ":=<"); {
	case len(names) == 0:
		return false
	case operator != "" && sign.text != "<-":
		if len(left) != 1 {
			return false
		}
		r.assign(text, r.value(slices.Concat(left, phrase{{sign.place, operator}, {sign.place, "("}}, right, phrase{{sign.place, ")"}})))
	case in(head.at(len(head)-1), "var symbols") && len(arguments) == 1:
		r.symbols(right, names)
	case kind == "qring":
		r.bind(text, r.value(right))
		r.abandonRings(r.errorf("%w", errQuotient))
	case kind == "ring":
		r.declare(names[0], nil, r.singularRing(right))
	case text == "minpoly" && r.parameters != nil && len(r.parameters.names) == 1:
		r.bindGenerators(field(r.adjoin(r.polynomial(right), r.parameters.characteristic, sign), r.parameters.names...).domain)
	case angled().MatchString(text) && left.at(len(left)-2) == "]": // Magma's R<[x]>
		o := r.base(right)
		if r.declare(names[0], nil, o); o.err == nil {
			r.bind(names[len(names)-1], &object{list: o.domain.generators})
		}
	case angled().MatchString(text):
		r.declare(names[0], names[1:], r.required(right, names[1:]))
	case tuple().MatchString(text):
		r.unpack(left, names, right)
	case function().MatchString(text):
		r.define(names[0], names[1:], right)
	case len(left) == 1 && arrow > 0 && arrow < len(right)-1 && variableNames(right[:arrow]) != nil:
		r.define(text, namesOf(right[:arrow]), right[arrow+1:])
	case len(left) == 1 && in(kind, "int bigint") && right.mentions("/"):
		r.bind(text, failed(sign.errorf("integers are divided with rounding here")))
	case len(left) == 1 && len(right) > 2 && right[0].isName() && right.at(1) == sign.text && !r.monomialOf(right.at(0), right[2:]): // a = b = 2
		r.assignment(kind, right[:1], sign, right[2:])
		r.assign(text, r.value(right[:1]))
	case len(left) == 1 && kind == "ideal" && right.find(",") > 0:
		r.assign(text, r.ideal(sign, right.list(), &domain{}))
	case len(left) == 1:
		if sign.text == "=" && r.monomialOf(text, right) {
			return false
		}
		o := r.value(right)
		// In Macaulay2, any ring takes over the names of its variables.
		if o.domain != nil || o.isDomain && (r.name == "Macaulay2" || r.dialect == plain) {
			r.declare(text, nil, o)
			return true
		}
		o.ideal = o.ideal || kind == "ideal"
		o.isInteger = in(kind, "int bigint") || kind == "" && r.names[text] != nil && r.names[text].isInteger || kind == "def" && !o.isPolynomial()
		if o.err != nil || r.dialect != plain && right.mentions("=") {
			r.passOver(right)
		} else if declares(left) {
			r.doubt = notUnderstood(left, "the setting").err
		}
		r.assign(text, o)
	default:
		return false
	}
	return true
}

// monomialOf reports whether the word is a product of variables of p, as on the
// left of xyz = x^3 + y^3 + z^3 + w^3.
func (r *reader) monomialOf(word string, p phrase) bool {
	return r.dialect == plain && r.names[word] == nil && !strings.ContainsFunc(word, func(c rune) bool { return !p.mentions(string(c)) })
}

// required reads what must be a field or a ring.
func (r *reader) required(p phrase, names []string) *object {
	if o := r.domain(p, names); o != nil {
		return o
	}
	// Magma's ext<K | m>.
	if k := p.find("|"); p.at(0) == "ext" && k > 2 && k < len(p)-2 {
		if base := r.base(p[2:k]); base.err == nil {
			return field(r.adjoin(r.polynomial(p[k+1:len(p)-1]), base.domain.characteristic, p[0]))
		}
	}
	return notUnderstood(p, "the field or ring")
}

// declare names a field or ring, and its generators.
func (r *reader) declare(name string, generators []string, o *object) {
	if o.domain != nil && o.domain.characteristic != 0 && o.domain.generators == nil && len(generators) == 1 {
		o = field(&object{err: r.errorf("the generator of a prime field is not supported: write it as an integer"), characteristic: o.domain.characteristic})
	}
	if o.domain != nil && generators != nil && len(generators) != len(o.domain.generators) {
		o = failed(r.errorf("%d names are given to %d generators", len(generators), len(o.domain.generators)))
	}
	r.bind(name, o)
	if o.domain == nil {
		err := o.err
		if err == nil {
			err = r.errorf("%w", errQuotient)
		}
		if r.spoil(generators, err); generators == nil {
			r.abandonRings(err)
		}
		r.doubt = err
		return
	}
	if o.domain.characteristic != 0 {
		r.doubt = r.errorf("a finite field is declared, but the polynomial's variables are not declared over it")
	}
	if generators != nil {
		o.domain.names = generators
	}
	r.bindGenerators(o.domain)
}

// unpack follows "R, (x, y) = ring", "K, a = field" and "x, y = gens(R)".
func (r *reader) unpack(left phrase, names []string, right phrase) {
	o := r.value(right)
	if values := right.list(); len(values) > 1 && !slices.ContainsFunc(values, func(p phrase) bool { return r.polynomial(p).isPolynomial() }) { // a, b = 1, 2
		o = &object{}
		for _, p := range values {
			o.list = append(o.list, r.value(p))
		}
	}
	if o.domain != nil && o.domain.isRing() && len(left.list()) == 2 && len(names) == 2 && len(o.domain.generators) > 1 {
		r.bind(names[0], o)
		r.bind(names[1], &object{list: o.domain.generators})
	} else if o.domain != nil && len(left.list()) == 2 {
		r.declare(names[0], names[1:], o)
	} else if len(o.list) == len(names) {
		for k, name := range names {
			r.assign(name, o.list[k])
		}
		if ring := o.list[0].ringOf(); ring != nil && slices.Equal(o.list, ring.generators) {
			ring.names = names
		}
	} else {
		r.passOver(right)
		if o.err == nil || !declares(right) {
			o = notUnderstood(right, "the assignment from")
		}
		for _, name := range names {
			r.assign(name, failed(o.err))
		}
	}
}

// define binds a function. With four parameters it is also a polynomial, of
// which they are the coordinates unless a ring has declared them.
func (r *reader) define(name string, parameters []string, body phrase) {
	f := &object{body: body, captured: map[string]*object{}}
	for _, name := range namesOf(body) {
		f.captured[name] = r.names[name]
	}
	for _, p := range parameters {
		f.parameters = append(f.parameters, strings.TrimSuffix(p, "_"))
		delete(f.captured, strings.TrimSuffix(p, "_"))
	}
	if len(parameters) == expr.MaxVariables {
		own, values := &domain{line: r.line, implicit: true}, []*object(nil)
		for _, p := range f.parameters {
			v := own.addVariable(p)
			if o := r.lookUp(p); o.ringOf() != nil {
				v = o
			}
			values = append(values, v)
		}
		o := r.evaluate(f, values)
		f.pieces, f.characteristic = o.pieces, o.characteristic
		if o.err != nil {
			f.err, f.isCandidate = o.err, r.resembles(body)
		}
	}
	r.assign(name, f)
}
