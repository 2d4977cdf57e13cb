package numfield

import (
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/finite"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/internal/seeded"
	"github.com/zariski-chambers/zariski/lines/internal/exact"
)

// PrimeBits is the least size of the primes. They exceed every degree that
// occurs, and one step of lattice reduction can take one in.
const PrimeBits = 27

// A Prime of K is an unramified one of degree 1: a prime P with a simple root,
// modulo P, of the minimal polynomial.
type Prime struct{ P, Root uint64 }

// RandomPrime draws a prime. At least one P in [K:Q] has a root, on average.
func (k *Field) RandomPrime(source *seeded.Source) Prime { return k.randomPrime(PrimeBits, 1, source) }

// randomPrime returns one above 2^bits that is 1 modulo 2^twos.
func (k *Field) randomPrime(bits, twos int, source *seeded.Source) Prime {
	for {
		p := 1<<bits + uint64(source.Below(1<<PrimeBits))/2<<twos + 1
		if !arith.IsPrime(p) {
			continue
		}
		field := finite.Word(k.ctx, p)
		m := ring.Ints(field.Ring, k.Modulus)
		if !ring.IsSquarefree(field.Ring, m) {
			continue
		}
		for degree, part := range finite.ByDegree(field, m) {
			if degree > 1 {
				break
			}
			return Prime{p, ring.Neg(field.Ring, finite.Factor(field, part, source)[0][0])}
		}
	}
}

// Reduce returns the residue of x.
func (p Prime) Reduce(x exact.Number) (residue uint64) {
	for i := len(x) - 1; i >= 0; i-- {
		residue = arith.AddMod(arith.MulMod(residue, p.Root, p.P), arith.BigMod(&x[i], p.P), p.P)
	}
	return residue
}

// A Place maps Z[α] onto Z/M, where M is a product of primes of K.
type Place struct {
	ring.Ring[big.Int]
	k       *Field
	primes  []uint64
	modulus *big.Int
	root    big.Int // the image of α

	// The rows of kernel are a reduced basis of the numbers with the image 0, and
	// dual/M is its inverse. Both are computed when first needed.
	kernel, dual intmat.Matrix
}

// Power returns the place of a power of a prime.
func (k *Field) Power(p Prime, digits int) *Place {
	m := arith.Power(new(big.Int).SetUint64(p.P), digits)
	place := &Place{Ring: ring.Residues(k.ctx, m), k: k, primes: slices.Repeat([]uint64{p.P}, digits), modulus: m}
	place.root = place.LiftRoot(k.Modulus, p.Root)
	return place
}

// LiftRoot lifts a simple root of f from a prime to the place, a power of that prime,
// by Newton's method.
func (p *Place) LiftRoot(f []big.Int, simple uint64) big.Int {
	root, derivative := *new(big.Int).SetUint64(simple), ring.Derivative(p, f)
	for known := 1; known < len(p.primes); known *= 2 {
		r := ring.Residues(p.k.ctx, arith.Power(new(big.Int).SetUint64(p.primes[0]), min(2*known, len(p.primes))))
		root = r.Sub(root, r.Mul(r.Eval(f, root), r.Inv(r.Eval(derivative, root))))
	}
	return root
}

// Product returns the place of primes over different P.
func (k *Field) Product(primes []Prime) *Place {
	root := arith.NewLift(1)
	for _, p := range primes {
		root.Add([]uint64{p.Root}, p.P)
	}
	return &Place{Ring: ring.Residues(k.ctx, root.Modulus), k: k,
		primes: list.Map(primes, func(p Prime) uint64 { return p.P }), modulus: root.Modulus, root: root.Values[0]}
}

// Digits returns the number of primes in the modulus.
func (p *Place) Digits() int { return len(p.primes) }

// Reduce returns the image of x.
func (p *Place) Reduce(x exact.Number) big.Int { return p.Eval(x, p.root) }

func (p *Place) isUnit(x big.Int) bool { return arith.IsOne(new(big.Int).GCD(nil, nil, &x, p.modulus)) }

func (p *Place) reduceKernel() {
	if p.kernel != nil {
		return
	}
	n := p.k.Degree()
	var basis intmat.Matrix
	for _, basis = range intmat.Relations(p.k.ctx, ring.Powers(p, p.root, n-1), p.primes) {
	}
	p.kernel = list.Map(basis, func(row []big.Int) []big.Int { return row[:n] })
	p.dual, _ = p.kernel.Invert(p.k.ctx)
}

// marginBits is how much shorter than a random one a recovered number must be.
const marginBits = 20

// Short returns a number with the image x, by Babai's rounding, and whether it is
// too short to be chance.
func (p *Place) Short(x big.Int) (exact.Number, bool) {
	p.reduceKernel()
	n := p.k.Degree()
	nearest, half := make([]big.Int, n), new(big.Int).Rsh(p.modulus, 1)
	for i := range nearest {
		var rest big.Int
		nearest[i].Mul(&x, &p.dual[0][i])
		nearest[i].DivMod(nearest[i].Add(&nearest[i], half), p.modulus, &rest)
		if rest.Sub(&rest, half).BitLen() > p.modulus.BitLen()-2-marginBits/n {
			return nil, false
		}
	}
	return p.k.Sub(p.k.Embed(x), ring.Trim(p.k.Base, p.kernel.Combine(nearest))), true
}

// denominator returns a short v for which v·x is the image of a short number, or nil.
func (p *Place) denominator(x big.Int) exact.Number {
	powers := ring.Powers(p, p.root, p.k.Degree()-1)
	relation := p.Relation(slices.Concat(list.Map(powers, func(y big.Int) big.Int { return p.Mul(x, y) }), powers))
	if relation == nil && p.k.Degree() == 1 {
		return p.smallDenominator(x)
	}
	return ring.Trim(p.k.Base, relation[:len(relation)/2])
}

// smallDenominator is for the rationals, and a numerator too long for a relation. If v·x is short, then x/M is very
// near a fraction with the denominator v. So that is a convergent, and a large partial quotient follows it.
func (p *Place) smallDenominator(x big.Int) exact.Number {
	const mostBits = 256 // far more than the bad primes of a surface with small coefficients bring
	a, b, before, v := new(big.Int).Set(p.modulus), new(big.Int).Abs(&x), new(big.Int), big.NewInt(1)
	for quotient := new(big.Int); b.Sign() != 0 && v.BitLen() <= mostBits; a, b, before, v = b, a, v, before {
		if quotient.QuoRem(a, b, a); quotient.BitLen() > 2*marginBits {
			return exact.Number{*v}
		}
		before.Add(before, quotient.Mul(quotient, v))
	}
	return nil
}

// Relation returns short integers c for which Σ c[i]·values[i] is 0, or nil. Such a relation
// shows itself by holding for more primes than it was made for.
func (p *Place) Relation(values []big.Int) []big.Int {
	n, rest := len(values), new(big.Int).Set(p.modulus)
	for step, basis := range intmat.Relations(p.k.ctx, values, p.primes[:len(p.primes)-1]) {
		rest.Quo(rest, new(big.Int).SetUint64(p.primes[step]))
		quotient := &basis[0][n]
		if arith.BigMod(quotient, p.primes[step+1]) == 0 && arith.Divides(rest, quotient) {
			return basis[0][:n]
		}
	}
	return nil
}

// Recover guesses numbers of K from their images. It returns them times a common
// denominator, and reports false if the modulus is too small to tell. What is
// certain is only that the denominator's image is a unit, and the congruences hold.
func (p *Place) Recover(images []big.Int) (numerators []exact.Number, denominator exact.Number, ok bool) {
	numerators, denominator = make([]exact.Number, len(images)), p.k.One()
	scale := p.One()
	// In a monic polynomial the denominators grow from the top down.
	for i, x := range slices.Backward(images) {
		if numerators[i], ok = p.Short(p.Mul(x, scale)); ok {
			continue
		}
		v := p.denominator(p.Mul(x, scale))
		numerators, denominator = ring.Padded(ring.Scale(p.k, v, numerators), len(images)), p.k.Mul(v, denominator)
		if scale = p.Reduce(denominator); !p.isUnit(scale) {
			return nil, nil, false
		}
		if numerators[i], ok = p.Short(p.Mul(x, scale)); !ok {
			return nil, nil, false
		}
	}
	return numerators, denominator, true
}
