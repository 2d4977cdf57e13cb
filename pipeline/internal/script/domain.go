package script

import (
	"fmt"
	"slices"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A domain is a field, or a polynomial ring or projective space over one.
type domain struct {
	characteristic int
	generators     []*object
	// names holds those of the generators, as far as the script gives any.
	names []string
	line  int
	// implicit is set for the parameters of a function, and open where the
	// variables were declared one by one, so that some may serve other ends.
	implicit, open bool
}

func (d *domain) isRing() bool { return len(d.generators) > 0 && d.generators[0].isPolynomial() }

// addVariable appends a variable. Its plain name is x and its number.
func (d *domain) addVariable(name string) *object {
	v := &object{
		pieces:         []piece{{token: token{place{d.line, 1}, fmt.Sprint("x", len(d.generators))}, symbol: true, ring: d}},
		characteristic: d.characteristic,
	}
	d.generators, d.names = append(d.generators, v), append(d.names, name)
	return v
}

// The constructors of all dialects.
const (
	infiniteFields = "QQ ZZ RR CC SR AA QQbar Rationals RationalField Integers IntegerRing Cyclotomics UniversalCyclotomicField AlgebraicClosure"
	finiteFields   = "GF FiniteField GaloisField finite_field Integers IntegerModRing Zmod ZmodnZ"
	numberFields   = "NumberField number_field AlgebraicExtension extension"
	rings          = "PolynomialRing polynomial_ring graded_polynomial_ring GradedPolynomialRing"
	spaces         = "ProjectiveSpace projective_space"
	// orders holds the monomial orders without weights, which change nothing.
	orders = `dp|Dp|lp|rp|c|C|lex|deglex|degrevlex|grevlex|glex|invlex|Lex|GLex|GRevLex`
	// maxVariables bounds a declaration; a ring with more than four has no surface.
	maxVariables = 100
)

var (
	// ringWord matches the words by which a statement may choose a field or ring.
	ringWord = lazy.Regexp(`^(?:\w*(?:Field|_field|Ring|_ring|Space|_space|Algebra|Extension)|q?ring|GF|ZZ|Zmod\w*|Integers|` +
		`[mM]od|modp|Modulus|PolynomialMod|ffgen|ffinit|[cC]har(?:acteristic)?|minpoly|grade|Grading|[wW]eights?|Degrees|quo|quotient)$`)
	// query matches those among them that only ask for one.
	query    = lazy.Regexp(`^(?:Base|base_|Coefficient|coefficient_?|Ambient|ambient_|Function|function_|Residue|Tangent|Vector)`)
	harmless = lazy.Regexp(`^(?:\w+=>?)?["':]?(?:` + orders + `)["']?$|^\((?:(?:` + orders + `),?)+\)$|^(?:\w+=>?)?[\[{(]1(?:,1)*[\]})]$|^cached=\w+$`)
)

func declares(p phrase) bool {
	return slices.ContainsFunc(p, func(t token) bool { return ringWord().MatchString(t.text) && !query().MatchString(t.text) })
}

func notUnderstood(p phrase, what string) *object {
	return failed(p[0].errorf("%s %s is not understood", what, expr.Shorten(p.String())))
}

func field(generator *object, names ...string) *object {
	return &object{domain: &domain{characteristic: generator.characteristic, generators: []*object{generator}, names: names}}
}

// base reads the field of the coefficients.
func (r *reader) base(p phrase) *object {
	if o := r.knownBase(p); o != nil {
		return o
	}
	return notUnderstood(p, "the field")
}

// knownBase returns nil, a domain or an error, and never the ideal of a quotient.
func (r *reader) knownBase(p phrase) *object {
	o := r.domain(p, nil)
	if o != nil && o.domain == nil && o.err == nil {
		return notUnderstood(p, "the quotient ring")
	}
	return o
}

// domain reads a field or a ring, whose generators may have been given names.
// It returns nil if p is neither.
func (r *reader) domain(p phrase, names []string) *object {
	if p.at(0) == "(" {
		p = p.inner()
	}
	defer r.descend()()
	if len(p) == 0 || r.work > maxWork {
		return nil
	}
	head, arguments := p.call()
	word, slash := head.String(), p.find("/")
	switch {
	case len(p) == 1 && r.names[p.at(0)] != nil:
		if o := r.lookUp(p.at(0)); o.domain != nil || o.err != nil && !o.isCandidate {
			return o
		}
		return nil
	case in(p.String(), infiniteFields), in(word, infiniteFields) && arguments == nil && p.at(1) == "(":
		return &object{domain: &domain{}}
	case in(p.at(0), "toField Proj") && (len(head) == 1 && p.at(1) == "(" || p.at(1) != "("), p.at(0) == "AlgebraicClosure" && len(head) == 1:
		return r.domain(p[1:], names)
	case p.at(0) == "ZZ" && slash == 1 && len(p) > 2 && p.find("[") < 0:
		return r.finiteField([]phrase{p[2:]}, true)
	case slash > 0 && slash < len(p)-1 && (p.at(0) != "ZZ" || slash > 1):
		if ring := r.domain(p[:slash], names); ring != nil && ring.domain != nil {
			return r.quotient(ring.domain, p[slash+1:])
		}
		return nil
	case len(p) == 2 && p.at(0) == "GF":
		return r.finiteField([]phrase{p[1:]}, false)
	case head == nil:
		return nil
	case len(head) == 3 && head.at(2) == "coordinate_ring":
		return r.domain(head[:1], nil)
	case p.at(len(head)) == "[" && (len(arguments) != 1 || !arguments[0][0].isNumber()):
		if base := r.knownBase(head); base != nil {
			if r.dialect == sage && len(arguments) == 1 && base.err == nil { // as in QQ[I]
				if g := r.polynomial(arguments[0]); g.err == nil && !g.isPolynomial() && arguments[0][0].isName() {
					return field(g.modulo(p[0], base.domain.characteristic))
				}
			}
			return r.ring(p, base, arguments, names, 0)
		}
		if r.names[word] == nil && len(variableNames(p[len(head):])) >= expr.MaxVariables {
			return notUnderstood(head, "the field")
		}
		return nil
	case len(arguments) == 0:
		return nil
	case in(word, spaces) && len(arguments) > 1 && arguments[0][0].isNumber():
		arguments[0], arguments[1] = arguments[1], arguments[0]
		fallthrough
	case in(word, spaces):
		if base := r.base(arguments[0]); len(arguments) > 1 || base.domain != nil && !base.domain.isRing() {
			return r.ring(p, base, arguments[1:], names, 1)
		}
		return r.base(arguments[0])
	case in(word, "CoordinateRing homogeneous_coordinate_ring ambient_coordinate_ring") && len(arguments) == 1:
		return r.domain(arguments[0], nil)
	case in(word, rings):
		return r.ring(p, r.base(arguments[0]), arguments[1:], names, 0)
	case in(word, finiteFields):
		return r.finiteField(arguments, in(word, "Integers IntegerModRing Zmod ZmodnZ"))
	}
	return r.numberField(p, head, arguments)
}

// ring reads what follows the field in the declaration p: names, an order, and
// a count that is short of the number of variables by extra.
func (r *reader) ring(p phrase, base *object, arguments []phrase, names []string, extra int) *object {
	if base.err != nil {
		return base
	}
	var listed []string
	count, bare := 0, p.at(len(p)-1) == "]" || r.dialect == singular
	for _, a := range arguments {
		more := variableNames(a)
		switch {
		case more != nil && bare && (r.dialect != singular || listed == nil || p.at(len(p)-1) == "]"),
			more != nil && listed == nil && (a.at(0) == "names" || !a[0].isName()) && !harmless().MatchString(a.String()):
			listed = append(listed, more...)
		case harmless().MatchString(a.String()):
		default:
			n, err := r.integer(a)
			if err != nil || count != 0 || n < 1 || n > maxVariables || bare {
				return failed(a[0].errorf("%s is not understood in a ring: weights and other options are not supported", expr.Shorten(a.String())))
			}
			count = n + extra
		}
	}
	if len(listed) == 1 && count > 1 || listed == nil && names == nil {
		prefix := append(listed, "x")[0]
		listed = namesIn(fmt.Sprintf("%s%d..%[1]s%[3]d", prefix, r.firstIndex, r.firstIndex+max(count, 1)-1))
	}
	if names != nil {
		listed = names
	}
	if count != 0 && len(listed) != count || listed == nil {
		return failed(p[0].errorf("the ring has %d variables, but %d names", count, len(listed)))
	}
	d := &domain{characteristic: base.domain.characteristic, line: p[0].line}
	for _, name := range listed {
		d.addVariable(name)
	}
	r.rings = append(r.rings, d)
	return &object{domain: d}
}

// quotient reads a ring modulo an ideal. With four variables that defines a
// surface. Otherwise it is a field, given by one polynomial for each variable.
func (r *reader) quotient(ring *domain, ideal phrase) *object {
	r.bindGenerators(ring)
	generators, ambient := r.generators(ideal)
	if ambient == nil {
		generators = ideal.inner().list()
	}
	if len(ring.generators) >= expr.MaxVariables {
		o := r.ideal(ideal[0], generators, ring)
		r.spoil(ring.names, ideal[0].errorf("%w", errQuotient))
		return o
	}
	d := &domain{characteristic: ring.characteristic, names: ring.names, generators: make([]*object, len(ring.generators))}
	for _, p := range generators {
		m := r.polynomial(p)
		k := slices.IndexFunc(ring.generators, func(v *object) bool { return slices.Equal(v.symbols(), m.symbols()) })
		if k < 0 || d.generators[k] != nil {
			return notUnderstood(ideal, "the quotient by")
		}
		d.generators[k] = r.adjoin(m, ring.characteristic, p[0])
	}
	if slices.Contains(d.generators, nil) || len(generators) == 0 {
		return notUnderstood(ideal, "the quotient by")
	}
	return &object{domain: d}
}

// singularRing reads "0, (x, y, z, w), dp" or "(7, a), x(0..3), dp".
func (r *reader) singularRing(p phrase) *object {
	parts := p.list()
	if len(parts) != 3 || len(parts[0].inner().list()) == 0 {
		return r.base(p)
	}
	coefficients := parts[0].inner().list()
	base := &object{domain: &domain{}}
	if !in(coefficients[0].String(), "0 QQ integer") {
		base = r.finiteField(coefficients[:1], true)
	}
	if base.err != nil || len(coefficients) > 1 && coefficients[0].String() == "integer" {
		return notUnderstood(parts[0], "the field")
	}
	// A parameter is a variable of its own ring, until minpoly is set.
	parameters := &domain{characteristic: base.domain.characteristic, line: p[0].line}
	for _, c := range coefficients[1:] {
		if len(c) != 1 || !c[0].isName() {
			return notUnderstood(parts[0], "the field")
		}
		r.bind(c.at(0), parameters.addVariable(c.at(0)))
	}
	r.parameters = parameters
	return r.ring(p, base, parts[1:], nil, 0)
}
