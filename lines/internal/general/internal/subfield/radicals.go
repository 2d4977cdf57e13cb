package subfield

import (
	"context"
	"math/big"
	"slices"

	"github.com/zariski-chambers/zariski/cyclotomic"
	"github.com/zariski-chambers/zariski/internal/algebra/arith"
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
	"github.com/zariski-chambers/zariski/lines/internal/terms"
)

// A tower is a field that grows by one radical at a time.
type tower struct {
	ctx context.Context
	Field
	numbers *ring.Quotient[*big.Rat]

	// The value of each symbol so far, and of the generator of the cyclotomic coefficients.
	values []number
	period number
}

// OfSums returns the least field that holds some sums of terms of e. Of a term it takes only the
// coefficient and the radicals. It obeys the context as package halt describes.
func OfSums(ctx context.Context, e terms.Equation, sums [][]terms.Term) Field {
	all := slices.Concat(sums...)
	for _, s := range e.Symbols {
		all = append(all, s.Base...)
	}
	base := Of(ctx, list.Map(all, func(t terms.Term) cyclotomic.Number { return t.Coefficient }))
	if e.Symbols == nil {
		return base
	}
	t, names := tower{ctx: ctx}, terms.NewNames(e)
	t.become(base)
	t.period = t.numbers.Root()
	// Each call takes the next coefficients, in the order of all, but for the symbols first.
	coefficients := slices.Concat(base.Coordinates[len(slices.Concat(sums...)):], base.Coordinates)
	value := func(sum []terms.Term) (total number) {
		for i, term := range sum {
			x := t.numbers.Eval(ring.Constants(t.numbers.Base, sparse(coefficients[i])), t.period)
			for k, exponent := range e.Products[term.Monomial[expr.Radicals]] {
				x = t.numbers.Mul(x, ring.Pow(t.numbers, t.values[k], exponent))
			}
			total = t.numbers.Add(total, x)
		}
		coefficients = coefficients[len(sum):]
		return total
	}
	for k, s := range e.Symbols {
		var x number
		switch base := value(s.Base); {
		case s.HasGenerator():
		case len(base) == 0 && s.Index < 0:
			halt.Stop(terms.DivisionByZero(s.Base))
		case s.Index < 0:
			x = t.numbers.Inv(base)
		case len(base) > 0:
			x = t.adjoin(base, s.Index, names.Symbols[k])
		}
		t.values = append(t.values, x)
	}
	values := list.Map(sums, value)
	least := t.subfield(list.Of(len(sums), func(i int) named { return t.named(values[i], names.Sum(sums[i])) }))
	t.Coordinates = list.Map(values, ring.Rats)
	// Of two generators of one field take the one with the shorter numbers, but keep a lone square root.
	if len(least.Minimal) == len(t.Minimal) && (t.numbers.Degree() == 2 || t.bits() <= least.bits()) {
		return t.Field
	}
	return least
}

func (k Field) bits() (sum int) {
	for _, c := range k.Minimal {
		sum += c.BitLen()
	}
	return sum + len(k.Minimal)*arith.Denominator(slices.Concat(k.Coordinates...)).BitLen()
}

func (t *tower) become(k Field) {
	q := ring.Fractions(t.ctx, nil)
	t.Field, t.numbers = k, ring.Over(q, ring.Ints(q, k.Minimal))
}

func (t *tower) named(x number, name string) named { return named{t.over(nil).Embed(x), name} }

// over returns the extension by a root of g, or by 0 if g is nil.
func (t *tower) over(g []number) *ring.Quotient[number] {
	if g == nil {
		g = ring.X(t.numbers)
	}
	return ring.Over(t.numbers, ring.Monic(t.numbers, g))
}

// subfield returns the one that some numbers of the tower generate.
func (t *tower) subfield(numbers []named) Field {
	return extension{t, t.over(nil), numeric.Zero}.least(numbers)
}

// adjoin returns the principal n-th root of c ≠ 0. The tower grows to hold it.
func (t *tower) adjoin(c number, n int, name string) number {
	isReal := t.IsReal || t.subfield([]named{t.named(c, "")}).IsReal
	root := func(ctx context.Context, prec uint) ball.Ball {
		return enclose(c, t.Embedding(ctx, prec), prec).Principal(n, isReal)
	}
	den, f := arith.Denominator(ring.Rats(c)), make(exact.Poly, n+1)
	f[0], f[n] = intmat.Integral(ring.Rats(c), den), exact.Number{*new(big.Int).Neg(den)}
	g := numeric.Vanishing(t.ctx, numfield.New(t.ctx, t.Minimal).Factor(f, new(seeded.Source)), t.Embedding, root)
	checkDegree("roots in the coefficients", (len(g)-1)*t.numbers.Degree())
	over := t.over(list.Map(g, func(x exact.Number) number { return ring.Ints(t.numbers.Base, x) }))
	if over.Degree() == 1 {
		return over.Root()[0]
	}
	larger := extension{t, over, root}.least([]named{t.named(t.numbers.Root(), t.Name), {over.Root(), name}})
	t.become(larger)
	image := func(x number) number {
		return t.numbers.Eval(ring.Constants(t.numbers.Base, x), sparse(larger.Coordinates[0]))
	}
	t.values, t.period = list.Map(t.values, image), image(t.period)
	return sparse(larger.Coordinates[1])
}

func checkDegree(numbers string, degree int) {
	if degree > expr.MaxFieldDegree {
		halt.Stop(expr.RefuseNumber("the %s generate a field of degree %d or more, above the limit of %d",
			numbers, degree, expr.MaxFieldDegree))
	}
}
