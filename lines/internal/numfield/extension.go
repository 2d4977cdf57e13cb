package numfield

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// A Fraction is a polynomial in t over Z[α], divided by a positive integer.
type Fraction struct {
	numerator   exact.Poly
	denominator *big.Int
}

// An Extension is the field K[t]/(g). In it, nil is 0.
type Extension struct {
	ring.Ring[*Fraction]
	k       *Field
	modulus exact.Poly // a multiple of g that leads with a positive integer
}

// Extend returns the field of an irreducible polynomial.
func (k *Field) Extend(g exact.Poly) *Extension {
	e := &Extension{k: k, modulus: k.WithIntegerLead(g)}
	e.Ring = ring.Of(k.ctx, ring.Operations[Fraction]{
		Int: func(x *big.Int) *Fraction { return e.Element(exact.Poly{k.Int(x)}) },
		Add: func(x, y *Fraction) *Fraction {
			common := new(big.Int).GCD(nil, nil, x.denominator, y.denominator)
			a, b := new(big.Int).Quo(y.denominator, common), new(big.Int).Quo(x.denominator, common)
			return e.fraction(ring.Add(k, ring.Scale(k, k.Int(a), x.numerator), ring.Scale(k, k.Int(b), y.numerator)), a.Mul(a, x.denominator))
		},
		Mul: func(x, y *Fraction) *Fraction {
			return e.fraction(ring.Mul(k, x.numerator, y.numerator), new(big.Int).Mul(x.denominator, y.denominator))
		},
		Neg: func(x *Fraction) *Fraction { return &Fraction{ring.Sub(k, nil, x.numerator), x.denominator} },
		Inv: e.inverse,
	})
	return e
}

// Element returns the class of a polynomial.
func (e *Extension) Element(f exact.Poly) *Fraction {
	return e.fraction(ring.Trim(e.k, f), big.NewInt(1))
}

// fraction reduces by the modulus, and cancels. It takes over the denominator.
func (e *Extension) fraction(f exact.Poly, denominator *big.Int) *Fraction {
	k, n := e.k, len(e.modulus)-1
	if len(f) > n {
		// After this scaling, each step of the division is exact.
		lead := &e.modulus[n][0]
		scale := arith.Power(lead, len(f)-n)
		f, denominator = ring.Scale(k, k.Int(scale), f), denominator.Mul(denominator, scale)
		for top := len(f) - 1; top >= n; top-- {
			k.AddMul(f[top-n:], ring.Neg(k, divided(f[top], lead)), e.modulus[:n])
		}
		f = ring.Trim(k, f[:n])
	}
	if len(f) == 0 {
		return nil
	}
	parts := Primitive(f, exact.Poly{k.Int(denominator)})
	return &Fraction{parts[0], &parts[1][0][0]}
}

// inverse solves x·y = 1 over Q, in the basis of the α^i·t^j.
func (e *Extension) inverse(x *Fraction) *Fraction {
	k, n := e.k, len(e.modulus)-1
	var rows intmat.Matrix
	var denominators []*big.Int
	for t := e.Element(ring.X(k)); len(rows) < n*k.Degree(); x = e.Mul(x, t) {
		for _, power := range ring.Powers(k, k.Root(), k.Degree()-1) {
			rows = append(rows, Coordinates(ring.Scale(k, power, x.numerator), n, k.Degree()))
			denominators = append(denominators, x.denominator)
		}
	}
	adjugate, determinant := rows.Invert(k.ctx)
	for i, d := range denominators {
		adjugate[0][i] = k.Base.Mul(adjugate[0][i], *d)
	}
	return e.fraction(k.Poly(adjugate[0]), determinant)
}

// Poly returns the polynomial with these coordinates in the basis of the α^i·t^j, where i
// runs faster.
func (k *Field) Poly(coordinates []big.Int) (f exact.Poly) {
	for c := range slices.Chunk(coordinates, k.Degree()) {
		f = append(f, ring.Trim(k.Base, c))
	}
	return ring.Trim(k, f)
}

// Coordinates is the inverse of [Field.Poly], for a polynomial with at most n coefficients over
// a field of the given degree. It also takes the residues of such a polynomial.
func Coordinates[E any](f [][]E, n, degree int) []E {
	row := make([]E, n*degree)
	for j, c := range f {
		copy(row[j*degree:], c)
	}
	return row
}
