package model

import (
	"context"
	"math/big"

	"github.com/zariski-chambers/zariski/internal/algebra/gram"
	"github.com/zariski-chambers/zariski/internal/algebra/intmat"
	"github.com/zariski-chambers/zariski/internal/expr"
	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/k3"
	"github.com/zariski-chambers/zariski/intersect/lattice"
)

// TakeCensus decides a complex quartic of rank 20 by a theorem, and any other from its Néron–Severi lattice,
// if the curves are proved or asserted to generate that.
func (s *Surface) TakeCensus(ctx context.Context) error {
	if s.Degree != 4 || s.census != nil || !s.Characteristic.IsUint64() {
		return nil
	}
	if err := s.chooseRoute(ctx); err != nil {
		return err
	}
	surface, err := s.generators(ctx)
	if err != nil {
		return err
	}
	m, isAsserted := surface.Matrix, s.followsAssertion()
	rank, err := lattice.Rank(ctx, m)
	generators := "the " + s.Facts().Generators
	switch {
	case err != nil || rank < 22 && !isAsserted && (rank < 20 || s.Characteristic.Sign() > 0):
		return err
	case rank == 20 && s.Characteristic.Sign() == 0:
		s.census = &Census{Infinite: true, Reason: generators + " have rank 20 (Shioda–Inose)"}
		return nil
	}
	g, err := s.Generation(ctx)
	if err != nil || g.Verdict == lattice.Refuted || g.Verdict == lattice.Undecided && !isAsserted {
		return err
	}
	defer s.Begin("searching for all curves").End()
	basis, err := basisOf(ctx, m)
	if err != nil {
		return err
	}
	form, _ := intersect.New(list.Map(basis.Gram, func(row []big.Int) []*big.Rat {
		return list.Of(len(row), func(k int) *big.Rat { return new(big.Rat).SetInt(&row[k]) })
	}), nil) // it is symmetric, and not empty, or generation would be refuted
	r, err := k3.Find(ctx, form, nil)
	if err != nil {
		return err
	}
	s.census = censusOf(r, list.Map(basis.Vectors, func(x []big.Int) string {
		var terms []string
		for i := range x {
			if x[i].Sign() != 0 {
				terms = append(terms, expr.Product(x[i].String(), m.Label(i)))
			}
		}
		return expr.Sum(terms)
	}))
	how := "proved"
	if s.census.assumed = g.Verdict != lattice.Proved; s.census.assumed {
		how = "assumed"
	}
	s.census.Reason += "; " + generators + " are " + how + " to generate the Néron–Severi lattice"
	return nil
}

// basisOf returns a basis of the lattice of some curves, which consists of curves if it can.
func basisOf(ctx context.Context, m *intersect.Matrix) (*gram.Basis, error) {
	l, err := lattice.Of(ctx, m, lattice.Options{})
	if err != nil {
		return nil, err
	}
	product := func(i, j int) *big.Int { return m.At(i, j).Num() }
	rows, found, err := l.FindBasis(ctx)
	if err != nil || found {
		return gram.Of(ctx, list.Pick(intmat.Identity(m.Size()), rows), product), err
	}
	return gram.Span(halt.Unlimited(ctx), m.Size(), product), nil
}
