package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/zariski-chambers/zariski/intersect/curves"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// A Classification places the lattice among all lattices, and on its surface.
type Classification struct {
	// Genus is nil if it did not fit its time.
	Genus *lattice.Genus
	// Transcendental lists the forms that can be the complement of the lattice in the
	// K3 lattice. It is nil unless the lattice is even of signature (1, 19), with a
	// discriminant small enough for the list, and not from positive characteristic.
	Transcendental lattice.BinaryForms
	// Generation says whether the lines generate the Néron–Severi lattice. It is nil
	// unless the curves are all those of a quartic.
	Generation *curves.Generation
}

// genusTime is enough for the genus of any surface's lattice up to some hundred lines,
// and too short to be felt beside the other invariants of a costly one.
const genusTime = time.Second

// Classify returns what goes beyond the invariants of [Job.Lattice]. The genus gets
// the given time; 0 means a second.
func (j *Job) Classify(ctx context.Context, limit time.Duration) (*Classification, error) {
	l, err := j.Lattice(ctx)
	if err != nil {
		return nil, err
	}
	c := new(Classification)
	if j.degree() == 4 && j.input.Select == "" && !j.input.Negate {
		if c.Generation, err = j.linesGenerate(ctx); err != nil {
			return nil, err
		}
	}
	defer j.begin("computing the genus").end()
	if j.isComplex() && l.Even && l.Signature == (lattice.Signature{Positive: 1, Negative: 19}) {
		switch forms, err := l.Transcendental(ctx); {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case err != nil:
			j.input.Note("the transcendental lattice is left out: " + err.Error())
		default:
			c.Transcendental = append(lattice.BinaryForms{}, forms...)
		}
	}
	_, err = startClock(cmp.Or(limit, genusTime)).allow(ctx, whole, func(ctx context.Context) (err error) {
		c.Genus, err = l.Genus(ctx)
		return err
	})
	return c, err
}

// A finding settles a claim that needs a theorem, or says why it stays open.
type finding struct {
	verdict          Verdict
	computed, reason string
}

var verdictOf = map[lattice.Verdict]Verdict{lattice.Proved: Confirmed, lattice.Refuted: False, lattice.Undecided: Unchecked}

func (w *work) checkIsometric(ctx context.Context, claim *claims.Claim) (finding, error) {
	defer w.begin("comparing the lattices").end()
	stated, err := lattice.Of(ctx, claim.Gram, lattice.Options{})
	if err != nil {
		return finding{}, err
	}
	c, err := w.lattice.Isometric(ctx, stated)
	found := finding{verdict: verdictOf[c.Verdict], reason: c.Reason}
	found.computed = map[Verdict]string{Confirmed: "isometric", False: "not isometric"}[found.verdict]
	if stated.Rank < claim.Gram.Size() {
		found.reason += "; the stated matrix is singular, and is taken modulo its radical"
	}
	if claim.Reading != "" {
		found.reason += "; " + claim.Reading
	}
	return found, err
}

func (w *work) checkGenerates(ctx context.Context, claim *claims.Claim) (finding, error) {
	g, err := w.linesGenerate(ctx)
	if err != nil {
		return finding{}, err
	}
	if g.Verdict == lattice.Undecided {
		return finding{verdict: Unchecked, reason: g.Reason}, nil
	}
	return compared(claim, strconv.FormatBool(g.Verdict == lattice.Proved), g.Reason), nil
}

func (w *work) checkTranscendental(ctx context.Context, claim *claims.Claim) (finding, error) {
	if !w.isComplex() {
		return finding{verdict: Unchecked, reason: "only a complex surface has a transcendental lattice"}, nil
	}
	forms, err := w.lattice.Transcendental(ctx)
	if err != nil {
		return finding{verdict: Unchecked, reason: err.Error()}, ctx.Err()
	}
	g, err := w.linesGenerate(ctx)
	if err != nil {
		return finding{}, err
	}
	isStated := func(f lattice.BinaryForm) bool { return f.String() == claim.Stated }
	switch {
	case g.Verdict == lattice.Refuted:
		return finding{verdict: Unchecked, reason: "the " + w.generators() + " do not generate the Néron–Severi lattice: " + g.Reason}, nil
	case g.Verdict == lattice.Undecided:
		return finding{verdict: Unchecked, reason: fmt.Sprintf("the lattice allows %s, but is not known to be the Néron–Severi lattice", forms)}, nil
	case len(forms) > 1 && slices.ContainsFunc(forms, isStated):
		return finding{verdict: Unchecked, reason: "the Néron–Severi lattice allows " + forms.String()}, nil
	}
	return compared(claim, forms.String(), "the "+w.generators()+" generate the Néron–Severi lattice, which allows no other form"), nil
}

func compared(claim *claims.Claim, computed, reason string) finding {
	if computed == claim.Stated {
		return finding{Confirmed, computed, reason}
	}
	return finding{False, computed, reason}
}

// settle runs the check of a kind of claim, if there is one.
func (w *work) settle(ctx context.Context, kind claims.Kind, check func(context.Context, *claims.Claim) (finding, error)) error {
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
