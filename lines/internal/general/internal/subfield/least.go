package subfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/algebra/ring"
	"github.com/zariski-chambers/zariski/internal/ball"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/lines/internal/aberth"
	"github.com/zariski-chambers/zariski/lines/internal/general/internal/numeric"
	"github.com/zariski-chambers/zariski/lines/internal/numfield"
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// A number of a tower is a polynomial over [ring.Fractions] in its generator.
type number = []*big.Rat

// sparse returns the number with these coordinates.
func sparse(x []*big.Rat) (n number) {
	for j, c := range x {
		if c.Sign() != 0 {
			n = append(ring.Padded(n, j), c)
		}
	}
	return n
}

func enclose(x number, generator ball.Ball, prec uint) ball.Ball {
	return aberth.Poly(list.Map(ring.Rats(x), func(c *big.Rat) ball.Ball {
		return ball.BigInt(c.Num(), prec).Quo(ball.BigInt(c.Denom(), prec))
	})).At(generator)
}

// An extension is a tower with one more complex number, the root.
type extension struct {
	tower *tower
	*ring.Quotient[number]
	root numeric.Embedding
}

// A named is an element of an extension, and how it is written.
type named struct {
	value []number
	name  string
}

// times returns k·x, for k > 0.
func (e extension) times(k *big.Int, x named) named {
	if arith.IsOne(k) {
		return x
	}
	return named{e.Mul(e.Int(k), x.value), k.String() + "*" + terms.Bracketed(x.name)}
}

// least returns the field that some numbers generate.
func (e extension) least(numbers []named) Field {
	for g, scale := (named{}), big.NewInt(1); ; {
		integer := e.times(scale, g)
		power, coordinates, outside := e.express(integer, numbers)
		switch fractions := slices.DeleteFunc(slices.Clone(power), (*big.Rat).IsInt); {
		case outside >= 0:
			g = e.join(g, numbers[outside])
		case len(fractions) > 0: // the highest coefficient tends to have the least denominator
			scale.Mul(scale, fractions[len(fractions)-1].Denom())
		default:
			k := Field{Name: integer.name, Minimal: minimal(power), Coordinates: coordinates}
			k.Embedding, k.IsReal = numeric.Locate(e.tower.ctx, k.Minimal, e.embedding(integer.value))
			return k
		}
	}
}

func (e extension) embedding(x []number) numeric.Embedding {
	return func(ctx context.Context, prec uint) ball.Ball {
		generator := e.tower.Embedding(ctx, prec)
		part := func(c number) ball.Ball { return enclose(c, generator, prec) }
		return aberth.Poly(list.Map(x, part)).At(e.root(ctx, prec))
	}
}

// join returns a generator of Q(g, x). All but finitely many x + k·g are one.
func (e extension) join(g, x named) named {
	for k, sum := int64(1), x; ; k++ {
		if _, _, outside := e.express(sum, []named{g}); outside < 0 {
			return sum
		}
		multiple := e.times(big.NewInt(k), g)
		sum = named{e.Add(x.value, multiple.value), expr.Sum([]string{x.name, multiple.name})}
	}
}

// express writes the first dependent power of g, and the numbers, in the powers before it. It also returns the
// place of the first number outside Q(g), or −1.
func (e extension) express(g named, numbers []named) (power []*big.Rat, coordinates [][]*big.Rat, outside int) {
	degree := e.tower.numbers.Degree()
	n := degree * e.Degree()
	all := slices.Concat(ring.Powers(e, g.value, n), list.Map(numbers, func(x named) []number { return x.value }))
	vectors := list.Map(all, func(x []number) number { return numfield.Coordinates(x, e.Degree(), degree) })
	rows := list.Transposed(vectors)
	pivots := ring.Echelon(e.tower.numbers.Base, rows)
	if k := slices.IndexFunc(pivots, func(column int) bool { return column > n }); k >= 0 {
		return nil, nil, pivots[k] - n - 1
	}
	columns := list.Map(list.Transposed(rows[:len(pivots)]), ring.Rats)
	return columns[len(pivots)], columns[n+1:], -1
}

// minimal returns the polynomial of an algebraic integer, given its first dependent power.
func minimal(power []*big.Rat) []big.Int {
	f := intmat.Integral(power, big.NewInt(1))
	intmat.Negate(f)
	return append(f, *big.NewInt(1))
}
