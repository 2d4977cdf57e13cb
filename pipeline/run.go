package pipeline

import (
	"context"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/duration"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// Unlimited is the budget that never runs out.
const Unlimited = duration.Unlimited

// defaultBudget is long enough for every quartic, and short enough to wait for.
const defaultBudget = time.Minute

// Options control [Job.Run], [Job.Verify] and [Job.CountWithin].
type Options struct {
	// Count says how to count. Its Progress is not used.
	Count count.Options
	// Budget is the time for counting. 0 means the config's. If that has none,
	// Verify has no limit, and the others take a minute.
	Budget time.Duration
}

// Results are what [Job.Run] and [Job.Verify] found. Parts that were not needed,
// or not reached, are nil.
type Results struct {
	Subject
	Lattice *lattice.Lattice
	Counts  *Counts
	Claims  []Claim
	Source  string   // of the claims
	Notes   []string // sentences on what was left out, and why
}

// Tally returns the number of claims with the given verdict.
func (r *Results) Tally(verdict Verdict) int {
	n := 0
	for _, c := range r.Claims {
		if c.Verdict == verdict {
			n++
		}
	}
	return n
}

// Run goes through all stages and checks the claims. If ctx ends first, it
// returns the results so far together with the context's error.
func (j *Job) Run(ctx context.Context, opts Options) (*Results, error) {
	r, known := new(Results), map[claims.Kind]string{}
	m, err := j.Matrix(ctx)
	if err == nil && m.IsIntegral() {
		_, err = j.Lattice(ctx)
	} else if err == nil {
		r.Notes = append(r.Notes, "The matrix holds fractions, so the curves span no integral lattice.")
	}
	if list, _ := j.claims(); err == nil {
		err = j.establish(ctx, list, known)
	}
	if err == nil {
		r.Counts, err = j.CountWithin(ctx, opts)
	}
	return j.conclude(ctx, r, known, err)
}

// conclude completes the results of stages that ended with err.
func (j *Job) conclude(ctx context.Context, r *Results, known map[claims.Kind]string, err error) (*Results, error) {
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	found := facts{values: known}
	if r.Counts != nil {
		found.bySize, found.complete = r.Counts.BySize, r.Counts.Complete
	}
	list, aside := j.claims()
	r.Subject, r.Lattice, r.Claims = j.Subject(), j.lattice, found.judge(list)
	if len(list) > 0 {
		r.Source = j.config.Source
	}
	if aside != "" {
		r.Notes = append(r.Notes, aside)
	}
	return r, err
}
