package ring

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A Quotient is Base[x]/(Modulus) for a monic modulus, or all of Base[x] if the
// modulus is nil. Its elements are polynomials of lower degree than the modulus.
type Quotient[E any] struct {
	Base    Ring[E]
	Modulus []E
	quick   multiplier[E] // the base, if it is one
}

// Over returns Base[x]/(modulus).
func Over[E any](base Ring[E], modulus []E) *Quotient[E] {
	quick, _ := base.(multiplier[E])
	return &Quotient[E]{base, modulus, quick}
}

// Degree returns the degree of the modulus.
func (q *Quotient[E]) Degree() int { return len(q.Modulus) - 1 }

// Reduce returns the class of a polynomial.
func (q *Quotient[E]) Reduce(f []E) []E { return Mod(q.Base, f, q.Modulus) }

// Embed returns the class of a constant.
func (q *Quotient[E]) Embed(c E) []E { return Constant(q.Base, c) }

// Root returns the class of x.
func (q *Quotient[E]) Root() []E { return q.Reduce(X(q.Base)) }

func (q *Quotient[E]) reduceOwn(f []E) []E {
	if q.Modulus != nil {
		_, f = divide(q.Base, f, q.Modulus)
	}
	return f
}

// The methods from here to Eval are those of a [Ring].

func (q *Quotient[E]) One() []E           { return []E{q.Base.One()} }
func (q *Quotient[E]) Int(x *big.Int) []E { return q.Embed(q.Base.Int(x)) }
func (q *Quotient[E]) IsZero(x []E) bool  { return len(x) == 0 }
func (q *Quotient[E]) Add(x, y []E) []E   { return Add(q.Base, x, y) }
func (q *Quotient[E]) Sub(x, y []E) []E   { return Sub(q.Base, x, y) }
func (q *Quotient[E]) Mul(x, y []E) []E   { return q.mulAdd(x, y, nil) }

// mulAdd returns x·y + z.
func (q *Quotient[E]) mulAdd(x, y, z []E) []E {
	if q.quick != nil {
		return q.quick.mulAdd(x, y, z, q.Modulus)
	}
	return q.Add(z, q.reduceOwn(Mul(q.Base, x, y)))
}

// Inv needs a field as the base, unless x is a constant.
func (q *Quotient[E]) Inv(x []E) []E {
	r := q.Base
	// In Euclid's algorithm f ≡ s·x and g ≡ t·x.
	f, g, s, t := q.Modulus, x, []E(nil), q.One()
	for {
		unit := r.Inv(g[len(g)-1])
		if g, t = Scale(r, unit, g), Scale(r, unit, t); len(g) == 1 {
			return t
		}
		quotient, rest := Divide(r, f, g)
		f, g, s, t = g, rest, t, Sub(r, s, Mul(r, quotient, t))
	}
}

// Convolve reduces each coefficient of the sum only once.
func (q *Quotient[E]) Convolve(x, y [][]E) []E {
	if q.quick != nil {
		return q.quick.convolve(x, y, q.Modulus)
	}
	length, pairs := 0, 0
	for i, f := range x {
		if g := y[len(x)-1-i]; len(f) > 0 && len(g) > 0 {
			length, pairs = max(length, len(f)+len(g)-1), pairs+min(len(f), len(g))
		}
	}
	sum, both := make([]E, length), make([]E, 2*pairs)
	for k := range sum {
		front, back := 0, len(both)
		for i, f := range x {
			g := y[len(x)-1-i]
			if low, high := max(0, k-len(g)+1), min(k+1, len(f)); low < high {
				front += copy(both[front:], f[low:high])
				back -= copy(both[back-high+low:], g[k+1-high:k+1-low])
			}
		}
		sum[k] = q.Base.Convolve(both[:front], both[back:])
	}
	return q.reduceOwn(Trim(q.Base, sum))
}

func (q *Quotient[E]) AddMul(z [][]E, c []E, x [][]E) {
	for i := range x {
		z[i] = q.mulAdd(c, x[i], z[i])
	}
}

func (q *Quotient[E]) Eval(f [][]E, x []E) (value []E) {
	for _, c := range slices.Backward(f) {
		value = q.mulAdd(value, x, c)
	}
	return value
}

// Trace returns the trace down to the base, as a function.
func (q *Quotient[E]) Trace() func([]E) E {
	// The sums of the powers of the roots, last to first, are the coefficients
	// of the quotient x^n·m′/m.
	n := q.Degree()
	sums, _ := divide(q.Base, append(make([]E, n), Derivative(q.Base, q.Modulus)...), q.Modulus)
	sums = Padded(sums, n)
	return func(x []E) E { return ProductAt(q.Base, x, sums, n-1) }
}

// Characteristic returns the characteristic polynomial of x, by Newton's
// identities. The numbers up to the degree must be units.
func (q *Quotient[E]) Characteristic(x []E) []E {
	r, n := q.Base, q.Degree()
	sums := list.Map(Powers(q, x, n)[1:], q.Trace())
	signed := []E{r.One()} // the coefficients from the top down
	for k := 1; k <= n; k++ {
		signed = append(signed, r.Mul(r.Convolve(signed, sums[:k]), r.Inv(Small(r, -k))))
	}
	slices.Reverse(signed)
	return signed
}
