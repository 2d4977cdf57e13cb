package lattice

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/padic"
)

// A BinaryForm [a, b, c] is the lattice with the Gram matrix [a b; b c].
type BinaryForm [3]int64

// String returns the form as in "[8, 4, 8]".
func (f BinaryForm) String() string { return fmt.Sprintf("[%d, %d, %d]", f[0], f[1], f[2]) }

// BinaryForms lists the forms that a lattice may be.
type BinaryForms []BinaryForm

// A genus can hold thousands of classes, so a sentence names only the first.
const mostFormsNamed = 12

// String returns "no form", "[8, 4, 8]" or "[2, 1, 12] or [4, 1, 6]". A long
// list ends with the number of forms left out.
func (forms BinaryForms) String() string {
	names := list.Map(forms[:min(len(forms), mostFormsNamed)], BinaryForm.String)
	if more := len(forms) - len(names); more > 0 {
		names = append(names, fmt.Sprintf("%d more", more))
	}
	return cmp.Or(strings.Join(names, " or "), "no form")
}

// Reduced returns the one isometric form with 0 ≤ 2b ≤ a ≤ c, or false if f is
// not positive definite.
func (f BinaryForm) Reduced() (BinaryForm, bool) {
	a, b, c := big.NewInt(f[0]), big.NewInt(f[1]), big.NewInt(f[2])
	determinant := new(big.Int).Mul(a, c)
	if determinant.Sub(determinant, new(big.Int).Mul(b, b)).Sign() <= 0 || a.Sign() <= 0 {
		return BinaryForm{}, false
	}
	for ; ; a, c = c, a { // Lagrange's reduction, in which no entry grows
		if other := new(big.Int).Sub(a, b.Mod(b, a)); other.Cmp(b) < 0 {
			b = other
		}
		if c.Mul(b, b).Add(c, determinant).Quo(c, a).Cmp(a) >= 0 {
			return BinaryForm{a.Int64(), b.Int64(), c.Int64()}, true
		}
	}
}

// All reduced forms of the determinant are tried. Below 2^maxBinaryBits, that
// takes about a second at most.
const maxBinaryBits = 28

// Transcendental lists the reduced binary forms that can be the orthogonal
// complement of l in the K3 lattice, one for each class under GL2(Z), by
// ascending a and b. There are none if l has no primitive embedding. It is an
// error unless l is even of signature (1, 19), with a discriminant below 2^28
// in absolute value.
//
// They are the even forms T with the opposite discriminant form (Nikulin), and
// so those for which T(−1) ⊕ U ⊕ 2E8(−1) is in the genus of l.
func (l *Lattice) Transcendental(ctx context.Context) (_ BinaryForms, err error) {
	defer halt.Catch(&err)
	if !l.Even || l.Signature != (Signature{1, 19}) {
		return nil, errors.New("the complement in the K3 lattice is a binary form only for an even lattice of signature (1, 19)")
	}
	if len(l.DiscriminantGroup) > 2 {
		return nil, nil
	}
	if l.Discriminant.BitLen() > maxBinaryBits {
		return nil, fmt.Errorf("binary forms are listed for determinants below 2^%d, and this one has %d bits", maxBinaryBits, l.Discriminant.BitLen())
	}
	primes, unfactored := l.primes(ctx)
	symbols := l.symbols(ctx, primes)
	if unfactored != nil {
		return nil, fmt.Errorf("the discriminant's factor %v was not split into primes", unfactored)
	}
	var forms BinaryForms
	determinant := -l.Discriminant.Int64()
	for a := int64(2); 3*a*a <= 4*determinant; a += 2 {
		for b := int64(0); 2*b <= a; b++ {
			c := (determinant + b*b) / a
			if a*c != determinant+b*b || c < a || c%2 != 0 {
				continue
			}
			if complements(ctx, BinaryForm{a, b, c}, primes, symbols) {
				forms = append(forms, BinaryForm{a, b, c})
			}
		}
	}
	return forms, nil
}

// complements reports whether T(−1) ⊕ U ⊕ 2E8(−1) has the given symbols.
func complements(ctx context.Context, t BinaryForm, primes []*big.Int, want []padic.Symbol) bool {
	m, _ := intersect.FromInts([][]int64{{-t[0], -t[1]}, {-t[1], -t[2]}}, nil) // it is symmetric
	l, err := Of(ctx, m, Options{})
	halt.Stop(err)
	return slices.EqualFunc(l.symbols(ctx, primes), want, func(s, want padic.Symbol) bool {
		s.Add(0, 18, big.NewInt(-1))
		return slices.Equal(s.Canonical().Constituents, want.Constituents)
	})
}
