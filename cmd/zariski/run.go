package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/pipeline"
)

func init() { register(runCommand) }

func runCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run INPUT",
		Short: "Find lines, matrix, lattice and chambers, and check the claims",
		Long: `Go through all stages and check the config's claims. If the count would take
longer than the budget, the small sizes are counted and the rest is estimated.
The exit code is 1 if a claim is false, and 3 if one was not reached.`,
		Example: `  zariski run schur
  zariski run --phi 'x^5 - x*y^4 + y^5'
  zariski run configs/schur.yaml --out results
  zariski run octahedral-6 --budget 20s`,
	}
	in, out, how := addInput(cmd), addFormat(cmd, report.Formats()...), addCountFlags(cmd)
	limit := addBudget(cmd, "the `time` for counting, or none (default: the config's, or 1m)")
	var maxSize int
	addNumber(cmd, &maxSize, "max-size", 1, mostCurves, "count only the supports of at most `K` curves")
	dir := cmd.Flags().String("out", "", "write lines, matrix, results, tables and figures into this `folder`")
	cobra.CheckErr(cmd.MarkFlagDirname("out"))

	cmd.RunE = withJob(in, out, func(job session, format string) error {
		save := cmd.Flags().Changed("out")
		if save && *dir == "" {
			return errors.New("--out: the name of the folder is empty")
		} else if save {
			if err := report.CheckFolder(*dir, job.Job); err != nil {
				return err
			}
		}
		r := &report.Report{Origin: &report.Origin{
			Program: "zariski " + version(), Arguments: in.arguments(maxSize), Config: job.Subject().Config, SHA256: job.Subject().SHA256,
		}}
		if save || format == report.JSON {
			if err := addDetails(job, r); err != nil && cmd.Context().Err() == nil {
				return err
			}
		}
		results, err := job.Run(cmd.Context(), pipeline.Options{Count: how.options(maxSize), Budget: *limit})
		if results == nil {
			return err
		}
		if r.Results = *results; r.Counts == nil {
			r.Counts = new(pipeline.Counts) // to say that it is incomplete
		} else if r.Counts.Estimate != nil {
			r.FullCount = "zariski count " + commandLine(r.Origin.Arguments...)
		}
		printed := job.write(r, format)
		// An interrupted run leaves the files of an earlier one alone.
		if save && err == nil {
			defer job.log.Begin("writing the files")()
			if err := r.Save(*dir); err != nil {
				return err
			}
		}
		return errors.Join(verdict(results), err, printed)
	})
	return cmd
}

// addDetails adds what the summary does not show: matrix, equations and basis.
func addDetails(job session, r *report.Report) (err error) {
	if r.Matrix, err = job.Matrix(job.cmd.Context()); err == nil && job.Subject().Degree > 0 {
		r.Listing, err = job.listing(0)
	}
	if err == nil && r.Matrix.IsIntegral() {
		r.Basis, err = job.Basis(job.cmd.Context())
	}
	return err
}
