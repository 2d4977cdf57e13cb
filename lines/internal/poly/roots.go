package poly

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/residue"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
)

// The search for cyclotomic roots may miss, but every root it returns has been
// checked by substitution. It knows a closed form for t^m = c. Otherwise it
// picks a small field by counting roots modulo primes, and recognises the
// p-adic roots as short vectors of a lattice (see padic.go).
const (
	// maxSearchDegree bounds the degree of the fields that are searched, and
	// maxSearchConductor is the largest conductor of such a field.
	maxSearchDegree    = 16
	maxSearchConductor = 60
	// confirmingPrimes is the number of primes that must speak for a field.
	confirmingPrimes = 16
)

// Roots returns all roots of the squarefree polynomial f, or nil if it does not
// find them in a cyclotomic field.
func (f Poly) Roots(ctx context.Context) []cyclotomic.Number {
	if CheckField(f...) != nil {
		return nil
	}
	if f[0].IsZero() {
		roots := f[1:].Roots(ctx)
		if roots == nil {
			return nil
		}
		return append(roots, cyclotomic.Number{})
	}
	m := f.Degree()
	if m == 0 {
		return []cyclotomic.Number{}
	}
	if m > 1 && slices.ContainsFunc(f[1:m], func(c cyclotomic.Number) bool { return !c.IsZero() }) {
		return f.search(ctx, m, nil)
	}
	root := Radical(ctx, f.Monic()[0].Neg(), m)
	if root.IsZero() {
		return nil
	}
	return list.Of(m, func(k int) cyclotomic.Number { return root.Mul(cyclotomic.RootOfUnity(m, k)) })
}

// Radical returns some m-th root of c ≠ 0, or 0 if it finds none in a
// cyclotomic field.
func Radical(ctx context.Context, c cyclotomic.Number, m int) cyclotomic.Number {
	if m == 1 {
		return c
	}
	if square, n, k, ok := c.Polar(); ok {
		// The modulus of a cyclotomic root would be a real radical that
		// generates a normal field, and so the square root of a rational.
		num, den := integerRoot(square.Num(), m), integerRoot(square.Denom(), m)
		if num == nil || den == nil {
			return cyclotomic.Number{}
		}
		modulus, err := cyclotomic.Sqrt(new(big.Rat).SetFrac(num, den))
		if err != nil || arith.LCM(modulus.Conductor(), n*m) > 4*cyclotomic.MaxConductor {
			return cyclotomic.Number{}
		}
		return modulus.Mul(cyclotomic.RootOfUnity(n*m, k))
	}
	f := make(Poly, m+1)
	f[0], f[m] = c.Neg(), cyclotomic.Int(1)
	roots := f.search(ctx, 1, rootDenominator(c, m))
	if roots == nil {
		return cyclotomic.Number{}
	}
	return roots[0]
}

// integerRoot returns the m-th root of x > 0, or nil if that is no integer.
func integerRoot(x *big.Int, m int) *big.Int {
	degree, lower := big.NewInt(int64(m)), big.NewInt(int64(m-1))
	root := new(big.Int).Lsh(big.NewInt(1), uint(x.BitLen()/m+1))
	for {
		next := arith.Power(root, m-1)
		next.Quo(x, next).Add(next, new(big.Int).Mul(root, lower)).Quo(next, degree)
		if next.Cmp(root) >= 0 {
			break
		}
		root = next
	}
	if arith.Power(root, m).Cmp(x) != 0 {
		return nil
	}
	return root
}

// rootDenominator returns a denominator for the m-th roots of c that is smaller
// than that of c, or nil. In a searched field only small primes ramify, and at
// the others the denominator of an m-th power is an m-th power.
func rootDenominator(c cyclotomic.Number, m int) *big.Int {
	rest, den := c.Denominator(), big.NewInt(1)
	for p := int64(2); p <= maxSearchDegree+1; p++ {
		prime := big.NewInt(p)
		v := arith.Valuation(rest, prime)
		rest.Quo(rest, arith.Power(prime, v))
		den.Mul(den, arith.Power(prime, (v+m-1)/m))
	}
	if root := integerRoot(rest, m); root != nil {
		return den.Mul(den, root)
	}
	return nil
}

// searchFields returns the conductors of the searched fields that contain
// Q(ζ_base), by ascending degree.
func searchFields(base int) []int {
	var fields []int
	for n := base; n <= maxSearchConductor; n += base {
		if n%4 != 2 && arith.Totient(n) <= maxSearchDegree {
			fields = append(fields, n)
		}
	}
	slices.SortStableFunc(fields, func(a, b int) int { return arith.Totient(a) - arith.Totient(b) })
	return fields
}

// search returns the wanted number of roots of f, or nil. If den is not nil, it
// makes the roots integral.
func (f Poly) search(ctx context.Context, wanted int, den *big.Int) []cyclotomic.Number {
	fields := searchFields(f.conductor())
	if fields == nil {
		return nil
	}
	if f = f.Monic(); den == nil {
		den = residue.Denominator(f)
	}
	for _, n := range fields {
		halt.Check(ctx)
		if field, residues := f.testField(n, wanted); residues != nil {
			return f.recognize(ctx, n, field, residues, wanted, den)
		}
	}
	return nil
}

// testField tests whether the monic f has the wanted number of roots modulo some
// primes ≡ 1 modulo n, as it must if it has them in Q(ζ_n). If so, it returns
// the last prime and the roots there, which are simple.
func (f Poly) testField(n, wanted int) (residue.Field, []uint64) {
	good, tried := 0, 0
	// Below the square of the degree, roots would too often coincide.
	for field := range residue.Fields(n, len(f)*len(f)) {
		tried++
		if tried > 50*confirmingPrimes {
			break
		}
		roots, simple := f.rootsModulo(field)
		if !simple {
			continue
		}
		if len(roots) < wanted {
			break
		}
		good++
		if good == confirmingPrimes {
			return field, roots
		}
	}
	return residue.Field{}, nil
}

// rootsModulo tries every residue. It reports false if f has no reduction, or a
// multiple root.
func (f Poly) rootsModulo(field residue.Field) (roots []uint64, simple bool) {
	coefficients, ok := residue.Reduce(field, f)
	if !ok {
		return nil, false
	}
	for t := range field.P {
		var value, slope uint64
		for _, c := range slices.Backward(coefficients) {
			value, slope = (value*t+c)%field.P, (slope*t+value)%field.P
		}
		if value == 0 {
			if slope == 0 {
				return nil, false
			}
			roots = append(roots, t)
		}
	}
	return roots, true
}
