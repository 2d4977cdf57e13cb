package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/algebra/abelian"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// Each step of this file runs a stage, and records what it gives for the claims.

func (w *work) findLines(ctx context.Context) error {
	set, err := w.Lines(ctx)
	if err != nil {
		return err
	}
	sides, hasGroup := set.Sides()
	if claim := w.list.Find(claims.GroupOrder); claim != nil && !hasGroup {
		return fmt.Errorf("%s: only a smooth surface φ = ψ in characteristic 0 has the group Γ", claim.Place)
	}
	w.known[claims.Lines], w.known[claims.GroupOrder] = strconv.Itoa(set.Len()), strconv.Itoa(len(sides.Group))
	w.known[claims.Singularities] = cmp.Or(w.Subject().Singularities(), claims.SingularitiesText(nil))
	return nil
}

func (w *work) findCurves(ctx context.Context) error {
	_, err := w.Products(ctx)
	return err
}

func (w *work) findMatrix(ctx context.Context) error {
	products, err := w.Products(ctx)
	if err == nil {
		_, err = w.spanningMatrix(ctx)
	}
	if err != nil {
		return err
	}
	w.known[claims.Curves] = strconv.Itoa(products.Size())
	ofWholeMatrix := append([]claims.Kind{claims.SameAs, claims.Contains}, claims.FiguresOfMatrix...)
	if claim := w.list.Find(ofWholeMatrix...); claim != nil {
		if _, err := w.Matrix(ctx); err != nil {
			return fmt.Errorf("%s: %w", claim.Place, err)
		}
	}
	if err := w.settle(ctx, claims.SameAs, w.checkMatch); err != nil {
		return err
	}
	return w.settle(ctx, claims.Contains, w.checkMatch)
}

func (w *work) findRank(ctx context.Context) error {
	defer w.listener.Begin("computing the rank").End()
	s, err := lattice.SignatureOf(ctx, w.spanning)
	if err == nil {
		w.signature, w.known[claims.Rank] = &s, strconv.Itoa(s.Positive+s.Negative)
	}
	return err
}

func (w *work) findLattice(ctx context.Context) error {
	if !w.needed.lattice && w.lattice == nil {
		return w.findRank(ctx)
	}
	l, err := w.Lattice(ctx)
	if err != nil {
		return err
	}
	w.results.Lattice = l
	w.known[claims.Rank] = strconv.Itoa(l.Rank)
	w.known[claims.Signature] = claims.SignatureText(l.Signature.Positive, l.Signature.Negative)
	w.known[claims.Discriminant] = l.Discriminant.String()
	w.known[claims.DiscriminantGroup] = abelian.Text(l.DiscriminantGroup)
	w.known[claims.Parity] = claims.ParityText(l.Even)
	if claim := w.list.Find(claims.Basis); claim != nil {
		if err := w.checkBasis(ctx, claim); err != nil {
			return err
		}
	}
	if err := w.settle(ctx, claims.Transcendental, w.checkTranscendental); err != nil {
		return err
	}
	return w.settle(ctx, claims.Isometric, w.checkIsometric)
}

func (w *work) findGeneration(ctx context.Context) error {
	return w.settle(ctx, claims.Generates, w.checkGenerates)
}

func (w *work) checkBasis(ctx context.Context, claim *claims.Claim) (err error) {
	labels, named := w.spanning.Labels(), make([]int, len(claim.Labels))
	for k, label := range claim.Labels {
		if named[k], err = findLabel(label, labels); err != nil {
			return fmt.Errorf("%s: %w", claim.Place, err)
		}
	}
	defer w.listener.Begin("checking the basis").End()
	check, err := w.lattice.CheckBasis(ctx, named)
	switch {
	case err != nil:
	case check.IsBasis:
		w.known[claims.Basis] = claims.BasisText(len(named))
	default:
		w.known[claims.Basis] = fmt.Sprintf("rank %d of %d, determinant %s", check.Rank, w.lattice.Rank,
			check.Determinant)
	}
	return err
}

func (w *work) findDetails(ctx context.Context) (err error) {
	w.results.Classification, err = w.Classify(ctx, 0)
	if err == nil {
		w.results.Basis, err = w.Basis(ctx)
	}
	return err
}
