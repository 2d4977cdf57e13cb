// Package tidy rewrites an orbit over a number field in a generator with a small
// minimal polynomial. The generator is a short algebraic integer, as in the
// algorithm POLRED of Cohen and Diaz y Diaz.
//
// Approximations only choose the generator. The change to it is exact linear
// algebra. The package obeys contexts as package halt describes.
package tidy

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
)

const (
	// maxDegree bounds the degree n over Q of the fields that are searched, and
	// maxWork about n² times the bits of the modulus over Q. That keeps a search
	// within some seconds.
	maxDegree = 32
	maxWork   = 1 << 20

	// slackBits is how much longer a monic modulus with an integer denominator may
	// be than the one that it replaces.
	slackBits = 64

	// generatorsCompared is the number of short generators whose polynomials are compared.
	generatorsCompared = 16
)

// Orbit returns the same orbit, with an integer as its denominator and a small
// modulus. It returns o itself if the field is too large, or has no shorter one.
func Orbit(ctx context.Context, minimal []big.Int, o exact.Orbit) exact.Orbit {
	k := numfield.New(ctx, minimal)
	if o.Size() == 1 {
		inverse, norm := k.Reciprocal(o.Denominator[0])
		o.Coordinates = list.Map(o.Coordinates, func(h exact.Poly) exact.Poly { return ring.Scale(k, inverse, h) })
		o.Modulus, o.Denominator = ring.X(k), exact.Poly{k.Int(norm)}
		return o
	}
	integerLead := o
	integerLead.Modulus = k.WithIntegerLead(o.Modulus)
	if n := k.Degree() * o.Size(); n > maxDegree || n*n*k.Degree()*bits(integerLead.Modulus) > maxWork {
		return o
	}
	if better, ok := search(ctx, k, integerLead); ok && bits(better.Modulus) <= bits(o.Modulus)+slackBits {
		return better
	}
	return o
}

// search takes an orbit whose modulus leads with an integer.
func search(ctx context.Context, k *numfield.Field, o exact.Orbit) (exact.Orbit, bool) {
	a, numbers, integers := start(ctx, k, o)
	integers = a.span(integers)
	x := a.generator(integers)
	// Its polynomial is about as long as the sums of the powers of its roots. If
	// that is no gain, the field has a large discriminant.
	sums := a.traces(a.powers(x, a.dimension+1), a.one())
	if bits(sums.rows) > k.Degree()*bits(o.Modulus)+slackBits*a.dimension {
		return o, false
	}
	a, numbers, integers = a.rebase(x, numbers, integers)
	alphas := a.powers(numbers.slice(0, 1), k.Degree())
	var best elements
	var smallest exact.Poly
	tried := 0
	for x := range a.shortest(a.maximize(integers)) {
		if !a.generates(x, alphas, o.Size()) {
			continue
		}
		powers := a.powers(x, o.Size()+1)
		if g := a.characteristic(k, powers, alphas); tried == 0 || compare(g, smallest) < 0 {
			best, smallest = powers, g
		}
		tried++
		if tried == generatorsCompared {
			break
		}
	}
	coordinates := a.express(numbers.slice(1, len(numbers.rows)), a.mul(best.slice(0, o.Size()), alphas))
	o.Modulus, o.Denominator = smallest, exact.Poly{k.Int(coordinates.den)}
	o.Coordinates = list.Map(coordinates.rows, k.Poly)
	return o, true
}

// generator returns a short element of a module that generates the field over Q.
func (a *algebra) generator(integers elements) (x elements) {
	for x = range a.shortest(integers) {
		if a.generates(x, a.one(), a.dimension) {
			break
		}
	}
	return x
}

// rebase returns the field as Q(x), with the numbers and the basis of integers
// rewritten. If x is short, so are all further computations.
func (a *algebra) rebase(x, numbers, integers elements) (*algebra, elements, elements) {
	n, q := a.dimension, numfield.Rationals(a.ctx)
	powers := a.powers(x, n+1)
	all := a.express(join(integers, numbers), powers.slice(0, n))
	return newAlgebra(a.ctx, q, a.characteristic(q, powers, a.one())), all.slice(n, len(all.rows)), all.slice(0, n)
}

// start returns the field of an orbit whose modulus leads with an integer c, in the
// generator c·t. The numbers are α and the coordinates. The algebraic integers are
// those that Horner's rule gives for t and the coordinates: together they span
// nearly all, and no large number has to be factored.
func start(ctx context.Context, k *numfield.Field, o exact.Orbit) (a *algebra, numbers, integers elements) {
	e, one := o.Size(), big.NewInt(1)
	scales := ring.Powers(k, o.Modulus[e], e-1)
	rescale := func(f exact.Poly) (g exact.Poly) {
		for j, c := range f[:min(e, len(f))] {
			g = append(g, k.Mul(c, scales[e-1-j]))
		}
		return g
	}
	a = newAlgebra(ctx, k, append(rescale(o.Modulus), k.One()))
	den := &scales[e-1][0]
	inverse := a.inverse(a.element(rescale(o.Denominator), den))
	numbers = a.element(a.ring.Embed(k.Root()), one)
	integers, _ = a.horner(a.element(a.ring.Root(), &o.Modulus[e][0]))
	for _, h := range o.Coordinates {
		x := a.mul(a.element(rescale(h), den), inverse)
		steps, _ := a.horner(x)
		numbers, integers = join(numbers, x), join(integers, steps)
	}
	return a, numbers, integers
}

// testPrime is a prime modulo which independence is tested.
const testPrime = 1<<61 - 1

// generates reports true only if the first n powers of x, times the given elements,
// are a basis.
func (a *algebra) generates(x, times elements, n int) bool {
	r := ring.Word(a.ctx, testPrime)
	action := slices.Collect(slices.Chunk(combination(r, ring.Ints(r, x.rows[0]), a.residues), a.dimension))
	next := func(rows [][]uint64) [][]uint64 { return ring.MatrixProduct(r, rows, action) }
	rows := slices.Concat(list.Iterate(n, residues(r, times.rows), next)...)
	return len(ring.Echelon(r, rows)) == a.dimension
}

func bits(f exact.Poly) (sum int) {
	for _, x := range slices.Concat(f...) {
		sum += x.BitLen()
	}
	return sum
}

// compare puts short polynomials first, and then those with the larger
// coefficients from the top down, so that t² + t + 1 precedes t² - t + 1.
func compare(f, g exact.Poly) int {
	order := bits(f) - bits(g)
	for j := len(f) - 1; j >= 0; j-- {
		order = cmp.Or(order, slices.CompareFunc(g[j], f[j], func(x, y big.Int) int { return x.Cmp(&y) }))
	}
	return order
}
