package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/zariski-chambers/zariski/cmd/internal/report"
	"github.com/zariski-chambers/zariski/intersect/decompose"
)

func init() { register(decomposeCommand) }

func decomposeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "decompose INPUT --divisor D",
		Short: "Compute the Zariski decomposition of a divisor",
		Long: `Compute the Zariski decomposition of an effective combination of the curves:
its positive and its negative part, the support of its chamber, and its volume.
The curves of a matrix with no labels are C1, C2, and so on.`,
		Example: `  zariski decompose schur --divisor '3*L1_1 + L1_2 + L1_3 + L1_4'
  zariski decompose delpezzo-2 --divisor '2*L12 + 3*E1 + 1/2*E2' --json`,
	}
	text := cmd.Flags().String("divisor", "", "the divisor `D`, a sum of multiples of the curves' labels")
	cobra.CheckErr(cmd.MarkFlagRequired("divisor"))

	cmd.RunE = withJob(addInput(cmd), addFormat(cmd, report.Text, report.JSON), func(job session, format string) (err error) {
		var d report.Decomposition
		if d.Matrix, err = job.Matrix(cmd.Context()); err != nil {
			return err
		}
		d.Subject = job.Subject()
		if d.Divisor, err = decompose.ParseDivisor(*text, d.Matrix); err != nil {
			return fmt.Errorf("--divisor: %w", err)
		}
		end := job.log.Begin("decomposing")
		d.Decomposition, err = decompose.Zariski(cmd.Context(), d.Matrix, d.Divisor)
		end()
		if err != nil {
			return err
		}
		return d.Write(cmd.OutOrStdout(), format)
	})
	return cmd
}
