package ring

import (
	"slices"

	"github.com/zariski-chambers/zariski/internal/list"
)

// A polynomial is the list of its coefficients from the constant one up, of
// which the last is not 0. Functions here never change their arguments.

// Trim makes a polynomial of a list of coefficients.
func Trim[E any](r Ring[E], f []E) []E {
	for len(f) > 0 && r.IsZero(f[len(f)-1]) {
		f = f[:len(f)-1]
	}
	return f
}

// Constant returns c as a polynomial.
func Constant[E any](r Ring[E], c E) []E { return Trim(r, []E{c}) }

// Constants returns each coefficient of f as a polynomial. That is f over an extension of r.
func Constants[E any](r Ring[E], f []E) [][]E {
	return list.Map(f, func(c E) []E { return Constant(r, c) })
}

// X returns the variable.
func X[E any](r Ring[E]) []E { return append(make([]E, 1, 2), r.One()) }

// At returns the coefficient of x^k, for any k ≥ 0.
func At[E any](f []E, k int) (c E) {
	if k < len(f) {
		return f[k]
	}
	return c
}

// Padded returns a new list of the first n coefficients.
func Padded[E any](f []E, n int) []E {
	list := make([]E, n)
	copy(list, f)
	return list
}

// Add returns f+g.
func Add[E any](r Ring[E], f, g []E) []E {
	if len(f) == 0 {
		return g
	}
	return combine(r, r.Add, f, g)
}

// Sub returns f-g.
func Sub[E any](r Ring[E], f, g []E) []E { return combine(r, r.Sub, f, g) }

func combine[E any](r Ring[E], op func(x, y E) E, f, g []E) []E {
	if len(g) == 0 {
		return f
	}
	sum := Padded(f, max(len(f), len(g)))
	for k, c := range g {
		sum[k] = op(sum[k], c)
	}
	return Trim(r, sum)
}

// Scale returns c·f.
func Scale[E any](r Ring[E], c E, f []E) []E {
	product := make([]E, len(f))
	r.AddMul(product, c, f)
	return Trim(r, product)
}

// Monic divides f by its leading coefficient, a unit. It keeps 0.
func Monic[E any](r Ring[E], f []E) []E {
	if len(f) == 0 {
		return nil
	}
	return Scale(r, r.Inv(f[len(f)-1]), f)
}

// Mul returns f·g.
func Mul[E any](r Ring[E], f, g []E) []E {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	product := make([]E, len(f)+len(g)-1)
	for k := range product {
		product[k] = ProductAt(r, f, g, k)
	}
	return Trim(r, product)
}

// Product returns the product of polynomials.
func Product[E any](r Ring[E], factors [][]E) []E {
	switch len(factors) {
	case 0:
		return []E{r.One()}
	case 1:
		return factors[0]
	}
	return Mul(r, Product(r, factors[:len(factors)/2]), Product(r, factors[len(factors)/2:]))
}

// ProductAt returns the coefficient of x^k in f·g.
func ProductAt[E any](r Ring[E], f, g []E, k int) (c E) {
	low, high := max(0, k-len(g)+1), min(k+1, len(f))
	if low >= high {
		return c
	}
	return r.Convolve(f[low:high], g[k+1-high:k+1-low])
}

// Derivative returns f′.
func Derivative[E any](r Ring[E], f []E) []E {
	var derivative []E
	for k := 1; k < len(f); k++ {
		derivative = append(derivative, r.Mul(Small(r, k), f[k]))
	}
	return Trim(r, derivative)
}

// Divide returns the quotient and the remainder of f by the monic g.
func Divide[E any](r Ring[E], f, g []E) (quotient, rest []E) { return divide(r, slices.Clone(f), g) }

// divide is Divide in the memory of f.
func divide[E any](r Ring[E], f, g []E) (quotient, rest []E) {
	n := len(g) - 1
	if len(f) <= n {
		return nil, f
	}
	quotient = f[n:]
	for k := len(f) - 2; k >= 0; k-- {
		// All that this reads of the quotient lies above f[k], and is final.
		f[k] = r.Sub(f[k], ProductAt(r, quotient, g[:n], k))
	}
	return quotient, Trim(r, f[:n:n])
}

// Mod returns the remainder of f by the monic g.
func Mod[E any](r Ring[E], f, g []E) []E {
	_, rest := Divide(r, f, g)
	return rest
}

// remainder is one step of Euclid's algorithm, in the memory of f.
func remainder[E any](r Ring[E], f, g []E) []E {
	n := len(g) - 1
	if len(f) <= n {
		return f
	}
	factor := Neg(r, r.Inv(g[n]))
	for k := len(f) - 1; k >= n; k-- {
		r.AddMul(f[k-n:], r.Mul(f[k], factor), g[:n])
	}
	return Trim(r, f[:n])
}

// GCD returns the monic greatest common divisor over a field, or 0.
func GCD[E any](r Ring[E], f, g []E) []E {
	for f, g = slices.Clone(f), slices.Clone(g); len(g) > 1; {
		f, g = g, remainder(r, f, g)
	}
	if len(g) == 1 {
		return []E{r.One()}
	}
	return Monic(r, f)
}

// IsSquarefree reports whether f has no repeated root, over a field.
func IsSquarefree[E any](r Ring[E], f []E) bool { return len(GCD(r, f, Derivative(r, f))) == 1 }

// Resultant returns, over a field, Sylvester's determinant of f and g, taken as
// polynomials of the degrees m, n ≥ 1 even if their own are lower. It
// overwrites both.
func Resultant[E any](r Ring[E], f, g []E, m, n int) (zero E) {
	result := r.One()
	for ; ; f, g, m, n = g, f, n, m {
		if len(f) == m+1 {
			// Rows of f clear the top of g. Then expand along the first columns.
			if m == 0 {
				return r.Mul(result, Pow(r, f[0], n))
			}
			if g = remainder(r, g, f); len(g) == 0 {
				return zero
			}
			result, n = r.Mul(result, Pow(r, f[m], n-len(g)+1)), len(g)-1
		} else if len(g) != n+1 {
			return zero
		}
		if m*n%2 == 1 {
			result = Neg(r, result)
		}
	}
}

// Interpolate returns the polynomial of least degree that takes the values at the
// distinct nodes of a field, by Newton's method.
func Interpolate[E any](r Ring[E], nodes, values []E) []E {
	n := len(nodes)
	// The product of the x - node so far grows downwards from the top.
	f, product, old := make([]E, n), make([]E, n+1), make([]E, n+1)
	product[n] = r.One()
	for i, x := range nodes {
		vanishing := product[n-i:]
		r.AddMul(f, r.Mul(r.Sub(values[i], r.Eval(f[:i], x)), r.Inv(r.Eval(vanishing, x))), vanishing)
		r.AddMul(product[n-i-1:], Neg(r, x), old[:copy(old, vanishing)])
	}
	return Trim(r, f)
}
