package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/cmd/internal/slurm"
	"github.com/zariski-chambers/zariski/pipeline"
)

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run INPUT",
		Short: "Find lines, matrix, lattice and chambers, and check the claims",
		Long: `Go through all stages and check the config's claims. If the count would take
longer than the budget, the small sizes are counted and the rest is estimated.
Any other stage that does not fit is reported as not reached.

The exit code is 1 if a claim is false, and 3 if a claim is left unchecked or a
stage was not reached.`,
		Example: `  zariski run schur
  zariski run --equation 'x*y*z + x*y*w + x*z*w + y*z*w'
  zariski run --phi 'x^5 - x*y^4 + y^5'
  zariski run configs/schur.yaml --out results
  zariski run octahedral-6 --budget 20s   # takes 20 s
  zariski run cubics.txt --all --format csv`,
	}
	in, out, how := addInput(cmd), addFormat(cmd, report.Formats()...), addCountFlags(cmd)
	limit := addBudget(cmd, "the `time` for all stages, or none (default: the config's, or 1m)")
	maxSize := addMaxSize(cmd, "count", 1)
	dir := cmd.Flags().StringP("out", "o", "", "write lines, matrix, results, tables and figures into this `folder`")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	in.addAll(cmd, "lines", "curves", "rank", "signature", "discriminant", "chambers")

	cmd.RunE = withTask(in, out, limit, func(ctx context.Context, job *watched) (_ *report.Report, err error) {
		opts := pipeline.Options{Count: how.options(*maxSize), Budget: job.budget, Details: job.format == report.JSON}
		r := &report.Report{Origin: &report.Origin{
			Program: "zariski " + version(), Arguments: in.arguments(job.item, *maxSize),
			Config: job.Subject().Config, SHA256: job.Subject().SHA256,
		}}
		job.fallBackOn(&report.Report{Origin: r.Origin, Results: pipeline.Results{Counts: new(pipeline.Counts)}})
		if *limit == 0 {
			job.waitFor(job.Budget(opts))
		}
		var folder *report.Folder
		if cmd.Flags().Changed("out") {
			if folder, err = report.NewFolder(*dir, job.Job); err != nil {
				return nil, err
			}
			opts.Details = true
		}
		var notReached []string
		if opts.Details && !job.unlisted() {
			start, budget := time.Now(), job.Budget(opts)
			if notReached, err = addDetails(ctx, job.session, r, folder, budget); err != nil {
				return nil, err
			}
			if budget != pipeline.Unlimited {
				opts.Budget = max(budget-time.Since(start), 1)
			}
		}
		results, err := job.Run(ctx, opts)
		if results == nil {
			return nil, err
		}
		r.Results = *results
		r.NotReached = append(r.NotReached, notReached...)
		finished := err == nil && (r.Counts != nil || job.unlisted())
		if err == nil && r.NotReached != nil {
			err = stopped(fmt.Errorf("not reached within the budget: %s", strings.Join(r.NotReached, ", ")))
		}
		if r.Counts == nil && !job.unlisted() {
			r.Counts = new(pipeline.Counts) // to say that it is incomplete
		} else if r.Counts != nil && r.Counts.Caveats != nil {
			r.FullCount = "zariski count " + slurm.CommandLine(r.Origin.Arguments)
		}
		r.Subject = job.Subject()
		// A run that was stopped leaves the files of an earlier one alone.
		if folder != nil && finished {
			job.waitFor(pipeline.Unlimited)
			defer job.log.Begin("writing the files")()
			job.soFar.Store(r)
			if err := folder.Save(ctx, r); err != nil {
				return r, err
			}
		}
		return r, errors.Join(verdict(results), err)
	})
	return cmd
}

// addDetails adds what the summary does not show: the matrix, the equations and, if
// there is a folder, their files. These get half of the budget that the matrix
// leaves. It returns the name of what it did not reach, unless Run will name that.
func addDetails(ctx context.Context, job session, r *report.Report, folder *report.Folder,
	budget time.Duration) ([]string, error) {
	var notReached []string
	start := time.Now()
	ctx, cancel := context.WithTimeout(ctx, budget)
	defer cancel()
	_, err := job.Products(ctx)
	if err == nil {
		m, tooLarge := job.Matrix(ctx) // after Products, only its size can keep it back
		ctx, cancel = context.WithTimeout(ctx, (budget-time.Since(start))/2)
		defer cancel()
		if tooLarge != nil {
			r.LeftOut = fmt.Sprintf("The matrix is left out: %v.", tooLarge)
		} else {
			notReached, err = []string{"entries of the matrix"}, r.SetMatrix(ctx, m)
		}
	}
	r.Subject = job.Subject()
	if err == nil && (r.HasEquations || r.Census != nil) {
		notReached = []string{"equations"}
		r.Listing, err = job.listing(ctx, 0)
	}
	if err == nil && folder != nil {
		defer job.log.Begin("drawing")()
		notReached, err = []string{"files of the matrix"}, folder.AddCurves(ctx, *r)
	}
	if err != nil && ctx.Err() != nil {
		return notReached, nil
	}
	return nil, err
}
