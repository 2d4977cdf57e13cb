package general

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/poly"
	"github.com/zariski-chambers/zariski/lines/internal/rounding"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// The limits on a field of coefficients.
const (
	maxPrimeDigits   = 200
	maxMinimalDigits = 200 // of a coefficient of the minimal polynomial
)

// A Field is the field of coefficients. The zero value is Q.
type Field struct {
	p      *big.Int // nil in characteristic 0
	letter string   // of the generator a; empty if there is none

	// The algebraic integer α = scale·a has this monic polynomial.
	minimal []big.Int
	scale   *big.Int

	value    string // what follows the letter to say which root it is
	constant string // says what the square roots and roots of unity stand for, as in "i = 2"

	// In characteristic 0, the field lies in C.
	embedding numeric.Embedding
	nonReal   bool
}

// Characteristic returns 0 or a prime.
func (k Field) Characteristic() *big.Int {
	if k.p == nil {
		return new(big.Int)
	}
	return new(big.Int).Set(k.p)
}

// Degree returns the degree over Q or F_p.
func (k Field) Degree() int { return max(1, len(k.minimal)-1) }

// Letter returns that of the generator, or "".
func (k Field) Letter() string { return k.letter }

// isReal reports whether the field lies in R. A field that is given by its minimal
// polynomial does so if it can: the generator is the largest real root.
func (k Field) isReal() bool { return k.p == nil && !k.nonReal }

// MinimalPolynomial returns that of the generator. It is 0 if the degree is 1.
func (k Field) MinimalPolynomial() Polynomial {
	if k.Degree() == 1 {
		return Polynomial{}
	}
	return inGenerator(k.letter, k.scale, k.minimal)
}

// inGenerator returns a polynomial in α = scale·letter, up to a constant.
func inGenerator(letter string, scale *big.Int, coefficients []big.Int) Polynomial {
	f := Polynomial{names: [6]string{5: letter}, scale: scale}
	f.add([4]int{}, exact.Poly{coefficients}, 1)
	return f.primitive()
}

// String describes the field.
func (k Field) String() string {
	text := "Q"
	if k.p != nil {
		text = "F_" + k.p.String()
	}
	if k.Degree() > 1 {
		text += fmt.Sprintf("(%s), where %s = 0", k.letter, k.MinimalPolynomial())
	}
	if k.Degree() > 1 && k.value != "" {
		text += " and " + k.letter + k.value
	}
	if k.constant != "" {
		text += ", with " + k.constant
	}
	return text
}

// ParseCharacteristic returns a prime, or nil for 0.
func ParseCharacteristic(text string) (*big.Int, error) {
	if strings.TrimSpace(text) == "" {
		return nil, nil
	}
	x, err := cyclotomic.Parse(text)
	if err != nil {
		return nil, err
	}
	r, ok := x.Rat()
	switch {
	case !ok || !r.IsInt() || r.Sign() < 0 || arith.IsOne(r.Num()):
		return nil, fmt.Errorf("%s is neither 0 nor a prime", expr.Shorten(x.String()))
	case r.Sign() == 0:
		return nil, nil
	case len(r.Num().String()) > maxPrimeDigits:
		return nil, fmt.Errorf("the number has more than the limit of %d digits", maxPrimeDigits)
	}
	return r.Num(), checkPrime(r.Num())
}

func checkPrime(p *big.Int) error {
	if p.ProbablyPrime(20) {
		return nil
	}
	const trials = 1 << 20
	for q := uint64(2); q < trials; q++ {
		if arith.BigMod(p, q) != 0 {
			continue
		}
		for n, power := 1, big.NewInt(1); power.Cmp(p) < 0; n++ {
			if power.Mul(power, big.NewInt(int64(q))).Cmp(p) == 0 {
				return fmt.Errorf("%s is not a prime: the field with so many elements has the characteristic %d, "+
					"and a minimal polynomial of degree %d", expr.Shorten(p.String()), q, n)
			}
		}
		return fmt.Errorf("%s is not a prime: it is divisible by %d", expr.Shorten(p.String()), q)
	}
	return fmt.Errorf("%s is not a prime", expr.Shorten(p.String()))
}

// ParseField reads and checks a minimal polynomial. An empty text gives the prime field.
func ParseField(ctx context.Context, p *big.Int, text string) (Field, error) {
	k := Field{p: p, minimal: ring.X(ring.Integers(ctx)), scale: big.NewInt(1), embedding: numeric.Zero}
	if strings.TrimSpace(text) == "" {
		return k, nil
	}
	err := k.adjoin(ctx, text)
	return k, err
}

func (k *Field) adjoin(ctx context.Context, text string) error {
	letter, rationals, err := terms.Numbers.MinimalPolynomial(text)
	if err != nil {
		return err
	}
	k.letter = letter
	if len(rationals)-1 > expr.MaxFieldDegree {
		return fmt.Errorf("the degree %d is above the limit of %d", len(rationals)-1, expr.MaxFieldDegree)
	}
	f, err := k.integers(rationals)
	if err != nil {
		return err
	}
	if k.p != nil {
		return k.setFinite(ctx, f)
	}
	if slices.ContainsFunc(f, func(c big.Int) bool { return len(new(big.Int).Abs(&c).String()) > maxMinimalDigits }) {
		return fmt.Errorf("a coefficient has more than the limit of %d digits", maxMinimalDigits)
	}
	return k.setAlgebraic(ctx, f)
}

// integers clears the denominators, or inverts them modulo p.
func (k *Field) integers(rationals []*big.Rat) ([]big.Int, error) {
	den := arith.Denominator(rationals)
	all := intmat.Integral(rationals, den)
	if k.p == nil {
		return all, nil
	}
	inverse := new(big.Int).ModInverse(den, k.p)
	if inverse == nil {
		return nil, fmt.Errorf("a denominator is 0 in characteristic %s", k.p)
	}
	return k.least(list.Map(all, func(x big.Int) big.Int { return *new(big.Int).Mul(&x, inverse) })), nil
}

func (k *Field) reducible(factor []big.Int) error {
	return fmt.Errorf("the polynomial is reducible over %s, so it defines no field: it has the factor %s",
		Field{p: k.p}, expr.Shorten(inGenerator(k.letter, big.NewInt(1), factor).String()))
}

func (k *Field) setFinite(ctx context.Context, f []big.Int) error {
	prime := finite.Big(ctx, k.p)
	f = ring.Monic(prime.Ring, ring.Trim(prime.Ring, f))
	if len(f) < 2 {
		return fmt.Errorf("the polynomial is constant in characteristic %s", k.p)
	}
	if factor := finite.Factor(prime, f, new(seeded.Source))[0]; len(factor) < len(f) {
		return fmt.Errorf("%w; give a factor as the field", k.reducible(k.least(factor)))
	}
	k.minimal = k.least(f)
	return nil
}

func (k *Field) setAlgebraic(ctx context.Context, integers []big.Int) error {
	if repeated := repeatedFactor(ctx, integers); len(repeated) > 1 {
		return k.reducible(repeated)
	}
	q := numfield.Rationals(ctx)
	f := numfield.Primitive(list.Map(integers, q.Embed))[0]
	if factors := q.Factor(f, new(seeded.Source)); len(factors) > 1 {
		factor := slices.MinFunc(factors, func(a, b exact.Poly) int { return len(a) - len(b) })
		return k.reducible(overPrimeField(factor))
	}
	n := len(f) - 1
	k.scale, k.minimal = &f[n][0], nil
	for j, power := range slices.Backward(ring.Powers(q, f[n], n-1)) {
		k.minimal = append(k.minimal, ring.At(q.Mul(f[n-1-j], power), 0))
	}
	k.minimal = append(k.minimal, q.Base.One())
	// The last real root, or else the last of all.
	embeddings, isReal := numeric.Embeddings(ctx, k.minimal)
	chosen := n - 1
	for i := range isReal {
		if isReal[i] {
			chosen = i
		}
	}
	k.embedding, k.nonReal = embeddings[chosen], !isReal[chosen]
	k.value = k.approximately(ctx)
	return nil
}

// approximately says which complex number the generator is.
func (k *Field) approximately(ctx context.Context) (text string) {
	const places = 10
	rounding.UntilSure(places, numeric.StartPrec, func(r *rounding.Rounder, prec uint) {
		text = " ≈ " + r.Round(k.embedding(ctx, prec).Quo(ball.BigInt(k.scale, prec))).String()
	})
	return text
}

// repeatedFactor returns the greatest common divisor of a polynomial over Z and its derivative.
func repeatedFactor(ctx context.Context, integers []big.Int) []big.Int {
	f := list.Map(integers, func(c big.Int) cyclotomic.Number { return cyclotomic.Rat(new(big.Rat).SetInt(&c)) })
	common, err := poly.GCD(ctx, f, poly.Poly(f).Derivative())
	halt.Stop(err)
	return list.Map(common.Integral(), func(c cyclotomic.Number) big.Int {
		r, _ := c.Rat()
		return *r.Num()
	})
}
