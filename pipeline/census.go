package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"time"

	"github.com/zariski-chambers/zariski/internal/halt"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
	"github.com/zariski-chambers/zariski/pipeline/internal/model"
	"github.com/zariski-chambers/zariski/pipeline/internal/source"
)

// A Census tells how many negative curves a K3 surface has: it is Finite, with a Total, or Infinite, perhaps
// with a Certificate in some Basis, or neither. Reason says why. For a surface given by its lattice it also
// has the Labels and the Class of each curve, and is Unlisted if the stages have no matrix to work on.
type Census = model.Census

// openK3 replaces a lattice by the curves of its K3 surface, if that is asked for.
func (j *Job) openK3(ctx context.Context) error {
	in := &j.input
	isK3, err := j.source.AsK3(ctx, in.request(), source.K3Request{
		Polarization: in.Polarization, CurveDegree: in.CurveDegree, Negate: in.Negate,
		Time: j.Budget(Options{Budget: in.Budget}) / 2,
	})
	if !isK3 {
		return err
	}
	j.model, in.Negate = j.source.Model, false // it is the lattice that was negated
	if !j.model.Facts().Census.Unlisted || in.Select != "" {
		_, err = j.Selection(ctx)
	}
	return err
}

// censusTime is what a census of a quartic may take if no claim needs it. Most need a small part of it.
const censusTime = 3 * time.Second

func (w *work) takeCensus(ctx context.Context) (err error) {
	defer halt.Catch(&err)
	return w.model.TakeCensus(ctx)
}

// census is the stage that looks for infinitely many curves. Unless it is claimed, it may fail in silence.
func (w *work) census(ctx context.Context) {
	if w.list.Find(claims.InfinitelyMany, claims.AllNegative) != nil {
		w.stage(ctx, "all curves", half, w.takeCensus)
	} else if w.needed.census && w.err == nil {
		_, w.err = startClock(min(censusTime, w.clock.left()/4)).allow(ctx, whole, w.takeCensus)
	}
}

// settleCensus judges the claims on all negative curves.
func (w *work) settleCensus() {
	s := w.Subject()
	c := cmp.Or(s.Census, &Census{Reason: "this is decided on cubics, Del Pezzo surfaces, K3 lattices, " +
		"and quartics whose curves have rank 20 or generate the Néron–Severi lattice"})
	judge := func(kind claims.Kind, truth, decided bool, reason string) {
		if claim := w.list.Find(kind); claim != nil && decided {
			w.findings[kind] = compared(claim, strconv.FormatBool(truth), reason)
		} else if claim != nil {
			w.findings[kind] = unchecked(c.Reason)
		}
	}
	reason, all := "", w.model.Facts().AllNegative
	if c.Finite {
		reason = fmt.Sprintf("the surface has %d negative curves: %s", c.Total, c.Reason)
	} else if c.Infinite {
		reason = "the surface has infinitely many negative curves: " + c.Reason
	}
	judge(claims.InfinitelyMany, c.Infinite, c.Infinite || c.Finite || all, reason)
	judge(claims.AllNegative, all, c.Infinite || all || c.Finite && w.known[claims.Curves] != "", reason)
	for _, kind := range []claims.Kind{claims.Curves, claims.Chambers} {
		if c.Unlisted && c.Infinite {
			w.known[kind] = "infinite"
		}
	}
}
