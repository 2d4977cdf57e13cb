package lattice

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zariski-chambers/zariski/internal/algebra/arith"
	"github.com/zariski-chambers/zariski/internal/algebra/factor"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice/internal/padic"
)

// A Genus tells what a lattice is over the p-adic integers. Two lattices are in
// one genus exactly when their signatures and all their symbols agree.
type Genus struct {
	// Symbols has those at 2 and at the primes of the discriminant, ascending.
	Symbols []Symbol
	// Form is the discriminant form.
	Form DiscriminantForm
	// Unfactored is nil, or else the part of the discriminant that was not
	// split into proved primes. Symbols and Form then leave out its primes.
	Unfactored *big.Int
}

// A Symbol is the canonical p-adic symbol of Conway and Sloane.
type Symbol struct {
	Prime *big.Int
	// Text is as in "1^-4 [2^2 4^1]_3 16^4". LaTeX is for math mode.
	Text, LaTeX string
}

// A DiscriminantForm is the form on the dual of a lattice modulo the lattice,
// as an orthogonal sum. For an even lattice it is a quadratic form with values
// modulo 2, and for an odd one a bilinear form with values modulo 1. Lattices
// of one genus have the same summands; isomorphic forms need not.
type DiscriminantForm []FormSummand

// A FormSummand stands for some copies of a form on (Z/Order)^k, where Order is
// the power of a prime and k is 1 or 2.
type FormSummand struct {
	Order *big.Int
	// Gram has the products of the k generators.
	Gram   [][]*big.Rat
	Copies int
}

// String writes the form as in "u(2)^3 ⊕ v(4) ⊕ ⟨4/3⟩", where u(q) is
// [0 1; 1 0]/q and v(q) is [2 1; 1 2]/q.
func (f DiscriminantForm) String() string { return f.format("⟨%v⟩", "^%d", " ⊕ ", "trivial") }

// LaTeX is like String, for math mode.
func (f DiscriminantForm) LaTeX() string {
	return f.format(`\langle %v\rangle`, "^{%d}", ` \oplus `, "0")
}

func (f DiscriminantForm) format(cyclic, copies, plus, trivial string) string {
	if len(f) == 0 {
		return trivial
	}
	words := make([]string, len(f))
	for k, s := range f {
		switch corner := s.Gram[0][0]; {
		case len(s.Gram) == 1:
			words[k] = fmt.Sprintf(cyclic, corner)
		case corner.Sign() == 0:
			words[k] = fmt.Sprintf("u(%v)", s.Order)
		default:
			words[k] = fmt.Sprintf("v(%v)", s.Order)
		}
		if s.Copies > 1 {
			words[k] += fmt.Sprintf(copies, s.Copies)
		}
	}
	return strings.Join(words, plus)
}

// Genus computes the genus. Its only error is that of ctx.
func (l *Lattice) Genus(ctx context.Context) (_ *Genus, err error) {
	defer halt.Catch(&err)
	primes, unfactored := l.primes(ctx)
	g := &Genus{Unfactored: unfactored}
	for _, s := range l.symbols(ctx, primes) {
		g.Symbols = append(g.Symbols, Symbol{s.Prime, s.String(), s.LaTeX()})
		g.Form = append(g.Form, discriminantForm(s, l.Even)...)
	}
	return g, nil
}

// primes returns 2 and the primes of the discriminant that are found, and the
// rest of the discriminant if there is one.
func (l *Lattice) primes(ctx context.Context) (primes []*big.Int, unfactored *big.Int) {
	// The smaller invariants hold the repeated primes, and so are easier.
	numbers := []*big.Int{big.NewInt(2)}
	for _, s := range l.summands {
		numbers = append(numbers, s.group...)
	}
	slices.SortFunc(numbers, (*big.Int).Cmp)
	primes = factor.Primes(ctx, slices.CompactFunc(numbers, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })...)
	if rest := factor.Without(new(big.Int).Abs(l.Discriminant), primes...); !arith.IsOne(rest) {
		return primes, rest
	}
	return primes, nil
}

// symbols returns the canonical symbols at the given primes.
func (l *Lattice) symbols(ctx context.Context, primes []*big.Int) []padic.Symbol {
	return list.Map(primes, func(p *big.Int) padic.Symbol {
		symbol := padic.Symbol{Prime: p}
		// At an odd prime, the blocks that are unimodular there are taken as one,
		// whose determinant is what the others leave of the discriminant.
		dimension, rest := l.Rank, new(big.Int).Set(l.Discriminant)
		for _, s := range l.summands {
			if p.Bit(0) == 1 && !arith.Divides(p, s.order) {
				continue
			}
			for _, piece := range s.split(ctx, p) {
				symbol.Add(piece.scale, piece.dimension, piece.unit)
			}
			dimension -= s.rank()
			rest.Quo(rest, s.order).Mul(rest, big.NewInt(int64(s.determinant.Sign())))
		}
		symbol.Add(0, dimension, rest)
		halt.Check(ctx)
		return symbol.Canonical()
	})
}

// discriminantForm returns the part at one prime. A block q·M has the dual
// M⁻¹/q, which is isometric to M/q.
func discriminantForm(s padic.Symbol, even bool) (form DiscriminantForm) {
	modulus := int64(1)
	if even {
		modulus = 2
	}
	for _, b := range s.Model(modulus) {
		if b.Scale == 0 {
			continue
		}
		order := s.Order(b.Scale)
		numerator := big.NewInt(b.Corner)
		corner := new(big.Rat).SetFrac(numerator.Mod(numerator, new(big.Int).Mul(order, big.NewInt(modulus))), order)
		gram := [][]*big.Rat{{corner}}
		if b.Plane {
			side := new(big.Rat).SetFrac(big.NewInt(1), order)
			gram = [][]*big.Rat{{corner, side}, {new(big.Rat).Set(side), new(big.Rat).Set(corner)}}
		}
		k := slices.IndexFunc(form, func(f FormSummand) bool {
			return f.Order.Cmp(order) == 0 && f.Gram[0][0].Cmp(corner) == 0
		})
		if k < 0 {
			k, form = len(form), append(form, FormSummand{Order: order, Gram: gram})
		}
		form[k].Copies++
	}
	return form
}
