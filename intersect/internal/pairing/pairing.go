// Package pairing is the linear algebra of Zariski decompositions: it intersects
// divisors, finds their chambers, and writes them as effective sums.
//
// A divisor is a vector of coefficients: first of the curves, then of some
// further classes. Both are called generators.
package pairing

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/intersect"
)

// A Form is the intersection form on the generators.
type Form struct {
	curves  *intersect.Matrix
	classes [][]*big.Rat // the products of each class with all generators
	// Nef is a generator that is nef and big, or -1.
	Nef   int
	scale *big.Int // makes every product integral
}

// New checks the fields of a decompose.Surface, and returns its form.
func New(curves *intersect.Matrix, classes []string, products [][]*big.Rat, nef string) (*Form, error) {
	if curves == nil || len(classes) != len(products) {
		return nil, errors.New("a surface needs a matrix of curves, and a row of products for each class")
	}
	n := curves.Size()
	f := &Form{curves: curves, classes: products, Nef: -1, scale: big.NewInt(1)}
	for i := range n {
		for j := i; j < n; j++ {
			if x, ok := curves.Int64At(i, j); ok && x >= 0 {
				continue
			}
			x := curves.At(i, j)
			if i != j && x.Sign() < 0 {
				return nil, fmt.Errorf("row %d, column %d: %q and %q have intersection number %s, "+
					"but that of two different irreducible curves is never negative",
					i+1, j+1, curves.Label(i), curves.Label(j), x.RatString())
			}
			f.scale = arith.BigLCM(f.scale, x.Denom())
		}
	}
	for k, row := range products {
		if len(row) != f.Size() || slices.Contains(row, nil) {
			return nil, fmt.Errorf("the class %q needs a product with each of the %d curves and classes",
				classes[k], f.Size())
		}
		for l := range k {
			if row[n+l].Cmp(products[l][n+k]) != 0 {
				return nil, fmt.Errorf("the classes %q and %q have two different products", classes[l], classes[k])
			}
		}
		if classes[k] == nef && row[n+k].Sign() > 0 {
			f.Nef = n + k
		}
		f.scale = arith.BigLCM(f.scale, arith.Denominator(row))
	}
	if nef != "" && f.Nef < 0 {
		return nil, fmt.Errorf("%q is not a class of positive square", nef)
	}
	return f, nil
}

// Size returns the number of generators.
func (f *Form) Size() int { return f.curves.Size() + len(f.classes) }

// Check makes sure that d has a coefficient for each label.
func Check(d []*big.Rat, labels []string) error {
	if len(d) != len(labels) {
		return fmt.Errorf("the divisor has %d coefficients for %d curves and classes", len(d), len(labels))
	}
	if i := slices.Index(d, nil); i >= 0 {
		return fmt.Errorf("the coefficient of %q is missing", labels[i])
	}
	return nil
}

// entry sets z to the product of two generators, times the scale.
func (f *Form) entry(z *big.Int, i, j int) *big.Int {
	if n := f.curves.Size(); max(i, j) >= n {
		return arith.Scale(z, f.classes[max(i, j)-n][min(i, j)], f.scale)
	}
	x, ok := f.curves.Int64At(i, j)
	if !ok {
		return arith.Scale(z, f.curves.At(i, j), f.scale)
	}
	z.SetInt64(x)
	if arith.IsOne(f.scale) {
		return z
	}
	return z.Mul(z, f.scale)
}

// addRow adds x times the entries of generator i to sums.
func (f *Form) addRow(sums []big.Int, x *big.Int, i int) {
	var entry, term big.Int
	for j := 0; j < len(sums) && x.Sign() != 0; j++ {
		if f.entry(&entry, i, j).Sign() != 0 {
			sums[j].Add(&sums[j], term.Mul(x, &entry))
		}
	}
}

// scaledProducts returns the products of d with all generators, times the scale
// and a denominator of d.
func (f *Form) scaledProducts(d []*big.Rat, denominator *big.Int) []big.Int {
	sums := make([]big.Int, f.Size())
	for i, x := range d {
		f.addRow(sums, arith.Scale(new(big.Int), x, denominator), i)
	}
	return sums
}

// Products returns the intersection numbers of d with all generators.
func (f *Form) Products(d []*big.Rat) []*big.Rat {
	denominator := arith.Denominator(d)
	sums, products := f.scaledProducts(d, denominator), Zero(f.Size())
	denominator = new(big.Int).Mul(denominator, f.scale)
	for i, x := range products {
		x.SetFrac(&sums[i], denominator)
	}
	return products
}

// Zero returns the vector of n zeros.
func Zero(n int) []*big.Rat {
	values, d := make([]big.Rat, n), make([]*big.Rat, n)
	for i := range d {
		d[i] = &values[i]
	}
	return d
}

// Combine returns the sum of weights[k]·divisors[k].
func Combine[D ~[]*big.Rat](divisors []D, weights ...*big.Rat) D {
	sum := Zero(len(divisors[0]))
	for k, weight := range weights {
		for i, x := range divisors[k] {
			if x.Sign() != 0 {
				sum[i].Add(sum[i], new(big.Rat).Mul(weight, x))
			}
		}
	}
	return sum
}
