package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
)

const (
	maxBits = MaxDigits * 10 / 3
	// maxWork is in units of about one product of machine words.
	maxWork = 3e8
	// maxNumberBytes bounds one number, and maxStoredBytes all that is ever
	// added to a sum, whether or not it is still in use.
	maxNumberBytes = 2 << 20
	maxStoredBytes = 32 << 20
	// maxSymbols lets each coefficient of a dense surface of degree 8 have its own denominator.
	maxSymbols = 200
)

var (
	errWork   = errors.New("expanding the expression takes more work or memory than the limit allows")
	errOrder  = RefuseNumber("the order of the root of unity is above the limit of %d", MaxConductor)
	errDigits = fmt.Errorf("a number has more than the limit of %d digits", MaxDigits)
)

type polynomial[N Number[N]] map[Monomial]Term[N]

// constant returns the value of p if it has no variables.
func (p polynomial[N]) constant() (N, bool) {
	t, ok := p[Monomial{}]
	return t.Coefficient, len(p) == 0 || ok && len(p) == 1
}

// rational returns the value of p if it is a rational number.
func (p polynomial[N]) rational() (*big.Rat, bool) {
	if c, ok := p.constant(); ok {
		return c.Rat()
	}
	return nil, false
}

func (p polynomial[N]) degree() (degree int) {
	for m := range p {
		degree = max(degree, m.Degree())
	}
	return degree
}

// An algebra expands polynomials, and pays for each step before taking it.
type algebra[N Number[N]] struct {
	Field[N]
	conductor int // of all numbers so far
	work      float64
	stored    float64 // bytes

	// These are as in an [Equation], and numbers finds a product by its text.
	symbols  []Symbol[N]
	products [][]int
	numbers  map[string]int
}

func (a *algebra[N]) spend(work float64) error {
	if a.work += work; a.work > maxWork {
		return errWork
	}
	return nil
}

// measure returns the terms of x and the machine words in each.
func measure[N Number[N]](x N) (terms, words float64) {
	t, bits := x.Size()
	return float64(t), float64(bits/64 + 1)
}

// spendOn pays for adding or multiplying x and y, and for bringing the result
// to lowest terms.
func (a *algebra[N]) spendOn(x, y N, multiply bool) error {
	xTerms, xWords := measure(x)
	yTerms, yWords := measure(y)
	n, words := float64(arith.LCM(x.Conductor(), y.Conductor())), xWords+yWords
	pairs, perPair, perTerm := xTerms+yTerms, words, 8*words
	if multiply {
		pairs, perPair = xTerms*yTerms, xWords*yWords
	}
	terms := min(n, pairs)
	if multiply && x.Conductor() > 1 && y.Conductor() > 1 {
		terms = n // one root of unity can be a sum of nearly all the others
	}
	if terms*8*words > maxNumberBytes {
		return errWork
	}
	if x.Denominator().BitLen() > 1 || y.Denominator().BitLen() > 1 {
		perTerm += words * words
	}
	return a.spend(500 + 20*n + pairs*(10+perPair) + terms*perTerm)
}

// keep pays for the terms of a result, and checks their size.
func (a *algebra[N]) keep(x N) (N, error) {
	if _, bits := x.Size(); bits > maxBits {
		return x, errDigits
	}
	return x, a.spend(2 * bytes(x))
}

func bytes[N Number[N]](x N) float64 {
	terms, words := measure(x)
	return terms * (56 + 8*words)
}

func (a *algebra[N]) store(bytes float64) error {
	if a.stored += max(bytes, 0); a.stored > maxStoredBytes {
		return errWork
	}
	return a.spend(500)
}

// admit extends the field of the expression by Q(ζ_n).
func (a *algebra[N]) admit(n int) error {
	if a.conductor = arith.LCM(a.conductor, n); a.conductor > MaxConductor {
		return RefuseNumber("together the numbers need roots of unity of order %d, above the limit of %d",
			a.conductor, MaxConductor)
	}
	return a.spend(100 * float64(n))
}

func (a *algebra[N]) term(m Monomial, c N) (polynomial[N], error) {
	if c.IsZero() {
		return polynomial[N]{}, nil
	}
	c, err := a.keep(c)
	return polynomial[N]{m: {Monomial: m, Coefficient: c}}, err
}

func (a *algebra[N]) one() N { return a.Rat(big.NewRat(1, 1)) }

// addTerm adds t to p in place.
func (a *algebra[N]) addTerm(p polynomial[N], t Term[N]) error {
	old, ok := p[t.Monomial]
	if !ok {
		p[t.Monomial] = t
		return a.store(150 + bytes(t.Coefficient))
	}
	if err := a.spendOn(old.Coefficient, t.Coefficient, false); err != nil {
		return err
	}
	sum, err := a.keep(old.Coefficient.Add(t.Coefficient))
	if err == nil {
		err = a.store(bytes(sum) - bytes(old.Coefficient))
	}
	old.Coefficient = sum
	p[t.Monomial] = old
	if sum.IsZero() {
		delete(p, t.Monomial)
	}
	return err
}

// negate changes the sign of p in place.
func (a *algebra[N]) negate(p polynomial[N]) (err error) {
	for m, t := range p {
		if t.Coefficient, err = a.keep(t.Coefficient.Neg()); err != nil {
			return err
		}
		p[m] = t
	}
	return nil
}

func (a *algebra[N]) mul(p, q polynomial[N]) (polynomial[N], error) {
	if err := checkDegree(p.degree() + q.degree()); err != nil {
		return nil, err
	}
	// A fixed order makes the work, and so the verdict, repeatable.
	product, right := polynomial[N]{}, sortedTerms(q)
	for _, s := range sortedTerms(p) {
		for _, t := range right {
			if err := a.spendOn(s.Coefficient, t.Coefficient, true); err != nil {
				return nil, err
			}
			c, tooLarge := a.keep(s.Coefficient.Mul(t.Coefficient))
			m, err := a.times(s.Monomial, t.Monomial)
			if err = cmp.Or(tooLarge, err); err != nil {
				return nil, err
			}
			if err := a.addTerm(product, Term[N]{Monomial: m, Coefficient: c}); err != nil {
				return nil, err
			}
		}
	}
	return product, nil
}

func checkDegree(degree int) error {
	if degree > MaxDegree {
		return fmt.Errorf("the degree %d is above the limit of %d", degree, MaxDegree)
	}
	return nil
}

func (a *algebra[N]) inverse(p polynomial[N]) (polynomial[N], error) {
	c, ok := p.constant()
	switch {
	case p.degree() > 0:
		return nil, errors.New("division by a variable: the expression must be a polynomial")
	case !ok && a.Radicals:
		return a.symbol(p, -1)
	case !ok:
		return nil, errors.New("division by the generator of the field: multiply the equation by the denominator")
	}
	// The inverse comes from a norm. In a field of degree m that takes products
	// of up to m² pairs of terms, which grow to m times the size of c.
	if terms, bits := c.Size(); terms > 1 {
		m := float64(arith.Totient(c.Conductor()))
		if err := a.spend(m * m * (1000 + math.Pow(m*float64(bits)/64, 2))); err != nil {
			return nil, err
		}
	}
	if err := a.spendOn(c, c, true); err != nil {
		return nil, err
	}
	inverse, err := c.Inv()
	if err != nil {
		return nil, err
	}
	return a.term(Monomial{}, inverse)
}

// pow returns p^k, for |k| ≤ MaxExponent.
func (a *algebra[N]) pow(p polynomial[N], k int) (power polynomial[N], err error) {
	if k == 0 && len(p) == 0 {
		return nil, errors.New("0^0 is not defined")
	}
	if k == 0 && a.Radicals && p.degree() == 0 { // the inverse shows a hidden 0
		if _, err = a.inverse(p); err != nil {
			return nil, err
		}
	}
	if k < 0 {
		if p, err = a.inverse(p); err != nil {
			return nil, err
		}
		k = -k
	}
	if err := checkDegree(k * p.degree()); err != nil {
		return nil, err
	}
	for m, t := range p {
		// The power of a bare monomial, which is most of a long equation, is free.
		isBare := len(p) == 1 && m[Radicals]+m[Denominators] == 0 && t.Coefficient.Equal(a.one())
		if isBare && m[Generator]*k <= MaxExponent {
			for v := range m {
				m[v] *= k
			}
			return a.term(m, t.Coefficient)
		}
		break
	}
	power, err = a.term(Monomial{}, a.one())
	for ; k > 0 && err == nil; k /= 2 {
		if k%2 == 1 {
			power, err = a.mul(power, p)
		}
		if k > 1 && err == nil {
			p, err = a.mul(p, p)
		}
	}
	return power, err
}

func (a *algebra[N]) rootOfUnity(order polynomial[N]) (polynomial[N], error) {
	n, ok := order.rational()
	if !ok || !n.IsInt() || n.Sign() <= 0 {
		return nil, errors.New("the order of a root of unity must be a positive integer")
	}
	return a.halfTurns(new(big.Rat).Quo(big.NewRat(2, 1), n))
}

func (a *algebra[N]) irrational(x N) (polynomial[N], error) {
	if err := a.admit(x.Conductor()); err != nil {
		return nil, err
	}
	return a.term(Monomial{}, x)
}
