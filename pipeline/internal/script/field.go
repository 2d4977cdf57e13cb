package script

import (
	"fmt"
	"math/big"
	"sort"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

// numberField reads a field that has a generator, or returns nil.
func (r *reader) numberField(p, head phrase, arguments []phrase) *object {
	word, names := head.at(len(head)-1), []string(nil)
	if last := arguments[len(arguments)-1]; len(arguments) > 1 && (!last[0].isName() || last.at(0) == "names") && variableNames(last) != nil {
		arguments, names = arguments[:len(arguments)-1], variableNames(last)
	}
	base := &object{domain: &domain{}}
	switch {
	case word == "extension" && len(head) > 2:
		base = r.base(head[:len(head)-2])
	case word == "AlgebraicExtension" && len(arguments) == 2:
		base, arguments = r.base(arguments[0]), arguments[1:]
	case len(head) > 1:
		return nil
	}
	isCyclotomic, isQuadratic := in(word, "CyclotomicField cyclotomic_field CF"), in(word, "QuadraticField quadratic_field")
	switch {
	case !isCyclotomic && !isQuadratic && !in(word, numberFields):
		return nil
	case base.err != nil:
		return base
	case in(word, numberFields) && len(arguments) == 1 && arguments[0].at(0) == "[" && len(arguments[0].inner().list()) > 1:
		d := &domain{characteristic: base.domain.characteristic, names: names}
		for _, m := range arguments[0].inner().list() {
			d.generators = append(d.generators, r.adjoin(r.polynomial(m), d.characteristic, p[0]))
		}
		return &object{domain: d}
	case len(arguments) != 1:
		return notUnderstood(p, "the field")
	case in(word, numberFields):
		return field(r.adjoin(r.polynomial(arguments[0]), base.domain.characteristic, p[0]), names...)
	}
	n, err := r.integer(arguments[0])
	switch {
	case err != nil:
		return failed(err)
	case isCyclotomic:
		return field((&root{name: "the generator", line: p[0].line, value: fmt.Sprintf("E(%d)", n)}).object(0), names...)
	}
	return field(r.adjoin(univariate(p[0].place, fmt.Sprintf("^2 - (%d)", n)), 0, p[0]), names...)
}

// univariate returns the polynomial that is a variable followed by the text.
func univariate(at place, rest string) *object {
	return &object{pieces: []piece{{token: token{at, "a"}, symbol: true}, {token: token{at, rest}}}}
}

// finiteField reads the arguments of GF: the order or a prime and a degree, a
// name, and a modulus. For a ring of residues, the order must be a prime.
func (r *reader) finiteField(arguments []phrase, residues bool) *object {
	at := arguments[0][0]
	order, err := r.integer(arguments[0])
	if err != nil {
		return failed(err)
	}
	p, degree := primePower(order)
	if degree == 0 || residues && degree > 1 {
		return failed(at.errorf("the coefficients have no field: %d is not a prime", order))
	}
	var names []string
	var generator *object
	for _, a := range arguments[1:] {
		if in(a.at(0), "name Variable") && len(a) > 2 {
			names = variableNames(a[2:])
		} else if a.at(0) == "modulus" && len(a) > 2 {
			generator = r.adjoin(r.polynomial(a[2:]), p, a[0])
		} else if n, err := r.integer(a); err == nil && degree == 1 {
			degree = n
		} else if names = variableNames(a); names == nil || a[0].isName() && a.at(0) != "names" {
			return notUnderstood(a, "the option")
		}
	}
	switch {
	case generator != nil:
	case degree == 1:
		return &object{domain: &domain{characteristic: p}}
	case p == 2 && degree == 2: // the only irreducible polynomial
		generator = r.adjoin(univariate(at.place, "^2 + a + 1"), p, at)
	default:
		generator = failed(at.errorf("the generator of this finite field is used, but the script does not give its minimal polynomial"))
	}
	generator.characteristic = p
	if names == nil && r.name == "Macaulay2" {
		names = []string{"a"}
	}
	return field(generator, names...)
}

// primePower writes n as p^k for a prime p, or returns k = 0.
func primePower(n int) (p, k int) {
	for k = 1; n > 1 && n>>k > 0; k++ {
		p, exact := sort.Find(n+1, func(p int) int { return big.NewInt(int64(n)).Cmp(arith.Power(big.NewInt(int64(p)), k)) })
		if exact && arith.IsPrime(uint64(p)) {
			return p, k
		}
	}
	return 0, 0
}
