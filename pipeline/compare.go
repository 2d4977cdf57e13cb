package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/zariski-chambers/zariski/count/compare"
	"github.com/zariski-chambers/zariski/intersect"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// CompareOptions control [Job.Compare].
type CompareOptions struct {
	// Within asks whether the first matrix is a principal submatrix of the second.
	Within bool
	// Budget is the time for all stages. 0 means a minute, and only a few seconds of it for the lattices
	// of matrices with a near miss.
	Budget time.Duration
}

// afterNearMiss is enough for the lattices of some hundred curves. Those of more should not hold up the answer.
const afterNearMiss = 3 * time.Second

// A Comparison tells whether two matrices are equal up to the order of their rows.
type Comparison struct {
	// First and Second are nil if they were not reached.
	First, Second *intersect.Matrix
	Within        bool
	Verdict       lattice.Verdict
	// Rows is set if that is proved: row i of the first is row Rows[i] of the second, from 0.
	Rows []int
	// Reason is set otherwise. It is a sentence without a capital or a full stop.
	Reason string
	// Near is set if little parts them.
	Near *compare.NearMiss
	// Lattices says whether those that the curves span are isometric. It is not decided under Within.
	Lattices lattice.Comparison
}

// Compare matches the selected curves with those of a second job. What does not fit the budget stays
// undecided. If ctx ends first, it returns what is known together with the context's error.
func (j *Job) Compare(ctx context.Context, second *Job, opts CompareOptions) (*Comparison, error) {
	if err := (Options{Budget: opts.Budget}).check(); err != nil {
		return nil, err
	}
	c := &Comparison{Within: opts.Within, Reason: "the matrices were not reached in time"}
	clock := startClock(cmp.Or(opts.Budget, defaultBudget))
	reached, err := clock.allow(ctx, whole, func(ctx context.Context) (err error) {
		if c.First, err = j.Matrix(ctx); err != nil {
			return fmt.Errorf("first input: %w", err)
		}
		if c.Second, err = second.Matrix(ctx); err != nil {
			return fmt.Errorf("second input: %w", err)
		}
		return nil
	})
	if reached {
		err = j.match(ctx, c, clock)
	}
	if opts.Budget == 0 && c.Near != nil {
		clock = startClock(min(clock.left(), afterNearMiss))
	}
	if reached && err == nil && !c.Within {
		err = j.compareLattices(ctx, second, c, clock)
	}
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	return c, err
}

// match gives the verdict on the matrices, and looks for a near miss if they differ.
func (j *Job) match(ctx context.Context, c *Comparison, clock clock) error {
	defer j.listener.Begin("matching the rows").End()
	c.Reason = "the search did not end in time"
	reached, err := clock.allow(ctx, nearlyAll, func(ctx context.Context) error {
		rows, reason, err := compare.Match(ctx, c.First, c.Second, c.Within)
		if err == nil {
			c.Verdict, c.Rows, c.Reason = lattice.Proved, rows, reason
		}
		return err
	})
	if !reached || c.Reason == "" {
		return err
	}
	c.Verdict = lattice.Refuted
	j.listener.Begin("looking for a misprint")
	// This only adds to a verdict, so it ends even if the budget does not.
	reached, err = startClock(min(clock.left(), defaultBudget)).allow(ctx, half, func(ctx context.Context) (err error) {
		c.Near, err = compare.Near(ctx, c.First, c.Second, c.Within)
		return err
	})
	switch {
	case !reached:
		c.Reason += "; the search for a misprint did not end in time"
	case c.Near != nil:
		c.Reason = c.Near.Reason + "; " + c.Reason
	}
	return err
}

func (j *Job) compareLattices(ctx context.Context, second *Job, c *Comparison, clock clock) error {
	// The curves of a K3 surface need not span its given lattice, and then neither verdict implies the other.
	spanned := j.model.Facts().Lattice == nil && second.model.Facts().Lattice == nil
	switch {
	case c.Verdict == lattice.Proved && spanned:
		c.Lattices = lattice.Comparison{Verdict: lattice.Proved, Reason: "the matrices are the same"}
		return nil
	case c.First.IsIntegral() != c.Second.IsIntegral():
		c.Lattices = lattice.Comparison{Verdict: lattice.Refuted, Reason: "only one of them is integral"}
		return nil
	case !c.First.IsIntegral():
		c.Lattices.Reason = "the matrices hold fractions, so the curves span no integral lattices"
		return nil
	}
	reached, err := clock.allow(ctx, whole, func(ctx context.Context) error {
		a, err := j.Lattice(ctx)
		if err != nil {
			return err
		}
		b, err := second.Lattice(ctx)
		if err != nil {
			return err
		}
		defer j.listener.Begin("comparing the lattices").End()
		c.Lattices, err = a.Isometric(ctx, b)
		return err
	})
	if !reached {
		c.Lattices = lattice.Comparison{Reason: "they were not reached in time; a larger budget may decide it"}
	} else if spanned && c.Verdict == lattice.Undecided && c.Lattices.Verdict == lattice.Refuted {
		c.Verdict, c.Reason = lattice.Refuted, "the lattices are not isometric: "+c.Lattices.Reason
	}
	return err
}

// checkMatch settles same_as or contains. It leaves time for the stages after it.
func (w *work) checkMatch(ctx context.Context, claim *claims.Claim) (finding, error) {
	c := &Comparison{Second: w.matrix, Within: claim.Kind == claims.Contains}
	clock := w.clock
	if clock.budget != Unlimited && (w.needed.count || w.needed.lattice || w.needed.rank || len(w.list) > 1) {
		clock = startClock(clock.left() / 2)
	}
	reached, err := clock.allow(ctx, nearlyAll, func(ctx context.Context) (err error) {
		c.First, err = w.statedMatrix(ctx, claim)
		return err
	})
	if !reached {
		return unchecked("the stated matrix was not reached in time"), err
	}
	err = w.match(ctx, c, clock)
	found := finding{verdict: verdictOf[c.Verdict], reason: c.Reason}
	word := map[bool]string{false: "the same", true: "contained"}[c.Within]
	found.computed = map[Verdict]string{Confirmed: word, False: "not " + word}[found.verdict]
	if found.verdict == False {
		const roles = "; here the first is the stated matrix, and the second the computed one; "
		found.reason = strings.TrimSuffix(c.Reason+roles+claim.Reading, "; ")
	}
	return found, err
}

// statedMatrix returns the matrix that a claim gives or names. The claims of a config that is named
// are not looked at, so configs may name each other.
func (w *work) statedMatrix(ctx context.Context, claim *claims.Claim) (*intersect.Matrix, error) {
	if claim.Gram != nil {
		return claim.Gram, nil
	}
	in := Input{Path: claim.Stated, Progress: w.input.Progress}
	in.Note = func(note string) { w.input.Note(claim.Place + ": " + note) }
	in.Spell = func(field string) string { return "(outside a claim) " + w.input.Spell(field) }
	file := claim.Stated
	if !filepath.IsAbs(file) {
		file = filepath.Join(claim.Folder, file)
	}
	if info, err := os.Stat(file); err == nil && !info.IsDir() {
		in.Path = file
	} else {
		in.item = source.Named(in.request(), file)
	}
	other, err := Open(ctx, in)
	if err == nil {
		_, err = other.Matrix(ctx)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", claim.Place, err)
	}
	if assumption := other.Subject().Assumption; assumption != "" {
		w.results.Notes = append(w.results.Notes, fmt.Sprintf("On %s: %s", claim.Stated, assumption))
	}
	return other.matrix, nil
}
