package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
)

// A finding settles a claim that needs a theorem, or says why it stays open.
type finding struct {
	verdict          Verdict
	computed, reason string
}

var verdictOf = map[lattice.Verdict]Verdict{
	lattice.Proved: Confirmed, lattice.Refuted: False, lattice.Undecided: Unchecked,
}

func (w *work) checkIsometric(ctx context.Context, claim *claims.Claim) (finding, error) {
	gram, err := w.statedMatrix(ctx, claim)
	if err != nil {
		return finding{}, err
	}
	defer w.listener.Begin("comparing the lattices").End()
	stated, err := lattice.Of(ctx, gram, lattice.Options{})
	if err != nil {
		return finding{}, fmt.Errorf("%s: %w", claim.Place, err)
	}
	c, err := w.lattice.Isometric(ctx, stated)
	found := finding{verdict: verdictOf[c.Verdict], reason: c.Reason}
	found.computed = map[Verdict]string{Confirmed: "isometric", False: "not isometric"}[found.verdict]
	if stated.Rank < gram.Size() {
		found.reason += "; the stated matrix is singular, and is taken modulo its radical"
	}
	if claim.Reading != "" {
		found.reason += "; " + claim.Reading
	}
	return found, err
}

func (w *work) generation(ctx context.Context) (_ *curves.Generation, err error) {
	defer halt.Catch(&err)
	g, err := w.model.Generation(ctx)
	return cmp.Or(g, model.NoMethod()), err
}

// checkGenerates takes the claim to be about the lines, or with their conics if the config's own degree has these.
func (w *work) checkGenerates(ctx context.Context, claim *claims.Claim) (finding, error) {
	g, err := w.generation(ctx)
	if err != nil {
		return finding{}, err
	}
	if facts := w.model.Facts(); w.source.CurveDegree <= 1 {
		g = cmp.Or(facts.OfLines, g)
	} else if w.curveDegree <= 1 && g.Verdict == lattice.Refuted && !facts.FollowsAssertion {
		return unchecked("the lines alone do not generate, and the claim is about the conics too"), nil
	}
	if g.Verdict == lattice.Undecided {
		return unchecked(g.Reason), nil
	}
	return compared(claim, strconv.FormatBool(g.Verdict == lattice.Proved), g.Reason), nil
}

func (w *work) checkTranscendental(ctx context.Context, claim *claims.Claim) (finding, error) {
	if w.model.Facts().InCharacteristicP {
		return unchecked("only a complex surface has a transcendental lattice"), nil
	}
	forms, err := w.lattice.Transcendental(ctx)
	if err != nil {
		return unchecked(err.Error()), ctx.Err()
	}
	g, err := w.generation(ctx)
	if err != nil {
		return finding{}, err
	}
	generators := "the " + w.model.Facts().Generators
	isStated := func(f lattice.BinaryForm) bool { return f.String() == claim.Stated }
	switch {
	case g.Verdict == lattice.Refuted:
		return unchecked(generators + " do not generate the Néron–Severi lattice: " + g.Reason), nil
	case g.Verdict == lattice.Undecided:
		return unchecked("the lattice allows " + forms.String() +
			", but is not known to be the Néron–Severi lattice"), nil
	case len(forms) > 1 && slices.ContainsFunc(forms, isStated):
		return unchecked("the Néron–Severi lattice allows " + forms.String()), nil
	}
	return compared(claim, forms.String(),
		generators+" generate the Néron–Severi lattice, which allows no other form"), nil
}

func unchecked(reason string) finding { return finding{verdict: Unchecked, reason: reason} }

func compared(claim *claims.Claim, computed, reason string) finding {
	if computed == claim.Stated {
		return finding{Confirmed, computed, reason}
	}
	return finding{False, computed, reason}
}

// A theorem tries to settle a claim.
type theorem func(context.Context, *claims.Claim) (finding, error)

// settle runs the check of a kind of claim, if there is one.
func (w *work) settle(ctx context.Context, kind claims.Kind, check theorem) error {
	claim := w.list.Find(kind)
	if claim == nil {
		return nil
	}
	found, err := check(ctx, claim)
	if err == nil {
		w.findings[kind] = found
	}
	return err
}
