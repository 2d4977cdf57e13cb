package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/zariski-chambers/zariski/count"
	"github.com/zariski-chambers/zariski/internal/list"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline/internal/claims"
)

// Options control [Job.Run], [Job.Verify] and [Job.CountWithin].
type Options struct {
	// Count says how to count. Its Progress is not used, and it may ask for no
	// shard and no saved state: [Job.Count] does those.
	Count count.Options
	// Budget is the time for all stages together, and for [Open] up to half of it.
	// It may be passed by a fifth, and the least budget may take 0.3 seconds. 0 means the
	// config's. If that has none, Verify has no limit, and the others take a minute.
	Budget time.Duration
	// Details makes Run classify the lattice, and look for a basis among the curves.
	Details bool
}

func (o Options) check() error {
	switch {
	case o.Budget < 0:
		return fmt.Errorf("the budget %v is negative", o.Budget)
	case o.Count.Shard != count.Shard{} || o.Count.Resume != nil || o.Count.Save != nil:
		return errors.New("a count within a budget cannot be sharded, saved or resumed")
	}
	return nil
}

// Results are what [Job.Run] and [Job.Verify] found. Parts that were not needed,
// or not reached, are nil.
type Results struct {
	Subject
	Lattice        *lattice.Lattice
	Classification *Classification
	Basis          []string // as from [Job.Basis]
	Counts         *Counts
	Claims         []Claim
	// NotReached names the stages that did not fit the budget, or were interrupted:
	// "lines" or "matrix", which all later ones need, "generation", "all curves", "lattice",
	// "basis and genus", "count", or the key of a figure of the configuration.
	NotReached []string
	Source     string   // of the claims
	Notes      []string // sentences on what was left out, and why
}

// Tally returns the number of claims with the given verdict.
func (r *Results) Tally(verdict Verdict) int {
	return list.Count(r.Claims, func(c Claim) bool { return c.Verdict == verdict })
}

// Run goes through all stages and checks the claims. A stage that does not fit the
// budget is left out, and the others are still given. If ctx ends first, Run
// returns the results so far together with the context's error.
func (j *Job) Run(ctx context.Context, opts Options) (*Results, error) {
	list, _ := j.claims()
	w := &work{Job: j, list: list, clock: startClock(j.charge(j.Budget(opts)))}
	w.needed.matrix, w.needed.lattice, w.needed.details, w.needed.count = true, true, opts.Details, true
	w.needed.census = true
	return w.do(ctx, opts)
}

// work is one pass through the stages.
type work struct {
	*Job
	list   claims.List
	clock  clock
	needed struct{ matrix, rank, lattice, details, count, census bool }

	results  Results
	known    map[claims.Kind]string // the canonical text of each value, but for the counts
	findings map[claims.Kind]finding
	err      error // once it is set, no stage runs
}

// stage runs a step within a share of the time left, and keeps NotReached up to date.
func (w *work) stage(ctx context.Context, name string, share float64, step func(context.Context) error) (reached bool) {
	if w.err == nil {
		reached, w.err = w.clock.allow(ctx, share, step)
	}
	w.results.NotReached = slices.DeleteFunc(w.results.NotReached, func(s string) bool { return s == name })
	if !reached {
		w.results.NotReached = append(w.results.NotReached, name)
	}
	return reached
}

func (w *work) do(ctx context.Context, opts Options) (*Results, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	w.known, w.findings = map[claims.Kind]string{}, map[claims.Kind]finding{}
	w.stages(ctx, opts.Count)
	if w.err != nil && ctx.Err() == nil {
		return nil, w.err
	}
	w.allowForFibre()
	w.settleCensus()
	r, found := &w.results, facts{w.known, w.findings, cmp.Or(w.results.Counts, new(Counts))}
	r.Subject, r.Claims = w.Subject(), found.judge(w.list)
	if len(w.list) > 0 {
		r.Source = w.source.Citation
	}
	if _, aside := w.claims(); aside != "" {
		r.Notes = append(r.Notes, aside)
	}
	return r, w.err
}

func (w *work) stages(ctx context.Context, opts count.Options) {
	if c := w.model.Facts().Census; c != nil && c.Unlisted {
		if w.needed.lattice = w.needed.lattice || w.needed.rank; w.needed.lattice {
			w.stage(ctx, "lattice", whole, w.findLattice)
		}
		return
	}
	if err := w.model.Facts().NoMatrix; err != nil && w.needed.matrix {
		w.err = err
		return
	}
	if w.model.Facts().HasEquations && !w.stage(ctx, "lines", whole, w.findLines) {
		return
	}
	if w.list.Find(claims.Generates) != nil {
		w.stage(ctx, "generation", half, w.findGeneration)
	}
	// The census of a quartic has too little time to find the conics from the equation.
	mayAddConics := w.model.Facts().HasEquations && w.curveDegree > 1 && w.needed.matrix
	if mayAddConics && !w.stage(ctx, "matrix", whole, w.findCurves) {
		return
	}
	w.census(ctx)
	w.checkFigures(ctx, claims.FiguresOfLines)
	if !w.needed.matrix || !w.stage(ctx, "matrix", whole, w.findMatrix) {
		return
	}
	w.checkFigures(ctx, claims.FiguresOfMatrix)
	if w.needed.lattice && !w.spanning.IsIntegral() && !w.list.Needs(claims.LatticeStage) {
		w.results.Notes = append(w.results.Notes, "The matrix holds fractions, so the curves span no integral lattice.")
		w.needed.lattice, w.needed.details, w.needed.rank = false, false, w.list.Needs(claims.RankStage)
	}
	// The lattice shares the time with the count, unless only it has claims to settle.
	share := half
	if _, claimed := w.list.CountNeeded(); !w.needed.count {
		share = whole
	} else if !claimed && w.list.Needs(claims.RankStage, claims.LatticeStage) {
		share = nearlyAll
	}
	start := time.Now()
	hasLattice := !w.needed.lattice && !w.needed.rank || w.stage(ctx, "lattice", share, w.findLattice)
	spent := time.Since(start)
	if hasLattice && w.needed.details {
		w.stage(ctx, "basis and genus", half, w.findDetails)
	}
	if w.needed.count {
		// The count keeps to the clock by itself, so as to end with an answer.
		w.stage(ctx, "count", whole, func(context.Context) (err error) {
			w.results.Counts, err = w.countWithin(ctx, opts, w.clock)
			return err
		})
		if errors.Is(w.err, count.ErrLongLinks) { // the other results stand
			w.results.Notes, w.err = append(w.results.Notes, fmt.Sprintf("The count is left out: %v.", w.err)), nil
		}
	}
	if !hasLattice && w.err == nil && w.clock.left() > spent { // the count has left more time than the lattice had
		if w.stage(ctx, "lattice", whole, w.findLattice) && w.needed.details {
			w.stage(ctx, "basis and genus", whole, w.findDetails)
		}
	}
}
