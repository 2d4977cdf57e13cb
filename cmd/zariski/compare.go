package main

import (
	"cmp"
	"errors"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/intersect/lattice"
	"github.com/zariski-chambers/zariski/pipeline"
)

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare FIRST SECOND",
		Short: "Decide whether two matrices are equal up to the order of their rows",
		Long: `Match the curves of two inputs, or say what parts them: a misprint, the sign,
the diagonal, or another reason; and whether their lattices are isometric. The
exit code is 0 if they are the same, 1 if not, and 3 if that stays undecided.

FIRST and SECOND are any INPUT. Each flag of an input has two more forms, such
as --first-select and --second-select, for one of them. The plain form is for
both, or for the only one that it can apply to; but --equation, --phi and --psi
stand for SECOND.

` + inputHelp,
		Example: `  zariski compare published.txt schur
  zariski compare published.txt --equation 'x^4 - x*y^3 = z^4 - z*w^3'
  zariski compare conics.txt schur --curve-degree 2
  zariski compare paper.sage schur --first-variable M --within`,
		ValidArgsFunction: func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			return completeName(cobra.ShellCompDirectiveDefault)(cmd, args[min(1, len(args)):], prefix)
		},
	}
	sides, out := addSides(cmd), addFormat(cmd, report.Text, report.JSON)
	within := cmd.Flags().Bool("within", false, "ask whether FIRST is a principal submatrix of SECOND")
	limit := addBudget(cmd, "the `time` for all stages, or none (default 1m)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		format, err := out.chosen()
		if err := cmp.Or(err, sides.takePaths(cmd, args)); err != nil {
			return err
		}
		r, err := sides.compare(cmd, pipeline.CompareOptions{Within: *within, Budget: *limit})
		if r == nil {
			return err
		}
		switch {
		case r.Verdict == lattice.Refuted && *within:
			err = exitError{exitFalse, errors.New("the first matrix does not lie within the second")}
		case r.Verdict == lattice.Refuted:
			err = exitError{exitFalse, errors.New("the matrices differ")}
		case r.Verdict == lattice.Undecided && err == nil:
			err = stopped(errors.New("undecided within the budget; give more with --budget"))
		}
		return errors.Join(err, session{cmd: cmd}.print(r, format))
	}
	return cmd
}
