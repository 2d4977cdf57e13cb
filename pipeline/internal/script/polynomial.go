package script

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/lazy"
)

// A piece is a token of the plain grammar, with its place in the script.
type piece struct {
	token
	// symbol is set for a variable: of the ring, or free if there is none.
	symbol bool
	ring   *domain
	// root is set for the generator of a field, and for what replaces it.
	root *root
}

// An object is what a name stands for: a polynomial, a field or ring, a list of
// generators, a function, or something that was not understood.
type object struct {
	pieces         []piece
	characteristic int  // where a constant or a declaration fixes it
	ideal          bool // the polynomial generates an ideal, or defines a scheme
	isInteger      bool // Singular's int or bigint
	domain         *domain
	list           []*object
	parameters     []string
	body           phrase
	captured       map[string]*object // what the other names in body stood for

	err error
	// isCandidate is set if the object could not be read, but looks as if it were the surface.
	isCandidate bool
	// isDomain is set for K[x, y], even if err is.
	isDomain bool
	// generated is set for an ideal with several generators.
	generated bool
	surface   *bool // the result of isSurface, once it is known

	name  string
	place                 // of its statement
	uses  map[string]bool // the names that it rests on
	from  map[int]bool    // the statements that it rests on
}

func failed(err error) *object { return &object{err: err} }

func (o *object) isPolynomial() bool {
	return slices.ContainsFunc(o.pieces, func(p piece) bool { return p.symbol })
}

// ringOf returns the ring of which o is a variable, or nil.
func (o *object) ringOf() *domain {
	if o == nil || len(o.pieces) != 1 {
		return nil
	}
	return o.pieces[0].ring
}

func (o *object) symbols() (names []string) {
	for _, p := range o.pieces {
		if p.symbol && !slices.Contains(names, p.text) && len(names) <= expr.MaxVariables {
			names = append(names, p.text)
		}
	}
	return names
}

// lookUp returns what a name stands for, or nil, and records that the current
// statement rests on it.
func (r *reader) lookUp(name string) *object {
	r.uses[name] = true
	o := r.names[name]
	if o != nil {
		maps.Copy(r.uses, o.uses)
		maps.Copy(r.from, o.from)
		r.work += len(o.uses) + len(o.from)
	}
	return o
}

const (
	// maxWork bounds the pieces that substitution copies, in all.
	maxWork = 3_000_000
	// builtIn holds the names that package expr knows.
	builtIn = "i I ii im ⅈ E zeta ζ sqrt Sqrt exp Exp cos Cos sin Sin pi Pi π"
)

var (
	errWork     = errors.New("substituting the script's definitions takes more work than the limit allows")
	errQuotient = errors.New("what follows lies in a quotient ring, which is not supported")
	// synonyms gives the plain word for a function. Expanding changes nothing.
	synonyms = map[string]string{
		"RootOfUnity": "E", "ER": "sqrt", "SquareRoot": "sqrt",
		"number": "", "expand": "", "Expand": "", "simplify": "", "Simplify": "",
	}
	index = lazy.Regexp(`^(?:_?[(\[{](\d+)[)\]}]|\.(\d+)|\.gen\((\d*)\))$`)
)

// polynomial translates p into the plain grammar, with all definitions put in.
func (r *reader) polynomial(p phrase) *object {
	defer r.descend()()
	sum := &object{}
	for k := 0; k < len(p); {
		if r.work > maxWork {
			return failed(p[k].errorf("%w", errWork))
		}
		o, end := r.operand(p, k)
		r.work += 1 + len(o.pieces)
		switch {
		case o.err != nil:
			return failed(o.err)
		case o.pieces == nil || o.ideal && end-k < len(p):
			return failed(p[k].errorf("%s is not a number or a polynomial", expr.Shorten(p[k].text)))
		case o.characteristic != 0 && sum.characteristic != 0 && o.characteristic != sum.characteristic:
			return failed(p[k].errorf("the characteristics %d and %d are mixed", sum.characteristic, o.characteristic))
		case end-k < len(p) && (len(o.pieces) > 1 || p[k].isName() && o.pieces[0].isNumber()):
			sum.pieces = append(sum.pieces, bracket(p[k].place, o.pieces)...)
		default:
			sum.pieces = append(sum.pieces, o.pieces...)
		}
		sum.characteristic, sum.ideal, k = max(sum.characteristic, o.characteristic), o.ideal, end
	}
	return sum
}

// descend counts one level of recursion, until its result is called.
func (r *reader) descend() func() {
	if r.depth++; r.depth > maxDepth {
		r.work = maxWork + 1
	}
	return func() { r.depth-- }
}

func literal(at place, text string) *object {
	return &object{pieces: []piece{{token: token{at, text}}}}
}

func bracket(at place, pieces []piece) []piece {
	return slices.Concat(literal(at, "(").pieces, pieces, literal(at, ")").pieces)
}

// moved returns o as it is written at a place, if it is a single piece.
func (o *object) moved(at place) *object {
	if len(o.pieces) != 1 {
		return o
	}
	copied := *o
	copied.pieces = []piece{o.pieces[0]}
	copied.pieces[0].place = at
	return &copied
}

// operand reads the sign, number, name or call at k, and returns where it ends.
func (r *reader) operand(p phrase, k int) (*object, int) {
	t, end := p[k], p.group(k+1)
	switch {
	case t.text == "//" && !r.rationalSlashes:
		return failed(t.errorf("// rounds in %s: divide with /", r.name)), k + 1
	case in(t.text, "^ **") && in(p.at(max(k+2, end)), "^ **") && in(r.name, "Singular Macaulay2 Magma"):
		return failed(t.errorf("systems differ on a power of a power: use brackets")), k + 1
	case t.text == "/" && r.dialect == singular && r.dividesOtherwise(p, k):
		return failed(t.errorf("Singular rounds a quotient of integers, and takes a fraction such as 2/3 as one number: write it as in (2/3) or number(a)/b")), k + 1
	case t.text == ",":
		return failed(t.errorf("a list stands where one polynomial is needed")), k + 1
	case !t.isName() && !t.isNumber() && len(t.text) <= 2 && !in(t.text, "+ - * / ^ ** // ( ) [ ] { } = ==") && t.text[0] < 128:
		return failed(t.errorf("%q is not understood in a polynomial", t.text)), k + 1
	case !t.isName():
		return literal(t.place, t.text), k + 1
	}
	if o, end := r.indexed(p, k); o != nil {
		return o.moved(t.place), end
	}
	o := r.lookUp(t.text)
	if o == nil && in(t.text, "QQ ZZ") {
		o = &object{domain: &domain{}}
	}
	word, isSynonym := synonyms[t.text]
	switch called := end > k+1; {
	case o != nil && o.body != nil && called:
		return r.apply(o, t, p[k+1:end].inner().list()), end
	case o != nil && o.domain != nil && p.at(k+1) == "!":
		return &object{pieces: literal(t.place, "+").pieces, characteristic: o.domain.characteristic}, k + 2
	case o != nil && o.domain != nil && p.at(k+1) == "(" && called:
		value := r.polynomial(p[k+1 : end])
		return value.modulo(t, o.domain.characteristic), end
	case o != nil && called && (p.at(k+1) != "(" || len(o.pieces) > 1 && o.isPolynomial()):
		return failed(t.errorf("values are put into %s, or a part of it is taken, which is not understood", expr.Shorten(t.text))), end
	case o != nil && !r.bindsPower(p, k):
		return o.moved(t.place), k + 1
	case called && in(t.text, "Mod RootOf"):
		return r.residue(t, p[k+1:end].inner().list()), end
	case called && t.text == "Polynomial" && p.at(k+2) == "[" && p.group(k+2) == end-1:
		return r.fromCoefficients(t.place, p[k+2:end-1].inner().list()), end
	case called && isSynonym && word == "":
		return r.polynomial(p[k+1 : end]), end
	case called && isSynonym:
		return literal(t.place, word), k + 1
	case o == nil && in(t.text, builtIn), t.text == "e" && p.at(k+1) == "^" && p[k:max(k, p.group(k+2))].mentions("pi Pi π"):
		return literal(t.place, t.text), k + 1
	case r.bindsPower(p, k):
		return failed(t.errorf("Singular raises all of a monomial such as 2xy to the power that follows: write * between its factors")), k + 1
	case r.dialect != singular && (expr.IsVariable(t.text) || t.text == "_Z"):
		return &object{pieces: []piece{{token: token{t.place, strings.ReplaceAll(t.text, "_", "")}, symbol: true}}}, k + 1
	}
	return r.monomial(p, k)
}

// dividesOtherwise reports whether Singular departs from the plain grammar at the
// slash at k. For it 2/3^2 is 4/9, x/2/3 is 3x/2, and (1+2)/2 is 1.
func (r *reader) dividesOtherwise(p phrase, k int) bool {
	if k == 0 || k+1 == len(p) {
		return false
	}
	if p[k-1].isNumber() && p[k+1].isNumber() && p[k-1].touches(p[k]) && p[k].touches(p[k+1]) {
		return in(p.at(k+2), "^ **") || p.at(k-2) == "/"
	}
	start := k
	for depth := 0; start > 0 && (depth < 0 || !in(p.at(start-1), "+ - (")); start-- {
		depth += p[start-1].nesting()
	}
	r.work += k - start
	quotient := slices.Concat(p[start:k], p[k+1:max(k+2, p.group(k+1))])
	return !slices.ContainsFunc(quotient, func(t token) bool {
		return t.text == "/" || t.isName() && (r.names[t.text] == nil || !r.names[t.text].isInteger)
	})
}

// bindsPower reports whether Singular reads the name at k as the end of a
// monomial with several factors, and a power follows.
func (r *reader) bindsPower(p phrase, k int) bool {
	return r.dialect == singular && in(p.at(k+1), "^ **") &&
		(k > 0 && p[k-1].isNumber() && p[k-1].touches(p[k]) || r.names[p[k].text] == nil && len(p[k].text) > 1)
}

var (
	shortFactor = lazy.Regexp(`(\pL)(\d*)`)
	indexedName = lazy.Regexp(`\pL(?:_?\d+)?`)
)

// monomial reads a word as a product: of powers in Singular's x2y, and else of
// names that are defined, or stand alone elsewhere in p.
func (r *reader) monomial(p phrase, k int) (*object, int) {
	t := p[k]
	unknown := failed(t.errorf("%q is not defined in the script, or not understood", expr.Shorten(t.text)))
	if r.doubt != nil && len(r.rings) == 0 {
		unknown.err = r.doubt
	}
	var product phrase
	factors := indexedName
	if r.dialect == singular {
		factors = shortFactor
	}
	matches, length := factors().FindAllStringSubmatch(t.text, maxDepth), 0
	for _, m := range matches {
		name := m[0]
		if r.dialect == singular {
			name = m[1]
		}
		if r.work += len(p) / 100; name == t.text || r.work > maxWork ||
			r.names[name] == nil && (r.dialect == singular || !slices.ContainsFunc(p, func(t token) bool { return t.text == name })) {
			return unknown, k + 1
		}
		product, length = append(product, token{t.place, name}), length+len(m[0])
		if name != m[0] {
			product = append(product, token{t.place, "^"}, token{t.place, m[2]})
		}
	}
	if length != len(t.text) {
		return unknown, k + 1
	}
	// A power that follows belongs to the last factor.
	end := k + 1
	if in(p.at(end), "^ **") && end+1 < len(p) {
		end = max(end+2, p.group(end+1))
	} else if strings.Trim(p.at(end), "⁰¹²³⁴⁵⁶⁷⁸⁹") == "" && end < len(p) {
		end++
	}
	if in(p.at(k-1), "/ // ^ **") || in(p.at(end), "^ **") {
		return failed(t.errorf("%q is ambiguous here: write * between its factors", t.text)), end
	}
	return r.polynomial(append(product, p[k+1:end]...)), end
}

// indexed reads x[1], x(1), x_(1), K.1 or K.gen() at k, or returns nil.
func (r *reader) indexed(p phrase, k int) (*object, int) {
	end := p.group(k + 1)
	if p.at(k+1) == "." {
		end = min(len(p), max(k+3, p.group(k+3)))
	}
	if end == k+1 || end > k+6 {
		return nil, 0
	}
	m := index().FindStringSubmatch(p[k+1 : end].String())
	if m == nil {
		return nil, 0
	}
	digits, name := m[1]+m[2]+m[3], p[k].text
	if o := r.lookUp(strings.TrimSuffix(name, "_") + "_" + digits); o != nil && m[1] != "" {
		return o, end
	}
	n, _ := strconv.Atoi(digits)
	var list []*object
	switch o := r.lookUp(name); {
	case o == nil && p.at(k+1) == "[" && expr.IsVariable(name+digits):
		return &object{pieces: []piece{{token: token{text: name + digits}, symbol: true}}}, end
	case o != nil && o.domain != nil && m[1] == "":
		list = o.domain.generators
	case o != nil && o.list != nil && m[1] != "":
		list = o.list
	default:
		return nil, 0
	}
	if n -= r.firstIndex; n < 0 || n >= len(list) {
		return failed(p[k].errorf("%s has no such generator", expr.Shorten(name))), end
	}
	return list[n], end
}

// apply puts the arguments into a function that the script has defined.
func (r *reader) apply(f *object, name token, arguments []phrase) *object {
	if len(arguments) != len(f.parameters) {
		return failed(name.errorf("%s takes %d arguments", expr.Shorten(name.text), len(f.parameters)))
	}
	// Systems differ on whether the old or the new value would count.
	for _, t := range f.body {
		if old, ok := f.captured[t.text]; ok && old != r.names[t.text] {
			return failed(name.errorf("%s has changed since %s was defined", expr.Shorten(t.text), expr.Shorten(name.text)))
		}
	}
	values := make([]*object, len(arguments))
	for k, argument := range arguments {
		values[k] = r.polynomial(argument)
	}
	return r.evaluate(f, values)
}

func (r *reader) evaluate(f *object, values []*object) *object {
	for k, name := range f.parameters {
		defer func(outer *object) { r.names[name] = outer }(r.names[name])
		r.names[name] = values[k]
	}
	return r.polynomial(f.body)
}

// fromCoefficients reads Magma's Polynomial([2, 0, 1]), which has the constant first.
func (r *reader) fromCoefficients(at place, coefficients []phrase) *object {
	sum := &object{}
	for k, p := range coefficients {
		c := r.polynomial(p)
		if c.err != nil {
			return c
		}
		sum.pieces = slices.Concat(sum.pieces, literal(at, "+").pieces, bracket(at, c.pieces), univariate(at, "^"+strconv.Itoa(k)).pieces)
		sum.characteristic, r.work = max(sum.characteristic, c.characteristic), r.work+len(sum.pieces)/10
		if r.work > maxWork {
			return failed(at.errorf("%w", errWork))
		}
	}
	return sum
}

// residue reads Mod(3, 7), Mod(2*t + 1, t^2 + 1) or RootOf(_Z^2 + 1).
func (r *reader) residue(name token, arguments []phrase) *object {
	if name.text == "RootOf" && len(arguments) == 1 {
		return r.sameRoot(r.polynomial(arguments[0]), name)
	}
	if name.text != "Mod" || len(arguments) != 2 {
		return failed(name.errorf("%s is understood only as in Mod(t, t^2 + 1), Mod(1, 7) and RootOf(_Z^2 + 1)", name.text))
	}
	value, modulus := r.polynomial(arguments[0]), r.polynomial(arguments[1])
	if !modulus.isPolynomial() {
		p, err := r.integer(arguments[1])
		if err != nil {
			return failed(err)
		}
		return value.modulo(name, p)
	}
	g := r.sameRoot(modulus, name)
	if err := cmp.Or(g.err, value.err); err != nil {
		return failed(err)
	}
	class := &object{pieces: slices.Clone(value.pieces), characteristic: value.characteristic}
	for k, p := range class.pieces {
		if p.symbol && p.text != modulus.symbols()[0] {
			return failed(p.errorf("a residue may hold only the variable of its modulus"))
		} else if p.symbol {
			class.pieces[k] = g.moved(p.place).pieces[0]
		}
	}
	if g.characteristic == 0 {
		return class
	}
	return class.modulo(name, g.characteristic)
}

// sameRoot adjoins a root of m once, however often the script spells it out.
func (r *reader) sameRoot(m *object, at token) *object {
	text, _ := render(m.pieces)
	key := fmt.Sprint(text, " in ", m.characteristic)
	if r.roots[key] == nil || m.err != nil {
		r.roots[key] = r.adjoin(m, 0, at)
	}
	return r.roots[key]
}

// modulo returns o in a characteristic, where 0 changes nothing.
func (o *object) modulo(at token, characteristic int) *object {
	if o.characteristic != 0 && o.characteristic != characteristic {
		return failed(at.errorf("the characteristic changes from %d to %d", o.characteristic, characteristic))
	}
	copied := *o
	copied.characteristic = characteristic
	return &copied
}

// integer reads a count, a characteristic or the order of a field.
func (r *reader) integer(p phrase) (int, error) {
	o := r.polynomial(p)
	if o.err != nil {
		return 0, o.err
	}
	text, _ := render(o.pieces)
	x, err := numbers.Constant(text)
	if n, ok := x.Rat(); err == nil && ok && n.IsInt() && n.Num().BitLen() < strconv.IntSize-1 {
		return int(n.Num().Int64()), nil
	}
	return 0, p[0].errorf("%s is not an integer below 2^%d", expr.Shorten(p.String()), strconv.IntSize-2)
}

// render writes pieces as text, and gives the column at which each starts.
func render(pieces []piece) (string, []int) {
	var b strings.Builder
	columns, at := make([]int, len(pieces)), place{1, 1}
	for k, p := range pieces {
		// Without a gap, x 2 would be x2, and * * a power.
		if k > 0 && !in(p.text, "^ ) ] }") && !in(pieces[k-1].text, "^ ( [ {") && (p.text == "*") == (pieces[k-1].text == "*") {
			b.WriteByte(' ')
			at.column++
		}
		columns[k], at = at.column, at.after(p.text)
		b.WriteString(p.text)
	}
	return b.String(), columns
}
